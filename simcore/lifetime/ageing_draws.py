"""The luck of ageing components in the simulator."""

import math
from collections.abc import Iterator
from statistics import NormalDist

import numpy as np

from simcore.calendar import Floats
from simcore.inputs.ageing import AgeingSettings
from simcore.inputs.lives import Law
from simcore.lifetime.ageing import ComponentType
from simcore.lifetime.failures import weibull_given_survival
from simcore.lifetime.luck import Luck

SHORTEST_LIFE_H = 1e-3


def draw_shape(kind: ComponentType, luck: Luck) -> float:
    """A Weibull's shape, once for each type and lifetime."""
    return luck.stream("shape", kind.name).uniform(*kind.law.shapes)


def draw_lives_h(law: Law, shape: float, random: np.random.Generator, size: tuple[int, ...]) -> Floats:
    """The same luck gives the same quantile under any law."""
    chance = random.random(size)
    if law.family == "weibull":
        scale_h = law.width_h or law.mean_h / math.gamma(1 + 1 / shape)
        lives_h = scale_h * (-np.log1p(-chance)) ** (1 / shape)  # eq. 3
    elif law.family == "uniform":
        lives_h = law.mean_h + law.width_h * (2 * chance - 1)
    else:
        normal = NormalDist(law.mean_h, law.width_h)
        lives_h = np.vectorize(normal.inv_cdf)(normal.cdf(0) + chance * (1 - normal.cdf(0)))
    return np.maximum(lives_h, SHORTEST_LIFE_H)


def lives_given_survival_h(law: Law, shape: float, ages_h: Floats, random: np.random.Generator) -> Floats:
    """The whole lives of components that have reached these ages."""
    if law.family == "weibull":
        return weibull_given_survival(shape, ages_h, draw_lives_h(law, shape, random, ages_h.shape))
    chance = random.random(len(ages_h))
    if law.family == "uniform":
        low_h = np.maximum(law.mean_h - law.width_h, ages_h)
        lives_h = low_h + chance * (law.mean_h + law.width_h - low_h)
    else:
        from scipy.special import log_ndtr, ndtri_exp

        log_survival = log_ndtr((law.mean_h - ages_h) / law.width_h) + np.log1p(-chance)
        lives_h = law.mean_h - law.width_h * ndtri_exp(log_survival)
    return np.maximum(lives_h, ages_h + SHORTEST_LIFE_H)


def draw_repairs(
    settings: AgeingSettings, level: int, random: np.random.Generator, size: tuple[int, int]
) -> tuple[Floats, Floats, Floats]:
    """Uncertain repairs' age factors, and their shares of a replacement's parts and hours (eqs. 23-27)."""
    mean, spread = settings.repair_age_factors[level], settings.uncertain_repair
    assert spread
    cost_scores, time_scores = random.standard_normal((2, *size))
    factors = random.beta(*spread.beta_shapes(mean), size) if spread.age_factor_sd else np.full(size, mean)
    return factors, *repair_shares(settings, factors, cost_scores, time_scores)


def draw_shocks(
    kind: ComponentType, ages_h: Floats, factors: Floats, luck: Luck
) -> Iterator[tuple[float, int, bool]]:
    """Without end, each shock's time, the component that it strikes, and whether it is critical.

    They are timed from commissioning. `ages_h` are the farm's ages at the edges of the run's years, and
    `factors` multiply each year's rate.
    """
    shocks, random, age_h = kind.shocks, luck.stream("shocks", kind.name), float(ages_h[0])
    expected, is_steady = (age_h / shocks.scale_h) ** shocks.shape, (factors == 1).all()
    usual = (ages_h / shocks.scale_h) ** shocks.shape
    own = expected + np.append(0, np.cumsum(factors * np.diff(usual)))
    while True:
        expected += random.standard_exponential() / shocks.weight
        as_usual = (
            expected if is_steady else float(np.interp(expected, own, usual) + max(expected - own[-1], 0))
        )
        time_h = shocks.scale_h * min(as_usual, 1e20) ** (1 / shocks.shape) - age_h
        yield time_h, int(random.integers(len(kind.turbines))), random.random() < shocks.critical_share


def repair_shares(
    settings: AgeingSettings, factor: Floats, cost_score: Floats, time_score: Floats
) -> tuple[Floats, Floats]:
    """An exponent is never below 0, so a repair never takes more than a replacement (eqs. 26 and 27)."""
    spread = settings.uncertain_repair
    assert spread
    cost_exponent = np.maximum(settings.repair_cost_exponent + spread.cost_exponent_sd * cost_score, 0)
    time_exponent = np.maximum(settings.repair_time_exponent + spread.time_exponent_sd * time_score, 0)
    return (1 - factor) ** cost_exponent, (1 - factor) ** time_exponent
