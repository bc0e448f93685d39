"""Writing a model for another solver."""

import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

from simcore.errors import Fault, InputError


def check_export_path(path: str | os.PathLike[str]) -> Path:
    """Refuses a path that `export_model` would refuse, before any work is done."""
    path = Path(path).expanduser()
    if path.suffix.lower() not in (".lp", ".mps"):
        raise InputError(Fault("a model's file must end in .lp or .mps", str(path)))
    if os.path.lexists(path):
        raise InputError(Fault("already exists", str(path), suggestion="Remove it, or choose another name."))
    return path


def export_model(model: Any, path: str | os.PathLike[str]) -> None:
    """Writes a Pyomo model as a new LP or MPS file. Index it by numbers: users' names may clash as labels."""
    path = check_export_path(path)
    try:
        with tempfile.TemporaryDirectory(prefix="windkeep-") as folder:
            draft = Path(folder, f"model{path.suffix.lower()}")
            model.write(str(draft), io_options={"symbolic_solver_labels": True})
            path.parent.mkdir(parents=True, exist_ok=True)
            _copy_to_new(draft, path)
    except OSError as error:
        raise InputError(Fault(f"cannot be written: {error.strerror or error}", str(path))) from error


def _copy_to_new(draft: Path, path: Path) -> None:
    target = path.open("xb")
    try:
        with target, draft.open("rb") as source:
            shutil.copyfileobj(source, target)
    except BaseException:
        path.unlink()
        raise
