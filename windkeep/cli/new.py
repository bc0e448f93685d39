from pathlib import Path
from typing import Annotated

from typer import Argument

import windkeep


def new(
    example: Annotated[str, Argument(metavar="EXAMPLE", help="The name of a bundled example.")],
    folder: Annotated[Path, Argument(metavar="DIR", help="A new or empty folder.")],
) -> None:
    """Copy an example, to start your own from it."""
    from scenarios.documents import read_document
    from scenarios.planners import command_for
    from windkeep.terminal import show

    file = windkeep.new(example, folder)
    show([f"Wrote {file}", f"Edit it, and run it with `{command_for(read_document(file).data)}`."])
