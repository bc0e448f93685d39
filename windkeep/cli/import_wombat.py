from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import windkeep
from windkeep.cli import options


def wombat(
    library: Annotated[Path, Argument(metavar="LIBRARY", help="The folder of a WOMBAT library.")],
    config: Annotated[str, Argument(metavar="CONFIG", help="A path, or a file name in project/config.")],
    out: Annotated[Path, Option("--out", metavar="DIR", help="A new or empty folder.")],
    as_json: options.Json = False,
) -> None:
    """Write a WOMBAT project as a scenario, with notes on what differs."""
    from scenarios.wombat.library import Note
    from scenarios.wombat.project import describe
    from windkeep.terminal import say, show, show_json

    imported = windkeep.import_wombat(library, config, out)
    notes = imported.notes.to_dict("records")
    for note in notes:
        say(describe(Note(**note)))
    if as_json:
        show_json({"format": 1, "scenario": str(imported.scenario), "notes": notes})
    else:
        show([f"Wrote {imported.scenario}"])
