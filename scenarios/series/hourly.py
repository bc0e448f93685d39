"""From records to whole 365-day years of local hours."""

from dataclasses import dataclass
from datetime import datetime, tzinfo

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scenarios.series.gaps import copy_into_gaps, interpolate, runs
from scenarios.series.record import Kind, Record, stamp
from scenarios.series.steps import HOUR_S, Seconds, durations_s, holding_s, step_s, usual
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Floats
from simcore.errors import Fault, InputError
from simcore.words import some

LONGEST_STEP_H = 3
MAX_SHORTFALL_H = 31 * HOURS_PER_DAY
"""A record this much short of a whole year is completed, if gaps may be filled."""
MAX_OVERLAP_H = 48


@dataclass(frozen=True)
class Hourly:
    """Consecutive hours. NaN is a gap."""

    first: int
    """Hours from 1970."""
    values: Floats

    @property
    def end(self) -> int:
        return self.first + len(self.values)

    def between(self, first: int, end: int) -> Floats:
        return self.at(np.arange(first, end))

    def at(self, hours: NDArray[np.int64]) -> Floats:
        inside = (hours >= self.first) & (hours < self.end)
        return np.where(inside, self.values.take(hours - self.first, mode="clip"), np.nan)


@dataclass(frozen=True)
class Years:
    series: list[Floats]
    first_year: int
    hours: NDArray[np.int64]
    """The local hour, from 1970, that each value is from."""


def label(kind: Kind) -> str:
    return kind.replace("_", " ")


def files_of(records: list[Record]) -> str:
    return some([record.file for record in records], 1)


