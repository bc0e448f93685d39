"""The rows of an event log, from one file or many."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import tzinfo
from pathlib import Path

import numpy as np
import pandas as pd

from scenarios.logs.columns import LogTable, first_cell
from scenarios.logs.labels import Indices, Mask, ModeName, distinct, joined, rows_where, sort_into_modes
from scenarios.logs.money import cost_factor
from scenarios.logs.options import FitOptions, Values
from scenarios.logs.times import HOUR_S, read_hours, read_moments
from scenarios.tables.names import shown
from scenarios.tables.table import MAX_FAULTS
from simcore.calendar import Floats
from simcore.errors import Fault, InputError
from simcore.words import some

AMOUNTS = ("labour", "work", "technicians", "cost")
_STATUS_COLUMNS = ("status", "type", "event_type", "alarm_type", "severity", "level")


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
    files: Sequence[LogTable]
    rows: Rows
    """By turbine, and then by start."""
    turbines: list[str]
    modes: list[ModeName]
    amounts: dict[str, Floats]
    """Those of `AMOUNTS` that are logged, by `origin`. Times are in hours."""
    zone: tzinfo | None
    repeats: int = 0

    @property
    def has_ends(self) -> bool:
        return bool((self.rows.has_end & (self.rows.mode >= 0)).any())

    @property
    def merges_across_modes(self) -> bool:
        """Alarms come in showers. Two work orders, or two entries of one day, are two faults."""
        is_timed = any(":" in first_cell(log.clock("start") or log.roles["start"]) for log in self.files)
        return not self.amounts and (is_timed or bool((self.rows.start_s % HOUR_S).any()))

    def fault(self, origin: int, cause: str, suggestion: str | None = None, role: str = "") -> Fault:
        for log in self.files:
            if origin < len(log.table):
                break
            origin -= len(log.table)
        return log.table.fault(
            cause, origin, log.roles[role].header if role in log.roles else None, suggestion
        )

    def lines(self, origins: Sequence[int] | Indices) -> str:
        """Where some rows stand, for a note."""
        places = [self.fault(origin, "") for origin in origins[:MAX_FAULTS]]
        files = [Path(place.file or "").name for place in places]
        names = [
            f"{place.line}" if file == before else f"{file}:{place.line}"
            for place, file, before in zip(places, files, ["/", *files], strict=False)
        ]
        return some(names, MAX_FAULTS, len(origins))


def read_events(files: Sequence[LogTable], options: FitOptions, notes: list[str]) -> EventLog:
    for log in files:
        log.require("start", "the start of each event")
    turbines, turbine = joined(_turbines(log, len(files), notes) for log in files)
    starts, zones = zip(*(read_moments(log, "start") for log in files), strict=True)
    start_s = np.concatenate(starts)
    end_s = np.concatenate([_ends(log, own) for log, own in zip(files, starts, strict=True)])
    is_stop, chosen = _stops_and_failures(files, options, notes)
    modes, mode, mode_notes = sort_into_modes(files, chosen, options)
    notes += mode_notes

    whole = (_whole_s(each) for each in (start_s, np.fmax(start_s, end_s)))
    rows = Rows(np.arange(len(mode)), turbine, next(whole), next(whole), ~np.isnan(end_s), is_stop, mode)
    amounts = {role: _amounts(files, role, chosen) for role in AMOUNTS if any(role in f.roles for f in files)}
    zone = next(filter(None, zones), None)
    events = EventLog(files, rows, turbines, modes, amounts, zone)
    flaws = {
        ("turbine", "names no turbine"): np.array([not name for name in turbines])[turbine],
        ("start", "has no start"): np.isnan(start_s),
        ("end", "ends before it starts"): end_s < start_s,
    }
    events = replace(events, rows=_in_order(rows[~_faulty(events, flaws, options, notes)]))
    if not (events.rows.mode >= 0).any():
        raise files[0].table.error("has no sound row that is a failure")
    repeated = _repeated(events)
    if repeated.any():
        lines = events.lines(np.sort(events.rows.origin[repeated]))
        notes.append(f"Dropped {repeated.sum():,} repeated rows: {lines}.")
        events = replace(events, rows=events.rows[~repeated], repeats=int(repeated.sum()))
    return events


def _whole_s(seconds: Floats) -> Indices:
    rounded = np.rint(seconds)
    rounded[np.isnan(rounded)] = 0
    return rounded.astype(np.int64)


def _turbines(log: LogTable, files: int, notes: list[str]) -> tuple[list[str], Indices]:
    if "turbine" in log.roles:
        return distinct(log.roles["turbine"])
    name = log.stated("turbine")
    if name is None:
        name = Path(log.table.file).stem
        whose = "each such file is one turbine's" if files > 1 else "the log is one turbine's"
        notes.append(f"No column names the turbine, so {whose}. If not, set `turbine_column`.")
    return [name], np.zeros(len(log.table), np.int64)


def _ends(log: LogTable, start_s: Floats) -> Floats:
    if "end" in log.roles:
        return read_moments(log, "end")[0]
    if "duration" in log.roles:
        return start_s + HOUR_S * np.clip(read_hours(log, log.roles["duration"]), -1e6, 1e6)
    return np.full(len(start_s), np.nan)


def _stops_and_failures(
    files: Sequence[LogTable], options: FitOptions, notes: list[str]
) -> tuple[Mask, Mask]:
    chosen = rows_where(files, options.where, "where")
    stops = _usual_stops(files) if options.stops is None else options.stops
    is_stop = rows_where(files, stops, "stops")
    if options.stops is None and stops:
        column = files[0].column(next(iter(stops)))
        if any(files[0].column(name) is column for name in options.where):
            return is_stop | chosen, chosen
        notes.append(f"Only rows whose {shown(column.header)} is Stop stop a turbine. `stops` changes that.")
    if not (chosen & is_stop).any():
        raise files[0].table.error(
            "no row that `where` keeps is a stop", suggestion="Change `where` or `stops`"
        )
    return is_stop, chosen & is_stop


def _usual_stops(files: Sequence[LogTable]) -> dict[str, Values]:
    for name in _STATUS_COLUMNS:
        if all(name in log.table for log in files):
            values = {text.lower() for log in files for text in distinct(log.table.column(name))[0]}
            if "stop" in values:
                return {name: "stop"}
    return {}


def _amounts(files: Sequence[LogTable], role: str, chosen: Mask) -> Floats:
    """Only failures' cells are read: what other rows hold does not matter."""
    values, first = np.full(len(chosen), np.nan), 0
    for log in files:
        own, first = slice(first, first + len(log.table)), first + len(log.table)
        if role in log.roles:
            kept = replace(log, table=log.table.select(chosen[own]))
            column = kept.table.columns[log.table.columns.index(log.roles[role])]
            read = read_hours(kept, column, 1) if role in ("labour", "work") else kept.table.parse(column)
            for row in np.flatnonzero(read < 0)[:1]:
                raise kept.table.error("is below 0", row, column.header)
            values[own][chosen[own]] = read * (cost_factor(column) if role == "cost" else 1)
    return values


