"""A limit on the events of one lifetime, so that a slip in a rate is refused and not run for days."""

import math
from collections.abc import Iterator

from scenarios.documents import Problem
from scenarios.farm.exposure import asset_counts, owner_of, weighted_years
from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_YEAR
from simcore.inputs.farm import Component, Farm, TaskKey
from simcore.inputs.tasks import FailureMode, Service
from simcore.scenario import Scenario

MAX_EVENTS = 100_000_000
PREDICTIONS_AN_EVENT = 10


def events_are_few_enough(scenario: Scenario) -> Iterator[Problem]:
    events = expected_events(scenario.farm, scenario.calendar.end_h / HOURS_PER_YEAR)
    if (total := sum(events.values())) > MAX_EVENTS:
        key = max(events, key=events.__getitem__)
        cause = f"gives {events[key]:,.0f} of a lifetime's {total:,.0f} expected events"
        advice = "Check its rate and any rate factors, or run fewer turbines or years"
        yield Problem(("farm", *key), f"{cause}, and the most is {MAX_EVENTS:,}", advice)


def expected_events(farm: Farm, years: float) -> dict[TaskKey, float]:
    """By path under `farm`, if nothing ever stood still."""
    assets, events, age = asset_counts(farm), dict[TaskKey, float](), farm.age_years or 0
    for key, task in farm.tasks_by_key().items():
        if isinstance(task, FailureMode):
            factors = farm.rate_factor_from_year
            weighted = weighted_years(task, factors, age + years) - weighted_years(task, factors, age)
            events[key] = assets[owner_of(key)] * _rate_per_year(task) * weighted
        elif isinstance(task, Service):
            events[key] = assets[owner_of(key)] * years * DAYS_PER_YEAR / task.every_days
    for key, component in _components(farm):
        if ageing := component.ageing:
            each = years * HOURS_PER_YEAR / ageing.life.law.mean_h
            each += years * farm.ageing.inspections_per_year / PREDICTIONS_AN_EVENT
            if shocks := ageing.shocks:
                days = (age + years) * DAYS_PER_YEAR  # those before the start are drawn too
                each += shocks.harmful_share * (days / shocks.scale_days) ** shocks.shape
            events[(*key, "ageing")] = assets[owner_of(key)] * each
    return events


def _components(farm: Farm) -> Iterator[tuple[TaskKey, Component]]:
    yield from ((("components", name), component) for name, component in farm.components.items())
    for kind, own in farm.turbine_types.items():
        for name, component in (own.components or {}).items():
            yield ("turbine_types", kind, "components", name), component


def _rate_per_year(mode: FailureMode) -> float:
    if mode.weibull:
        return 1 / (mode.weibull.scale_years * math.gamma(1 + 1 / mode.weibull.shape))
    return mode.mean_rate_per_year or 0
