"""Charters that are booked ahead, the same in every scenario."""

import itertools
from collections.abc import Iterator

import numpy as np

from optim.charter.case import CharterCase
from optim.charter.plan import HOURS_TOLERANCE
from optim.charter.recourse import Commitment, Recourse, charters_for
from optim.milp import Solver


def useful_charters(case: CharterCase, visits: np.ndarray) -> np.ndarray:
    """By month and vessel type: enough for the visits and for every failure so far, in any scenario."""
    repairs = (np.cumsum(case.repairable, axis=1) @ case.repair_hours).max(axis=0)
    return charters_for(case, repairs + np.outer(visits, case.visit_hours))


def campaigns(case: CharterCase) -> tuple[np.ndarray, float]:
    """Bookings of a case's one vessel type, and a bound on the cost of any, visits aside.

    It is the shortest path through the months that have vessel hours. What such a month cannot repair waits
    one month more and is then forgotten, so it is close for a dear vessel that clears the backlog.
    """

    def from_1(by_month: np.ndarray) -> np.ndarray:
        """Month 0 is here the one before the horizon, after which nothing waits."""
        return np.insert(by_month, 0, 0, axis=-1)

    months, wait_cost = case.months + 1, from_1(case.backlog_cost)
    arrived = from_1(np.cumsum(case.repairable.sum(axis=2), axis=1))
    mean, most = arrived.mean(axis=0), from_1(useful_charters(case, np.zeros(case.months))[:, 0])
    spare_h, charter_h, charter_cost = (
        from_1(each[:, 0]) for each in (case.spare_hours, case.charter_hours, case.charter_cost)
    )
    best: dict[int, tuple[float, dict[int, int]]] = {0: (case.constant, {})}
    for month in range(1, months + 1):
        paths = []
        for before in range(month - 1, -1, -1):
            if before in best:
                cost, path = best[before]
                cost += (mean[before:month] - mean[before]) @ wait_cost[before:month]
                if month == months:
                    paths.append((cost, path))
                elif len(counts := np.arange(not spare_h[month], most[month] + 1)):
                    hours = counts * charter_h[month] + spare_h[month]
                    room = np.floor((hours + HOURS_TOLERANCE) / case.repair_hours.min())
                    left = np.maximum(arrived[:, month] - arrived[:, before] - room[:, None], 0).mean(axis=1)
                    costs = counts * charter_cost[month] + left * wait_cost[month]
                    paths.append((cost + costs.min(), path | {month: int(counts[costs.argmin()])}))
            if spare_h[before]:
                break
        if paths:
            best[month] = min(paths, key=lambda each: each[0])
    bound, path = best[months]
    return np.array([[path.get(month, 0)] for month in range(1, months)]), float(bound)


def improve_bookings(recourse: Recourse, start: Commitment, solver: Solver) -> Commitment:
    """Adds, drops and moves single charters for as long as that saves money."""
    case, best, cost = recourse.case, start, recourse.cost(start)
    fewest = charters_for(case, np.outer(start.visits, case.visit_hours)) * case.booked
    most = useful_charters(case, start.visits)
    moves, failed = list(_moves(case)), 0
    for vessel, months, steps in itertools.cycle(moves):
        if failed == len(moves) or not solver.seconds_left:
            break
        failed += 1
        bookings = best.bookings.copy()
        bookings[months, vessel] += steps
        if ((fewest <= bookings) & (bookings <= most))[months, vessel].all():
            tried = Commitment(best.visits, bookings)
            if (tried_cost := recourse.cost(tried)) < cost - solver.absolute_gap:
                best, cost, failed = tried, tried_cost, 0
    return best


def _moves(case: CharterCase) -> Iterator[tuple[int, list[int], list[int]]]:
    for vessel, month, step in itertools.product(np.flatnonzero(case.booked), range(case.months), (1, -1)):
        yield int(vessel), [month], [step]
        if month:
            yield int(vessel), [month - 1, month], [-step, step]
