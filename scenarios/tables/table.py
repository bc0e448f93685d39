"""A table's columns, read by name and type."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from scenarios.suggest import closest
from scenarios.tables.names import listed, normalise, shown, squash, without_brackets
from scenarios.tables.numerals import BLANK_WORDS, NO_TEXT, CellError, Mark, evident_mark, parse_numbers
from scenarios.tables.writing import unmarked
from simcore.calendar import Floats
from simcore.errors import Fault, InputError

MAX_FAULTS = 5
_FLAGS = {
    **dict.fromkeys(("1", "true", "yes", "y", "wahr", "ja", "vrai"), True),
    **dict.fromkeys(("0", "false", "no", "n", "falsch", "nein", "faux"), False),
}


def as_flag(text: str) -> bool | None:
    """None if it is neither a yes nor a no. A number may have decimals, as `1.00` has."""
    return _FLAGS.get(re.sub(r"(?<=^[01])[.,]0*$", "", text.lower()))


@dataclass(eq=False)
class Column:
    header: str
    """As written. Empty for an unnamed column."""
    unit: str
    """From a row of units, or the file's own record of them."""
    load: Callable[[], pa.StringArray]

    @cached_property
    def cells(self) -> pa.StringArray:
        return self.load()

    @cached_property
    def name(self) -> str:
        return normalise(self.header)

    @cached_property
    def encoded(self) -> pa.DictionaryArray:
        """Its distinct cells, and which of them each row holds."""
        return self.cells.dictionary_encode()

    def holding(self, cells: pa.StringArray) -> "Column":
        return replace(self, load=lambda: cells)


