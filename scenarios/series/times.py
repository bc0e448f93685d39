"""Finding a table's times and their zone, and turning them into UTC."""

import re
from dataclasses import dataclass
from datetime import UTC, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scenarios.series.dates import DAY_S, Order, Stamps, from_numbers, from_parts, parse_stamps
from scenarios.series.day_parts import (
    bare,
    first_cells,
    is_day_part,
    period_starts_s,
    read_day_part,
    usual_zone,
)
from scenarios.series.options import SeriesOptions
from scenarios.series.preamble import zone_above
from scenarios.series.providers import provider_of
from scenarios.series.steps import step_s
from scenarios.series.zones import CENTRAL_EUROPE, find_zone, offset_s
from scenarios.tables.names import bracketed, normalise, shown, split_words, without_brackets
from scenarios.tables.table import Column, Table
from simcore.calendar import Floats

_STAMP_NAME = re.compile(
    r"time|date|datum|zeit|^mtu|stamp|^yyyymmdd|^aaaamm|^dt$|^utc$|^t$|^epoch|^start$|^from$|^von$"
    r"|^data$|^valid$|^dato|^fecha|^tid$"
)
_END_NAME = re.compile(
    r"(^|_)(end|bis|to|until|ende|ending|created|updated|publish\w*|issued?|forecast_reference)(_|$)|endtime|enddate"
)
_ENDING = re.compile(r"(^|_)(end|ending|he)(_|$)")
_PART_NAMES = {
    "year": ("year", "yyyy", "yy", "yr", "jahr"),
    "month": ("month", "mm", "mo", "m", "monat"),
    "day": ("day", "dd", "dy", "d", "tag"),
    "hour": ("hour", "hh", "hr", "h", "stunde", "hourutc", "hourofday"),
    "minute": ("minute", "min", "mm", "mn", "mi"),
}
_ZONE_NAME = re.compile(r"(timezone|zeitzone|tz)(von|name|cd|code)?|utcoffset")
_PERIOD = re.compile(r"\d+([.,]\d*)?")
_DATE_LIKE = re.compile(r"\d{1,4}[-/. ]\w{1,9}[-/. ]\d{2,4}|[a-zA-Z]{3,9} \d\d?,? \d{4}")


@dataclass(frozen=True)
class Times:
    utc_s: Floats
    """Seconds from 1970. NaN for a row with neither a time nor values."""
    columns: list[Column]
    zone: tzinfo | None
    """None if neither the file nor the user gives one. The times are then taken as UTC."""
    repeat_s: Floats | None = None
    """How much later a time may be, as the clocks pass it twice."""


