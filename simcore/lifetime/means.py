"""Which vessels could do a task at all, and when, going by seats, crews, shifts and seasons alone."""

import math
from functools import cached_property, partial

import numpy as np

from simcore.calendar import HOURS_PER_DAY, INSTANT_H
from simcore.inputs.logistics import Vessel
from simcore.inputs.tasks import Task
from simcore.lifetime.hours import allowed_hours, hours_in, pauses
from simcore.lifetime.kept import Kept
from simcore.lifetime.watches import Counts, watches
from simcore.lifetime.windows import NO_SPANS, Spans
from simcore.scenario import Scenario

LONGEST_HOLD_H = 2 * HOURS_PER_DAY
"""A work vessel gives up a job from which its season, or the lack of a crew, keeps it for longer."""
_NO_BEARING_ON_WINDOWS = (
    "count",
    "day_rate",
    "day_rate_by_month",
    "charter",
    "seats",
    "max_teams",
    "second_job",
)
_KEPT_HOURS = Kept(20_000_000)


class Hours:
    """When one vessel type may work, whatever the weather."""

    def __init__(self, scenario: Scenario, spec: Vessel, trips_end_with_watch: bool) -> None:
        site, calendar, shift = scenario.site, scenario.calendar, scenario.technicians.shift
        shifts = allowed_hours(spec, shift, site, calendar)
        self.shifts = shifts.joined() if trips_end_with_watch else shifts
        self.closed, self.slow = (
            Spans.where(hours_in(season, calendar)) if season else NO_SPANS
            for season in (spec.closed_season, spec.speed_limit)
        )
        self.pauses = list(pauses(spec, shift, site, calendar)) if spec.kind == "service" else []
        self.shift_h_by_month = self.shifts.hours_between(calendar.month_edges_h)
        self.nbytes = 2 * self.shifts.starts.nbytes + 200 * (len(self.pauses) + 10)


