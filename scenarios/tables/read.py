import csv
from pathlib import Path

from scenarios.tables.options import TableFile
from scenarios.tables.table import Table
from scenarios.tables.text import read_text


def read_table(source: Path | str | TableFile, folder: Path = Path()) -> Table:
    path = folder / (source.file if isinstance(source, TableFile) else source)
    header, *rows = csv.reader(read_text(path).splitlines())
    return Table(str(path), header, rows)
