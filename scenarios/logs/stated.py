"""A key that the user states is used, or else the user is told."""

from collections.abc import Iterator, Sequence

from scenarios.logs.columns import LogTable
from scenarios.logs.options import FitOptions
from scenarios.logs.times import holds_spans, named_unit, unit_column
from scenarios.tables.names import shown
from simcore.errors import Fault, InputError

_FOR_LOGS = (
    *(
        "turbines",
        "start",
        "end",
        "commissioned",
        "stops",
        "merge_within_h",
        "min_duration_h",
        "backtest_from",
        "backtest_each_year",
        "year_to_year_cv",
    ),
    *(
        f"{role}_column"
        for role in ("start", "end", "duration", "state", "labour", "work", "technicians", "cost")
    ),
)


def check_stated(files: Sequence[LogTable], options: FitOptions) -> list[str]:
    """Refuses a key that the figures should depend on, but cannot. Warns of one that cannot matter."""
    is_life_table = files[0].is_life_table
    for key in _FOR_LOGS if is_life_table else ("entry_column",):
        if getattr(options, key):
            kinds = (
                "event logs, and this is a life table"
                if is_life_table
                else "life tables, and this is an event log"
            )
            raise InputError(Fault(f"applies to {kinds}", key=key))
    _check_time_unit(files, options)
    return [
        f"{key}: has no effect, as {reason}."
        for key, reason in _idle(files, options)
        if getattr(options, key)
    ]


def _idle(files: Sequence[LogTable], options: FitOptions) -> Iterator[tuple[str, str]]:
    log = files[0]
    if log.is_life_table:
        yield from ((key, "a life table has no dates") for key in ("time_zone", "date_order"))
    if not any(role in each.roles for each in files for role in ("age", "duration")):
        yield "time_unit", "the log has no durations. Hours of work are always taken as hours"
    for role in ("component", "category", "code"):
        column = log.roles.get(role)
        if column and not log.is_chosen_by(column, options.where, options.stops, options.group_by):
            if role == "code" and options.components is None:
                yield "code_column", "far as the modes go: `components` or `group_by` makes modes of codes"
            elif role != "code" and (options.group_by is not None or options.components is not None):
                yield f"{role}_column", "`group_by` or `components` makes the modes without it"


def _check_time_unit(files: Sequence[LogTable], options: FitOptions) -> None:
    """It may be meant for one file among several, so it is refused only if no column takes it."""
    found = [(log, log.roles[role]) for log in files for role in ("age", "duration") if role in log.roles]
    if not options.time_unit or not found:
        return
    for log, column in found:
        if holds_spans(column) or unit_column(log, column) or named_unit(column) in (None, options.time_unit):
            return
    cause = f"is {options.time_unit}, but {shown(column.header)} is in {named_unit(column)}"
    raise InputError(Fault(cause, key="time_unit", suggestion="Leave it out, or correct the header"))
