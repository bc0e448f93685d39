"""The values that one searched number may take."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from pydantic import TypeAdapter, ValidationError

from optim.search.space import Axis, Dimension
from scenarios.documents.annotations import is_model, known_keys, types_at
from scenarios.documents.tree import KeyPath, join_key, split_key, value_at
from scenarios.loading import LoadedScenario
from scenarios.schema import ScenarioFile
from scenarios.studies.searches import Bounds
from scenarios.suggest import suggest
from simcore.lifetime.ageing import component_types
from simcore.policy import Policy
from simcore.scenario import Scenario

AGED_SHARE = "policy.aged_share"
_SLIVER = 1e-9


def value_of(loaded: LoadedScenario, key: str) -> Any:
    """The value that a key has, whether it is stated or a default."""
    path = split_key(loaded.document.data, key)
    value = value_at(loaded.document.data, path)
    if value is None:
        value = loaded.scenario
        for part in path:
            value = (
                value.get(part) if isinstance(value, Mapping) else getattr(value, "__dict__", {}).get(part)
            )
    return list(value) if isinstance(value, tuple) else value


def is_number(value: Any) -> bool:
    return type(value) in (int, float)


def read_axis(
    loaded: LoadedScenario,
    key: str,
    bounds: Bounds,
    policies: Sequence[type[Policy]],
    searched: Collection[str],
) -> Axis:
    """A key of the policy may be that of any of `policies`. Raises ValueError."""
    path = split_key(loaded.document.data, key)
    models, inner = (policies, path[1:]) if path[0] == "policy" else ([ScenarioFile], path)
    model = next((each for each in models if list(types_at(each, inner))), models[0])
    kinds = {int, float}.intersection(types_at(model, inner))
    if not kinds:
        raise ValueError(_why_not_numeric(model, inner))
    low, high, step = bounds.low, bounds.high, bounds.step
    if kinds == {int}:
        if any(number % 1 for number in (low, high, step or 1)):
            raise ValueError("takes whole numbers, so low, high and step must be whole")
        low, step = int(low), int(step or 1)
    elif key == AGED_SHARE and not step and "farm.turbines" not in searched:
        low, step = _whole_components(loaded.scenario, low, high)
    elif not step:
        step = 10.0 ** math.floor(math.log10((high - low) / 1000) + _SLIVER) if high - low > 1e-200 else 1.0
    size = math.floor((high - low) / step + _SLIVER) + 1
    return _within_limits(Axis(key, low, step, size), model, inner)


def beyond(axis: Dimension, index: int, scenario: Scenario) -> float | None:
    """A value just outside the bounds, if the index is at one and there is anything to find there."""
    if not axis.ordered or axis.size == 1 or 0 < index < axis.size - 1:
        return None
    value = axis.value(index)
    if axis.key == AGED_SHARE and value <= _whole_components(scenario, 0, 1)[0] + _SLIVER:
        return None
    outwards = value - axis.value(index - 1 if index else 1)
    return value + (int(math.copysign(1, outwards)) if isinstance(value, int) else outwards / 100)


def _why_not_numeric(model: Any, path: KeyPath) -> str:
    for depth, part in enumerate(path):
        if not list(types_at(model, path[: depth + 1])):
            advice = suggest(part, known_keys(model, path[:depth])) or ""
            return f"there is no key {join_key([part])} here. {advice}".strip()
    return "does not hold a number, so give it choices in place of low and high"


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
