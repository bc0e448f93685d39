"""Tables for spreadsheets, in which a name such as `=1+1` stays text."""

from collections.abc import Callable, Mapping
from pathlib import Path

import pandas as pd

from scenarios.documents.case_files import inert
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

    texts = {name: table[name].map(inert) for name in table if not pd.api.types.is_numeric_dtype(table[name])}
    safe = table.copy()
    for name, column in texts.items():
        safe[name] = column
    text = safe.rename(columns=inert).to_csv(index=False, lineterminator="\n")
    return text if text.isascii() else f"\ufeff{text}"  # without the mark, Excel garbles UTF-8
