"""Vessel types that share no task, directly or through others, are planned apart."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import connected_components

from optim.charter.case import CharterCase
from optim.charter.plan import Plan, Solution
from optim.charter.recourse import Commitment


class Group(NamedTuple):
    case: CharterCase
    vessels: np.ndarray
    failures: np.ndarray

    def part_of(self, commitment: Commitment) -> Commitment:
        return Commitment(commitment.visits * bool(self.case.planned), commitment.bookings[:, self.vessels])


def split(case: CharterCase) -> list[Group]:
    uses = np.vstack([case.repair_hours, case.visit_hours]) > 0
    count, labels = connected_components(uses @ uses.T, directed=False)
    groups = []
    for label in range(count):
        vessels = np.flatnonzero(uses[labels == label].any(axis=0))
        failures = np.flatnonzero(labels[:-1] == label)
        part = replace(
            case,
            vessels=tuple(case.vessels[index] for index in vessels),
            failures=tuple(case.failures[index] for index in failures),
            planned=case.planned if labels[-1] == label else None,
        )
        if part.planned or part.failures:
            groups.append(Group(part, vessels, failures))
    if len(idle := np.flatnonzero(~uses.any(axis=0) & case.signed.any(axis=0))):  # paid for all the same
        part = replace(case, vessels=tuple(case.vessels[index] for index in idle), failures=(), planned=None)
        groups.append(Group(part.with_booking(False), idle, idle[:0]))
    return groups


def loosen(case: CharterCase) -> CharterCase | None:
    """The case in which each task needs only its dearest vessel type, unless that is so already.

    It costs no more and splits further, so it gives a bound where one group would mix cheap and dear repairs.
    """
    if ((np.vstack([case.repair_hours, case.visit_hours]) > 0).sum(axis=1) < 2).all():
        return None

    def dearest(hours: np.ndarray) -> dict[str, float]:
        vessel = int(np.argmax(np.where(hours > 0, case.charter_cost.mean(axis=0), -1)))
        return {case.vessels[vessel].name: float(hours[vessel])}

    pairs = zip(case.failures, case.repair_hours, strict=True)
    return replace(
        case,
        failures=tuple(replace(failure, vessel_hours=dearest(hours)) for failure, hours in pairs),
        planned=replace(case.planned, vessel_hours=dearest(case.visit_hours)) if case.planned else None,
    )


def join(case: CharterCase, groups: Sequence[Group], solutions: Sequence[Solution]) -> Solution:
    visits, repairs = np.zeros(case.months, np.int64), np.zeros_like(case.failed)
    charters = np.zeros((case.scenarios, *case.most_charters.shape), np.int64)
    for group, (plan, _, _) in zip(groups, solutions, strict=True):
        visits += plan.visits
        charters[:, :, group.vessels] = plan.charters
        repairs[:, :, group.failures] = plan.repairs
    cost, bound = sum(each.cost for each in solutions), sum(each.bound for each in solutions)
    return Solution(Plan(visits, charters, repairs), cost, bound)
