"""Tables for spreadsheets, in which a name such as `=1+1` stays text."""

import io
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from scenarios.documents.case_files import inert
from simcore.errors import Fault, InputError
from windkeep.store.files import is_vacant, named_in, write_atomically

SHEET_ROWS = 1_048_575
"""Below the header."""


def export(tables: Mapping[str, pd.DataFrame], target: Path) -> Path:
    if not is_vacant(target):
        raise InputError(
            Fault("is already there, and is never overwritten", str(target), None, None, "Give a new name")
        )
    if target.suffix.lower() == ".xlsx":
        return write_atomically(target, _workbook(tables))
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


def _workbook(tables: Mapping[str, pd.DataFrame]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    for name, table in tables.items():
        for part, start in enumerate(range(0, max(len(table), 1), SHEET_ROWS), 1):
            sheet = workbook.create_sheet(name[:31] if part == 1 else f"{name[:27]} {part}")
            sheet.freeze_panes = "A2"
            for number, column in enumerate(table, 1):
                sheet.column_dimensions[get_column_letter(number)].width = max(14, len(str(column)) + 2)
            sheet.append([_cell(sheet, str(column)) for column in table])
            for row in table.iloc[start : start + SHEET_ROWS].itertuples(index=False):
                sheet.append([_cell(sheet, value) for value in row])
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def _cell(sheet: Any, value: Any) -> Any:
    if isinstance(value, bool | int | float):
        return value if math.isfinite(value) else None
    if value is None or value is pd.NA:
        return None
    if isinstance(value, pd.Timestamp) and value.tz is None:
        return value.date() if value == value.normalize() else value.to_pydatetime()
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", str(value)))
    cell.data_type = "s"
    return cell
