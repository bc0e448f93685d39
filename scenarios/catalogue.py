"""The bundled examples, and the file that a name on the command line stands for."""

import os
from pathlib import Path
from typing import NamedTuple

from scenarios.suggest import closest
from simcore.errors import Fault, InputError

FOLDER = Path(__file__).parent / "examples"
MAIN_FILES = ("scenario.yaml", "case.yaml")


class Example(NamedTuple):
    name: str
    file: Path

    @property
    def description(self) -> str:
        """The file's first comment line."""
        lines = self.file.read_text(encoding="utf-8").splitlines()
        return next((line.lstrip("# ") for line in lines if line.startswith("#")), "")


def bundled_examples() -> dict[str, Example]:
    files = sorted(file for name in MAIN_FILES for file in FOLDER.glob(f"*/{name}"))
    return {file.parent.name: Example(file.parent.name, file) for file in files}


def locate(source: str | os.PathLike[str], folder: Path = Path()) -> Path:
    """A file, the main file of a folder, or else a bundled example."""
    name = os.fspath(source)
    path = folder / os.path.expanduser(name)
    for candidate in (path, *(path / main for main in MAIN_FILES)):
        if os.path.exists(candidate) and not os.path.isdir(candidate):
            return candidate
    examples = bundled_examples()
    if name in examples:
        return examples[name].file
    if os.path.isdir(path):
        files = sorted(file.name for file in path.glob("*.y*ml"))
        advice = f"Name a file in it, such as {path / files[0]}" if files else None
        raise InputError(Fault(f"the folder {path} has no {' or '.join(MAIN_FILES)}", suggestion=advice))
    neighbours = [file.name for file in path.parent.glob("*.y*ml")] if os.path.isdir(path.parent) else []
    match = closest(path.name, [*neighbours, *examples])
    suggestion = f"Did you mean {match}?" if match else "`windkeep examples` lists the examples"
    raise InputError(Fault(f"there is no file or bundled example {name}", suggestion=suggestion))
