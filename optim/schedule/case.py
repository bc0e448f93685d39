"""A scheduling case. Turbines and periods count from 0, and equations are those of Zhong et al. 2018.

The paper has one job a turbine. A turbine with several is here several "turbines" that share their power.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray

from optim.schedule.fuzzy import Triangles, WindEnergy
from simcore.calendar import Floats

Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
Objective = Literal["reliability", "squared_reserves"]
Resource = Literal[
    "max_turbines", "crew", "vessels", "helicopters", "ghg_kg", "moving_vessels", "moving_helicopters"
]
Family = Literal["supply", "priority", "deadline", "weather", Resource]

RESOURCES: tuple[str, ...] = get_args(Resource)
TOLERANCE = 1e-9
"""The share by which rounding may carry a sum over its limit."""


@dataclass(frozen=True, eq=False)
class Needs:
    """What the work on each turbine takes. A number stands for every turbine."""

    crew_vessel: Floats | float = 0
    crew_helicopter: Floats | float = 0
    crew_onshore: Floats | float = 0
    vessels: Floats | float = 0
    helicopters: Floats | float = 0
    distance_km: Floats | float = 0
    equipment_vessel_kg: Floats | float = 0
    equipment_helicopter_kg: Floats | float = 0


class Emissions(NamedTuple):
    """Kilograms of gas for each kilogram carried a kilometre, and a person's weight."""

    vessel_per_km: float = 0
    helicopter_per_km: float = 0
    person_kg: float = 0

    def round_trip_kg(self, needs: Needs) -> Floats | float:
        by_vessel = self.person_kg * needs.crew_vessel + needs.equipment_vessel_kg
        by_air = self.person_kg * needs.crew_helicopter + needs.equipment_helicopter_kg
        return 2 * needs.distance_km * (self.vessel_per_km * by_vessel + self.helicopter_per_km * by_air)


@dataclass(frozen=True, eq=False)
class Limit:
    """A ceiling on each period's sum, and what a job adds in each, its first and its last period."""

    name: str
    ceiling: Floats
    """Infinite where it does not apply."""
    during: Floats
    """By turbine and period."""
    first: Floats
    last: Floats

    @property
    def slack(self) -> float:
        """The excess that is put down to rounding."""
        return TOLERANCE * self.unit

    @cached_property
    def unit(self) -> float:
        """The most that one job takes in a period."""
        return float(np.abs(self.during).max() + self.first.max()) or 1.0


