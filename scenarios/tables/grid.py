"""From rows of cells, as text files and workbooks hold them, to a table."""

import re
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from scenarios.tables import limits
from scenarios.tables.header import (
    COMMENT,
    COMMENT_MARKS,
    NO_COMMENT,
    SEARCHED_LINES,
    Layout,
    Row,
    filled,
    has_values,
    is_height_row,
    is_rule,
    uncommented,
)
from scenarios.tables.names import shown
from scenarios.tables.numerals import as_mask
from scenarios.tables.options import TableOptions
from scenarios.tables.table import Column, Table
from simcore.errors import Fault, InputError

Indices = NDArray[np.int64]
_TOTAL = re.compile(r"(grand )?totals?:?|sum|summe|gesamt|mean|average", re.IGNORECASE)


@dataclass(frozen=True)
class Grid:
    """Rows of any length, as trimmed cells end to end."""

    cells: pa.StringArray
    offsets: Indices
    lines: Indices
    """The line of the file on which each row starts."""

    @classmethod
    def of_lists(cls, rows: pa.ListArray, lines: Indices | None = None) -> "Grid":
        lines = np.arange(1, len(rows) + 1) if lines is None else lines
        return cls(pc.utf8_trim_whitespace(rows.values), rows.offsets.to_numpy().astype(np.int64), lines)

    @cached_property
    def lengths(self) -> Indices:
        return np.diff(self.offsets)

    @cached_property
    def filled_before(self) -> NDArray[np.int32]:
        """By cell: how many of the cells before it hold something."""
        counts = np.zeros(len(self.cells) + 1, np.int32)
        np.cumsum(pc.binary_length(self.cells).to_numpy() > 0, out=counts[1:])
        return counts

    def row(self, index: int) -> Row:
        return self.cells[self.offsets[index] : self.offsets[index + 1]].to_pylist()

    def top(self) -> list[Row]:
        """The rows among which the header is sought. Few, if they are very wide."""
        count = min(len(self.lines), SEARCHED_LINES, max(30, int(np.searchsorted(self.offsets, 30_000))))
        return [self.row(index)[: limits.MAX_COLUMNS + 1] for index in range(count)]

    def column(self, place: int, rows: Indices) -> pa.StringArray:
        positions = pa.array(self.offsets[rows] + place, mask=self.lengths[rows] <= place)
        return self.cells.take(positions).fill_null("")

    def filled_from(self, place: int, rows: Indices) -> NDArray[np.int32]:
        ends = self.offsets[rows + 1]
        return self.filled_before[ends] - self.filled_before[np.minimum(self.offsets[rows] + place, ends)]


def to_table(file: str, grid: Grid, layout: Layout, options: TableOptions, separator: str | None) -> Table:
    """`separator` is None for a workbook, and empty where any run of blanks separates cells."""
    limits.check(file, grid.lengths[layout.header], limits.MAX_COLUMNS, "columns")
    headers = uncommented(grid.row(layout.header), keep_places=separator != "")
    units = [] if layout.units is None else uncommented(grid.row(layout.units), separator != "")
    if separator == "" and len(units) != len(headers):
        units = [""] * (len(headers) - len(units)) + units
    rows, notes = _data_rows(file, grid, layout, headers)
    _check_widths(file, grid, rows, headers, separator)
    limits.check(file, len(rows) * len(headers), limits.MAX_CELLS, "cells")
    for index in layout.details:
        headers = _with_details(headers, grid.row(index))
    columns = [
        Column(header, units[place] if place < len(units) else "", partial(grid.column, place, rows))
        for place, header in enumerate(headers)
    ]
    preamble = [row for index in range(layout.header) if filled(row := grid.row(index))]
    return Table(file, columns, grid.lines[rows], options.decimal, separator, preamble, notes)


def _with_details(headers: Row, details: Row) -> Row:
    """A height, or a statistic that is not the mean, becomes a part of the name."""
    if is_height_row(details):
        details = ["", *(cell and f"{cell.rstrip(' m')} m" for cell in details[1:])]
    else:
        details = [cell if cell.lower() in ("max", "min", "std") else "" for cell in details]
    details += [""] * len(headers)
    return [f"{name} ({detail})" if detail else name for name, detail in zip(headers, details, strict=False)]


