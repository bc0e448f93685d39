"""How often each task arises over a horizon."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from scenarios.farm.exposure import asset_counts, owner_of, weighted_years
from simcore.calendar import DAYS_PER_YEAR
from simcore.inputs.farm import Farm, TaskKey, task_name
from simcore.inputs.tasks import AgeFactors, FailureMode, Service, Task, Weibull

_STEPS = 2000
_SETTLED_LIVES = 20
"""After so many lives, renewals come at their long-run rate."""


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


def expected_failures(mode: FailureMode, farm_factors: AgeFactors | None, years: float) -> float:
    """Of one asset that never stands still."""
    age = weighted_years(mode, farm_factors, years)
    return _renewals(mode.weibull, age) if mode.weibull else (mode.mean_rate_per_year or 0) * age


def _renewals(life: Weibull, age_years: float) -> float:
    """Solves the renewal equation, M(t) = F(t) + the integral of F(t - s) dM(s), by the midpoint rule."""
    span = min(age_years, _SETTLED_LIVES * life.scale_years)
    if not span:
        return 0
    failed = -np.expm1(-((np.linspace(0, span / life.scale_years, 2 * _STEPS + 1)) ** life.shape))
    whole, half, steps = failed[2::2], failed[1::2], np.zeros(_STEPS)
    for step in range(_STEPS):
        steps[step] = (whole[step] - steps[:step] @ (1 - half[step:0:-1])) / (1 - half[0])
    late = steps[_STEPS // 2 :].sum() / (span / 2)
    return float(steps.sum() + late * (age_years - span))
