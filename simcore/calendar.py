"""Simulated time: hours of local time from the start of a run, in days of 24 hours."""

import math
import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

HOURS_PER_DAY = 24
DAYS_PER_YEAR = 365
HOURS_PER_YEAR = HOURS_PER_DAY * DAYS_PER_YEAR
DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
MONTH_EDGES_H: Floats = np.cumsum((0.0, *DAYS_IN_MONTH)) * HOURS_PER_DAY
MONTH_OF_HOUR = np.repeat(np.arange(12), np.array(DAYS_IN_MONTH) * HOURS_PER_DAY)
_DAYS_BEFORE = [sum(DAYS_IN_MONTH[:month]) for month in range(12)]
INSTANT_H = 1e-6
"""Times closer than this are the same moment: sums of floats drift."""


@dataclass(frozen=True)
class Calendar:
    """The days, months and years of a run, which all begin at `start`.

    Without a start it begins on 1 January, and every year has 365 days. With one the dates are real, and
    29 February has the weather, prices and seasons of the 28th.
    """

    months: int
    start: date | None = None

    @classmethod
    def of_years(cls, years: int) -> "Calendar":
        return cls(12 * years)

    @property
    def years(self) -> int:
        """The last may be a part of one."""
        return math.ceil(self.months / 12)

    @cached_property
    def end_h(self) -> int:
        return self.month_start_h(self.months)

    @cached_property
    def month_edges_h(self) -> Floats:
        """The start of each month, and the end of the last."""
        return np.array([self.month_start_h(month) for month in range(self.months + 1)], float)

    @cached_property
    def year_edges_h(self) -> list[int]:
        return [self.month_start_h(min(12 * year, self.months)) for year in range(self.years + 1)]

    @cached_property
    def whole_years_h(self) -> Floats:
        """The length of each year, as if the last were whole too."""
        return np.diff([float(self.month_start_h(12 * year)) for year in range(self.years + 1)])

    @cached_property
    def month_years(self) -> Floats:
        """Each month, as a share of its year."""
        return np.diff(self.month_edges_h) / np.repeat(self.whole_years_h, 12)[: self.months]

    @property
    def first_month(self) -> int:
        """0 for January."""
        return self.start.month - 1 if self.start else 0

    def month_start_h(self, month: int) -> int:
        """Of a month that is counted from 0, within the run or beyond it."""
        years, months = divmod(self.first_month + month, 12)
        if self.start is None:
            return years * HOURS_PER_YEAR + int(MONTH_EDGES_H[months])
        year = self.start.year + years
        return self.time_h(date(year, months + 1, min(self.start.day, monthrange(year, months + 1)[1])))

    def years_h(self, years: float) -> float:
        """The time so many years after the start, or before it."""
        whole = math.floor(years)
        first_h, next_h = self.month_start_h(12 * whole), self.month_start_h(12 * whole + 12)
        return first_h + (years - whole) * (next_h - first_h)

    def time_h(self, day: date) -> int:
        """When a date begins. It is negative before the start."""
        assert self.start
        return (day - self.start).days * HOURS_PER_DAY

    def date_at(self, time_h: float) -> date | None:
        return self.start and self.start + timedelta(time_h // HOURS_PER_DAY)

    def day_of_year_at(self, time_h: float) -> int:
        """From 0 to 364, at any time."""
        day = self.date_at(time_h)
        if day is None:
            return int(time_h // HOURS_PER_DAY) % DAYS_PER_YEAR
        return _DAYS_BEFORE[day.month - 1] + min(day.day, DAYS_IN_MONTH[day.month - 1]) - 1

    def next_h(self, month_day: str, time_h: float) -> float:
        """When a day such as `04-01` next begins, from the day of `time_h` on."""
        day = time_h // HOURS_PER_DAY
        day += (day_of_year(month_day) - self.day_of_year_at(time_h)) % DAYS_PER_YEAR
        passed_leap_day = self.day_of_year_at(day * HOURS_PER_DAY) != day_of_year(month_day)
        return (day + passed_leap_day) * HOURS_PER_DAY

    def each_h(self, month_day: str) -> list[float]:
        """Every time in the run at which a day such as `04-01` begins."""
        times_h = [self.next_h(month_day, 0)]
        while times_h[-1] < self.end_h:
            times_h.append(self.next_h(month_day, times_h[-1] + 2 * HOURS_PER_DAY))
        return times_h[:-1]

    @cached_property
    def dates(self) -> list[date]:
        """Of each day of the run, if it has a start."""
        return (
            [self.start + timedelta(day) for day in range(self.end_h // HOURS_PER_DAY)] if self.start else []
        )

    @cached_property
    def record_days(self) -> NDArray[np.int_]:
        """For each day, its place in a record of 365-day years that begins on the 1 January before."""
        days = np.arange(self.end_h // HOURS_PER_DAY)
        if self.start is None:
            return days
        dates = np.datetime64(self.start) + days
        months = dates.astype("datetime64[M]")
        years, month = np.divmod(months.astype(int) - 12 * (self.start.year - 1970), 12)
        into_month = np.minimum((dates - months).astype(int), np.take(DAYS_IN_MONTH, month) - 1)
        return years * DAYS_PER_YEAR + np.take(_DAYS_BEFORE, month) + into_month

    @property
    def days_of_year(self) -> NDArray[np.int_]:
        """For each day, from 0 to 364."""
        return self.record_days % DAYS_PER_YEAR

    @property
    def record_years(self) -> int:
        """How many years such a record needs."""
        return int(self.record_days[-1]) // DAYS_PER_YEAR + 1

    def cut(self, record: Floats) -> Floats:
        """The run's hours of such a record. After a `start`, it may come round to its first year again."""
        if self.start is None:
            return record[: self.end_h]
        return record.reshape(-1, HOURS_PER_DAY).take(self.record_days, 0, mode="wrap").ravel()


ANY_YEAR = Calendar(12)
"""365 days from 1 January."""


@lru_cache(maxsize=16)
def calendar_of(months: int, start: date | None) -> Calendar:
    """Shortcut for speed: every replication gets the same one, with its tables made."""
    return Calendar(months, start)


@cache
def shift_hours(shift: str) -> tuple[float, float]:
    """The start and end of a shift such as `07:00-19:00`. A night shift ends after hour 24."""
    match = re.fullmatch(r"\s*(\d\d?):([0-5]\d)\s*[-–]\s*(\d\d?):([0-5]\d)\s*", shift)
    if not match:
        raise ValueError(f"{shift!r} is not a shift. Write it as 07:00-19:00")
    start, end = (int(match[hour]) + int(match[hour + 1]) / 60 for hour in (1, 3))
    if start >= HOURS_PER_DAY or end > HOURS_PER_DAY or start == end:
        raise ValueError(f"{shift!r} is not a shift. Round the clock is 00:00-24:00")
    return start, end if end > start else end + HOURS_PER_DAY


@cache
def day_of_year(month_day: str) -> int:
    """The days from 1 January to a date such as `04-01`."""
    match = re.fullmatch(r"(\d\d?)-(\d\d?)", month_day.strip())
    month, day = (int(match[1]), int(match[2])) if match else (0, 0)
    if not (1 <= month <= 12 and 1 <= day <= DAYS_IN_MONTH[month - 1]):
        raise ValueError(f"{month_day!r} is not a day of a 365-day year. Write month-day, such as 04-30")
    return _DAYS_BEFORE[month - 1] + day - 1
