"""A log's moments and durations."""

import re
from dataclasses import replace
from datetime import UTC, datetime, tzinfo

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from scenarios.logs.columns import LogTable, first_cell
from scenarios.logs.labels import distinct
from scenarios.series.options import SeriesOptions
from scenarios.series.times import read_times
from scenarios.tables.numerals import BLANK_WORDS, blanks
from scenarios.tables.table import Column
from simcore.calendar import Floats

HOUR_S, DAY_S = 3600, 86_400
_SPAN = re.compile(r"(?:(\d{1,6}) ?(?:days?|d),? ?)?(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?")


def read_moments(log: LogTable, role: str) -> tuple[Floats, tzinfo | None]:
    """Seconds from 1970 in UTC, with NaN for a blank, and the zone if it is known."""
    column, clock = log.roles[role], log.clock(role)
    is_blank = pc.binary_length(column.cells).to_numpy() <= max(map(len, BLANK_WORDS))
    is_blank[is_blank] = blanks(column.cells.filter(is_blank))
    if is_blank.all():
        return np.full(len(is_blank), np.nan), None
    cells = column.cells
    if clock:
        cells = pc.binary_join_element_wise(cells, clock.cells, " ")
    if re.search(r":\d\d:\d\d[.,]\d", " ".join(cells[:200].to_pylist())):
        cells = pc.replace_substring_regex(cells, r"(:\d\d:\d\d)[.,]\d+", r"\1")
    table = replace(log.table, columns=[replace(column, load=lambda: cells)])
    stated = {key: getattr(log.options, key) for key in ("date_order", "time_zone")}
    filled = table.select(~is_blank) if is_blank.any() else table
    times = read_times(filled, SeriesOptions(time_column=column.header, **stated), np.ones(len(filled), bool))
    moments = np.full(len(is_blank), np.nan)
    moments[~is_blank] = times.utc_s
    if re.fullmatch(
        r"\d{5}[.,]\d{5,}", first_cell(column)
    ):  # a spreadsheet's days, read to the minute so far
        days = log.table.parse(column)
        moments += np.round(days * DAY_S) - 60 * np.round(days * 1440)
    return moments, times.zone


def read_hours(log: LogTable, column: Column, default_unit_h: float | None = None) -> Floats:
    """Numbers in the column's unit, or spans such as `26:30:00`. NaN for a blank."""
    if ":" not in first_cell(column):
        return log.table.parse(column) * log.hours_in_unit(column, default_unit_h)
    texts, rows = distinct(column)
    hours = np.full(len(texts), np.nan)
    for index, text in enumerate(texts):
        if span := _SPAN.fullmatch(text):
            hours[index] = np.dot([float(part or 0) for part in span.groups()], (24, 1, 1 / 60, 1 / HOUR_S))
        elif text:
            row, advice = int(np.argmax(rows == index)), "Write hours, minutes and seconds, such as 26:30:00"
            raise log.table.error("is not a duration", row, column.header, advice)
    return hours[rows]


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
