"""A YAML document: read it, change it, and validate it against a model."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from scenarios.catalogue import locate
from scenarios.documents.explain import Problem, explain, truths_as_numbers
from scenarios.documents.overrides import apply_overrides
from scenarios.documents.parsing import MAX_FILE_BYTES, parse_yaml, read_scalar
from scenarios.documents.task_tables import read_task_table, rows_are_reached, table_keys
from scenarios.documents.tree import (
    Block,
    Cell,
    KeyPath,
    Place,
    adopt,
    join_key,
    place_of,
    replaced,
    split_key,
    value_at,
)
from scenarios.files.frames import HeldFile
from scenarios.files.paths import StatedText, input_paths
from scenarios.suggest import suggest
from scenarios.tables.names import shown
from scenarios.tables.text import WINDOWS_WESTERN, decode
from scenarios.tables.unpack import read_bytes
from simcore.errors import Fault, InputError

Model = TypeVar("Model", bound=BaseModel)
Source = str | os.PathLike[str] | Mapping[str, Any]
"""A path, the name of a bundled example, or the keys themselves."""
Overrides = Mapping[str, Any] | Sequence[str]
"""Values by dotted key, or `key.path=value` as typed after `--set`."""

FORMAT = 1
MAX_EXTENDS = 20
MAX_FAULTS = 100


@dataclass(frozen=True, eq=False)
class Document:
    data: Block
    file: str | None
    """The file as the user would name it."""
    folder: Path
    faults: tuple[Fault, ...] = ()
    """Found while reading and overriding. They are reported together with those of validation."""
    notes: tuple[str, ...] = ()
    tables: tuple[str, ...] = ()
    """The files whose rows have become keys."""

    def override(self, overrides: Overrides | None, origin: str = "overrides") -> "Document":
        """With each key set. None removes a key, and a mapping changes only the keys that it states."""
        if isinstance(overrides, Mapping):
            return self._changed(adopt(overrides, Place(origin)))
        document = self
        for assignment in [overrides] if isinstance(overrides, str) else overrides or ():
            try:
                changes = _parse_assignment(assignment)
            except InputError as error:
                document = replace(document, faults=document.faults + error.faults)
            else:
                document = document._changed(changes)
        return document

    def _changed(self, changes: Block) -> "Document":
        """One key at a time, because one may name a table and the next a row of it."""
        document = self
        for key, value in changes.items():
            reached = [path for path in table_keys(document.data) if rows_are_reached(path, key, value)]
            document, change = document.with_tables(reached), Block()
            change.put(key, value, changes.places[key])
            data, faults = apply_overrides(document.data, change)
            document = replace(document, data=data, faults=(*document.faults, *faults))
        return document

    def with_tables(self, paths: Iterable[KeyPath] | None = None) -> "Document":
        """With the rows of the tables of failure modes and services in place of their files."""
        document = self
        for path in table_keys(self.data) if paths is None else paths:
            place = place_of(self.data, path, Place(self.file))
            try:
                table = read_task_table(value_at(self.data, path), path, place)
            except InputError as error:
                self.refuse(error.faults)
            document = replace(
                document,
                data=replaced(document.data, path, table.rows),
                notes=(*document.notes, *table.notes),
                tables=(*document.tables, table.file),
            )
        return document

    def with_options(self, **options: Any) -> "Document":
        """With the top-level keys for which a flag such as `--seed` was given. None means not given."""
        document = self
        for key, value in options.items():
            if value is not None:
                document = document.override({key: value}, f"--{key.replace('_', '-')}")
        return document

    @property
    def variants(self) -> list[str]:
        variants = self.data.get("variants")
        return list(variants) if isinstance(variants, dict) else []

    def variant(self, name: str | None) -> "Document":
        if name is None:
            return self
        if name not in self.variants:
            suggestion = suggest(name, self.variants) or "The file has none"
            raise InputError(self.fault("variants", f"there is no variant {name}", suggestion))
        changes = self.data["variants"][name]
        if not isinstance(changes, Block):
            raise InputError(self.fault(("variants", name), "must be a mapping of keys to their new values"))
        return self.override(changes)

    def fault(self, key: str | KeyPath, cause: str, suggestion: str | None = None) -> Fault:
        """A fault with the file and line at which the key was last stated."""
        path = split_key(self.data, key) if isinstance(key, str) else key
        place = place_of(self.data, path, Place(self.file))
        name = f"column {shown(place.column)}" if isinstance(place, Cell) else join_key(path)
        return Fault(cause, *place, name, suggestion)

    def attempt(self, model: type[Model], data: Any, at: KeyPath = ()) -> tuple[Model | None, list[Problem]]:
        """The model made from the `data` that stands `at` a key, or else what is wrong with it."""
        valid, problems = None, list(truths_as_numbers(data, model))
        try:
            valid = model.model_validate(data)
        except ValidationError as error:
            truths = {problem.key for problem in problems}
            problems += [problem for problem in explain(error, model, data) if problem.key not in truths]
        return None if problems else valid, [each._replace(key=at + each.key) for each in problems]

    def refuse(self, problems: Iterable[Problem | Fault]) -> None:
        """Raise every fault at once, in the order of the file, if there is any."""
        found = (self.fault(*each) if isinstance(each, Problem) else each for each in problems)
        faults = sorted(dict.fromkeys((*self.faults, *found)), key=lambda f: (f.file or "", f.line or 0))
        if len(faults) > MAX_FAULTS:
            faults[MAX_FAULTS:] = [Fault(f"and {len(faults) - MAX_FAULTS:,} more faults")]
        if faults:
            raise InputError(*faults)

    def content(self, model: type[BaseModel]) -> dict[str, Any]:
        """The top-level keys, without those that the document itself looks after."""
        own = {"format", "variants"} - model.model_fields.keys()
        return {key: value for key, value in self.data.items() if key not in own}

    def validate(self, model: type[Model], at: KeyPath = ()) -> Model:
        valid, problems = self.attempt(model, value_at(self.data, at) if at else self.content(model), at)
        self.refuse(problems)
        assert valid is not None
        return valid

    def resolved(self, validated: BaseModel | None = None) -> tuple[dict[str, Any], list[str]]:
        """Plain values that mean the same from any folder, and the files that they name.

        Variants and sweeps hold paths that no model has seen, so any text that names a file counts.
        """
        known, files = set(input_paths(validated)), set(self.tables)

        def plain(value: Any) -> Any:
            if isinstance(value, HeldFile):
                files.add(value)
                return value
            if isinstance(value, StatedText):
                path = os.path.abspath(
                    os.path.join(value.folder, os.path.expanduser(value).replace("\\", "/"))
                )
                if path in known or (os.path.splitext(path)[1] and os.path.isfile(path)):
                    files.add(path)
                    return path
                return str(value)
            if isinstance(value, dict):
                return {str(key): plain(item) for key, item in value.items()}
            return [plain(item) for item in value] if isinstance(value, list) else value

        return plain(self.data), sorted(files | known)


def read_document(source: Source | Document) -> Document:
    """The document, with whatever it `extends` merged in."""
    if isinstance(source, Document):
        return source
    if isinstance(source, Mapping):
        return _extend(Document(adopt(source, Place()), None, Path.cwd()), ())
    return _read(locate(source), ())


def _read(path: Path, children: tuple[Path, ...]) -> Document:
    file, folder = str(path), path.absolute().parent
    text, encoding = decode(read_bytes(path, MAX_FILE_BYTES), file)
    guess = (
        f"{path.name} is not UTF-8, and was read as Windows-1252. If its names look wrong, save it as UTF-8"
    )
    notes = (guess,) if encoding == WINDOWS_WESTERN else ()
    data, faults = parse_yaml(text, file, str(folder))
    if not isinstance(data, Block):
        cause = "the file is empty" if data is None else "this is not a YAML file of `key: value` lines"
        raise InputError(Fault(cause, file, suggestion="`windkeep new` writes one to start from"))
    return _extend(Document(data, file, folder, tuple(faults), notes), (*children, path.resolve()))


def _extend(document: Document, children: tuple[Path, ...]) -> Document:
    stated = document.data.get("format", FORMAT)
    if stated not in (FORMAT, str(FORMAT)) or stated is True:
        cause = f"this release reads format {FORMAT}, not {stated!r}"
        raise InputError(document.fault("format", cause, "Correct it, or upgrade Windkeep"))
    if isinstance(stated, str):
        document = document.override({"format": FORMAT})
    if "extends" not in document.data:
        return document
    own = document.data.copy()
    name = own.pop("extends")
    if not isinstance(name, str):
        raise InputError(document.fault("extends", "must be a path or the name of a bundled example"))
    try:
        path = locate(name, Path(document.file or "").parent)
    except InputError as error:
        raise InputError(
            document.fault("extends", error.faults[0].cause, error.faults[0].suggestion)
        ) from None
    if path.resolve() in children:
        raise InputError(document.fault("extends", f"{name} extends this file in turn"))
    if len(children) > MAX_EXTENDS:
        raise InputError(document.fault("extends", f"more than {MAX_EXTENDS} files extend each other"))
    base = _read(path, children).override(own)
    faults, notes = base.faults + document.faults, base.notes + document.notes
    return replace(document, data=base.data, faults=faults, notes=notes, tables=base.tables)


def _parse_assignment(assignment: str) -> Block:
    key, equals, text = assignment.partition("=")
    if not (equals and key.strip() and text.strip()):
        raise InputError(
            Fault(f"{assignment!r} is not key.path=value", "--set", None, None, "null removes a key")
        )
    value = read_scalar(text.strip())
    if text.strip()[0] in "[{'\"":
        value, duplicates = parse_yaml(value, "--set", os.getcwd(), numbered=False)
        if duplicates:
            raise InputError(*duplicates)
    return adopt({key.strip(): value}, Place("--set"))
