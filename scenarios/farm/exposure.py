"""How many assets a task has, how many years count for a failure mode, and how often it fails in them."""

from collections import Counter
from functools import lru_cache
from itertools import pairwise

import numpy as np

from simcore.inputs.farm import Farm, TaskKey
from simcore.inputs.tasks import AgeFactors, FailureMode, Weibull

_STEPS = 2000
_SETTLED_LIVES = 20
"""After so many lives, renewals come at their long-run rate."""


def asset_counts(farm: Farm) -> Counter[TaskKey]:
    """How many turbines, substations or cables each owner of tasks stands for."""
    assets: Counter[TaskKey] = Counter({("farm_wide",): 1})
    for name, count in farm.turbine_counts().items():
        for block in ("components", "services"):
            has_own = name and getattr(farm.turbine_types[name], block) is not None
            assets[("turbine_types", str(name), block) if has_own else (block,)] += count
    for place in farm.layout:
        assets.update([("substations", str(place.type)), ("cables", str(place.cable))])
    return assets


def owner_of(key: TaskKey) -> TaskKey:
    return key[: {"turbine_types": 3, "substations": 2, "cables": 2}.get(key[0], 1)]


def weighted_years(mode: FailureMode, farm_factors: AgeFactors | None, years: float) -> float:
    """The years from commissioning, each counted by its rate factor."""
    factors = (farm_factors if mode.rate_factor_from_year is None else mode.rate_factor_from_year) or {}
    steps = sorted(({1: 1.0} | factors).items())
    spans = pairwise([*(min(year - 1, years) for year, _ in steps), years])
    return sum(factor * (end - start) for (_, factor), (start, end) in zip(steps, spans, strict=True))


def expected_failures(mode: FailureMode, farm_factors: AgeFactors | None, years: float) -> float:
    """Of one asset that never stands still."""
    age = weighted_years(mode, farm_factors, years)
    return _renewals(mode.weibull, age) if mode.weibull else (mode.mean_rate_per_year or 0) * age


@lru_cache(maxsize=1024)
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
