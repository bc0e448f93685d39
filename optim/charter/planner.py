"""Planning a case, and weighing the plan against plans that know more or less."""

import calendar
import os
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from optim.charter.case import CharterCase, sample_failures
from optim.charter.groups import split
from optim.charter.model import build_model
from optim.charter.plan import Solution, broken_rules, scenario_costs
from optim.charter.recourse import Commitment
from optim.charter.search import carry_out, solve
from optim.milp import Solver, Status, export_model
from simcore.errors import InfeasibleError, OutOfTimeError

SMALL = 100  # months x scenarios
LARGE_CASE_GAP = 0.01
_SEARCH_SHARE = 0.7  # of the time; the comparisons get most of the rest
_COMPARISON_SHARE = 0.7  # of what the search leaves; the fresh scenarios get the rest
_FRESH_BATCH = 100  # scenarios between looks at the clock


class Cost(NamedTuple):
    """The best expected cost found, and a bound on the best there is."""

    found: float
    bound: float


@dataclass(frozen=True)
class Study:
    solution: Solution
    status: Status
    comparisons: dict[str, Cost]
    """`perfect_information`, `charters_on_demand`, `charters_booked` and `mean_failures`, as time allowed."""
    fresh_costs: np.ndarray | None
    """The cost of the plan's visits and bookings in each scenario that it has not seen."""
    notes: tuple[str, ...]


def is_small(case: CharterCase) -> bool:
    return case.months * case.scenarios <= SMALL


def default_gap(case: CharterCase) -> float:
    return 0.0 if is_small(case) else LARGE_CASE_GAP


def check_installation(case: CharterCase) -> None:
    """Raises if (6) cannot hold."""
    causes = [
        f"In month {month + 1} installation uses {vessel.used_by_installation[month]:g} of {vessel.name}, "
        f"with only {vessel.available[month]:g} available."
        for vessel in case.vessels
        for month in np.flatnonzero(vessel.used_by_installation > vessel.available)[:3]
    ]
    if causes and case.months == 12 and case.start_month != 1:
        causes.append(
            "In a horizon of twelve months, a list of twelve counts from January in `available`, but from "
            f"the first month, {calendar.month_name[case.start_month]}, in `used_by_installation`."
        )
    if causes:
        raise InfeasibleError("\n".join(causes))


def best_plan(case: CharterCase, solver: Solver) -> Solution:
    """The plan alone, without the comparisons."""
    check_installation(case)
    return _checked(case, solve(case, solver))


def plan_charters(
    case: CharterCase,
    solver: Solver,
    fresh_scenarios: int = 0,
    seed: int = 1,
    write_model: str | os.PathLike[str] | None = None,
) -> Study:
    check_installation(case)
    if write_model is not None:
        seconds = solver.seconds_left
        export_model(build_model(case), write_model)
        solver = replace(solver, deadline=np.inf).within(seconds)
    solution = solve(case, solver.within(_SEARCH_SHARE * solver.seconds_left))
    comparer, notes = _Comparer(case, solver.within(_COMPARISON_SHARE * solver.seconds_left), solution), []
    try:
        comparer.compare()
    except OutOfTimeError:
        notes.append("Time ran out before every comparison was made.")
    solution = _checked(case, comparer.solution)
    status = solver.status_of(solution.cost, solution.bound)
    if status is Status.FEASIBLE and np.isfinite(solver.deadline):  # the search had only a share of the time
        status = Status.TIME_LIMIT
    fresh = _fresh_costs(case, solution, fresh_scenarios, seed, solver)
    if fresh is not None and len(fresh) < fresh_scenarios:
        notes.append(f"Time ran out after {len(fresh):,} of the {fresh_scenarios:,} fresh scenarios.")
    fresh = fresh if fresh is not None and len(fresh) else None
    return Study(solution, status, comparer.costs, fresh, tuple(notes))


def _checked(case: CharterCase, solution: Solution) -> Solution:
    if broken := broken_rules(case, solution.plan):
        raise AssertionError(f"the plan breaks {', '.join(broken)}")
    return solution


def _fresh_costs(
    case: CharterCase, solution: Solution, count: int, seed: int, solver: Solver
) -> np.ndarray | None:
    rates = {each.name: each.rate_per_year for each in case.failures if each.rate_per_year is not None}
    if not (count and rates and len(rates) == len(case.failures)):
        return None
    hours = case.turbines * case.hours
    drawn = [sample_failures(name, rate, hours, count, seed, fresh=True) for name, rate in rates.items()]
    failed, commitment, costs = np.stack(drawn, axis=2), Commitment.of(case, solution.plan), []
    for first in range(0, count, _FRESH_BATCH):
        fresh = case.with_failures(failed[first : first + _FRESH_BATCH])
        if solver.seconds_left:
            plan = carry_out(fresh, commitment, solver, False).plan
        if not solver.seconds_left:  # a batch that was hurried would overstate the cost
            break
        costs.append(scenario_costs(fresh, plan))
    return np.concatenate([np.empty(0), *costs])


class _Comparer:
    """Only a small case's comparisons are proven. Each keeps its bound, so that its error is known."""

    def __init__(self, case: CharterCase, solver: Solver, solution: Solution) -> None:
        self.case, self.solver, self.solution = case, solver, solution
        self.costs: dict[str, Cost] = {}
        self._exact = is_small(case)

    def compare(self) -> None:
        self._plan_for_the_mean()
        self._other_booking("charters_booked", ahead=True)
        self._other_booking("charters_on_demand", ahead=False)
        self._perfect_information()

    def _share(self, parts: int) -> Solver:
        if not self.solver.seconds_left:
            raise OutOfTimeError
        return self.solver.within(self.solver.seconds_left / parts)

    def _adopt_if_cheaper(self, other: Solution) -> None:
        if other.cost < self.solution.cost:
            self.solution = Solution(other.plan, other.cost, min(other.cost, self.solution.bound))

    def _plan_for_the_mean(self) -> None:
        """The mean's running total is rounded, since repairs are whole."""
        totals = np.floor(np.cumsum(self.case.failed.mean(axis=0, keepdims=True), axis=1) + 0.5)
        mean = self.case.with_failures(np.diff(totals, axis=1, prepend=0).astype(np.int64))
        commitment = Commitment.of(mean, solve(mean, self._share(4), finish=self._exact).plan)
        outcome = carry_out(self.case, commitment, self._share(4), self._exact)
        self._adopt_if_cheaper(outcome)
        self.costs["mean_failures"] = Cost(outcome.cost, outcome.bound)

    def _other_booking(self, name: str, ahead: bool) -> None:
        other = self.solution
        if (self.case.booked != ahead).any():
            case = self.case.with_booking(ahead)
            starts = [] if ahead else [Commitment.of(case, other.plan)]
            other = solve(case, self._share(2), starts, self._exact)
        if ahead:
            self._adopt_if_cheaper(other)
        self.costs[name] = Cost(other.cost, other.bound)

    def _perfect_information(self) -> None:
        """Each scenario has visits and charters of its own."""
        total = np.zeros(2)
        for group in split(self.case.with_booking(False)):
            start = group.part_of(Commitment.of(self.case.with_booking(False), self.solution.plan))
            cases = [group.case]
            if group.case.planned:
                cases = [group.case.with_failures(failed[None]) for failed in group.case.failed]
            for place, case in enumerate(cases):
                solver = self._share(len(cases) - place if self._exact else 1)
                total += np.array(solve(case, solver, [start], self._exact)[1:]) / len(cases)
        self.costs["perfect_information"] = Cost(min(total[0], self.solution.cost), total[1])
