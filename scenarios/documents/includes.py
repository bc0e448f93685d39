"""Another tool's YAML, whose `!include` is followed only when the part behind it is asked for."""

import math
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from scenarios.documents.parsing import MAX_FILE_BYTES, Include, parse_yaml
from scenarios.documents.tree import KeyPath, Place, join_key, place_of
from scenarios.tables.text import read_text
from simcore.errors import Fault, InputError

MAX_FILES = 200
MAX_CHAIN = 20
MAX_TOTAL_BYTES = 2 * MAX_FILE_BYTES


class NotIncluded(InputError):
    """The file is absent, is not YAML, or lies outside the project."""


@dataclass
class Project:
    """The files that may be included, each read once."""

    is_inside: Callable[[Path], bool]
    advice: str
    """For a file that is not."""
    _read: dict[Path, Any] = field(default_factory=dict)
    _characters: int = 0

    def open(self, path: Path, text: str | None = None, chain: tuple[Path, ...] = ()) -> "Part":
        real = Path(os.path.realpath(path))
        if real not in self._read:
            text = read_text(path, MAX_FILE_BYTES) if text is None else text
            self._characters += len(text)
            if len(self._read) >= MAX_FILES or self._characters > MAX_TOTAL_BYTES:
                limit = f"{MAX_FILES} files and {MAX_TOTAL_BYTES:,} bytes"
                raise InputError(Fault(f"takes the project over the limit of {limit}", str(path)))
            self._read[real], faults = parse_yaml(text, str(path), str(real.parent), includes=True)
            if faults:
                raise InputError(*faults)
        return Part(self, self._read[real], Place(str(path)), (), (*chain, real)).followed()


@dataclass(frozen=True)
class Part:
    """A value, with its place for faults."""

    project: Project
    value: Any
    place: Place
    key: KeyPath
    chain: tuple[Path, ...]
    """The files through which it was reached."""

    def error(self, cause: str, suggestion: str | None = None) -> InputError:
        return InputError(Fault(cause, *self.place, join_key(self.key) or None, suggestion))

    def followed(self) -> "Part":
        if not isinstance(self.value, Include):
            return self
        name = self.value.name
        path = Path(os.path.realpath(self.chain[-1].parent / name.replace("\\", "/").replace("\0", "")))
        if path in self.chain:
            raise self.error(f"includes {name}, which includes this file in turn: a circle")
        if len(self.chain) > MAX_CHAIN:
            raise self.error(f"more than {MAX_CHAIN} files include each other")
        if not self.project.is_inside(path):
            refusal = self.error(
                f"includes {name}, which is outside the project's folders", self.project.advice
            )
        elif path.suffix.lower() not in (".yaml", ".yml"):
            refusal = self.error(f"includes {name}, and only YAML files are supported here")
        elif not os.path.isfile(path):
            refusal = self.error(f"includes {name}, and there is no such file")
        else:
            return self.project.open(path, chain=self.chain)
        raise NotIncluded(*refusal.faults)

    def __contains__(self, key: str) -> bool:
        return isinstance(self.value, dict) and self.value.get(key) is not None

    def __getitem__(self, key: str) -> "Part":
        if key not in self:
            raise self.error(
                f"has no `{key}`" if isinstance(self.value, dict) else "must be a mapping of keys"
            )
        return self._child(key)

    def within(self, key: str) -> "Part":
        """The part under a key that some files wrap it in, or else this one."""
        return self._child(key) if key in self else self

    def _child(self, key: str | int) -> "Part":
        place = place_of(self.value, (key,), self.place)
        return replace(self, value=self.value[key], place=place, key=(*self.key, key)).followed()

    def each(self) -> Iterator["Part"]:
        """The items of a list. Anything else is a list of one."""
        if isinstance(self.value, list):
            return map(self._child, range(len(self.value)))
        return iter([self])

    def text(self, key: str) -> str:
        value = self.value[key] if key in self else ""
        return str(value)[:200] if isinstance(value, str | int | float) else ""

    def number(self, key: str, high: float = 1e12) -> float:
        """Above 0."""
        part = self[key]
        if not (_is_number(part.value) and 0 < part.value <= high):
            raise part.error(f"must be a number above 0 and at most {high:g}")
        return float(part.value)

    def numbers(self, key: str) -> list[float]:
        part = self[key]
        values = part.value if isinstance(part.value, list) else [part.value]
        if not (values and all(map(_is_number, values))):
            raise part.error("must be a list of numbers")
        return [float(value) for value in values]


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and math.isfinite(value) and abs(value) < 1e15
