"""When each row of a log starts and ends, from its dates, times of day and durations."""

from dataclasses import dataclass, replace
from datetime import UTC, tzinfo

import numpy as np
import pandas as pd

from scenarios.logs.account import RowAccount
from scenarios.logs.cells import holds_dates, sample
from scenarios.logs.columns import LogTable
from scenarios.logs.times import DAY_S, HOUR_S, Moments, read_hours, read_moments
from scenarios.series.day_parts import read_clock
from scenarios.series.times import offsets_s
from scenarios.tables.names import shown
from simcore.calendar import Floats
from simcore.errors import InputError

ROUNDING_S = 120
"""An end and a duration may differ by this, and by the duration's own rounding, and still agree."""


@dataclass(frozen=True, eq=False)
class Periods:
    """Arrays by row, in seconds from 1970. NaN is unknown."""

    start_s: Floats
    end_s: Floats
    zone: tzinfo | None
    is_timed: bool
    """Whether the starts are more than dates."""
    repeat_s: Floats
    """Of a start in the hour that the clocks repeat: how much later its other reading is."""
    by_duration: bool
    """Whether the ends follow from durations."""


def read_periods(account: RowAccount, notes: list[str], warnings: list[str]) -> Periods:
    files = [_of_file(log, notes, warnings) for log in account.files]
    if len(files) == 1:
        return files[0]
    return Periods(
        np.concatenate([each.start_s for each in files]),
        np.concatenate([each.end_s for each in files]),
        next((each.zone for each in files if each.zone), None),
        any(each.is_timed for each in files),
        np.concatenate([each.repeat_s for each in files]),
        all(each.by_duration for each in files),
    )


def _of_file(log: LogTable, notes: list[str], warnings: list[str]) -> Periods:
    starts = _starts(log, notes)
    ends, duration_s = _ends(log, starts, warnings), None
    if "duration" in log.roles and sample(log.roles["duration"]):
        try:
            duration_s = HOUR_S * np.clip(read_hours(log, log.roles["duration"]), -1e6, 1e6)
        except InputError as error:
            if ends is None or log.options.duration_column:
                raise
            if not ends.is_timed:
                warnings.append(f"The ends are only dates, and the durations were not used. {error}")
            del log.roles["duration"]
    start_s, repeat_s = starts.seconds, np.broadcast_to(starts.repeat_s, len(log.table))
    periods = Periods(start_s, np.full(len(start_s), np.nan), starts.zone, starts.is_timed, repeat_s, True)
    if ends is None:
        return periods if duration_s is None else replace(periods, end_s=start_s + duration_s)
    end_s = ends.seconds
    if np.any(ends.repeat_s) or np.any(starts.repeat_s):
        start_s, end_s = _across_the_clock_change(starts, ends, duration_s)
    periods = replace(periods, start_s=start_s, end_s=end_s, by_duration=False)
    is_exact = starts.is_timed and ends.is_timed
    if duration_s is not None:
        return _reconciled(log, periods, duration_s, is_exact, warnings)
    if starts.is_timed and not ends.is_timed:  # an end on the day of the start is not before it
        return replace(periods, end_s=np.where((end_s < start_s) & (start_s < end_s + DAY_S), start_s, end_s))
    return periods


def _starts(log: LogTable, notes: list[str]) -> Moments:
    """An order on which work has not begun has no start yet, but it has the date of its report."""
    column = log.require("start", "the start of each event")
    starts = read_moments(log, column, log.roles.get("start_time"))
    for other in filter(holds_dates, log.rivals("start") if np.isnan(starts.seconds).any() else ()):
        try:
            others = read_moments(log, other, log.time_beside(other, "start"))
        except InputError:
            continue
        if (taken := np.isnan(starts.seconds) & ~np.isnan(others.seconds)).any():
            notes.append(f"Where {shown(column.header)} is blank, the start is {shown(other.header)}.")
            starts = replace(starts, seconds=np.where(taken, others.seconds, starts.seconds))
    return starts


