"""The exact objectives of schedules, and the constraints that they break."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from optim.schedule.case import Flags, Integers, Limit, ScheduleCase
from optim.schedule.reliability import period_reliability
from simcore.calendar import Floats


class Scores(NamedTuple):
    """One value a schedule."""

    cost: Floats
    reliability: Floats
    squared_reserves: Floats

    def loss(self, case: ScheduleCase) -> Floats:
        """The case's second objective, as something to minimise."""
        return 1 - self.reliability if case.objective == "reliability" else self.squared_reserves


def score(case: ScheduleCase, stopped: Flags) -> Scores:
    """Eqs. 11, 7 and 29 of Zhong et al. 2018. `stopped` is by schedule, turbine and period."""
    down = case.standing(stopped)
    periods = [period_reliability(case, period, down[:, :, period]) for period in range(case.periods)]
    net = case.gross_reserve - np.einsum("sit,it->st", down, case.mean_power)
    squares = (net**2 * case.has_reserve).sum(axis=1) / (case.squared_reserves.sum() or 1)
    return Scores(np.einsum("sit,it->s", stopped, case.cost), np.mean(periods, axis=0), squares)


def stopped_by(case: ScheduleCase, starts: Integers) -> Flags:
    period = np.arange(case.periods)
    stopped = (starts[..., None] <= period) & (period < (starts + case.duration)[..., None])
    for job, worked in case.paused.items():
        stopped[..., job, :] = np.isin(period, worked)
    return stopped


class Spell(NamedTuple):
    """Unbroken work on a turbine."""

    turbine: int
    first: int
    last: int


def spells_of(case: ScheduleCase, job: int, start: int) -> list[Spell]:
    if job not in case.paused:
        return [Spell(job, start, start + int(case.duration[job]) - 1)]
    runs = groupby(enumerate(case.paused[job]), lambda at: at[1] - at[0])
    return [Spell(job, periods[0], periods[-1]) for periods in ([at[1] for at in run] for _, run in runs)]


class Violation(NamedTuple):
    family: str
    turbine: int | None
    period: int | None
    detail: str


@dataclass(frozen=True, eq=False)
class Schedule:
    """Any spells of work, so that a user's own schedule can break any constraint."""

    case: ScheduleCase
    spells: Sequence[Spell]

    @classmethod
    def of_starts(cls, case: ScheduleCase, starts: Integers) -> "Schedule":
        return cls(case, [spell for pair in enumerate(starts.tolist()) for spell in spells_of(case, *pair)])

    @cached_property
    def stopped(self) -> Flags:
        stopped = np.zeros(self.case.cost.shape, bool)
        for turbine, first, last in self.spells:
            stopped[turbine, first : last + 1] = True
        return stopped

    def use(self, limit: Limit) -> Floats:
        used = (limit.during * self.stopped).sum(axis=0)
        for turbine, first, last in self.spells:
            used[first] += limit.first[turbine]
            if last < len(used):
                used[last] += limit.last[turbine]
        return used

    def violations(self) -> list[Violation]:
        own = (found for turbine in range(len(self.case.turbines)) for found in self._of_turbine(turbine))
        return [*own, *self._of_priorities(), *self._of_shared_turbines(), *self._of_limits()]

    def _of_turbine(self, turbine: int) -> Iterator[Violation]:
        case, worked = self.case, np.flatnonzero(self.stopped[turbine]).tolist()
        if not worked:
            yield Violation("necessity", turbine, None, "it is never maintained")
            return
        first, last, needed = worked[0], worked[-1], case.duration[turbine]
        if last - first + 1 > len(worked) and tuple(worked) != case.paused.get(turbine):
            yield Violation("continuity", turbine, None, "its work stops and starts again")
        if len(worked) != needed:
            detail = f"it needs {needed} periods of work within the horizon, and has {len(worked)}"
            yield Violation("duration", turbine, None, detail)
        if case.fixed.get(turbine, first) != first:
            yield Violation(
                "fixed", turbine, first, f"its start is fixed at period {case.fixed[turbine] + 1}"
            )
        elif turbine not in case.fixed and first < case.now:
            yield Violation("fixed", turbine, first, f"no new work starts before period {case.now + 1}")
        if last > case.deadlines_ahead.get(turbine, last):
            yield Violation("deadline", turbine, last, f"it must end by period {case.deadlines[turbine] + 1}")
        for period in sorted(set(worked) & set(case.closed_ahead)):
            yield Violation("weather", turbine, period, "no work is allowed in this period")

    def _of_priorities(self) -> Iterator[Violation]:
        for before, after in self.case.priorities_ahead:
            earlier, later = np.flatnonzero(self.stopped[before]), np.flatnonzero(self.stopped[after])
            if len(later) and not (len(earlier) and earlier[-1] < later[0]):
                detail = f"it starts before turbine {self.case.turbines[before]} is finished"
                yield Violation("priority", after, int(later[0]), detail)

    def _of_shared_turbines(self) -> Iterator[Violation]:
        for one, other in self.case.apart:
            for period in np.flatnonzero(self.stopped[one] & self.stopped[other])[:1].tolist():
                yield Violation(
                    "overlap", other, period, f"its turbine is busy with {self.case.turbines[one]}"
                )

    def _of_limits(self) -> Iterator[Violation]:
        for limit in self.case.limits:
            used = self.use(limit)
            for period in np.flatnonzero(used > limit.ceiling + limit.slack).tolist():
                amount, ceiling = f"{used[period]:.10g}", f"{limit.ceiling[period]:.10g}"
                detail = f"it takes {amount}, and the limit is {ceiling}"
                if limit.name == "supply":
                    detail = f"power falls short of demand by {used[period] - limit.ceiling[period]:.6g}"
                yield Violation(limit.name, None, period, detail)
