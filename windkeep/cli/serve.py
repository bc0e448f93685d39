from typing import Annotated

from typer import Option

import windkeep
from windkeep.cli import groups, options

Port = Annotated[int | None, Option("--port", metavar="N", help="By default any that is free.")]
NoBrowser = Annotated[bool, Option("--no-browser", help="Only print the link.")]


@groups.spelled_out
def serve(
    scenario: options.Scenario,
    *,
    port: Port = None,
    no_browser: NoBrowser = False,
    changes: groups.Changes,
    luck: groups.Luck,
    workers: options.Workers = None,
) -> None:
    """Try what-ifs in a browser, on this computer alone."""
    windkeep.serve(scenario, port=port, browser=not no_browser, **changes, **luck, workers=workers)
