"""What helps a user to start: the examples, a copy of one, and the schema."""

import os
import shutil
from pathlib import Path
from typing import TYPE_CHECKING, Any

from scenarios.catalogue import bundled_examples
from scenarios.documents import read_document
from scenarios.planners import command_for
from scenarios.suggest import suggest
from simcore.errors import Fault, InputError
from windkeep.store.files import require_vacant, writing

if TYPE_CHECKING:
    import pandas as pd


def examples() -> "pd.DataFrame":
    """The name and description of each bundled example, and the command that runs it."""
    import pandas as pd

    rows = [
        (name, example.description, f"{command_for(read_document(example.file).data)} {name}")
        for name, example in bundled_examples().items()
    ]
    return pd.DataFrame(rows, columns=["name", "description", "command"])


def new(example: str, folder: str | os.PathLike[str]) -> Path:
    """Copy a bundled example into a new or empty folder, and return its main file."""
    known, target = bundled_examples(), Path(folder).expanduser()
    if example not in known:
        raise InputError(Fault(f"there is no example {example}", suggestion=suggest(example, known)))
    require_vacant(target)
    source = known[example].file.parent
    with writing(target):  # file by file, because the copies of a read-only install must be editable
        for file in source.rglob("*"):
            if file.is_file() and "__pycache__" not in file.parts:
                copy = target / file.relative_to(source)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
    return target / known[example].file.name


def schema() -> dict[str, Any]:
    """The JSON Schema of a scenario file, with which an editor can complete and check keys."""
    from scenarios.schema import ScenarioFile

    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **ScenarioFile.model_json_schema()}
