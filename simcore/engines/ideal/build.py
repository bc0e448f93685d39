"""The kernel's entry point, compiled once and cached."""

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import Floats
from simcore.compiling import compiled
from simcore.engines.ideal.chance import OPTIONS, Bits, mix
from simcore.engines.ideal.kernel import lifetime
from simcore.engines.ideal.layout import Model, State


@compiled(**OPTIONS)
def lifetimes(
    model: Model,
    state: State,
    seed: Bits,
    first: int,
    cells: NDArray[np.int64],
    out: Floats,
    start: int,
    stop: int,
) -> None:
    """Fill rows `start` to `stop` of `out`, which is by cell of the books, replication and period."""
    for row in range(start, stop):
        lifetime(model, state, mix(mix(seed) + Bits(first + row) * Bits(0xD1342543DE82EF95)), first + row)
        for period in range(len(state.books)):
            books, copies = state.books[period], out[:, row, period]
            for cell in range(len(cells)):
                copies[cell] = books[Bits(cells[cell, 0]), Bits(cells[cell, 1])]
