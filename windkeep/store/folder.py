"""A result's folder. The manifest is written first to claim it, and last to say that it is complete."""

import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Generic, TypeVar, cast

from scenarios.documents import dump_yaml
from scenarios.files.frames import held_among
from simcore.errors import Fault, InputError, WindkeepError
from simcore.running.checkpoints import Checkpoints
from simcore.running.memory import NoRoomError
from windkeep.results.base import RESOLVED, Result, jsonable
from windkeep.store.checkpoints import StoredCheckpoints
from windkeep.store.files import busy, is_vacant, named_in, require_own, write_atomically, writing
from windkeep.store.loading import JSON, TABLES, load
from windkeep.store.manifest import MANIFEST, RESUME, Inputs, difference, read_manifest, unfinished
from windkeep.store.seals import seal, seal_of_facts

Kind = TypeVar("Kind", bound=Result)
Folder = str | os.PathLike[str]

REPORT = "report.html"
_CHECKPOINTS = "checkpoints.sqlite"


class Store(Generic[Kind]):
    """Without a folder it keeps nothing, so a job is written the same way with or without `--out`."""

    def __init__(
        self, inputs: Inputs, folder: Path | None = None, manifest: dict[str, Any] | None = None
    ) -> None:
        self.inputs, self.folder, self.manifest = inputs, folder, manifest or {}
        self.checkpoints = Checkpoints()
        self.finished: Kind | None = None
        """The stored result, if a resumed job has nothing left to do."""

    def save(self, result: Kind, complete: bool = True) -> Kind:
        """A result that the clock cut short is not `complete`, and keeps its checkpoints for `--resume`."""
        result.facts["assumed"] = self.inputs.assumed()
        if self.folder is None:
            return result
        self._mark("started")
        sealed = {}
        for name, table in result.tables.items():
            content = table.to_parquet()
            sealed[name] = seal(content)
            write_atomically(named_in(require_own(self.folder, TABLES), f"{name}.parquet"), content)
        for name, text in {JSON: _json(result.to_json()), **result._extra_files()}.items():
            write_atomically(named_in(self.folder, name), text)
        facts = jsonable(result.facts)
        seals = {"facts": seal_of_facts(facts), "tables": sealed}
        self.manifest |= {"tables": list(result.tables), "seals": seals, "facts": facts}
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
    out: Folder | None, kind: type[Kind], inputs: Inputs, resume: bool | None = None
) -> Iterator[Store[Kind]]:
    """Claim `out` before the work starts, so that a folder that cannot be used is refused at once.

    `resume` is None for a command that has no `--resume`.
    """
    if out is None:
        if resume:
            raise InputError("--resume needs --out, the folder of the work to go on with")
        yield Store(inputs)
        return
    folder, wanted = Path(out).expanduser(), inputs.manifest(kind.kind) | {"resumable": resume is not None}
    existed, stored = os.path.isdir(folder), _stored_study(folder, wanted)
    store: Store[Kind] = Store(inputs, folder, wanted)
    if stored and stored["status"] == "complete" and resume:
        store.finished = cast(Kind, load(folder))
        yield store
        return
    if not stored:
        _claim(folder)
        try:
            store._mark("started")
        except BaseException:
            _release(folder, (), remove=not existed)
            raise
    require_own(folder, TABLES)
    store.checkpoints = checkpoints = StoredCheckpoints(folder / _CHECKPOINTS)
    has_work, refused = True, False
    try:
        if stored and resume is False and not checkpoints.is_empty():
            raise unfinished(folder, wanted)
        write_atomically(folder / RESOLVED, dump_yaml(dict(inputs.resolved)))
        for frame in held_among(inputs.files):
            write_atomically(folder / frame, frame.data)
        yield store
    except (WindkeepError, KeyboardInterrupt) as error:
        refused = isinstance(error, NoRoomError) and not stored
        if resume is not None and not isinstance(error, InputError) and not checkpoints.is_empty():
            error.add_note(f"What was finished is kept in {folder}. {RESUME}.")
        raise
    finally:
        with suppress(WindkeepError):
            has_work = not (refused or checkpoints.is_empty())
        checkpoints.close()
        if store.manifest["status"] == "complete" or not has_work:
            checkpoints.path.unlink(missing_ok=True)
        if not (stored or has_work or (folder / TABLES).exists()):
            _release(folder, held_among(inputs.files), remove=not existed)


def _stored_study(folder: Path, wanted: dict[str, Any]) -> dict[str, Any] | None:
    """The manifest of the same study, None if the place is vacant, and otherwise a refusal."""
    if is_vacant(folder):
        return None
    if _is_just_claimed(folder):
        raise busy(folder)
    stored = read_manifest(folder)
    if other := difference(stored, wanted) if stored else "something else":
        under_way = ", under way or unfinished" if stored and stored["status"] == "started" else ""
        cause = f"holds {other}{under_way}, which is never overwritten"
        raise InputError(Fault(cause, str(folder), suggestion="Give --out a new or empty folder"))
    return stored


def _claim(folder: Path) -> None:
    """Of two studies that find the folder vacant, only one can create its manifest."""
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        try:
            (folder / MANIFEST).touch(exist_ok=False)
        except FileExistsError:
            raise busy(folder) from None


def _is_just_claimed(folder: Path) -> bool:
    with suppress(OSError):
        return not (folder / MANIFEST).stat().st_size and not (folder / RESOLVED).exists()
    return False


def _release(folder: Path, frames: Iterable[str], remove: bool) -> None:
    """Nothing came of the job, so the folder is free for the next try."""
    with suppress(OSError):
        for name in (RESOLVED, *frames):
            (folder / name).unlink(missing_ok=True)
        (folder / MANIFEST).unlink()
        if remove:
            folder.rmdir()
