"""A log's moments and durations."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, datetime, tzinfo
from typing import TypeVar

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from scenarios.logs.cells import (
    MIDNIGHT,
    NO_DATES,
    RUN_TOGETHER,
    SAMPLE,
    TIME_UNITS,
    first_cell,
    holds_day_counts,
    holds_months,
    holds_numbers,
    sample,
    shows_time_of_day,
)
from scenarios.logs.columns import LogTable
from scenarios.logs.labels import distinct
from scenarios.logs.names import named
from scenarios.logs.options import HOURS_IN
from scenarios.series.dates import EXCEL_DAY_OF_1970
from scenarios.series.options import SeriesOptions
from scenarios.series.times import read_times
from scenarios.tables.names import shown, split_words
from scenarios.tables.numerals import BLANK_WORDS, as_mask, blanks
from scenarios.tables.table import Column, Table
from simcore.calendar import Floats
from simcore.errors import InputError

Read = TypeVar("Read")

HOUR_S, DAY_S = 3600, 86_400
MAX_UNREADABLE = 50
"""Different cells in one column. With more, it is the column that is wrong."""
_HOURS_IN = HOURS_IN | {"weeks": 168, "kilohours": 1000}
_SPAN = r"^-?(?:(?P<d>\d{1,6}) ?(?:days?|d),? ?)?(?P<h>\d{1,6}):(?P<m>[0-5]\d)(?::(?P<s>[0-5]\d(?:\.\d+)?))?$"
_UNIT_COLUMN = ".*unit.*|un|uom|maueh|ismne|einheit"


@dataclass(frozen=True, eq=False)
class Moments:
    seconds: Floats
    """From 1970 in UTC, with NaN for a blank. In the hour that the clocks repeat, the earlier reading."""
    zone: tzinfo | None = None
    is_timed: bool = False
    """Whether they are more than dates."""
    repeat_s: Floats | float = 0
    """How much later the other reading is."""


def read_moments(log: LogTable, date: Column, clock: Column | None = None) -> Moments:
    cells = date.cells
    is_blank = pc.binary_length(cells).to_numpy() <= max(map(len, BLANK_WORDS))
    is_blank[is_blank] = blanks(cells.filter(is_blank))
    if (pc.min(cells).as_py() or "") < "01":  # for speed
        is_blank |= as_mask(pc.is_in(cells, pa.array(NO_DATES)))
    if holds_months(date):
        cells = pc.binary_join_element_wise(cells, "01", "-")
    if clock:
        times = pc.if_else(pa.array(blanks(clock.cells)), "00:00", clock.cells)
        times = pc.replace_substring_regex(times, RUN_TOGETHER, r"\1:\2:\3")
        if holds_numbers(date) and holds_day_counts(date):
            days = np.nan_to_num(log.table.parse(date)).astype(int) - EXCEL_DAY_OF_1970
            cells = pa.array(days.astype("datetime64[D]")).cast(pa.string())
        cells = pc.binary_join_element_wise(pc.replace_substring_regex(cells, MIDNIGHT, ""), times, " ")
    if re.search(r":\d\d:\d\d[.,]\d", " ".join(cells[:SAMPLE].to_pylist())):
        cells = pc.replace_substring_regex(cells, r"(:\d\d:\d\d)[.,]\d+", r"\1")
    cells = pc.if_else(pa.array(is_blank), "", cells) if is_blank.any() else cells
    return forgiving(log, date.holding(cells), lambda table: _moments(log, table))


def _moments(log: LogTable, table: Table) -> Moments:
    column = table.columns[0]
    is_filled = pc.binary_length(column.cells).to_numpy() > 0
    if not is_filled.any():
        return Moments(np.full(len(table), np.nan))
    filled = table if is_filled.all() else table.select(is_filled)
    stated = {key: getattr(log.options, key) for key in ("date_order", "time_zone")}
    options = SeriesOptions(time_column=column.header, **stated)
    times = read_times(filled, options, np.ones(len(filled), bool), is_series=False)

    def in_every_row(values: Floats, blank: float) -> Floats:
        if filled is table:
            return values
        spread = np.full(len(table), blank)
        spread[is_filled] = values
        return spread

    seconds = in_every_row(times.utc_s, np.nan)
    if re.fullmatch(r"\d{5}[.,]\d{5,}", first_cell(column)):  # a spreadsheet's days, so far to the minute
        days = table.parse(column)
        seconds += np.round(days * DAY_S) - 60 * np.round(days * 1440)
    is_timed = _off_midnight(times.utc_s, times.zone) and (
        ":" not in first_cell(column) or shows_time_of_day(column)
    )
    return Moments(
        seconds, times.zone, is_timed, 0 if times.repeat_s is None else in_every_row(times.repeat_s, 0)
    )


def _off_midnight(seconds: Floats, zone: tzinfo | None) -> bool:
    def is_off(some_s: Floats) -> bool:
        local = pd.to_datetime(some_s.astype(np.int64), unit="s", utc=True).tz_convert(zone or UTC)
        return bool((local.tz_localize(None).as_unit("s").asi8 % DAY_S).any())

    return is_off(seconds[:SAMPLE]) or is_off(pd.unique(seconds))


def forgiving(log: LogTable, column: Column, read: Callable[[Table], Read]) -> Read:
    """`read` of a table of one column. With `drop_faulty_rows`, a cell that it cannot read becomes blank."""
    lines: list[int] = []
    while True:
        try:
            found = read(replace(log.table, columns=[column]))
            break
        except InputError as error:
            fault = error.faults[0]
            is_unreadable = fault.line is not None and re.search("is not a|does not exist", fault.cause)
            if is_unreadable and not (log.options.drop_faulty_rows or fault.suggestion):
                raise InputError(
                    replace(fault, suggestion="Correct it, or set `drop_faulty_rows=true`")
                ) from None
            if not (log.options.drop_faulty_rows and is_unreadable and len(lines) < MAX_UNREADABLE):
                raise
        lines.append(fault.line or 0)
        wrong = column.cells[int(np.searchsorted(log.table.lines, lines[-1]))]
        column = column.holding(pc.if_else(pc.equal(column.cells, wrong), "", column.cells))
    if lines:
        log.table.notes.append(
            f"took what cannot be read in {shown(column.header)} as blank, as on line {min(lines)}"
        )
    return found


def read_numbers(log: LogTable, column: Column) -> Floats:
    """NaN for a blank."""

    def parse(alone: Table) -> Floats:
        return log.table.parse(alone.columns[0])  # the other columns may settle the decimal mark

    return forgiving(log, column, parse)


def holds_spans(column: Column) -> bool:
    return ":" in first_cell(column)


def read_hours(log: LogTable, column: Column, default_unit_h: Floats | float | None = None) -> Floats:
    """Numbers in the column's unit, or spans such as `26:30:00`. NaN for a blank."""
    if holds_spans(column):
        return forgiving(log, column, _spans_h)
    return read_numbers(log, column) * hours_in_unit(log, column, default_unit_h)


