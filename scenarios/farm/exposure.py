"""How many assets a task has, and how many years count for a failure mode."""

from collections import Counter
from itertools import pairwise

from simcore.inputs.farm import Farm, TaskKey
from simcore.inputs.tasks import AgeFactors, FailureMode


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
