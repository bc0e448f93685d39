"""CSV files in which any name stays text in one cell, and is read back as it was."""

import re
from collections.abc import Iterable
from numbers import Number
from typing import Any

WORKBOOK_CREATOR = "Windkeep"
_FORMULA = re.compile(r"[\s']*+[-=+@]|[ ']*+[\t\r]\s*+\S")
_MISTAKEN = re.compile(
    r"(?i)[\s']*+((#(?!\d+$)|//|```).*|(grand )?totals?:?|sum|summe|gesamt|mean|average"
    r"|na|n/a|<na>|nan|null)\s*",
    re.DOTALL,
)
"""What a reader would take for a comment, a footer or a blank."""
_NAME_COLUMNS = ("component", "mode", "service", "turbine", "name", "unit", "job", "vessel")
_NEEDS_QUOTES = re.compile('[,;"\t\r\n\x0b\x0c\x1c-\x1e\x85\u2028\u2029]')
_NO_TEXT = re.compile("[\x00\x1a\ufeff\ud800-\udfff]")
"""These end or mark a text file, or cannot be encoded."""


def csv_text(rows: Iterable[Iterable[Any]]) -> str:
    """The first row is the header."""
    header, *body = map(list, rows)
    are_names = [name in _NAME_COLUMNS for name in header]
    lines = [",".join(_cell(name, False) for name in header)]
    lines += [",".join(map(_cell, row, are_names)) or '""' for row in body]
    return "\n".join(lines) + "\n"


def _cell(value: Any, is_name: bool) -> str:
    if value is None or isinstance(value, float | int | Number):
        return "" if value is None else str(value)
    text = _NO_TEXT.sub("\ufffd", str(value))
    if needs_a_mark(text, is_name):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def needs_a_mark(text: str, is_name: bool = True) -> bool:
    """Whether a spreadsheet would run it, or Windkeep pass over it, without an apostrophe before it."""
    return bool(_FORMULA.match(text) or (is_name and _MISTAKEN.fullmatch(text)))


def unmarked(text: str) -> str:
    """Without the leading apostrophe that marked it as text."""
    return text[1:] if text.startswith("'") and needs_a_mark(text) else text
