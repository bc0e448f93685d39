"""What a sample of replications says about a metric."""

from typing import NamedTuple

import numpy as np

from simcore.calendar import Floats

PERCENTILES = (5, 10, 50, 90, 95)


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


def estimate(values: Floats) -> Estimate:
    mean, count = float(values.mean()), len(values)
    sd = float(values.std(ddof=1)) if count > 1 else np.nan
    half = t_95(count) * sd / count**0.5
    return Estimate(mean, mean - half, mean + half, sd, *np.percentile(values, PERCENTILES).tolist())
