"""What a sample of replications says about a metric."""

import math
from typing import NamedTuple

import numpy as np

from simcore.calendar import Floats

PERCENTILES = (5, 10, 50, 90, 95)
Z_95 = 1.96
ROUNDING = 1e-12
"""Sums in another order differ by less than this share, which is no difference."""


def t_95(count: int) -> float:
    """Student's factor for a two-sided 95 % interval from `count` values. One value gives NaN."""
    from scipy.special import stdtrit

    return float(stdtrit(count - 1, 0.975)) if count > 1 else np.nan


class Estimate(NamedTuple):
    """A mean, its 95 % confidence interval, and the spread of the replications around it."""

    mean: float
    ci95_low: float
    ci95_high: float
    sd: float
    p5: float
    p10: float
    p50: float
    p90: float
    p95: float


class Unseen(NamedTuple):
    """What events that a sample has not met may add to each side of its interval."""

    below: float = 0
    above: float = 0
    least: float = 0
    """Neither side is shorter than this."""

    def times(self, factor: float) -> "Unseen":
        return Unseen(*(factor * side for side in self))


NOTHING_UNSEEN = Unseen()


def estimate(values: Floats, unseen: Unseen = NOTHING_UNSEEN) -> Estimate:
    sd = float(values.std(ddof=1)) if len(values) > 1 else np.nan
    spread = np.percentile(values, PERCENTILES).tolist()
    return Estimate(float(values.mean()), *interval(values, unseen), sd, *spread)


def interval(values: Floats, unseen: Unseen = NOTHING_UNSEEN) -> tuple[float, float]:
    """Student's 95 % interval of the mean. If a few large values carry the sample, it reaches their way.

    How much further is by the Cornish-Fisher term for the skewness of Student's statistic.
    """
    mean, count = float(values.mean()), len(values)
    if count < 2:
        return np.nan, np.nan
    error, skew = float(values.std(ddof=1)) / count**0.5, _skew_of_mean(values)
    half, further = t_95(count) * error, error * skew * (2 * Z_95**2 + 1) / 6
    below, above = (
        math.hypot(half - min(further, 0), unseen.below),
        math.hypot(half + max(further, 0), unseen.above),
    )
    return mean - max(below, unseen.least), mean + max(above, unseen.least)


def percentile_interval(values: Floats, percentile: float) -> tuple[float, float]:
    """At 95 %. It lies between two order statistics, and is NaN if there are too few."""
    from scipy.special import bdtr

    at_most = bdtr(np.arange(len(values) + 1), len(values), percentile / 100)
    below, above = np.searchsorted(at_most, [0.025, 0.975]).tolist()
    if below < 1 or above >= len(values):
        return math.nan, math.nan
    ordered = np.sort(values)
    return float(ordered[below - 1]), float(ordered[above])


def carrying(values: Floats) -> float:
    """About how many values carry a lopsided sample, as so many equal ones would among zeros."""
    skew = _skew_of_mean(values)
    return skew**-2 if skew else math.inf


def _skew_of_mean(values: Floats) -> float:
    """It is 0 if it is too small to matter, or within what a normal sample shows by chance."""
    deviations, count = values - values.mean(), len(values)
    if np.ptp(values) <= 1e-9 * np.abs(values).max():
        return 0
    skewness = float(np.mean((deviations / deviations.std()) ** 3))
    return skewness / count**0.5 if skewness**2 > max(24 / count, count / 25) else 0


def paired(values: Floats, base: Floats) -> Floats:
    """Each replication minus the base's same replication, so that the luck that they share cancels."""
    change = values - base
    return np.where(np.abs(change) <= ROUNDING * np.abs(base), 0, change)
