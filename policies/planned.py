"""Follow a weekly schedule, an hourly job list or a charter calendar."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from policies.corrective import Corrective
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, MONTH_EDGES_H
from simcore.inputs.base import Input, NonNegative, Positive
from simcore.policy import FarmView, Job, Policy
from simcore.policy.rule import Rule
from simcore.scenario import MAX_YEARS

HOURS_PER_WEEK = 7 * HOURS_PER_DAY
_LAST = -1e9
Month = Annotated[int, Field(ge=1, le=12 * MAX_YEARS)]


def month_start_h(month: int) -> float:
    """Of a month that is counted from 1 over the lifetime."""
    years, months = divmod(month - 1, 12)
    return years * HOURS_PER_YEAR + float(MONTH_EDGES_H[months])


class PlannedJob(Input):
    """One service of one turbine. Give one of `week`, `month` and `start_h`."""

    turbine: Annotated[int, Field(ge=1)]
    """Its number, from 1, in the order of the layout."""
    service: str
    """The service's name."""
    week: Annotated[int, Field(ge=1, le=52 * MAX_YEARS)] | None = None
    """The job is ordered as this week begins. Week 1 begins on 1 January of the first year."""
    month: Month | None = None
    """The job is ordered as this month begins. Month 13 is the second January."""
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

    @property
    def order_h(self) -> float:
        if self.week:
            return (self.week - 1) * HOURS_PER_WEEK
        return month_start_h(self.month) if self.month else self.start_h or 0


class PlannedCharter(Input):
    """One charter, with its own mobilisation."""

    month: Month
    """The vessels arrive as this month begins. Month 13 is the second January."""
    days: Annotated[float, Field(ge=0.25)] | None = None
    """Its length. By default the whole month."""
    count: Annotated[int, Field(ge=1)] | None = None
    """How many vessels. By default all of the type."""

    @property
    def start_h(self) -> float:
        return month_start_h(self.month)

    @property
    def length_days(self) -> float:
        return self.days or (month_start_h(self.month + 1) - self.start_h) / HOURS_PER_DAY


class Planned(Corrective):
    """Services and charters by a plan, which covers whole years and repeats until the lifetime ends.

    A job is never begun early, and waits for weather, a team and a vessel like any other. Everything that
    the plan leaves open is decided as in `corrective`.
    """

    name: ClassVar[str] = "planned"

    jobs: tuple[PlannedJob, ...] = ()
    """The services to do. A turbine gets a service that is named for it here only when the plan says."""
    charters: dict[str, tuple[PlannedCharter, ...]] = {}
    """The charters of each vessel type. A type that is named here is never called at other times."""

    def start(self, farm: FarmView) -> None:
        self._taken_over = self.taken_over()
        jobs = sorted(self.jobs, key=lambda job: job.order_h)
        for offset_h in self.repeats_h(farm):
            together: dict[float, list[PlannedJob]] = {}
            for job in jobs:
                together.setdefault(offset_h + job.order_h, []).append(job)
            for time_h, due in together.items():
                farm.at(time_h, partial(self._order, iter(due), farm))

    def book_charters(self, farm: FarmView) -> None:
        super().book_charters(farm)
        self.book_the_plan(farm)

    def on_service_due(self, job: Job, farm: FarmView) -> None:
        if (job.turbine, job.task) not in self._taken_over:
            farm.order(job)

    def wants_charter(self, vessel: str, farm: FarmView) -> bool:
        return vessel not in self.charters and super().wants_charter(vessel, farm)

    def taken_over(self) -> frozenset[tuple[int | None, str]]:
        """Each turbine, from 0, and service whose calendar is set aside."""
        return frozenset((job.turbine - 1, job.service) for job in self.jobs)

    def repeats_h(self, farm: FarmView) -> range:
        """When each round of the plan begins."""
        times_h = [job.order_h for job in self.jobs]
        times_h += [charter.start_h for charters in self.charters.values() for charter in charters]
        years = math.floor(max(times_h, default=0) / HOURS_PER_YEAR) + 1
        return range(0, int(farm.end_h), years * HOURS_PER_YEAR)

    def book_the_plan(self, farm: FarmView) -> None:
        for vessel, charters in self.charters.items():
            terms = farm.vessels[vessel].charter
            notice_h = terms.mobilisation_days * HOURS_PER_DAY if terms else 0
            for offset_h in self.repeats_h(farm):
                for charter in charters:
                    if (arrival_h := offset_h + charter.start_h) < farm.end_h:
                        call = partial(farm.charter, vessel, charter.count, arrival_h, charter.length_days)
                        farm.at(arrival_h - notice_h, call)

    def _order(self, due: Iterator[PlannedJob], farm: FarmView) -> None:
        for job in due:
            farm.order_visit(job.turbine - 1, job.service, job.vessel, job.work_h)
            if job.vessel:  # its vessel leaves before the next job is ordered, so they share no trip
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

    def start(self, farm: FarmView) -> None:
        super().start(farm)
        self.own.start(farm)

    def book_charters(self, farm: FarmView) -> None:
        self.own.book_charters(farm)
        self.book_the_plan(farm)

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
        if priority is None and not self.may_hold_jobs and (job.turbine, job.task) in self._taken_over:
            return _LAST
        return priority

    def priorities_drift(self) -> bool:
        return self.own.priorities_drift()

    def wants_charter(self, vessel: str, farm: FarmView) -> bool:
        return vessel not in self.charters and self.own.wants_charter(vessel, farm)

    def taken_over(self) -> frozenset[tuple[int | None, str]]:
        return super().taken_over() | self.services

    def repeats_h(self, farm: FarmView) -> range:
        return range(1)