def _ends(log: LogTable, starts: Moments, warnings: list[str]) -> Moments | None:
    if "end" in log.roles:
        return read_moments(log, log.roles["end"], log.roles.get("end_time"))
    if "end_time" not in log.roles:
        return None
    # An end that is only a time of day is the first such time from the start.
    zone, known = starts.zone or UTC, ~np.isnan(starts.seconds)
    local = pd.to_datetime(np.nan_to_num(starts.seconds).astype(np.int64), unit="s", utc=True).tz_convert(
        zone
    )
    wall_s = local.tz_localize(None).as_unit("s").asi8
    length_s = (read_clock(log.table, log.roles["end_time"]).seconds - wall_s) % DAY_S
    if 2 * (length_s > DAY_S / 2).sum() > max(len(length_s), 2):
        warnings.append(
            f"With {shown(log.roles['end_time'].header)} as the end, most stops last over 12 hours. If it is "
            "when they began, set `start_column` and `end_column`."
        )
    wall_s = wall_s + length_s
    offset_s, repeat_s = offsets_s(np.nan_to_num(wall_s), zone)
    return Moments(np.where(known, wall_s - offset_s, np.nan), starts.zone, True, repeat_s)


def _across_the_clock_change(
    starts: Moments, ends: Moments, duration_s: Floats | None
) -> tuple[Floats, Floats]:
    """Of a repeated hour's readings, those nearest to the duration, or else the first that can be."""
    start_s = starts.seconds + np.multiply.outer(
        [0, 0, 1, 1], np.broadcast_to(starts.repeat_s, len(ends.seconds))
    )
    end_s = ends.seconds + np.multiply.outer([0, 1, 0, 1], np.broadcast_to(ends.repeat_s, len(ends.seconds)))
    misses_s = 0 if duration_s is None else np.nan_to_num(np.abs(end_s - start_s - duration_s))
    best = np.argmin(np.where(end_s < start_s, np.inf, misses_s), axis=0), np.arange(len(ends.seconds))
    return start_s[best], end_s[best]


def _reconciled(
    log: LogTable, periods: Periods, duration_s: Floats, is_exact: bool, warnings: list[str]
) -> Periods:
    """The column that the user stated holds, or else the more exact one. Each fills the other's blanks."""
    options, start_s, end_s = log.options, periods.start_s, periods.end_s
    is_stated = bool(options.duration_column) != bool(options.end_column)
    by_duration = bool(options.duration_column) if is_stated else not is_exact
    steps_s = (
        step for step in (DAY_S, HOUR_S, HOUR_S / 2, HOUR_S / 4, HOUR_S / 10) if _in_steps(duration_s, step)
    )
    slack_s = ROUNDING_S + next(steps_s, 0) / 2 + DAY_S * (not is_exact)
    if len(differing := np.flatnonzero(np.abs(end_s - start_s - duration_s) > slack_s)):
        end, duration = (
            shown(each.header)
            for each in (log.roles.get("end") or log.roles["end_time"], log.roles["duration"])
        )
        used, key = (duration, "end_column") if by_duration else (end, "duration_column")
        warnings.append(
            f"{end} and {duration} disagree in {len(differing):,} of {len(start_s):,} rows: "
            f"{RowAccount([log]).lines(differing)}. There the ends give "
            f"{(end_s - start_s)[differing].sum() / HOUR_S:,.1f} h, and the durations "
            f"{duration_s[differing].sum() / HOUR_S:,.1f} h. {used} was used. Set only `{key}` to use the "
            "other."
        )
    first, second = (start_s + duration_s, end_s) if by_duration else (end_s, start_s + duration_s)
    is_unusable = np.isnan(first) | ((first < start_s) & (second >= start_s) if by_duration else False)
    return replace(periods, end_s=np.where(is_unusable, second, first), by_duration=by_duration)


def _in_steps(duration_s: Floats, step_s: float) -> bool:
    return not (np.rint(duration_s[:1000]) % step_s > 0).any()
