"""How often the weather lets a vessel work."""

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from scenarios.checks.work import is_ideal, needed_vessels
from scenarios.documents import Problem
from scenarios.documents.tree import KeyPath
from scenarios.schema import ScenarioFile
from simcore.calendar import INSTANT_H, Calendar
from simcore.inputs.limits import LIMITED_BY, Limits
from simcore.inputs.logistics import Vessel
from simcore.lifetime.access import fair_weather
from simcore.lifetime.hours import allowed_hours
from simcore.lifetime.means import hire_h
from simcore.lifetime.windows import Spans
from simcore.weather.series import MeasuredWeather, Weather, WeatherSource

SAMPLE_YEARS = 10

# A search checks thousands of candidates whose vessels meet the same weather.
_known_windows: WeakKeyDictionary[Weather, dict[str, tuple[float, float]]] = WeakKeyDictionary()


@lru_cache(maxsize=4)
def typical_weather(source: WeatherSource) -> Weather:
    """The whole record, or some years of a generated climate."""
    if isinstance(source, MeasuredWeather):
        return source.record
    return source.sample(SAMPLE_YEARS, np.random.default_rng(0))


def _longest_free_and_fair_h(file: ScenarioFile, vessel: Vessel, weather: Weather) -> tuple[float, float]:
    """The longest time that the vessel may work, and the longest part of such a time with fair weather."""
    known = _known_windows.setdefault(weather, {})
    terms = {"count": 1, "charter": None, "day_rate": 0}  # these change no window, and a search moves them
    key = repr((vessel.model_copy(update=terms), file.technicians.shift, file.site))
    if key not in known:
        hours = allowed_hours(vessel, file.technicians.shift, file.site, Calendar.of_years(weather.years))
        if vessel.behaviour == "work":  # it stays out in weather in which it can only sail
            vessel = vessel.model_copy(update={"transit": None})
        fair = hours & fair_weather(vessel, weather, file.site.port_distance_km)
        known[key] = hours.longest_h + INSTANT_H, fair.longest_h + INSTANT_H
    return known[key]


def weather_ever_allows_work(file: ScenarioFile, weather: Weather) -> Iterator[Problem]:
    if lacking := list(_limits_that_the_weather_lacks(file, weather)):
        yield from lacking
        return
    longest_h = {}
    for name, vessel in needed_vessels(file).items():
        free_h, longest_h[name] = _longest_free_and_fair_h(file, vessel, weather)
        needed_h = vessel.least_window_h(file.site.port_distance_km)
        if free_h < needed_h:
            cause = f"can never work: it is never free for the {needed_h:.3g} h that it needs"
            yield Problem(
                ("vessels", name), cause, "Check closed_season, daylight_only, port_call and crew_change"
            )
        elif vessel.transit and not vessel.transit.allow(weather).any():
            cause = "can never sail: the weather is never within these limits"
            yield Problem(("vessels", name, "transit"), cause, "Check them, and the weather's units")
        elif longest_h[name] < needed_h:
            cause = f"can never work: the weather is never within its limits for {needed_h:.3g} h of a shift"
            limits = [limit for limit in Limits.model_fields if getattr(vessel, limit)]
            advice = f"Check {', '.join(limits + ['transit'] * bool(vessel.transit))} and the weather's units"
            yield Problem(("vessels", name), cause, advice)
    yield from _unbroken_windows_occur(file, longest_h)
    yield from _own_limits_are_ever_met(file, weather)


def limits_by_key(tasks: Mapping[Any, Limits], vessels: Mapping[str, Vessel]) -> dict[KeyPath, Limits]:
    """Everything that may have weather limits."""
    owners: dict[KeyPath, Limits] = {("farm", *key): task for key, task in tasks.items()}
    for name, vessel in vessels.items():
        owners["vessels", name] = vessel
        if vessel.transit:
            owners["vessels", name, "transit"] = vessel.transit
    return owners


def _limits_that_the_weather_lacks(file: ScenarioFile, weather: Weather) -> Iterator[Problem]:
    for key, owner in limits_by_key(file.farm.tasks_by_key(), file.vessels).items():
        for limit, series in LIMITED_BY.items():
            if getattr(owner, limit) and getattr(weather, series) is None:
                advice = f"Remove the limit, or give a weather file with a column {series}"
                yield Problem((*key, limit), f"the weather has no {series} to set this limit against", advice)


def _own_limits_are_ever_met(file: ScenarioFile, weather: Weather) -> Iterator[Problem]:
    for key, task in file.farm.tasks_by_key().items():
        if task.limits and task.can_occur and not is_ideal(file):
            needs_h = task.longest_work_h if task.unbroken_window else 1
            fair = (
                Spans.where(task.allow(weather) & file.vessels[name].allow(weather)) for name in task.vessels
            )
            if all(spans.longest_h < needs_h for spans in fair):
                limit = next(name for name in Limits.model_fields if getattr(task, name))
                cause = (
                    f"the job can never be done: the weather is never within its limits for {needs_h:.3g} h"
                )
                yield Problem(("farm", *key, limit), cause, "Check the limits, and the weather's units")


def _unbroken_windows_occur(file: ScenarioFile, longest_h: dict[str, float]) -> Iterator[Problem]:
    def work_h(name: str) -> float:
        vessel = file.vessels[name]
        if vessel.tow:
            return math.inf
        return min(longest_h[name], hire_h(vessel)) - vessel.overhead_h(file.site.port_distance_km)

    for key, task in file.farm.tasks_by_key().items():
        if task.unbroken_window and task.can_occur and not is_ideal(file):
            best_h = max(map(work_h, task.vessels), default=math.inf)
            if best_h < task.longest_work_h:
                cause = (
                    f"the job needs {task.longest_work_h:.3g} h in one go, but shift, weather and charter "
                    f"never leave more than {max(best_h, 0):.3g} h"
                )
                advice = "Check the vessel's shift and limits, or let the job be broken"
                yield Problem(("farm", *key, "unbroken_window"), cause, advice)
