"""Parsed YAML, which remembers where each key was stated."""

import os
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

import numpy as np

from scenarios.files.frames import HeldFile, hold, is_frame
from scenarios.files.paths import StatedText

KeyPath = tuple[str | int, ...]


class Place(NamedTuple):
    file: str | None = None
    line: int | None = None


class Cell(Place):
    """A place in a table."""

    column: str

    @classmethod
    def at(cls, file: str, line: int, column: str) -> "Cell":
        cell = cls(file, line)
        cell.column = column
        return cell


class Block(dict[str, Any]):
    """A mapping, with the place of each key."""

    def __init__(self) -> None:
        super().__init__()
        self.places: dict[str, Place] = {}

    def put(self, key: str, value: Any, place: Place) -> None:
        self[key] = value
        self.places[key] = place

    def copy(self) -> "Block":
        twin = Block()
        twin.update(self)
        twin.places.update(self.places)
        return twin


def stated_text(text: str, folder: str) -> StatedText:
    stated = StatedText(text)
    stated.folder = folder
    return stated


def adopt(value: Any, place: Place, key: str = "table") -> Any:
    """A Python value as if it were stated at `place`, in the current folder."""
    if isinstance(value, Block | StatedText | HeldFile):
        return value
    if is_frame(value):
        return hold(value, key)
    if isinstance(value, Mapping):
        block = Block()
        for name, item in value.items():
            block.put(str(name), adopt(item, place, key if name in ("file", "files") else str(name)), place)
        return block
    if isinstance(value, np.generic | np.ndarray):
        return adopt(value.tolist(), place)
    if isinstance(value, date):
        return str(value)
    if isinstance(value, str | os.PathLike):
        return stated_text(os.fspath(value), os.getcwd())
    if isinstance(value, list | tuple | range):
        return [adopt(item, place, key) for item in value]
    if hasattr(value, "model_dump"):
        return adopt(value.model_dump(exclude_unset=True), place)
    return value


def has(value: Any, key: str | int) -> bool:
    if isinstance(value, list):
        return isinstance(key, int) and 0 <= key < len(value)
    return isinstance(value, dict) and key in value


def value_at(value: Any, path: Sequence[str | int], default: Any = None) -> Any:
    for key in path:
        if not has(value, key):
            return default
        value = value[key]
    return value


def replaced(block: Block, path: KeyPath, value: Any) -> Block:
    """A copy with another value at a key that exists."""
    twin, key = block.copy(), str(path[0])
    twin[key] = replaced(block[key], path[1:], value) if path[1:] else value
    return twin


def place_of(value: Any, path: Sequence[str | int], place: Place) -> Place:
    """Where the key is stated, or else the nearest key around it."""
    for key in path:
        if not has(value, key):
            break
        if isinstance(value, Block):
            place = value.places[str(key)]
        elif isinstance(value[key], Block):
            place = next(iter(value[key].places.values()), place)
        value = value[key]
    return place


def split_key(value: Any, dotted: str) -> KeyPath:
    """The parts of `a.b.c`. A name that holds a dot stays whole if it exists, and lists count from 0."""
    parts = dotted.strip().split(".")
    path: list[str | int] = []
    while parts:
        size = next((n for n in range(len(parts), 1, -1) if has(value, ".".join(parts[:n]))), 1)
        name, parts = ".".join(parts[:size]), parts[size:]
        path.append(int(name) if isinstance(value, list) and name.isdecimal() else name)
        value = value_at(value, path[-1:])
    return tuple(path)


def join_key(path: Sequence[str | int]) -> str:
    return ".".join(map(str, path))