def read_times(
    table: Table,
    options: SeriesOptions,
    has_value: NDArray[np.bool_],
    of_prices: bool = False,
    is_series: bool = True,
) -> Times:
    """In a series the order of the rows settles the hour that autumn repeats. Otherwise the caller must."""
    parts, part = find_parts(table), None
    columns, stamps = _read_stamps(table, options, parts)
    days_s = stamps.wall_s
    if not (days_s[:1000] % DAY_S > 0).any() and not (days_s % DAY_S > 0).any():
        others = [column for column in table.columns if column not in columns]
        if part := read_day_part(table, others, parts, days_s, of_prices):
            columns += [part.column, *parts.values()]
            stamps = Stamps(
                days_s + part.seconds, stamps.offset_s if part.offset_s is None else part.offset_s
            )
    elif of_prices and (provider_of(table).stamps_end or _ENDING.search(split_words(columns[0].header))):
        step = step_s(np.unique(days_s[~np.isnan(days_s)]).astype(np.int64))
        stamps = Stamps(days_s - step, stamps.offset_s)
        table.notes.append(f"took {shown(columns[0].header)} as the end of each price's interval")
    for row in np.flatnonzero(np.isnan(stamps.wall_s) & has_value)[:1]:
        raise table.error("has values but no valid date and time", row, columns[0].header)
    zone = find_zone(options.time_zone) if options.time_zone else stated_zone(table, columns)
    if part and part.period_s:
        zone = zone or usual_zone(table, part)
        return Times(period_starts_s(table, part, days_s, zone or UTC), columns, zone)
    if stamps.offset_s is None and zone in (None, UTC) and not _zone_column(table):
        return Times(stamps.wall_s, columns, zone)
    offsets = _offsets_beside(table, zone) if stamps.offset_s is None else stamps.offset_s.copy()
    unsaid = np.isnan(offsets) & ~np.isnan(stamps.wall_s)
    if zone is None and not np.isnan(offsets).all():
        for row in np.flatnonzero(unsaid)[:1]:
            raise table.error(
                "has no offset from UTC, as other times do", row, columns[0].header, "Set `time_zone`"
            )
        zone = timezone(timedelta(seconds=np.nanmin(offsets)))
    first_s, repeat_s = offsets_s(stamps.wall_s[unsaid], zone or UTC)
    offsets[unsaid], unsettled_s = first_s, None
    if np.any(repeat_s) and is_series:
        offsets[unsaid] -= repeat_s * _is_second_passing(stamps.wall_s[unsaid], repeat_s, table.notes)
    elif np.any(repeat_s):
        unsettled_s = np.zeros(len(table))
        unsettled_s[unsaid] = repeat_s
    for row in np.flatnonzero(np.isnan(offsets) & has_value)[:1]:
        hint = "If the file's clock never changes, set `time_zone` to its offset, such as UTC+1"
        raise table.error(
            f"this time does not exist in {zone}: the clocks skip it", row, columns[0].header, hint
        )
    return Times(stamps.wall_s - offsets, columns, zone, unsettled_s)


def _zone_column(table: Table) -> Column | None:
    """`Tz` is also a wave period, and then holds plain numbers."""
    named = (column for column in table.columns if _ZONE_NAME.fullmatch(bare(column)))
    return next(
        (each for each in named if bare(each) != "tz" or not any(map(_PERIOD.fullmatch, first_cells(each)))),
        None,
    )


def _offsets_beside(table: Table, zone: tzinfo | None) -> Floats:
    """From a column that changes with the clocks, as between CET and CEST. NaN if there is none."""
    if zone is None and (column := _zone_column(table)):
        labels = column.cells.dictionary_encode()
        try:
            offsets = [
                offset_s(label.lower()) if label else np.nan for label in labels.dictionary.to_pylist()
            ]
        except ValueError as error:
            table.notes.append(f"does not know the time zone {shown(str(error))}. Set `time_zone`")
        else:
            return np.array(offsets, float)[labels.indices.to_numpy()]
    return np.full(len(table), np.nan)


def offsets_s(wall_s: Floats, zone: tzinfo) -> tuple[Floats | float, Floats | float]:
    """From UTC when the clocks first show each time (NaN if never), and how much later they repeat it."""
    if isinstance(zone, timezone):
        return zone.utcoffset(None).total_seconds(), 0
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
    return np.maximum(summer, winter), np.nan_to_num(np.abs(summer - winter))


def _is_second_passing(wall_s: Floats, repeat_s: Floats | float, notes: list[str]) -> NDArray[np.bool_]:
    """Of the hour that autumn repeats, earlier rows are summer time."""
    twice, is_second = np.flatnonzero(repeat_s), np.zeros(len(wall_s), bool)
    twice = twice[::-1] if wall_s[0] > wall_s[-1] else twice
    same_time = pd.Series(twice).groupby(wall_s[twice])
    is_second[twice] = 2 * same_time.cumcount() >= same_time.transform("size")
    for lone_s in wall_s[twice][same_time.transform("size") == 1][:1]:
        when = np.datetime64(int(lone_s), "s").astype("datetime64[m]")
        notes.append(f"has {when} once, though the clocks pass it twice, and took it as summer time")
    return is_second


