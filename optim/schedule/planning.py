"""From a case to its front, by any of the methods."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from optim.pareto import non_dominated
from optim.schedule.case import Integers, ScheduleCase
from optim.schedule.genetic import GeneticSettings, Genome, evolution
from optim.schedule.pauses import unbroken
from optim.schedule.scoring import Schedule, Scores, score, stopped_by
from simcore.calendar import Floats
from simcore.errors import Fault, InputError, OutOfTimeError

if TYPE_CHECKING:
    from optim.nsga2 import Evolution
    from optim.schedule.annealing import Annealing
    from optim.schedule.explorer import Explorer

METHODS = ("annealing", "nsga2", "milp")
MILP_TIME_LIMIT_S = 50.0
MOVES_A_CHOICE, MOST_MOVES = 8_000, 20_000_000
"""Annealing's own budget, for each allowed start and in all."""
PATIENCE = {"annealing": 1_000_000, "nsga2": 10_000}
"""The evaluations after which a search that has found nothing asks the solver whether a schedule exists."""


class Bounds(NamedTuple):
    status: str
    gap: float
    points: Floats
    """Cost and loss. Every schedule is, in both, no better than one of them."""


class Front(NamedTuple):
    starts: Integers
    """By schedule and turbine, from the cheapest schedule to the dearest."""
    scores: Scores
    evaluations: int
    bounds: Bounds | None


@dataclass(frozen=True)
class Planner:
    """With neither a budget nor a time limit, a method takes its own."""

    method: str = "annealing"
    evaluations: int | None = None
    time_limit: float | None = None
    seed: int = 1
    genetic: GeneticSettings = field(default_factory=GeneticSettings)
    solver: str = "highs"
    gap: float = 0.0
    say: Callable[[str], None] = lambda _: None
    report: Callable[[float], None] = lambda _: None
    """Hears the share of the work that is done."""

    def plan(self, case: ScheduleCase) -> Front:
        front = self._plan(unbroken(case))
        return front._replace(starts=front.starts[:, : len(case.turbines)])

    def _plan(self, case: ScheduleCase) -> Front:
        from optim.schedule.explorer import Explorer

        if self.method == "milp" and not case.is_crisp:
            cause = "milp is only for crisp power and demand"
            raise InputError(Fault(cause, "--method", suggestion="Use annealing or nsga2"))
        if not case.allowed_starts.any(axis=1).all():
            self._any_schedule(case, math.inf, math.inf)  # which says why there is none
        explorer = Explorer(case)
        explorer.compile(self.say)
        if self.method == "milp":
            return self._prove(case, explorer)
        evaluations = self._search(case, explorer)
        return _exact_front(case, explorer.schedules(), evaluations, None)

    def _search(self, case: ScheduleCase, explorer: "Explorer") -> int:
        budget = self.evaluations or (None if self.time_limit else self._own_budget(case))
        seconds = self.time_limit or math.inf
        deadline, spent = time.monotonic() + seconds, 0
        search = self._start(explorer)

        def report() -> None:
            self._report(spent + search.nfe, budget, seconds, deadline)

        # Only a search that has found nothing is hurried, so the clock never alters one that has.
        first_try = min(PATIENCE[self.method], budget or PATIENCE[self.method])
        search.search(first_try, deadline - 0.7 * seconds if self.time_limit else deadline, report)
        if not len(explorer):
            patience = (deadline - time.monotonic()) / 2 if self.time_limit else MILP_TIME_LIMIT_S
            if (starts := self._any_schedule(case, patience, deadline)) is not None:
                explorer.assess(starts[None])
                spent, search = search.nfe, self._start(explorer)
        search.search(budget and budget - spent, deadline, report)
        return spent + search.nfe

    def _start(self, explorer: "Explorer") -> "Annealing | Evolution[Genome]":
        from optim.schedule.annealing import Annealing

        if self.method == "nsga2":
            return evolution(explorer, self.genetic, self.seed)
        return Annealing(explorer, self.seed)

    def _own_budget(self, case: ScheduleCase) -> int:
        if self.method == "nsga2":
            return self.genetic.population * self.genetic.generations
        moves = min(MOST_MOVES, MOVES_A_CHOICE * int(case.allowed_starts.sum()))
        return moves if case.is_crisp else moves // 2

    def _report(self, spent: int, budget: int | None, seconds: float, deadline: float) -> None:
        by_clock = 1 - (deadline - time.monotonic()) / seconds if seconds < math.inf else 0
        self.report(min(1, max(by_clock, spent / (budget or math.inf))))

    def _any_schedule(self, case: ScheduleCase, seconds: float, deadline: float) -> Integers | None:
        from optim.milp import Solver
        from optim.schedule.conflict import any_schedule

        return any_schedule(case, Solver.start(self.solver).within(seconds), deadline)

    def _prove(self, case: ScheduleCase, explorer: "Explorer") -> Front:
        """A short annealing comes first, so that the solver spends its time on proof."""
        from optim.milp import Solver
        from optim.schedule.proof import Proof

        seconds = self.time_limit or (math.inf if self.evaluations else MILP_TIME_LIMIT_S)
        solver = Solver.start(self.solver, self.gap, seconds)
        moves, share = max(1, self._own_budget(case) // 3), seconds / 5 if seconds < math.inf else None
        Planner("annealing", moves, share, self.seed, solver=self.solver)._search(case, explorer)
        if (
            not len(explorer)
            and (starts := self._any_schedule(case, solver.seconds_left, solver.deadline)) is not None
        ):
            explorer.assess(starts[None])
        proof = Proof(case, solver, _feasible(case, explorer.schedules()))
        status = proof.search(
            self.evaluations,
            self.gap,
            lambda: self._report(proof.solves, self.evaluations, seconds, solver.deadline),
        )
        bounds = Bounds(str(status), proof.gap, proof.bound)
        return _exact_front(case, np.array([found.starts for found in proof.front]), proof.solves, bounds)


def _feasible(case: ScheduleCase, schedules: Integers) -> Integers:
    kept = [starts for starts in schedules if not Schedule.of_starts(case, starts).violations()]
    if not kept:
        raise OutOfTimeError(
            "The search ended before it found a schedule that meets every constraint. "
            "Allow more time or evaluations."
        )
    return np.array(kept)


def _exact_front(case: ScheduleCase, starts: Integers, evaluations: int, bounds: Bounds | None) -> Front:
    """Whatever a method found is checked and scored again, without its shortcuts."""
    starts = _feasible(case, starts)
    scores = score(case, stopped_by(case, starts))
    points = np.column_stack([scores.cost / (np.abs(scores.cost).max() or 1), scores.loss(case)])
    kept = non_dominated(points.round(12))
    return Front(starts[kept], Scores(*(values[kept] for values in scores)), evaluations, bounds)
