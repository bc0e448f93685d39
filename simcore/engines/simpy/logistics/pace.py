"""How long a vessel takes to get about: from port, between turbines, and under a speed limit."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from simcore.engines.simpy.assets import Asset
from simcore.inputs.logistics import Vessel
from simcore.lifetime.windows import Spans

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation

Leg = Callable[[Asset | None, Asset], float]
"""The hours to an asset from the last one, if there was one."""


class Pace:
    """Its times hold for a vessel that sets out now. `on_change` is called when a limit starts or ends."""

    def __init__(self, sim: Simulation, spec: Vessel, slow: Spans, on_change: Callable[[], None]) -> None:
        self._spec, self._port_km, self._on_change = spec, sim.scenario.site.port_distance_km, on_change
        self._calendar = sim.calendar
        self._limit_to(spec.limit_kn_at(0, sim.calendar))
        for edge_h in [*slow.starts.tolist(), *slow.ends.tolist()]:
            sim.clock.at(edge_h, partial(self._change, edge_h))

    def _hop_h(self, h_per_km: float, start: Asset | None, end: Asset) -> float:
        """In a straight line."""
        if start is None:
            return 0
        (x, y), (to_x, to_y) = start.position_km, end.position_km
        return h_per_km * math.sqrt((to_x - x) * (to_x - x) + (to_y - y) * (to_y - y))

    def _change(self, time_h: float) -> None:
        self._limit_to(self._spec.limit_kn_at(time_h, self._calendar))
        self._on_change()

    def _limit_to(self, limit_kn: float) -> None:
        spec = self._spec
        self.limit_kn = limit_kn
        self.sailing_h = spec.sailing_h(spec.base_km(self._port_km), limit_kn)
        self.least_window_h = spec.least_window_h(self._port_km, limit_kn)
        self.hop_h: Leg = partial(self._hop_h, spec.sailing_h(1, limit_kn))