@dataclass(frozen=True, eq=False)
class ScheduleCase:
    turbines: tuple[str, ...]
    duration: Integers
    power: Triangles | WindEnergy
    """By turbine and period, in the unit of the demand."""
    demand: Triangles
    cost: Floats
    """The expected cost of one period of work, by turbine and period."""
    exponents: Floats
    needs: Needs = Needs()
    emissions: Emissions = Emissions()
    capacity: Mapping[str, Floats] = field(default_factory=dict)
    """Each period's ceiling on any of `RESOURCES`."""
    closed: frozenset[int] = frozenset()
    deadlines: Mapping[int, int] = field(default_factory=dict)
    """A turbine's last period of work."""
    priorities: tuple[tuple[int, int], ...] = ()
    """Pairs of turbines, of which the first ends before the second starts."""
    fixed: Mapping[int, int] = field(default_factory=dict)
    """The starts that may not move."""
    now: int = 0
    """No other work starts before this period, and no constraint judges what happened before it."""
    paused: Mapping[int, tuple[int, ...]] = field(default_factory=dict)
    """Every period of each job that has begun and is not done in one spell. Its start is also `fixed`."""
    same_turbine: Mapping[int, int] = field(default_factory=dict)
    """For each further job of a turbine, its first job."""
    confidence: Floats | float = 0.9
    objective: Objective = "reliability"
    ignored: frozenset[str] = frozenset()
    """The families that are switched off."""

    @property
    def periods(self) -> int:
        return self.cost.shape[1]

    @property
    def is_crisp(self) -> bool:
        return self.power.is_crisp and self.demand.is_crisp

    @cached_property
    def mean_power(self) -> Floats:
        return self.power.mean()

    @cached_property
    def gross_reserve(self) -> Floats:
        """Eq. 2, as an expected value."""
        return self.mean_power[self.is_first_job].sum(axis=0) - self.demand.mean()

    @cached_property
    def has_reserve(self) -> Flags:
        """By period. One that is over or closed may have none, and then loses no reliability."""
        return self.gross_reserve > 1e-12 * self.demand.mean()

    @cached_property
    def attainment(self) -> Floats:
        """The exponents, with 0 where there is no reserve."""
        return self.exponents * self.has_reserve

    @cached_property
    def squared_reserves(self) -> Floats:
        """Each period's term in the divisor of eq. 29."""
        return self.gross_reserve**2 * self.has_reserve

    def share_of_reserve(self, power: Floats) -> Floats:
        """The last axis is the period."""
        return power * self.has_reserve / np.where(self.has_reserve, self.gross_reserve, 1)

    @cached_property
    def first_job(self) -> Integers:
        """By job: the first of its turbine."""
        return np.array([self.same_turbine.get(job, job) for job in range(len(self.turbines))])

    @cached_property
    def is_first_job(self) -> Flags:
        return self.first_job == np.arange(len(self.turbines))

    @cached_property
    def shared_turbines(self) -> list[list[int]]:
        """The jobs of each turbine that has several."""
        return [np.flatnonzero(self.first_job == job).tolist() for job in self._with_several_jobs]

    @cached_property
    def apart(self) -> list[tuple[int, int]]:
        """The pairs of jobs on one turbine that a plan must keep apart."""
        pairs = (pair for jobs in self.shared_turbines for pair in combinations(jobs, 2))
        return [pair for pair in pairs if not all(map(self.has_begun, pair))]

    @property
    def _with_several_jobs(self) -> list[int]:
        return np.unique(self.first_job[~self.is_first_job]).tolist()

    def standing(self, worked: Flags) -> Flags:
        """By schedule, job and period: whether the turbine is down, marked on its first job alone."""
        if not self.same_turbine:
            return worked
        down = worked & self.is_first_job[:, None]
        for jobs in self.shared_turbines:
            down[..., jobs[0], :] = worked[..., jobs, :].any(axis=-2)
        return down

    @cached_property
    def limits(self) -> tuple[Limit, ...]:
        """Every sum that a period can limit, whether or not this case does."""
        needs, firm_power = self.needs, self.power.quantile(1 - self.confidence)
        firm_reserve = firm_power[self.is_first_job].sum(axis=0) - self.demand.quantile(self.confidence)
        firm_reserve[self.closed_ahead] = np.inf  # no plan changes what a closed period supplies
        crew = needs.crew_vessel + needs.crew_helicopter + needs.crew_onshore
        ceilings = {**self.capacity, "supply": firm_reserve}

        def limit(
            name: str, during: Floats | float = 0, first: Floats | float = 0, last: Floats | float = 0
        ) -> Limit:
            applies = (np.arange(self.periods) >= self.now) & (name not in self.ignored)
            each = np.ones(len(self.turbines))
            grid = during if np.ndim(during) == 2 else np.outer(each * during, np.ones(self.periods))
            ceiling = np.where(applies, ceilings.get(name, np.inf), np.inf)
            return Limit(name, ceiling, np.asarray(grid), each * first, each * last)

        return (
            limit("supply", firm_power),  # eq. 12, or eq. 18 of 2019
            limit("max_turbines", 1),  # eq. 17
            limit("crew", crew),  # eq. 22
            limit("vessels", needs.vessels),  # eq. 23
            limit("helicopters", needs.helicopters),  # eq. 23
            limit("ghg_kg", first=self.emissions.round_trip_kg(needs)),  # eq. 24
            limit("moving_vessels", first=needs.vessels, last=needs.vessels),  # eq. 25
            limit("moving_helicopters", first=needs.helicopters, last=needs.helicopters),  # eq. 26
        )

    @cached_property
    def closed_ahead(self) -> list[int]:
        """The closed periods that bind."""
        return [] if "weather" in self.ignored else sorted(t for t in self.closed if t >= self.now)

    @cached_property
    def deadlines_ahead(self) -> dict[int, int]:
        """The deadlines that bind: those of work that has not begun, unless they have passed."""
        stated = {} if "deadline" in self.ignored else self.deadlines
        return {job: last for job, last in stated.items() if last >= self.now and not self.has_begun(job)}

    @cached_property
    def priorities_ahead(self) -> list[tuple[int, int]]:
        stated = () if "priority" in self.ignored else self.priorities
        return [(first, second) for first, second in stated if not self.has_begun(second)]

    def has_begun(self, turbine: int) -> bool:
        return self.fixed.get(turbine, self.now) < self.now

    def sum_by_start(self, grid: Floats) -> Floats:
        """The sum over a job's periods, by turbine and start. Work past the horizon counts nothing."""
        padded = np.pad(grid, ((0, 0), (0, int(self.duration.max()))))
        sums = np.zeros(grid.shape)
        for offset in range(self.duration.max()):
            sums += padded[:, offset : offset + self.periods] * (offset < self.duration[:, None])
        return sums

    @cached_property
    def job_cost(self) -> Floats:
        return self.sum_by_start(self.cost)

    @cached_property
    def possible_starts(self) -> Flags:
        """By turbine and start: the work fits the horizon, and is neither moved nor put in the past."""
        period = np.arange(self.periods)
        possible = np.tile(period >= self.now, (len(self.turbines), 1))
        for turbine, start in self.fixed.items():
            possible[turbine] = period == start
        return possible & (period + self.duration[:, None] <= self.periods)

    @cached_property
    def allowed_starts(self) -> Flags:
        """The possible starts that also keep to the deadlines (eq. 20) and the weather (eq. 21)."""
        barred = np.zeros(self.cost.shape)
        barred[:, self.closed_ahead] = 1
        for turbine, last in self.deadlines_ahead.items():
            barred[turbine, last + 1 :] = 1
        return self.possible_starts & (self.sum_by_start(barred) == 0)
