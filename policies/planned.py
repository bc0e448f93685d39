"""Follow a weekly schedule, an hourly job list or a charter calendar."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from policies.corrective import Corrective
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Calendar
from simcore.inputs.base import Input, NonNegative, Positive
from simcore.policy import FarmView, Job, Policy
from simcore.policy.rule import Rule
from simcore.scenario import MAX_YEARS

HOURS_PER_WEEK = 7 * HOURS_PER_DAY
_LAST = -1e9
_RIGHT_OF_WAY_H = 12
"""Before and after a job's time, for which late jobs keep off its turbine."""
Month = Annotated[int, Field(ge=1, le=12 * MAX_YEARS)]


class PlannedJob(Input):
    """One service of one turbine. Give one of `week`, `month` and `start_h`."""

    turbine: Annotated[int, Field(ge=1)]
    """Its number, from 1, in the order of the layout."""
    service: str
    """The service's name."""
    week: Annotated[int, Field(ge=1, le=52 * MAX_YEARS)] | None = None
    """The job is ordered as this week begins. Week 1 begins with the run."""
    month: Month | None = None
    """The job is ordered as this month begins. Month 1 is the run's first."""
    start_h: Annotated[NonNegative, Field(lt=HOURS_PER_YEAR * MAX_YEARS)] | None = None
    """The job is ordered, and its vessel may set out, so many hours after the lifetime begins."""
    vessel: str | None = None
    """The one vessel type that may do it. It then has a trip of its own if a vessel is free."""
    work_h: Positive | None = None
    """Hands-on hours, if the job is only a part of the service. It uses that share of the parts."""

    @model_validator(mode="after")
    def _has_one_time(self) -> Self:
        if [self.week, self.month, self.start_h].count(None) != 2:
            raise ValueError("give one of week, month and start_h")
        return self

    def order_h(self, calendar: Calendar, years_on: int = 0) -> float:
        if self.month:
            return calendar.month_start_h(12 * years_on + self.month - 1)
        into_h = (self.week - 1) * HOURS_PER_WEEK if self.week else self.start_h or 0
        return calendar.month_start_h(12 * years_on) + into_h


class PlannedCharter(Input):
    """One charter, with its own mobilisation."""

    month: Month
    """The vessels arrive as this month begins. Month 1 is the run's first."""
    after_days: Annotated[NonNegative, Field(le=31)] = 0
    """Or so many days into it."""
    days: Annotated[float, Field(ge=0.25)] | None = None
    """Its length. By default to the end of the month."""
    count: Annotated[int, Field(ge=1)] | None = None
    """How many vessels. By default all of the type."""

    def start_h(self, calendar: Calendar, years_on: int = 0) -> float:
        return calendar.month_start_h(12 * years_on + self.month - 1) + HOURS_PER_DAY * self.after_days

    def length_days(self, calendar: Calendar, years_on: int = 0) -> float:
        left_h = calendar.month_start_h(12 * years_on + self.month) - self.start_h(calendar, years_on)
        return self.days or max(left_h / HOURS_PER_DAY, 0.25)


