"""Prices with a column for each hour of the day, as EPEX and OMIE publish them, made a row for each."""

import re
from dataclasses import dataclass, replace
from datetime import UTC, tzinfo
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from scenarios.series.dates import DAY_S
from scenarios.series.day_parts import first_cells
from scenarios.series.options import PriceOptions
from scenarios.series.preamble import lines_above
from scenarios.series.steps import HOUR_S
from scenarios.series.times import find_stamp_column, offsets_s, parse_dates, stated_zone
from scenarios.series.zones import CENTRAL_EUROPE, find_zone
from scenarios.tables.header import has_values
from scenarios.tables.names import shown, without_brackets
from scenarios.tables.numerals import as_mask, blanks
from scenarios.tables.table import Column, Table
from simcore.calendar import Floats

_HOUR = re.compile(
    r"(?i)(?:(?:price|hour(?: ending)?|hora|heure|stunde|ora|uur|he|hr|h)[ _.]?){0,2}(?P<hour>\d\d?)"
    r"(?::(?P<minute>[0-5]\d)(?::00)?|[ _]?q(?P<quarter>[1-4]))?(?:h?[ _]?[-–][ _]?h?\d\d?(?::\d\d)?)?h?"
    r"[ _]?(?P<passing>[ab])?(?:[ _]?q(?P<late_quarter>[1-4]))?"
)
_LONE_DATE = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}( 00:00:00)?")
_ZONE_REPEATING = {1: "Europe/London", 2: CENTRAL_EUROPE, 3: "Europe/Athens"}
"""By the hour that autumn repeats."""


@dataclass(frozen=True)
class Slot:
    column: Column
    seconds: int
    """From midnight to its start."""
    is_second: bool
    """Whether it is the second passing of the hour that autumn repeats."""


def hour_columns(table: Table) -> list[Slot]:
    """Empty unless they cover a day, and a row is a day."""
    named = ((each, _HOUR.fullmatch(without_brackets(each.header).strip())) for each in table.columns[:400])
    slots, seen = [], set[int]()
    for column, match in ((column, match) for column, match in named if match):
        quarter = int(match["quarter"] or match["late_quarter"] or 1) - 1
        seconds = HOUR_S * int(match["hour"]) + 60 * int(match["minute"] or 0) + 900 * quarter
        slots.append(
            Slot(column, seconds, match["passing"] in ("b", "B") if match["passing"] else seconds in seen)
        )
        seen.add(seconds)
    if len(seen) < 23 or len(steps := np.unique(np.diff(sorted(seen)))) > 1 or min(seen) > HOUR_S:
        return []
    if not 23 * HOUR_S <= len(seen) * steps[0] <= 25 * HOUR_S:
        return []
    dates = find_stamp_column(table)
    if dates and len({cell.partition(" ")[2] or cell.partition("T")[2] for cell in first_cells(dates)}) > 9:
        return []
    slots.sort(key=lambda slot: slot.seconds)
    return [replace(slot, seconds=slot.seconds - min(seen)) for slot in slots]  # many name an hour by its end


def hours_down(table: Table, options: PriceOptions) -> tuple[Table, PriceOptions]:
    """The table with a row for each hour, and the options that read it. Any other table stays as it is."""
    slots = hour_columns(table)
    hours = [slot.column for slot in slots]
    chosen = options.price_column
    if not slots or (chosen and chosen in table and table.column(chosen) in hours):  # they are places
        return table, options
    titles = " ".join(lines_above(table))
    if re.search("(?i)volume", titles) and not re.search("(?i)pri[cjx]|preis|precio", titles):
        raise table.error("has volumes for each hour, by its title, and no prices")
    others = [column for column in table.columns if column not in hours]
    dates = (
        table.column(options.time_column)
        if options.time_column
        else find_stamp_column(replace(table, columns=others))
    )
    cells = pa.concat_arrays([each.cells for each in hours])
    places = np.arange(len(cells)).reshape(len(hours), len(table)).T
    is_filled = ~blanks(cells)[places]
    if dates:
        days_s = parse_dates(table, dates, options.date_order).wall_s
        for row in np.flatnonzero(np.isnan(days_s) & is_filled.any(axis=1))[:1]:
            raise table.error("has values but no date", row, dates.header)
    else:
        days_s, is_filled = _day_in_title(table, options), np.atleast_2d(is_filled.any(axis=0))
    zone = _zone(table, options, slots, dates, is_filled)
    is_zero = as_mask(pc.match_substring_regex(cells, "^0([.,]0+)?$"))[places] if dates else ~is_filled
    utc_s = _starts_s(table, slots, np.nan_to_num(days_s), is_filled, is_zero, zone or UTC)
    rows, parts = np.nonzero(is_filled & ~np.isnan(utc_s))
    stamps = np.char.add(np.datetime_as_string(utc_s[rows, parts].astype("datetime64[s]")), "Z" * bool(zone))
    columns = [Column("time", "", partial(pa.array, stamps.tolist(), pa.string()))]
    if dates:  # figures beside the hours, such as a day's mean, are left behind
        labels = [each for each in others if each is not dates and not has_values(first_cells(each)[:1])]
        columns += [each.holding(each.cells.take(rows)) for each in labels]
        unit = " ".join(re.findall(r"[(\[].*[)\]]", hours[0].header)) or hours[0].unit
        columns.append(Column("price", unit, partial(cells.take, places[rows, parts])))
    else:
        names = others[0].cells.to_pylist() if others else ["price"] * len(table)
        columns += [
            Column(name, "", partial(cells.take, places[row, parts])) for row, name in enumerate(names)
        ]
    table.notes.append(
        f"took its columns {shown(hours[0].header)} to {shown(hours[-1].header)} as the parts of a day"
    )
    stated = {"time_column": "time", "date_order": None, "time_zone": zone and str(zone)}
    return replace(table, columns=columns, lines=table.lines[rows]), options.model_copy(update=stated)


