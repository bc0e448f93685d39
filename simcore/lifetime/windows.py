"""The stretches of time in which a vessel can work, found once for a whole lifetime."""

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import HOURS_PER_DAY, INSTANT_H, Floats, shift_hours

_FALSE = np.zeros(1, bool)


class Spans:
    """Sorted, half-open stretches of time that do not overlap."""

    def __init__(self, starts: Floats, ends: Floats) -> None:
        self.starts, self.ends = starts, ends

    @classmethod
    def where(cls, hourly: NDArray[np.bool_]) -> "Spans":
        """The runs of true hours."""
        closed = np.concatenate((_FALSE, hourly, _FALSE))
        (edges,) = (closed[1:] != closed[:-1]).nonzero()
        return cls(edges[::2].astype(float), edges[1::2].astype(float))

    @classmethod
    def daily(cls, shift: str, end_h: float) -> "Spans":
        """One span for each day's shift."""
        midnights = np.arange(-HOURS_PER_DAY, end_h, HOURS_PER_DAY, dtype=float)
        starts, ends = (np.clip(midnights + hour, 0, end_h) for hour in shift_hours(shift))
        return cls(starts, ends).at_least(INSTANT_H)

    def __and__(self, other: "Spans") -> "Spans":
        first = self.ends.searchsorted(other.starts, "right")
        counts = np.maximum(self.starts.searchsorted(other.ends) - first, 0)
        theirs = np.arange(len(counts)).repeat(counts)
        mine = np.arange(len(theirs)) + (first + counts - counts.cumsum())[theirs]
        starts = np.maximum(self.starts[mine], other.starts[theirs])
        return Spans(starts, np.minimum(self.ends[mine], other.ends[theirs]))

    @classmethod
    def covering(cls, starts: Floats, ends: Floats) -> "Spans":
        """The time that any of some stretches covers. They may overlap, and be in any order."""
        starts, ends = np.sort(starts), np.sort(ends)
        apart = starts[1:] > ends[:-1]
        return cls(starts[np.append(True, apart)[: len(starts)]], ends[np.append(apart, True)[: len(ends)]])

    @property
    def longest_h(self) -> float:
        return float(np.max(self.ends - self.starts, initial=0))

    def joined(self) -> "Spans":
        """With spans that touch made into one."""
        return Spans.covering(self.starts, self.ends)

    def at_least(self, hours: float | Floats) -> "Spans":
        long_enough = self.ends - self.starts >= hours - INSTANT_H / 2
        return Spans(self.starts[long_enough], self.ends[long_enough])

    def between(self, start_h: float, end_h: float) -> "Spans":
        """The spans that overlap a period, whole."""
        part = slice(np.searchsorted(self.ends, start_h, "right"), np.searchsorted(self.starts, end_h))
        return Spans(self.starts[part], self.ends[part])

    def contain(self, times_h: Floats) -> NDArray[np.bool_]:
        return np.searchsorted(self.starts, times_h, "right") > np.searchsorted(self.ends, times_h, "right")

    def hours_between(self, edges_h: Floats) -> Floats:
        """The time covered between each edge and the next."""
        if not len(self.starts):
            return np.zeros(len(edges_h) - 1)
        knots, covered = np.empty(2 * len(self.starts)), np.zeros(2 * len(self.starts))
        knots[::2], knots[1::2] = self.starts, self.ends
        covered[1::2] = (self.ends - self.starts).cumsum()
        covered[2::2] = covered[1:-1:2]
        by_edge = np.interp(edges_h, knots, covered)
        return by_edge[1:] - by_edge[:-1]


NO_SPANS = Spans(np.empty(0), np.empty(0))
