"""What lets the twin be written like the SimPy engine: records that point to each other, lists and callbacks.

Numba's own classes count references and are compiled many times over. These are plain memory, and each step
is compiled once. No rule of the simulator is in here.
"""

from simcore.engines.twin.native.lists import prefetch
from simcore.engines.twin.native.records import Arena, ArenaFull, Record, address_of, as_a, null
from simcore.engines.twin.native.steps import rare_step, step

__all__ = ["Arena", "ArenaFull", "Record", "address_of", "as_a", "null", "prefetch", "rare_step", "step"]
