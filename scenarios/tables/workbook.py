"""XLSX workbooks."""

import io
import re
import warnings
import zipfile
from datetime import datetime, time, timedelta
from typing import Any

import pyarrow as pa

from scenarios.tables import limits
from scenarios.tables.grid import Grid, to_table
from scenarios.tables.header import Layout, filled, find_layout, has_values, layout_at
from scenarios.tables.names import listed, shown, squash
from scenarios.tables.options import TableOptions
from scenarios.tables.table import Table
from scenarios.tables.unpack import Content, damaged
from scenarios.tables.writing import WORKBOOK_CREATOR, needs_a_mark
from simcore.errors import Fault, InputError

_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^>]{0,99}t="str")[^>]{0,99}><f[^<]{0,9999}</f>(<v ?/>|<v></v>|</c>)'
)
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
"""How a workbook holds a character that XML cannot, such as a carriage return."""


def read_workbook(content: Content, options: TableOptions) -> Table:
    import openpyxl

    file = content.file
    with damaged(file, "an XLSX workbook"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        book = openpyxl.load_workbook(io.BytesIO(content.data), read_only=True, data_only=True)
        grids, room = {}, limits.MAX_WORKBOOK_CELLS
        for sheet in _sheets(file, book, options.sheet):
            grids[sheet.title] = _grid(file, sheet, room)
            room -= len(grids[sheet.title].cells)
        layouts = {name: found for name, grid in grids.items() if (found := _layout(grid, options))}
        name = _only_table(file, grids, layouts)
        _check_formulas(content, book[name])
    return to_table(
        f"{file}[{name}]" if len(book.sheetnames) > 1 else file, grids[name], layouts[name], options, None
    )


def _sheets(file: str, book: Any, wanted: str | None) -> list[Any]:
    if wanted is None:
        return [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for matches in (lambda title: title == wanted, lambda title: squash(title) == squash(wanted)):
        if sheets := [sheet for sheet in book.worksheets if matches(sheet.title)]:
            return sheets
    hint = f"Choose from {listed(book.sheetnames)}"
    raise InputError(Fault(f"has no sheet {shown(wanted)}", file, suggestion=hint))


def _grid(file: str, sheet: Any, room: int) -> Grid:
    sheet.reset_dimensions()  # some programs state a wrong size
    rows, characters = [], 0
    is_own = sheet.parent.properties.creator == WORKBOOK_CREATOR
    for cells in sheet.iter_rows(values_only=not is_own):  # values alone are faster
        values = [*map(_with_its_mark, cells)] if is_own else cells
        rows.append([_text(value) for value in values])
        room -= max(len(values), 1)
        characters += sum(map(len, rows[-1]))
        limits.check(file, limits.MAX_WORKBOOK_CELLS - room, limits.MAX_WORKBOOK_CELLS, "cells")
        limits.check(file, characters, limits.MAX_BYTES, "bytes when unpacked")
    return Grid.of_lists(pa.array(rows, pa.list_(pa.string())))


def _with_its_mark(cell: Any) -> object:
    """A workbook keeps the apostrophe that marks text in the cell's style."""
    is_marked = isinstance(cell.value, str) and cell.style_array.quotePrefix and needs_a_mark(cell.value)
    return f"'{cell.value}" if is_marked else cell.value


def _text(value: object) -> str:
    if isinstance(value, str):
        return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), value) if "_x" in value else value
    if isinstance(value, datetime) and value.year == 1900 and value.month == 1 and value.time() != time():
        value = value - datetime(1899, 12, 31)  # more than a day, in a cell that shows a time of day
    if isinstance(value, datetime):  # stored as a fraction of a day, so often a hair early
        return (value + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}" + f":{seconds:02}" * bool(seconds)
    return "" if value is None else str(value)


def _layout(grid: Grid, options: TableOptions) -> Layout | None:
    rows = grid.top()
    if options.header_line:
        return layout_at(rows, options.header_line - 1) if options.header_line <= len(rows) else None
    used = [index for index, row in enumerate(rows) if filled(row)]
    if used and max(map(filled, rows)) == 1 and not has_values(rows[used[0]]):
        return layout_at(rows, used[0])
    return find_layout(rows)


def _only_table(file: str, grids: dict[str, Grid], layouts: dict[str, Layout]) -> str:
    """A sheet of notes beside the data is no table."""

    def holds_data(name: str) -> bool:
        rows, layout = grids[name].top(), layouts[name]
        return filled(rows[layout.header]) > 1 and any(map(has_values, rows[layout.first_data :]))

    names = [name for name in layouts if holds_data(name)] or list(layouts)
    if not names:
        raise InputError(Fault("has no sheet with a header above its data", file))
    if len(names) > 1:
        raise InputError(
            Fault("has several tables", file, suggestion=f"Set `sheet` to one of {listed(names)}")
        )
    return names[0]


def _check_formulas(content: Content, sheet: Any) -> None:
    """A formula that a script wrote has no value yet, and would pass for an empty cell."""
    with zipfile.ZipFile(io.BytesIO(content.data)) as archive:
        if found := _UNCALCULATED.search(archive.read(sheet._worksheet_path)):
            cause = f"the formula in cell {found[1].decode()} has never been calculated"
            raise InputError(Fault(cause, content.file, suggestion="Open the workbook and save it"))
