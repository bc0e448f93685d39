"""The service as an hourly plan's visits: of whole hours, and each a trip of its own within the shift."""

import math
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from scenarios.derive.caution import levels
from scenarios.derive.derivation import Derivation
from scenarios.derive.room import people
from scenarios.derive.work import Work
from scenarios.derive.workload import room_by_day
from simcore.calendar import ANY_YEAR, DAYS_PER_YEAR, HOURS_PER_DAY, INSTANT_H, Calendar, Floats, shift_hours
from simcore.lifetime.hours import hours_in
from simcore.lifetime.windows import Spans
from simcore.weather.series import Weather

RESERVE_SHARE = 0.1
"""Of the horizon: its end is kept for the visits that are late."""


class Visits:
    def __init__(self, farm: Derivation, weather: Weather, hours: np.ndarray) -> None:
        """`hours` are those of the horizon, in the whole years of `weather`."""
        self._farm, self._hours = farm, hours
        self._days = hours[::HOURS_PER_DAY] // HOURS_PER_DAY % DAYS_PER_YEAR
        self._works = {
            each: Work(farm, each.spec, teams_aboard=1) for each in dict.fromkeys(farm.services.values())
        }
        self._vessel = farm.scenario.vessels[farm.vessel] if farm.vessel else None
        self.transfer_h, self.shift, self._longest_h = 0, "00:00-24:00", HOURS_PER_DAY
        if self._vessel:
            self._fit_to_shift()
        self.rounds = max(
            1, *(math.ceil(each.spec.expected_work_h / self._longest_h) for each in self._works)
        )
        self._work_h = {
            each: max(1, math.ceil(each.spec.expected_work_h / self.rounds)) for each in self._works
        }
        self.crews = self._crews()
        costs = (
            work.trip_cost(self._work_h[each], work.day_rates[self._days]).mean() / self._work_h[each]
            for each, work in self._works.items()
        )
        self.cost_per_h = np.mean(list(costs))
        self._show_as_waves(weather, self._barred(weather))
        self._check_and_note()

    def length_h(self, turbine: str) -> int:
        """Of each visit. Those of a service that is under way are shorter."""
        due = self._farm.due[turbine]
        return max(1, math.ceil((due.service.expected_work_h - due.worked_h) / self.rounds))

    def most_trips(self) -> int:
        """How many visits one crew could make, back to back."""
        return len(self._trip_days(self.waves_m <= (self.wave_limit_m or math.inf)))

    def _trip_days(self, safe: np.ndarray) -> list[int]:
        """The day on which each of those ends."""
        work_h = max(self._work_h.values())
        opens_h, closes_h = shift_hours(self.shift)
        in_shift = ((self._hours - opens_h) % HOURS_PER_DAY) < closes_h - opens_h
        trip_h, hour, days = work_h + 2 * self.transfer_h, 0, []
        while hour + trip_h <= len(safe):
            work = slice(hour + self.transfer_h, hour + self.transfer_h + work_h)
            fits = bool(safe[hour : hour + trip_h].all() and in_shift[work].all())
            days += [(hour + trip_h - 1) // HOURS_PER_DAY] * fits
            hour += trip_h if fits else 1
        return days

    def _crews(self) -> int:
        """A crew has a vessel to itself, and so takes the room of all the teams that it could carry."""
        farm, most = self._farm, min(1000, *(work.teams_at_once for work in self._works.values()))
        if farm.caution.relief > 1:
            return most
        room = room_by_day(farm, levels(farm.plan.confidence)[2 * farm.caution.relief])[self._days].sum()
        full = [(people(each.spec), Work(farm, each.spec)) for each in self._works]
        whole = max(
            team * work.hours[self._days].sum() * min(work.teams_at_once, len(farm.services))
            for team, work in full
        )
        return max(1, min(most, int(most * room / whole + 0.1) if whole else 1) - farm.caution.fewer_crews)

    def _fit_to_shift(self) -> None:
        vessel, scenario = self._vessel, self._farm.scenario
        assert vessel
        limit_kn = min(vessel.limit_kn_at(hour, ANY_YEAR) for hour in self._hours[::HOURS_PER_DAY].tolist())
        self.transfer_h = math.ceil(
            vessel.overhead_h(scenario.site.port_distance_km, limit_kn) / 2 - INSTANT_H
        )
        start_h, end_h = self._staffed(shift_hours(vessel.shift or scenario.technicians.shift))
        first, last = math.ceil(start_h) + self.transfer_h, math.floor(end_h) - self.transfer_h
        if first >= last:
            cause = f"its shift leaves no whole hour of work between transfers of {self.transfer_h} h"
            raise self._farm.error(
                ("vessels", str(self._farm.vessel)), cause, "The market planner counts whole hours"
            )
        self._longest_h = last - first
        self.shift = f"{first % HOURS_PER_DAY:02}:00-{(last - 1) % HOURS_PER_DAY + 1:02}:00"

    def _staffed(self, shift: tuple[float, float]) -> tuple[float, float]:
        """A trip ends with its crew's shift, and the planner has one: that of the most people."""
        pool = self._farm.scenario.technicians
        on_duty = [
            (pool.count, pool.shift),
            *((each.count, each.shift or pool.shift) for each in pool.crews.values()),
        ]
        parts = [
            (count, max(shift[0], start_h + day_h), min(shift[1], end_h + day_h))
            for count, (start_h, end_h) in ((count, shift_hours(text)) for count, text in on_duty)
            for day_h in (0, -HOURS_PER_DAY, HOURS_PER_DAY)
        ]
        if not pool.crews or not any(each.spec.technicians for each in self._works):
            return shift
        _, start_h, end_h = max(parts, key=lambda part: part[0] * max(part[2] - part[1], 0))
        return start_h, end_h

    def _show_as_waves(self, weather: Weather, barred: np.ndarray) -> None:
        """The planner knows only a wave limit, so an hour that is otherwise barred gets waves above it."""
        waves_m = weather.wave_height_m[self._hours]
        limit_m = self._vessel.max_wave_height_m if self._vessel else None
        too_high = waves_m > (limit_m or math.inf)
        waves_m = np.where(too_high, np.ceil(waves_m * 1000), np.floor(waves_m * 1000)) / 1000
        if (barred := barred & ~too_high).any():
            limit_m = min(limit_m or math.inf, math.ceil(waves_m.max()) + 1)
            waves_m = np.where(barred, np.maximum(waves_m, limit_m + 1), waves_m)
            self._farm.notes.append(
                f"{barred.sum()} hours in which a visit could not be relied on are shown as high waves"
            )
        self.waves_m: Floats = waves_m
        self.wave_limit_m = limit_m

    def _barred(self, weather: Weather) -> np.ndarray:
        """The hours that rule a visit out, and as far as a service still fits, those that put it at risk."""
        caution, barred = self._farm.caution, self._unworkable(weather)
        day = np.arange(len(self._hours)) // HOURS_PER_DAY
        margins = [np.isin(day, list(caution.barred_days)), self._unworkable(self._at_worst(weather))]
        for margin in margins if caution.relief < 2 else ():
            if len(self._trip_days(~(barred | margin))) >= self.rounds:
                barred = barred | margin
        days = self._trip_days(~barred)
        reserve = 0 if caution.relief else int(RESERVE_SHARE * len(self._days)) + caution.buffer
        spare = [each for each in sorted(set(days)) if days.index(each) >= self.rounds]
        return barred | (day >= spare[-min(reserve, len(spare))]) if reserve and spare else barred

    def _at_worst(self, weather: Weather) -> Weather:
        """As a forecast that errs on the rough side would have it."""
        if (error := self._farm.scenario.forecast) is None:
            return weather
        z = max(NormalDist().inv_cdf(math.sqrt(self._farm.plan.confidence)), 0)
        waves_m, wind_m_s = (
            weather.wave_height_m + z * error.wave_error_m,
            weather.wind_speed_m_s + z * error.wind_error_m_s,
        )
        return replace(weather, wave_height_m=waves_m, wind_speed_m_s=wind_m_s)

    def _unworkable(self, weather: Weather) -> np.ndarray:
        scenario, calendar = self._farm.scenario, Calendar.of_years(weather.years)
        edges_h, barred = np.arange(calendar.end_h + 1.0), np.zeros(calendar.end_h, bool)
        shift = (self._vessel.shift or scenario.technicians.shift) if self._vessel else "00:00-24:00"
        shift_h = Spans.daily(shift, calendar.end_h).hours_between(edges_h)
        for each, work in self._works.items():
            barred |= work.windows(weather).hours_between(edges_h) < shift_h - 1e-6
            barred |= (shift_h > 0) & ~each.spec.allow(weather)
            if each.spec.season:
                barred |= ~hours_in(each.spec.season, calendar)
        return barred[self._hours]

    def _check_and_note(self) -> None:
        farm = self._farm
        for (task, spec, key), work_h in self._work_h.items():
            if spec.unbroken_window and self.rounds > 1:
                cause = f"the service cannot be one visit, which has {self._longest_h} h of work at most"
                raise farm.error(
                    (*key, "unbroken_window"), cause, "Let it be broken, or plan another service"
                )
            visits = f"{self.rounds} visits" if self.rounds > 1 else "one visit"
            farm.notes.append(f"{task} ({spec.expected_work_h:g} h) is planned as {visits} of {work_h} h")
            if spec.stops_turbine == "never":
                farm.notes.append(f"the plan stops a turbine during each visit, though {task} has never")
            elif spec.stops_turbine == "until-done" and self.rounds > 1:
                farm.warnings.append(
                    f"plan: {task} keeps its turbine stopped between visits, which the plan does not count. "
                    "--replay shows what that costs"
                )
        if self._vessel and self._vessel.charter:
            farm.notes.append(f"the plan takes {farm.vessel} to be on hire whenever the service needs it")
