"""A key that the user states is used, or else the user is told."""

from collections.abc import Iterator, Sequence

from scenarios.logs.cells import TIME_UNITS, sample
from scenarios.logs.columns import LogTable
from scenarios.logs.names import LIFE_NAMES, NAMES
from scenarios.logs.options import FitOptions
from scenarios.logs.times import holds_spans, named_unit, unit_column
from scenarios.tables.names import shown
from simcore.errors import Fault, InputError

_FOR_LOGS = (
    "turbines", "start", "end", "commissioned", "stops", "merge_within_h", "min_duration_h", "state_column",
    "backtest_from", "backtest_each_year", "year_to_year_cv",
)  # fmt: skip


def check_stated(files: Sequence[LogTable], options: FitOptions) -> list[str]:
    """Refuses a key that the figures should depend on, but cannot. Warns of one that they do not need."""
    for key in _FOR_LOGS if files[0].is_life_table else ():
        if getattr(options, key):
            raise InputError(Fault("applies to event logs, and this is a life table", key=key))
    idle = [f"{key}: has no effect, as {why}." for key, why in _idle(files, options) if getattr(options, key)]
    return idle + _about_time_unit(files, options)


def _idle(files: Sequence[LogTable], options: FitOptions) -> Iterator[tuple[str, str]]:
    log = files[0]
    if log.is_life_table:
        yield from ((key, "a life table has no dates") for key in ("time_zone", "date_order"))
        for role in sorted(NAMES.keys() - LIFE_NAMES.keys()):
            yield f"{role}_column", "it applies to event logs, and this is a life table"
    else:
        yield "entry_column", "it applies to life tables, and this is an event log"
    if not any(role in each.roles for each in files for role in ("age", "duration")):
        yield "time_unit", "the log has no durations. Hours of work are always taken as hours"
    for role in ("component", "category", "code"):
        column = log.roles.get(role)
        if column and not log.is_chosen_by(column, options.where, options.stops, options.group_by):
            if role == "code" and options.components is None:
                yield "code_column", "far as the modes go: `components` or `group_by` makes modes of codes"
            elif role != "code" and (options.group_by is not None or options.components is not None):
                yield f"{role}_column", "`group_by` or `components` makes the modes without it"


def _about_time_unit(files: Sequence[LogTable], options: FitOptions) -> list[str]:
    """It may be meant for one file among several, so it is idle only if no column takes it."""
    if not (stated := options.time_unit):
        return []
    idle, is_taken = [], False
    for log, column in (
        (log, log.roles[role]) for log in files for role in ("age", "duration") if role in log.roles
    ):
        if (own := "hours and minutes" if holds_spans(column) else named_unit(column)) not in (None, stated):
            idle.append(f"time_unit: is {stated}, but {shown(column.header)} is in {own}, and was read so.")
            continue
        is_taken = True
        beside = None if own else unit_column(log, column)
        if beside and {TIME_UNITS[cell.lower()] for cell in sample(beside)} != {stated}:
            return [
                f"time_unit: is {stated}, and was used, though {shown(beside.header)} gives another unit."
            ]
    return [] if is_taken else idle[:1]
