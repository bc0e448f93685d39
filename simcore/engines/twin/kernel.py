"""The twin's one entry point, compiled once and cached."""

from simcore.compiling import compiled
from simcore.engines.twin.simulation import simulate


@compiled(nogil=True)
def advance(run: int) -> bool:
    return simulate(run)
