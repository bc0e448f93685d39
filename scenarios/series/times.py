"""Finding a table's times and their zone, and turning them into UTC."""

import re
from dataclasses import dataclass
from datetime import UTC, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scenarios.series.dates import Order, Stamps, from_numbers, from_parts, parse_clock, parse_stamps
from scenarios.series.options import SeriesOptions
from scenarios.series.zones import CENTRAL_EUROPE, find_zone
from scenarios.tables.names import bracketed, normalise, squash, without_brackets
from scenarios.tables.table import Column, Table
from simcore.calendar import Floats

_STAMP_NAME = re.compile(
    r"time|date|datum|zeit|^mtu|stamp|^yyyymmdd|^dt$|^utc$|^t$|^epoch|^start$|^from$|^von$"
)
_END_NAME = re.compile(
    r"(^|_)(end|bis|to|until|ende|created|updated|forecast_reference)(_|$)|endtime|enddate"
)
_CLOCK_NAME = re.compile(
    r"(start)?time(ofday)?(utc|gmt|local|cet)?|uhrzeit|zeit|anfang|start|tijd|heure|hhmm(ss)?"
)
_PART_NAMES = {
    "year": ("year", "yyyy", "yy", "yr", "jahr"),
    "month": ("month", "mm", "mo", "m", "monat"),
    "day": ("day", "dd", "dy", "d", "tag"),
    "hour": ("hour", "hh", "hr", "h", "stunde", "hourutc", "hourofday"),
    "minute": ("minute", "min", "mm", "mn", "mi"),
}
_DATE_LIKE = re.compile(r"\d{1,4}[-/. ]\w{1,9}[-/. ]\d{2,4}|[a-zA-Z]{3,9} \d\d?,? \d{4}")
_UTC_BY_CONVENTION = {"wspd", "valid_time", "stn", "hs_swell"}
"""Columns that mark NDBC, ERA5, KNMI and NORA3 files."""


@dataclass(frozen=True)
class Times:
    utc_s: Floats
    """Seconds from 1970. NaN for a row with neither a time nor values."""
    columns: list[Column]
    zone: tzinfo | None
    """None if neither the file nor the user gives one. The times are then taken as UTC."""


def read_times(table: Table, options: SeriesOptions, has_value: NDArray[np.bool_]) -> Times:
    columns, stamps = _read_stamps(table, options)
    for row in np.flatnonzero(np.isnan(stamps.wall_s) & has_value)[:1]:
        raise table.error("has values but no valid date and time", row, columns[0].header)
    zone = find_zone(options.time_zone) if options.time_zone else _stated_zone(table, columns)
    offsets = np.full(len(table), np.nan) if stamps.offset_s is None else stamps.offset_s.copy()
    unsaid = np.isnan(offsets) & ~np.isnan(stamps.wall_s)
    if zone is None and not np.isnan(offsets).all():
        for row in np.flatnonzero(unsaid)[:1]:
            raise table.error(
                "has no offset from UTC, as other times do", row, columns[0].header, "Set `time_zone`"
            )
        zone = timezone(timedelta(seconds=np.nanmin(offsets)))
    offsets[unsaid] = _offsets_s(stamps.wall_s[unsaid], zone or UTC)
    for row in np.flatnonzero(np.isnan(offsets) & has_value)[:1]:
        hint = "If the file's clock never changes, set `time_zone` to its offset, such as UTC+1"
        raise table.error(
            f"this time does not exist in {zone}: the clocks skip it", row, columns[0].header, hint
        )
    return Times(stamps.wall_s - offsets, columns, zone)


