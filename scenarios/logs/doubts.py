"""Warnings where a log, as it was read, does not make sense for a wind farm."""

import re
from collections.abc import Iterator

import numpy as np
from scipy.special import gammaln

from scenarios.logs import cells
from scenarios.logs.columns import MAX_LOOKED_AT, LogTable
from scenarios.logs.events import EventLog, Rows
from scenarios.logs.exposure import Exposure
from scenarios.logs.labels import Indices, distinct
from scenarios.logs.names import NAMES, bare_name, named
from scenarios.logs.times import DAY_S, written
from scenarios.tables.names import listed, shown
from scenarios.tables.table import MAX_FAULTS, Column
from simcore.words import some

BY_CHANCE = 0.001
MIN_SILENCE_DAYS, MIN_TURBINE_SILENCE_DAYS = 14, 45
MIN_ROWS_TO_REPEAT = 20
"""In so many rows, some turbine comes up twice."""
MAX_STOPPED_SHARE = 0.5
_HINTS_AT_AN_END = re.compile("down|outage|dur|dauer|end|finish|fin$|clos|compl|restor|restart|return|resum")


def doubts(log: EventLog, exposure: Exposure, running_s: Indices) -> list[str]:
    rows = log.rows[exposure.covers(log.rows.turbine, log.rows.start_s)]
    return [
        *_about_turbines(log, rows, exposure),
        *_farm_silences(log, rows, exposure),
        *_turbine_silences(log, rows, exposure),
        *_about_times_of_day(log),
        *_about_downtime(log, exposure, running_s),
    ]


def _about_turbines(log: EventLog, rows: Rows, exposure: Exposure) -> Iterator[str]:
    file, observed = log.files[0], int((exposure.seconds > 0).sum())
    named_, column = sum(map(bool, log.turbines)), file.roles.get("turbine")
    source = shown(column.header) if column else "The log"
    rivals = [each.header for each in file.rivals("turbine") if len(each.cells.unique()) > 1]
    advice = "set `turbine_column`" + f", perhaps to {listed(rivals, 3)}" * bool(rivals)
    # At most this chance that rows which fall on any turbine alike all fall on so few.
    ways = gammaln(observed + 1) - gammaln(named_ + 1) - gammaln(max(observed - named_, 0) + 1)
    is_unlikely = ways + len(rows) * np.log(named_ / observed) < np.log(BY_CHANCE)
    if named_ < observed and (is_unlikely or (named_ == 1 and len(rows) > 1)):
        yield (
            f"turbines: {source} names {named_:,} of the {observed:,} turbines, in {len(rows):,} rows. The "
            "others count as free of failures. If the log leaves them out, lower `turbines`. If it has "
            f"them, {advice}."
        )
    elif observed == 1 and rivals and not file.options.turbines:
        yield f"turbines: {source} has one value, so the log is one turbine's. If it is not, {advice}."
    elif column and not file.options.turbines and (wider := _wider_than(column, file)):
        yield (
            f"turbines: {source} names {named_:,} turbines, and they lie within fewer values of "
            f"{shown(wider)}. If those are the turbines, set `turbine_column` to it."
        )
    elif named_ == len(rows) >= MIN_ROWS_TO_REPEAT and not file.options.turbines:
        yield f"turbines: {source} has another value in every row. If those are not turbines, {advice}."


def _wider_than(column: Column, file: LogTable) -> str | None:
    """An asset may be a part of the turbine that its location names."""
    for other in [] if column in named(file.table, NAMES["turbine"][0]) else file.rivals("turbine"):
        (own, own_rows), (wider, rows) = distinct(column), distinct(other)
        if 1 < len(wider) < len(own) == len(np.unique(own_rows.astype(np.int64) * len(wider) + rows)):
            return other.header
    return None


def _farm_silences(log: EventLog, rows: Rows, exposure: Exposure) -> list[str]:
    """Stretches with no row at all that chance does not explain, given how many other days have one."""
    first_s, last_s = exposure.span_s
    day, days = (rows.start_s - first_s) // DAY_S, -((first_s - last_s) // DAY_S)
    edges = np.concatenate([[-1], np.flatnonzero(np.bincount(day)), [days]])
    silent, busy = np.diff(edges) - 1, len(edges) - 2
    # Shortcut: busy days fall at random among the others, and the longest of their gaps is bounded so.
    # The first and the last day may have set the period, and so prove nothing.
    chance = (busy + 1) * (1 - silent / days) ** np.count_nonzero((edges > 0) & (edges < days - 1))
    found = []
    for gap in np.flatnonzero((silent >= MIN_SILENCE_DAYS) & (chance < BY_CHANCE))[:MAX_FAULTS]:
        before, after = (np.flatnonzero(day == each) for each in edges[gap : gap + 2])
        beside = [
            each[pick(rows.start_s[each])]
            for each, pick in ((before, np.argmax), (after, np.argmin))
            if len(each)
        ]
        span = (written(first_s + DAY_S * each, log.zone) for each in (edges[gap] + 1, edges[gap + 1]))
        found.append(
            f"The log has no records from {' to '.join(span)} ({silent[gap]:,} days, next to "
            f"{log.lines(rows.origin[beside])}). If nothing was logged then, the rates are too low: "
            "add the missing file, or set `start` or `end`."
        )
    return found


