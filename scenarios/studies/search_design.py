"""From a scenario's `optimize` block to the space and the goals of its search."""

import math
import random
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import TypeAdapter, ValidationError

from optim.search.goals import Constraint, Goals
from optim.search.space import Axis, Space
from optim.search.trials import describe
from scenarios.documents import Problem
from scenarios.documents.annotations import is_model, known_keys, types_at
from scenarios.documents.tree import KeyPath, join_key, split_key, value_at
from scenarios.loading import LoadedScenario, in_context
from scenarios.plugins import name_of
from scenarios.schema import ScenarioFile
from scenarios.studies.constraints import Meaning, read_constraint
from scenarios.studies.points import takes_whole_numbers
from scenarios.studies.searches import Aims, Bounds, Optimize, read_statistic
from scenarios.suggest import suggest
from simcore.accounts.metrics import METRICS
from simcore.errors import Fault, InputError
from simcore.lifetime.ageing import component_types
from simcore.scenario import Scenario

AGED_SHARE = "policy.aged_share"
PROBES = 40
_NOT_SEARCHED = ("replications", "seed", "format", "optimize", "sweep", "variants")
_SLIVER = 1e-9


@dataclass(frozen=True)
class SearchDesign:
    block: Optimize
    space: Space
    goals: Goals
    probes: list[Scenario]
    """A few valid candidates, by which to choose an engine."""


def design_search(loaded: LoadedScenario) -> SearchDesign:
    block, document = loaded.file.optimize, loaded.document
    if block is None:
        advice = "Add one, as in optimize: {parameters: {vessels.ctv.count: {low: 1, high: 5}}, "
        advice += "minimise: cost_and_lost_revenue_per_year}"
        raise InputError(Fault("there is no optimize block", document.file, suggestion=advice))
    axes, problems = [], []
    for key, bounds in block.parameters.items():
        try:
            axes.append(_axis(loaded, key, bounds, block))
        except ValueError as error:
            problems.append(Problem(("optimize", "parameters", key), str(error), _advice(loaded, key)))
    if block.years and "years" in block.parameters:
        problems.append(Problem(("optimize", "years"), "cannot be fixed, because years is searched"))
    goals = read_goals(loaded, block, block.parameters, problems)
    space = Space(axes, block, lambda point: not goals.key_violation(point))
    return SearchDesign(block, space, goals, _probes(loaded, space, goals))


def _advice(loaded: LoadedScenario, key: str) -> str | None:
    """A block that came with a copied scenario outlives the policy that it was written for."""
    path, policy = split_key(loaded.document.data, key), type(loaded.scenario.policy)
    if path[0] != "policy" or list(types_at(policy, path[1:])):
        return None
    return (
        f"Search only keys of the policy {name_of(policy)}, or drop the search: "
        "delete the optimize block, or set optimize to null"
    )


def read_goals(
    loaded: LoadedScenario, aims: Aims, searched: Collection[str], problems: Collection[Problem] = ()
) -> Goals:
    """Raises its own faults together with the `problems` found so far."""

    def look_up(name: str) -> Meaning:
        if name in searched:
            return name
        if name.partition(".")[0] in METRICS:
            return read_statistic(name)
        if (value := number_at(loaded, name)) is None:
            advice = suggest(name, [*searched, *METRICS])
            raise ValueError(f"{name} is no number, metric or numeric key of this scenario. {advice}")
        return value

    constraints: list[Constraint] = []
    found = list(problems)
    for number, text in enumerate(aims.constraints):
        try:
            constraints += read_constraint(text, look_up)
        except ValueError as error:
            found.append(Problem(("optimize", "constraints", number), str(error)))
    loaded.document.refuse(found)
    return Goals(aims.objectives, tuple(constraints))


def number_at(loaded: LoadedScenario, key: str) -> float | None:
    """The number that a key has, whether it is stated or a default."""
    path = split_key(loaded.document.data, key)
    value = value_at(loaded.document.data, path)
    if type(value) not in (int, float):
        value = loaded.scenario
        for part in path:
            value = (
                value.get(part) if isinstance(value, Mapping) else getattr(value, "__dict__", {}).get(part)
            )
    return value if type(value) in (int, float) else None