def find_parts(table: Table) -> dict[str, Column]:
    """Columns of year, month, day and so on. In NDBC's files the first `mm` is the month."""
    parts: dict[str, Column] = {}
    for part, names in _PART_NAMES.items():
        for column in table.columns:
            if bare(column) in names and column not in parts.values():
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
    dated = [column for column in named + others if _DATE_LIKE.search(first_cells(column)[0])]
    numeric = [column for column in named if re.fullmatch(r"\d{5}[\d.,T ]*Z?", first_cells(column)[0])]
    # Unix time that says it is UTC is surer than a local time beside it.
    unix = [c for c in table.columns[:9] if "utc" in c.name and re.fullmatch(r"1\d{9}", first_cells(c)[0])]
    candidates = (dated and dated + unix) or numeric or ([] if "year" in find_parts(table) else named)

    def rank(column: Column) -> tuple[bool, ...]:
        is_timed = column in unix or any(":" in cell for cell in first_cells(column))
        return bool(_END_NAME.search(split_words(column.header))), not is_timed, "utc" not in column.name

    return min(candidates, key=rank, default=None)


def value_columns(table: Table) -> list[Column]:
    """Those that are no part of the time."""
    times = [find_stamp_column(table), *find_parts(table).values()]
    return [
        column for column in table.columns if column.name and column not in times and not is_day_part(column)
    ]


def _read_stamps(
    table: Table, options: SeriesOptions, parts: dict[str, Column]
) -> tuple[list[Column], Stamps]:
    column = table.column(options.time_column) if options.time_column else find_stamp_column(table)
    if column is not None:
        return [column], parse_dates(table, column, options.date_order)
    if "year" not in parts:
        likely = [
            column for column in table.columns[:99] if re.search(r"\d.*\d{2}.*\d{2}", first_cells(column)[0])
        ]
        hint = (
            f"Set `time_column` to one of {table.choices(likely)}"
            if likely
            else "Each row needs its date and time"
        )
        raise table.error("has no column of dates", suggestion=hint)
    columns = [parts["year"], parts["month"], parts["day"]]
    return columns, Stamps(from_parts(*map(table.parse, columns)))


def parse_dates(table: Table, column: Column, order: Order | None) -> Stamps:
    if order is None and bare(column) == "mtu":
        order = "day-first"  # ENTSO-E
    elif order is None and (
        pattern := re.search(r"dd.mm.yy|mm.dd.yy", (column.header + column.unit).lower())
    ):
        order = "day-first" if pattern[0][0] == "d" else "month-first"
    with table.placing_faults(column):
        if re.fullmatch(r"\d+([.,]\d+)?([eE]\+?\d+)?", first_cells(column)[0]):
            return from_numbers(table.parse(column))
        return parse_stamps(column.cells, order)


def stated_zone(table: Table, columns: list[Column]) -> tzinfo | None:
    for column in columns:
        labels = [
            *bracketed(column.header),
            column.unit,
            *re.findall(r"(?i)(?:utc|gmt) ?[-+][\d:]+", column.header),
        ]
        words = re.findall(
            r"[A-Z][a-z]+/[A-Z]\w+|(?i:utc|gmt|(?<![a-z])(?:[cew]et|mez|jst|aest)(?![a-z]))", column.header
        )
        for label in labels + words:
            if zone := find_zone(label):
                return zone
    if zone := zone_above(table):
        return zone
    beside = _zone_column(table)
    if beside and len(names := beside.cells.unique()) == 1 and (zone := find_zone(names[0].as_py())):
        table.notes.append(
            f"took its times as in {zone}, from {shown(beside.header)}. Set `time_zone` if not"
        )
        return zone
    headers = " ".join(column.header for column in columns)
    for label in re.findall(r"[(\[]([A-Z]{1,3}T|[Ll]ocal[^)\]]*)[)\]]", headers)[:1]:
        table.notes.append(f"does not know the time zone {shown(label)}. Set `time_zone`")
    if any(
        re.search(r"originalauflos|berechnete_auflos|(original|calculated)_resol", name)
        for name in table.names
    ):
        return ZoneInfo(CENTRAL_EUROPE)  # SMARD
    if bare(columns[0]) in ("datumvon", "datum") and "[€/MWh]" in "".join(c.header for c in table.columns):
        return ZoneInfo(CENTRAL_EUROPE)
    return find_zone(provider_of(table).zone or "")
