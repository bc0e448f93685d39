"""Text tables: finding the separator, and splitting lines into cells."""

import csv
import re
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from scenarios.tables import limits
from scenarios.tables.columnar import LEAST_BYTES, with_regular_rows
from scenarios.tables.geojson import read_geojson
from scenarios.tables.grid import Grid, to_table
from scenarios.tables.header import SEARCHED_LINES, Layout, filled, find_layout, is_comment, layout_at
from scenarios.tables.numerals import as_mask
from scenarios.tables.options import TableOptions
from scenarios.tables.table import Table
from scenarios.tables.text import WINDOWS_WESTERN, as_utf_8
from scenarios.tables.unpack import Content, unsupported
from simcore.errors import Fault, InputError

SEARCHED_BYTES = 1_000_000


@dataclass(frozen=True)
class Dialect:
    separator: str
    """Empty for any run of blanks."""
    rewrite: tuple[str, str] | None = None
    """A pattern and its replacement, applied to each line first."""

    @property
    def by_blanks(self) -> bool:
        return self.separator in ("", " ") or self.rewrite is not None


_ONE_COLUMN = Dialect("\x00")
_DIALECTS = (
    *map(Dialect, ("\t", ";", "|", ",", "")),
    Dialect("", (r"(\d) +(\d\d?:\d\d)", r"\1T\2")),  # one name over a date and its time
    Dialect("\t", (r"[ \t]{2,}", "\t")),  # aligned columns whose cells hold single blanks
    Dialect(" "),
)


def read_delimited(content: Content, options: TableOptions) -> Table:
    file = content.file
    data, encoding = as_utf_8(content.data, file, options.encoding)
    text = data[:SEARCHED_BYTES].decode(errors="ignore")
    if not text.strip() and not data.decode().strip():
        raise InputError(Fault("is empty", file))
    if re.match(r'\s*(\{\s*"|\[\s*[{\[])', text[:200]):
        return read_geojson(file, data.decode())
    if markup := re.match(r"(?i)\s*<(!doctype|html|table|\?xml|kml)", text[:200]):
        kind = "XML" if markup[1].lower() in ("?xml", "kml") else "a web page"
        raise unsupported(file, "a KML map" if "<kml" in text[:500] else kind)
    top = pa.array(text.split("\n", SEARCHED_LINES)[:SEARCHED_LINES])
    dialect, layout = _detect(file, top, options.header_line)
    grid = _regular(file, data, top, dialect, layout) or _any_rows(file, data.decode(), dialect)
    limits.check(file, len(grid.lines) - 1, limits.MAX_ROWS, "lines")
    table = to_table(file, grid, layout, options, dialect.separator)
    if encoding == WINDOWS_WESTERN and not options.encoding:
        table.notes.append(
            "is not Unicode, and was read as Windows-1252. If names look wrong, set `encoding`"
        )
    return table


def _regular(file: str, data: bytes, top: pa.StringArray, dialect: Dialect, layout: Layout) -> Grid | None:
    if dialect.by_blanks or dialect is _ONE_COLUMN or len(data) < LEAST_BYTES:
        return None
    if len(data) > limits.MAX_CELLS:
        limits.check(file, data.count(dialect.separator.encode()), limits.MAX_CELLS, "cells")
    head = _split(file, top[: layout.first_data], dialect)
    if len(head.lengths) != layout.first_data:
        return None
    return with_regular_rows(head, int(head.lengths[layout.header]), data, dialect.separator)


def _any_rows(file: str, text: str, dialect: Dialect) -> Grid:
    limits.check(file, text.count("\n"), limits.MAX_ROWS, "lines")
    lines = pc.split_pattern(pa.array([text]), "\n").values
    if len(text) > limits.MAX_CELLS:
        cells = text.count(dialect.separator) if dialect.separator else _count_words(lines)
        limits.check(file, cells, limits.MAX_CELLS, "cells")
    return _split(file, lines, dialect, trial=False)


def _count_words(lines: pa.StringArray) -> int:
    printing = np.frombuffer(lines.buffers()[2], np.uint8) > ord(" ")
    return int(np.count_nonzero(printing[1:] > printing[:-1]))


def _detect(file: str, top: pa.StringArray, header_line: int | None) -> tuple[Dialect, Layout]:
    """The dialect in which most rows fit a header. The order of `_DIALECTS` settles a tie."""
    best: tuple[float, Dialect, Layout] | None = None
    for dialect in _DIALECTS:
        if dialect.rewrite is None and not pc.any(pc.match_substring(top, dialect.separator)).as_py():
            continue
        if best and dialect.by_blanks and not best[1].by_blanks and best[0] >= 0.5:
            break
        rows = _split(file, top, dialect).top()
        if header_line is None:
            layout = find_layout(rows, dialect.by_blanks)
        else:
            layout = layout_at(rows, header_line - 1) if header_line <= len(rows) else None
        if layout is None or len(rows[layout.header]) < 2:
            continue
        share = _share_that_fits(rows, layout, dialect)
        if share and (best is None or share > best[0]):
            best = share, dialect, layout
        if share == 1:
            break
    return best[1:] if best else (_ONE_COLUMN, _one_column(file, top, header_line))


