"""How many hours a team can work in a mean year, and what those hours cost."""

import math
from functools import cached_property

import numpy as np

from scenarios.derive.derivation import Derivation
from simcore.calendar import (
    ANY_YEAR,
    DAYS_IN_MONTH,
    DAYS_PER_YEAR,
    HOURS_PER_DAY,
    HOURS_PER_YEAR,
    INSTANT_H,
    Calendar,
    Floats,
    shift_hours,
)
from simcore.inputs.tasks import Task
from simcore.lifetime.access import Access
from simcore.lifetime.hours import hours_in
from simcore.lifetime.means import Means
from simcore.lifetime.production import RunningTotal
from simcore.lifetime.watches import watches
from simcore.lifetime.windows import Spans
from simcore.weather.series import Weather


class Work:
    """One task, done by its preferred vessel type, which is filled with teams as the simulator fills it."""

    def __init__(self, farm: Derivation, task: Task, teams_aboard: int | None = None) -> None:
        self._farm, self._scenario, self.task = farm, farm.scenario, task
        self._name = name = farm.vessel_of(task)
        self.vessel = None if name is None else farm.scenario.vessels[name]
        self.teams_aboard = teams_aboard or self._most_aboard()

    @property
    def teams_in_pool(self) -> int:
        team, turbines = self.task.technicians, self._scenario.farm.turbines
        return self._most_on_duty // team if team else turbines

    @cached_property
    def _most_on_duty(self) -> int:
        return max(int(watch.sizes.max()) for watch in watches(self._scenario.technicians, ANY_YEAR))

    @property
    def teams_at_once(self) -> int:
        return (
            min(self.teams_in_pool, self.vessel.count * self.teams_aboard)
            if self.vessel
            else self.teams_in_pool
        )

    @cached_property
    def hours(self) -> Floats:
        """A team's hands-on hours on each day of a mean year."""
        return self.hours_by_year.mean(axis=0)

    @cached_property
    def hours_by_year(self) -> Floats:
        return _by_day(self._hands_on, self._farm.climate.years)

    @cached_property
    def day_rates(self) -> Floats:
        """What a chartered vessel costs on each day of the year. An owned one is paid for under any plan."""
        if not (self.vessel and self.vessel.charter):
            return np.zeros(DAYS_PER_YEAR)
        rates = [self.vessel.day_rate_by_month.get(month, self.vessel.day_rate) for month in range(1, 13)]
        return np.repeat(rates, DAYS_IN_MONTH).astype(float)

    @cached_property
    def calm_hours(self) -> Floats:
        return _by_day(self._working_spans(None), 1)[0]

    def while_working(self, hourly: Floats) -> Floats:
        """The sum of an hourly series over the hands-on hours of each day of a mean year."""
        return _by_day(self._hands_on, self._farm.climate.years, hourly).mean(axis=0)

    def trip_cost(self, work_h: float, day_rate: Floats) -> Floats:
        """One team's share of what a day's work adds to the farm's costs, without parts or lost energy."""
        pay_per_h = self.task.technicians * self._scenario.technicians.pay_per_h
        if not (vessel := self.vessel):
            return np.full(len(day_rate), pay_per_h * work_h)
        trip_h = work_h + self._overhead_h(math.inf)
        sailing_h = vessel.overhead_h(self._scenario.site.port_distance_km) - 2 * vessel.transfer_h
        cost = sailing_h * vessel.cost_per_transit_h + day_rate
        if fuel := vessel.fuel:
            litres = sailing_h * fuel.transit_l_per_h + (trip_h - sailing_h) * fuel.on_site_l_per_h
            cost += litres * fuel.price_per_l
        return pay_per_h * trip_h + cost / self.teams_aboard

    def _most_aboard(self) -> int:
        vessel, team = self.vessel, self.task.technicians
        if vessel is None or vessel.behaviour not in ("transfer", "service"):
            return 1
        limits = [self.teams_in_pool, self._scenario.farm.turbines, vessel.max_teams or math.inf]
        if team and vessel.seats:
            limits.append(vessel.seats // team)
        if self._turn_h:
            start_h, end_h = shift_hours(vessel.shift or self._scenario.technicians.shift)
            sailing_h = vessel.sailing_h(vessel.base_km(self._scenario.site.port_distance_km))
            on_site_h = end_h - start_h - 2 * sailing_h + INSTANT_H
            limits.append(on_site_h // (2 * self._turn_h))
            if self.task.unbroken_window:
                limits.append(
                    1 + (on_site_h - 2 * vessel.transfer_h - self.task.longest_work_h) // self._turn_h
                )
        return max(1, int(min(limits)))

    @cached_property
    def _turn_h(self) -> float:
        """What each further team on a transfer vessel takes from every team's day: a hop and a transfer."""
        if self.vessel is None or self.vessel.behaviour != "transfer":
            return 0
        places = self._scenario.farm.turbine_places()
        positions = np.array([place.position_km for place in places if place.position_km])
        hops_km = np.linalg.norm(np.diff(positions, axis=0), axis=1) if len(positions) > 1 else [0.0]
        return self.vessel.transfer_h + self.vessel.sailing_h(float(np.mean(hops_km)))

    def _overhead_h(self, limit_kn: float) -> float:
        assert self.vessel
        first_team_h = self.vessel.overhead_h(self._scenario.site.port_distance_km, limit_kn)
        return first_team_h + (self.teams_aboard - 1) * self._turn_h

    def windows(self, weather: Weather | None) -> Spans:
        """When the vessel could be out with a team, in whole years of weather, or in one that is calm."""
        years, vessel = weather.years if weather else 1, self.vessel
        means = Means(self._farm.over_whole_years(years))
        if vessel is None:
            windows = Spans.daily("00:00-24:00", years * HOURS_PER_YEAR)
        elif weather is None:
            windows = means.hours(str(self._name)).shifts
        else:
            port_km = self._scenario.site.port_distance_km
            windows = Access(vessel, port_km, means.hours(str(self._name)), weather, None).workable
        if not (means.has_crews and self.task.technicians):
            return windows
        watches = [windows & staffed for staffed in means.staffed(self._name, self.task.technicians)]
        starts, ends = (
            np.concatenate([getattr(each, edge) for each in watches]) for edge in ("starts", "ends")
        )
        order = np.argsort(starts, kind="stable")
        ends = np.maximum.accumulate(ends[order])  # where watches overlap, the later takes over
        return Spans(np.maximum(starts[order], np.append(0, ends[:-1])), ends).at_least(INSTANT_H)

    @property
    def _hands_on(self) -> Spans:
        key = (self._name, self.task.technicians, self.task.limits, self._unbroken_h, self.teams_aboard)
        if key not in self._farm.kept:
            self._farm.kept[key] = self._working_spans(self._farm.climate)
        return self._farm.kept[key]

    @property
    def _unbroken_h(self) -> float:
        return self.task.longest_work_h if self.task.unbroken_window else 0

    def _working_spans(self, weather: Weather | None) -> Spans:
        """The windows worth setting out in, less travel and transfers, and cut at midnight."""
        calendar, spans = Calendar.of_years(weather.years if weather else 1), self.windows(weather)
        if weather and self.task.limits and self.vessel and self.vessel.behaviour == "work":
            spans &= Spans.where(self.task.allow(weather))  # its team leaves the turbine meanwhile
        if vessel := self.vessel:
            slow, limit_kn, port_km = (
                np.zeros(len(spans.starts), bool),
                math.inf,
                self._scenario.site.port_distance_km,
            )
            if vessel.speed_limit:
                slow = hours_in(vessel.speed_limit, calendar)[spans.starts.astype(int)]
                limit_kn = vessel.speed_limit.speed_kn
            least_h = np.where(slow, *(vessel.least_window_h(port_km, kn) for kn in (limit_kn, math.inf)))
            lost_h = np.where(slow, self._overhead_h(limit_kn), self._overhead_h(math.inf))
            needed_h = np.maximum(least_h - lost_h, max(self._unbroken_h, 2 * INSTANT_H))
            spans = Spans(spans.starts + lost_h / 2, spans.ends - lost_h / 2).at_least(needed_h)
        if weather and self.task.limits:
            spans = (spans & Spans.where(self.task.allow(weather))).at_least(
                max(self._unbroken_h, 2 * INSTANT_H)
            )
        return spans & Spans.daily("00:00-24:00", calendar.end_h)


def _by_day(spans: Spans, years: int, hourly: Floats | None = None) -> Floats:
    """By year and day: the hours of spans that pass no midnight, or the sum of a series over them."""
    sums = (
        spans.ends - spans.starts
        if hourly is None
        else RunningTotal(hourly).between(spans.starts, spans.ends)
    )
    days = (spans.starts // HOURS_PER_DAY).astype(int)
    return np.bincount(days, sums, years * DAYS_PER_YEAR).reshape(years, DAYS_PER_YEAR).astype(float)
