"""Numbers as people write them."""

from collections.abc import Callable
from typing import Literal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from simcore.calendar import Floats

Mark = Literal["point", "comma"]

NO_TEXT = frozenset({"-", "na", "n/a", "#n/a", "<na>", "nan", "null"})
"""As programs write an empty cell. Where a text is required, `NA` is a name."""
BLANK_WORDS = NO_TEXT | {"", "--", "---", "–", "—", ".", "?", "n.a.", "#nv", "-nan", "nat", "none", "missing"}
BLANK_WORDS |= {"mm", "n/e"}  # NDBC and ENTSO-E
_FORM = r"^[-+]?(([1-9]\d{0,2}(GROUP\d{3})+|\d+)(MARK\d*)?|MARK\d+)([eE][-+]?\d+)?$"
_FORMS: dict[Mark, str] = {
    "point": _FORM.replace("MARK", "[.]").replace("GROUP", "[, ]"),
    "comma": _FORM.replace("MARK", ",").replace("GROUP", "[. ]"),
}


class CellError(Exception):
    """A fault in one row of a column. The table adds the file, line and column."""

    def __init__(self, row: int, cause: str, suggestion: str | None = None) -> None:
        super().__init__(cause)
        self.row, self.cause, self.suggestion = int(row), cause, suggestion


def as_mask(flags: pa.BooleanArray) -> NDArray[np.bool_]:
    return flags.to_numpy(zero_copy_only=False)


def blanks(cells: pa.StringArray) -> NDArray[np.bool_]:
    return as_mask(pc.is_in(pc.ascii_lower(cells), pa.array(sorted(BLANK_WORDS))))


def parse_numbers(
    cells: pa.StringArray, stated: Mark | None, settle: Callable[[Mark, bool], Mark | None]
) -> Floats:
    """NaN for a blank. Where a column reads either way, `settle` is asked for the decimal mark.

    It is told which mark the cells hold, and whether all of them hold it.
    """
    cells = pc.if_else(pa.array(blanks(cells)), None, cells)
    values = None if stated == "comma" else _plain(cells)
    # Shortcut: most columns are plain numbers, and their first rows show that a point is a decimal point.
    if values is not None and (stated or _proves(cells[:1000], "point") or not _holds(cells, ".").any()):
        return _finite(values)
    # Each distinct cell is read once.
    encoded = cells.dictionary_encode(null_encoding="encode")
    rows = encoded.indices.to_numpy()
    try:
        return _finite(_parse_forms(encoded.dictionary, stated, settle)[rows])
    except _FormError as error:
        raise CellError(int(np.argmax(rows == error.row)), error.cause, error.suggestion) from None


def evident_mark(cells: pa.StringArray) -> set[Mark]:
    """The decimal marks that some cell proves, as 1,5 and 1,234.5 do."""
    tidy = _tidy(cells)
    return {mark for mark in _FORMS if _proves(tidy, mark)}


class _FormError(CellError):
    """Its row counts distinct cells."""


def _plain(cells: pa.StringArray) -> Floats | None:
    try:
        return cells.cast(pa.float64()).to_numpy(zero_copy_only=False, writable=True)
    except pa.ArrowInvalid:
        return None


def _finite(values: Floats) -> Floats:
    for row in np.flatnonzero(np.isinf(values))[:1]:
        raise CellError(row, "is not a finite number")
    return values


def _holds(cells: pa.StringArray, text: str) -> NDArray[np.bool_]:
    return as_mask(pc.match_substring(cells, text).fill_null(False))


def _fits(cells: pa.StringArray, mark: Mark) -> NDArray[np.bool_]:
    return as_mask(pc.match_substring_regex(cells, _FORMS[mark]).fill_null(True))


def _proves(cells: pa.StringArray, mark: Mark) -> bool:
    return bool((_fits(cells, mark) & ~_fits(cells, "comma" if mark == "point" else "point")).any())


def _tidy(cells: pa.StringArray) -> pa.StringArray:
    for pattern, replacement in (
        ("[−–]", "-"),
        (r"\s?[€$£]\s?|\s?%$", ""),
        ("['’\xa0\u202f\u2009]", " "),
        (r"^([\d., ]+)-$", r"-\1"),  # as SAP writes a credit
    ):
        cells = pc.replace_substring_regex(cells, pattern, replacement)
    return cells


def _parse_forms(
    cells: pa.StringArray, stated: Mark | None, settle: Callable[[Mark, bool], Mark | None]
) -> Floats:
    tidy = _tidy(cells)
    fits = {mark: _fits(tidy, mark) for mark in _FORMS}
    for row in np.flatnonzero(~fits["point"] & ~fits["comma"])[:1]:
        raise _FormError(row, "is not a number")
    mark = stated or _mark_of(tidy, fits, settle)
    for row in np.flatnonzero(~fits[mark])[:1]:
        reason = "as `decimal` states" if stated else "as others in its column are"
        raise _FormError(row, f"is not a number with a decimal {mark}, {reason}")
    digits = pc.replace_substring_regex(tidy, r"^\+|[ ,]" if mark == "point" else r"^\+|[ .]", "")
    values = pc.replace_substring(digits, ",", ".").cast(pa.float64()).to_numpy(zero_copy_only=False)
    return np.where(_holds(cells, "%"), values / 100, values)


def _mark_of(
    cells: pa.StringArray, fits: dict[Mark, NDArray[np.bool_]], settle: Callable[[Mark, bool], Mark | None]
) -> Mark:
    if not (fits["point"].all() and fits["comma"].all()):
        return "point" if fits["point"].sum() >= fits["comma"].sum() else "comma"
    points, commas = _holds(cells, "."), _holds(cells, ",")
    marked = points | commas
    if not marked.any():
        return "point"
    held: Mark = "point" if points.any() else "comma"
    if not (points.any() and commas.any()):
        if pc.any(pc.match_substring_regex(cells, r"\d{4}")).as_py():
            return held  # thousands go unmarked in this column
        if mark := settle(held, bool(marked.sum() == len(cells) - cells.null_count)):
            return mark
    cause = "could have a decimal mark or a thousands mark"
    raise _FormError(int(np.argmax(marked)), cause, "Set `decimal` to point or comma")
