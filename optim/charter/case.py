"""A charter case. Months count from 0, and every monthly value is an array with one entry a month."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from simcore.calendar import HOURS_PER_YEAR
from simcore.lifetime.luck import Luck


@dataclass(frozen=True, eq=False)
class VesselType:
    name: str
    hours_per_charter: np.ndarray
    charter_cost: np.ndarray
    available: np.ndarray
    used_by_installation: np.ndarray
    spare_hours: np.ndarray
    """Hours that cost nothing more: what installation leaves over, or those of an owned fleet."""
    booked_ahead: bool = False
    signed: np.ndarray | int = 0
    """Charters that are paid for under any plan. A `Plan` holds only those on top."""
    charter_days: float | None = None
    """How long a charter lasts, if not its month. It is for those who follow the plan."""


@dataclass(frozen=True, eq=False)
class FailureType:
    name: str
    vessel_hours: Mapping[str, float]
    scenarios: np.ndarray
    """Failures by scenario and month."""
    rate_per_year: float | None = None
    """For one turbine. Fresh scenarios need it."""
    backlog: int = 0
    """Failures from before the horizon, which can be repaired in its first month."""


@dataclass(frozen=True, eq=False)
class PlannedVisit:
    downtime_h: float
    min_gap_months: int
    max_gap_months: int
    vessel_hours: Mapping[str, float] = field(default_factory=dict)
    min_visits: Mapping[int, int] = field(default_factory=dict)
    """The fewest in all, in so many of the first months."""


@dataclass(frozen=True, eq=False)
class CharterCase:
    hours: np.ndarray
    revenue_per_turbine_h: np.ndarray
    commissioned: np.ndarray
    vessels: tuple[VesselType, ...]
    failures: tuple[FailureType, ...]
    planned: PlannedVisit | None
    last_serviced: tuple[int, ...] = ()
    """Turbines last serviced one month before month 0, two months before, and so on to the greatest gap."""
    catching_up: tuple[int, ...] = ()
    """With overdue turbines: the most first visits that are demanded by each of the first months."""
    end_penalty: float = 0.0
    """For each failure that is unrepaired at the end."""
    start_month: int = 1
    name: str = "Charter case"
    currency: str = "EUR"

    @property
    def months(self) -> int:
        return len(self.hours)

    @property
    def scenarios(self) -> int:
        return len(self.failures[0].scenarios) if self.failures else 1

    @cached_property
    def turbines(self) -> np.ndarray:
        """How many are running, by month."""
        return sum(self.last_serviced) + np.cumsum(self.commissioned)

    def cycles_started_by(self, month: int) -> int:
        """Turbines commissioned or last serviced up to a month, which may lie before the horizon."""
        return int(self.turbines[month]) if month >= 0 else sum(self.last_serviced[-month - 1 :])

    def first_visits_due_by(self, month: int) -> int:
        assert self.planned
        due = self.cycles_started_by(month - self.planned.max_gap_months)
        return min(due, self.catching_up[month]) if month < len(self.catching_up) else due

    @cached_property
    def opening_backlog(self) -> np.ndarray:
        return np.array([failure.backlog for failure in self.failures], np.int64)

    @cached_property
    def failed(self) -> np.ndarray:
        """By scenario, month and failure type."""
        failed = np.zeros((self.scenarios, self.months, len(self.failures)), np.int64)
        for index, failure in enumerate(self.failures):
            failed[:, :, index] = failure.scenarios
        return failed

    @cached_property
    def repairable(self) -> np.ndarray:
        """The failures of the month before, which (3) releases for repair."""
        opening = np.zeros_like(self.failed[:, :1]) + self.opening_backlog
        return np.concatenate([opening, self.failed[:, :-1]], axis=1)

    @cached_property
    def backlog_cost(self) -> np.ndarray:
        """Of one unrepaired failure, by month. The last month carries the end penalty."""
        cost = self.revenue_per_turbine_h * self.hours * 1.0
        cost[-1] += self.end_penalty
        return cost

    @cached_property
    def constant(self) -> float:
        """What failures cost in their own month, and the signed charters. No plan changes them."""
        return float(self.failed.sum(axis=2).mean(axis=0) @ self.backlog_cost) + self.signed_cost

    @cached_property
    def signed_cost(self) -> float:
        return float((self.signed * self.charter_cost).sum())

    @cached_property
    def visit_cost(self) -> np.ndarray:
        return self.revenue_per_turbine_h * (self.planned.downtime_h if self.planned else 0.0)

    @cached_property
    def visit_hours(self) -> np.ndarray:
        """By vessel type."""
        return self._by_vessel(self.planned.vessel_hours if self.planned else {})

    @cached_property
    def repair_hours(self) -> np.ndarray:
        """By failure type and vessel type."""
        hours = [self._by_vessel(failure.vessel_hours) for failure in self.failures]
        return np.array(hours, float).reshape(len(self.failures), len(self.vessels))

    @cached_property
    def charter_hours(self) -> np.ndarray:
        """By month and vessel type, like the four that follow."""
        return self._by_month([vessel.hours_per_charter for vessel in self.vessels])

    @cached_property
    def charter_cost(self) -> np.ndarray:
        return self._by_month([vessel.charter_cost for vessel in self.vessels])

    @cached_property
    def signed(self) -> np.ndarray:
        return self._by_month([np.zeros(self.months) + each.signed for each in self.vessels]).astype(np.int64)

    @cached_property
    def spare_hours(self) -> np.ndarray:
        """With those of the signed charters."""
        spare = self._by_month([vessel.spare_hours for vessel in self.vessels])
        return spare + self.signed * self.charter_hours

    @cached_property
    def most_charters(self) -> np.ndarray:
        """The right side of (6)."""
        left = [vessel.available - vessel.used_by_installation for vessel in self.vessels]
        return np.maximum(self._by_month(left).astype(np.int64) - self.signed, 0)

    @cached_property
    def booked(self) -> np.ndarray:
        """Whether each vessel type is booked ahead."""
        return np.array([vessel.booked_ahead for vessel in self.vessels], bool)

    def with_failures(self, failed: np.ndarray) -> "CharterCase":
        """The same case under other scenarios, given like `failed`."""
        failures = [replace(each, scenarios=failed[:, :, index]) for index, each in enumerate(self.failures)]
        return replace(self, failures=tuple(failures))

    def with_booking(self, ahead: bool) -> "CharterCase":
        """The same case with every vessel type booked ahead, or none."""
        return replace(self, vessels=tuple(replace(each, booked_ahead=ahead) for each in self.vessels))

    def _by_vessel(self, hours: Mapping[str, float]) -> np.ndarray:
        return np.array([hours.get(vessel.name, 0.0) for vessel in self.vessels], float)

    def _by_month(self, rows: list[np.ndarray]) -> np.ndarray:
        return np.array(rows, float).reshape(len(self.vessels), self.months).T.copy()


def sample_failures(
    name: str, rate_per_year: float, turbine_hours: np.ndarray, count: int, seed: int, fresh: bool = False
) -> np.ndarray:
    """Poisson failures by scenario and month. More scenarios, or other failure types, change none of them."""
    random = Luck(seed, int(fresh)).stream("charter", name)
    return random.poisson(rate_per_year * turbine_hours / HOURS_PER_YEAR, (count, len(turbine_hours)))