def _faulty(
    events: EventLog, flaws: dict[tuple[str, str], Mask], options: FitOptions, notes: list[str]
) -> Mask:
    """The rows to leave out. A flaw in a row that stops nothing is no fault."""
    faults = []
    for (role, cause), wrong in flaws.items():
        if not len(origins := np.flatnonzero(wrong & events.rows.is_stop)):
            continue
        if options.drop_faulty_rows:
            notes.append(f"Left out each row that {cause}: {events.lines(origins)}.")
            continue
        advice = "Correct it, or set `drop_faulty_rows=true`"
        if role == "end" and events.zone is None:
            advice += ". If the clocks went back, set `time_zone`"
        faults += [events.fault(origin, cause, advice, role) for origin in origins[:MAX_FAULTS]]
        if len(origins) > MAX_FAULTS:
            more = f"{cause}, as do {len(origins) - MAX_FAULTS - 1:,} more rows"
            faults.append(events.fault(origins[MAX_FAULTS], more, role=role))
    if faults:
        raise InputError(*faults)
    return np.any(list(flaws.values()), axis=0)


def _in_order(rows: Rows) -> Rows:
    """Of two alarms in one second, the first is the upper, unless the newest rows come first."""
    steps = np.diff(rows.start_s)
    order = np.arange(len(rows))[:: -1 if (steps < 0).sum() > 2 * (steps > 0).sum() else 1]
    if (steps < 0).any():
        order = order[np.argsort(rows.start_s[order], kind="stable")]
    turbine = rows.turbine.astype(np.min_scalar_type(rows.turbine.max(initial=0)))  # small types sort fastest
    return rows[order[np.argsort(turbine[order], kind="stable")]]


def _repeated(events: EventLog) -> Mask:
    """Rows that equal an earlier one in every named column, also where two exports overlap."""
    rows = events.rows
    tied = (np.diff(rows.start_s) == 0) & (np.diff(rows.turbine) == 0)
    suspects = np.flatnonzero(np.append(tied, False) | np.append(False, tied))
    moment = np.cumsum(np.append(True, ~tied)[suspects])  # one number for each turbine and start
    keys = pd.DataFrame({"moment": moment, "end_s": rows.end_s[suspects]})
    alike = keys.duplicated(keep=False).to_numpy()
    keys, suspects = keys[alike].set_axis(rows.origin[suspects[alike]]), suspects[alike]
    cells, first = [], 0
    for log in events.files:
        own = keys.index[(keys.index >= first) & (keys.index < first + len(log.table))]
        read = [log.roles.get(role) for role in ("turbine", "start", "end")]
        others = [column for column in log.table.columns if column.name and column not in read]
        texts = {c.name: c.cells.take((own - first).to_numpy()).to_pandas().array for c in others if len(own)}
        cells.append(pd.DataFrame(texts, own).add_prefix("cell "))
        first += len(log.table)
    repeated = np.zeros(len(rows), bool)
    repeated[suspects] = keys.join(pd.concat(cells)).duplicated()
    return repeated
