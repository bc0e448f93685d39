"""Shortcut for speed: Arrow's parser for a long text table whose rows all have the same number of cells."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import csv

from scenarios.tables.grid import Grid, Indices
from scenarios.tables.header import Row

LEAST_BYTES = 1_000_000


@dataclass(frozen=True)
class _ByColumn(Grid):
    """`cells` and `offsets` hold only the rows above the data."""

    body: tuple[pa.StringArray, ...] = ()

    @property
    def above(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def lengths(self) -> Indices:
        return np.append(np.diff(self.offsets), np.full(len(self.body[0]), len(self.body)))

    def row(self, index: int) -> Row:
        if index < self.above:
            return super().row(index)
        return [cells[index - self.above].as_py() for cells in self.body]

    def column(self, place: int, rows: Indices) -> pa.StringArray:
        cells = self.body[place]
        return cells if len(rows) == len(cells) else cells.take(rows - self.above)

    def filled_from(self, place: int, rows: Indices) -> NDArray[np.int32]:
        counts = np.zeros(len(self.lines), np.int32)
        counts[: self.above] = super().filled_from(place, np.arange(self.above))
        for cells in self.body[place:]:
            ends = _ends(cells)
            counts[self.above :] += ends[1:] > ends[:-1]
        return counts[rows]


def with_regular_rows(head: Grid, width: int, data: bytes, separator: str) -> Grid | None:
    """All of a UTF-8 text, of which `head` holds the first lines. None if the rest needs the careful way."""
    above, start = len(head.lengths), 0
    for _ in range(above):
        start = data.find(b"\n", start) + 1
    end = len(data)
    while end > start and data[end - 1] == ord("\n"):
        end -= 1
    is_quoted = data.find(b'"', start) >= 0
    if is_quoted and (data.count(b'"', start) % 2 or data.find(f'{separator} "'.encode(), start) >= 0):
        return None
    names = list(map(str, range(width)))
    try:
        table = csv.read_csv(
            pa.py_buffer(data)[start:end],
            csv.ReadOptions(use_threads=False, column_names=names),
            csv.ParseOptions(
                delimiter=separator, quote_char='"' if is_quoted else False, ignore_empty_lines=False
            ),
            csv.ConvertOptions(check_utf8=False, column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        return None
    if is_quoted and len(table) != data.count(b"\n", start, end) + 1:
        return None
    lines, chunked = np.arange(1, above + len(table) + 1), table.columns
    del table  # so that each joined column takes the memory of the one before it
    body = tuple(_trimmed(chunked.pop(0).combine_chunks()) for _ in names)
    return _ByColumn(head.cells, head.offsets, lines, body)


def _ends(cells: pa.StringArray) -> NDArray[np.int32]:
    return np.frombuffer(cells.buffers()[1], np.int32, len(cells) + 1)


def _trimmed(cells: pa.StringArray) -> pa.StringArray:
    """Most columns have no blank at the edge of any cell, which is quicker to see than to trim."""
    ends = _ends(cells)
    if not ends[-1]:
        return cells
    text = np.frombuffer(cells.buffers()[2], np.int8, ends[-1])  # signed, so all but ASCII is below a blank
    edges = (text.take(places, mode="clip") for places in (ends, ends - 1))
    return pc.utf8_trim_whitespace(cells) if any(each.min() <= ord(" ") for each in edges) else cells
