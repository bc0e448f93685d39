"""What the readers of a market case's tables share."""

from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from scenarios.documents import Document
from scenarios.suggest import suggest
from scenarios.tables import read_table
from simcore.errors import Fault, InputError

if TYPE_CHECKING:
    from scenarios.tables import Table

Read = TypeVar("Read")


class Reading:
    """Gathers the faults and notes of many tables."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.faults: list[Fault] = []
        self.notes = list(document.notes)

    def table(self, key: str, source: Any, read: Callable[..., Read], *given: Any) -> Read | None:
        """`read(table, *given)`. None if there is no table, or it has a fault."""
        if source is None:
            return None
        try:
            table = read_table(source, place=self.document.fault(key, ""))
            found = read(table, *given)
        except InputError as error:
            self.faults += error.faults
            return None
        self.notes += table.named_notes()
        return found

    def blame(self, key: str | tuple[str, ...], cause: str, suggestion: str | None = None) -> None:
        self.faults.append(self.document.fault(key, cause, suggestion))

    def settle(self) -> None:
        self.document.refuse(self.faults)


def need_rows(table: "Table") -> None:
    if not len(table):
        raise table.error("has no rows")


def hour_order(table: "Table", hours: int | None = None) -> np.ndarray:
    """The rows in the order of their hours, which must count from 1, and up to `hours` if that is given."""
    need_rows(table)
    stated = table.integers("hour")
    order = np.argsort(stated, kind="stable")
    for place in np.flatnonzero(stated[order] != np.arange(1, len(table) + 1))[:1].tolist():
        cause = f"has hour {stated[order[place]]} where hour {place + 1} is due"
        raise table.error(cause, order[place], "hour", "Hours count from 1, each once")
    if hours is not None and len(table) != hours:
        raise table.error(f"has {len(table)} hours, but the weather has {hours}")
    return order


def known_names(table: "Table", column: str, known: Collection[str], blank: str | None = None) -> list[str]:
    names = table.texts(column, blank=blank)
    for row, name in enumerate(names):
        if name not in known and name != blank:
            raise table.error(f"there is no {column} {name}", row, column, suggest(name, known))
    return names
