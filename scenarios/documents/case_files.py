"""A case's keys as the files of a folder."""

import csv
import io
from typing import Any

from scenarios.documents.parsing import dump_yaml

CASE_FILE = "case.yaml"
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def files_of(keys: dict[str, Any]) -> dict[str, str]:
    """The text of each file, by name. A table, which is rows under a header, becomes a CSV file."""
    files = {}

    def filed(key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return {inner: filed(inner, item) for inner, item in value.items()}
        if not (isinstance(value, list) and value and isinstance(value[0], list)):
            return value
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(map(inert, row) for row in value)
        files[f"{key}.csv"] = text.getvalue()
        return f"{key}.csv"

    main = dump_yaml(filed("", keys))
    return {**files, CASE_FILE: main}


def inert(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell


def unmarked(names: list[str]) -> list[str]:
    """The names as they were before `inert`."""
    return [name[1:] if inert(name[1:]) == name and name[1:] not in names else name for name in names]
