"""Looking times up in stretches that were prepared, such as shifts and weather windows."""

import math
from bisect import bisect_left, bisect_right

from simcore.calendar import INSTANT_H
from simcore.lifetime.windows import Spans


class Periods:
    """Sorted, half-open stretches of time that do not overlap."""

    def __init__(self, starts: list[float], ends: list[float]) -> None:
        self.starts, self.ends = starts, ends

    def end_of(self, time_h: float) -> float:
        """When the period that holds a moment ends, or the moment itself if none does."""
        begun = bisect_right(self.starts, time_h + INSTANT_H)
        return max(self.ends[begun - 1], time_h) if begun else time_h

    def holds(self, time_h: float) -> bool:
        return self.end_of(time_h) > time_h

    def first_from(self, time_h: float) -> float:
        """The first moment from `time_h` on that lies in a period, or at its end."""
        over = bisect_left(self.ends, time_h - INSTANT_H)
        return max(self.starts[over], time_h) if over < len(self.ends) else math.inf

    def next_start_h(self, time_h: float) -> float:
        return self.start_h(bisect_right(self.starts, time_h))

    def start_h(self, number: int) -> float:
        return self.starts[number] if number < len(self.starts) else math.inf


def periods_of(spans: Spans) -> Periods:
    return Periods(spans.starts.tolist(), spans.ends.tolist())


def always() -> Periods:
    return Periods([0.0], [math.inf])


def never() -> Periods:
    return Periods([], [])


class Cursor:
    """Walks forwards through periods. Time never runs back, so no search is needed."""

    def __init__(self, periods: Periods) -> None:
        self._periods, self._number, self._is_inside = periods, 0, False
        self.edge_h = periods.start_h(0)
        """Until when the last answer holds."""

    def is_inside(self, time_h: float) -> bool:
        while self.edge_h <= time_h:
            self._is_inside = not self._is_inside
            if self._is_inside:
                self.edge_h = self._periods.ends[self._number]
            else:
                self._number += 1
                self.edge_h = self._periods.start_h(self._number)
        return self._is_inside


class Window:
    """The present or next of some periods, and the start of the one after it."""

    def __init__(self, periods: Periods) -> None:
        self._periods, self._fetched = periods, 0
        self._put_off: list[tuple[float, float]] = []
        self.start_h = self.end_h = self.next_start_h = self._next_end_h = -math.inf
        self._fetch_next()

    def is_open(self, now_h: float) -> bool:
        """Move to the window that holds `now_h`, or else to the next one."""
        now_h += INSTANT_H
        while self.end_h <= now_h:
            self.start_h, self.end_h = self.next_start_h, self._next_end_h
            self._fetch_next()
        return self.start_h <= now_h

    def interrupt(self, start_h: float, end_h: float) -> None:
        """Take a stretch that starts in the present window out of it."""
        if end_h < self.end_h:
            self._put_off.append((self.next_start_h, self._next_end_h))
            self.next_start_h, self._next_end_h = end_h, self.end_h
        self.end_h = start_h

    def _fetch_next(self) -> None:
        periods = self._periods
        if self._put_off:
            self.next_start_h, self._next_end_h = self._put_off.pop()
        elif self._fetched < len(periods.starts):
            self.next_start_h, self._next_end_h = periods.starts[self._fetched], periods.ends[self._fetched]
            self._fetched += 1
        else:
            self.next_start_h = self._next_end_h = math.inf
