"""The random numbers of a lifetime. As many as are likely to be needed are drawn before it begins."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from simcore.calendar import Floats
from simcore.engines.native.packing import Reusable
from simcore.lifetime.ageing import ComponentType
from simcore.lifetime.lives import Lives
from simcore.lifetime.luck import BLOCK, Draws
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting


class Stream:
    """The first `turns` random numbers of each asset, one asset after another."""

    values: Floats
    assets: int

    def __init__(self, draws: Draws, turns: int) -> None:
        self._draws, self.assets = draws, draws.assets
        self.values = self.first(turns)

    def first(self, turns: int) -> Floats:
        """At least so many. They begin with the same numbers, however many are asked for."""
        blocks = [self._draws.block(number) for number in range(math.ceil(turns / BLOCK))]
        return (np.concatenate(blocks, axis=1) if len(blocks) > 1 else blocks[0]).ravel()


@dataclass
class AgeingLuck:
    """Of one type of ageing component."""

    ages_h: Floats
    """At the start, for every turbine."""
    shocks_h: list[float]
    struck: list[int]
    """For each shock, the component that it strikes."""
    is_critical: list[int]


@dataclass
class Drawn(Reusable):
    streams: list[Stream]
    paces: list[Floats]
    """For each failure mode, how fast its lives are used up at the start and after each change."""
    ageing: list[AgeingLuck]

    @property
    def nbytes(self) -> int:
        shocks = sum(len(each.shocks_h) for each in self.ageing)
        return sum(stream.values.nbytes + 2000 for stream in self.streams) + 100 * shocks + 1000


class Streams:
    """The streams that a scenario needs. The rules find each by its number."""

    def __init__(self, setting: Setting) -> None:
        scenario, farm = setting.scenario, setting.scenario.farm
        self._sources: list[tuple[Callable[[Lives], Draws], int]] = []
        self._depends_on: list[object] = [
            [kind[:5] for kind in setting.plant.ageing],
            [(fault.pace.changes_h, fault.pace.usual.tolist()) for fault in setting.plant.faults],
            (scenario.calendar, setting.monitored, farm.year_to_year_cv, farm.shared_rate_cv),
        ]
        # A running farm's draws depend on its whole past. A new farm's depend only on its distributions.
        if farm.age_years or setting.opening.ages_h:
            self._depends_on += [farm, setting.opening.ages_h]
        self._key = ""

    def add(self, source: Callable[[Lives], Draws], turns: float, *depends_on: object) -> int:
        """`turns` is about how many an asset will use, and `depends_on` tells the stream from any other."""
        self._sources.append((source, math.ceil(turns + 5 * math.sqrt(turns) + 2)))
        self._depends_on.append(depends_on)
        return len(self._sources) - 1

    def draw(self, lifetime: Lifetime) -> Drawn:
        self._key = self._key or repr(self._depends_on)
        return lifetime.kept.get((lifetime.luck, self._key), lambda: self._draw(lifetime))

    def streams(self, lifetime: Lifetime, first: int = 0) -> list[Stream]:
        return [Stream(source(lifetime.lives), turns) for source, turns in self._sources[first:]]

    def _draw(self, lifetime: Lifetime) -> Drawn:
        plant = lifetime.setting.plant
        paces = [lifetime.lives.paces(fault.pace) for fault in plant.faults]
        return Drawn(self.streams(lifetime), paces, [_ageing_luck(kind, lifetime) for kind in plant.ageing])


def _ageing_luck(kind: ComponentType, lifetime: Lifetime) -> AgeingLuck:
    endless = lifetime.lives.shocks(kind) if kind.shocks.weight else ()
    shocks = list(takewhile(lambda shock: shock[0] <= lifetime.calendar.end_h + 1, endless))
    times_h, struck, is_critical = [*map(list, zip(*shocks, strict=True))] or ([], [], [])
    return AgeingLuck(lifetime.lives.ages_h(kind), times_h, struck, is_critical)
