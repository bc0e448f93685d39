"""What the importers of other tools' projects share."""

import re
import textwrap
from collections.abc import Container
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from scenarios.loading import load_scenario
from simcore.errors import Fault, InputError

SCENARIO = "scenario.yaml"
NoteKind = Literal["warning", "dropped", "assumed"]


class Note(NamedTuple):
    kind: NoteKind
    file: str
    key: str
    text: str


class Converted(NamedTuple):
    files: dict[str, str]
    """The text of each file, by name."""
    notes: list[Note]


def short_name(text: str, taken: Container[str] = ()) -> str:
    """A name fit for a dotted key, which is not yet taken."""
    name = stem = re.sub(r"[\W_]+", "-", text.lower()).strip("-") or "unnamed"
    number = 1
    while name in taken:
        number += 1
        name = f"{stem}-{number}"
    return name


def describe(note: Note) -> str:
    return ": ".join(part for part in (note.kind.capitalize(), note.file, note.key, note.text) if part)


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def heading(title: str, notes: list[Note]) -> str:
    """The comment at the top of the scenario."""
    lines = [title, *map(describe, notes)]
    return "".join(
        textwrap.fill(printable(line), 110, initial_indent="# ", subsequent_indent="#   ") + "\n"
        for line in lines
    )


def check_runs(files: dict[str, str], source: Path) -> None:
    with TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        try:
            load_scenario(Path(folder, SCENARIO))
        except InputError as error:
            opening = Fault("makes a scenario that cannot run, for these reasons", str(source))
            faults = (
                replace(fault, file=fault.file and f"imported {Path(fault.file).name}", line=None)
                for fault in error.faults
            )
            raise InputError(opening, *faults) from None
