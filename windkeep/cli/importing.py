from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

import windkeep
from windkeep.cli import options

if TYPE_CHECKING:
    from windkeep.api.importing import Imported

Out = Annotated[Path, Option("--out", metavar="DIR", help="A new or empty folder.")]


def wombat(
    library: Annotated[Path, Argument(metavar="LIBRARY", help="The folder of a WOMBAT library.")],
    config: Annotated[str, Argument(metavar="CONFIG", help="A path, or a file name in project/config.")],
    out: Out,
    as_json: options.Json = False,
) -> None:
    """Write a WOMBAT project as a scenario, with notes on what differs."""
    _show(windkeep.import_wombat(library, config, out), as_json)


def windio(
    file: Annotated[Path, Argument(metavar="FILE", help="A windIO wind energy system, or wind farm.")],
    out: Out,
    root: Annotated[
        Path | None, Option("--root", metavar="DIR", help="A further folder from which !include may read.")
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Write a windIO plant as a scenario, with starter values."""
    _show(windkeep.import_windio(file, out, root=root), as_json)


def _show(imported: "Imported", as_json: bool) -> None:
    from scenarios.importers.conversion import Note, describe
    from windkeep.terminal import say, show, show_json

    notes = imported.notes.to_dict("records")
    for note in notes:
        say(describe(Note(**note)))
    if as_json:
        show_json({"format": 1, "scenario": str(imported.scenario), "notes": notes})
    else:
        show([f"Wrote {imported.scenario}"])
