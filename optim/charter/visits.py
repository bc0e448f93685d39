"""The cheapest planned visits, when each month has a cost for each number of them.

Visits need no index. If the turbine that has waited longest is always next, (4) and (5) hold exactly when
the visits so far lie between the cycles begun by the greatest gap ago and by the least gap ago. These are
differences of running totals, so with convex costs a linear program gives whole numbers.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import sparse

from optim.charter.case import CharterCase
from optim.charter.plan import HOURS_TOLERANCE
from optim.milp import Outcome, Program, Solver, Status
from simcore.errors import InfeasibleError


def most_visits(case: CharterCase) -> np.ndarray:
    """By month, with every vessel chartered and nothing repaired."""
    if case.planned is None:
        return np.zeros(case.months, np.int64)
    supply = case.spare_hours + case.most_charters * case.charter_hours + HOURS_TOLERANCE / 2
    used = case.visit_hours > 0
    room = (supply[:, used] / case.visit_hours[used]).min(axis=1, initial=np.inf)
    return np.minimum(room, case.turbines).astype(np.int64)


def catching_up(case: CharterCase) -> tuple[int, ...]:
    """For a case with overdue turbines, which are visited as fast as the vessels allow."""
    assert case.planned
    room = np.cumsum(most_visits(case)).tolist()[: case.planned.max_gap_months - 1]
    behind = [most < case.first_visits_due_by(month) for month, most in enumerate(room)]
    return tuple(room[: [*behind, False].index(False)])


def cheapest_visits(
    case: CharterCase, costs: Sequence[np.ndarray], solver: Solver
) -> tuple[np.ndarray, float]:
    """The best visits under the convex hull of `costs[month][visits]`, and so a bound under the costs."""
    outcome = _solve(case, costs, solver)
    if outcome.status is Status.INFEASIBLE:
        raise InfeasibleError(_why_infeasible(case, costs, solver))
    totals = outcome.require().values
    assert totals is not None
    return np.diff(np.round(totals[: case.months]), prepend=0).astype(np.int64), outcome.bound


def _solve(case: CharterCase, costs: Sequence[np.ndarray], solver: Solver) -> Outcome:
    """The columns are the running totals, then the hulls' segments. `costs` may stop short of the horizon."""
    assert case.planned is not None
    months, corners = len(costs), [_lower_hull(cost.tolist()) for cost in costs]
    widths = np.concatenate([np.diff(each) for each in corners])
    rises = np.concatenate([np.diff(cost[each]) for cost, each in zip(costs, corners, strict=True)])
    owner = np.repeat(np.arange(months), [len(each) - 1 for each in corners])
    gaps = 1, case.planned.min_gap_months, case.planned.max_gap_months
    since = np.vstack([np.eye(months) - np.eye(months, k=-gap) for gap in gaps])
    segments = sparse.coo_array(
        (-np.ones(len(owner)), (owner, np.arange(len(owner)))), shape=(3 * months, len(owner))
    )
    may = [case.cycles_started_by(month - gaps[1]) for month in range(months)]
    must = [case.first_visits_due_by(month) for month in range(months)]
    fewest = [case.planned.min_visits.get(month + 1, 0) for month in range(months)]
    zero, endless = np.zeros(months), np.full(months, np.inf)
    program = Program(
        cost=np.concatenate([zero, rises / widths]),
        matrix=sparse.hstack([sparse.coo_array(since), segments]),
        row_low=np.concatenate([zero, -endless, must]),
        row_high=np.concatenate([zero, may, endless]),
        low=np.concatenate([fewest, np.zeros(len(owner))]),
        high=np.concatenate([np.maximum(fewest, widths.sum()), widths]).astype(float),
        integer=np.zeros(months + len(owner), bool),
        offset=float(sum(cost[0] for cost in costs)),
    )
    return replace(solver, gap=0.0).solve_program(program)


def _lower_hull(costs: list[float]) -> list[int]:
    corners: list[int] = []
    for count, cost in enumerate(costs):
        while len(corners) > 1:
            first, last = corners[-2:]
            if (costs[last] - costs[first]) * (count - first) < (cost - costs[first]) * (last - first):
                break
            corners.pop()
        corners.append(count)
    return corners


def _why_infeasible(case: CharterCase, costs: Sequence[np.ndarray], solver: Solver) -> str:
    def fails_by(month: int) -> bool:
        return _solve(case, costs[: month + 1], replace(solver, deadline=np.inf)).status is Status.INFEASIBLE

    month = bisect_left(range(case.months), True, key=fails_by)
    names = [vessel.name for vessel, hours in zip(case.vessels, case.visit_hours, strict=True) if hours]
    return (
        f"The planned visits due by month {month + 1} do not fit the hours of {' and '.join(names)}, "
        "even with every vessel chartered. Make more available, or widen the gaps between visits."
    )
