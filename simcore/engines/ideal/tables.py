"""Tables that spare the kernel its dearest draws."""

from functools import cache, lru_cache
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import Floats
from simcore.engines.ideal.layout import OUTCOME_BITS, SCORE_BITS, WEIBULL_STEPS
from simcore.inputs.ageing import AgeingSettings
from simcore.inputs.lives import Law
from simcore.lifetime.ageing import FIRST_REPAIR
from simcore.lifetime.ageing_draws import repair_shares

_LATTICE = (1, 473, 497)
"""Odd strides through the quantiles of three variables, which spread their combinations evenly."""


def _chances(bits: int) -> Floats:
    return (np.arange(2**bits) + 0.5) / 2**bits


@cache
def normal_scores(bits: int = SCORE_BITS) -> NDArray[np.float32]:
    return np.array(list(map(NormalDist().inv_cdf, _chances(bits).tolist())), np.float32)


def weibull_quantiles(law: Law) -> NDArray[np.float32]:
    hazards = -np.log1p(-np.linspace(0, 1, WEIBULL_STEPS + 1).clip(1e-3, 1 - 1e-3))
    low, high = law.shapes
    return (hazards ** (1 / low) if low == high else np.log(hazards)).astype(np.float32)


@lru_cache(maxsize=8)
def repair_outcomes(settings: AgeingSettings) -> NDArray[np.float32]:
    """`Model.outcomes`. The fourth column pads each entry to 16 bytes."""
    means, spread, count = settings.repair_age_factors, settings.uncertain_repair, 2**OUTCOME_BITS
    outcomes = np.ones((len(means) + 3, count, 4), np.float32)
    if not spread:
        return outcomes
    quality, cost, time = (np.arange(count) * stride % count for stride in _LATTICE)
    scores = normal_scores(OUTCOME_BITS).astype(float)
    for action, mean in enumerate(means, FIRST_REPAIR):
        factors = np.full(count, mean)
        if spread.age_factor_sd:
            from scipy.special import betaincinv  # late, because it is slow to load

            factors = betaincinv(*spread.beta_shapes(mean), _chances(OUTCOME_BITS)[quality])
        parts, hours = repair_shares(settings, factors, scores[cost], scores[time])
        outcomes[action, :, 0] = factors
        outcomes[action, :, 1] = parts / (1 - mean) ** settings.repair_cost_exponent
        outcomes[action, :, 2] = hours / (1 - mean) ** settings.repair_time_exponent
    return outcomes