def bin_hours(seconds: Seconds, values: Floats, hold: bool, longest_h: int = 0) -> Hourly:
    """The mean of each hour, weighted by time.

    With `hold`, a value lasts until the next, as a price does, also over a gap of up to `longest_h`.
    """
    gaps, weights = np.diff(seconds), None
    if hold:
        ends = seconds + holding_s(seconds, values, longest_h)
        spans = (ends - 1) // HOUR_S - seconds // HOUR_S + 1
        rows = np.repeat(np.arange(len(seconds)), spans)
        hours = seconds[rows] // HOUR_S + np.arange(len(rows)) - (np.cumsum(spans) - spans)[rows]
        inside_s = np.minimum(ends[rows], (hours + 1) * HOUR_S) - np.maximum(seconds[rows], hours * HOUR_S)
        values, weights = values[rows], inside_s / HOUR_S
    elif len(gaps) and gaps.min() >= 0.8 * HOUR_S:
        hours = (seconds + HOUR_S // 2) // HOUR_S  # an hourly reading at ten to the hour stands for that hour
    else:
        hours = seconds // HOUR_S
        if len(gaps) and gaps.min() < gaps.max():
            weights = np.minimum(durations_s(seconds), HOUR_S) / usual(gaps)
    first = int(hours.min())
    totals = np.bincount(hours - first, values if weights is None else values * weights)
    counts = np.bincount(hours - first, weights)
    return Hourly(first, totals / np.where(counts, counts, np.nan))


def local_hours(
    records: list[Record], kind: Kind, zone: tzinfo, hold_h: int = 0
) -> tuple[Hourly, int] | None:
    """One series from all the files that have it, on the local clock, and its longest usual step in hours."""
    part_hour_s = int(datetime(2020, 1, 1, tzinfo=zone).utcoffset().total_seconds()) % HOUR_S  # type: ignore[union-attr]
    parts, step_h = {}, 1
    for index, record in enumerate(records):
        if kind in record.series and (known := ~np.isnan(values := record.series[kind].values)).any():
            parts[index] = bin_hours(
                record.utc_s[known] + part_hour_s, values[known], kind == "price", hold_h
            )
            step_h = max(step_h, step_s(record.utc_s[known]) // HOUR_S)
    if not parts:
        return None
    joined = _join(records, parts, kind)
    wall = np.arange(joined.first - HOURS_PER_DAY, joined.end + HOURS_PER_DAY)
    index = pd.DatetimeIndex((wall * HOUR_S).astype("datetime64[s]"))
    utc = index.tz_localize(zone, ambiguous=np.ones(len(wall), bool), nonexistent="shift_forward")
    values = joined.at((utc.as_unit("s").asi8 + part_hour_s) // HOUR_S)
    known_at = np.flatnonzero(~np.isnan(values))
    if not len(known_at):
        return None
    return Hourly(int(wall[known_at[0]]), values[known_at[0] : known_at[-1] + 1]), step_h


def _join(records: list[Record], parts: dict[int, Hourly], kind: Kind) -> Hourly:
    first = min(part.first for part in parts.values())
    joined = np.full(max(part.end for part in parts.values()) - first, np.nan)
    for index, part in sorted(parts.items(), key=lambda item: item[1].first):
        place = joined[part.first - first : part.end - first]
        clashes = np.flatnonzero(np.abs(place - part.values) > 0.01 + 0.01 * np.abs(place))
        if len(clashes) > MAX_OVERLAP_H and kind != "wind_direction":
            when = stamp((part.first + clashes[0]) * HOUR_S)
            cause = (
                f"its {label(kind)} differs from another file's in {len(clashes):,} hours, from {when} UTC"
            )
            hint = "List files that do not overlap" + (
                "" if kind == "price" else ", or set `use` to wind or waves"
            )
            raise InputError(Fault(cause, records[index].file, suggestion=hint))
        np.copyto(place, part.values, where=np.isnan(place))
    return Hourly(first, joined)


def whole_years(
    file: str, found: dict[Kind, tuple[Hourly, int]], max_gap_h: int, fill: bool, notes: list[str]
) -> Years:
    """The most whole years that all the series share, without gaps, from 1 January."""
    first, end = shared_span(file, found)
    hours, first_year = _choose_hours(file, first, end, max(max_gap_h, LONGEST_STEP_H), fill, notes)
    first, end = min(first, int(hours.min())), max(end, int(hours.max()) + 1)
    rows = []
    for kind, (hourly, step_h) in found.items():
        between_steps_h = step_h - 1 if step_h <= LONGEST_STEP_H and kind != "price" else 0
        measured = interpolate(hourly.between(first, end), between_steps_h)
        rows.append(interpolate(measured, max_gap_h, hold=kind == "price"))
        if count := int((np.isnan(measured) & ~np.isnan(rows[-1]))[hours - first].sum()):
            verb = "filled" if kind == "price" else "interpolated"
            notes.append(f"{verb} {count:,} hours of {label(kind)}, in gaps of up to {max_gap_h} hours")
    series = np.array(rows)
    wanted = np.zeros(end - first, bool)
    wanted[hours - first] = True
    filled = copy_into_gaps(series, wanted, 7 if "price" in found else 1) if fill else series
    for kind, before, after in zip(found, series, filled, strict=True):
        if (left := np.isnan(after) & wanted).any():
            longest_h = int(np.diff(runs(np.isnan(after))).max())
            hint = (
                "No year has values of that season to copy: add a file that covers it"
                if fill
                else "Set `fill_gaps: copy` to fill from the same season"
                + f", or set `max_gap_h: {longest_h}`" * (longest_h <= 72)
            )
            raise InputError(Fault(f"{label(kind)} lacks {_gaps_text(left, first)}", file, suggestion=hint))
        if (copied := np.isnan(before) & wanted).any():
            notes.append(f"filled {label(kind)} from the same season: {_gaps_text(copied, first)}")
    return Years(list(filled[:, hours - first]), first_year, hours)


def shared_span(file: str, found: dict[Kind, tuple[Hourly, int]]) -> tuple[int, int]:
    first = max(hourly.first for hourly, _ in found.values())
    end = min(hourly.end for hourly, _ in found.values())
    if end <= first:
        spans = (f"{label(kind)} {_period(hourly.first, hourly.end)}" for kind, (hourly, _) in found.items())
        raise InputError(Fault(f"wind and waves share no hours: {'; '.join(spans)}", file))
    return first, end


def _period(first: int, end: int) -> str:
    return f"{stamp(first * HOUR_S)} to {stamp((end - 1) * HOUR_S)}"


def _gaps_text(missing: NDArray[np.bool_], first: int) -> str:
    gaps = runs(missing)
    start, end = gaps[np.argmax(np.diff(gaps))]
    longest = _period(first + start, first + end)
    if len(gaps) == 1:
        return f"{end - start:,} hours, {longest}"
    return f"{missing.sum():,} hours in {len(gaps):,} gaps, the longest {longest}"


def _choose_hours(
    file: str, first: int, end: int, slack_h: int, fill: bool, notes: list[str]
) -> tuple[NDArray[np.int64], int]:
    """Calendar years if as many fit. Otherwise the months before the first January move to the end."""
    margin_h = MAX_SHORTFALL_H + HOURS_PER_DAY
    times = pd.DatetimeIndex((np.arange(first - slack_h, end + margin_h) * HOUR_S).astype("datetime64[s]"))
    times = times[(times.month != 2) | (times.day != 29)]
    hours = times.asi8 // HOUR_S
    start, stop = np.searchsorted(hours, (first, end))
    years = (stop - start + (MAX_SHORTFALL_H if fill else slack_h)) // HOURS_PER_YEAR
    if not years:
        days = (end - first) // HOURS_PER_DAY
        cause = f"covers {days} days, {_period(first, end)}, and a simulation needs a whole year"
        raise InputError(Fault(cause, file, suggestion="Download a longer period, or list several `files`"))
    new_years = np.flatnonzero((times.day_of_year == 1) & (times.hour == 0))
    length = years * HOURS_PER_YEAR
    if new_years[0] + length <= stop + slack_h:
        start = new_years[0]
    new_year = new_years[new_years >= start][0]
    chosen = hours[start : start + length]
    if end - first > len(chosen) + HOURS_PER_DAY * (years // 4 + 2):
        notes.append(
            f"used the {years} whole year{'s' * int(years > 1)} from {_period(chosen[0], chosen[-1] + 1)}"
        )
    return np.roll(chosen, start - new_year), int(times[new_year].year)
