"""Estimates that assume no distribution: counts by age, shares failed, and turbines that stand out."""

import numpy as np
import pandas as pd
from scipy.special import bdtr, bdtrc

from scenarios.fitting.evidence import Spells
from scenarios.logs.labels import Indices
from simcore.calendar import Floats

Curve = dict[str, Floats]

MAX_POINTS = 400
STANDS_OUT_BELOW = 0.05


def _in_order(values: Floats, counts: Floats) -> tuple[Floats, Floats]:
    """The values, and how many lie below each place among them."""
    if (counts == 1).all():  # sorting alone is several times faster than finding the order
        return np.sort(values), np.arange(len(values) + 1.0)
    order = np.argsort(values)
    return values[order], np.append(0, np.cumsum(counts[order]))


def _hazards(watched: Spells, failures: Spells) -> tuple[Floats, Floats, Floats]:
    """Each age at which something failed, how many were watched then, and the share of them that failed."""
    ages, failed = _in_order(failures.exit, failures.count)
    firsts = np.flatnonzero(np.diff(ages, prepend=-np.inf))
    ages, failed = ages[firsts], np.diff(failed[np.append(firsts, len(ages))])
    (entries, entered), (exits, left) = (
        _in_order(each, watched.count) for each in (watched.entry, watched.exit)
    )
    at_risk = np.maximum(entered[np.searchsorted(entries, ages)] - left[np.searchsorted(exits, ages)], 1)
    return ages, at_risk, failed / at_risk


def _thinned(**columns: Floats) -> Curve:
    """Evenly in rank, and more densely at the start, which a logarithmic axis spreads out."""
    if (points := len(next(iter(columns.values())))) <= MAX_POINTS:
        return columns
    ranks = [spaced(1, points, MAX_POINTS // 2) for spaced in (np.linspace, np.geomspace)]
    return {name: values[np.unique(np.round(ranks)).astype(int) - 1] for name, values in columns.items()}


def mean_cumulative_count(watched: Spells, failures: Spells) -> Curve:
    """Nelson's estimate of the failures of one unit up to each age."""
    ages, at_risk, shares = _hazards(watched, failures)
    return _thinned(age_days=ages, mean_count=np.cumsum(shares), at_risk=at_risk)


def shares_failed(lives: Spells) -> Curve:
    """Kaplan and Meier's estimate with late entry, at the middle of each step, for a probability plot."""
    ages, _, shares = _hazards(lives, lives.only(lives.failed))
    surviving = np.cumprod(np.append(1, 1 - shares))
    return _thinned(life_days=ages, failed_share=1 - (surviving[1:] + surviving[:-1]) / 2)


def against_the_fleet(events: Indices, running_years: Floats) -> pd.DataFrame:
    """An exact binomial test of each turbine's share of the failures, allowing for how many are tested."""
    total, shares = int(events.sum()), running_years / running_years.sum()
    tails = np.minimum(
        bdtr(events, total, shares), np.where(events, bdtrc(np.maximum(events - 1, 0), total, shares), 1)
    )
    p_values = np.minimum(2 * len(events) * tails, 1)
    columns = {
        "expected_events": total * shares,
        "p_value": p_values,
        "stands_out": p_values < STANDS_OUT_BELOW,
    }
    return pd.DataFrame({"events": events, "running_years": running_years} | columns)
