"""The `state` block of a scenario. Each of its lists may be a table, whose columns are a row's keys."""

from dataclasses import replace
from datetime import date, timedelta
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from scenarios.documents import Document
from scenarios.documents.annotations import types_at
from scenarios.documents.task_tables import REMARKS
from scenarios.documents.tree import Block, Cell, Place, replaced
from scenarios.files.paths import FilePath
from scenarios.tables import TableFile, read_table
from simcore.inputs.base import Input
from simcore.inputs.state import (
    ComponentAge,
    Dated,
    InstalledMonitoring,
    LastService,
    OpenJob,
    PartsHeld,
    SignedCharter,
)

if TYPE_CHECKING:
    from scenarios.tables.table import Table

MAX_ROWS = 200_000
ROWS: dict[str, type[Dated]] = {
    "open_jobs": OpenJob,
    "components": ComponentAge,
    "last_services": LastService,
    "spare_parts": PartsHeld,
    "charters": SignedCharter,
}


class DatedTable(TableFile):
    """A table with dates, and how to read it."""

    date_order: Literal["day-first", "month-first", "year-first"] | None = None
    """Needed only where all the dates read either way, as 01/02/2024 does."""


class StateFile(Input):
    """The farm on the day of `start`. Each key is a list of rows, or a table with their keys as columns."""

    open_jobs: tuple[OpenJob, ...] | FilePath | DatedTable = ()
    """The failures, alarms and services that are open."""
    components: tuple[ComponentAge, ...] | FilePath | DatedTable = ()
    """The ages that are known. The others follow from `farm.age_years`."""
    last_services: tuple[LastService, ...] | FilePath | DatedTable = ()
    """When services were last done. The others keep their calendar from commissioning."""
    spare_parts: tuple[PartsHeld, ...] | FilePath | DatedTable = ()
    """Parts in store and on order. Of those that are not named, a full store is bought at the start."""
    charters: tuple[SignedCharter, ...] | FilePath | DatedTable = ()
    """The charters that are signed, beside those that the policy calls."""
    monitoring: tuple[InstalledMonitoring, ...] = ()
    """The monitoring that is already installed. Any other `detection` is switched on at the start."""


def with_rows(document: Document, key: str, rows: list[Block]) -> Document:
    return replace(document, data=replaced(document.data, ("state", key), rows))


def read_rows(source: str | DatedTable, model: type[Dated]) -> tuple[list[Block], list[str]]:
    """The rows as if they were written in the YAML, and notes. Each value keeps its cell, for its faults."""
    table, fields = read_table(source), model.model_fields
    needed = [name for name, field in fields.items() if field.is_required()]
    table.require(*needed, optional=(*(name for name in fields if name not in needed), *sorted(REMARKS)))
    if len(table) > MAX_ROWS:
        raise table.error(f"has {len(table):,} rows, and the most is {MAX_ROWS:,}")
    rows = [Block() for _ in table.lines]
    for row, line in zip(rows, table.lines.tolist(), strict=True):
        row.places[""] = Place(table.file, line)  # the first place is the whole row's
    for name in [name for name in fields if name in table and len(table)]:
        header = table.column(name).header
        values = _values(table, name, model, getattr(source, "date_order", None))
        for row, line, value in zip(rows, table.lines.tolist(), values, strict=True):
            if value is not None:
                row.put(name, value, Cell.at(table.file, line, header))
    return rows, table.named_notes()


def _values(table: "Table", name: str, model: type[Dated], order: Any) -> list[Any]:
    """None for each blank."""
    texts = table.texts(name, blank="")
    if name == model.date_key:
        from scenarios.series.times import parse_dates  # late, because it loads pandas

        given = table.select(np.array([bool(text) for text in texts]))
        seconds = iter(parse_dates(given, given.column(name), order).wall_s.tolist() if len(given) else ())
        return [
            str(date(1970, 1, 1) + timedelta(next(seconds) // 86_400)) if text else None for text in texts
        ]
    if str in set(types_at(model, (name,))):
        return [text or None for text in texts]
    numbers = table.numbers(name, blank=np.nan).tolist()
    return [None if np.isnan(each) else int(each) if each.is_integer() else each for each in numbers]
