"""Tables for spreadsheets, in which a name such as `=1+1` stays text."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from scenarios.tables.writing import csv_text
from simcore.errors import Fault, InputError
from windkeep.store.files import is_vacant, named_in, write_atomically


def export(tables: Mapping[str, pd.DataFrame], target: Path, workbook: Callable[[], bytes]) -> Path:
    if not is_vacant(target):
        raise InputError(
            Fault("is already there, and is never overwritten", str(target), None, None, "Give a new name")
        )
    if target.suffix.lower() == ".xlsx":
        return write_atomically(target, workbook())
    if target.suffix.lower() in (".csv", ".xls"):
        raise InputError(
            Fault("a result has several tables", str(target), None, None, "Give a folder or an .xlsx file")
        )
    for name, table in tables.items():
        write_atomically(named_in(target, f"{name}.csv"), to_csv(table))
    return target


def to_csv(table: pd.DataFrame) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    columns = [
        [None if blank else cell for cell, blank in zip(_cells(values), values.isna().tolist(), strict=True)]
        for _, values in table.items()
    ]
    text = csv_text([table.columns, *zip(*columns, strict=True)])
    return text if text.isascii() else f"\ufeff{text}"  # without the mark, Excel garbles UTF-8


def _cells(values: pd.Series) -> list[Any]:
    """Dates at midnight are written as dates, and short floats with their own digits."""
    if values.dtype.kind == "M":
        return values.astype(str).tolist()
    return list(values.to_numpy()) if values.dtype == "float32" else values.tolist()