def _axis(loaded: LoadedScenario, key: str, bounds: Bounds, block: Optimize) -> Axis:
    path = split_key(loaded.document.data, key)
    model, inner = (type(loaded.scenario.policy), path[1:]) if path[0] == "policy" else (ScenarioFile, path)
    if path[0] in _NOT_SEARCHED:
        raise ValueError("cannot be searched")
    if not {int, float}.intersection(types_at(model, inner)):
        raise ValueError(_why_not_numeric(model, inner))
    low, high, step = bounds.low, bounds.high, bounds.step
    if takes_whole_numbers(loaded, key):
        if any(number % 1 for number in (low, high, step or 1)):
            raise ValueError("takes whole numbers, so low, high and step must be whole")
        low, step = int(low), int(step or 1)
    elif key == AGED_SHARE and not step and "farm.turbines" not in block.parameters:
        low, step = _whole_components(loaded.scenario, low, high)
    elif not step:
        step = 10.0 ** math.floor(math.log10((high - low) / 1000) + _SLIVER) if high - low > 1e-200 else 1.0
    size = math.floor((high - low) / step + _SLIVER) + 1
    return _within_limits(Axis(key, low, step, size), model, inner)


def _why_not_numeric(model: Any, path: KeyPath) -> str:
    for depth, part in enumerate(path):
        if not list(types_at(model, path[: depth + 1])):
            advice = suggest(part, known_keys(model, path[:depth])) or ""
            return f"there is no key {join_key([part])} here. {advice}".strip()
    return "does not hold a number, so it cannot be searched"


def _whole_components(scenario: Scenario, low: float, high: float) -> tuple[float, float]:
    """The least share and the step: the share counts one or more whole components (Li et al., eq. 18)."""
    components = max(1, sum(len(kind.turbines) for kind in component_types(scenario)))
    least = max(1, math.ceil(low * components - _SLIVER))
    if least > high * components + _SLIVER:  # every share within the bounds rounds up to the same number
        return high, 1.0
    return least / components, 1 / components


def _within_limits(axis: Axis, model: Any, path: KeyPath) -> Axis:
    """A bound may lie on a limit that the key only approaches, such as 0 for a positive key, but not past."""
    owners = [each for each in types_at(model, path[:-1]) if is_model(each) and path[-1] in each.model_fields]
    if len(owners) != 1:
        return axis
    limits = TypeAdapter[Any](owners[0].model_fields[str(path[-1])].rebuild_annotation())
    first, last = 0, axis.size - 1
    for end, index in (("low", 0), ("high", last)):
        try:
            limits.validate_python(value := axis.value(index))
        except ValidationError as error:
            fault = error.errors()[0]
            if value not in (fault.get("ctx", {}).get(limit) for limit in ("gt", "lt")) or first == last:
                raise ValueError(f"{end} is out of range: {fault['msg'].replace('Input', 'it')}") from None
            first, last = (1, last) if end == "low" else (first, last - 1)
    return Axis(axis.key, axis.value(first), axis.step, last - first + 1)


def _probes(loaded: LoadedScenario, space: Space, goals: Goals) -> list[Scenario]:
    """If every candidate that is tried makes a faulty scenario, the block is at fault."""
    draw = random.Random(0).randrange
    points = (space.point(space.create(draw)) for _ in range(PROBES))
    valid: list[Scenario] = []
    faults: list[Fault] = []
    for point in (point for point in points if not goals.key_violation(point)):
        try:
            valid.append(candidate(loaded, point))
        except InputError as error:
            faults = faults or [in_context(fault, f"at {describe(point)}") for fault in error.faults]
        if len(valid) == 5:
            break
    if faults and not valid:
        raise InputError(*faults)
    return valid


def candidate(loaded: LoadedScenario, point: Mapping[str, float]) -> Scenario:
    return loaded.override(point, "optimize.parameters").scenario
