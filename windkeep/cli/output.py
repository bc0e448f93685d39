"""How a command ends."""

from collections.abc import Iterable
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
    say_each("Warning", result.warnings)
    if as_json:
        show_json(result.to_json())
    else:
        show([*result.summary(), *result.method()[:1]])
    say_each("Note", result.notes)
    if out is not None:
        say(f"Stored in {out}. The report is {out / REPORT}")


def say_each(kind: str, texts: Iterable[str]) -> None:
    from windkeep.terminal import say

    for text in texts:
        say(f"{kind}: {text}")
