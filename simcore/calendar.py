"""Simulated time: hours of local time from 1 January 00:00, in years of 365 days."""

import re
from functools import cache

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

HOURS_PER_DAY = 24
DAYS_PER_YEAR = 365
HOURS_PER_YEAR = HOURS_PER_DAY * DAYS_PER_YEAR
DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
MONTH_EDGES_H: Floats = np.cumsum((0.0, *DAYS_IN_MONTH)) * HOURS_PER_DAY
MONTH_OF_HOUR = np.repeat(np.arange(12), np.array(DAYS_IN_MONTH) * HOURS_PER_DAY)
INSTANT_H = 1e-6
"""Times closer than this are the same moment: sums of floats drift."""


def month_edges_h(years: int) -> Floats:
    """The start of each month of a lifetime, and the end of the last."""
    starts = np.add.outer(np.arange(years) * HOURS_PER_YEAR, MONTH_EDGES_H[:-1]).ravel()
    return np.append(starts, years * HOURS_PER_YEAR)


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
    return sum(DAYS_IN_MONTH[: month - 1]) + day - 1
