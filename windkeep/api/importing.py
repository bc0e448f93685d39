"""Bring in a project from another tool."""

import os
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from scenarios.importers.conversion import SCENARIO, Converted, Note
from scenarios.importers.windio import project as windio
from scenarios.importers.wombat import project as wombat
from windkeep.store.files import require_vacant, write_atomically


@dataclass(frozen=True, eq=False)
class Imported:
    scenario: Path
    """The scenario file that was written."""
    notes: pd.DataFrame
    """A row for each `warning`, and each setting `dropped` or `assumed`: its kind, file, key and text."""


def import_wombat(
    library: str | os.PathLike[str], config: str | os.PathLike[str], out: str | os.PathLike[str]
) -> Imported:
    """Write a WOMBAT project as a scenario with its tables. Nothing is written unless the scenario can run.

    Args:
        library: The folder of the WOMBAT library.
        config: A path, or the name of a file in the library's `project/config`.
        out: A new or empty folder.
    """
    target = Path(out).expanduser()
    require_vacant(target)
    return _write(wombat.convert(Path(library).expanduser(), os.fspath(config)), target)


def import_windio(
    file: str | os.PathLike[str], out: str | os.PathLike[str], *, root: str | os.PathLike[str] | None = None
) -> Imported:
    """Write a windIO plant as a scenario, with starter failures and vessels that are marked as assumed.

    Args:
        file: A wind energy system, or a wind farm.
        out: A new or empty folder.
        root: A further folder from which `!include` may read.
    """
    target = Path(out).expanduser()
    require_vacant(target)
    return _write(windio.convert(Path(file).expanduser(), Path(root).expanduser() if root else None), target)


def _write(project: Converted, target: Path) -> Imported:
    for name, text in project.files.items():
        write_atomically(target / name, text)
    return Imported(target / SCENARIO, pd.DataFrame(project.notes, columns=Note._fields))
