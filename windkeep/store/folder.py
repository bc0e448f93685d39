"""A result's folder. The manifest is written first to claim it, and last to say that it is complete."""

import json
import os
import pkgutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Generic, TypeVar, cast

import pandas as pd

from scenarios.documents import dump_yaml
from scenarios.frames import held_among
from simcore.errors import Fault, InputError, WindkeepError
from simcore.running.checkpoints import Checkpoints
from windkeep.results.base import Result
from windkeep.results.kinds import KINDS
from windkeep.store.checkpoints import StoredCheckpoints
from windkeep.store.files import is_vacant, write_atomically
from windkeep.store.manifest import MANIFEST, Inputs, difference, read_manifest

Kind = TypeVar("Kind", bound=Result)
Folder = str | os.PathLike[str]

REPORT = "report.html"
_RESOLVED = "resolved.yaml"
_CHECKPOINTS = "checkpoints.sqlite"
_RESUME = "Repeat the command with --resume to go on"


class Store(Generic[Kind]):
    """Without a folder it keeps nothing, so a job is written the same way with or without `--out`."""

    def __init__(self, folder: Path | None = None, manifest: dict[str, Any] | None = None) -> None:
        self.folder, self.manifest = folder, manifest or {}
        self.checkpoints = Checkpoints()
        self.finished: Kind | None = None
        """The stored result, if a resumed job has nothing left to do."""

    def save(self, result: Kind, complete: bool = True) -> Kind:
        """A result that the clock cut short is not `complete`, and keeps its checkpoints for `--resume`."""
        if self.folder is None:
            return result
        self._mark("started")
        for name, table in result.tables.items():
            write_atomically(self.folder / "tables" / f"{name}.parquet", table.to_parquet())
        for name, text in {"result.json": _json(result.to_json()), **result._extra_files()}.items():
            write_atomically(self.folder / name, text)
        self.manifest |= {"tables": list(result.tables), "facts": result.facts}
        result.manifest = self.manifest
        result.report(self.folder / REPORT)
        self._mark("complete" if complete else "cut_short")
        return result

    def _mark(self, status: str) -> None:
        assert self.folder is not None
        write_atomically(self.folder / MANIFEST, _json(self.manifest | {"status": status}))
        self.manifest["status"] = status


def _json(value: Any) -> str:
    return json.dumps(value, indent=2) + "\n"


@contextmanager
def open_store(
    out: Folder | None, kind: type[Kind], inputs: Inputs, resume: bool = False
) -> Iterator[Store[Kind]]:
    """Claim `out` before the work starts, so that a folder that cannot be used is refused at once."""
    if out is None:
        if resume:
            raise InputError("--resume needs --out, the folder of the work to go on with")
        yield Store()
        return
    folder, wanted = Path(out).expanduser(), inputs.manifest(kind.kind)
    existed, stored = os.path.isdir(folder), _stored_study(folder, wanted)
    store: Store[Kind] = Store(folder, wanted)
    if stored and stored["status"] == "complete" and resume:
        store.finished = cast(Kind, load(folder))
        yield store
        return
    if not stored:
        store._mark("started")
    store.checkpoints = checkpoints = StoredCheckpoints(folder / _CHECKPOINTS)
    has_work = True
    try:
        if stored and not resume and not checkpoints.is_empty():
            raise InputError(Fault("holds unfinished work", str(folder), suggestion=_RESUME))
        write_atomically(folder / _RESOLVED, dump_yaml(dict(inputs.resolved)))
        for frame in held_among(inputs.files):
            write_atomically(folder / frame, frame.data)
        yield store
    except (WindkeepError, KeyboardInterrupt) as error:
        if not isinstance(error, InputError) and not checkpoints.is_empty():
            error.add_note(f"What was finished is kept in {folder}. {_RESUME}.")
        raise
    finally:
        with suppress(WindkeepError):
            has_work = not checkpoints.is_empty()
        checkpoints.close()
        if store.manifest["status"] == "complete" or not has_work:
            checkpoints.path.unlink(missing_ok=True)
        if not (stored or has_work or (folder / "tables").exists()):
            _release(folder, held_among(inputs.files), remove=not existed)


def _stored_study(folder: Path, wanted: dict[str, Any]) -> dict[str, Any] | None:
    """The manifest of the same study, None if the place is vacant, and otherwise a refusal."""
    if is_vacant(folder):
        return None
    stored = read_manifest(folder)
    if other := difference(stored, wanted) if stored else "something else":
        cause = f"holds {other}, which is never overwritten"
        raise InputError(Fault(cause, str(folder), suggestion="Give --out a new or empty folder"))
    return stored


def _release(folder: Path, frames: Iterable[str], remove: bool) -> None:
    """Nothing came of the job, so the folder is free for the next try."""
    with suppress(OSError):
        for name in (_RESOLVED, *frames):
            (folder / name).unlink(missing_ok=True)
        (folder / MANIFEST).unlink()
        if remove:
            folder.rmdir()


def load(folder: Folder) -> Result:
    """The result that `--out` stored in a folder."""
    path = Path(folder).expanduser()
    manifest = read_manifest(path)
    if manifest is None:
        cause = "holds no Windkeep result" if os.path.isdir(path) else "there is no such folder"
        cause = "is a file" if os.path.isfile(path) else cause
        raise InputError(Fault(cause, str(path), suggestion="Give the folder that --out wrote"))
    if manifest["status"] == "started":
        raise InputError(Fault("holds unfinished work", str(path), suggestion=_RESUME))
    kind = manifest["windkeep_result"]
    if kind not in KINDS:
        raise InputError(
            Fault(f"holds an unknown kind of result, {kind}", str(path), None, None, "Upgrade Windkeep")
        )
    tables = {name: _read_table(path / "tables" / f"{name}.parquet") for name in manifest["tables"]}
    result = pkgutil.resolve_name(KINDS[kind])(manifest["facts"], tables)
    result.manifest = manifest
    return result


def _read_table(path: Path) -> pd.DataFrame:
    try:
        return pd.read_parquet(path)
    except (OSError, ValueError) as error:
        advice = "Repeat the command that made it, without --resume"
        raise InputError(Fault("is missing or damaged", str(path), suggestion=advice)) from error
