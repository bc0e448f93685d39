"""Estimates that assume no distribution: counts by age, shares failed, and turbines that stand out."""

import numpy as np
import pandas as pd
from scipy.special import betainc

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


def against_the_fleet(counts: Indices, running_years: Floats) -> pd.DataFrame:
    """A binomial test of each turbine's share of the failures, allowing for how many are tested.

    Both arrays are by year and turbine. A turbine's share is taken year by year, so that it is not blamed
    for having run in the farm's bad years. Where turbines also have bad years of their own, the counts are
    worth fewer independent failures.
    """
    events, total = counts.sum(axis=0), int(counts.sum())
    in_years = running_years / np.maximum(running_years.sum(axis=1, keepdims=True), 1e-12)
    cells = counts.sum(axis=1, keepdims=True) * in_years
    expected = cells.sum(axis=0)
    dispersion = _dispersion(counts, cells * events / np.maximum(expected, 1e-12))
    own, others, shares = events / dispersion, (total - events) / dispersion, expected / max(total, 1)
    shares = np.minimum(shares, 1)
    at_least = np.where(own > 0, betainc(np.maximum(own, 1e-12), others + 1, shares), 1)
    at_most = np.where(others > 0, betainc(np.maximum(others, 1e-12), own + 1, 1 - shares), 1)
    p_values = np.minimum(2 * len(events) * np.minimum(at_least, at_most), 1)
    columns = {"expected_events": expected, "p_value": p_values, "stands_out": p_values < STANDS_OUT_BELOW}
    return pd.DataFrame({"events": events, "running_years": running_years.sum(axis=0)} | columns)


def _dispersion(counts: Indices, fitted: Floats) -> float:
    """Pearson's, once each year and each turbine has its own level. Chance alone gives 1."""
    seen = fitted > 0
    freedom = seen.sum() - seen.any(axis=0).sum() - seen.any(axis=1).sum() + 1
    return max(float(((counts - fitted)[seen] ** 2 / fitted[seen]).sum() / freedom), 1) if freedom > 0 else 1
