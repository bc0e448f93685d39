"""The rows of an event log, from one file or many."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import tzinfo
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from scenarios.logs.account import Flaws, RowAccount
from scenarios.logs.amounts import read_amounts
from scenarios.logs.choosing import leave_out_cancelled, stops_and_failures
from scenarios.logs.columns import LogTable
from scenarios.logs.labels import (
    Indices,
    Mask,
    ModeName,
    distinct,
    group_rows,
    identity,
    joined,
    sort_into_modes,
)
from scenarios.logs.options import FitOptions
from scenarios.logs.order import in_order, repeated
from scenarios.logs.periods import Periods, read_periods
from scenarios.logs.states import find_states
from scenarios.logs.times import DAY_S
from scenarios.tables.names import listed
from simcore.calendar import Floats
from simcore.errors import Fault


@dataclass(frozen=True, eq=False)
class Rows:
    """Arrays with an entry for each row. Times are seconds from 1970."""

    origin: Indices
    """Its number among the rows of all the files, end to end."""
    turbine: Indices
    start_s: Indices
    end_s: Indices
    """The start, if it has no end."""
    has_end: Mask
    is_stop: Mask
    mode: Indices
    """-1 if it is no failure."""

    def __len__(self) -> int:
        return len(self.origin)

    def __getitem__(self, kept: np.ndarray) -> "Rows":
        if kept.dtype == bool:
            return self if kept.all() else self[np.flatnonzero(kept)]
        return Rows(*(values.take(kept) for values in vars(self).values()))


@dataclass(frozen=True, eq=False)
class EventLog:
    account: RowAccount
    rows: Rows
    """By turbine, and then by start."""
    turbines: list[str]
    modes: list[ModeName]
    amounts: dict[str, Floats]
    """The labour, work, technicians, cost and count that are logged, by `origin`. Times are in hours."""
    zone: tzinfo | None
    is_timed: bool
    repeats: int

    @property
    def files(self) -> Sequence[LogTable]:
        return self.account.files

    @cached_property
    def has_ends(self) -> bool:
        return bool((self.rows.has_end & (self.rows.mode >= 0)).any())

    def merges_across_modes(self, within_h: float) -> bool:
        """Alarms come in showers. Two work orders, or entries with no end or time, are two faults."""
        return self.is_timed and not self.amounts and (within_h > 0 or self.has_ends)

    def fault(self, origin: int, cause: str, suggestion: str | None = None, role: str = "") -> Fault:
        return self.account.fault(origin, cause, suggestion, role)

    def lines(self, origins: Sequence[int] | Indices) -> str:
        return self.account.lines(origins)


def read_events(account: RowAccount, options: FitOptions, notes: list[str], warnings: list[str]) -> EventLog:
    """Every row that is no failure, nor a part of one, gets its fate in the account."""
    files, periods = account.files, read_periods(account, notes, warnings)
    turbines, turbine = joined(_turbines(log, len(files), notes) for log in files)
    flaws = {
        ("turbine", "names no turbine"): np.array([not name for name in turbines])[turbine],
        ("start", "has no start"): np.isnan(periods.start_s),
        ("end", "ends before it starts"): periods.end_s < periods.start_s,
    }
    is_sound = ~np.any([leave_out_cancelled(account, notes), *flaws.values()], axis=0)
    line = in_order(np.flatnonzero(is_sound), turbine, periods)
    again = repeated(line, files)
    if len(repeats := account.enter(line.origin[again], "repeated", "It equals an earlier row")):
        notes.append(f"Dropped {len(repeats):,} repeated rows: {account.lines(repeats)}.")
        line = line.without(again)

    states = find_states(account, line, notes, warnings)
    is_stop, others = stops_and_failures(account, states, notes)
    _drop_flawed(account, flaws, is_stop, periods, notes, warnings)
    if states and not np.isnan(states.end_s).all():  # a row that stops nothing may have ended a stop
        account.drop(flaws, warnings)
    if states:
        account.enter(states.ends_a_stop, "merged", "It gives the end of a stop")
        line = line.ended_at(states.end_s)
    for rows, reason in others:
        account.enter(rows, "filtered", reason)
    amounts = read_amounts(account, periods, notes, warnings)
    if not (chosen := account.open).any():
        if not len(line.origin):
            raise files[0].table.error("has no sound row, or only cancelled orders")
        warnings.append("No row is a failure. The table `rows` says why each was left out.")
    modes, mode = sort_into_modes(group_rows(files, chosen, options, notes) if chosen.any() else [], chosen)
    own = Rows(
        line.origin,
        line.turbine,
        line.start_s,
        line.end_s,
        line.has_end,
        is_stop[line.origin],
        mode[line.origin],
    )
    own = _end_to_end(own, periods, notes)
    return EventLog(account, own, turbines, modes, amounts, periods.zone, periods.is_timed, len(repeats))


def _drop_flawed(
    account: RowAccount, flaws: Flaws, is_stop: Mask, periods: Periods, notes: list[str], warnings: list[str]
) -> None:
    """A flaw in a row that stops nothing is no fault."""
    log, flaws = account.files[0], {flaw: wrong & is_stop for flaw, wrong in flaws.items()}
    if log.is_guess("turbine") and not log.options.turbines:
        # Without the column, nothing would say over how many turbines the failures are spread.
        account.drop({flaw: wrong for flaw, wrong in flaws.items() if flaw[0] == "turbine"}, warnings)
    advice = {"end": ". If the clocks went back, set `time_zone`" * (periods.zone is None)}
    if rivals := [each.header for each in log.rivals("turbine")]:
        advice["turbine"] = f". Or set `turbine_column`, perhaps to {listed(rivals, 3)}"
    account.drop_faulty(flaws, notes, advice)


def _turbines(log: LogTable, files: int, notes: list[str]) -> tuple[list[str], Indices]:
    if "turbine" in log.roles:
        names, rows = distinct(log.roles["turbine"])
        stated = log.options.turbines
        return [_turbine_within(name, stated) for name in names] if isinstance(stated, list) else names, rows
    name = log.stated("turbine")
    if name is None:
        name = Path(log.table.file).stem
        whose = "each such file is one turbine's" if files > 1 else "the log is one turbine's"
        notes.append(f"No column names the turbine, so {whose}. If not, set `turbine_column`.")
    return [name], np.zeros(len(log.table), np.int64)


def _turbine_within(location: str, turbines: list[str]) -> str:
    """A functional location such as `WF-A01-MDA10` is a part of the listed turbine `A01`, or `WF-A01`."""
    parts, known = re.split(r"([-_./ =])", location[:99]), {identity(name): name for name in turbines}
    spans = (
        "".join(parts[first : last + 1])
        for first in range(0, len(parts), 2)
        for last in range(first, len(parts), 2)
    )
    found = {known[key] for key in map(identity, spans) if key in known}
    return found.pop() if len(found) == 1 and identity(location) not in known else location


def _end_to_end(rows: Rows, periods: Periods, notes: list[str]) -> Rows:
    """Stops with a date and a duration do not all begin at midnight, so those of one day add up."""
    if periods.is_timed or not periods.by_duration or not rows.has_end.any():
        return rows
    rows = rows[np.lexsort((rows.mode, rows.start_s, rows.turbine))]
    length_s = np.where(rows.is_stop, rows.end_s - rows.start_s, 0)
    before_s = pd.Series(length_s).groupby([rows.turbine, rows.start_s]).cumsum().to_numpy() - length_s
    if not before_s.any():
        return rows
    notes.append("Stops of one turbine and date have no time of day, and were taken to follow each other.")
    start_s = rows.start_s + np.minimum(before_s, DAY_S - 1)  # each still begins on its own date
    return replace(
        rows,
        start_s=start_s,
        end_s=rows.end_s + before_s * rows.has_end + (start_s - rows.start_s) * ~rows.has_end,
    )
