"""How many replications' figures this process can hold."""

import math
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from simcore.errors import Fault, InputError

COPIES = 5
"""At the peak, the figures are held in batches, joined, as a table, and on their way to disk."""
RESERVED_BYTES = 1.3e9
"""The address space that Arrow and its threads take later, without using it. `ulimit` counts it."""
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


class NoRoomError(InputError):
    """A refusal that comes only after the first batch, which tells the size of a replication."""


def room_for(wanted: int, bytes_each: float, may_end_early: bool = False) -> float:
    """How many replications fit. Unless the work may end before it has them all, too many are refused."""
    free = max(0, min(_limits(), default=math.inf))
    room = free / (COPIES * bytes_each)
    if wanted > room and not may_end_early:
        needed_gb = wanted * COPIES * bytes_each / 1e9
        cause = f"{wanted:,} need about {needed_gb:.1f} GB of memory, and there is {free / 1e9:.1f} GB"
        advice = f"Ask for at most {int(float(f'{0.9 * room:.2g}')):,}"
        raise NoRoomError(Fault(cause, key="replications", suggestion=advice))
    return room


def _limits() -> Iterator[float]:
    """The bytes that the machine, a container and `ulimit` each leave. Windows tells none of them."""
    if sys.platform == "win32":
        return
    import resource

    page, mapped = resource.getpagesize(), 0
    yield page * os.sysconf("SC_PHYS_PAGES")
    for file in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            yield int(Path(file).read_bytes())
    with suppress(OSError):
        mapped = page * int(Path("/proc/self/statm").read_bytes().split()[0])
    for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA):
        if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            yield max(limit - mapped - RESERVED_BYTES, (limit - mapped) / 10)
