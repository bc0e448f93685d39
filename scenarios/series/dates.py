"""Dates and times in their usual spellings.

A long record has few distinct dates and few distinct times of day. So each cell is cut in two with
Arrow, and only the distinct halves are read in Python.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Literal, TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from scenarios.series.zones import offset_s
from scenarios.tables.names import normalise
from scenarios.tables.numerals import CellError, as_mask
from simcore.calendar import Floats

Order = Literal["day-first", "month-first", "year-first"]
Parsed = TypeVar("Parsed")

FIRST_YEAR, LAST_YEAR = 1800, 2200
DAY_S = 86_400
MAX_DISTINCT = 200_000
EXCEL_DAY_OF_1970 = 25_569
_MONTH_NAMES = (
    "jan", "feb fev", "mar mrz mrt maa", "apr avr abr", "may mai mei maj", "jun juin",
    "jul juil", "aug aou ago", "sep", "oct okt", "nov", "dec dez des dic",
)  # fmt: skip
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_DATE = re.compile(
    r"(\d{1,4}|[^\W\d]+)(?:st|nd|rd|th)?([-/. ])[ ]?(\d\d?|[^\W\d]+)(?:st|nd|rd|th)?[-/., ]+(\d{1,4})"
    r"(?:[-t _,/.]+(\d\d?)"
    r"(?:(?:[.h]|(?<=[-_]\d\d)-)?(\d\d)(?:[-.]?\d\d)?|h)? ?([ap]m)?)?z?"
)
_COMPACT = re.compile(r"(\d{4})()(\d\d)(\d\d)(?:[t _]?(\d\d)(?:(\d\d)(?:\d\d)?)?)?()z?")
_HOUR_SPAN = r"(\d[ T]\d\d?)(:\d\d)?[^\d:]{0,2}[-–]\D{0,2}(\d\d?(?::\d\d)?)$"
"""`00 - 01` or `00:00-01:00` after a date. An offset from UTC looks alike, but stays the same."""
_CLOCK = re.compile(r"([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?|uhr|h)? ?(.*)")


@dataclass(frozen=True)
class Stamps:
    wall_s: Floats
    """Seconds from 1970 on the clock as written. NaN for an empty cell."""
    offset_s: Floats | None = None
    """Ahead of UTC. NaN where the cell does not say."""


@dataclass(frozen=True)
class _Date:
    """Three numbers as written."""

    numbers: tuple[int, int, int]
    order: Order | None
    """If the spelling shows it."""
    dotted: bool = False
    seconds: int = 0

    def day(self, order: Order) -> float:
        first, second, third = self.numbers
        year, month, day = {
            "year-first": (first, second, third),
            "day-first": (third, second, first),
            "month-first": (third, first, second),
        }[self.order or order]
        year = int(full_year(np.array(year))) if year < 100 else year
        try:
            return (
                (date(year, month, day) - date(1970, 1, 1)).days
                if FIRST_YEAR <= year <= LAST_YEAR
                else np.nan
            )
        except ValueError:
            return np.nan


def full_year(year: np.ndarray) -> np.ndarray:
    return np.where(year < 50, year + 2000, np.where(year < 100, year + 1900, year))


def from_parts(year: Floats, month: Floats, day: Floats) -> Floats:
    """Seconds from 1970 to each date. NaN where there is no such date."""
    year = full_year(year)
    valid = (year >= FIRST_YEAR) & (year <= LAST_YEAR) & (month >= 1) & (month <= 12) & (day >= 1)
    valid &= (year == np.floor(year)) & (month == np.floor(month)) & (day == np.floor(day))
    starts = np.arange(f"{FIRST_YEAR}-01", f"{LAST_YEAR + 1}-02", dtype="datetime64[M]")
    first_days = starts.astype("datetime64[D]").astype(np.int64)
    with np.errstate(over="ignore", invalid="ignore"):
        months = np.where(valid, (year - FIRST_YEAR) * 12 + month - 1, 0).astype(np.intp)
        days = first_days[months] + day - 1
        return np.where(valid & (days < first_days[months + 1]), days * DAY_S, np.nan)


def from_numbers(values: Floats) -> Stamps:
    """Digits run together (2024013123), a spreadsheet's day count, or Unix time."""
    known = values[~np.isnan(values)]
    typical = np.median(known) if len(known) else 0
    offsets = None
    digits = next((n for n in (8, 10, 12, 14) if 1900 <= typical // 10 ** (n - 4) <= LAST_YEAR), None)
    with np.errstate(over="ignore", invalid="ignore"):
        if digits:
            parts = [values * 10.0 ** (14 - digits) // 10**power for power in (10, 8, 6, 4, 2, 0)]
            month, day, hour, minute, second = (part % 100 for part in parts[1:])
            clock = np.where((hour <= 24) & (minute < 60), 3600 * hour + 60 * minute + second, np.nan)
            seconds = from_parts(np.where(parts[0] < 100, np.nan, parts[0]), month, day) + clock
        elif 14_000 < typical < 80_000 and known.min() > 10_000:
            seconds = np.round((values - EXCEL_DAY_OF_1970) * 1440) * 60
        else:
            scale = next((scale for scale in (1, 1e3, 1e6, 1e9) if 1e8 < typical / scale < 5e9), np.nan)
            seconds, offsets = np.round(values / scale), np.zeros(len(values))
        years = 1970 + seconds / (365.2425 * DAY_S)
    for row in np.flatnonzero(~np.isnan(values) & ~((years >= FIRST_YEAR) & (years < LAST_YEAR + 1)))[:1]:
        raise CellError(row, "is not a date", "Write dates such as 2024-01-31 23:00")
    return Stamps(seconds, offsets)


def parse_stamps(cells: pa.StringArray, order: Order | None) -> Stamps:
    """Of an interval such as `01.01.2022 00:00 - 01.01.2022 01:00`, the start."""
    if order in (None, "year-first") and (seconds := _iso_s(cells)) is not None:
        return Stamps(seconds)
    before, after, timed = _cut_at_colon(_starts(cells))
    dates = pc.if_else(timed, pc.ascii_rtrim(before, "0123456789"), before)
    seconds, offsets = _clock(before, after, as_mask(timed))
    return Stamps(_days_s(dates, order) + seconds, offsets)


def _iso_s(cells: pa.StringArray) -> Floats | None:
    """Shortcut for speed: Arrow reads a column that is all `2024-01-31 23:00:00`."""
    try:
        cells[:1].cast(pa.timestamp("s"))  # a cast looks at every cell before it gives up
        seconds = cells.cast(pa.timestamp("s")).cast(pa.int64()).to_numpy().astype(float)
    except pa.ArrowInvalid:
        return None
    first, last = (np.datetime64(str(year), "s").astype(float) for year in (FIRST_YEAR, LAST_YEAR + 1))
    return seconds if ((first <= seconds) & (seconds < last)).all() else None


def parse_clock(cells: pa.StringArray) -> Stamps:
    """A column of times of day, as seconds from midnight."""
    dated = pc.if_else(pc.equal(cells, ""), "", pc.binary_join_element_wise("1970-01-01", cells, " "))
    try:
        return parse_stamps(dated, "year-first")
    except CellError as error:
        raise CellError(error.row, "is not a time of day", "Write times such as 23:00") from None


def _starts(cells: pa.StringArray) -> pa.StringArray:
    if len(cells) and re.match(r"(\d{8}|\d{4}-\d\d-\d\d):", cells[0].as_py()):  # a colon after the date
        cells = pc.replace_substring(cells, ":", " ", max_replacements=1)
    if spans := [span for cell in cells[:50].to_pylist() if (span := re.search(_HOUR_SPAN, cell[:99]))]:
        ends = {span[3] for span in spans}
        if max(int(end.partition(":")[0]) for end in ends) <= 24 and (
            len(ends) > 2 or "-" + spans[0][3] not in spans[0][0]
        ):
            cells = pc.replace_substring_regex(cells, _HOUR_SPAN, r"\1\2")
    intervals = (re.search(r":\d\d.*?( [-–] ).*\d:\d\d", cell[:99]) for cell in cells[:50].to_pylist())
    for dash in {interval[1] for interval in intervals if interval}:
        cells = pc.list_element(pc.split_pattern(cells, dash, max_splits=1), 0)
    return cells


def _cut_at_colon(cells: pa.StringArray) -> tuple[pa.StringArray, pa.StringArray, pa.BooleanArray]:
    halves = pc.split_pattern(cells, ":", max_splits=1)
    offsets = halves.offsets.to_numpy()
    timed = np.diff(offsets) == 2
    after = halves.values.take(pa.array(offsets[:-1] + 1, mask=~timed)).fill_null("00")
    return halves.values.take(offsets[:-1]), after, pa.array(timed)


def _each_distinct(
    cells: pa.StringArray, read: Callable[[str], Parsed], what: str
) -> tuple[list[Parsed], NDArray[np.int32]]:
    """The distinct cells as read, and which of them each row holds."""
    encoded = cells.dictionary_encode()
    rows = encoded.indices.to_numpy()
    parsed: list[Parsed] = []
    try:
        for text in encoded.dictionary[: MAX_DISTINCT + 1].to_pylist():
            if len(parsed) == MAX_DISTINCT or len(text) > 60:
                raise ValueError
            parsed.append(read(text.lower()))
    except (ValueError, KeyError):
        row = int(np.argmax(rows == len(parsed)))
        raise CellError(row, f"is not {what}", "Write dates such as 2024-01-31 23:00") from None
    return parsed, rows


def _clock(
    before: pa.StringArray, after: pa.StringArray, timed: NDArray[np.bool_]
) -> tuple[Floats, Floats | None]:
    ends = pc.if_else(pa.array(timed), pc.utf8_slice_codeunits(before, -3), "0")
    hours, hour_rows = _each_distinct(ends, _read_hour, "a date and time")
    rests, rest_rows = _each_distinct(after, _read_after_hour, "a date and time")
    hour = np.array(hours, float)[hour_rows]
    seconds, noon, offsets = np.array(rests, float).reshape(-1, 3).T
    if not np.isnan(noon).all():
        noon = noon[rest_rows]
        hour = np.where(np.isnan(noon) | (hour > 12), hour, hour % 12 + noon)
    return 3600 * hour + seconds[rest_rows], None if np.isnan(offsets).all() else offsets[rest_rows]


def _read_hour(end: str) -> int:
    hour = int(end[len(end.rstrip("0123456789")) :])
    if hour > 24:
        raise ValueError
    return hour


def _read_after_hour(text: str) -> tuple[float, float, float]:
    """Seconds past the hour, 0 for AM or 12 for PM, and the offset from UTC."""
    if not (match := _CLOCK.fullmatch(text.replace("\u202f", " ").replace("\xa0", " "))):
        raise ValueError
    seconds = 60 * int(match[1]) + round(float((match[2] or "0").replace(",", ".")))
    return seconds, {"a": 0, "p": 12, None: np.nan}[match[3]], offset_s(match[4]) if match[4] else np.nan


def _read_date(text: str) -> _Date | None:
    if not text:
        return None
    text = _WEEKDAY.sub("", text.replace("\xa0", " ").lstrip("'").rstrip("t ,_-").removesuffix(" a"))
    if not (match := _DATE.fullmatch(text) or _COMPACT.fullmatch(text)):
        raise ValueError
    first, separator, second, third, hour, minute, noon = match.groups()
    hours = int(hour or 0) % 12 + 12 * (noon == "pm") if noon else int(hour or 0)
    if hours > 24 or int(minute or 0) > 59:
        raise ValueError
    order: Order | None = None
    if not first.isdigit():
        order = "month-first"
    elif len(first) == 4:
        order = "year-first"
    elif not second.isdigit():
        order = "day-first"
    numbers = (_number(first), _number(second), int(third))
    return _Date(numbers, order, separator == ".", 3600 * hours + 60 * int(minute or 0))


def _number(part: str) -> int:
    if part.isdigit():
        return int(part)
    name = normalise(part)
    return _MONTHS.get(name[:4]) or _MONTHS[name[:3]]


def _days_s(cells: pa.StringArray, stated: Order | None) -> Floats:
    found, rows = _each_distinct(cells, _read_date, "a date")
    written = np.array([entry is not None for entry in found], bool)
    orders: tuple[Order, ...] = ("day-first", "month-first", "year-first")
    if stated or all(entry.order for entry in found if entry):
        orders = (stated or "year-first",)
    days = {order: np.array([entry.day(order) if entry else np.nan for entry in found]) for order in orders}
    wrong = {order: np.isnan(days[order]) & written for order in orders}
    possible = [order for order in orders if not wrong[order].any()]
    if not possible:
        closest = min(orders[:2], key=lambda order: wrong[order].sum())
        hint = f"The column is read {closest}" if stated or len(orders) > 1 else None
        raise CellError(int(np.argmax(wrong[closest][rows])), "is not a date", hint)
    order, *others = _likeliest(
        possible, days, all(entry.dotted for entry in found if entry and not entry.order)
    )
    for other in others:
        for row in np.flatnonzero(((days[order] != days[other]) & written)[rows])[:1]:
            raise CellError(row, f"could be {order} or {other}, like all its column", "Set `date_order`")
    return (days[order] * DAY_S + [entry.seconds if entry else 0 for entry in found])[rows]


def _likeliest(possible: list[Order], days: dict[Order, Floats], dotted: bool) -> list[Order]:
    """A two-digit year is first only if more days then follow each other. Dots go with day first."""

    def runs(order: Order) -> int:
        return int((np.abs(np.diff(days[order])) == 1).sum())

    year_last: list[Order] = [order for order in possible if order != "year-first"]
    if not year_last or ("year-first" in possible and runs("year-first") > max(map(runs, year_last))):
        return ["year-first"]
    return year_last[:1] if dotted else year_last
