"""The few stops that last far longer than their mode's others. They become waits with a Pareto tail."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ndtr

from scenarios.fitting.evidence import Evidence
from scenarios.fitting.stops import Stops
from scenarios.logs.times import DAY_S, HOUR_S
from simcore.calendar import HOURS_PER_YEAR, Floats

LEAST_H, MEDIANS = 24, 5
"""A long stop lasts longer than this, and longer than so many of its mode's median stops."""
CAP_H = HOURS_PER_YEAR
PRIOR_STOPS, PRIOR_SHAPE = 4, 1.0
"""The tail index starts from this value, with the weight of so many long stops."""
_POOLED_STOPS = 10
"""A mode's share of long stops starts from the whole log's, with the weight of so many stops."""
_UNSEEN_STOPS = (0.05, 0.5)
"""If none was long: too few to bother with, and the most that are allowed for."""
_DOUBTED_DAYS, _DOUBTED_STOPS = 30, 3
"""A row is doubted if it lasts longer than this, and its turbine stops again on so many of its days."""


class LongStops(NamedTuple):
    """Those of one mode."""

    above_h: float
    share: float
    share_cv: float
    shape: float
    shape_cv: float
    cap_h: float

    @property
    def wait_h(self) -> dict[str, Any]:
        law = {"distribution": "pareto", "low": self.above_h, "high": self.cap_h, "shape": self.shape}
        return law | {"shape_cv": self.shape_cv, "share": self.share, "share_cv": self.share_cv}


def usual_limit_h(hours: Floats) -> float:
    return max(LEAST_H, MEDIANS * float(np.median(hours)))


def fit_long_stops(limits_h: Mapping[Evidence, float], allow_for_unseen: bool) -> dict[Evidence, LongStops]:
    """For modes with logged downtime, given the time beyond which a stop of each is long.

    All share one tail index, as few have enough long stops for their own. A stop that the end of the log
    cuts off only says that it lasted at least so long.
    """
    hours = {mode: mode.downtime_h for mode in limits_h if mode.downtime_h is not None}
    is_long = {mode: own > limits_h[mode] for mode, own in hours.items()}
    count = float(sum(each.sum() for each in is_long.values()))
    if not count and allow_for_unseen:
        count = min(
            sum(_expected_beyond(own, limits_h[mode]) for mode, own in hours.items()), _UNSEEN_STOPS[1]
        )
    if count < _UNSEEN_STOPS[0]:
        return {}
    ended = PRIOR_STOPS + sum(int((is_long[mode] & ~mode.is_cut_off).sum()) for mode in hours)
    logs = sum(np.log(own[is_long[mode]] / limits_h[mode]).sum() for mode, own in hours.items())
    shape = min(float(ended / (PRIOR_STOPS / PRIOR_SHAPE + logs)), 100)
    pooled, found = count / sum(map(len, hours.values())), {}
    for mode, own in hours.items():
        long = float(is_long[mode].sum() + _POOLED_STOPS * pooled)
        share, cap_h = long / (len(own) + _POOLED_STOPS), max(CAP_H, float(own.max()))
        if limits_h[mode] < cap_h:
            share_cv = min(math.sqrt((1 - share) / long), 1)
            found[mode] = LongStops(limits_h[mode], share, share_cv, max(shape, 0.1), ended**-0.5, cap_h)
    return found


def doubted_ends(stops: Stops) -> list[str]:
    """A warning of the rows whose end may be mistyped, since one is enough to set the whole farm's tail."""
    rows = stops.chosen
    lasts_s, doubted = rows.end_s - rows.start_s, []
    for row in np.flatnonzero(
        (lasts_s > _DOUBTED_DAYS * DAY_S) & stops.exposure.covers(rows.turbine, rows.start_s)
    ):
        first, last = np.searchsorted(rows.turbine, [rows.turbine[row], rows.turbine[row] + 1])
        later_s = rows.start_s[first:last] - rows.start_s[row]
        days = np.unique(later_s[(later_s >= DAY_S) & (later_s < lasts_s[row])] // DAY_S)
        if lasts_s[row] > CAP_H * HOUR_S or len(days) >= _DOUBTED_STOPS:
            doubted.append(row)
    if not doubted:
        return []
    return [
        f"Check the end of {stops.log.lines(np.sort(rows.origin[doubted]))}: a stop of up to "
        f"{lasts_s[doubted].max() / DAY_S:,.0f} days, which lasts over a year or within which its turbine "
        "stops again. It can hide those failures, and it makes long stops longer for the whole farm."
    ]


def _expected_beyond(hours: Floats, limit_h: float) -> float:
    """How many of these stops would have been long, if their logarithms were normal."""
    logs = np.log(hours[hours > 0])
    if len(logs) < 2 or not np.ptp(logs):
        return 0
    return len(logs) * float(ndtr((logs.mean() - math.log(limit_h)) / logs.std(ddof=1)))