def _share_that_fits(rows: list[list[str]], layout: Layout, dialect: Dialect) -> float:
    header = rows[layout.header]
    width = len(header) - (dialect.by_blanks and header[0] == "#")
    data = [row for row in rows[layout.first_data :] if filled(row) and not is_comment(row)]
    above = [row for row in rows[: layout.header] if filled(row) and not is_comment(row)]
    if dialect.by_blanks:
        fitting: float = sum(
            len(row) == width or (header[-1], len(row)) == ("TIDE", width - 1) for row in data
        )
    else:
        fitting = sum((len(row) > 1) * (0.6 if filled(row[width:]) else 1) for row in data)
    return (fitting or 0.5 * (not data)) / (len(above) + len(data) or 1)


def _one_column(file: str, top: pa.StringArray, header_line: int | None) -> Layout:
    """A single column of names or numbers is a table too. Anything else has no header that fits."""
    rows = _split(file, top, _ONE_COLUMN).top()
    used = [index for index, row in enumerate(rows) if filled(row) and not is_comment(row)]
    header = (used or [0])[0] if header_line is None else header_line - 1
    if header in used and rows[header][0][0].isalpha() and not set(rows[header][0]) & set(",;\t|"):
        return layout_at(rows, header)
    hint = "Put a row of column names above the data"
    if header_line is None and any(rows[index][0][0].isalpha() for index in used):
        hint += ", or set `header_line`"
    raise InputError(Fault("has no header that fits the rows below it", file, suggestion=hint))


def _split(file: str, lines: pa.StringArray, dialect: Dialect, trial: bool = True) -> Grid:
    """In a trial of a dialect, a stray quote is no fault."""
    if dialect.separator == "" or dialect.rewrite:
        lines = pc.ascii_trim_whitespace(lines)
    if dialect.rewrite:
        lines = pc.replace_substring_regex(lines, *dialect.rewrite)
    if dialect.separator:
        grid = Grid.of_lists(pc.split_pattern(lines, dialect.separator))
    else:
        grid = Grid.of_lists(pc.ascii_split_whitespace(_join_units_to_names(lines)))
    opened = as_mask(pc.starts_with(grid.cells, '"'))
    if not opened.any():
        return grid
    # Shortcut: where every quoted cell is whole and holds no quote, the split above was already right.
    quoted = grid.cells.filter(opened)
    if pc.all(pc.and_(pc.ends_with(quoted, '"'), pc.equal(pc.count_substring(quoted, '"'), 2))).as_py():
        return replace(grid, cells=pc.utf8_trim_whitespace(pc.ascii_trim(grid.cells, '"')))
    return _split_quoted(file, lines, dialect, trial)


def _join_units_to_names(lines: pa.StringArray) -> pa.StringArray:
    """`wind [m/s]` is one name."""
    top = pc.replace_substring_regex(lines[:SEARCHED_LINES], r"(\pL\d*) ([\[(])", r"\1\2")
    return pa.concat_arrays([top, lines[SEARCHED_LINES:]])


def _split_quoted(file: str, lines: pa.StringArray, dialect: Dialect, trial: bool) -> Grid:
    texts = (
        line + "\n"
        for start in range(0, len(lines), 50_000)
        for line in lines[start : start + 50_000].to_pylist()
    )
    separator = dialect.separator or " "
    # A quote in a comment must not swallow the lines below it.
    starts = [1]
    texts = (
        text.replace('"', "") if text.startswith("#") and line == starts[-1] else text
        for line, text in enumerate(texts, 1)
    )
    reader = csv.reader(texts, delimiter=separator, skipinitialspace=dialect.separator != " ")
    batches = [pa.array([], pa.list_(pa.string()))]
    try:
        rows = (starts.append(reader.line_num + 1) or row for row in reader)  # type: ignore[func-returns-value]
        while batch := list(islice(rows, 50_000)):
            batches.append(pa.array(batch, pa.list_(pa.string())))
    except csv.Error:
        if not trial:
            raise InputError(Fault("has a quote that is never closed", file, starts[-1])) from None
    grid = Grid.of_lists(pa.concat_arrays(batches), np.array(starts[: sum(map(len, batches))], np.int64))
    if not trial:
        _check_quotes(file, grid, lines, separator)
    return grid


def _check_quotes(file: str, grid: Grid, lines: pa.StringArray, separator: str) -> None:
    """A cell may hold a line break, but an open quote would swallow rows unseen."""
    ends = np.append(grid.lines[1:], len(lines) + 1)
    for row in np.flatnonzero(ends - grid.lines > 1):
        quotes = "".join(lines[grid.lines[row] - 1 : ends[row] - 1].to_pylist()).count('"')
        swallowed = sum(cell.count(separator) for cell in grid.row(int(row)) if "\n" in cell)
        own = lines[grid.lines[row] - 1].as_py().count(separator)  # a row with a stray quote is whole
        if quotes % 2 or min(own, swallowed) >= max(grid.lengths[row] - 1, 1):
            raise InputError(Fault("has a quote that is never closed", file, int(grid.lines[row])))
