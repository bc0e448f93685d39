"""The one way in for every table, however it was saved."""

from scenarios.tables.options import TableFile, TableOptions
from scenarios.tables.read import read_table
from scenarios.tables.table import Table
from scenarios.tables.text import read_text

__all__ = ["Table", "TableFile", "TableOptions", "read_table", "read_text"]
