"""Telling a file's format from its content."""

from pathlib import Path
from typing import TYPE_CHECKING

from scenarios.files.frames import hold, is_frame
from scenarios.tables.names import listed
from scenarios.tables.options import InlineTable, TableFile, TableOptions
from scenarios.tables.unpack import Content, unpack, unsupported
from simcore.errors import Fault, InputError

if TYPE_CHECKING:
    import pandas as pd

    from scenarios.tables.table import Table

NETCDF_MARKS = (b"\x89HDF", b"CDF\x01", b"CDF\x02", b"CDF\x05")
_PAPERS = (".html", ".htm", ".pdf", ".md", ".xml")
"""What providers pack beside their data."""
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook",
    b"%PDF": "a PDF document",
    b"GRIB": "a GRIB file",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"\x00\x00\x27\x0a": "a shapefile",
    b"SQLite format 3": "an SQLite database or GeoPackage",
    b"MATLAB ": "a MATLAB file",
    b"ARROW1": "a Feather file",
    b"BUFR": "a BUFR file",
    b'"TOB': "a logger's binary file",
    **dict.fromkeys((b"\x89PNG", b"\xff\xd8\xff", b"II*\x00"), "an image"),
    b"Rar!": "a RAR archive",
    **dict.fromkeys(NETCDF_MARKS, "a NetCDF file (which is read only as weather)"),
}


def read_table(
    source: "Path | str | TableFile | InlineTable | pd.DataFrame",
    folder: Path = Path(),
    place: Fault | None = None,
) -> "Table":
    """The table in a text file, workbook or Parquet file, plain or compressed; inline; or in a DataFrame.

    `place` has the file, line and key at which an inline table is stated.
    """
    if is_frame(source):
        source = hold(source)
    if isinstance(source, list | dict):
        from scenarios.tables.inline import read_inline

        return read_inline(source, place or Fault(""))
    options = source if isinstance(source, TableFile) else TableOptions()
    path = folder / (source.file if isinstance(source, TableFile) else source)
    return parse(only_content(path, options), options)


def only_content(path: Path, options: TableOptions) -> Content:
    contents = chosen_contents(path, options)
    if len(contents) > 1:
        hint = f"Set `sheet` to one of {listed([Path(content.file).name for content in contents])}"
        raise InputError(Fault("holds several files", str(path), suggestion=hint))
    return contents[0]


def chosen_contents(path: Path, options: TableOptions) -> list[Content]:
    contents = unpack(path)
    named = [content for content in contents if content.file.endswith(f"/{options.sheet}")]
    return named or [content for content in contents if not content.file.endswith(_PAPERS)] or contents


def parse(content: Content, options: TableOptions) -> "Table":
    table = _parse(content, options)
    is_parquet, is_text = content.data.startswith(b"PAR1"), table.separator is not None
    idle = {
        "sheet": (is_text or is_parquet) and not content.file.endswith(f"/{options.sheet}"),
        "encoding": not is_text,
        "header_line": is_parquet,
    }
    table.notes += [
        f"`{key}` has no effect on a file of this kind" for key in idle if idle[key] and getattr(options, key)
    ]
    return table


def _parse(content: Content, options: TableOptions) -> "Table":
    # Imported late, so that a scenario without tables never loads Arrow.
    from scenarios.tables.delimited import read_delimited
    from scenarios.tables.parquet import read_parquet
    from scenarios.tables.workbook import read_workbook

    kind = next((kind for mark, kind in _OTHER_FORMATS.items() if content.data.startswith(mark)), None)
    if content.data.startswith(b"PK\x03\x04"):
        if b"application/vnd.oasis.opendocument" not in content.data[:200]:
            return read_workbook(content, options)
        kind = "an OpenDocument file"
    if kind:
        raise unsupported(content.file, kind)
    if content.data.startswith(b"PAR1"):
        return read_parquet(content, options)
    return read_delimited(content, options)
