"""Who is on duty when. Crews that share a shift are one watch, and make up teams together."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import HOURS_PER_DAY, Calendar, Floats, shift_hours
from simcore.inputs.technicians import Crew, Technicians
from simcore.lifetime.windows import Spans

Counts = NDArray[np.int_]


class Watch(NamedTuple):
    """Its arrays have a value for each day's shift, from that of the day before the run."""

    starts_h: Floats
    ends_h: Floats
    sizes: Counts

    @property
    def is_round_the_clock(self) -> bool:
        return bool(self.ends_h[1] == self.starts_h[2])

    def shifts(self, wanted: NDArray[np.bool_]) -> Spans:
        """Those of some days."""
        wanted = wanted & (self.ends_h > self.starts_h)
        return Spans(self.starts_h[wanted], self.ends_h[wanted]).joined()

    def duties(self) -> list[tuple[float, float, int]]:
        """The start, end and size of each stretch in which the same people are on duty."""
        duties = []
        for size in np.unique(self.sizes).tolist():
            shifts = self.shifts(self.sizes == size)
            times_h = zip(shifts.starts.tolist(), shifts.ends.tolist(), strict=True)
            duties += [(start_h, end_h, size) for start_h, end_h in times_h]
        return sorted(duties)


def days_hired(crew: Crew, calendar: Calendar) -> NDArray[np.bool_]:
    """For the day before the run and each day of it, whether it lies in the crew's season."""
    days = np.append(calendar.day_of_year_at(-1), calendar.days_of_year)
    return np.take(crew.season.days(), days) if crew.season else np.ones(len(days), bool)


def watches(technicians: Technicians, calendar: Calendar) -> list[Watch]:
    """The main pool's is first."""
    midnights_h = np.arange(-HOURS_PER_DAY, calendar.end_h, HOURS_PER_DAY, dtype=float)
    sizes = {shift_hours(technicians.shift): np.full(len(midnights_h), technicians.count)}
    for crew in technicians.crews.values():
        if crew.count:
            shift = shift_hours(crew.shift or technicians.shift)
            sizes[shift] = sizes.get(shift, 0) + crew.count * days_hired(crew, calendar)
    return [
        Watch((midnights_h + opens_h).clip(0), (midnights_h + closes_h).clip(0, calendar.end_h), size)
        for (opens_h, closes_h), size in sizes.items()
    ]


def off_shift_h(opens_h: float, shift_h: float, start_h: float, end_h: float) -> float:
    """How much of a period lies outside a daily shift."""
    first_h, last_h = start_h - opens_h, end_h - opens_h
    first_day, last_day = math.floor(first_h / HOURS_PER_DAY), math.floor(last_h / HOURS_PER_DAY)
    first_h, last_h = first_h - first_day * HOURS_PER_DAY, last_h - last_day * HOURS_PER_DAY
    nights_h = (last_day - first_day) * (HOURS_PER_DAY - shift_h)
    return nights_h + max(last_h - shift_h, 0.0) - max(first_h - shift_h, 0.0)
