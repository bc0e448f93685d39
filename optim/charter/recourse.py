"""The second stage: each scenario's repairs and charters, once visits and bookings are fixed."""

import math
import time
from typing import NamedTuple

import numpy as np

from optim.charter import kernels
from optim.charter.case import CharterCase
from optim.charter.plan import HOURS_TOLERANCE, Plan, hours_used


class Commitment(NamedTuple):
    """The first stage."""

    visits: np.ndarray
    bookings: np.ndarray
    """By month and vessel type; zero for a type that is not booked ahead."""

    @classmethod
    def of(cls, case: CharterCase, plan: Plan) -> "Commitment":
        return cls(plan.visits, plan.charters[0] * case.booked)

    @classmethod
    def empty(cls, case: CharterCase) -> "Commitment":
        return cls(np.zeros(case.months, np.int64), np.zeros_like(case.most_charters))


def charters_for(case: CharterCase, hours: np.ndarray) -> np.ndarray:
    """The fewest charters that supply hours, given by month and vessel type."""
    short = np.maximum(hours - case.spare_hours - HOURS_TOLERANCE, 0)
    each = np.where(case.charter_hours > 0, case.charter_hours, np.inf)
    return np.minimum(np.ceil(short / each), case.most_charters).astype(np.int64)


class Recourse:
    def __init__(self, case: CharterCase, deadline: float = math.inf) -> None:
        """Past the deadline its plans and bounds still hold, but are quick and poor."""
        self.case, self.deadline = case, float(deadline)
        hourly = case.charter_cost.sum(axis=0) / np.maximum(case.charter_hours.sum(axis=0), 1)
        self._cheap_first = np.lexsort((case.repair_hours.sum(axis=1), case.repair_hours @ hourly))
        self._arrivals = np.ascontiguousarray(case.repairable[:, :, self._cheap_first])
        self._hours = case.repair_hours[self._cheap_first]
        self._order = np.ascontiguousarray(np.argsort(self._hours, axis=0))
        on_demand = case.most_charters * ~case.booked
        self._terms = np.stack([case.spare_hours, case.charter_hours, case.charter_cost, on_demand], axis=1)

    def plan(self, commitment: Commitment) -> Plan:
        case, (repairs, _) = self.case, self._repairs(commitment)
        plan = Plan(commitment.visits, commitment.bookings, repairs[:, :, np.argsort(self._cheap_first)])
        charters = np.where(case.booked, commitment.bookings, charters_for(case, hours_used(case, plan)))
        return Plan(plan.visits, charters, plan.repairs)

    def cost(self, commitment: Commitment) -> float:
        """Of `plan`."""
        return self._sunk(commitment) + self._repairs(commitment)[1]

    def bound(self, commitment: Commitment) -> float:
        """No way to carry out the commitment costs less."""
        terms, wait_cost = self._terms_under(commitment), self.case.backlog_cost
        bounds = kernels.bound_repairs(
            self._arrivals, self._hours, self._order, terms, wait_cost, self.deadline
        )
        return self._sunk(commitment) + float(bounds.mean())

    def month_bounds(self, month: int, visits: np.ndarray, bookings: np.ndarray) -> np.ndarray:
        """A bound on a month's cost beyond the constant, for each of several visits and rows of bookings."""
        case = self.case
        free = case.spare_hours[month] + bookings * case.charter_hours[month]
        free = free - np.outer(visits, case.visit_hours)
        arrivals = np.ascontiguousarray(self._arrivals[:, month])
        bounds = np.empty(0)
        if time.monotonic() < self.deadline:
            bounds = self._bound_choices(month, arrivals, free, self.deadline)
        if not len(bounds):  # the visits alone still tell which choices have the hours for them
            bounds = self._bound_choices(month, np.zeros_like(arrivals[:1]), free, math.inf)
        return bounds + visits * case.visit_cost[month] + bookings @ case.charter_cost[month]

    def _bound_choices(
        self, month: int, arrivals: np.ndarray, free: np.ndarray, deadline: float
    ) -> np.ndarray:
        """For each row of free hours, or none at all if the deadline passes."""
        same = np.arange(len(free))
        if self.case.booked.any() and arrivals.any():
            # Many choices then leave the same hours, or more than are needed.
            free = np.minimum(free, (arrivals @ self._hours).max(axis=0))
            whole_rows = np.ascontiguousarray(free).view(np.dtype((np.void, free.itemsize * free.shape[1])))
            _, firsts, same = np.unique(whole_rows.ravel(), return_index=True, return_inverse=True)
            free = free[firsts]
        choices = np.repeat(self._terms[month : month + 1], len(free), axis=0)
        choices[:, kernels.FREE] = free
        wait_cost = self.case.backlog_cost[month]
        bounds = kernels.bound_month(arrivals, self._hours, self._order, choices, wait_cost, deadline)
        return bounds[same] if len(bounds) else bounds

    def _repairs(self, commitment: Commitment) -> tuple[np.ndarray, float]:
        terms = self._terms_under(commitment)
        return kernels.plan_repairs(self._arrivals, self._hours, terms, self.case.backlog_cost, self.deadline)

    def _terms_under(self, commitment: Commitment) -> np.ndarray:
        terms = self._terms.copy()
        terms[:, kernels.FREE] += commitment.bookings * self.case.charter_hours
        terms[:, kernels.FREE] -= np.outer(commitment.visits, self.case.visit_hours)
        return terms

    def _sunk(self, commitment: Commitment) -> float:
        booked = (commitment.bookings * self.case.charter_cost).sum()
        return float(self.case.constant + booked + commitment.visits @ self.case.visit_cost)


def compile_kernels() -> None:
    """So that no time limit counts compiling."""
    arrivals, hours, order = np.zeros((1, 1, 1), np.int64), np.zeros((1, 1)), np.zeros((1, 1), np.int64)
    terms = np.zeros((1, 4, 1))
    kernels.plan_repairs(arrivals, hours, terms, np.zeros(1), 0.0)
    kernels.bound_repairs(arrivals, hours, order, terms, np.zeros(1), 0.0)
    kernels.bound_month(arrivals[0], hours, order, terms, 0.0, 0.0)
