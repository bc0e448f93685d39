"""An hourly market case, from a farm."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from scenarios.derive.derivation import Derivation, Derived, tidy
from scenarios.derive.work import Work
from scenarios.documents.tree import value_at
from scenarios.loading import LoadedScenario
from scenarios.suggest import suggest
from simcore.calendar import ANY_YEAR, HOURS_PER_DAY, HOURS_PER_YEAR, INSTANT_H, Calendar, Floats, shift_hours
from simcore.lifetime.hours import allowed_hours, hours_in
from simcore.lifetime.luck import Luck
from simcore.lifetime.windows import Spans
from simcore.weather.series import Weather

SHORE = "shore"
GRID_KEYS = ("lines", "generators", "network", "load", "objective")
TRIPS_SHARE = 0.5
"""Of the trips that the weather allows, the share that is filled by default. The rest is room to choose."""


def derive(loaded: LoadedScenario) -> Derived:
    farm = Derivation(loaded)
    farm.require_service()
    scenario, start_h = farm.scenario, farm.start_day("market", "06-01") * HOURS_PER_DAY
    hours = np.arange(start_h, start_h + farm.setting("market", "days") * HOURS_PER_DAY)
    years = max(scenario.years, int(hours[-1]) // HOURS_PER_YEAR + 1)
    weather = scenario.site.weather.sample(years, Luck(scenario.seed, 0).stream("weather"))
    visits = _Visits(farm, weather, hours)
    chosen = _chosen_turbines(farm, visits)
    power = {kind: made.power_mw[hours] for kind, made in farm.productions(weather).items()}
    wind_mw = power[farm.types[chosen[0]]]
    factors = {kind: tidy(mw.sum() / wind_mw.sum()) if wind_mw.any() else 1 for kind, mw in power.items()}
    work_h = {name: visits.work_h[farm.services[name].task] for name in chosen}
    columns = (
        range(1, len(hours) + 1),
        (hours % HOURS_PER_DAY).tolist(),
        tidy(wind_mw),
        visits.waves_m.tolist(),
    )
    keys = {
        "turbines": [
            ["name", "work_h", "power_factor"],
            *([name, work_h.get(name, 0), factors[kind]] for name, kind in farm.types.items()),
        ],
        "vessels": [
            ["name", "transfer_h", "cost_factor", "max_wave_height_m"],
            [farm.vessel or SHORE, visits.transfer_h, 0, visits.wave_limit_m],
        ],
        "weather": [["hour", "clock", "wind_mw", "wave_height_m"], *map(list, zip(*columns, strict=True))],
        "work_cost_per_h": tidy(visits.cost_per_h),
        "shift": visits.shift,
        "crews": visits.crews,
        "rounds": visits.rounds,
        **_market(farm, hours),
    }
    farm.notes.append("the forecast is the weather of the scenario's first replication")
    farm.notes.append("the jobs' cost leaves out parts, salaries and owned vessels, which no plan changes")
    if len(power) > 1:
        farm.notes.append(f"other turbine types follow the power of {chosen[0]}, scaled to their own energy")
    services = {name: farm.services[name].task for name in chosen}
    derived = replace(farm.derived(keys, np.append(hours, hours[-1] + 1)), services=services, weather=weather)
    if block := value_at(loaded.document.data, ("plan", "market")):  # so that a grid's faults name its lines
        derived.document.data.places.update({key: block.places[key] for key in GRID_KEYS if key in block})
    return derived


class _Visits:
    """The service as equal visits of whole hours, each a trip of its own within the vessel's shift."""

    def __init__(self, farm: Derivation, weather: Weather, hours: np.ndarray) -> None:
        self._farm, self._hours = farm, hours
        self._services = list(dict.fromkeys(farm.services.values()))
        self._vessel = vessel = farm.scenario.vessels[farm.vessel] if farm.vessel else None
        self.transfer_h, self.shift, self._longest_h = 0, "00:00-24:00", HOURS_PER_DAY
        if vessel:
            self._fit_to_shift()
        self.rounds = max(1, *(self._visits_for(each.spec.expected_work_h) for each in self._services))
        self.work_h = {
            each.task: max(1, math.ceil(each.spec.expected_work_h / self.rounds)) for each in self._services
        }
        works = {each.task: Work(farm, each.spec, teams_aboard=1) for each in self._services}
        self.crews = min(1000, *(work.teams_at_once for work in works.values()))
        self.cost_per_h = np.mean([works[task].trip_cost(h) / h for task, h in self.work_h.items()])
        self.waves_m, self.wave_limit_m = self._waves(weather)
        self._check_and_note()

    def most_trips(self) -> int:
        """How many visits one crew could make, back to back."""
        work_h = max(self.work_h.values())
        opens_h, closes_h = shift_hours(self.shift)
        in_shift = ((self._hours - opens_h) % HOURS_PER_DAY) < closes_h - opens_h
        safe = self.waves_m <= (self.wave_limit_m or math.inf)
        trip_h, hour, trips = work_h + 2 * self.transfer_h, 0, 0
        while hour + trip_h <= len(safe):
            work = slice(hour + self.transfer_h, hour + self.transfer_h + work_h)
            fits = bool(safe[hour : hour + trip_h].all() and in_shift[work].all())
            hour, trips = hour + (trip_h if fits else 1), trips + fits
        return trips

    def _visits_for(self, work_h: float) -> int:
        return math.ceil(work_h / self._longest_h)

    def _fit_to_shift(self) -> None:
        vessel, scenario = self._vessel, self._farm.scenario
        assert vessel
        limit_kn = min(vessel.limit_kn_at(hour, ANY_YEAR) for hour in self._hours[::HOURS_PER_DAY].tolist())
        self.transfer_h = math.ceil(
            vessel.overhead_h(scenario.site.port_distance_km, limit_kn) / 2 - INSTANT_H
        )
        start_h, end_h = shift_hours(vessel.shift or scenario.technicians.shift)
        first, last = math.ceil(start_h) + self.transfer_h, math.floor(end_h) - self.transfer_h
        if first >= last:
            cause = f"its shift leaves no whole hour of work between transfers of {self.transfer_h} h"
            raise self._farm.error(
                ("vessels", str(self._farm.vessel)), cause, "The market planner counts whole hours"
            )
        self._longest_h = last - first
        self.shift = f"{first % HOURS_PER_DAY:02}:00-{(last - 1) % HOURS_PER_DAY + 1:02}:00"

    def _waves(self, weather: Weather) -> tuple[Floats, float | None]:
        """The planner knows only a wave limit, so an hour that is otherwise barred gets waves above it."""
        waves_m = weather.wave_height_m[self._hours]
        limit_m = self._vessel.max_wave_height_m if self._vessel else None
        barred = self._barred(weather)
        too_high = waves_m > (limit_m or math.inf)
        waves_m = np.where(too_high, np.ceil(waves_m * 1000), np.floor(waves_m * 1000)) / 1000
        if barred.any():
            limit_m = min(limit_m or math.inf, math.ceil(waves_m.max()) + 1)
            waves_m = np.where(barred, np.maximum(waves_m, limit_m + 1), waves_m)
            self._farm.notes.append(
                f"{barred.sum()} hours barred by wind, darkness, a break or a season are shown as high waves"
            )
        return waves_m, limit_m

    def _barred(self, weather: Weather) -> np.ndarray:
        scenario, end_h = self._farm.scenario, len(weather.wave_height_m)
        barred, calendar = np.zeros(end_h, bool), Calendar.of_years(weather.years)
        for season in filter(None, (each.spec.season for each in self._services)):
            barred |= ~hours_in(season, calendar)
        if vessel := self._vessel:
            edges_h, shift = np.arange(end_h + 1.0), vessel.shift or scenario.technicians.shift
            allowed_h = allowed_hours(vessel, shift, scenario.site, calendar).hours_between(edges_h)
            barred |= allowed_h < Spans.daily(shift, end_h).hours_between(edges_h) - 1e-6
            barred |= weather.wind_speed_m_s > (vessel.max_wind_speed_m_s or math.inf)
        return barred[self._hours]

    def _check_and_note(self) -> None:
        farm = self._farm
        for task, spec, key in self._services:
            if spec.unbroken_window and self.rounds > 1:
                cause = f"the service cannot be one visit, which has {self._longest_h} h of work at most"
                raise farm.error(
                    (*key, "unbroken_window"), cause, "Let it be broken, or plan another service"
                )
            visits = f"{self.rounds} visits" if self.rounds > 1 else "one visit"
            farm.notes.append(
                f"{task} ({spec.expected_work_h:g} h) is planned as {visits} of {self.work_h[task]} h"
            )
            if spec.stops_turbine == "never" or (spec.stops_turbine == "until-done" and self.rounds > 1):
                farm.notes.append(
                    f"the plan stops a turbine during each visit, though {task} has {spec.stops_turbine}"
                )
        if self._vessel and self._vessel.charter:
            farm.notes.append(f"the plan takes {farm.vessel} to be on hire whenever the service needs it")


