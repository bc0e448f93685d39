"""One file's series, in order of time and in standard units."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import tzinfo
from functools import partial
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scenarios.series.options import SeriesOptions, WeatherOptions
from scenarios.series.places import advice_on_repeats, check_one_place
from scenarios.series.steps import Seconds
from scenarios.series.times import read_times
from scenarios.tables.names import listed
from scenarios.tables.table import Column, Table
from simcore.calendar import Floats

Kind = Literal["wind_speed", "wind_direction", "wave_height", "wave_period", "visibility", "price"]
CONDITIONS: tuple[Kind, ...] = ("wave_period", "visibility")
"""Optional series, for which a file is never refused."""
MAIN: tuple[Kind, ...] = ("wind_speed", "wave_height", "price")

MAX_CONFLICT_SHARE = 0.01


@dataclass(frozen=True)
class Series:
    column: str
    values: Floats
    """In m/s, degrees, metres or money per MWh. NaN where there is none."""
    unit: str
    """The file's."""
    unit_assumed: bool = False
    height_m: float | None = None
    meaning: str = ""
    """Which kind of wave period it is."""
    sources: tuple[Column, ...] = ()


@dataclass(frozen=True)
class Record:
    file: str
    utc_s: Seconds
    """Rising, without repeats."""
    lines: NDArray[np.int64]
    series: dict[Kind, Series]
    zone: tzinfo | None
    notes: list[str]


def stamp(seconds: float) -> str:
    return str(np.datetime64(int(seconds), "s"))[:16].replace("T", " ")


def make_record(table: Table, options: SeriesOptions, series: dict[Kind, Series], notes: list[str]) -> Record:
    needed = [one for kind, one in series.items() if kind not in CONDITIONS] or list(series.values())
    has_value = np.any([~np.isnan(one.values) for one in needed], axis=0)
    times = read_times(table, options, has_value, "price" in series)
    if not (needed and has_value.any()):
        raise table.error(f"has no values in {listed([one.column for one in series.values()])}")
    rows = np.flatnonzero(~np.isnan(times.utc_s))
    rows = rows[np.argsort(times.utc_s[rows], kind="stable")]
    seconds = times.utc_s[rows].astype(np.int64)
    series = {kind: replace(one, values=one.values[rows]) for kind, one in series.items()}
    record = Record(table.file, seconds, table.lines[rows], series, times.zone, [*table.notes, *notes])
    taken = [
        *times.columns,
        *map(table.column, options.where),
        *(c for one in series.values() for c in one.sources),
    ]
    others = [column for column in table.columns if column not in taken]
    has_position_keys = isinstance(options, WeatherOptions) and "price" not in series
    if not np.diff(seconds).all():
        advice = partial(advice_on_repeats, table, others, rows, seconds, has_position_keys)
        record = _merge_repeats(record, table, rows, advice)
    measured = [series[kind].values for kind in MAIN if kind in series]
    if not any(isinstance(wanted, list) for wanted in options.where.values()):
        record.notes.extend(check_one_place(table, others, rows, seconds, measured, has_position_keys))
    # The table's cells are let go.
    return replace(record, series={kind: replace(one, sources=()) for kind, one in record.series.items()})


def _merge_repeats(record: Record, table: Table, rows: NDArray[np.intp], advice: Callable[[], str]) -> Record:
    """A few repeated times are averaged. Many, or a repeated autumn hour, mean that something is unsaid."""
    seconds, starts = np.unique(record.utc_s, return_index=True)
    differ, series = np.zeros(len(starts), bool), {}
    for kind, one in record.series.items():
        low, high = np.fmin.reduceat(one.values, starts), np.fmax.reduceat(one.values, starts)
        differ |= (high > low) & (kind not in CONDITIONS)
        known = np.add.reduceat((~np.isnan(one.values)).astype(int), starts)
        mean = np.add.reduceat(np.nan_to_num(one.values), starts) / np.maximum(known, 1)
        series[kind] = replace(one, values=np.where((high > low) & (kind != "wind_direction"), mean, low))
    clock_changes = differ & _in_autumn_change(seconds) if differ.any() else differ
    is_local = clock_changes.any() and clock_changes.sum() >= 0.5 * differ.sum()
    if is_local or differ.sum() > max(1, MAX_CONFLICT_SHARE * len(seconds)):
        first = starts[np.argmax(clock_changes if is_local else differ)]
        hint = (
            "The clocks seem to go back here: set `time_zone`, such as Europe/Berlin"
            if is_local
            else advice()
        )
        cause = f"has the time of line {record.lines[first]} with other values"
        raise table.error(cause, rows[first + 1], suggestion=hint)
    note = f"merged {len(record.utc_s) - len(seconds):,} repeated times"
    if differ.any():
        line = record.lines[starts[differ][0]]
        note += f"; {differ.sum():,} differed and were averaged, the first on line {line}"
    return replace(
        record, utc_s=seconds, lines=record.lines[starts], series=series, notes=[*record.notes, note]
    )


def _in_autumn_change(seconds: Seconds) -> NDArray[np.bool_]:
    times = pd.DatetimeIndex(seconds.astype("datetime64[s]"))
    day = 100 * times.month + times.day
    return (times.day_of_week == 6) & (times.hour <= 3) & (day >= 1025) & (day <= 1107)
