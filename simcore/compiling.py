"""Compiled kernels, which are cached wherever a cache can be written."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

NOTICE = "Compiling. This takes a moment, and later runs skip it."


def compiled(**options: Any) -> Callable[[Function], Function]:
    """`numba.njit` with a cache beside the source, or else in the user's cache folder, or else with none.

    The cache notices changes only to the kernel's own file.
    """

    def decorate(function: Function) -> Function:
        kernel = numba.njit(**{"error_model": "numpy", **options})(function)
        if kernel is not function:  # as it is under NUMBA_DISABLE_JIT
            with suppress(RuntimeError):  # no folder is writable
                kernel.enable_caching()
        return cast(Function, kernel)

    return decorate


class _FirstCompilation(event.Listener):
    def __init__(self, say: Callable[[str], None]) -> None:
        self._say: Callable[[str], None] | None = say

    def on_start(self, _: event.Event) -> None:
        if self._say:
            self._say(NOTICE)
        self._say = None

    def on_end(self, _: event.Event) -> None:
        pass


@contextmanager
def compiling_notice(say: Callable[[str], None]) -> Iterator[None]:
    """Says once that it is compiling, if a kernel called within is not in the cache."""
    with event.install_listener("numba:compile", _FirstCompilation(say)):
        yield
