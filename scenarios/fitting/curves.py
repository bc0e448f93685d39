"""Estimates that assume no distribution: counts by age, shares failed, and turbines that stand out."""

import numpy as np
import pandas as pd
from scipy.special import bdtr, bdtrc

from scenarios.fitting.evidence import Spells
from scenarios.logs.labels import Indices
from simcore.calendar import Floats

MAX_POINTS = 400
STANDS_OUT_BELOW = 0.05


def _at_risk(watched: Spells, ages: Floats) -> Floats:
    def below(values: Floats) -> Floats:
        order = np.argsort(values)
        return np.append(0, np.cumsum(watched.count[order]))[np.searchsorted(values[order], ages)]

    return below(watched.entry) - below(watched.exit)


def _hazards(watched: Spells, failures: Spells) -> tuple[Floats, Floats, Floats]:
    """Each age at which something failed, how many were watched then, and the share of them that failed."""
    ages, rows = np.unique(failures.exit, return_inverse=True)
    at_risk = np.maximum(_at_risk(watched, ages), 1)
    return ages, at_risk, np.bincount(rows, failures.count, len(ages)) / at_risk


def _thinned(**columns: Floats) -> pd.DataFrame:
    """Evenly in rank, and more densely at the start, which a logarithmic axis spreads out."""
    table = pd.DataFrame(columns)
    if len(table) <= MAX_POINTS:
        return table
    ranks = [spaced(1, len(table), MAX_POINTS // 2) for spaced in (np.linspace, np.geomspace)]
    return table.iloc[np.unique(np.round(ranks)).astype(int) - 1]


def mean_cumulative_count(watched: Spells, failures: Spells) -> pd.DataFrame:
    """Nelson's estimate of the failures of one unit up to each age."""
    ages, at_risk, shares = _hazards(watched, failures)
    return _thinned(age_days=ages, mean_count=np.cumsum(shares), at_risk=at_risk)


def shares_failed(lives: Spells) -> pd.DataFrame:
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
