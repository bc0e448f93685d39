"""How often each task arises over a horizon."""

from collections.abc import Iterator
from typing import NamedTuple

from scenarios.farm.exposure import asset_counts, expected_failures, owner_of
from simcore.calendar import DAYS_PER_YEAR
from simcore.inputs.farm import Farm, TaskKey, task_name
from simcore.inputs.tasks import FailureMode, Service, Task


class Demand(NamedTuple):
    name: str
    key: TaskKey
    task: Task
    per_year: float
    """For the whole farm."""


def demands(farm: Farm, years: float, age_years: float = 0) -> Iterator[Demand]:
    """Every failure and service that can arise. Ageing is left out, since its work depends on the policy."""
    assets = asset_counts(farm)
    for key, task in farm.tasks_by_key().items():
        if isinstance(task, Service):
            each = DAYS_PER_YEAR / task.every_days
        elif isinstance(task, FailureMode):
            before, by_end = (
                expected_failures(task, farm.rate_factor_from_year, age_years + span) for span in (0, years)
            )
            each = (by_end - before) / years
        else:
            continue
        if per_year := each * assets[owner_of(key)]:
            yield Demand(task_name(key), key, task, per_year)
