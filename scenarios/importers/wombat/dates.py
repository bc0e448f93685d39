"""WOMBAT's dates and working hours."""

import re

from scenarios.importers.wombat.library import Settings
from simcore.calendar import DAYS_PER_YEAR, day_of_year


def month_day(settings: Settings, key: str, month: int, day: int) -> str:
    """As Windkeep writes it. Its years have no 29 February."""
    text = f"{month:02}-{28 if (month, day) == (2, 29) else day:02}"
    try:
        day_of_year(text)
    except ValueError:
        raise settings.error(key, f"there is no day {day} in month {month}") from None
    return text


def read_date(settings: Settings, key: str) -> tuple[int | None, str]:
    """The year, if there is one, and the month and day."""
    text = settings.text(key).strip()
    if match := re.match(r"(\d{4})[-/](\d\d?)[-/](\d\d?)\b", text):
        return int(match[1]), month_day(settings, key, int(match[2]), int(match[3]))
    if match := re.match(r"(\d\d?)[-/](\d\d?)(?:[-/](\d{4}|\d\d))?(?: |$)", text):
        year = int(match[3]) if match[3] else None
        if year is not None and year < 100:
            year += 2000 if year < 69 else 1900
        return year, month_day(settings, key, int(match[1]), int(match[2]))
    raise settings.error(key, f"{text[:40]!r} is not a date", "Write month/day, or month/day/year")


def days_after_start(settings: Settings, key: str, first_year: int) -> int:
    year, day = read_date(settings, key)
    return ((year or first_year) - first_year) * DAYS_PER_YEAR + day_of_year(day)


def season(prefix: str, *sources: Settings) -> dict[str, str] | None:
    """Of several periods, the earliest start and the latest end."""
    keys = (f"{prefix}_start", f"{prefix}_end")
    stated = [[read_date(one, key)[1] for key in keys] for one in sources if keys[0] in one or keys[1] in one]
    if not stated:
        return None
    return {"start": min(start for start, _ in stated), "end": max(end for _, end in stated)}


def workday(settings: Settings, inherited: tuple[int, int] | None = None) -> tuple[int, int]:
    hours = []
    for index, key in enumerate(("workday_start", "workday_end")):
        hour = settings.whole(key, -1 if inherited else None, -1 if inherited else 0, 24)
        hours.append(inherited[index] if inherited and hour == -1 else hour)
    if hours[0] >= hours[1]:
        raise settings.error("workday_end", f"is {hours[1]}, which is not after the start at {hours[0]}")
    return hours[0], hours[1]


def shift(hours: tuple[int, int]) -> str:
    return f"{hours[0]:02}:00-{hours[1]:02}:00"
