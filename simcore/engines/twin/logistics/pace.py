"""How long a vessel takes to get about: from port, between turbines, and under a speed limit."""

import math

from simcore.engines.twin.clock import at
from simcore.engines.twin.native import step
from simcore.engines.twin.state import Asset, Fleet
from simcore.engines.twin.windows import end_of


@step
def start_pace(fleet: Fleet) -> None:
    spec = fleet.spec
    fleet.pace = spec.slow if end_of(spec.slowed, 0) > 0 else spec.fast
    for start_h in spec.slowed.starts:
        at(fleet.sim, start_h, _slow_down, fleet)
    for end_h in spec.slowed.ends:
        at(fleet.sim, end_h, _speed_up, fleet)


@step
def hop_h(h_per_km: float, start: Asset, end: Asset) -> float:
    """In a straight line."""
    if not start:
        return 0
    east_km, north_km = end.spec.x_km - start.spec.x_km, end.spec.y_km - start.spec.y_km
    return h_per_km * math.sqrt(east_km * east_km + north_km * north_km)


@step
def _slow_down(fleet: Fleet) -> None:
    fleet.pace = fleet.spec.slow
    fleet.wake(fleet)


@step
def _speed_up(fleet: Fleet) -> None:
    fleet.pace = fleet.spec.fast
    fleet.wake(fleet)
