"""A result as an Excel workbook: sheets to read first, and then every table as it is stored."""

import io
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from scenarios.tables.writing import WORKBOOK_CREATOR, needs_a_mark
from simcore.accounts.metrics import METRICS
from simcore.errors import WindkeepError
from windkeep.report.blocks import Item, Table
from windkeep.report.page import Page

SHEET_ROWS = 1_048_575
"""Below the header."""
_WIDEST, _PAGE_WIDTH = 48, 120
"""In letters."""
_HEADER = {
    "font": Font(bold=True, color="FFFFFF"),
    "fill": PatternFill("solid", fgColor="0F3550"),
    "alignment": Alignment(wrap_text=True, vertical="bottom"),
}
_BOLD, _FOLDED = Font(bold=True), Alignment(wrap_text=True, vertical="top")
_FIGURE = re.compile(r"([-+]?)((?:0|[1-9]\d{0,2}(?:,\d{3})*)(?:\.(\d+))?)( ?%)?")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
"""Excel would show `_x0041_` as `A`."""
_STATISTIC = re.compile(r"mean|sd|ci95_(low|high)|p\d+|min|max|worst|mu|mu_star(_ci95)?|sigma")
_UNITS = {
    r"share|availability\w*|utilisation|reliability": "share",
    r"per_mwh": "{currency}/MWh",
    r"(cost|revenue|value|damages|bonus|break_even)_per_year": "{currency}/year",
    r"cost|revenue|damages|bonus|profit|margin": "{currency}",
    **{
        f"{ending}_per_year": f"{unit}/year"
        for ending, unit in (("mwh", "MWh"), ("h", "h"), ("days", "days"))
    },
    "mwh": "MWh",
    "mw": "MW",
    "kw": "kW",
    "h": "h",
    "days": "days",
    "m_s": "m/s",
    "m": "m",
}
"""By how a name ends."""


def workbook(
    tables: Mapping[str, pd.DataFrame], page: Page, currency: str, own_sheets: Mapping[str, pd.DataFrame]
) -> bytes:
    """`own_sheets` are laid out to be read. Each has a row for each item, and its `Unit`."""
    try:
        return _workbook(tables, page, currency, own_sheets)
    except OSError as error:  # each sheet passes through a temporary file
        advice = "Make room there, set TMPDIR to another folder, or export CSV files"
        cause = f"the workbook cannot be put together in the temporary folder: {error.strerror or error}"
        raise WindkeepError(f"{cause}. {advice}") from error


def _workbook(
    tables: Mapping[str, pd.DataFrame], page: Page, currency: str, own_sheets: Mapping[str, pd.DataFrame]
) -> bytes:
    book = Workbook(write_only=True)
    book.properties.creator = WORKBOOK_CREATOR
    warnings = [f"Warning: {warning}" for warning in page.warnings]
    opening = [f"{page.title}. {page.subtitle}", " ".join(page.answer), *warnings]
    _text_sheet(book, "Summary", page.name, [*opening, *page.summary(), *page.method])
    for name, table in own_sheets.items():
        _table_sheets(book, name, table, dict.fromkeys(table.select_dtypes(float), "#,##0"))
    if assumed := [item for item in (*page.assumed(), *page.notes) if isinstance(item, str | Table)]:
        _text_sheet(book, "Assumptions", "What was assumed", assumed)
    for name, table in tables.items():
        _table_sheets(book, name, table, _formats(table, currency))
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _sheet(book: Workbook, name: str, widths: Sequence[float], frozen: str) -> Any:
    sheet = book.create_sheet(name)
    sheet.freeze_panes = frozen
    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = min(max(width + 2, 11), _WIDEST)
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.paperSize, sheet.page_setup.orientation, sheet.page_setup.fitToHeight = 9, "landscape", 0
    return sheet


def _text_sheet(book: Workbook, name: str, title: str, items: Sequence[Item]) -> None:
    """Paragraphs and tables, one below another. A figure in a table is a number."""
    parts = [Table.of_headlines(item) if isinstance(item, list) else item for item in items if item]
    widths = [24, 12, 12, 12, 12, 12]
    for table in (part for part in parts if isinstance(part, Table)):
        for row in ([max(cell.split(), key=len, default="") for cell in table.header], *table.rows):
            widths += [0] * (len(row) - len(widths))
            widths[: len(row)] = (max(width, len(cell)) for width, cell in zip(widths, row, strict=False))
    sheet = _sheet(book, name, widths, "A2")
    sheet.sheet_view.showGridLines = False
    letters = span = 0
    while span < len(widths) and letters < _PAGE_WIDTH:
        span += 1
        letters += int(sheet.column_dimensions[get_column_letter(span)].width)
    rows = [[_cell(sheet, title, font=Font(bold=True, size=14))]]
    for part in parts:
        if isinstance(part, str):
            rows.append([_cell(sheet, part, alignment=_FOLDED)])
            sheet.merged_cells.add(f"A{len(rows)}:{get_column_letter(span)}{len(rows)}")
            sheet.row_dimensions[len(rows)].height = min(15 * math.ceil(len(part) / letters) + 5, 409)
        elif isinstance(part, Table):
            rows += [[], *[[_cell(sheet, part.title, font=_BOLD)]] * bool(part.title)]
            rows += [[_cell(sheet, cell, **_HEADER) for cell in part.header]] * any(part.header)
            numeric = [column > 0 and part.is_numeric(column) for column in range(len(part.header))]
            rows += [[_figure(sheet, *pair) for pair in zip(row, numeric, strict=True)] for row in part.rows]
            rows.append([])
    for cells in rows:
        sheet.append(cells)