class Planned(Corrective):
    """Services and charters by a plan, which covers whole years and repeats until the lifetime ends.

    A job is never begun early, and waits for weather, a team and a vessel like any other. Everything that
    the plan leaves open is decided as in `corrective`. A late job that names its vessel stands back for the
    next such job on its turbine, so that one bad day does not make them all late.
    """

    name: ClassVar[str] = "planned"

    jobs: tuple[PlannedJob, ...] = ()
    """The services to do. A turbine gets a service that is named for it here only when the plan says."""
    charters: dict[str, tuple[PlannedCharter, ...]] = {}
    """The charters of each vessel type. A type that is named here is never called at other times."""

    def start(self, farm: FarmView) -> None:
        self._taken_over = self._set_aside()
        self._visits: dict[int, list[Job]] = defaultdict(list)
        self._held_until_h: dict[Job, float] = {}
        jobs = sorted(self.jobs, key=lambda job: job.order_h(farm.calendar))
        for years_on in self._repeats(farm):
            together: dict[float, list[PlannedJob]] = {}
            for job in jobs:
                together.setdefault(job.order_h(farm.calendar, years_on), []).append(job)
            for time_h, due in together.items():
                farm.at(time_h, partial(self._order, iter(due), farm))
            free_h: dict[int, float] = {}
            for job in (job for job in jobs if job.vessel):
                time_h, turbine = job.order_h(farm.calendar, years_on), job.turbine - 1
                if (from_h := max(time_h - _RIGHT_OF_WAY_H, free_h.get(turbine, time_h))) < time_h:
                    farm.at(from_h, partial(self._stand_back, turbine, time_h + _RIGHT_OF_WAY_H, farm))
                free_h[turbine] = time_h + (job.work_h or _RIGHT_OF_WAY_H)

    def priority(self, job: Job, farm: FarmView) -> float | None:
        return None if self._stands_back(job, farm) else super().priority(job, farm)

    def priorities_drift(self) -> bool:
        return self.service_overdue_days is not None or type(self).priority is not Planned.priority

    def book_charters(self, farm: FarmView) -> None:
        super().book_charters(farm)
        self._book_the_plan(farm)

    def on_service_due(self, job: Job, farm: FarmView) -> None:
        if (job.turbine, job.task) not in self._taken_over:
            farm.order(job)

    def wants_charter(self, vessel: str, farm: FarmView) -> bool:
        return vessel not in self.charters and super().wants_charter(vessel, farm)

    def _set_aside(self) -> frozenset[tuple[int | None, str]]:
        """Each turbine, from 0, and service whose calendar is set aside."""
        return frozenset((job.turbine - 1, job.service) for job in self.jobs)

    def _repeats(self, farm: FarmView) -> range:
        """After how many years each round of the plan begins."""
        calendar = farm.calendar
        times_h = [job.order_h(calendar) for job in self.jobs]
        times_h += [charter.start_h(calendar) for charters in self.charters.values() for charter in charters]
        return range(0, calendar.years, bisect_right(calendar.year_edges_h, max(times_h, default=0)))

    def _book_the_plan(self, farm: FarmView) -> None:
        for vessel, charters in self.charters.items():
            terms = farm.vessels[vessel].charter
            notice_h = terms.mobilisation_days * HOURS_PER_DAY if terms else 0
            for years_on in self._repeats(farm):
                for charter in charters:
                    if (arrival_h := charter.start_h(farm.calendar, years_on)) < farm.end_h:
                        days = charter.length_days(farm.calendar, years_on)
                        farm.at(
                            arrival_h - notice_h,
                            partial(farm.charter, vessel, charter.count, arrival_h, days),
                        )

    def _stand_back(self, turbine: int, until_h: float, farm: FarmView) -> None:
        late = self._visits[turbine] = [
            job for job in farm.open_jobs(turbine) if job in self._visits[turbine]
        ]
        if late:
            self._held_until_h |= dict.fromkeys(late, until_h)
            farm.reprioritise(turbine)
            farm.at(until_h, partial(farm.reprioritise, turbine))

    def _stands_back(self, job: Job, farm: FarmView) -> bool:
        return farm.now_h < self._held_until_h.get(job, 0)

    def _order(self, due: Iterator[PlannedJob], farm: FarmView) -> None:
        for job in due:
            visit = farm.order_visit(job.turbine - 1, job.service, job.vessel, job.work_h)
            if job.vessel:  # its vessel leaves before the next job is ordered, so they share no trip
                self._visits[job.turbine - 1].append(visit)
                farm.at(farm.now_h, partial(self._order, due, farm))
                return


class PlannedOver(Planned):
    """A plan that is followed once, with another policy for all that it leaves open."""

    name: ClassVar[str] = "planned"

    own: Policy
    services: frozenset[tuple[int, str]] = frozenset()
    """Turbines, from 0, and services that the plan stands in for even where it has no job."""
    may_hold_jobs: bool = False
    """Whether the other policy may hold the plan's jobs back."""
    held_days: frozenset[int] = frozenset()
    """The days of the run, from 0, on which they are held back in any case."""

    def start(self, farm: FarmView) -> None:
        super().start(farm)
        self.own.start(farm)

    def book_charters(self, farm: FarmView) -> None:
        self.own.book_charters(farm)
        self._book_the_plan(farm)

    def on_failure(self, job: Job, farm: FarmView) -> None:
        self.own.on_failure(job, farm)

    def on_alarm(self, job: Job, farm: FarmView) -> None:
        self.own.on_alarm(job, farm)

    def on_service_due(self, job: Job, farm: FarmView) -> None:
        if (job.turbine, job.task) not in self._taken_over:
            self.own.on_service_due(job, farm)

    def on_inspection(self, farm: FarmView) -> None:
        self.own.on_inspection(farm)

    def threshold_rule(self) -> Rule | None:
        """A shock's harm may go by the thresholds, and must be the same with the plan as without."""
        return self.own.threshold_rule()

    def on_done(self, job: Job, farm: FarmView) -> None:
        self.own.on_done(job, farm)

    def priority(self, job: Job, farm: FarmView) -> float | None:
        priority = self.own.priority(job, farm)
        if job.kind != "service" or (job.turbine, job.task) not in self._taken_over:
            return priority
        if farm.now_h // HOURS_PER_DAY in self.held_days or self._stands_back(job, farm):
            return None
        return _LAST if priority is None and not self.may_hold_jobs else priority

    def priorities_drift(self) -> bool:
        return bool(self.held_days) or self.own.priorities_drift()

    def wants_charter(self, vessel: str, farm: FarmView) -> bool:
        return vessel not in self.charters and self.own.wants_charter(vessel, farm)

    def _set_aside(self) -> frozenset[tuple[int | None, str]]:
        return super()._set_aside() | self.services

    def _repeats(self, farm: FarmView) -> range:
        return range(1)
