"""Random streams keyed by seed, replication and name, so that two policies meet the same luck."""

from collections.abc import Callable
from dataclasses import dataclass
from hashlib import blake2b

import numpy as np

from simcore.calendar import Floats
from simcore.scenario import Source

Sampler = Callable[[np.random.Generator, tuple[int, int]], Floats]

BLOCK = 32
_SOURCES: dict[str | int, Source] = {
    "rate": "estimates",
    "shape": "estimates",
    "estimate": "estimates",
    "years": "years",
    "weather": "weather",
    "forecast": "weather",
    "price forecast": "weather",
}
"""By the first name of a stream. All others are chance."""


@dataclass(frozen=True)
class Luck:
    seed: int
    replication: int
    redrawn: frozenset[Source] = frozenset()

    def stream(self, *name: str | int) -> np.random.Generator:
        if self.redrawn and _SOURCES.get(name[0], "chance") in self.redrawn:
            name = (*name, "redrawn")
        key = "\0".join(map(str, (self.seed, self.replication, *name)))
        return np.random.default_rng(int.from_bytes(blake2b(key.encode(), digest_size=16).digest()))


class Draws:
    """A sequence of values for each asset. An asset's k-th value does not depend on who drew first.

    `first` changes every asset's first value, for lives that are under way at the start.
    """

    def __init__(
        self,
        luck: Luck,
        name: tuple[str, ...],
        assets: int,
        sampler: Sampler,
        first: Callable[[Floats], Floats] | None = None,
    ) -> None:
        self._luck, self._name, self._sampler, self._first = luck, name, sampler, first
        self.assets = assets

    def block(self, number: int) -> Floats:
        """Some turns of every asset. They are not kept."""
        values = self._sampler(self._luck.stream(*self._name, number), (self.assets, BLOCK))
        if self._first and not number:
            values[:, 0] = self._first(values[:, 0])
        return values
