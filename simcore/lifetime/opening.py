"""The farm at hour 0, as far as the scenario states it. No luck enters here."""

import math
from collections import defaultdict
from collections.abc import Iterable
from functools import cache, cached_property
from typing import NamedTuple

from simcore.calendar import HOURS_PER_DAY, INSTANT_H, Calendar
from simcore.inputs.farm import FARM_WIDE
from simcore.inputs.state import SignedCharter, State
from simcore.inputs.tasks import EARLY_REPAIR, Service
from simcore.lifetime.ageing import actions
from simcore.lifetime.upkeep import Places, Served, asset_name, fitted_components, services
from simcore.scenario import Scenario


class Target(NamedTuple):
    """A task or a component, by its full name, on the asset with an index."""

    name: str
    asset: int


class Carried(NamedTuple):
    """A job that is carried over from before the start."""

    task: str
    asset: int
    since_h: float
    worked_h: float = 0


class Stock(NamedTuple):
    in_store: int
    deliveries: list[tuple[float, int]]
    """The time and size of each."""

    @property
    def owned(self) -> int:
        return self.in_store + sum(count for _, count in self.deliveries)


class Booking(NamedTuple):
    vessel: str
    boats: int
    call_h: float
    arrival_h: float
    """Negative if the vessel is there already, and so owes no mobilisation."""
    days: float


def booking_of(scenario: Scenario, row: SignedCharter) -> Booking:
    vessel, arrival_h = scenario.vessels[row.vessel], row.time_h(scenario.calendar)
    assert vessel.charter
    notice_days = vessel.charter.mobilisation_days if row.mobilisation_days is None else row.mobilisation_days
    call_h = max(arrival_h - notice_days * HOURS_PER_DAY, 0)
    boats = min(row.count or vessel.count, vessel.count)
    return Booking(row.vessel, boats, call_h, arrival_h, row.days or vessel.charter.duration_days)


class Directory:
    """Finds what a row of the state is about, by an asset's name and a full or short name."""

    def __init__(self, entries: Iterable[tuple[str, str, Places]]) -> None:
        self.at: dict[str, dict[str, Target]] = defaultdict(dict)
        for name, short_name, places in entries:
            for asset, index in places.items():
                self.at[asset][name] = Target(name, index)
                self.at[asset].setdefault(short_name, Target(name, index))

    def find(self, asset: str | None, name: str) -> Target | None:
        return self.at.get(asset or FARM_WIDE, {}).get(name)


class Opening:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._farm, self._calendar = scenario, scenario.farm, scenario.calendar
        self._state = scenario.state or State()
        self.age_h = scenario.age_h

    @cached_property
    def components(self) -> Directory:
        return Directory((each.name, each.short_name, each.places) for each in fitted_components(self._farm))

    @cached_property
    def services(self) -> Directory:
        return Directory((each.name, each.short_name, each.places) for each in self._served.values())

    @cached_property
    def tasks(self) -> Directory:
        """Every task that can be open."""
        entries = [(each.name, each.short_name, each.places) for each in self._served.values()]
        for each in fitted_components(self._farm):
            failures, ageing = each.spec.failures, each.spec.ageing
            names = [*failures, *(f"{name}.{EARLY_REPAIR}" for name in failures if failures[name].detection)]
            names += actions(ageing, self._farm.ageing) if ageing else []
            entries += [(f"{each.name}.{name}", f"{each.short_name}.{name}", each.places) for name in names]
        return Directory(entries)

    @cached_property
    def ages_h(self) -> dict[str, dict[int, float]]:
        """The known ages, by component and asset."""
        ages_h: dict[str, dict[int, float]] = defaultdict(dict)
        for row in self._state.components:
            name, asset = self._find(self.components, row.turbine, row.component)
            ages_h[name][asset] = abs(row.time_h(self._calendar))
        return dict(ages_h)

    @cached_property
    def jobs(self) -> list[Carried]:
        """Oldest first. A service that has fallen due since it was last done is open, listed or not."""
        jobs = {at: Carried(*at, due_h) for at, due_h in self._due_since_last_h.items() if due_h < 0}
        for row in self._state.open_jobs:
            at = self._find(self.tasks, row.turbine, row.task)
            since_h = jobs[at].since_h if at in jobs and not row.time_key else row.time_h(self._calendar)
            jobs[at] = Carried(*at, since_h, row.worked_h)
        return sorted(jobs.values(), key=lambda job: job.since_h)

    def first_due_h(self, name: str) -> list[float]:
        """When a service first falls due in the run, for each of its assets in turn.

        Its calendar runs from the last service if that is known, and else from commissioning.
        """
        spec, assets = self._served[name].spec, self._served[name].places.values()
        first_h = -self.age_h + HOURS_PER_DAY * (spec.first_due_day or 0)
        if spec.season and spec.first_due_day is None:
            first_h = self._calendar.next_h(spec.season.start, first_h)
        spread_days = (
            (0 if spec.season else spec.every_days) if spec.spread_days is None else spec.spread_days
        )
        open_since_h = {job.asset: job.since_h for job in self.jobs if job.task == name}
        from_start = cache(lambda due_h: _from_start(spec, due_h, self._calendar))
        times_h = []
        for turn, asset in enumerate(assets):
            due_h = (first_h / HOURS_PER_DAY + spread_days * turn / len(assets)) * HOURS_PER_DAY
            due_h = self._due_since_last_h.get(Target(name, asset), due_h)
            if asset in open_since_h:
                due_h = open_since_h[asset] + spec.every_days * HOURS_PER_DAY
            times_h.append(from_start(due_h))
        return times_h

    @cached_property
    def stocks(self) -> dict[str, Stock]:
        """Of the parts that the state names. The others start with a full store."""
        stocks: dict[str, Stock] = {}
        for row in self._state.spare_parts:
            in_store, deliveries = stocks.get(row.part, Stock(0, []))
            ordered = [(row.time_h(self._calendar), row.on_order)] if row.on_order else []
            stocks[row.part] = Stock(in_store + row.in_store, deliveries + ordered)
        return stocks

    @cached_property
    def charters(self) -> list[Booking]:
        bookings = (booking_of(self._scenario, row) for row in self._state.charters)
        return [each for each in bookings if each.boats and each.arrival_h < self._calendar.end_h]

    @cached_property
    def _served(self) -> dict[str, Served]:
        return {each.name: each for each in services(self._farm)}

    @cached_property
    def _due_since_last_h(self) -> dict[Target, float]:
        times_h = {}
        for row in self._state.last_services:
            at = self._find(self.services, row.turbine, row.service)
            spec = self._served[at.name].spec
            due_h = row.time_h(self._calendar) + spec.every_days * HOURS_PER_DAY
            times_h[at] = spec.season.next_open_h(due_h, self._calendar) if spec.season else due_h
        return times_h

    def _find(self, directory: Directory, turbine: int | str | None, name: str) -> Target:
        target = directory.find(asset_name(self._farm, turbine), name)
        if target is None:
            raise ValueError(f"the state names {name} on {turbine}, which the farm does not have")
        return target


def _from_start(spec: Service, due_h: float, calendar: Calendar) -> float:
    """The first of a series of due dates that is not in the past."""
    every_h = spec.every_days * HOURS_PER_DAY
    if not spec.season:
        return max(due_h + every_h * max(math.ceil((-due_h - INSTANT_H) / every_h), 0), 0)
    while (due_h := spec.season.next_open_h(due_h, calendar)) < 0:
        due_h += every_h
    return due_h
