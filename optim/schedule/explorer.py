"""What the searches share: a case in the kernel's form, and the best schedules seen so far."""

from collections.abc import Callable
from typing import Any

import numpy as np

from optim.schedule import kernel
from optim.schedule.case import Integers, ScheduleCase
from optim.schedule.fuzzy import gauss_levels
from simcore.calendar import Floats
from simcore.compiling import compiling_notice

MOST_SCHEDULES = 500
SMALL_CASE_CELLS = 150
"""A fuzzy case with no more turbines × periods than this can afford many more credibility levels."""


class Explorer:
    def __init__(self, case: ScheduleCase) -> None:
        self.land = landscape(case)
        first_loss = case.sum_by_start(case.attainment * case.share_of_reserve(case.mean_power))
        self.gentlest: Integers = np.where(case.allowed_starts, first_loss, np.inf).argmin(axis=1)
        """Each turbine's start of least loss, were it the only one."""
        turbines, periods, width = self.land.during.shape
        self._loads, self._saved = (
            kernel.Loads(np.zeros((periods, width)), np.zeros(periods), np.zeros(periods)) for _ in range(2)
        )
        self._touched = np.zeros(periods, np.int64)
        room = MOST_SCHEDULES + 1
        starts = np.zeros((room, turbines), np.int64)
        self._archive = kernel.Archive(
            np.zeros(1, np.int64), np.zeros(room), np.zeros(room), np.arange(room), starts
        )

    def __len__(self) -> int:
        return int(self._archive.size[0])

    def compile(self, say: Callable[[str], None]) -> None:
        with compiling_notice(say):
            first = self.land.options[:, 0].copy()
            self.assess(first[None])
            self.walk(first, np.zeros((0, 3)), np.zeros(0), (1.0, 1.0), 1.0)

    @property
    def points(self) -> Floats:
        """The cost and loss of each archived schedule, by rising cost."""
        return np.column_stack([self._archive.cost[: len(self)], self._archive.loss[: len(self)]])

    def schedules(self, which: int | slice = slice(None)) -> Integers:
        return self._archive.starts[self._archive.slot[: len(self)][which]].copy()

    def assess(self, schedules: Integers) -> Floats:
        """Each row's cost, loss and excess. The feasible are archived if nothing beats them."""
        scores = np.zeros((len(schedules), 3))
        kernel.assess_all(
            self.land, self._loads, self._archive, np.array(schedules, np.int64, order="C"), scores
        )
        return scores

    def walk(
        self,
        starts: Integers,
        draws: Floats,
        allowances: Floats,
        weights: tuple[float, float],
        penalty: float,
    ) -> float:
        scratch = (self._loads, self._saved, self._touched)
        return kernel.walk(self.land, *scratch, self._archive, starts, draws, allowances, *weights, penalty)


def landscape(case: ScheduleCase) -> kernel.Landscape:
    limits = [limit for limit in case.limits if np.isfinite(limit.ceiling).any()] or case.limits[:1]
    units = np.array([limit.unit for limit in limits])
    levels, weights = _levels(case)
    power = np.stack([case.power.quantile(level) for level in levels], axis=-1)
    gross = power[case.is_first_job].sum(axis=0) - case.demand[:, None].quantile(1 - levels)
    power, gross = power * case.has_reserve[:, None], gross * case.has_reserve[:, None]
    squared = case.objective == "squared_reserves"
    pairs, apart = (np.array(each, np.int64).reshape(-1, 2) for each in (case.priorities_ahead, case.apart))
    fields = kernel.Landscape(
        duration=case.duration.astype(np.int64),
        allowed=case.allowed_starts,
        options=np.argsort(~case.allowed_starts, axis=1, kind="stable"),
        option_count=case.allowed_starts.sum(axis=1),
        job_cost=case.job_cost,
        during=np.dstack([*(limit.during / limit.unit for limit in limits), power]),
        first=np.column_stack([limit.first for limit in limits]) / units,
        last=np.column_stack([limit.last for limit in limits]) / units,
        # Half the slack, so that whatever passes here also passes the exact check.
        ceiling=np.column_stack([limit.ceiling + limit.slack / 2 for limit in limits]) / units,
        gross=gross,
        weights=weights / ((case.squared_reserves.sum() or 1) if squared else case.periods),
        exponents=case.attainment.astype(float),
        squared=squared,
        priorities=pairs,
        apart=apart,
        has_priority=np.isin(np.arange(len(case.turbines)), np.vstack([pairs, apart])),
    )
    # One layout for every case, so that the kernels compile once.
    return kernel.Landscape(*map(_in_row_order, fields))


def _in_row_order(value: Any) -> Any:
    return np.array(value, order="C") if np.ndim(value) else value


def _levels(case: ScheduleCase) -> tuple[Floats, Floats]:
    """A quick rule for the expected reliability. The front is scored exactly afterwards."""
    if case.is_crisp:
        return np.array([0.5]), np.ones(1)
    return gauss_levels(16) if case.cost.size <= SMALL_CASE_CELLS else gauss_levels(2, 4)
