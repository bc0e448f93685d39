"""How long a vessel takes to get about: from port, between turbines, and under a speed limit."""

import math
from functools import partial

from simcore.engines.prepared.scenario import PreparedVessel, Speed
from simcore.engines.rules.clock import Action, Clock
from simcore.engines.rules.orders import Asset
from simcore.engines.rules.periods import periods_of


class Legs:
    """How a vessel gets from one asset to the next: in a straight line."""

    def __init__(self, h_per_km: float) -> None:
        self._h_per_km = h_per_km
        self.return_h = 0.0
        """From an asset back to where the technicians stay."""

    def approach_h(self, last: Asset | None, asset: Asset) -> float:
        if last is None:
            return 0.0
        east_km, north_km = asset.x_km - last.x_km, asset.y_km - last.y_km
        return self._h_per_km * math.sqrt(east_km * east_km + north_km * north_km)

    def gap_h(self, last: Asset, asset: Asset) -> float:
        """From the end of a transfer at one asset to the start of one at another."""
        return self.return_h + self.approach_h(last, asset)


class Pace:
    """Its times hold for a vessel that sets out now. `on_change` is called when a limit starts or ends."""

    def __init__(self, vessel: PreparedVessel, clock: Clock, on_change: Action) -> None:
        self._on_change, self.slowed = on_change, periods_of(vessel.slowed)
        self.speed = vessel.limited_speed if self.slowed.holds(0) else vessel.full_speed
        self.legs = Legs(self.speed.h_per_km)
        for start_h in self.slowed.starts:
            clock.at(start_h, partial(self._change, vessel.limited_speed))
        for end_h in self.slowed.ends:
            clock.at(end_h, partial(self._change, vessel.full_speed))

    def _change(self, speed: Speed) -> None:
        self.speed, self.legs = speed, Legs(speed.h_per_km)
        self._on_change()
