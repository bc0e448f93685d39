"""The time of day, where it has a column apart from the date: a clock, an hour or a numbered period."""

import re
from dataclasses import dataclass
from datetime import tzinfo
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from scenarios.series.dates import DAY_S, parse_clock
from scenarios.tables.names import shown, split_words, squash, without_brackets
from scenarios.tables.table import Column, Table
from simcore.calendar import Floats

_CLOCK_NAME = re.compile(
    r"(start)?time(ofday)?(utc|gmt|local|cet)?|uhrzeit|zeit|anfang|start|tijd|tid|heure|hhmm(ss)?"
    r"|(delivery|trading)?hours?(end(ing)?|beginning|start(ing)?|cet)?|he|h?ora|uur"
)
_PERIOD_NAME = re.compile(
    r"(settlement|trading|delivery|market)?(period[eo]?|interval|halfhour)(id|no|number)?|sp"
)
PLACE = re.compile(
    r"(^|_)(stations?|stn|turbine|wtg|buoy|site|location|platform|mast|farm|(?<!time_)zone|area|region|node"
    r"|place)(_(id|name|code|no|nr|number))?$|^(hub_|sensor_|measurement_|wind_)?height(_m)?$"
)
"""The names of columns that can only be labels of places."""
_STEPS_S = ((25, 3600), (50, 1800), (100, 900), (300, 300))
"""By the most periods that a day can have."""


@dataclass(frozen=True)
class DayPart:
    column: Column
    seconds: Floats
    """From midnight."""
    offset_s: Floats | None = None
    period_s: int = 0
    """Of numbered periods, which count the time that has passed, whatever the clocks do."""


def bare(column: Column) -> str:
    return squash(without_brackets(column.header))


def first_cells(column: Column) -> list[str]:
    return [cell[:99] for cell in column.cells[:100].to_pylist() if cell] or [""]


def is_day_part(column: Column) -> bool:
    return bool(_CLOCK_NAME.fullmatch(bare(column)) or _PERIOD_NAME.fullmatch(bare(column)))


def read_day_part(
    table: Table, others: list[Column], parts: dict[str, Column], days_s: Floats, of_prices: bool
) -> DayPart | None:
    def is_clock(column: Column) -> bool:
        return bool(re.fullmatch(r"\d\d?(:\d\d.*|\D{0,2}[-–]\D{0,2}\d\d?)", first_cells(column)[0]))

    hours = parts.get("hour") or next((c for c in others if _CLOCK_NAME.fullmatch(bare(c))), None)
    if len(np.unique(days_s[:200])) < len(days_s[:200]):  # several rows a day, so something must order them
        hours = hours or next(filter(is_clock, others[:5]), None)
        periods = next((column for column in others if _PERIOD_NAME.fullmatch(bare(column))), None)
        if periods and not hours and any(re.fullmatch(r"[\d.,E+]+", cell) for cell in first_cells(periods)):
            return _periods(table, periods, days_s)
        if of_prices and not (hours and is_clock(hours)):
            for column in others[:9]:
                if _counted_to(column) > (25 if hours else 0):
                    table.notes.append(f"took {shown(column.header)} as numbering the periods of each day")
                    return _periods(table, column, days_s)
    if hours is None:
        return None
    part = read_clock(table, hours) if is_clock(hours) else _hours(table, hours, parts.get("minute"))
    known = part.seconds[~np.isnan(part.seconds)]
    if not (of_prices and len(known)):
        return part
    # Markets number a day's hours from 1, or name them by their ends.
    if "end" not in bare(hours) and not (known.min() > 0 and known.max() >= DAY_S):
        return part
    if known.min() == 3600 and {23 * 3600, 25 * 3600} & set(
        pd.Series(part.seconds).groupby(days_s).max()[:-1]
    ):
        return DayPart(hours, part.seconds - 3600, period_s=3600)
    return DayPart(hours, part.seconds - np.diff(np.unique([0, *np.unique(known)])).min(initial=3600))


def _counted_to(column: Column) -> int:
    """The number of periods in a day, if the column counts them off and starts again. Otherwise 0."""
    cells = [re.sub(r"[.,]0$", "", cell) for cell in column.cells[:101].to_pylist()]
    length = cells.index("1", 1) if "1" in cells[1:] else 0
    counts = cells[:length] == [str(number) for number in range(1, length + 1)]
    return length * (counts and length in (24, 48, 96) and not PLACE.search(split_words(column.header)))


def read_clock(table: Table, column: Column) -> DayPart:
    with table.placing_faults(column):
        clock = parse_clock(column.cells)
    return DayPart(column, clock.wall_s, clock.offset_s)


def _hours(table: Table, hours: Column, minutes: Column | None) -> DayPart:
    hour, minute = table.parse(hours), table.parse(minutes) if minutes else np.zeros(len(table))
    if minutes is None and (hour >= 100).any():  # 0130 is half past one
        hour, minute = np.divmod(hour, 100)
    elif minutes is None and (hour < 1).all():  # a spreadsheet's share of a day
        hour = 24 * hour
    elif minutes is None and np.nanmax(hour, initial=0) == 25 and np.nanmin(hour) >= 1:
        return DayPart(hours, 3600 * hour)
    for row in np.flatnonzero((hour < 0) | (hour > 24) | (minute < 0) | (minute >= 60))[:1]:
        raise table.error("is not a time of day", row, hours.header)
    return DayPart(hours, 60 * np.round(60 * hour + minute))


def _periods(table: Table, column: Column, days_s: Floats) -> DayPart:
    numbers = table.numbers(column.header, blank=np.nan, low=0, high=_STEPS_S[-1][0])
    first, last = min(np.nanmin(numbers), 1), np.nanmax(numbers)
    most, period_s = next(step for step in _STEPS_S if last <= step[0])
    if len(np.unique(days_s)) == 1 and "settlement" in bare(column) and most < 50:
        period_s = 1800
    elif last < 0.9 * most:
        cause = f"counts to {last:g}, and a day has 24, 48, 96 or 288 periods"
        raise table.error(cause, column=column.header, suggestion="Give each row its time")
    return DayPart(column, (numbers - first) * period_s, period_s=period_s)


def usual_zone(table: Table, part: DayPart) -> tzinfo | None:
    """Half-hour settlement periods are Britain's."""
    if part.period_s != 1800 or not re.match("settlement|sp", bare(part.column)):
        return None
    table.notes.append("took its settlement periods as British. Set `time_zone` if they are not")
    return ZoneInfo("Europe/London")


def period_starts_s(table: Table, part: DayPart, days_s: Floats, zone: tzinfo) -> Floats:
    """In UTC. Each day must have as many periods as its length in the zone allows."""

    def midnight_s(wall_s: Floats) -> Floats:
        days, rows = np.unique(np.nan_to_num(wall_s), return_inverse=True)
        local = pd.DatetimeIndex(days.astype("datetime64[s]")).tz_localize(
            zone, ambiguous=np.ones(len(days), bool), nonexistent="shift_forward"
        )
        return np.where(np.isnan(wall_s), np.nan, local.as_unit("s").asi8[rows])

    start, end = midnight_s(days_s), midnight_s(days_s + DAY_S)
    for row in np.flatnonzero(start + part.seconds >= end)[:1]:
        cause = f"is beyond the {(end - start)[row] / part.period_s:g} periods of that day in {zone}"
        example = "Europe/Berlin" if (end - start)[row] == DAY_S else "UTC"
        raise table.error(cause, row, part.column.header, f"Set `time_zone`, such as {example}")
    return start + part.seconds
