"""How a command ends."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from windkeep.results.base import Result


def show_result(result: "Result", as_json: bool, out: Path | None = None) -> None:
    """The answer and its tables, or JSON, on standard output. Warnings and notes on standard error."""
    from windkeep.store.folder import REPORT
    from windkeep.terminal import say, show, show_json

    if not as_json:
        show([result.name, result.subtitle])
        if answer := result.answer():
            print()
            show(answer)
            print(flush=True)
    for warning in result.warnings:
        say(f"Warning: {warning}")
    if as_json:
        show_json(result.to_json())
    else:
        show([*result.summary(), *result.method()[:1]])
    for note in result.notes:
        say(f"Note: {note}")
    if out is not None:
        say(f"Stored in {out}. The report is {out / REPORT}")
