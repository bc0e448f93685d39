"""Tables that are written in the YAML file itself."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa

from scenarios.tables.names import shown
from scenarios.tables.options import InlineTable
from scenarios.tables.parquet import typed_column
from scenarios.tables.table import Table
from simcore.errors import Fault, InputError


@dataclass(eq=False)
class _Inline(Table):
    """Its faults name the key and the row, counted from 1."""

    place: Fault = Fault("")

    def fault(
        self, cause: str, row: int | None = None, column: str | None = None, suggestion: str | None = None
    ) -> Fault:
        parts = (
            self.place.key,
            None if row is None else f"row {self.lines[row]}",
            column and f"column {shown(column)}",
        )
        return replace(self.place, cause=cause, key=", ".join(filter(None, parts)), suggestion=suggestion)


def read_inline(source: InlineTable, place: Fault) -> Table:
    names, rows = _names_and_rows(source, place)
    table = _Inline(place.file or "", [], np.arange(1, len(rows) + 1), "point", place=place)
    if not (names and rows):
        raise table.error("has no rows")
    for number, row in enumerate(rows):
        if len(row) != len(names):
            raise table.error(f"has {len(row)} cells for {len(names)} columns", number)
        for name, cell in zip(names, row, strict=True):
            if isinstance(cell, list | dict):
                raise table.error("must be one value", number, name)
            if isinstance(cell, str) and cell.encode(errors="replace").decode() != cell:
                raise table.error("is not valid text", number, name)
    for name, cells in zip(names, zip(*rows, strict=True), strict=True):
        texts = ["" if cell is None else str(cell) for cell in cells]
        table.columns.append(typed_column(table.file, name, None, pa.chunked_array([texts], pa.string())))
    return table


def _names_and_rows(source: Any, place: Fault) -> tuple[list[str], list[list[Any]]]:
    if isinstance(source, dict):
        if len({len(cells) for cells in source.values()}) > 1:
            lengths = ", ".join(f"{name} has {len(cells)}" for name, cells in source.items())
            raise InputError(replace(place, cause=f"the columns differ in length: {lengths}"))
        return list(source), [list(row) for row in zip(*source.values(), strict=True)]
    if source and isinstance(source[0], list):
        return [str(name) for name in source[0]], source[1:]
    names = list(dict.fromkeys(name for row in source for name in row))
    return names, [[row.get(name) for name in names] for row in source]