def _spans_h(table: Table) -> Floats:
    column = table.columns[0]
    texts, rows = column.encoded.dictionary, column.encoded.indices.to_numpy()
    parts = pc.extract_regex(texts, _SPAN)
    is_span = as_mask(parts.is_valid())
    for index in np.flatnonzero(~is_span & ~blanks(texts) & ~as_mask(pc.equal(texts, "0")))[:1]:
        advice = "Write hours, minutes and seconds, such as 26:30:00"
        raise table.error("is not a duration", int(np.argmax(rows == index)), column.header, advice)
    numbers = [pc.utf8_lpad(parts.field(name), 1, "0").cast(pa.float64()).to_numpy() for name in "dhms"]
    signs = np.where(as_mask(pc.starts_with(texts, "-")), -1, 1)
    return np.where(blanks(texts), np.nan, signs * np.dot((24, 1, 1 / 60, 1 / HOUR_S), numbers))[rows]


def named_unit(column: Column) -> str | None:
    words = split_words(f"{column.header} {column.unit}").split("_")
    return next((TIME_UNITS[word] for word in reversed(words) if word in TIME_UNITS), None)


def unit_column(log: LogTable, column: Column) -> Column | None:
    """SAP gives each row's unit in a column of its own, after the numbers."""
    after = log.table.columns[log.table.columns.index(column) + 1 :][:1]
    found = [each for each in named(log.table, _UNIT_COLUMN) if sample(each)]
    found = [each for each in found if all(cell.lower() in TIME_UNITS for cell in sample(each))]
    is_alone = len(found) == 1 and column in (log.roles.get("duration"), log.roles.get("age"))
    return next((each for each in found if is_alone or each in after), None)


def hours_in_unit(log: LogTable, column: Column, default: Floats | float | None = None) -> Floats | float:
    """How many hours one of a column's numbers stands for."""
    if unit := named_unit(column):
        if not log.is_life_table and default == 1 and _HOURS_IN[unit] > 1:
            raise log.table.error(f"gives work in {unit}", column=column.header, suggestion="Give hours")
        return _HOURS_IN[unit]
    if (default is not None or not log.options.time_unit) and (beside := unit_column(log, column)):
        labels, rows = distinct(beside)
        return np.array([_HOURS_IN.get(TIME_UNITS.get(each.lower(), ""), np.nan) for each in labels])[rows]
    if default is not None:
        return default
    if log.options.time_unit:
        return HOURS_IN[log.options.time_unit]
    advice = f"Set `time_unit` to one of {', '.join(HOURS_IN)}"
    raise log.table.error(f"does not name the unit of {shown(column.header)}", suggestion=advice)


def stated_period(log: LogTable) -> tuple[datetime, datetime] | None:
    """From a line above the header, as Greenbyte writes it."""
    found = re.findall(r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d(?::\d\d)?", log.stated("time interval") or "")
    try:
        first, last = map(datetime.fromisoformat, found)
    except ValueError:
        return None
    return first, last


def seconds_at(moment: datetime, zone: tzinfo | None) -> int:
    return int((moment if moment.tzinfo else moment.replace(tzinfo=zone or UTC)).timestamp())


def moment_at(seconds: float, zone: tzinfo | None) -> datetime:
    """On the log's own clock."""
    return pd.Timestamp(int(seconds), unit="s", tz=zone or UTC).to_pydatetime().replace(tzinfo=None)


def written(seconds: float, zone: tzinfo | None) -> str:
    return moment_at(seconds, zone).isoformat(" ", "minutes").removesuffix(" 00:00")
