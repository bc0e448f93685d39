"""The room that a farm's repairs leave for a service, as the simulator measures it.

Hours cannot tell it: a repair of three hours takes a team, and often a vessel, for the whole day.
"""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from policies import Corrective
from policies.planned import Planned
from scenarios.derive.services import with_calendar
from simcore.accounts.tally import Tally
from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_DAY, Calendar, Floats
from simcore.inputs.farm import task_name
from simcore.inputs.tasks import Service, Task
from simcore.scenario import Scenario

_ALWAYS_DUE = {"every_days": 1, "first_due_day": 0, "spread_days": 0, "overdue": None, "spare_part": None}


@dataclass(frozen=True, eq=False)
class Room:
    person_h: Floats
    """Hands-on hours times the team, by lifetime and month of the run's first year."""
    failure_cost_per_turbine_h: float
    """In parts and lost revenue."""

    @classmethod
    def of(cls, scenario: Scenario, services: Collection[str], tally: Tally) -> "Room":
        """From a monthly tally of the `saturated` scenario."""
        specs = service_specs(scenario, services)
        person_h = np.sum(
            [tally.total("work_h", name) * people(spec) for name, spec in specs.items()], axis=0
        )
        failing = {key.item for key in tally.series if key.quantity == "failures"}
        cost = sum(
            tally.total("cost", "parts", name) + tally.total("lost_revenue", name) for name in sorted(failing)
        )
        return cls(person_h, float(np.sum(cost) / tally.total("turbine_h").sum()))

    def by_day(self, level: float | None, workable_h: Floats, year: Calendar) -> Floats:
        """For each day of a year from 1 January: what a share `level` of lifetimes has, or else the mean.

        A month's room is shared among its days as the `workable_h` are.
        """
        monthly = (
            self.person_h.mean(axis=0) if level is None else np.quantile(self.person_h, 1 - level, axis=0)
        )
        months = np.repeat(np.arange(12), (np.diff(year.month_edges_h) // HOURS_PER_DAY).astype(int))
        weights, daily = workable_h[year.days_of_year] + 1e-9, np.zeros(DAYS_PER_YEAR)
        daily[year.days_of_year] = monthly[months] * weights / np.bincount(months, weights)[months]
        return daily


def people(service: Task) -> int:
    """A job that a vessel's own crew does counts as one person's."""
    return max(service.technicians, 1)


def service_specs(scenario: Scenario, names: Collection[str]) -> dict[str, Service]:
    tasks = {task_name(key): task for key, task in scenario.farm.tasks_by_key().items()}
    return {name: task for name, task in tasks.items() if name in names and isinstance(task, Service)}


def saturated(scenario: Scenario, services: Collection[str]) -> Scenario:
    """A year in which every turbine always has the service to do, and repairs go first."""
    policy = scenario.policy
    if isinstance(policy, Corrective) and not isinstance(policy, Planned):
        policy = policy.model_copy(update={"first": "repairs", "service_overdue_days": None})
    elif not any(key[-2] == "ageing" for key in scenario.farm.tasks_by_key()):
        policy = Corrective()  # any other may hold services back
    changes = {"years": 1, "months": None, "finance": None, "contract": None, "policy": policy}
    return with_calendar(scenario, services, _ALWAYS_DUE).model_copy(update=changes)
