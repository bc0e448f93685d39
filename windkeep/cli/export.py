from pathlib import Path
from typing import Annotated

from typer import Argument

import windkeep
from windkeep.cli import options


def export(
    folder: options.Stored,
    target: Annotated[
        Path, Argument(metavar="TARGET", help="A new .xlsx file, or a new folder for CSV files.")
    ],
) -> None:
    """Write the tables of a stored result as a workbook or as CSV."""
    from windkeep.terminal import show

    show([f"Wrote {windkeep.load(folder).export(target)}"])