@dataclass(eq=False)
class Table:
    """Look-ups ignore case, spaces and punctuation. Rows count from 0, and faults name the file's line."""

    file: str
    columns: list[Column]
    lines: NDArray[np.int64]
    decimal: Mark | None = None
    separator: str | None = None
    """Of a text file."""
    preamble: list[list[str]] = field(default_factory=list)
    """The rows above the header."""
    notes: list[str] = field(default_factory=list)
    """What was assumed or left out."""

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns if column.name]

    @property
    def listing(self) -> str:
        """The headers, for a message."""
        return self.choices([column for column in self.columns if column.name])

    def choices(self, columns: list[Column]) -> str:
        """Names by which a key can choose each of the columns."""
        return listed([*map(self.key_for, columns)])

    def key_for(self, column: Column) -> str:
        return self._numbered.get(column, column.header)

    def __len__(self) -> int:
        return len(self.lines)

    def __contains__(self, name: str) -> bool:
        return squash(name) in self._by_key or name in self._numbered.values()

    def column(self, name: str) -> Column:
        self.require(name)
        for column, numbered in self._numbered.items():
            if name == numbered:
                return column
        first, *others = self._by_key[squash(name)]
        if others:
            hint = f"Keep one. A key can name them as {self.choices([first, *others])}"
            raise self.error(f"has {len(others) + 1} columns named {shown(name)}", suggestion=hint)
        return first

    def named_notes(self) -> list[str]:
        """What was assumed in the reading so far, each with the file's name."""
        return [f"{Path(self.file).name}: {note}" for note in self.notes]

    def require(self, *names: str, optional: tuple[str, ...] | None = None) -> None:
        """Refuses missing columns. With `optional`, also any column that is in neither list."""
        faults = [self._missing(name) for name in names if name not in self]
        if optional is not None:
            known = (*names, *optional)
            used = {column for name in known for column in self._by_key.get(squash(name), ())}
            for column in self.columns:
                near = None if column in used or not column.name else closest(column.name, known) or ""
                if near is not None and (near in self or near not in names):
                    hint = f"Did you mean {near}?" if near else f"The columns are {', '.join(known)}"
                    faults.append(
                        self.fault(f"has an unknown column {shown(column.header)}", suggestion=hint)
                    )
        if faults:
            raise InputError(*faults[: 4 * MAX_FAULTS])

    def numbered(self, prefix: str) -> dict[int, str]:
        """The names of columns such as `w1`, `w2`, by their number."""
        matches = (re.fullmatch(rf"{re.escape(squash(prefix))}(\d{{1,9}})", key) for key in self._by_key)
        found: dict[int, Column] = {}
        for match in filter(None, matches):
            if found.setdefault(int(match[1]), self.column(match[0])) is not self.column(match[0]):
                raise self.error(f"has two columns for {prefix} {int(match[1])}", suggestion="Keep one")
        return {number: found[number].name for number in sorted(found)}

    def select(self, rows: NDArray[np.bool_]) -> "Table":
        def keep(column: Column) -> pa.StringArray:
            return column.cells.filter(rows)

        columns = [replace(column, load=partial(keep, column)) for column in self.columns]
        return replace(self, columns=columns, lines=self.lines[rows])

    def texts(self, name: str, *, blank: str | None = None, unique: bool = False) -> list[str]:
        """With `blank`, an empty cell or an absent column takes that value. So do the other types."""
        if blank is not None and name not in self:
            return [blank] * len(self)
        cells: list[str] = self.column(name).cells.to_pylist()
        if blank is not None:
            cells = ["" if cell.lower() in NO_TEXT else cell for cell in cells]
        if all(re.fullmatch(r"(\d+[.,]0)?", cell) for cell in cells):
            cells = [cell[:-2] for cell in cells]  # whole numbers, saved from a column with gaps
        if blank is None:
            self._refuse(name, [not cell for cell in cells], "is empty")
        if unique:
            first_rows = {cell: row for row, cell in reversed(list(enumerate(cells)))}
            self._refuse(
                name, [bool(cell) and first_rows[cell] < row for row, cell in enumerate(cells)], "is repeated"
            )
        return [unmarked(cell) or blank or "" for cell in cells]

    def numbers(
        self, name: str, *, blank: float | None = None, low: float = -np.inf, high: float = np.inf
    ) -> Floats:
        if blank is not None and name not in self:
            return np.full(len(self), float(blank))
        values = self.parse(self.column(name))
        if blank is None:
            self._refuse(name, np.isnan(values), "gives no number")
        self._refuse(name, values < low, f"is below {low:g}")
        self._refuse(name, values > high, f"is above {high:g}")
        return values if blank is None else np.where(np.isnan(values), blank, values)

    def integers(
        self, name: str, *, blank: int | None = None, low: float = -np.inf, high: float = np.inf
    ) -> NDArray[np.int64]:
        values = self.numbers(name, blank=blank, low=max(low, -1e15), high=min(high, 1e15))
        self._refuse(name, values != np.round(values), "is not a whole number")
        return values.astype(np.int64)

    def flags(self, name: str, *, blank: bool | None = None) -> NDArray[np.bool_]:
        words = [text.lower() for text in self.texts(name, blank=None if blank is None else "")]
        values = [blank if word in BLANK_WORDS else as_flag(word) for word in words]
        self._refuse(name, [value is None for value in values], "is not 1 or 0, true or false, or yes or no")
        return np.array(values, bool)

    def parse(self, column: Column) -> Floats:
        """A column's numbers, with NaN for each blank."""
        with self.placing_faults(column):
            return parse_numbers(column.cells, self.decimal, self._settle_mark)

    @contextmanager
    def placing_faults(self, column: Column) -> Iterator[None]:
        try:
            yield
        except CellError as error:
            cause = f"{shown(column.cells[error.row].as_py())} {error.cause}"
            raise self.error(cause, error.row, column.header, error.suggestion) from None

    def fault(
        self, cause: str, row: int | None = None, column: str | None = None, suggestion: str | None = None
    ) -> Fault:
        line = None if row is None else int(self.lines[row])
        return Fault(cause, self.file, line, f"column {shown(column)}" if column else None, suggestion)

    def error(
        self, cause: str, row: int | None = None, column: str | None = None, suggestion: str | None = None
    ) -> InputError:
        return InputError(self.fault(cause, row, column, suggestion))

    @cached_property
    def _by_key(self) -> dict[str, list[Column]]:
        """A column answers to its header, or else to that without its unit or with the unit under it."""
        found: dict[str, list[Column]] = {}
        spellings: tuple[Callable[[Column], str], ...] = (
            lambda column: column.header,
            lambda column: without_brackets(column.header),
            lambda column: column.header + column.unit,
        )
        for spell in spellings:
            keys: dict[str, list[Column]] = {}
            for column in self.columns:
                if column.name:
                    keys.setdefault(squash(spell(column)), []).append(column)
            found = keys | found
        return found

    @cached_property
    def _numbered(self) -> dict[Column, str]:
        """Columns of one name are told apart as `HS #1` and `HS #2`."""
        return {
            column: f"{column.header} #{number}"
            for key, columns in self._by_key.items()
            for number, column in enumerate(columns, 1)
            if len(columns) > 1 and key == squash(column.header)
        }

    @cached_property
    def _evident_marks(self) -> set[Mark]:
        return set().union(*(evident_mark(column.cells[:5000]) for column in self.columns[:300]))

    def _settle_mark(self, held: Mark, in_every_cell: bool) -> Mark | None:
        """For a column such as 1,234: the other columns decide, or else the separator does."""
        if self.separator is None and held == "point":
            return held
        if len(self._evident_marks) == 1:
            return next(iter(self._evident_marks))
        if held == "comma":
            return held if self.separator == ";" else None
        if self.separator == ",":
            return held
        if self.separator == ";" or not in_every_cell:
            return None
        note = "took the point in numbers such as 1.234 as a decimal point. If not, set `decimal: comma`"
        self.notes += [note] * (note not in self.notes)
        return held

    def _missing(self, name: str) -> Fault:
        headers = {column.name: column.header for column in self.columns if column.name}
        near = closest(normalise(name), headers)
        hint = f"Is it {shown(headers[near])}?" if near else f"It has {self.listing}"
        return self.fault(f"has no column {shown(name)}", suggestion=hint)

    def _refuse(self, name: str, wrong: NDArray[np.bool_] | list[bool], cause: str) -> None:
        if len(rows := np.flatnonzero(wrong)):
            column = self.column(name)
            texts = {int(row): column.cells[row].as_py() for row in rows[:MAX_FAULTS]}
            raise InputError(
                *(
                    self.fault(f"{shown(text) if text else 'the cell'} {cause}", row, column.header)
                    for row, text in texts.items()
                )
            )
