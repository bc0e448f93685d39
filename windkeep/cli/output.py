"""How a command ends."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from windkeep.results.base import Result


def show_result(result: "Result", as_json: bool, out: Path | None = None) -> None:
    """Tables or JSON on standard output, and notes on standard error."""
    from windkeep.store.folder import REPORT
    from windkeep.terminal import say, show, show_json

    for note in result.notes:
        say(f"Note: {note}")
    for warning in result.warnings:
        say(f"Warning: {warning}")
    if as_json:
        show_json(result.to_json())
    else:
        show([result.name, result.subtitle, *result.summary()])
    if out is not None:
        say(f"Stored in {out}. The report is {out / REPORT}")
