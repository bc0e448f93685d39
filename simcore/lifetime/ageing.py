"""What every engine reads of a scenario's ageing components: their types, tasks, shocks and inspections."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR
from simcore.inputs.ageing import Ageing, AgeingSettings, Shocks
from simcore.inputs.lives import Law
from simcore.inputs.tasks import Task
from simcore.policy.rule import Rule
from simcore.scenario import Scenario

FAILURE, REPLACEMENT, FIRST_REPAIR = 0, 1, 2
"""A type's actions, strongest first. The other repairs follow, and basic care is last."""


class ShockLaw(NamedTuple):
    """The shocks that do harm, over all the components of a type. Minor ones are thinned away."""

    weight: float = 0
    """By hour t, `weight` × (t ÷ `scale_h`) ^ `shape` are expected."""
    scale_h: float = 1
    shape: float = 1
    critical_share: float = 0
    edges: Sequence[float] = ()
    increases: Sequence[float] = (0,)


class ComponentType(NamedTuple):
    name: str
    """With the type of turbine before it, if that has components of its own."""
    component: str
    turbines: list[int]
    law: Law
    shocks: ShockLaw
    tasks: dict[str, Task]
    """By name, in the order of the actions. Basic care may be absent."""
    replacement: Task


def component_types(scenario: Scenario) -> list[ComponentType]:
    """Types of turbine that share the farm's components share its tasks."""
    farm, rule = scenario.farm, scenario.policy.threshold_rule()
    own = {name: kind.components for name, kind in farm.turbine_types.items() if kind.components is not None}
    owners: dict[str | None, list[int]] = {}
    for turbine, place in enumerate(farm.turbine_places()):
        owners.setdefault(place.type if place.type in own else None, []).append(turbine)
    types = []
    for owner, turbines in owners.items():
        for component, parts in (own[owner] if owner else farm.components).items():
            if spec := parts.ageing:
                name = f"{owner}.{component}" if owner else component
                tasks = {f"{name}.{action}": task for action, task in actions(spec, farm.ageing).items()}
                law, shocks = farm.ageing.law(spec.life), _shock_law(spec.shocks, len(turbines), rule)
                types.append(ComponentType(name, component, turbines, law, shocks, tasks, spec.replacement))
    return types


def actions(spec: Ageing, settings: AgeingSettings) -> dict[str, Task]:
    tasks = {"failure-replacement": spec.failure_replacement, "preventive-replacement": spec.replacement}
    for level, factor in enumerate(settings.repair_age_factors, 1):
        tasks[f"repair-{level}"] = spec.repair_task(
            parts_share=(1 - factor) ** settings.repair_cost_exponent,  # eq. 26
            time_share=(1 - factor) ** settings.repair_time_exponent,  # eq. 27
        )
    return tasks | ({"basic-care": spec.basic_care} if spec.basic_care else {})


def inspection_times_h(scenario: Scenario) -> list[float]:
    """Evenly spaced in each year, with the last at its end."""
    per_year, calendar = scenario.farm.ageing.inspections_per_year, scenario.calendar
    points = np.arange(1, per_year * calendar.years + 1)
    leap_h = np.cumsum([0, *(calendar.whole_years_h - HOURS_PER_YEAR)])
    times_h = points * HOURS_PER_YEAR / per_year + np.interp(points / per_year, range(len(leap_h)), leap_h)
    return times_h[times_h <= calendar.end_h].tolist()


def _shock_law(shocks: Shocks | None, turbines: int, rule: Rule | None) -> ShockLaw:
    if not (shocks and shocks.harmful_share):
        return ShockLaw()
    stated = shocks.age_increase
    if isinstance(stated, dict):
        starts = sorted(stated, reverse=True)
        edges, increases = starts[:-1], [stated[start] for start in starts]
    else:
        increases = list(stated) if isinstance(stated, tuple) else [stated]
        count = len(increases)
        if rule and rule.repair_above is not None and count > 2:
            edges = rule.edges(count - 2)
        else:
            edges = [1 - band / count for band in range(1, count)]
    return ShockLaw(
        turbines * shocks.harmful_share,
        shocks.scale_days * HOURS_PER_DAY,
        shocks.shape,
        shocks.critical_share / shocks.harmful_share,
        edges,
        increases,
    )
