"""Money in a table of tasks is in the scenario's currency."""

from collections.abc import Iterator

from scenarios.documents import Document, Problem
from scenarios.documents.tree import Cell, Place, place_of
from scenarios.schema import ScenarioFile
from scenarios.series.currencies import other_currencies


def tables_are_in_the_currency(document: Document, file: ScenarioFile) -> Iterator[Problem]:
    """Names only the first cell of each column."""
    seen = set()
    for key in file.farm.tasks_by_key():
        path = ("farm", *key, "parts_cost")
        cell = place_of(document.data, path, Place(document.file))
        if isinstance(cell, Cell) and (cell.file, cell.column) not in seen:
            seen.add((cell.file, cell.column))
            if found := other_currencies(cell.column, file.currency):
                cause = f"is in {found}, and `currency` is {file.currency}"
                yield Problem(path, cause, "Convert the column, or change `currency`")
