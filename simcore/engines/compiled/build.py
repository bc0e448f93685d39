"""The kernel's entry point, compiled once and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import Floats
from simcore.compiling import compiled
from simcore.engines.compiled.chance import OPTIONS, Bits, mix
from simcore.engines.compiled.kernel import lifetime
from simcore.engines.compiled.layout import Model, State

Kernel = Callable[[Model, State, Bits, int, NDArray[np.int64], Floats, int, int], int]


def _entry(stamp: int) -> Kernel:
    """Numba's cache watches only this file and this closure, so `stamp` stands for the other sources."""

    def lifetimes(
        model: Model,
        state: State,
        seed: Bits,
        first: int,
        cells: NDArray[np.int64],
        out: Floats,
        start: int,
        stop: int,
    ) -> int:
        """Fill rows `start` to `stop` of `out`, which is by cell of the books, replication and period."""
        for row in range(start, stop):
            lifetime(model, state, mix(mix(seed) + Bits(first + row) * Bits(0xD1342543DE82EF95)))
            for period in range(len(state.books)):
                books, copies = state.books[period], out[:, row, period]
                for cell in range(len(cells)):
                    copies[cell] = books[Bits(cells[cell, 0]), Bits(cells[cell, 1])]
        return stamp

    return lifetimes


def _source_stamp() -> int:
    folder = Path(__file__).parent
    sources = sorted([*folder.glob("*.py"), *(folder.parents[1] / "lifetime").glob("*.py")])
    return int.from_bytes(hashlib.blake2b(b"".join(map(Path.read_bytes, sources)), digest_size=7).digest())


lifetimes = compiled(**OPTIONS)(_entry(_source_stamp()))
