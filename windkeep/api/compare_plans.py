"""Plan a case and its variants, or several cases, and set the plans side by side."""

import math
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from scenarios.documents import Document, Overrides, Source, read_document
from scenarios.planners import PLANNERS
from scenarios.studies.points import labels_of
from simcore.errors import Fault, InfeasibleError, InputError, OutOfTimeError
from windkeep.api.planning import OpenCase, open_case
from windkeep.results.base import Result
from windkeep.results.plans import PlansResult, plans_result
from windkeep.store.folder import Folder, open_store
from windkeep.store.manifest import Inputs
from windkeep.terminal import progress_bar

Outcome = Result | InfeasibleError | OutOfTimeError


def refuse_flags_of_lifetimes(given: Mapping[str, Any]) -> None:
    cause = "is for scenarios, and this is a planner's case"
    if faults := [Fault(cause, flag) for flag, value in given.items() if value]:
        raise InputError(*faults)


def compare_plans(
    planner: str,
    document: Document,
    sources: Sequence[Source],
    variants: Sequence[str],
    *,
    overrides: Overrides | None,
    seed: int | None,
    evaluations: int | None,
    time_limit: float | None,
    out: Folder | None,
    progress: bool,
) -> PlansResult:
    """`document` is the first of `sources`. All the cases share the time limit."""
    cases = _cases(planner, document, sources, variants, overrides, seed)
    each = [Inputs.of_case(case.document, case.loaded.file) for case in cases.values()]
    options = {"cases": {name: inputs.resolved for name, inputs in zip(cases, each, strict=True)}}
    options |= {"evaluations": evaluations, "time_limit": time_limit}  # type: ignore[dict-item]
    inputs = replace(each[0], files=[file for one in each for file in one.files], options=options)
    with open_store(out, PlansResult, inputs) as store:
        plans = {}
        with progress_bar("Plans", len(cases), progress) as advance:
            for name, plan in zip(
                cases, _plan_each(list(cases.values()), evaluations, time_limit), strict=True
            ):
                plans[name] = plan
                advance(1)
        failures = [plan for plan in plans.values() if not isinstance(plan, Result)]
        if len(failures) == len(plans):
            raise failures[0]
        return store.save(plans_result(planner, plans))


def _cases(
    planner: str,
    document: Document,
    sources: Sequence[Source],
    variants: Sequence[str],
    overrides: Overrides | None,
    seed: int | None,
) -> dict[str, OpenCase]:
    if len(sources) == 1 and not variants:
        advice = "Add variants to it, or give a second file"
        raise InputError(Fault("there is nothing to compare it with", document.file, suggestion=advice))
    label, *labels = labels_of(sources) if len(sources) > 1 else ["base"]
    if both := set(labels) & set(variants):
        raise InputError(f"a file and a variant are both named {min(both)}. Rename one")
    while label in variants:
        label = f"({label})"
    base = document.override(overrides)
    documents = {label: base}
    documents |= {
        name: read_document(each).override(overrides) for name, each in zip(labels, sources[1:], strict=True)
    }
    documents |= {name: base.variant(name) for name in variants}
    cases: dict[str, OpenCase] = {}
    for name, each in documents.items():
        if "farm" in each.data:
            raise InputError(each.fault((), f"is a scenario, and cannot be compared with a {planner} case"))
        cases[name] = open_case(planner, each, seed=seed)
        if (own := cases[name].loaded.file.currency) != (first := cases[label].loaded.file.currency):
            raise InputError(each.fault("currency", f"{own} cannot be compared with {first}"))
    return cases


def _plan_each(cases: list[OpenCase], evaluations: int | None, time_limit: float | None) -> Iterator[Outcome]:
    plan = PLANNERS[cases[0].planner].part("windkeep.api.plan_{name}:plan_{name}")
    options = {} if evaluations is None else {"evaluations": evaluations}
    deadline = time.monotonic() + (time_limit or math.inf)
    for done, case in enumerate(cases):
        share = max((deadline - time.monotonic()) / (len(cases) - done), (time_limit or 0) / len(cases) / 2)
        try:
            yield plan(case.document, time_limit=time_limit and share, **options)
        except (InfeasibleError, OutOfTimeError) as error:
            yield error
