"""A library's files and settings, and the notes that an import leaves."""

import math
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from scenarios.documents.parsing import MAX_FILE_BYTES, parse_yaml
from scenarios.documents.tree import Place, place_of
from scenarios.importers.conversion import Note, NoteKind
from scenarios.suggest import closest, suggest
from scenarios.tables import read_text
from simcore.errors import Fault, InputError

_FOLDERS = {  # the current one, then those before WOMBAT 0.6
    "config": ("project/config", "config", "windfarm"),
    "layout": ("project/plant", "windfarm"),
    "port": ("project/port", "repair", "repair/transport"),
    "turbines": ("turbines", "windfarm"),
    "substations": ("substations", "windfarm"),
    "cables": ("cables", "windfarm"),
    "vessels": ("vessels", "repair/transport"),
    "weather": ("weather",),
}
_TWIN_SUFFIX = {".csv": ".pqt", ".pqt": ".csv"}


class Settings:
    """One mapping of a WOMBAT file. It remembers the keys that were read, so that none is lost unsaid."""

    def __init__(self, library: "Library", data: Any, place: Place, path: tuple[str, ...] = ()) -> None:
        self.library, self._place, self._path = library, place, path
        if not isinstance(data, dict):
            raise InputError(Fault("must be a mapping of keys", *place, ".".join(path) or None))
        self.data: dict[str, Any] = data
        self._read = library.keys_read(self)

    def __contains__(self, key: str) -> bool:
        return self.data.get(key) is not None

    def get(self, key: str, default: Any = None) -> Any:
        self._read.add(key)
        return self.data[key] if key in self else default

    def need(self, key: str) -> Any:
        if key not in self:
            near = closest(key, set(self.data) - self._read - {key})
            raise self.error(key, "is missing", near and f"Is {near} meant to be {key}?")
        return self.get(key)

    def text(self, key: str) -> str:
        if isinstance(value := self.need(key), dict | list):
            raise self.error(key, "must be text")
        return str(value)

    def number(self, key: str, default: float | None = None, low: float = 0, high: float = 1e15) -> float:
        value = self.need(key) if default is None else self.get(key, default)
        try:
            number = math.nan if isinstance(value, bool) else float(value)
        except (TypeError, ValueError):
            number = math.nan
        if math.isnan(number):
            raise self.error(key, f"must be a number, not {str(value)[:40]!r}")
        if not low <= number <= high:
            raise self.error(
                key, f"is {number:g}, which is {f'below {low:g}' if number < low else f'above {high:g}'}"
            )
        return tidy(number)

    def whole(self, key: str, default: int | None = None, low: float = 0, high: float = 1e15) -> int:
        if (number := self.number(key, default, low, high)) % 1:
            raise self.error(key, f"must be a whole number, not {number:g}")
        return int(number)

    def flag(self, key: str) -> bool:
        word = str(self.get(key, False)).lower()
        if word not in ("true", "yes", "on", "1", "false", "no", "off", "0"):
            raise self.error(key, f"must be true or false, not {word[:40]!r}")
        return word in ("true", "yes", "on", "1")

    def choice(self, key: str, choices: tuple[str, ...], default: str | None = None) -> str:
        word = str(self.need(key) if default is None else self.get(key, default)).strip().lower()
        if word not in choices:
            raise self.error(key, f"cannot be {word[:40]!r}", suggest(word, choices))
        return word

    def codes(self, key: str) -> list[str]:
        """One capability code, or a list of them."""
        value = self.need(key)
        return [str(code).strip().upper() for code in (value if isinstance(value, list) else [value])]

    def part(self, key: str) -> "Settings":
        return Settings(self.library, self.need(key), self._place_of(key), (*self._path, key))

    def entries(self, key: str) -> Iterator["Settings"]:
        """The items of a list. Before WOMBAT 0.10, failures were a mapping by level."""
        items = self.get(key, [])
        if not isinstance(items, list | dict):
            raise self.error(key, "must be a list")
        for label, item in items.items() if isinstance(items, dict) else enumerate(items):
            place = place_of(self.data, (key, label), self._place)
            yield Settings(self.library, item, place, (*self._path, key, str(label)))

    def skip(self, *keys: str) -> None:
        """Keys that hold nothing to carry over."""
        self._read.update(keys)

    def error(self, key: str, cause: str, suggestion: str | None = None) -> InputError:
        return InputError(Fault(cause, *self._place_of(key), ".".join((*self._path, key)), suggestion))

    def note(self, kind: NoteKind, key: str, text: str) -> None:
        self.library.note(kind, text, self._place.file or "", ".".join((*self._path, key)))

    def note_unread(self) -> None:
        for key in self.data:
            if key not in self._read and key in self:
                self.note("dropped", key, "This key has no known meaning here.")

    def _place_of(self, key: str) -> Place:
        return place_of(self.data, (key,), self._place)


