"""Whether a single run has seen enough for its means and its P90."""

import math
from typing import NamedTuple

import numpy as np

from simcore.accounts.statistics import percentile_interval
from simcore.calendar import Floats
from windkeep.judge.evidence import Evidence, Shortfall
from windkeep.judge.verdicts import round_up

LOSS = "cost_and_lost_revenue_per_year"
FEWEST_FOR_P90 = 36
"""With fewer, even the dearest simulation is too often below the true P90 to bound it."""
P90_KNOWN_TO = 0.05
_HIDDEN_SHARE = 0.02
"""Events that were too rarely met matter once they could be worth this share of cost and lost revenue."""


class TooFew(NamedTuple):
    needed: int
    of: str
    """What the simulations hold too few of."""


def too_few_events(evidence: Evidence) -> TooFew | None:
    tolerance = _HIDDEN_SHARE * abs(float(evidence.values[LOSS].mean()))
    if short := Shortfall(evidence).needed(LOSS, tolerance):
        return TooFew(round_up(short[0]), short[1])
    return None


def too_few_for_p90(costs: Floats) -> TooFew | None:
    if len(costs) < FEWEST_FOR_P90 and _varies(costs):
        return TooFew(FEWEST_FOR_P90, "dear years to bound the P90")
    return None


def is_p90_known(costs: Floats) -> bool:
    if not _varies(costs):
        return True
    p90, (low, high) = float(np.percentile(costs, 90)), percentile_interval(costs, 90)
    return not math.isnan(low) and max(high - p90, p90 - low) <= P90_KNOWN_TO * p90


def _varies(values: Floats) -> bool:
    return bool(np.ptp(values) > 1e-9 * np.abs(values).max())
