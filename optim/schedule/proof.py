"""The front by mixed-integer programs, each for the least loss under a cap on cost, with their bounds."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
import pyomo.environ as pyo

from optim.milp import Outcome, Solver, Status
from optim.pareto import hypervolume, non_dominated
from optim.schedule.case import Integers, ScheduleCase
from optim.schedule.losses import loss_block, most_share
from optim.schedule.model import STRICT, chosen_starts, constraint_model, while_stopped
from optim.schedule.scoring import score, stopped_by
from simcore.calendar import Floats

EQUAL_LOSS = 1e-7
EQUAL_COST = 1e-6
"""As a share of the widest range of one job's cost."""
LOSS_SCALE = 1e3
"""Keeps `EQUAL_LOSS` well above the solver's own tolerances."""
RIVALS = 20
"""The pieces are made exact for this many schedules near an extreme, which saves solving again."""


class Found(NamedTuple):
    cost: float
    loss: float
    starts: Integers


@dataclass
class _Step:
    """What was tried between a schedule of the front and the next dearer one."""

    visits: int = 0
    answers: list[Integers] = field(default_factory=list)
    is_exhausted: bool = False


class Proof:
    def __init__(self, case: ScheduleCase, solver: Solver, known: Integers) -> None:
        """`known` holds one feasible schedule or more."""
        self.case, self.solver, self.solves = case, replace(solver, gap=0.0, options=STRICT), 0
        self.front: list[Found] = []
        self._admit(known)
        self._least_loss_under = {math.inf: 0.0}
        self._steps: dict[tuple[float, float, float], _Step] = defaultdict(_Step)
        costs = np.ma.array(case.job_cost, mask=~case.allowed_starts)
        cheapest = costs.min(axis=1).filled(0)
        self._floor = self.least_cost = float(cheapest.sum())
        self._unit = float((costs.max(axis=1).filled(0) - cheapest).max()) or 1.0
        self.model = self._build((case.job_cost - cheapest[:, None]) * case.allowed_starts / self._unit)

    def _admit(self, schedules: Integers) -> None:
        """Feasible schedules, which join the front if nothing beats them."""
        scores = score(self.case, stopped_by(self.case, schedules))
        found = [*self.front, *map(Found, scores.cost.tolist(), scores.loss(self.case).tolist(), schedules)]
        self.front = [found[index] for index in non_dominated([each[:2] for each in found])]

    def search(self, solves: int | None, gap: float, after_solve: Callable[[], object]) -> Status:
        """The cheapest schedule, the one of least loss, and then always the least known part between."""
        horizon_s = self.solver.seconds_left

        def may_go_on() -> bool:
            after_solve()
            return self.solver.seconds_left > 0 and (solves is None or self.solves < solves)

        self._find_cheapest(horizon_s / 3)
        self._find_extremes(horizon_s, may_go_on)
        while (index := self._most_promising()) is not None and self.gap > gap and may_go_on():
            self._narrow(index, horizon_s / 40)
        if self.gap == 0:
            return Status.OPTIMAL
        if self.gap <= gap:
            return Status.WITHIN_GAP
        return Status.FEASIBLE if self.solver.seconds_left else Status.TIME_LIMIT

    @property
    def bound(self) -> Floats:
        """Points of cost and loss. Every schedule is, in both, no better than one of them."""
        caps = sorted(self._least_loss_under)
        costs = [self.least_cost, *(cap + self._margin for cap in caps[:-1])]
        corners = np.column_stack([costs, [self._least_loss(cap) for cap in caps]])
        return corners[non_dominated(corners)]

    @property
    def gap(self) -> float:
        """The share of the bound's hypervolume that the front lacks, from 10 % beyond their extremes."""
        is_cheapest = self.front[0].cost - self.least_cost <= self._margin
        if is_cheapest and not any(map(self._height, range(len(self.front)))):
            return 0.0
        points, bound = np.array([found[:2] for found in self.front]), self.bound
        both = np.vstack([points, bound])
        reference = both.max(axis=0) + np.maximum(0.1 * np.ptp(both, axis=0), (self._margin, EQUAL_LOSS))
        return max(1e-12, 1 - hypervolume(points, reference) / hypervolume(bound, reference))

    @property
    def _margin(self) -> float:
        return EQUAL_COST * self._unit

    def _build(self, extra_cost: Floats) -> pyo.ConcreteModel:
        case, model, most = self.case, constraint_model(self.case), most_share(self.case).tolist()
        model.share = pyo.Var(range(case.periods), bounds=lambda _, period: (0, most[period]))
        shares = case.share_of_reserve(case.mean_power)
        model.stopped_share = pyo.Constraint(
            range(case.periods),
            rule=lambda _, t: model.share[t] == while_stopped(model, case, shares[:, t], t),
        )
        model.extra_cost = pyo.Var(bounds=(0, None))
        total = pyo.quicksum(float(extra_cost[key]) * begins for key, begins in model.begins.items())
        model.cost = pyo.Constraint(expr=model.extra_cost == total)  # eq. 11
        model.objective = pyo.Objective(expr=model.extra_cost)
        return model

    def _find_cheapest(self, seconds: float) -> None:
        self._start_from(self.front[0])
        outcome = self._solve(seconds, EQUAL_COST / 10)
        if math.isfinite(outcome.bound):
            self.least_cost = max(self.least_cost, self._floor + outcome.bound * self._unit)
        if outcome.status is Status.OPTIMAL:
            self.least_cost = self.front[0].cost

    def _find_extremes(self, horizon_s: float, may_go_on: Callable[[], bool]) -> None:
        """Each is solved again, with the pieces made exact at its answer, until the bound meets it."""
        for cap, seconds in (
            (math.inf, horizon_s / 2),
            (self.front[0].cost + self._margin / 2, horizon_s / 10),
        ):
            rivals = [found.starts for found in self.front if found.cost <= cap][-RIVALS:]
            step, clock = _Step(answers=rivals), self.solver.within(seconds)
            while not step.is_exhausted and clock.seconds_left and may_go_on():
                best = self._best_under(cap)
                if best.loss - self._least_loss(cap) <= EQUAL_LOSS:
                    break
                self._solve_under(cap, best, step, clock.seconds_left, 0.0)

    def _least_loss(self, cost: float) -> float:
        return max(loss for cap, loss in self._least_loss_under.items() if cap >= cost)

    def _end_of(self, index: int) -> float:
        """The greatest cost below that of the next schedule."""
        if index + 1 == len(self.front):
            return math.inf
        return max(self.front[index].cost, self.front[index + 1].cost - self._margin)

    def _step(self, index: int) -> _Step:
        return self._steps[self.front[index].cost, self.front[index].loss, self._end_of(index)]

    def _height(self, index: int) -> float:
        """How much less loss may be had for less than the next schedule's cost."""
        height = self.front[index].loss - self._least_loss(self._end_of(index))
        return height if height > EQUAL_LOSS else 0.0

    def _most_promising(self) -> int | None:
        """The schedule whose proof would take the most area from the bound.

        What a solve has left open counts for little, or the hardest stretch would get all the time.
        """
        caps = np.array(sorted(self._least_loss_under))
        proved = np.array([self._least_loss(cap) for cap in caps])
        losses = 0.1 * proved + 0.9 * np.array([self._best_under(cap).loss for cap in caps])
        beyond = 1.1 * self.front[-1].cost - 0.1 * self.least_cost + self._margin
        promise = []
        for index, found in enumerate(self.front):
            widths = np.diff(np.minimum(np.append(self.least_cost, caps), min(self._end_of(index), beyond)))
            area = widths.clip(0) @ (found.loss - losses).clip(0) + self._margin * EQUAL_LOSS
            step = self._step(index)
            promise.append(area / 2**step.visits if self._height(index) and not step.is_exhausted else 0)
        return int(np.argmax(promise)) if any(promise) else None

    def _best_under(self, cap: float) -> Found:
        return next(found for found in reversed(self.front) if found.cost <= cap)

    def _narrow(self, index: int, seconds: float) -> None:
        """Roughly at first, and exactly on a later visit. A wide step is first tried halfway."""
        found, step, cap = self.front[index], self._step(index), self._end_of(index)
        tolerance = 0.0 if step.visits else 0.1 * self._height(index)
        if tolerance and (self.front[-1].cost - self.least_cost) / 4 < cap - found.cost < math.inf:
            cap = (found.cost + cap) / 2
        self._solve_under(cap, found, step, seconds * 2**step.visits, tolerance)

    def _solve_under(self, cap: float, start: Found, step: _Step, seconds: float, tolerance: float) -> None:
        model, scale, known = self.model, LOSS_SCALE / self.case.periods, [start.starts, *step.answers]
        self._start_from(start)
        model.del_component("pieces")
        model.pieces = loss_block(self.case, model.share, known)
        model.objective.set_value(scale * pyo.quicksum(model.pieces.loss.values()))  # eq. 7 or 29
        model.extra_cost.setub(
            None if cap == math.inf else (cap - self._floor) / self._unit + EQUAL_COST / 100
        )
        outcome = self._solve(seconds, LOSS_SCALE * max(tolerance, EQUAL_LOSS / 10))
        step.visits += 1
        if math.isfinite(outcome.bound):
            proved = min(self._best_under(cap).loss, outcome.bound / LOSS_SCALE)
            self._least_loss_under[cap] = max(proved, self._least_loss_under.get(cap, 0))
        if outcome.found:
            step.answers.append(chosen_starts(model))
            is_repeat = any(np.array_equal(step.answers[-1], each) for each in known)
            step.is_exhausted = is_repeat and not tolerance and outcome.status is Status.OPTIMAL
        step.is_exhausted |= outcome.status is Status.INFEASIBLE  # only by rounding: `start` is feasible

    def _start_from(self, start: Found) -> None:
        case, model = self.case, self.model
        for (turbine, period), begins in model.begins.items():
            begins.set_value(int(start.starts[turbine] == period))
        shares = case.share_of_reserve((stopped_by(case, start.starts) * case.mean_power).sum(axis=0))
        for share, value in zip(model.share.values(), shares.tolist(), strict=True):
            share.set_value(value, skip_validation=True)
        model.extra_cost.set_value((start.cost - self._floor) / self._unit, skip_validation=True)

    def _solve(self, seconds: float, absolute_gap: float) -> Outcome:
        solver = replace(self.solver.within(seconds), absolute_gap=absolute_gap)
        outcome = solver.solve(self.model, warm_start=True)
        self.solves += 1
        if outcome.found:
            self._admit(chosen_starts(self.model)[None])
        return outcome
