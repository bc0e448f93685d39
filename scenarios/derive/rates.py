"""How often each task arises over a horizon."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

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
        if per_year := each * _assets(farm, key):
            yield Demand(task_name(key), key, task, per_year)


def expected_failures(mode: FailureMode, farm_factors: AgeFactors | None, years: float) -> float:
    """Of one asset that never stands still."""
    factors = (farm_factors if mode.rate_factor_from_year is None else mode.rate_factor_from_year) or {}
    age, factor = 0.0, 1.0
    for year in range(int(np.ceil(years))):
        factor = factors.get(year + 1, factor)
        age += factor * min(1, years - year)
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


def _assets(farm: Farm, key: TaskKey) -> int:
    """How many turbines, substations or cables have the task."""
    block, counts = key[0], farm.turbine_counts()
    if block == "farm_wide":
        return 1
    if block == "turbine_types":
        return counts.get(key[1], 0)
    if block in ("substations", "cables"):
        return Counter(place.cable if block == "cables" else place.type for place in farm.layout)[key[1]]
    return sum(
        n for kind, n in counts.items() if kind is None or getattr(farm.turbine_types[kind], block) is None
    )
