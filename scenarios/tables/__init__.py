"""The one way in for every table, however it was saved."""

from typing import TYPE_CHECKING

from scenarios.tables.options import TableFile, TableOptions, TableSource
from scenarios.tables.read import read_table
from scenarios.tables.text import read_text

if TYPE_CHECKING:
    from scenarios.tables.table import Table

__all__ = ["Table", "TableFile", "TableOptions", "TableSource", "read_table", "read_text"]


def __getattr__(name: str) -> type:
    if name != "Table":
        raise AttributeError(name)
    from scenarios.tables.table import Table  # late, because it loads Arrow

    return Table
