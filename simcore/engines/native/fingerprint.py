"""A digest of all that some functions' machine code would be made from, found without compiling them."""

import builtins
import enum
import inspect
import linecache
import sys
from collections import ChainMap
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, get_args

import numpy as np
from pydantic import BaseModel

from simcore.engines.native.dialect import Dialect

_LIBRARIES = (*sys.stdlib_module_names, "numpy", "scipy", "pandas", "pydantic", "simpy")


def is_library(module: object) -> bool:
    """Whether its code was not written to be compiled."""
    return str(module).partition(".")[0] in _LIBRARIES


def file_of(function: Callable[..., Any]) -> str:
    """Code that was sent to a worker loses its file's name, but its globals keep it."""
    file = function.__code__.co_filename
    return file if linecache.getlines(file) else function.__globals__.get("__file__", file)


def names_seen_by(function: Callable[..., Any]) -> Mapping[str, Any]:
    enclosing = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # it is not set yet
            enclosing[name] = cell.cell_contents
    return ChainMap(enclosing, function.__globals__, vars(builtins))


def fingerprint(roots: Iterable[object], dialect: Dialect) -> str:
    """It covers the compiler, the code and constants that the roots lead to, and no other input."""
    digest = sha256()
    for file in sorted(Path(__file__).parent.rglob("*.py")):
        digest.update(file.read_bytes())
    walk = _Walk(dialect)
    for root in (*roots, *dialect.substitutes.values(), *dialect.stubs.values()):
        for piece in walk.pieces(root):
            digest.update(piece.encode("utf-8", "surrogatepass") + b"\0")
    return digest.hexdigest()


class _Walk:
    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._seen: dict[int, object] = {}

    def pieces(self, thing: Any) -> Iterator[str]:
        if isinstance(thing, enum.Enum | str | int | float | bytes | range) or thing is None:
            yield repr(getattr(thing, "value", thing))
        elif isinstance(thing, set | frozenset):
            yield repr(sorted(map(repr, thing)))
        elif isinstance(thing, tuple | list | dict) and self._is_new(thing, or_simple=True):
            yield f"{type(thing).__name__} of {len(thing)}"
            for item in (
                [each for pair in thing.items() for each in pair] if isinstance(thing, dict) else thing
            ):
                yield from self.pieces(item)
        elif isinstance(thing, property | staticmethod | cached_property):
            yield from self.pieces([getattr(thing, name, None) for name in ("fget", "__func__", "func")])
        elif isinstance(thing, type) or inspect.isfunction(thing):
            yield f"{thing.__module__}.{thing.__qualname__}"
            if not is_library(thing.__module__) and self._is_new(thing):
                yield from self._of_class(thing) if isinstance(thing, type) else self._of_function(thing)
        else:
            yield str(getattr(thing, "__name__", type(thing).__name__))
            yield from self.pieces(thing.item()) if isinstance(thing, np.generic) else ()

    def _is_new(self, thing: object, or_simple: bool = False) -> bool:
        is_new = id(thing) not in self._seen or (or_simple and isinstance(thing, tuple))
        self._seen[id(thing)] = thing
        return is_new

    def _of_class(self, cls: type) -> Iterator[str]:
        """What is read of a given class is checked when the code is loaded."""
        if issubclass(cls, enum.Enum):
            yield repr({name: member.value for name, member in cls.__members__.items()})
        elif self._dialect.is_made(cls) or cls in self._dialect.stubs.values() or not _is_ours(cls):
            yield repr([(name, _plain(hint)) for name, hint in inspect.get_annotations(cls).items()])
            yield repr(getattr(cls, "_field_defaults", None))
            for name, private in getattr(cls, "__private_attributes__", {}).items():
                yield from self.pieces((name, private.default, private.default_factory))
            members = [(name, each) for name, each in sorted(vars(cls).items()) if not _is_machinery(name)]
            for each in (*cls.__bases__, *members, *_classes_in(inspect.get_annotations(cls).values())):
                yield from self.pieces(each)

    def _of_function(self, function: Callable[..., Any]) -> Iterator[str]:
        """Its code is what runs, and its lines have the annotations within it."""
        names, codes = names_seen_by(function), list(within(function.__code__))
        lines = [line for code in codes for *_, line in code.co_lines() if line]
        if self._dialect.is_annotated(function.__module__):
            yield "".join(
                linecache.getlines(file_of(function))[function.__code__.co_firstlineno - 1 : max(lines)]
            )
        yield from self.pieces((function.__defaults__, function.__kwdefaults__))
        for code in codes:
            yield repr((code.co_code, code.co_names, code.co_varnames, code.co_freevars))
            yield from self.pieces(tuple(each for each in code.co_consts if not isinstance(each, CodeType)))
            for name in (*code.co_names, *code.co_freevars):
                yield from self._of_name(names.get(name), code.co_names, depth=3)
        if self._dialect.is_annotated(function.__module__):
            yield from self.pieces(_classes_in(function.__annotations__.values()))

    def _of_name(self, meaning: Any, attributes: tuple[str, ...], depth: int) -> Iterator[str]:
        yield from self.pieces(meaning)
        if (
            depth
            and isinstance(meaning, ModuleType | type)
            and not is_library(getattr(meaning, "__module__", meaning.__name__))
        ):
            for name in attributes:
                if name in vars(meaning) and not _is_machinery(name):
                    yield from self._of_name(vars(meaning)[name], attributes, depth - 1)


def within(code: CodeType) -> Iterator[CodeType]:
    """With the code of the functions inside it."""
    yield code
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from within(inner)


def _is_ours(cls: type) -> bool:
    return cls.__module__.partition(".")[0] == __name__.partition(".")[0]


def _is_machinery(name: str) -> bool:
    is_special = name.startswith(("__", "_abc_")) or name in vars(BaseModel)
    return is_special and name not in ("__init__", "__post_init__", "__call__")


def _plain(hint: Any) -> object:
    """An annotation without what `Annotated` adds, which may name an address."""
    if hasattr(hint, "__metadata__"):
        return _plain(hint.__origin__)
    parts = [_plain(each) for part in get_args(hint) for each in (part if isinstance(part, list) else [part])]
    return (str(getattr(hint, "__origin__", "")), parts) if parts else str(hint)


def _classes_in(hints: Iterable[Any]) -> tuple[type, ...]:
    return tuple(
        each
        for hint in hints
        for each in ((hint,) if isinstance(hint, type) else _classes_in(get_args(hint)))
    )
