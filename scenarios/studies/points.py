"""The scenarios of a what-if study: those to compare, or the points of a sweep."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from scenarios.catalogue import MAIN_FILES
from scenarios.documents import Problem, Source
from scenarios.documents.annotations import types_at
from scenarios.documents.tree import Block, adopt, split_key
from scenarios.loading import LoadedScenario, in_context
from scenarios.schema import ScenarioFile
from scenarios.studies.sweeps import MAX_POINTS, Axis, Design
from simcore.errors import Fault, InputError

_NOT_SWEPT = ("replications", "currency", "sweep", "optimize", "variants", "extends", "format")


def labels_of(sources: Sequence[Source]) -> list[str]:
    """The shortest names that tell the files apart."""
    paths = [
        Path(f"scenario {n}" if isinstance(each, Mapping) else each) for n, each in enumerate(sources, 1)
    ]
    stems = [
        Path(os.path.abspath(path)).parent.name if path.name in MAIN_FILES else path.stem for path in paths
    ]
    for labels in (stems, [str(path) for path in paths]):
        if len(set(labels)) == len(labels):
            return labels
    return [f"{number}: {path}" for number, path in enumerate(paths, 1)]


def takes_whole_numbers(loaded: LoadedScenario, key: str) -> bool:
    path = split_key(loaded.document.data, key)
    kinds = (
        types_at(type(loaded.scenario.policy), path[1:])
        if path[0] == "policy"
        else types_at(ScenarioFile, path)
    )
    return {int, float}.intersection(kinds) == {int}


def design_sweep(loaded: LoadedScenario) -> tuple[Design, list[dict[str, Any]]]:
    """The sweep and its points, each of which has been checked."""
    sweep, document = loaded.file.sweep, loaded.document
    if sweep is None:
        advice = "Add one, or give --vary, as in --vary vessels.ctv.count=2,3,4"
        raise InputError(Fault("there is no sweep block", document.file, suggestion=advice))
    axes = [Axis(key, values, takes_whole_numbers(loaded, key)) for key, values in sweep.parameters.items()]
    design = Design(sweep, axes, loaded.scenario.seed)
    fixed = [key for key in sweep.parameters if key.split(".")[0] in _NOT_SWEPT]
    problems = [Problem(("sweep", "parameters", key), "cannot be swept") for key in fixed]
    if design.size > MAX_POINTS:
        cause = f"has {design.size:,} points, and the limit is {MAX_POINTS:,}"
        problems.append(Problem(("sweep",), cause, "Try fewer values, or the method sobol or morris"))
    document.refuse(problems)
    points = design.points()
    faults: dict[tuple[str | None, int | None, str | None], Fault] = {}
    for point in points:
        try:
            scenario_at(loaded, point)
        except InputError as error:
            where = ", ".join(f"{key}={value}" for key, value in point.items())
            for fault in error.faults:
                faults.setdefault((fault.file, fault.line, fault.key), in_context(fault, f"at {where}"))
    document.refuse(faults.values())
    return design, points


def scenario_at(loaded: LoadedScenario, point: Mapping[str, Any]) -> LoadedScenario:
    """A fault in a value is blamed on the line of the sweep that gave it."""
    places, changes = loaded.document.data["sweep"]["parameters"].places, Block()
    for key, value in point.items():
        changes.put(key, adopt(value, places[key]), places[key])
    return loaded.override(changes)