def _chosen_turbines(farm: Derivation, visits: _Visits) -> list[str]:
    trips, key = visits.most_trips(), "plan.market.turbines"
    if trips < visits.rounds:
        cause = (
            f"the horizon's weather allows {trips} visits to a turbine, and its service takes {visits.rounds}"
        )
        raise farm.error("plan.market", cause, "Give more `days`, or another `start`")
    usual = min(max(1, int(TRIPS_SHARE * trips * visits.crews / visits.rounds)), len(farm.services))
    stated = farm.setting("market", "turbines", usual)
    if isinstance(stated, int):
        if stated > len(farm.services):
            raise farm.error(key, f"must be at most {len(farm.services)}, the turbines that have the service")
        return list(farm.services)[:stated]
    for name in stated:
        if name not in farm.services:
            raise farm.error(
                key, f"there is no turbine {name} with the service", suggest(name, farm.services)
            )
    return [name for name in farm.services if name in stated]


def _market(farm: Derivation, hours: np.ndarray) -> dict[str, Any]:
    stated = value_at(farm.loaded.document.data, ("plan", "market")) or {}
    keys = {key: stated[key] for key in GRID_KEYS if stated.get(key) is not None}
    if keys.keys() - {"objective"}:
        return keys
    prices = farm.scenario.site.price_per_mwh
    if not np.ndim(prices):
        return keys | {"price_per_mwh": prices}
    hourly = np.take(prices, hours, mode="wrap").tolist()
    return keys | {"price_per_mwh": [["hour", "price_per_mwh"], *map(list, enumerate(hourly, 1))]}