def tidy(number: float) -> float:
    """A number as it should be written: whole if it is, and without rounding noise."""
    number = float(f"{number:.10g}")
    return int(number) if number.is_integer() else number


class Library:
    def __init__(self, folder: Path, config: str) -> None:
        if not folder.is_dir():
            raise InputError(Fault("is not a folder", str(folder), suggestion="Give the library's folder"))
        self.folder = folder
        self._notes: dict[Note, None] = {}
        self._opened: dict[int, tuple[Settings, set[str]]] = {}
        self._files: dict[Path, Settings] = {}
        stated = Path(config).expanduser()
        names = (
            [config] if stated.suffix in (".yaml", ".yml") else [config, f"{config}.yaml", f"{config}.yml"]
        )
        found = next(filter(None, (self._look("config", name) for name in names)), stated)
        self.config_file = stated if stated.is_file() and stated.name != config else found
        if not self.config_file.is_file():
            cause, suggestion = self._absence("config", config)
            raise InputError(Fault(cause, suggestion=suggestion))
        self.config = self._open(self.config_file)

    def file(self, kind: str, name: str, named_by: Fault) -> Path:
        """`named_by` is the place that refers to the file."""
        if path := self._look(kind, name):
            return path
        stem, suffix = os.path.splitext(name)
        if suffix in _TWIN_SUFFIX and (path := self._look(kind, stem + _TWIN_SUFFIX[suffix])):
            text = f"There is no {name}, so {path.name} is used."
            self.note("warning", text, named_by.file or "", named_by.key or "")
            return path
        cause, suggestion = self._absence(kind, name)
        raise InputError(Fault(cause, named_by.file, named_by.line, named_by.key, suggestion))

    def file_at(self, kind: str, settings: Settings, key: str) -> Path:
        return self.file(kind, settings.text(key), settings.error(key, "").faults[0])

    def definition(self, kind: str, reference: str, named_by: Fault) -> Settings:
        """A YAML file, or an entry of the main configuration."""
        if reference.lower().endswith((".yaml", ".yml")):
            return self._open(self.file(kind, reference, named_by))
        inline = self.config.get(kind, {})
        if not isinstance(inline, dict) or reference not in inline:
            cause = f"{reference} is neither a YAML file nor a key under {kind} in {self.config_file.name}"
            advice = suggest(reference, inline) if isinstance(inline, dict) else None
            raise InputError(Fault(cause, named_by.file, named_by.line, named_by.key, advice))
        entries = self.config.part(kind)
        entries.skip(*inline)
        return entries.part(reference)

    def block(self, kind: str, key: str) -> Settings | None:
        """A part of the main configuration that is a mapping, or the name of a file."""
        if key not in self.config:
            return None
        if isinstance(self.config.get(key), dict):
            return self.config.part(key)
        return self._open(self.file_at(kind, self.config, key))

    def keys_read(self, settings: Settings) -> set[str]:
        return self._opened.setdefault(id(settings.data), (settings, set()))[1]

    def note(self, kind: NoteKind, text: str, file: str = "", key: str = "") -> None:
        self._notes[Note(kind, Path(file).name, key, text)] = None

    def notes(self) -> list[Note]:
        """Warnings first."""
        for settings, _ in self._opened.values():
            settings.note_unread()
        return sorted(self._notes, key=lambda note: ("warning", "dropped", "assumed").index(note.kind))

    def _look(self, kind: str, name: str) -> Path | None:
        paths = (self.folder / folder / name for folder in _FOLDERS[kind])
        return next((path for path in paths if os.path.isfile(path)), None)

    def _absence(self, kind: str, name: str) -> tuple[str, str | None]:
        folder = self.folder / _FOLDERS[kind][0]
        near = closest(name, sorted(path.name for path in folder.glob("*")))
        return f"there is no file {name} in {folder}", near and f"Did you mean {near}?"

    def _open(self, path: Path) -> Settings:
        if path not in self._files:
            data, faults = parse_yaml(read_text(path, max_bytes=MAX_FILE_BYTES), str(path), str(path.parent))
            for fault in faults:
                text = f"Is stated again on line {fault.line}. The last value holds, as in WOMBAT."
                self.note("warning", text, str(path), fault.key or "")
            self._files[path] = Settings(self, data, Place(str(path)))
        return self._files[path]
