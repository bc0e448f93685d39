"""Compiled kernels, which are cached wherever a cache can be written."""

import ast
import hashlib
import os
import pickle
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event, serialize
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult

from simcore import code_store
from simcore.words import COMPILING

Function = TypeVar("Function", bound=Callable[..., Any])

_KIND = "kernel"
_PACKAGES = ("simcore", "policies", "optim")
"""Those from which a kernel may import, beside its own."""


def compiled(**options: Any) -> Callable[[Function], Function]:
    """`numba.njit`, with a cache that goes stale when the kernel's module changes, or any module of ours that
    its imports lead to."""

    def decorate(function: Function) -> Function:
        kernel, module = numba.njit(**{"error_model": "numpy", **options})(function), function.__module__
        if kernel is not function and _file_of(module or ""):  # under NUMBA_DISABLE_JIT it is the function
            kernel._cache = _Cache(f"{module}.{function.__qualname__} {_stamp(module)}")
        return cast(Function, kernel)

    return decorate


class _Cache(NullCache):
    """Numba's own watches only the kernel's file, and can pair a new index with old code if a write fails."""

    def __init__(self, kernel: str) -> None:
        self._kernel = kernel

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        contents = code_store.read(_KIND, self._key(signature, context.codegen()))
        return CompileResult._rebuild(context, *pickle.loads(contents)) if contents else None

    def save_overload(self, signature: Any, result: Any) -> None:
        if not (result.lifted or result.library.has_dynamic_globals):
            code_store.write(_KIND, self._key(signature, result.codegen), serialize.dumps(result._reduce()))

    def _key(self, signature: Any, codegen: Any) -> str:
        return repr((self._kernel, signature, codegen.magic_tuple(), os.environ.get("NUMBA_BOUNDSCHECK")))


@cache
def _stamp(module: str) -> str:
    return hashlib.sha256(b"\0".join(map(Path.read_bytes, sorted(sources_of(module))))).hexdigest()


def sources_of(module: str) -> set[Path]:
    """The module's file, and the file of every module of ours that its imports lead to."""
    packages = {*_PACKAGES, module.partition(".")[0]}
    files, waiting = set(), [module]
    while waiting:
        name = waiting.pop()
        if name.partition(".")[0] in packages and (file := _file_of(name)) and file not in files:
            files.add(file)
            package = name if file.name == "__init__.py" else name.rpartition(".")[0]
            waiting += _imports(ast.parse(file.read_bytes()).body, package)
    return files


def _file_of(module: str) -> Path | None:
    """Found without importing it. None for a name that is no module."""
    top, *inner = module.split(".")
    origin = getattr(sys.modules.get(top), "__file__", None)
    if origin is None:
        return None
    path = Path(origin).parent.joinpath(*inner)
    candidates = (path / "__init__.py", path.with_suffix(".py")) if inner else (Path(origin),)
    return next(filter(Path.is_file, candidates), None)


def _imports(statements: Iterable[ast.AST], package: str) -> Iterator[str]:
    for statement in statements:
        if isinstance(statement, ast.Import):
            yield from (alias.name for alias in statement.names)
        elif isinstance(statement, ast.ImportFrom):
            source = resolve_name("." * statement.level + (statement.module or ""), package)
            yield from (source, *(f"{source}.{alias.name}" for alias in statement.names))
        elif not isinstance(statement, ast.expr):
            yield from _imports(ast.iter_child_nodes(statement), package)


class _FirstCompilation(event.Listener):
    def __init__(self, say: Callable[[str], None]) -> None:
        self._say: Callable[[str], None] | None = say

    def on_start(self, _: event.Event) -> None:
        if self._say:
            self._say(COMPILING)
        self._say = None

    def on_end(self, _: event.Event) -> None:
        pass


@contextmanager
def compiling_notice(say: Callable[[str], None]) -> Iterator[None]:
    """Says once that it is compiling, if a kernel called within is not in the cache."""
    with event.install_listener("numba:compile", _FirstCompilation(say)):
        yield
