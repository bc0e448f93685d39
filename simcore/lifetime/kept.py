"""What has been prepared, kept for the next candidate that meets the same weather and luck."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from contextlib import nullcontext
from functools import cached_property
from typing import Any, Protocol, TypeVar


class Sized(Protocol):
    @property
    def nbytes(self) -> int: ...


Value = TypeVar("Value")
Piece = TypeVar("Piece", bound=Sized)


class Kept:
    """Holds at most so many bytes, and drops what has gone unused longest. Threads may share it."""

    def __init__(self, most_bytes: int) -> None:
        self._most_bytes, self._bytes = most_bytes, 0
        self._pieces: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable, make: Callable[[], Piece]) -> Piece:
        """The key must name all that the piece depends on."""
        if not self._most_bytes:
            return make()
        with self._lock:
            if key in self._pieces:
                self._pieces.move_to_end(key)
                return self._pieces[key][0]
        piece = make()
        with self._lock:
            if key not in self._pieces:
                self._pieces[key] = piece, piece.nbytes
                self._bytes += piece.nbytes
            while self._bytes > self._most_bytes:
                self._bytes -= self._pieces.popitem(last=False)[1][1]
        return piece

    def clear(self) -> None:
        with self._lock:
            self._pieces.clear()
            self._bytes = 0


NOTHING_KEPT = Kept(0)


class lazy(cached_property[Value]):
    """Before Python 3.12, `cached_property` has one lock for all instances, so threads would take turns."""

    def __init__(self, make: Callable[[Any], Value]) -> None:
        super().__init__(make)
        self.lock = nullcontext()
