"""From files to the tables of a log."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from scenarios.logs.account import RowAccount
from scenarios.logs.cells import SAMPLE, holds_dates, holds_months, holds_numbers, holds_words, sample
from scenarios.logs.columns import LogTable
from scenarios.logs.options import FitOptions
from scenarios.logs.times import read_moments
from scenarios.series.hours_across import hour_columns
from scenarios.series.price_columns import price_columns
from scenarios.series.weather_names import has_weather
from scenarios.tables.names import shown
from scenarios.tables.read import chosen_contents, parse
from scenarios.tables.table import Table
from simcore.errors import Fault, InputError
from simcore.words import some


def is_log(table: Table, surely: bool = False) -> bool:
    """Whether it is an event log or a life table: `surely` if the names of its columns alone show that."""
    log = LogTable(table, FitOptions())
    roles = set(log.roles) | ({"turbine"} if log.stated("turbine") else set())
    marks = roles & {"turbine", "end", "duration", "component", "category", "code", "labour"}
    if log.is_life_table or "start" not in roles or len(marks) > 1:
        return log.is_life_table or "start" in roles
    is_dated = holds_dates(log.roles["start"]) or ("count" in roles and holds_months(log.roles["start"]))
    return not surely and is_dated and not _is_a_series(log)


def _is_a_series(log: LogTable) -> bool:
    """Measurements come at even steps and are numbers. Events do not, or have words beside them."""
    others = [each for each in log.table.columns if each.name and each not in log.roles.values()]
    if has_weather(log.table) or price_columns(log.table) or hour_columns(log.table):
        return True
    if log.roles.keys() & {"component", "category", "code", "count", "duration"} or not any(
        map(holds_numbers, others)
    ):
        return False
    if any(holds_words(each) and len(set(sample(each))) > 1 for each in others):
        return False
    try:
        steps_s = np.diff(read_moments(log, log.roles["start"], log.roles.get("start_time")).seconds[:SAMPLE])
    except InputError:
        return True
    return len(steps_s) < 2 or 2 * len(np.unique(steps_s)) <= len(steps_s)


def read_logs(files: Sequence[str], options: FitOptions) -> tuple[list[LogTable], list[str]]:
    """The tables, and notes. An archive may hold other data beside its logs."""
    logs, notes = list[LogTable](), []
    for file in files:
        if Path(file).suffix.lower() in (".yaml", ".yml"):
            raise InputError(Fault("is not a log", file, suggestion="Name a scenario with --scenario"))
        tables = [parse(content, options) for content in chosen_contents(Path(file), options)]
        kept = [table for table in tables if len(tables) > 1 and is_log(table, surely=True)] or tables
        if others := [Path(table.file).name for table in tables if table not in kept]:
            notes.append(f"Left out what is no log in {Path(file).name}: {some(others)}.")
        logs += [LogTable(table, options) for table in kept]
    if not logs:
        raise InputError("give at least one log")
    for log in logs:
        if not log.roles.keys() - {"start", "end", "start_time", "end_time", "count"} and (
            has_weather(log.table) or price_columns(log.table)
        ):
            raise log.table.error("holds weather or prices, and is not a log")
        if log.is_life_table != logs[0].is_life_table:
            cause = f"is not of the same kind as {logs[0].table.file}"
            raise log.table.error(cause, suggestion="Fit event logs and life tables apart")
    if not any(len(log.table) for log in logs):
        raise logs[0].table.error("has a header but no data")
    return logs, notes


def column_notes(account: RowAccount) -> list[str]:
    found = [f"{row.read_as} {shown(str(row.column))}" for row in account.columns().itertuples()]
    notes = [note for log in account.files for note in log.table.named_notes()]
    return [f"Columns as read: {some(found, 20)}.", *notes]
