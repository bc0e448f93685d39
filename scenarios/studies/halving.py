"""The keys that make a failure come half as often from today, and leave the farm's past as it was."""

from typing import Any

from scenarios.farm.exposure import expected_failures
from scenarios.studies.resources import rounded
from simcore.inputs.tasks import AgeFactors, FailureMode, UncertainRate
from simcore.scenario import Scenario

_NEAR_ENOUGH = 0.1
"""A plain half is kept if it leaves within this share of half the failures."""


def half_as_often(key: str, mode: FailureMode, scenario: Scenario) -> dict[str, Any]:
    farm, rate = scenario.farm, mode.rate_per_year
    if mode.weibull or (mode.renews and farm.age_years):  # the ages of today come from the rate of the past
        factors = _from_today(mode, scenario, _halving_factor(mode, scenario))
        return {
            f"{key}.rate_factor_from_year": {f"{year:g}": rounded(each) for year, each in factors.items()}
        }
    if isinstance(rate, UncertainRate):
        return {f"{key}.rate_per_year": {"mean": rate.mean / 2, "sd": rate.sd / 2}}
    return {f"{key}.rate_per_year": (rate or 0) / 2}


def _from_today(mode: FailureMode, scenario: Scenario, factor: float) -> AgeFactors:
    own, today = mode.rate_factor_from_year, 1 + (scenario.farm.age_years or 0)
    stated = {1: 1.0} | ((scenario.farm.rate_factor_from_year or {}) if own is None else own)
    stated[today] = stated[max(year for year in stated if year <= today)]
    return {year: each * (factor if year >= today else 1) for year, each in sorted(stated.items())}


def _halving_factor(mode: FailureMode, scenario: Scenario) -> float:
    """It halves the failures that are expected in the years to come.

    A factor slows wear, so under a hazard that rises with age, a half would prevent more than half of them.
    """
    age = scenario.farm.age_years or 0
    end = age + scenario.calendar.months / 12
    if end - age < 10:
        end = max(end, scenario.farm.life_years)

    def to_come(factor: float) -> float:
        slowed = mode.model_copy(update={"rate_factor_from_year": _from_today(mode, scenario, factor)})
        return expected_failures(slowed, None, end) - expected_failures(slowed, None, age)

    low, high, wanted = 0.0, 1.0, to_come(1) / 2
    if abs(to_come(0.5) - wanted) <= _NEAR_ENOUGH * wanted:
        return 0.5
    for _ in range(9):
        middle = (low + high) / 2
        low, high = (middle, high) if to_come(middle) < wanted else (low, middle)
    return float(f"{(low + high) / 2:.2g}")
