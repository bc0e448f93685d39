"""What a column's cells look like. A name suggests a column's role, and these confirm it."""

import re

import numpy as np
import pyarrow.compute as pc

from scenarios.tables.names import is_unit
from scenarios.tables.numerals import BLANK_WORDS
from scenarios.tables.table import Column

SAMPLE = 200
NO_DATES = ("#", "00.00.0000", "00/00/0000", "0000-00-00", "00000000", "0000-00-00 00:00:00")
"""As SAP and databases write a date that is not set."""
MIDNIGHT = r"[ T]0?0:00(:00([.,]0+)?)?(Z| ?[-+]\d\d:?\d\d)?$| 12:00(:00)? ?[Aa][Mm]$"
RUN_TOGETHER = r"^([01]\d|2[0-4])([0-5]\d)([0-5]\d)$"
"""A time of day as SAP stores it."""
_CLOCK = re.compile(rf"\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[ap]m)?|{RUN_TOGETHER}", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?[\d.,' ]+([eE][-+]?\d+)?")
_DATE = re.compile(
    r".*(\d{1,4}[-/. ]+\w{1,9}[-/., ]+\d{2,4}|\w{3,9} \d\d?,? \d{4}|\d{8}T).*|\d{5,}([.,]\d+)?"
)
_PLAIN_DATE = re.compile(r"(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])(\d\d?|[A-Za-z]{3})\3(\d\d){1,2})($|[ T]\d)")
_UNIT_WORDS = {
    "seconds": "s sec secs", "minutes": "min mins", "hours": "h hr hrs hour std", "days": "d day tag",
    "weeks": "week", "months": "month", "years": "y yr yrs year", "kilohours": "",
}  # fmt: skip
TIME_UNITS = {word: unit for unit, words in _UNIT_WORDS.items() for word in (unit, *words.split())}


def sample(column: Column) -> list[str]:
    """The first cells that hold something, however far down they are."""

    def filled(cells: list[str]) -> list[str]:
        return [cell[:99] for cell in cells if cell.lower() not in BLANK_WORDS and cell not in NO_DATES]

    return filled(column.cells[:SAMPLE].to_pylist()) or filled(column.cells.unique()[:SAMPLE].to_pylist())


def first_cell(column: Column) -> str:
    """The first with a digit."""
    return next((cell for cell in sample(column) if any(map(str.isdigit, cell))), "")


def holds_dates(column: Column) -> bool:
    return bool(_DATE.fullmatch(first_cell(column))) and not holds_clocks(column)


def starts_with_a_date(column: Column) -> bool:
    """Stricter than `holds_dates`, for a column whose name does not suggest any."""
    cells = [cell for cell in column.cells[:9].to_pylist() if cell]
    return bool(cells) and all(map(_PLAIN_DATE.match, cells))


def holds_months(column: Column) -> bool:
    return bool(re.fullmatch(r"\d{4}-\d\d", first_cell(column)))


def holds_clocks(column: Column) -> bool:
    return bool(_CLOCK.fullmatch(first_cell(column)))


def holds_numbers(column: Column) -> bool:
    return bool(_NUMBER.fullmatch(first_cell(column)))


def holds_day_counts(column: Column) -> bool:
    """As a spreadsheet counts the days of the years from about 2010 to 2036."""
    return all(re.fullmatch(r"4\d{4}([.,]\d+)?", cell) for cell in sample(column))


def holds_words(column: Column) -> bool:
    """Work orders often list who went, under the header that others give to how many."""
    cells = sample(column)
    return bool(cells) and all(cell[0].isalpha() for cell in cells)


def holds_units(column: Column) -> bool:
    """Of measure, as SAP's `Unit` does."""
    words = {cell.lower() for cell in sample(column)} - {"ea", "pc", "pcs", "st", *TIME_UNITS}
    return bool(sample(column)) and all(is_unit(word) and not word.isdigit() for word in words)


def numbers_the_rows(column: Column) -> bool:
    cells = sample(column)
    return len(cells) > 3 and all(map(str.isdecimal, cells)) and set(np.diff([*map(int, cells)])) == {1}


def shows_time_of_day(column: Column) -> bool:
    """A date cell of a workbook or a DataFrame has a time too, which is midnight in every row."""
    for cells in (column.cells[:SAMPLE], None):
        cells = column.cells.unique() if cells is None else cells
        timed = cells.filter(pc.match_substring(cells, ":"))
        if len(timed) and not pc.all(pc.match_substring_regex(timed, MIDNIGHT)).as_py():
            return True
    return False
