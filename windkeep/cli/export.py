from pathlib import Path
from typing import Annotated

from typer import Argument, BadParameter

import windkeep
from windkeep.cli import options
from windkeep.cli.optimize import Point


def export(
    folder: options.Stored,
    target: Annotated[
        Path,
        Argument(
            metavar="TARGET",
            help="A new .xlsx file, a new folder for CSV files, or a new .yaml file for a point of a search.",
        ),
    ],
    point: Point = None,
) -> None:
    """Write a result as XLSX or CSV, or a point as a scenario."""
    from windkeep.results.optimize import OptimizeResult
    from windkeep.store.files import read_with_care
    from windkeep.terminal import show

    result = windkeep.load(folder)
    if point is None and target.suffix.lower() not in (".yaml", ".yml"):
        written = result.export(target)
    elif isinstance(result, OptimizeResult):
        with read_with_care(folder):
            written = result.write_scenario(target, point)
    else:
        raise BadParameter("only a search has points to write as a scenario", param_hint="DIR")
    show([f"Wrote {written}"])
