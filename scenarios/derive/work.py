"""How many hours a team can work in a mean year, and what those hours cost."""

import math
from functools import cached_property

import numpy as np

from scenarios.derive.derivation import Derivation
from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_DAY, INSTANT_H, Calendar, Floats, shift_hours
from simcore.inputs.tasks import Task
from simcore.lifetime.access import fair_weather
from simcore.lifetime.hours import allowed_hours, hours_in
from simcore.lifetime.production import RunningTotal
from simcore.lifetime.windows import Spans


class Work:
    """One task, done by its preferred vessel type, which is filled with teams as the simulator fills it."""

    def __init__(self, farm: Derivation, task: Task, teams_aboard: int | None = None) -> None:
        self._farm, self._scenario, self.task = farm, farm.scenario, task
        name = farm.vessel_of(task)
        self.vessel = None if name is None else farm.scenario.vessels[name]
        self.teams_aboard = teams_aboard or self._most_aboard()

    @property
    def teams_in_pool(self) -> int:
        team, turbines = self.task.technicians, self._scenario.farm.turbines
        return self._scenario.technicians.count // team if team else turbines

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
        return self._by_day(self._hands_on)

    @cached_property
    def calm_hours(self) -> Floats:
        return self._by_day(self._working_spans(calm=True))

    def while_working(self, hourly: Floats) -> Floats:
        """The sum of an hourly series over the hands-on hours of each day of a mean year."""
        return self._by_day(self._hands_on, hourly)

    def trip_cost(self, work_h: float) -> float:
        """One team's share of what a day's work adds to the farm's costs, without parts or lost energy."""
        pay_per_h = self.task.technicians * self._scenario.technicians.pay_per_h
        if not (vessel := self.vessel):
            return pay_per_h * work_h
        trip_h = work_h + self._overhead_h(math.inf)
        sailing_h = vessel.overhead_h(self._scenario.site.port_distance_km) - 2 * vessel.transfer_h
        cost = sailing_h * vessel.cost_per_transit_h + (vessel.day_rate if vessel.charter else 0)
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

    @cached_property
    def _hands_on(self) -> Spans:
        return self._working_spans(calm=False)

    def _working_spans(self, calm: bool) -> Spans:
        """The windows worth setting out in, less travel and transfers, and cut at midnight."""
        calendar = Calendar.of_years(self._farm.climate.years)
        days, site = Spans.daily("00:00-24:00", calendar.end_h), self._scenario.site
        if not (vessel := self.vessel):
            return days
        windows = allowed_hours(vessel, self._scenario.technicians.shift, site, calendar)
        if not calm:
            windows &= fair_weather(vessel, self._farm.climate, site.port_distance_km)
        slow, limit_kn = np.zeros(len(windows.starts), bool), math.inf
        if vessel.speed_limit:
            slow = hours_in(vessel.speed_limit, calendar)[windows.starts.astype(int)]
            limit_kn = vessel.speed_limit.speed_kn
        least_h = np.where(
            slow, *(vessel.least_window_h(site.port_distance_km, kn) for kn in (limit_kn, math.inf))
        )
        lost_h = np.where(slow, self._overhead_h(limit_kn), self._overhead_h(math.inf))
        unbroken_h = self.task.longest_work_h if self.task.unbroken_window else 0
        needed_h = np.maximum(least_h - lost_h, max(unbroken_h, 2 * INSTANT_H))
        return Spans(windows.starts + lost_h / 2, windows.ends - lost_h / 2).at_least(needed_h) & days

    def _by_day(self, spans: Spans, hourly: Floats | None = None) -> Floats:
        sums = (
            spans.ends - spans.starts
            if hourly is None
            else RunningTotal(hourly).between(spans.starts, spans.ends)
        )
        days = (spans.starts // HOURS_PER_DAY).astype(int) % DAYS_PER_YEAR
        return np.bincount(days, sums, DAYS_PER_YEAR) / self._farm.climate.years
