"""What one lifetime draws for all its assets: its good and bad years, and the truth behind each estimate.

The same luck gives the same quantile of any estimate, so two variants stay paired.
"""

import math
from typing import TypeVar

import numpy as np

from simcore.inputs.base import Input
from simcore.inputs.durations import IN_HOURS, RandomHours, RandomWait
from simcore.inputs.farm import Farm
from simcore.inputs.tasks import MAX_RATE_PER_YEAR, FailureMode, UncertainRate, Weibull
from simcore.lifetime.luck import Luck
from simcore.lifetime.upkeep import fitted_components
from simcore.scenario import Scenario

Hours = TypeVar("Hours", bound=RandomHours)

NEGLIGIBLE_CV = 1e-6


def gamma_factors(cv: float, chances: np.ndarray) -> np.ndarray:
    """The quantiles of a gamma distribution of mean 1."""
    if cv < NEGLIGIBLE_CV:
        return np.ones_like(chances)
    from scipy.special import gammaincinv

    return np.maximum(gammaincinv(cv**-2, chances) * cv**2, 1e-12)


def year_factors(scenario: Scenario, luck: Luck) -> np.ndarray:
    """What each year of the run multiplies all failure rates by."""
    farm, factors = scenario.farm, np.ones(scenario.calendar.years)
    if farm.year_to_year_cv:
        factors *= gamma_factors(farm.year_to_year_cv, luck.stream("years").random(len(factors)))
    if farm.shared_rate_cv:
        factors *= gamma_factors(farm.shared_rate_cv, luck.stream("estimate", "shared").random(1))
    return factors


def has_estimates(farm: Farm) -> bool:
    """Whether any rate, life or time is drawn once a lifetime."""
    tasks = farm.tasks_by_key().values()
    laws = [getattr(task, key, None) for task in tasks for key in ("weibull", "work_h", "wait_h")]
    rates = [getattr(task, "rate_per_year", None) for task in tasks]
    shapes = [
        farm.ageing.law(each.spec.ageing.life).shapes for each in fitted_components(farm) if each.spec.ageing
    ]
    return bool(
        farm.shared_rate_cv
        or any(isinstance(rate, UncertainRate) and rate.sd for rate in rates)
        or any(value and key.endswith("_cv") for law in laws if isinstance(law, Input) for key, value in law)
        or any(low < high for low, high in shapes)
    )


def drawn_law(name: str, mode: FailureMode, luck: Luck) -> Weibull | float:
    """A mode's life, or its rate a year."""
    return _drawn_life(name, mode.weibull, luck) if mode.weibull else _drawn_rate(name, mode, luck)


def _drawn_rate(name: str, mode: FailureMode, luck: Luck) -> float:
    rate = mode.rate_per_year
    if not isinstance(rate, UncertainRate):
        return rate or 0
    if rate.sd < NEGLIGIBLE_CV * rate.mean:
        return rate.mean
    from scipy.special import gammaincinv

    shape = (rate.mean / rate.sd) ** 2
    drawn = gammaincinv(shape, luck.stream("rate", name).random()) * rate.mean / shape
    return min(float(drawn), MAX_RATE_PER_YEAR) if drawn > 1e-30 else 0


def _drawn_life(name: str, life: Weibull, luck: Luck) -> Weibull:
    """Records fix the hazard up to one age best, and the shape then turns the curve about that age.

    To first order the logarithms of scale and shape have the stated errors and correlation. Drawing those
    two directly would scatter the failures of young components far more widely than the records allow.
    """
    if not (life.scale_cv or life.shape_cv):
        return life
    of_shape, of_hazard = luck.stream("estimate", "life", name).standard_normal(2).tolist()
    shape = min(max(life.shape * math.exp(life.shape_cv * of_shape), 0.1), 100)
    correlation = life.correlation if life.shape_cv else 0
    log_age = correlation and correlation * life.scale_cv / life.shape_cv
    log_hazard = life.shape * (log_age + life.scale_cv * math.sqrt(1 - correlation**2) * of_hazard)
    scale_years = life.scale_years * math.exp(min(log_age - log_hazard / shape, 100))
    # However wide the error, a lifetime must end: no mode fails more than a hundred times as often.
    return Weibull(scale_years=max(scale_years, min(life.scale_years / 100, 1), 1e-4), shape=shape)


def drawn_hours(name: tuple[str, str], hours: Hours, luck: Luck) -> Hours:
    share, share_cv = (hours.share, hours.share_cv) if isinstance(hours, RandomWait) else (1, 0)
    if not (hours.mean_cv or hours.shape_cv or share_cv):
        return hours
    of_time, of_share = luck.stream("estimate", *name).random((2, 1))
    factor = gamma_factors(hours.mean_cv or hours.shape_cv, of_time).item()
    scaled = ("shape",) if hours.shape else IN_HOURS
    drawn = {key: factor * value for key in scaled if (value := getattr(hours, key))}
    if share_cv:
        drawn["share"] = min(share * gamma_factors(share_cv, of_share).item(), 1)
    return hours.model_copy(update=drawn)
