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
    def __init__(self, case: ScheduleCase, solver: Solver) -> None:
        self.case, self.solver, self.solves = case, replace(solver, gap=0.0, options=STRICT), 0
        self.front: list[Found] = []
        self.is_infeasible = False
        self._least_loss_under = {math.inf: 0.0}
        self._steps: dict[tuple[float, float, float], _Step] = defaultdict(_Step)
        costs = np.ma.array(case.job_cost, mask=~case.allowed_starts)
        cheapest = costs.min(axis=1).filled(0)
        self._floor = self.least_cost = float(cheapest.sum())
        self._unit = float((costs.max(axis=1).filled(0) - cheapest).max()) or 1.0
        self.model = self._build((case.job_cost - cheapest[:, None]) * case.allowed_starts / self._unit)

    def search(self, solves: int | None, gap: float, after_solve: Callable[[], object]) -> Status:
        """The cheapest schedule, the one of least loss, and then always the least known part between."""
        horizon_s = self.solver.seconds_left

        def may_go_on() -> bool:
            after_solve()
            return self.solver.seconds_left > 0 and (solves is None or self.solves < solves)

        self._find_cheapest(horizon_s / 3)
        if not self.front and not self.is_infeasible:
            self._find_cheapest(math.inf)
        if not self.front:
            return Status.INFEASIBLE if self.is_infeasible else Status.OUT_OF_TIME
        self._find_extremes(horizon_s, may_go_on)
        while (index := self._least_known()) is not None and self.gap > gap and may_go_on():
            self._narrow(index, horizon_s / 30)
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
        if is_cheapest and not any(map(self._unknown_area, range(len(self.front)))):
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
        shares = case.mean_power / case.gross_reserve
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
        outcome = self._solve(seconds, EQUAL_COST / 10)
        self.is_infeasible = outcome.status is Status.INFEASIBLE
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
            step, clock = _Step(), self.solver.within(seconds)
            while not step.is_exhausted and clock.seconds_left and may_go_on():
                best = [found for found in self.front if found.cost <= cap][-1]
                if best.loss - self._least_loss(cap) <= EQUAL_LOSS:
                    break
                self._solve_under(cap, best, step, clock.seconds_left, 0.0 if step.visits else 1e-4)

    def _least_loss(self, cost: float) -> float:
        return max(loss for cap, loss in self._least_loss_under.items() if cap >= cost)

    def _end_of(self, index: int) -> float:
        """The greatest cost below that of the next schedule."""
        if index + 1 == len(self.front):
            return math.inf
        return max(self.front[index].cost, self.front[index + 1].cost - self._margin)

    def _step(self, index: int) -> _Step:
        return self._steps[self.front[index].cost, self.front[index].loss, self._end_of(index)]

    def _unknown_area(self, index: int) -> float:
        found, end = self.front[index], self._end_of(index)
        height = found.loss - self._least_loss(end)
        width = end - found.cost if end < math.inf else 0.1 * (found.cost - self.least_cost)
        return height * (width + self._margin) if height > EQUAL_LOSS else 0.0

    def _least_known(self) -> int | None:
        steps = list(map(self._step, range(len(self.front))))
        areas = [
            self._unknown_area(index) / 2**step.visits * (not step.is_exhausted)
            for index, step in enumerate(steps)
        ]
        return int(np.argmax(areas)) if any(areas) else None

    def _narrow(self, index: int, seconds: float) -> None:
        """First roughly and halfway to the next schedule, and then exactly and right up to it."""
        found, step, cap = self.front[index], self._step(index), self._end_of(index)
        if step.visits or cap == math.inf:
            self._solve_under(cap, found, step, seconds * 2**step.visits, 0.0)
        else:
            height = found.loss - self.front[index + 1].loss
            self._solve_under((found.cost + cap) / 2, found, step, seconds, 0.05 * height)
            step.is_exhausted = False

    def _solve_under(self, cap: float, start: Found, step: _Step, seconds: float, tolerance: float) -> None:
        model, scale, known = self.model, LOSS_SCALE / self.case.periods, [start.starts, *step.answers]
        model.del_component("pieces")
        model.pieces = loss_block(self.case, model.share, known)
        model.objective.set_value(scale * pyo.quicksum(model.pieces.loss.values()))  # eq. 7 or 29
        model.extra_cost.setub(
            None if cap == math.inf else (cap - self._floor) / self._unit + EQUAL_COST / 100
        )
        for variable in model.component_data_objects(pyo.Var):
            variable.set_value(None)
        for (turbine, period), begins in model.begins.items():
            begins.set_value(int(start.starts[turbine] == period))
        outcome = self._solve(seconds, LOSS_SCALE * max(tolerance, EQUAL_LOSS / 10), warm_start=True)
        step.visits += 1
        if math.isfinite(outcome.bound):
            best = min(found.loss for found in self.front if found.cost <= cap)
            proved = min(best, outcome.bound / LOSS_SCALE)
            self._least_loss_under[cap] = max(proved, self._least_loss_under.get(cap, 0))
        if outcome.found:
            step.answers.append(chosen_starts(model))
            is_repeat = any(np.array_equal(step.answers[-1], each) for each in known)
            step.is_exhausted = is_repeat and not tolerance and outcome.status is Status.OPTIMAL
        step.is_exhausted |= outcome.status is Status.INFEASIBLE  # only by rounding: `start` is feasible

    def _solve(self, seconds: float, absolute_gap: float, warm_start: bool = False) -> Outcome:
        outcome = replace(self.solver.within(seconds), absolute_gap=absolute_gap).solve(
            self.model, warm_start
        )
        self.solves += 1
        if outcome.found:
            starts = chosen_starts(self.model)
            scores = score(self.case, stopped_by(self.case, starts[None]))
            found = [*self.front, Found(float(scores.cost[0]), float(scores.loss(self.case)[0]), starts)]
            self.front = [found[index] for index in non_dominated([each[:2] for each in found])]
        return outcome