def _turbine_silences(log: EventLog, rows: Rows, exposure: Exposure) -> Iterator[str]:
    """Months in which one turbine has no row, though it is not stopped and the others have some."""
    firsts = np.searchsorted(rows.turbine, np.arange(len(log.turbines) + 1))
    found, first_s = [], exposure.span_s[0]
    logged_before = None
    for turbine in np.flatnonzero(np.diff(firsts)):
        own = slice(firsts[turbine], firsts[turbine + 1])
        from_s = np.append(exposure.begin_s[turbine], rows.start_s[own])
        until_s = np.append(rows.start_s[own], exposure.until_s[turbine])
        if (until_s - from_s).max() < MIN_TURBINE_SILENCE_DAYS * DAY_S:
            continue
        from_s[1:] = np.maximum.accumulate(np.where(rows.is_stop[own], rows.end_s[own], rows.start_s[own]))
        if logged_before is None:
            days = (exposure.span_s[1] - first_s) // DAY_S + 2
            logged_before = np.append(
                0, np.cumsum(np.bincount((rows.start_s - first_s) // DAY_S, minlength=days))
            )
        gap = np.argmax(until_s - from_s)
        silent_s, starts_s = until_s[gap] - from_s[gap], rows.start_s[own]
        is_inner = (starts_s >= from_s[0] + DAY_S) & (starts_s < until_s[-1] - DAY_S)
        busy = len(np.unique(starts_s[is_inner] // DAY_S))
        chance = len(log.turbines) * (busy + 1) * (1 - silent_s / exposure.seconds[turbine]) ** busy
        if silent_s >= MIN_TURBINE_SILENCE_DAYS * DAY_S and chance < BY_CHANCE:
            since, until = ((each[gap] - first_s) // DAY_S for each in (from_s, until_s))
            if logged_before[until] > logged_before[since + 1]:
                span = " to ".join(written(each[gap], log.zone)[:10] for each in (from_s, until_s))
                found.append((silent_s, f"{log.turbines[turbine]} from {span} ({silent_s // DAY_S:,} days)"))
    if found:
        share = sum(silent_s for silent_s, _ in found) / exposure.seconds.sum()
        yield (
            "The log has no records of "
            f"{some([text for _, text in sorted(found, reverse=True)], MAX_FAULTS)}, while other turbines "
            "have some. That time counts as free of failures. If it was not logged, the rates should be "
            f"{100 * share / (1 - share):.0f} % higher: add the records, or set `start`, `end` or each "
            "turbine's `commissioned`."
        )


def _about_times_of_day(log: EventLog) -> Iterator[str]:
    file = log.files[0]
    if log.is_timed or "end" not in file.roles or "duration" in file.roles:
        return
    unused = [each for each in file.table.columns[:MAX_LOOKED_AT] if each not in file.roles.values()]
    if clocks := [
        each.header for each in unused if cells.holds_clocks(each) and ":" in cells.first_cell(each)
    ]:
        yield (
            f"Downtime is in whole days, as {listed(clocks, 3)} was not taken for a time of day. "
            "Put a time of day right after its date, with `time` in its name, or set `duration_column`."
        )


def _about_downtime(log: EventLog, exposure: Exposure, running_s: Indices) -> Iterator[str]:
    file, failing = log.files[0], log.rows.mode >= 0
    if (share := 1 - running_s.sum() / exposure.seconds.sum()) > MAX_STOPPED_SHARE:
        yield (
            f"The turbines are stopped for {100 * share:.0f} % of the time, which raises the rates per "
            "running year. Check `start` and `end`, and that `stops` or `running_values` tell the stops "
            "from other rows."
        )
    if not failing.any() or ((log.rows.end_s > log.rows.start_s) & failing).any():
        return
    used = [file.roles[role].header for role in ("end", "end_time", "duration") if role in file.roles]
    unused = [
        column.header
        for column in file.table.columns
        if _HINTS_AT_AN_END.search(bare_name(column))
        and column not in file.roles.values()
        and (cells.holds_dates(column) or cells.holds_numbers(column) or cells.holds_clocks(column))
    ]
    states = [
        each
        for each in named(file.table, ".*state.*|status")
        if cells.holds_numbers(each) or "state" in each.name
    ]
    if (
        states
        and log.is_timed
        and not (used or log.amounts or log.account.readings)
        and file.options.running_values is None
    ):
        yield (
            f"No failure has any downtime. If each row is a change of {shown(states[0].header)}, set "
            "`state_column` to it, and `running_values` to its values that mean running."
        )
    elif used or unused:
        cause = f"by {' and '.join(map(shown, used))}" if used else "as no column was found for its end"
        advice = "set `end_column` or `duration_column`" + f", perhaps to {listed(unused, 3)}" * bool(unused)
        yield f"No failure has any downtime, {cause}. If the log gives it, {advice}."