def _figure(sheet: Any, text: str, is_numeric: bool) -> Any:
    if not (is_numeric and (match := _FIGURE.fullmatch(text))):
        return _cell(sheet, text, alignment=Alignment("right", "top") if is_numeric else _FOLDED)
    sign, digits, decimals, percent = match.groups()
    style = "#,##0" + ("." + "0" * len(decimals) if decimals else "") + "%" * bool(percent)
    value = float(sign + digits.replace(",", "")) / (100 if percent else 1)
    style = f"+{style};-{style}" if sign else style
    return _cell(sheet, value, number_format=style, alignment=Alignment(vertical="top"))


def _table_sheets(book: Workbook, name: str, table: pd.DataFrame, formats: Mapping[Any, Any]) -> None:
    """A column's format is one for all its cells, or a series with one for each."""
    styles = pd.DataFrame({column: formats.get(column) for column in table}, table.index, dtype=object)
    widths = [max(len(str(column)) + 2, _width(table[column], styles[column])) for column in table]
    for part, start in enumerate(range(0, max(len(table), 1), SHEET_ROWS), 1):
        sheet = _sheet(book, name[:31] if part == 1 else f"{name[:27]} {part}", widths, "B2")
        sheet.print_title_rows = "1:1"
        sheet.append([_cell(sheet, str(column), **_HEADER) for column in table])
        rows = slice(start, start + SHEET_ROWS)
        for row, own in zip(
            *(each.iloc[rows].itertuples(index=False) for each in (table, styles)), strict=True
        ):
            sheet.append(
                [
                    _cell(sheet, value, **({"number_format": style} if isinstance(style, str) else {}))
                    for value, style in zip(row, own, strict=True)
                ]
            )


def _width(values: pd.Series, styles: pd.Series) -> int:
    """Wide enough that no number shows as ###."""
    if styles.isna().all():
        return max((len(str(value)) for value in values.head(1000)), default=0)
    return len(f"{values.abs().max():,.0f}") + max(len(style) for style in styles.dropna().unique()) - 4


def _formats(table: pd.DataFrame, currency: str) -> dict[Any, Any]:
    """The unit is in the number's format, so that the headers and the cells stay those that programs read."""
    money = currency if re.fullmatch(r"[\w$€£¥ ]{1,12}", currency) else ""
    formats: dict[Any, Any] = {}
    by = next((column for column in ("metric", "item") if column in table), None)
    for column in table.select_dtypes(float):
        if by and _STATISTIC.fullmatch(str(column)):
            sizes = table[column].abs().groupby(table[by]).max()
            formats[column] = table[by].map({name: _format(str(name), n, money) for name, n in sizes.items()})
        else:
            formats[column] = _format(str(column), table[column].abs().max(), money)
    return formats


def _format(name: str, size: float, money: str) -> str:
    name = re.sub(r"_(ci95_(low|high)|p\d+)$", "", name)
    by_ending = (unit for ending, unit in _UNITS.items() if re.search(f"(^|_)({ending})$", name))
    unit = METRICS[name].unit if name in METRICS else next(by_ending, "")
    if unit == "share":
        return "0.00%"
    digits = "#,##0" if size >= 1000 else "#,##0.0000" if 0 < size < 1 else "#,##0.00"
    unit = unit.replace("{currency}", money)
    return f'{digits}" {unit}"' if unit else digits


def _cell(sheet: Any, value: Any, **style: Any) -> Any:
    if value is None or value is pd.NA or value is pd.NaT:
        return None
    if isinstance(value, pd.Timestamp) and value.tz is None:
        return value.date() if value == value.normalize() else value.to_pydatetime()
    if isinstance(value, bool | int | float):
        if not (style and math.isfinite(value)):
            return value if math.isfinite(value) else None
        cell = WriteOnlyCell(sheet, value)
    else:
        cell = WriteOnlyCell(sheet, _LIKE_AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", str(value))))
        cell.data_type = "s"  # never a formula
        if needs_a_mark(cell.value):  # nor once someone edits it
            cell.quotePrefix = True
    for name, setting in style.items():
        setattr(cell, name, setting)
    return cell
