"""The random numbers that the kernel may ask for. They are drawn ahead, and more of them if it runs out."""

import math
from collections.abc import Callable
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from simcore.calendar import Floats
from simcore.engines.twin import specs
from simcore.lifetime.failures import Pace
from simcore.lifetime.lives import Lives
from simcore.lifetime.luck import BLOCK, Draws
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting


class Drawn(NamedTuple):
    streams: list[specs.StreamSpec]
    ageing: list[specs.AgeingLuck]
    paces: Floats

    @property
    def nbytes(self) -> int:
        shocks = sum(len(each.shocks_h) for each in self.ageing)
        return sum(stream.values.nbytes for stream in self.streams) + self.paces.nbytes + 100 * shocks + 1000


class Streams:
    def __init__(self, setting: Setting) -> None:
        scenario = setting.scenario
        self._sources: list[Callable[[Lives], Draws]] = []
        self._blocks: list[int] = []
        # The luck of a farm with a past hangs on all of it. That of a new one hangs on its laws alone.
        self._depends_on: list[object] = [[kind[:5] for kind in setting.plant.ageing], scenario.calendar]
        if scenario.farm.age_years or setting.opening.ages_h:
            self._depends_on += [scenario.farm, setting.opening.ages_h]
        self._depends_on.append(setting.monitored)
        self._depends_on += [cv := scenario.farm.year_to_year_cv, scenario.farm.shared_rate_cv]
        self._key, self._paces, self._places = "", list[Pace](), 0
        self.bad_run = 1 + 2 * cv / math.sqrt(scenario.calendar.years)
        """About how many times the usual failures a run of bad years brings."""

    def add_pace(self, pace: Pace) -> int:
        """The place of its first value in a lifetime's `paces`."""
        self._paces.append(pace)
        self._depends_on.append((pace.changes_h, pace.usual.tolist()))
        self._places += len(pace.usual)
        return self._places - len(pace.usual)

    def add(self, source: Callable[[Lives], Draws], turns: float, *depends_on: object) -> int:
        """`turns` is about how many an asset will use, and `depends_on` tells the stream from any other."""
        self._sources.append(source)
        self._blocks.append(math.ceil((turns + 5 * math.sqrt(turns) + 2) / BLOCK))
        self._depends_on.append(depends_on)
        return len(self._sources) - 1

    def lengthen(self, stream: int, drawn: Drawn) -> None:
        self._blocks[stream] = max(self._blocks[stream], 2 * drawn.streams[stream].turns // BLOCK)

    def draw(self, lifetime: Lifetime) -> Drawn:
        self._key, blocks = self._key or repr(self._depends_on), tuple(self._blocks)
        return lifetime.kept.get((lifetime.luck, self._key, blocks), lambda: self._draw(lifetime, blocks))

    def _draw(self, lifetime: Lifetime, blocks: tuple[int, ...]) -> Drawn:
        streams, setting = [], lifetime.setting
        for source, count in zip(self._sources, blocks, strict=True):
            parts = list(map(source(lifetime.lives).block, range(count)))
            values = np.concatenate(parts, axis=1) if count > 1 else parts[0]
            streams.append(specs.StreamSpec(values.ravel(), count * BLOCK))
        ageing = []
        for kind in setting.plant.ageing:
            endless = lifetime.lives.shocks(kind) if kind.shocks.weight else ()
            shocks = list(takewhile(lambda shock: shock[0] <= setting.calendar.end_h + 1, endless))
            times_h, struck, critical = [*map(list, zip(*shocks, strict=True))] or ([], [], [])
            ageing.append(
                specs.AgeingLuck(lifetime.lives.ages_h(kind), times_h, struck, list(map(int, critical)))
            )
        return Drawn(streams, ageing, np.concatenate([np.empty(0), *map(lifetime.lives.paces, self._paces)]))
