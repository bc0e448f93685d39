"""What a stored result came from."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from scenarios.documents import Document
from scenarios.frames import HeldFile
from scenarios.loading import LoadedScenario
from simcore.errors import Fault, InputError
from windkeep.results.base import FORMAT, jsonable
from windkeep.versions import versions

MANIFEST = "manifest.json"


@dataclass(frozen=True)
class Inputs:
    """Everything that decides the answer. A folder is resumed only if all of it is unchanged."""

    resolved: Mapping[str, Any]
    files: Iterable[str] = ()
    options: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def of_case(cls, document: Document, case: BaseModel | None = None, **options: Any) -> "Inputs":
        return cls(*document.resolved(case), options)

    @classmethod
    def of_scenario(cls, loaded: LoadedScenario, *others: LoadedScenario, **options: Any) -> "Inputs":
        resolved, files = loaded.document.resolved(loaded.file)
        for number, other in enumerate(others, 2):
            options[f"scenario {number}"], more = other.document.resolved(other.file)
            files += more
        settings = {key: getattr(loaded.scenario, key) for key in ("years", "replications", "seed")}
        return cls(
            {"format": FORMAT, **resolved, **settings}, [*files, *loaded.builder.policies.files], options
        )

    def manifest(self, kind: str) -> dict[str, Any]:
        return {
            "windkeep_result": kind,
            "format": FORMAT,
            "status": "started",
            "created": datetime.now(UTC).isoformat(timespec="seconds"),
            "versions": versions(),
            "seed": self.options.get("seed", self.resolved.get("seed")),
            "resolved_sha256": hashlib.sha256(json.dumps(self.resolved, default=repr).encode()).hexdigest(),
            "files": {str(file): _sha256(file) for file in self.files},
            "options": json.loads(json.dumps(jsonable(self.options), default=str)),
        }


def _sha256(path: str) -> str:
    if isinstance(path, HeldFile):
        return hashlib.sha256(path.data).hexdigest()
    try:
        with open(path, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(Fault(f"cannot be read: {error.strerror}", path)) from error


def read_manifest(folder: Path) -> dict[str, Any] | None:
    """None if the folder is not one of ours."""
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
    except (OSError, ValueError):
        return None
    if not (isinstance(manifest, dict) and "windkeep_result" in manifest):
        return None
    if manifest.get("format") != FORMAT:
        cause = f"holds a result of format {manifest.get('format')}, and this release reads format {FORMAT}"
        raise InputError(Fault(cause, str(folder), suggestion="Upgrade Windkeep"))
    needed = {"status", "created", "versions", "resolved_sha256", "files", "options"}
    if manifest.get("status") != "started":
        needed |= {"tables", "facts"}
    if not needed <= manifest.keys():
        raise InputError(Fault("is damaged", str(folder / MANIFEST)))
    return manifest


def difference(stored: dict[str, Any], wanted: dict[str, Any]) -> str | None:
    """Why a stored study is not the wanted one."""
    if stored["windkeep_result"] != wanted["windkeep_result"]:
        return f"a result of another kind ({stored['windkeep_result']})"
    if stored["resolved_sha256"] != wanted["resolved_sha256"]:
        return "the result of other settings (see its resolved.yaml)"
    for part, noun in (("files", "another"), ("options", "another value of")):
        for name in sorted(stored[part].keys() | wanted[part].keys()):
            if stored[part].get(name) != wanted[part].get(name):
                return f"a result made with {noun} {name}"
    if stored["versions"]["windkeep"] != wanted["versions"]["windkeep"]:
        return f"a result of Windkeep {stored['versions']['windkeep']}"
    return None
