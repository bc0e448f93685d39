"""Which rows of an event log stop a turbine, and which of those are failures."""

import re
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from scenarios.logs.account import RowAccount
from scenarios.logs.columns import LogTable
from scenarios.logs.flags import has_failed, meaning
from scenarios.logs.labels import Mask, distinct, labels_of, labels_where_present, rows_where
from scenarios.logs.names import FAULT_FLAG, named
from scenarios.logs.options import FitOptions, Values
from scenarios.logs.states import States
from scenarios.tables.names import listed, normalise, shown
from scenarios.tables.table import as_flag

_STATUS_COLUMNS = ("status", "type", "event_type", "alarm_type", "severity", "level")
_ORDER_STATUS = "(system|sys|user|order|wo|workorder|work)?(status|state)|systemstatus|sttxt|anwenderstatus"
_ORDER_TYPE = "(work|order|workorder|wo|maintenance)type|auart|auftragsart"
_CANCELLED = re.compile(
    r"^(can|cancel|canc|void(ed)?|rejected|deleted)$|^(cancell?ed|storniert)|(^|_)(dlfl|dlt|ncmp|lovm|lokz)(_|$)"
)
_PLANNED = re.compile(
    r"^(pm|prev|insp|pdm|service|maintenance|wartung|manual_stop)$"
    r"|^(prevent(at)?ive|planned|scheduled|routine|annual|inspection)(_(?!corrective|repair)|$)"
)
_IDLE = re.compile(
    r"^(idle|idling|ready|stand_?by|calm|start_?up|starting|curtail\w*|derated|warning)$"
    r"|(lack_of|low|no|waiting_for)_wind|windmangel"
    r"|^(technical|ready)_stand_?by$|^out_of_environmental_spec"  # as IEC 61400-26 names them
)


def leave_out_cancelled(account: RowAccount, notes: list[str]) -> Mask:
    """Orders that were never carried out, unless `where` chooses by their status."""
    cancelled, options = np.zeros(account.read, bool), account.files[0].options
    for name in _names(account.files, _ORDER_STATUS, options.where, options.state_column):
        rows, values = _rows_like(account.files, name, _CANCELLED.search)
        if values:
            account.enter(rows, "filtered", f"Cancelled: {shown(name)} is {values}")
            notes.append(f"Left out the cancelled orders, whose {shown(name)} is {values}.")
            cancelled |= rows
    return cancelled


def stops_and_failures(
    account: RowAccount, states: States | None, notes: list[str]
) -> tuple[Mask, list[tuple[Mask, str]]]:
    """The rows that stop a turbine, and the rows that are no failures, each set with its reason."""
    files, options = account.files, account.files[0].options
    is_kept = rows_where(files, options.where, "where", notes)
    is_stop = _stops(files, options, states, is_kept, notes)
    others = [(~is_stop, "It stops no turbine"), (~is_kept, "`where` leaves it out")]
    if not (is_kept & is_stop).any():
        raise files[0].table.error(
            "no row that `where` keeps is a stop", suggestion="Change `where` or `stops`"
        )
    if flag := options.failed_column or _usual_flag(files, states):
        others.append((~_flagged(account, flag, notes), f"{shown(flag)} says that nothing failed"))
    names = _names(files, _ORDER_TYPE, options.where, options.group_by)
    if states and not options.where:
        names.append(states.name)
    for name in names:
        planned, values = _rows_like(files, name, _PLANNED.search)
        if values and (is_kept & is_stop & ~planned).any():
            others.append((planned, f"Planned work: {shown(name)} is {values}"))
            notes.append(
                f"Rows whose {shown(name)} is {values} are planned work, and no failures. `where` changes "
                "that."
            )
    return is_stop, others


def _stops(
    files: Sequence[LogTable], options: FitOptions, states: States | None, is_kept: Mask, notes: list[str]
) -> Mask:
    stops = _usual_stops(files, states) if options.stops is None else options.stops
    is_stop = rows_where(files, stops, "stops", notes)
    if options.stops is None and stops:
        column = files[0].column(next(iter(stops)))
        if files[0].is_chosen_by(column, options.where):
            is_stop |= is_kept
        else:
            notes.append(
                f"Only rows whose {shown(column.header)} is Stop stop a turbine. `stops` changes that."
            )
    if states is None:
        return is_stop
    if options.stops is None and options.running_values is None:
        idle, values = _rows_like(files, states.name, _IDLE.search)
        if values and (is_kept & ~idle & ~states.is_up).any():
            is_stop &= ~idle
            notes.append(
                f"A turbine whose {shown(states.name)} is {values} is available. `stops` changes that."
            )
    return is_stop & ~states.is_up


def _usual_stops(files: Sequence[LogTable], states: States | None) -> dict[str, Values]:
    for name in _STATUS_COLUMNS:
        if all(name in log.table for log in files) and not (states and normalise(states.name) == name):
            values = {text.lower() for log in files for text in distinct(log.table.column(name))[0]}
            if "stop" in values:
                return {name: "stop"}
    return {}


def _usual_flag(files: Sequence[LogTable], states: States | None) -> str | None:
    """A column such as `Fault` that is true or false, unless `where` says what a failure is."""
    for name in [] if files[0].options.where else _names(files, FAULT_FLAG, files[0].options.group_by):
        if all(name in log.table for log in files) and not (states and states.name == name):
            flags = {
                as_flag(label) for log in files for label in distinct(log.table.column(name))[0] if label
            }
            if False in flags and None not in flags:
                return name
    return None


def _flagged(account: RowAccount, name: str, notes: list[str]) -> Mask:
    log, advice = account.files[0], "Choose the failures with `where`"
    labels, rows = labels_of(each.table.column(name) for each in account.files)
    failed = [has_failed(label, log.table.column(name), None) if label else False for label in labels]
    if None in failed:
        cause = f"{shown(labels[failed.index(None)])} in {shown(name)} does not say whether something failed"
        raise account.error(int(np.argmax(rows == failed.index(None))), cause, advice)
    values = meaning(labels, map(bool, failed), "Failed", "not failed")
    account.readings["failed"] = log.table.column(name).header, values
    notes.append(f"{shown(name)} says which rows are failures. {values}.")
    return np.array(failed)[rows]


def _names(files: Sequence[LogTable], pattern: str, *chosen: Iterable[str] | None) -> list[str]:
    """The columns of such a name, but for those that the user has chosen by."""
    found = ((log, column) for log in files for column in named(log.table, pattern))
    return [
        *dict.fromkeys(log.table.key_for(each) for log, each in found if not log.is_chosen_by(each, *chosen))
    ]


def _rows_like(files: Sequence[LogTable], name: str, test: Callable[[str], object]) -> tuple[Mask, str]:
    """The rows whose value passes a test, and those values."""
    labels, rows = labels_where_present(files, name, files)
    passes = [bool(test(normalise(label))) for label in labels]
    return np.array(passes)[rows], listed(sorted(np.array(labels)[passes].tolist()), 4) if any(passes) else ""
