"""A Weibull life by maximum likelihood, with censoring and late entry."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import chdtrc, ndtri

from scenarios.fitting.evidence import Evidence, Spells

SHAPES = (0.1, 100)
"""What the simulator accepts."""
MAX_CV = 2.0
"""And the largest error."""
MAX_RENEWED_UNSEEN = 0.2
"""The share of parts that may have been replaced before the records began, for them to count as original."""
_Z = float(ndtri(0.975))


class WeibullFit(NamedTuple):
    shape: float
    scale_days: float
    shape_ci95: tuple[float, float]
    scale_ci95_days: tuple[float, float]
    p_value: float
    """Of the likelihood-ratio test against a constant rate."""
    errors: dict[str, float]
    """As a scenario's `weibull` states them."""

    def failed_by(self, age_days: np.ndarray) -> np.ndarray:
        return -np.expm1(-((age_days / self.scale_days) ** self.shape))


def fit_weibull(lives: Spells) -> WeibullFit | None:
    """None if the lives do not settle a shape. Given the shape, the scale has a closed form."""
    lives, failures = lives.only(lives.exit > lives.entry), lives.failures
    if failures < 2:
        return None
    longest, late = lives.exit.max(), lives.entry > 0
    logs = np.log(np.concatenate([lives.exit, lives.entry[late]]) / longest)
    weights = np.concatenate([lives.count, -lives.count[late]])
    mean_log = lives.count[lives.failed] @ logs[: len(late)][lives.failed] / failures

    def hazards(shape: float) -> np.ndarray:
        """Each life adds the hazard up to its exit, less that up to its entry."""
        return weights * np.exp(shape * logs)

    def slope(shape: float) -> float:
        each = hazards(shape)
        return float(1 / shape + mean_log - np.einsum("i,i", each, logs) / each.sum())  # `@` starts threads

    def likelihood(shape: float) -> float:
        return float(failures * (math.log(shape / hazards(shape).sum()) + shape * mean_log))

    if not slope(SHAPES[0]) > 0 > slope(SHAPES[1]):
        return None
    shape = math.exp(brentq(lambda x: slope(math.exp(x)), *np.log(SHAPES), xtol=1e-11))
    each = hazards(shape)
    first, second = (each @ logs**power / each.sum() for power in (1, 2))
    log_scale = math.log(each.sum() / failures) / shape
    if (information := failures * (1 / shape**2 + second - first**2)) <= 0:
        return None
    log_scale_sd = math.sqrt(1 / failures + (first - log_scale) ** 2 / information) / shape
    scale = longest * math.exp(log_scale)
    ratio = max(2 * (likelihood(shape) - likelihood(1)), 0)
    intervals = _around(shape, information**-0.5 / shape), _around(scale, log_scale_sd)
    errors = _errors(failures**-0.5 / shape, information**-0.5 / shape, first - log_scale)
    return WeibullFit(shape, float(scale), *intervals, float(chdtrc(1, ratio)), errors)


def _errors(own_cv: float, shape_cv: float, log_age: float) -> dict[str, float]:
    """The scale has an error at a known shape, and the shape's adds to it far from the observed ages."""
    own_cv = min(own_cv, MAX_CV)
    shape_cv = min(shape_cv, MAX_CV, math.sqrt(MAX_CV**2 - own_cv**2) / max(abs(log_age), 1e-9))
    scale_cv = math.hypot(own_cv, log_age * shape_cv)
    correlation = float(log_age * shape_cv / scale_cv)
    return {"scale_cv": min(scale_cv, MAX_CV), "shape_cv": float(shape_cv), "correlation": correlation}


def _around(value: float, log_sd: float) -> tuple[float, float]:
    factor = math.exp(min(_Z * log_sd, 100))
    return float(value / factor), float(value * factor)


def usable_lives(evidence: Evidence) -> tuple[Spells, WeibullFit | None, bool]:
    """The lives whose start is known, their fit, and whether parts older than the records are among them."""
    lives, unproven = evidence.lives, evidence.unproven
    if not unproven.any():
        return lives, fit_weibull(lives), False
    if evidence.ages_known:
        fit, entries = fit_weibull(lives), lives.entry[unproven]
        by_rate = -np.expm1(-entries * lives.failures / (lives.count @ (lives.exit - lives.entry)))
        if (fit.failed_by(entries) if fit else by_rate).mean() <= MAX_RENEWED_UNSEEN:
            return lives, fit, True
    lives = lives.only(~unproven)
    return lives, fit_weibull(lives), False


def updated_scale_days(lives: Spells, shape: float, prior_scale_days: float) -> float:
    """For a known shape, with a prior that is worth one failure."""
    ends = (np.minimum(ages / prior_scale_days, 1e3) ** shape for ages in (lives.exit, lives.entry))
    hazard = lives.count @ (next(ends) - next(ends))
    return float(prior_scale_days * ((1 + hazard) / (1 + lives.failures)) ** (1 / shape))
