"""How long each row of a series stands for."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from simcore.calendar import Floats

Seconds = NDArray[np.int64]

HOUR_S = 3600
NEIGHBOURS = 12
LONGEST_REPEAT_H = 72
"""For which a price holds, in a file that lists only the changes."""


def usual(gaps: Seconds) -> int:
    if not len(gaps):
        return HOUR_S
    # Shortcut: most series have one step, and counting is quicker than sorting.
    middle = int(gaps[len(gaps) // 2])
    return middle if 2 * (gaps == middle).sum() > len(gaps) else int(np.quantile(gaps, 0.5, method="lower"))


def step_s(seconds: Seconds) -> int:
    """The usual time between rows."""
    return usual(np.diff(seconds))


def durations_s(seconds: Seconds) -> Seconds:
    """Until the next row, but for no more than the step around it, so that a gap gives no weight."""
    gaps, steps = _gaps_and_steps(seconds)
    return np.where(gaps <= 1.125 * steps, gaps, steps)


def holding_s(seconds: Seconds, prices: Floats, longest_h: int) -> Seconds:
    """A price holds until the next one, unless more than `longest_h` of them are missing in between."""
    gaps, steps = _gaps_and_steps(seconds)
    if (gaps > 1.5 * steps).sum() >= 10 and np.diff(prices).all():
        longest_h = LONGEST_REPEAT_H
    # Months, and days on which the clocks change, differ in length by up to an eighth.
    is_next = gaps <= np.maximum(1.125 * steps, HOUR_S)
    return np.where(is_next | (gaps <= steps + longest_h * HOUR_S), gaps, steps)


def _gaps_and_steps(seconds: Seconds) -> tuple[Seconds, Seconds]:
    """By row: the time to the next, and the median of that among its neighbours, as a step may change."""
    gaps = np.diff(seconds)
    step = usual(gaps)
    steps, odd = np.full(len(seconds), step), np.flatnonzero(np.abs(gaps - step) > step // 20)
    if len(odd):
        around = sliding_window_view(np.pad(gaps, NEIGHBOURS, "reflect"), 2 * NEIGHBOURS + 1)
        for rows in np.array_split(odd, len(odd) // 100_000 + 1):
            steps[rows] = np.partition(around[rows], NEIGHBOURS)[:, NEIGHBOURS]
        steps[-1] = steps[-2]
    if steps[-1] >= 28 * 24 * HOUR_S:
        steps[-1] = gaps[-4:].max()  # so that a last month or year is whole
    return np.append(gaps, steps[-1]), steps