def _offsets_s(wall_s: Floats, zone: tzinfo) -> Floats | float:
    """NaN in the hour that spring skips. Of the hour that autumn repeats, earlier rows are summer time."""
    if isinstance(zone, timezone):
        return zone.utcoffset(None).total_seconds()
    quarters, rows = np.unique(wall_s // 900 * 900, return_inverse=True)
    index = pd.DatetimeIndex(quarters.astype("datetime64[s]"))
    summer, winter = (
        (
            index
            - index.tz_localize(zone, ambiguous=np.full(len(index), first), nonexistent="NaT").tz_convert(
                None
            )
        )
        .total_seconds()
        .to_numpy()[rows]
        for first in (True, False)
    )
    twice = np.flatnonzero(np.abs(summer - winter) > 0)
    if len(twice):
        twice = twice[::-1] if wall_s[0] > wall_s[-1] else twice
        same_time = pd.Series(twice).groupby(wall_s[twice])
        later = (2 * same_time.cumcount() >= same_time.transform("size")).to_numpy()
        first, second = np.maximum(summer, winter)[twice], np.minimum(summer, winter)[twice]
        summer[twice] = np.where(later, second, first)
    return summer


def _bare(column: Column) -> str:
    return squash(without_brackets(column.header))


def _first_cell(column: Column) -> str:
    return next((cell[:99] for cell in column.cells[:100].to_pylist() if cell), "")


def find_parts(table: Table) -> dict[str, Column]:
    """Columns of year, month, day and so on. In NDBC's files the first `mm` is the month."""
    parts: dict[str, Column] = {}
    for part, names in _PART_NAMES.items():
        for column in table.columns:
            if _bare(column) in names and column not in parts.values():
                parts.setdefault(part, column)
    return (
        parts
        if {"year", "month", "day"} <= set(parts)
        else {p: parts[p] for p in ("hour", "minute") if p in parts}
    )


def find_stamp_column(table: Table) -> Column | None:
    named = [
        column for column in table.columns if _STAMP_NAME.search(normalise(without_brackets(column.header)))
    ]
    others = table.columns[:3] + [column for column in table.columns[3:] if not column.name][:9]
    dated = [column for column in named + others if _DATE_LIKE.search(_first_cell(column))]
    numeric = [column for column in named if re.fullmatch(r"\d{5}[\d.,T ]*Z?", _first_cell(column))]
    candidates = dated or numeric or ([] if "year" in find_parts(table) else named)
    ranked = sorted(candidates, key=lambda c: (bool(_END_NAME.search(c.name)), "utc" not in c.name))
    return ranked[0] if ranked else None


def _read_stamps(table: Table, options: SeriesOptions) -> tuple[list[Column], Stamps]:
    parts = find_parts(table)
    column = table.column(options.time_column) if options.time_column else find_stamp_column(table)
    if column is not None:
        columns, stamps = [column], parse_dates(table, column, options.date_order)
        if (stamps.wall_s % 86_400 > 0).any():
            return columns, stamps
    elif "year" in parts:
        columns = [parts["year"], parts["month"], parts["day"]]
        stamps = Stamps(from_parts(*map(table.parse, columns)))
    else:
        hint = f"Set `time_column` to one of {table.listing}"
        raise table.error("has no column of dates", suggestion=hint)
    clocks = (
        other for other in table.columns if other not in columns and _CLOCK_NAME.fullmatch(_bare(other))
    )
    if (hours := parts.get("hour") or next(clocks, None)) is None:
        return columns, stamps
    clock = _time_of_day(table, hours, parts.get("minute"))
    offsets = stamps.offset_s if clock.offset_s is None else clock.offset_s
    return [*columns, hours], Stamps(stamps.wall_s + clock.wall_s, offsets)


def parse_dates(table: Table, column: Column, order: Order | None) -> Stamps:
    if order is None and _bare(column) == "mtu":
        order = "day-first"  # ENTSO-E
    elif order is None and (
        pattern := re.search(r"dd.mm.yy|mm.dd.yy", (column.header + column.unit).lower())
    ):
        order = "day-first" if pattern[0][0] == "d" else "month-first"
    with table.placing_faults(column):
        if re.fullmatch(r"\d+([.,]\d+)?([eE]\+?\d+)?", _first_cell(column)):
            return from_numbers(table.parse(column))
        return parse_stamps(column.cells, order)


def _time_of_day(table: Table, hours: Column, minutes: Column | None) -> Stamps:
    with table.placing_faults(hours):
        if ":" in _first_cell(hours):
            return parse_clock(hours.cells)
    hour, minute = table.parse(hours), table.parse(minutes) if minutes else np.zeros(len(table))
    if minutes is None and (hour >= 100).any():  # 0130 is half past one
        hour, minute = np.divmod(hour, 100)
    elif minutes is None and (hour < 1).all():  # a spreadsheet's share of a day
        hour = 24 * hour
    for row in np.flatnonzero((hour < 0) | (hour > 24) | (minute < 0) | (minute >= 60))[:1]:
        raise table.error("is not a time of day", row, hours.header)
    return Stamps(60 * np.round(60 * hour + minute))


def _stated_zone(table: Table, columns: list[Column]) -> tzinfo | None:
    for column in columns:
        labels = [
            *bracketed(column.header),
            column.unit,
            *re.findall(r"(?i)(?:utc|gmt) ?[-+][\d:]+", column.header),
        ]
        words = re.findall(r"(?i)utc|gmt|(?<![a-z])(?:cet|mez)(?![a-z])", column.header)
        for label in labels + words:
            if zone := find_zone(label):
                return zone
    if zone := _preamble_zone(table):
        return zone
    if any(
        re.search(r"originalauflos|berechnete_auflos|(original|calculated)_resol", name)
        for name in table.names
    ):
        return ZoneInfo(CENTRAL_EUROPE)  # SMARD
    if _bare(columns[0]) in ("datumvon", "datum") and "[€/MWh]" in "".join(c.header for c in table.columns):
        return ZoneInfo(CENTRAL_EUROPE)
    return UTC if _UTC_BY_CONVENTION & set(table.names) else None


def _preamble_zone(table: Table) -> tzinfo | None:
    for index, row in enumerate(table.preamble):
        names = [normalise(cell) for cell in row]
        if "utc_offset_seconds" in names:  # Open-Meteo applies one offset all year
            place = names.index("utc_offset_seconds")
            below = [other for other in table.preamble[index + 1 :] if len(other) > place]
            offsets = {other[place] for other in below if re.fullmatch(r"-?\d{1,5}", other[place])}
            if len(offsets) != 1 or abs(int(min(offsets))) > 14 * 3600:
                raise table.error("does not have one valid utc_offset_seconds", suggestion="Set `time_zone`")
            return timezone(timedelta(seconds=int(min(offsets))))
        stated = re.search(
            r"(?i)(?:time ?zone|zeitzone|times? (?:are )?in)[:= ]+([\w/:+-]+(?: ?[-+]\d[\d:]*)?)",
            " ".join(row),
        )
        if stated and (zone := find_zone(stated[1])):
            return zone
    return None
