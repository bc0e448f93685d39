"""What a user can state about a table when it cannot be told from the file."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from scenarios.files.paths import FilePath
from scenarios.tables.text import valid_encoding
from simcore.inputs.base import Input


class TableOptions(Input):
    sheet: str | None = None
    """The sheet of a workbook, or the file in an archive. By default the only one that holds a table."""
    encoding: Annotated[str, AfterValidator(valid_encoding)] | None = None
    """The text encoding, such as `cp1250`. By default Unicode, or else Windows-1252."""
    header_line: Annotated[int, Field(ge=1, le=1000)] | None = None
    """The line that names the columns. By default it is found."""
    decimal: Literal["point", "comma"] | None = None
    """The decimal mark. Needed only where all the numbers read either way, as 1,234 does."""


class TableFile(TableOptions):
    """A table, with how to read it."""

    file: FilePath
    """CSV, TSV, space-separated text, XLSX or Parquet, plain or compressed."""


InlineTable = list[dict[str, Any]] | list[list[Any]] | dict[str, list[Any]]
"""Rows as mappings, rows as lists below a list of names, or a list for each column."""
TableSource = FilePath | TableFile | InlineTable
