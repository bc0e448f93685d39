from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import windkeep
from windkeep.cli import options
from windkeep.cli.output import show_result


def inspect(
    file: Annotated[Path, Argument(metavar="FILE", help="Weather, prices, a power curve or a log.")],
    max_wave_height_m: Annotated[
        float, Option("--max-wave-height-m", metavar="METRES", help="The wave limit for access by month.")
    ] = 1.5,
    overrides: Annotated[
        list[str] | None,
        Option(
            "--set",
            metavar="KEY=VALUE",
            help="State a fact about the file, as in wind_unit=knots. Repeatable.",
        ),
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Show how a file of weather, prices, power or logs is read."""
    show_result(windkeep.inspect(file, max_wave_height_m=max_wave_height_m, overrides=overrides), as_json)
