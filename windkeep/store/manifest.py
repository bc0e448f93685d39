"""What a stored result came from."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, ValidationError

from scenarios.documents import Document
from scenarios.files.frames import HeldFile
from scenarios.loading import LoadedScenario
from simcore.errors import Fault, InputError
from simcore.scenario import Scenario
from windkeep.results.assumed import found_in, stated
from windkeep.results.base import FORMAT, RESOLVED, jsonable
from windkeep.store.files import PLAIN_NAME, damaged, read_within
from windkeep.versions import VERSION, versions

MANIFEST = "manifest.json"
RESUME = "Repeat the command with --resume to go on"


@dataclass(frozen=True)
class Inputs:
    """Everything that decides the answer. A folder is resumed only if all of it is unchanged."""

    resolved: Mapping[str, Any]
    files: Iterable[str] = ()
    options: Mapping[str, Any] = field(default_factory=dict)
    scenario: Scenario | None = None
    """The one that `resolved` describes, if any."""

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
        if loaded.stated_replications is None:  # written out, they would be stated
            del settings["replications"]
        files += loaded.builder.policies.files
        return cls({"format": FORMAT, **resolved, **settings}, files, options, loaded.scenario)

    def assumed(self) -> dict[str, Any]:
        """For the report."""
        found = {"found": found_in(self.scenario)} if self.scenario else {}
        return jsonable(stated(self.resolved, self.options, set(self.files)) | found)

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


class _Seals(BaseModel, strict=True, defer_build=True):
    facts: str
    tables: dict[str, str]


class _Started(BaseModel, strict=True, defer_build=True):
    windkeep_result: str
    status: Literal["started", "cut_short", "complete"]
    created: str
    versions: dict[str, str]
    resolved_sha256: str
    files: dict[str, str]
    options: dict[str, Any]


class _Saved(_Started):
    tables: list[Annotated[str, Field(pattern=PLAIN_NAME)]]
    facts: dict[str, Any]
    seals: _Seals | None = None


def read_manifest(folder: Path) -> dict[str, Any] | None:
    """None if the folder is not one of ours."""
    path = folder / MANIFEST
    if not os.path.lexists(path):
        return None
    content = read_within(folder, MANIFEST)
    try:
        manifest = json.loads(content)
    except (ValueError, RecursionError):
        manifest = None
    if not (isinstance(manifest, dict) and "windkeep_result" in manifest):
        if b'"windkeep_result"' in content or os.path.exists(folder / RESOLVED):
            raise damaged(path, "it is cut off or garbled")
        return None
    if type(stated := manifest.get("format")) is not int:
        raise damaged(path, "it states no format")
    if stated != FORMAT:
        cause = f"holds a result of format {stated}, and this release reads format {FORMAT}"
        raise InputError(Fault(cause, str(folder), suggestion="Upgrade Windkeep"))
    try:
        (_Started if manifest.get("status") == "started" else _Saved).model_validate(manifest)
    except ValidationError as error:
        first = error.errors()[0]
        fault = "is missing" if first["type"] == "missing" else f"cannot be {first['input']!r:.60}"
        raise damaged(path, f"{'.'.join(map(str, first['loc']))} {fault}") from None
    if "windkeep" not in manifest["versions"]:
        raise damaged(path, "versions.windkeep is missing")
    return manifest


def unfinished(folder: Path, manifest: dict[str, Any]) -> InputError:
    cause, advice = "holds unfinished work", RESUME if manifest.get("resumable") else "Repeat the command"
    if (version := manifest["versions"]["windkeep"]) != VERSION:
        cause, advice = f"{cause} of Windkeep {version}", "Repeat the command with a new --out"
    return InputError(Fault(cause, str(folder), suggestion=advice))


def difference(stored: dict[str, Any], wanted: dict[str, Any]) -> str | None:
    """Why a stored study is not the wanted one."""
    if stored["windkeep_result"] != wanted["windkeep_result"]:
        return f"a result of another kind ({stored['windkeep_result']})"
    if stored["versions"]["windkeep"] != wanted["versions"]["windkeep"]:
        return f"a result of Windkeep {stored['versions']['windkeep']}"
    if stored["resolved_sha256"] != wanted["resolved_sha256"]:
        return "the result of other settings (see its resolved.yaml)"
    for part, noun in (("files", "another"), ("options", "another value of")):
        for name in sorted(stored[part].keys() | wanted[part].keys()):
            if stored[part].get(name) != wanted[part].get(name):
                return f"a result made with {noun} {name}"
    return None
