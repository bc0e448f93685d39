"""Why a stopped turbine is still stopped."""

from bisect import bisect_right
from copy import copy
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import Floats
from simcore.lifetime.windows import ALWAYS, NO_SPANS, Spans


class Cause(IntEnum):
    WEATHER = 0
    VESSEL = 1
    TECHNICIANS = 2
    OFF_SHIFT = 3
    TRAVEL = 4
    WORK = 5
    POLICY = 6
    PARTS = 7
    BERTH = 8

    @property
    def label(self) -> str:
        return self.name.lower().replace("_", "-")


TOO_LATE = -1
"""Too little is left of the window to set out. The cause is whatever closes the window."""


class Steps:
    """A whole number that changes now and then."""

    def __init__(self, value: int) -> None:
        self._times_h, self._values = [0.0], [value]

    def set(self, now_h: float, value: int) -> None:
        if value != self._values[-1]:
            self._times_h.append(now_h)
            self._values.append(value)

    def since(self, start_h: float) -> tuple[Floats, NDArray[np.int_]]:
        first = bisect_right(self._times_h, start_h) - 1
        return np.array(self._times_h[first:]), np.array(self._values[first:])


class Waits:
    """Why the jobs of one fleet wait, at each moment.

    The first that holds is the cause: no vessel on hire or allowed out, weather beyond the limits by day
    or night, off shift, no window worth setting out in, and last the shortage that the dispatcher met.
    """

    def __init__(self, shifts: Spans, windows: Spans, fair: Spans = ALWAYS, banned: Spans = NO_SPANS) -> None:
        self.shifts, self.windows, self.fair, self.banned = shifts, windows, fair, banned
        self.on_hire = Steps(0)
        self.shortage = Steps(TOO_LATE)

    def within(self, fair: Spans) -> "Waits":
        """For the fleet's jobs that have weather limits of their own."""
        own = copy(self)
        own.fair = self.fair & fair
        return own

    def timeline(self, start_h: float, end_h: float) -> tuple[Floats, NDArray[np.int_]]:
        """The edges of a period's pieces, and each piece's cause."""
        shifts, windows = self.shifts.between(start_h, end_h), self.windows.between(start_h, end_h)
        fair = self.fair.between(start_h, end_h)
        hire_times, on_hire = self.on_hire.since(start_h)
        shortage_times, shortages = self.shortage.since(start_h)
        changes = [shifts.starts, shifts.ends, windows.starts, windows.ends, hire_times, shortage_times]
        changes += [self.banned.starts, self.banned.ends, fair.starts, fair.ends]
        edges = np.unique(np.clip(np.concatenate([*changes, [start_h, end_h]]), start_h, end_h))
        times = edges[:-1]
        shortage = shortages[np.searchsorted(shortage_times, times, "right") - 1]
        closed_by_shift = np.append(np.isin(windows.ends, shifts.ends), False)
        rules: list[tuple[NDArray[np.bool_], Any]] = [
            (on_hire[np.searchsorted(hire_times, times, "right") - 1] == 0, Cause.VESSEL),
            (self.banned.contain(times), Cause.VESSEL),
            (~fair.contain(times), Cause.WEATHER),
            (~shifts.contain(times), Cause.OFF_SHIFT),
            (~windows.contain(times), Cause.WEATHER),
            (shortage != TOO_LATE, shortage),
            (closed_by_shift[np.searchsorted(windows.ends, times, "right")], Cause.OFF_SHIFT),
        ]
        return edges, np.select([holds for holds, _ in rules], [cause for _, cause in rules], Cause.WEATHER)


def hours_so_far(edges_h: Floats, causes: NDArray[np.int_], cause: int) -> Floats:
    """The hours that a timeline gives to one cause, up to each of its edges."""
    return np.append(0, np.cumsum(np.diff(edges_h) * (causes == cause)))
