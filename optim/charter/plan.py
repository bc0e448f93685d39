"""A plan, what it costs, and a direct check of it against equations (2) to (6)."""

from collections import deque
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from optim.charter.case import CharterCase

HOURS_TOLERANCE = 1e-7


@dataclass(frozen=True, eq=False)
class Plan:
    visits: np.ndarray
    """By month."""
    charters: np.ndarray
    """By scenario, month and vessel type."""
    repairs: np.ndarray
    """By scenario, month and failure type."""


class Solution(NamedTuple):
    """A plan, its expected cost, and a cost that no plan can beat."""

    plan: Plan
    cost: float
    bound: float


class Visit(NamedTuple):
    month: int
    turbine: int
    number: int


def backlog(case: CharterCase, plan: Plan) -> np.ndarray:
    """Unrepaired failures at the end of each month, by scenario, month and failure type."""
    return case.opening_backlog + np.cumsum(case.failed - plan.repairs, axis=1)


def hours_used(case: CharterCase, plan: Plan) -> np.ndarray:
    """By scenario, month and vessel type."""
    return np.outer(plan.visits, case.visit_hours) + plan.repairs @ case.repair_hours


def scenario_costs(case: CharterCase, plan: Plan) -> np.ndarray:
    """The term of (1) for each scenario."""
    charters = (plan.charters * case.charter_cost).sum(axis=(1, 2)) + case.signed_cost
    return charters + plan.visits @ case.visit_cost + backlog(case, plan).sum(axis=2) @ case.backlog_cost


def solution_of(case: CharterCase, plan: Plan, bound: float) -> Solution:
    cost = float(scenario_costs(case, plan).mean())
    return Solution(plan, cost, min(cost, bound))


def turbine_visits(case: CharterCase, visits: np.ndarray) -> list[Visit]:
    """Gives each visit to the turbine that has waited longest. Turbines count from 0, the oldest first."""
    queue = deque((turbine, 1) for turbine in range(sum(case.last_serviced)))
    given = []
    for month in range(case.months):
        for _ in range(min(visits[month], len(queue))):
            turbine, number = queue.popleft()
            given.append(Visit(month, turbine, number))
            queue.append((turbine, number + 1))
        queue.extend((turbine, 1) for turbine in range(len(queue), case.turbines[month]))
    return given


def broken_rules(case: CharterCase, plan: Plan) -> list[str]:
    """The rules that a plan breaks."""
    supplied = plan.charters * case.charter_hours + case.spare_hours
    too_soon, too_late = _broken_gaps(case, plan.visits)
    min_visits = case.planned.min_visits if case.planned else {}
    broken = {
        "whole numbers": any((part < 0).any() or (part % 1).any() for part in vars(plan).values()),
        "(2)": (hours_used(case, plan) > supplied + 2 * HOURS_TOLERANCE).any(),
        "(3)": (np.cumsum(case.repairable - plan.repairs, axis=1) < 0).any(),
        "(4)": too_soon,
        "(5)": too_late,
        "(6)": (plan.charters > case.most_charters).any(),
        "min_visits": any(plan.visits[:months].sum() < fewest for months, fewest in min_visits.items()),
        "booking": (plan.charters != plan.charters[0])[:, :, case.booked].any(),
    }
    return [rule for rule, is_broken in broken.items() if is_broken]


def _broken_gaps(case: CharterCase, visits: np.ndarray) -> tuple[bool, bool]:
    """Follows each turbine from visit to visit."""
    if case.planned is None:
        return bool(visits.any()), False
    starts = np.arange(-len(case.last_serviced), case.months)
    last = np.repeat(starts, [*case.last_serviced[::-1], *case.commissioned]).tolist()
    due = [case.first_visits_due_by(month) for month in range(case.months)]
    latest, gaps, too_late = np.searchsorted(due, np.arange(len(last)), "right").tolist(), [], False
    for month, turbine, _ in turbine_visits(case, visits.astype(int)):
        gaps.append(month - last[turbine])
        too_late |= month > latest[turbine]
        last[turbine], latest[turbine] = month, month + case.planned.max_gap_months
    too_soon = len(gaps) < visits.sum() or any(gap < case.planned.min_gap_months for gap in gaps)
    return too_soon, too_late or any(month < case.months for month in latest)