def _data_rows(file: str, grid: Grid, layout: Layout, headers: Row) -> tuple[Indices, list[str]]:
    """Leaves out empty rows, comments, repeated headers, a second table and a footer."""
    rows = np.arange(layout.first_data, len(grid.lines))
    rows = rows[grid.filled_from(0, rows) > 0]
    comments = _comments(grid.column(0, rows))
    lookalikes = rows[comments & (grid.lengths[rows] == len(headers))]
    notes = [
        f"left out line {grid.lines[row]} as a comment, and any others like it" for row in lookalikes[:1]
    ]
    rows = rows[~comments]
    for repeated in (layout.header, layout.units, *layout.details):
        if repeated is not None:
            rows = rows[~_equal_to(grid, rows, grid.row(repeated))]
    if headers and headers[0]:
        alike = rows[as_mask(pc.equal(grid.column(0, rows), headers[0]))][:100]
        # A component may be called `component`, and its row then holds values where a header has none.
        for row in [row for row in alike if has_values(headers) or not has_values(grid.row(row))][:1]:
            if grid.filled_from(0, np.array([row - 1]))[0] or set(grid.row(row)) == set(headers):
                raise InputError(
                    Fault("the columns change here", file, int(grid.lines[row]), None, "Split the file")
                )
            rows = rows[rows < row]
            notes.append(f"left out a second table, from line {grid.lines[row]}")
    for _ in range(20):
        if len(rows) < 2 or not _is_footer(grid.row(rows[-1]), len(headers), rows[-1] > rows[-2] + 1):
            break
        notes.append(f"left out the footer on line {grid.lines[rows[-1]]}")
        rows = rows[:-1]
    return rows, notes


def _comments(first_cells: pa.StringArray) -> NDArray[np.bool_]:
    text = bytes(first_cells.buffers()[2] or b"")
    if not any(ord(mark[0]) in text and mark.encode() in text for mark in COMMENT_MARKS):  # for speed
        return np.zeros(len(first_cells), bool)
    marked = as_mask(pc.match_substring_regex(first_cells, COMMENT))
    marked[marked] = ~as_mask(pc.match_substring_regex(first_cells.filter(marked), NO_COMMENT))
    return marked


def _equal_to(grid: Grid, rows: Indices, cells: Row) -> NDArray[np.bool_]:
    same = np.arange(len(rows))
    for place, cell in enumerate(cells):
        if len(same):
            same = same[as_mask(pc.equal(grid.column(place, rows[same]), cell))]
    mask = np.zeros(len(rows), bool)
    mask[same] = True
    return mask


def _is_footer(row: Row, width: int, set_apart: bool) -> bool:
    first = next(cell for cell in row if cell)
    if _TOTAL.fullmatch(first) or is_rule(row):
        return True
    is_prose = ":" in first or first.count(" ") > 1 or (set_apart and " " in first)
    return width > 1 and filled(row) == 1 and not has_values(row) and is_prose


def _check_widths(file: str, grid: Grid, rows: Indices, headers: Row, separator: str | None) -> None:
    width = max((place + 1 for place, header in enumerate(headers) if header), default=0)
    if separator is not None:  # a note beside a workbook's table moves no cell
        for row in rows[grid.filled_from(max(width, len(headers)), rows) > 0][:1]:
            cause = f"has {grid.lengths[row]} cells, but the header has {len(headers)}"
            hint = f"Put quotes round a value that holds {shown(separator or ' ')}"
            raise InputError(Fault(cause, file, int(grid.lines[row]), suggestion=hint))
    if separator == "":
        least = width - (headers[-1:] == ["TIDE"])  # NDBC added this column in the middle of a year
        for row in rows[grid.lengths[rows] < least][:1]:
            cause = f"has {grid.lengths[row]} of {width} cells, and blanks cannot show which is missing"
            raise InputError(
                Fault(cause, file, int(grid.lines[row]), suggestion="Write NA for an empty cell")
            )
