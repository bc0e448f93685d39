from pathlib import Path
from typing import Annotated

from typer import Argument

import windkeep


def new(
    example: Annotated[str, Argument(metavar="EXAMPLE", help="The name of a bundled example.")],
    folder: Annotated[Path, Argument(metavar="DIR", help="A new or empty folder.")],
) -> None:
    """Copy an example, to start your own from it."""
    from windkeep.terminal import show

    show([f"Wrote {windkeep.new(example, folder)}"])