class Means:
    """What a scenario has to do its jobs with. Nothing in it depends on the replication."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._port_km = scenario, scenario.site.port_distance_km
        self.has_crews = bool(scenario.technicians.crews)
        self.watches = watches(scenario.technicians, scenario.calendar)
        self._trips_end_with_watch = self.has_crews and not any(
            watch.is_round_the_clock for watch in self.watches
        )
        self._hours: dict[str, Hours] = {}
        self._starts: dict[tuple[str, int, float, float], Spans] = {}

    def hours_key(self, vessel: str) -> str:
        """Equal for vessels that have the same hours and meet the same windows."""
        scenario, spec = self._scenario, self._scenario.vessels[vessel]
        keys = [value for key, value in spec if key not in _NO_BEARING_ON_WINDOWS]
        place = scenario.site.port_distance_km, scenario.site.latitude_deg, scenario.calendar
        return repr((keys, spec.behaviour, scenario.technicians.shift, self._trips_end_with_watch, place))

    def hours(self, vessel: str) -> Hours:
        if vessel not in self._hours:
            make = partial(Hours, self._scenario, self._scenario.vessels[vessel], self._trips_end_with_watch)
            self._hours[vessel] = _KEPT_HOURS.get(self.hours_key(vessel), make)
        return self._hours[vessel]

    def able(self, task: Task) -> list[str]:
        """The task's vessel types that could ever do it, the preferred first."""
        return [name for name in task.vessels if self._is_able(name, task)]

    def plans_trips(self, vessel: str) -> bool:
        """Whether it matters to a transfer vessel which jobs it takes, and in what order."""
        farm = self._scenario.farm
        own = [task for task in farm.tasks_by_key().values() if vessel in task.vessels]
        has_layout = any(place.position_km for place in farm.turbine_places())
        return has_layout or any(task.unbroken_window or task.limits for task in own)

    def needs_h(self, vessel: str, task: Task, slowed: bool = False) -> float:
        """The shortest window in which the vessel would set out for the task."""
        spec = self._scenario.vessels[vessel]
        limit_kn = spec.speed_limit.speed_kn if slowed and spec.speed_limit else math.inf
        least_h = spec.least_window_h(self._port_km, limit_kn)
        if spec.tow or not task.unbroken_window:
            return least_h
        return max(least_h, spec.overhead_h(self._port_km, limit_kn) + task.longest_work_h)

    def starts(self, vessel: str, task: Task) -> Spans:
        """When it could set out for the task, with a team, and with `needs_h` at its speed then."""
        team = 0 if self._scenario.vessels[vessel].tow else task.technicians
        fast_h, slow_h = self.needs_h(vessel, task), self.needs_h(vessel, task, slowed=True)
        if (key := (vessel, team, fast_h, slow_h)) not in self._starts:
            hours = self.hours(vessel)
            stretches = [hours.shifts & staffed for staffed in self.staffed(vessel, team)]
            starts = [_starts_in(spans, slow_h) for spans in stretches]
            if fast_h < slow_h:
                unlimited = Spans(np.append(0, hours.slow.ends), np.append(hours.slow.starts, math.inf))
                starts += [_starts_in(spans, fast_h) & unlimited.at_least(INSTANT_H) for spans in stretches]
            self._starts[key] = Spans.covering(
                np.concatenate([spans.starts for spans in starts]),
                np.concatenate([spans.ends for spans in starts]),
            )
        return self._starts[key]

    def staffed(self, vessel: str | None, team: int) -> list[Spans]:
        """For each watch, when it has such a team for a vessel type, or with None ashore."""
        reach = self._within_reach.get(vessel, self._within_reach[None])
        if team and self.has_crews:
            return [watch.shifts(sizes >= team) for watch, sizes in zip(self.watches, reach, strict=True)]
        always = Spans(np.zeros(1), np.full(1, float(self._scenario.calendar.end_h)))
        return [always if reach[0][0] >= team else NO_SPANS]

    @cached_property
    def lived_on(self) -> list[str]:
        """The service vessels that take technicians aboard: those that some task could call for."""
        tasks = [task for task in self._scenario.farm.tasks_by_key().values() if task.can_occur]
        return [
            name
            for name, spec in self._scenario.vessels.items()
            if spec.kind == "service"
            and any(name in task.vessels and task.technicians <= (spec.seats or 0) for task in tasks)
        ]

    @cached_property
    def _within_reach(self) -> dict[str | None, list[Counts]]:
        """By watch and day, those who live on each service vessel, and with None those who stay ashore."""
        ashore, vessels = [watch.sizes for watch in self.watches], self._scenario.vessels
        reach: dict[str | None, list[Counts]] = {}
        for name in sorted(self.lived_on, key=lambda name: vessels[name].charter is not None):
            berths, reach[name] = np.array(vessels[name].count * (vessels[name].seats or 0)), []
            for sizes in ashore:
                reach[name].append(np.minimum(sizes, berths))
                berths = berths - reach[name][-1]
            if not vessels[name].charter:
                ashore = [sizes - aboard for sizes, aboard in zip(ashore, reach[name], strict=True)]
        return reach | {None: ashore}

    def _is_able(self, name: str, task: Task) -> bool:
        scenario, spec = self._scenario, self._scenario.vessels[name]
        if not spec.count:
            return False
        if spec.tow:
            quay = Spans.daily(scenario.port.shift or scenario.technicians.shift, scenario.calendar.end_h)
            if not any((quay & staffed).longest_h for staffed in self.staffed(None, task.technicians)):
                return False
        elif task.technicians > (spec.seats or math.inf):
            return False
        return len(self.starts(name, task).starts) > 0


def _starts_in(stretches: Spans, needs_h: float) -> Spans:
    long = stretches.at_least(needs_h)
    return Spans(long.starts, np.maximum(long.ends - needs_h, long.starts))


def hire_h(spec: Vessel) -> float:
    """How long a vessel that is called can be counted on for a job that it begins on arrival."""
    terms = spec.charter
    if terms is None or spec.tow or (terms.finish_job and spec.behaviour == "work"):
        return math.inf
    return terms.duration_days * HOURS_PER_DAY + INSTANT_H
