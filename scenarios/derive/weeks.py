"""The weeks, durations and room of a weekly schedule, such that its jobs can end on time."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from scenarios.derive.caution import levels
from scenarios.derive.derivation import Derivation, Serviced, day_means
from scenarios.derive.room import people
from scenarios.derive.work import Work
from scenarios.derive.workload import room_by_day
from simcore.calendar import ANY_YEAR, Floats
from simcore.lifetime.hours import hours_in

WEEK_H = 168
MOST_DEFAULT_WEEKS = 52
SPARE_ROOM = 1.1
"""With less room than this for each hour of work, a schedule has nothing to choose."""
_ROUNDING = 1e-9
Flags = NDArray[np.bool_]


class Layout(NamedTuple):
    durations: dict[Serviced, int]
    is_open: Flags
    room: Floats
    """Person-hours by week."""
    starts: dict[str, int]
    """By turbine: a schedule in which each job takes the first weeks with room. It lacks those with none."""
    urgent: Mapping[str, int] = {}
    """The turbines that would stand before any week is open, and how long their jobs take from week 1."""
    repeats: tuple[tuple[str, int], ...] = ()
    """The turbine and start of each further service that falls due, as far as there is room."""


class Weeks:
    def __init__(self, farm: Derivation) -> None:
        self._farm = farm
        self.work = {service: Work(farm, service.spec) for service in dict.fromkeys(farm.services.values())}
        interval_weeks = int(min(service.spec.every_days for service in self.work) // 7)
        start_h = farm.start_h("schedule", "01-01")
        self.count = farm.setting("schedule", "weeks", min(max(interval_weeks, 1), MOST_DEFAULT_WEEKS))
        self.edges_h = start_h + WEEK_H * np.arange(self.count + 1.0)
        least_share = farm.setting("schedule", "min_workable_share")
        self._share = farm.setting("schedule", "resource_share")
        self.workable = np.all([self._allows(service, least_share) for service in self.work], axis=0)
        if not self.workable.any():
            cause = f"the weather and the seasons close all {self.count} weeks"
            raise farm.error("plan.schedule", cause, "Change start or weeks, or lower min_workable_share")
        self._by_year = {
            each: farm.sums_by_year(work.hours_by_year, self.edges_h) for each, work in self.work.items()
        }
        self._least = {service: self._least_weeks(service) for service in self.work}
        self.repeats = [
            (turbine, int((due_h - start_h) // WEEK_H))
            for turbine, due in farm.due.items()
            for due_h in due.dates_h(start_h, self.edges_h[-1], farm.scenario.calendar)[1:]
        ]
        """The turbine and week of each date but its first."""

    def sums(self, daily: Floats) -> Floats:
        return self._farm.sums(daily, self.edges_h)

    def usual_h(self, service: Serviced) -> float:
        """A team's hands-on hours in a mean workable week."""
        return float(self.sums(self.work[service].hours)[self.workable].mean())

    def person_h(self, turbine: str, again: bool = False) -> float:
        """What is left of a turbine's service, or the whole of a further one."""
        due = self._farm.due[turbine]
        return people(due.service) * max(due.service.expected_work_h - due.worked_h * (not again), 0)

    def duration(self, layout: Layout, turbine: str, again: bool = False) -> int:
        usual = layout.durations[self._farm.services[turbine]]
        return usual if again else layout.urgent.get(turbine, usual)

    def room(self, level: float | None) -> Floats:
        return self._share * self.sums(room_by_day(self._farm, level))

    def layout(self) -> Layout:
        """The shortest jobs that all fit, in the most cautious room that has any. Or else the fullest."""
        tried = []
        for spare, layout in self._layouts():
            tight = self._pack(layout, spare)
            fits = len(tight.starts) == len(self._farm.due)
            layout = self._pack(layout)
            if fits and len(tight.repeats) == len(layout.repeats) == len(self.repeats):
                return layout
            tried.append((len(layout.starts), fits, layout))
        return max(tried, key=lambda each: each[:2])[2]

    def _layouts(self) -> Iterator[tuple[float, Layout]]:
        caution, most = self._farm.caution, max(self._least.values())
        lengths = sorted({*range(most, min(most + 8, self.count + 1)), *range(most, self.count // 2, 4)})
        for level in levels(self._farm.plan.confidence):
            room = caution.room_share * self.room(level)
            for weeks in lengths:
                durations = {each: math.ceil(weeks * least / most) for each, least in self._least.items()}
                is_open = np.all([self._in_time(*pair, level or 0.5) for pair in durations.items()], axis=0)
                is_open[max(self.count - min(weeks, self.count // 10) - caution.buffer, 0) :] = False
                longer = {each: duration + caution.extra_weeks for each, duration in durations.items()}
                yield SPARE_ROOM, self._with_urgent(Layout(longer, is_open, room, {}))
        for weeks in lengths:  # with no margin at all
            durations = {each: math.ceil(weeks * least / most) for each, least in self._least.items()}
            yield 1, self._with_urgent(Layout(durations, self.workable, self.room(None), {}))

    def _with_urgent(self, layout: Layout) -> Layout:
        """A turbine that stands cannot wait for good weather. The first weeks open for such jobs alone."""
        farm, first_open = self._farm, int(layout.is_open.argmax())
        urgent = [name for name, due in farm.due.items() if due.stands_from_h < self.edges_h[first_open]]
        if not (urgent and first_open and farm.is_as_of_today):
            return layout
        person_h, confidence = sum(map(self.person_h, urgent)), farm.plan.confidence
        enough = np.cumsum(layout.room) >= person_h
        for name in urgent:
            hours = np.cumsum(self._by_year[farm.services[name]], axis=1)
            left_h = self.person_h(name) / people(farm.due[name].service)
            enough &= np.mean(hours >= left_h - _ROUNDING, axis=0) >= confidence
        if not enough.any():
            return layout
        weeks = min(int(enough.argmax()) + 1 + farm.caution.extra_weeks, self.count)
        is_open, room = layout.is_open.copy(), layout.room.copy()
        room[:weeks], is_open[:weeks] = np.maximum(room * is_open, person_h / weeks)[:weeks], True
        return layout._replace(is_open=is_open, room=room, urgent=dict.fromkeys(urgent, weeks))

    def _in_time(self, service: Serviced, weeks: int, level: float) -> Flags:
        """The weeks of the jobs that a team would finish in a share `level` of years."""
        hours = sliding_window_view(self._by_year[service], weeks, axis=1).sum(axis=2)
        may_start = np.mean(hours >= service.spec.expected_work_h - _ROUNDING, axis=0) >= level
        covered = np.convolve(may_start, np.ones(weeks + self._farm.caution.extra_weeks))[: self.count]
        return (covered > 0) & self.workable

    def _pack(self, layout: Layout, spare: float = 1) -> Layout:
        """Work that is under way goes first. A further service goes as near to its date as there is room."""
        due, left = self._farm.due, np.where(layout.is_open, layout.room / spare, -1)
        starts, repeats = {}, []
        free_from: dict[str, int] = {}

        def free_starts(turbine: str, again: bool = False) -> NDArray[np.intp]:
            weeks = self.duration(layout, turbine, again)
            has_room = left >= self.person_h(turbine, again) / weeks - _ROUNDING
            has_room[: free_from.get(turbine, 0)] = False
            return np.flatnonzero(np.convolve(has_room, np.ones(weeks))[weeks - 1 :] == weeks)

        def take(turbine: str, start: int, again: bool = False) -> int:
            weeks = self.duration(layout, turbine, again)
            left[start : start + weeks] -= self.person_h(turbine, again) / weeks
            free_from[turbine] = start + weeks
            return start

        for turbine in sorted(due, key=lambda name: (name not in layout.urgent, not due[name].worked_h)):
            if turbine in layout.urgent:
                starts[turbine] = take(turbine, 0)
            elif len(fits := free_starts(turbine)):
                starts[turbine] = take(turbine, int(fits[0]))
        for turbine, week in sorted(self.repeats, key=lambda each: each[1]):
            if turbine in starts and len(fits := free_starts(turbine, True)):
                repeats.append((turbine, take(turbine, int(fits[np.abs(fits - week).argmin()]), True)))
        return layout._replace(starts=starts, repeats=tuple(repeats))

    def _least_weeks(self, service: Serviced) -> int:
        """In the mean weather of the best week."""
        best_h = self.sums(self.work[service].hours)[self.workable].max()
        weeks = max(1, math.ceil(service.spec.expected_work_h / best_h - _ROUNDING))
        if weeks > self.count:
            cause = f"the service {service.task} takes {weeks} weeks, and the horizon has {self.count}"
            raise self._farm.error("plan.schedule.weeks", cause, "Give more weeks")
        return weeks

    def _allows(self, service: Serviced, least_share: float) -> Flags:
        work, season = self.work[service], service.spec.season
        hours = self.sums(work.hours)
        allowed = (hours > 0) & (hours >= least_share * 7 * work.calm_hours.max() - _ROUNDING)
        if season:
            allowed &= self.sums(day_means(hours_in(season, ANY_YEAR))) == WEEK_H
        return allowed
