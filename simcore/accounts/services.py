"""Skipping services saves money that is only owed later, so every ranking asks how many were done."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

SHARE_DONE = "services_completed_share"
NUMBER_DONE = "services_per_turbine_year"
ENOUGH_SHARE = 0.95
_TOLERANCE = 0.01
"""The last few services of a lifetime are finished or not by luck."""


def fit_to_recommend(shares_done: ArrayLike) -> NDArray[np.bool_]:
    """Those that do enough of their services, or all if none does. NaN stands for one that has none to do."""
    enough = ~(np.asarray(shares_done, float) < ENOUGH_SHARE)
    return enough if enough.any() else ~enough


def does_fewer_services(means: Mapping[str, float], base: Mapping[str, float]) -> bool:
    """From two alternatives' means by metric: whether it misses more, or has fewer fall due at all."""
    misses_more = means.get(SHARE_DONE, np.nan) < base.get(SHARE_DONE, np.nan) - _TOLERANCE
    done = np.nan_to_num(means.get(NUMBER_DONE, 0))
    return bool(misses_more or done < (1 - _TOLERANCE) * base.get(NUMBER_DONE, np.nan))
