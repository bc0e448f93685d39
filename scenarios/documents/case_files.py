"""A case's keys as the files of a folder."""

from typing import Any

from scenarios.documents.parsing import dump_yaml
from scenarios.tables.writing import csv_text

CASE_FILE = "case.yaml"


def files_of(keys: dict[str, Any]) -> dict[str, str]:
    """The text of each file, by name. A table, which is rows under a header, becomes a CSV file."""
    files = {}

    def filed(key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return {inner: filed(inner, item) for inner, item in value.items()}
        if not (isinstance(value, list) and value and isinstance(value[0], list)):
            return value
        files[f"{key}.csv"] = csv_text(value)
        return f"{key}.csv"

    main = dump_yaml(filed("", keys))
    return {**files, CASE_FILE: main}