def _day_in_title(table: Table, options: PriceOptions) -> Floats:
    """A report of one day has a row for each market. Its day stands alone, unlike the date of its issue."""
    days = [cell for row in table.preamble for cell in row if _LONE_DATE.fullmatch(cell)]
    if not days:
        advice = "Give it a column of dates"
        raise table.error("has a column for each hour, but does not say of which day", suggestion=advice)
    if not options.date_order and not days[-1][:4].isdigit():
        table.notes.append(f"took {days[-1]} in its title as its day, day first. Set `date_order` if not")
    column = Column("title", "", partial(pa.array, days[-1:]))
    return parse_dates(replace(table, columns=[column]), column, options.date_order or "day-first").wall_s


def _zone(
    table: Table, options: PriceOptions, slots: list[Slot], dates: Column | None, is_filled: NDArray[np.bool_]
) -> tzinfo | None:
    if (
        zone := find_zone(options.time_zone)
        if options.time_zone
        else stated_zone(table, [dates or slots[0].column])
    ):
        return zone
    repeated = [slot.seconds // HOUR_S for slot in slots if slot.is_second]
    has_25_hours = is_filled[:, [slot.seconds >= DAY_S for slot in slots]].any()
    name = (
        _ZONE_REPEATING.get(repeated[0])
        if repeated
        else CENTRAL_EUROPE
        if has_25_hours or not dates
        else None
    )
    if name:
        table.notes.append(
            f"took its hours as in {name}, like the markets that use this form. Set `time_zone` if not"
        )
    return find_zone(name or "")


def _starts_s(
    table: Table,
    slots: list[Slot],
    days_s: Floats,
    is_filled: NDArray[np.bool_],
    is_zero: NDArray[np.bool_],
    zone: tzinfo,
) -> Floats:
    """By day and slot, in UTC. NaN for an hour that the clocks skip.

    On the days when the clocks change, some markets count the hours as they pass, to 23 or 25. Others keep
    each column to its time on the clock.
    """
    seconds, is_second = (
        np.array([slot.seconds for slot in slots]),
        np.array([slot.is_second for slot in slots]),
    )
    wall_s = days_s[:, None] + seconds
    offset_s, repeat_s = (
        np.broadcast_to(each, wall_s.size).reshape(wall_s.shape) for each in offsets_s(wall_s.ravel(), zone)
    )
    is_long, is_short = (
        (repeat_s[:, seconds < DAY_S] > 0).any(axis=1),
        np.isnan(offset_s[:, seconds < DAY_S]).any(axis=1),
    )
    is_extra = is_filled & np.where(
        is_second, repeat_s == 0, (seconds >= DAY_S) & ~np.expand_dims(is_long, 1)
    )
    if (is_padding := is_extra & is_zero).any():  # the file writes 0 for an hour that a day does not have
        is_skipped = np.isnan(offset_s) & (seconds < DAY_S)
        is_a_price = is_filled & ~is_zero
        ends_early = (is_skipped & is_a_price).any(axis=1, keepdims=True)
        is_padding |= is_zero & ends_early & (seconds >= DAY_S - HOUR_S)
    is_filled = is_filled & ~is_padding
    for row, slot in np.argwhere(is_extra & ~is_padding)[:1]:
        cause = f"has a price for an hour that this day does not have in {zone}"
        raise table.error(cause, row, slots[slot].column.header, "Set `time_zone`, such as Europe/Berlin")
    is_counted = is_filled[:, seconds >= DAY_S].any(axis=1) | (
        is_short & ~is_filled[:, seconds >= DAY_S - HOUR_S].any(axis=1)
    )
    starts_s = np.where(
        np.expand_dims(is_counted, 1), wall_s - offset_s[:, :1], wall_s - offset_s + repeat_s * is_second
    )
    return np.where(is_padding, np.nan, starts_s)
