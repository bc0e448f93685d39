"""The weather windows by which a fleet plans, and what it then meets at sea."""

from __future__ import annotations

import math
from bisect import bisect_right
from functools import partial
from typing import TYPE_CHECKING

from simcore.calendar import INSTANT_H
from simcore.lifetime.windows import WindowCursor

if TYPE_CHECKING:
    from simcore.engines.simpy.logistics.vessels import VesselFleet


class Outlook:
    """With a perfect forecast, the windows that are planned are the true ones."""

    def __init__(self, fleet: VesselFleet) -> None:
        self.window = WindowCursor(fleet.access.planned)

    def meet(self, arrival_h: float) -> float:
        """When the fair weather truly ends for a vessel that arrives then, if that can be a surprise."""
        return math.inf


class FallibleOutlook(Outlook):
    """The fleet sails by the forecast. At sea, the crew sees the true weather coming."""

    def __init__(self, fleet: VesselFleet) -> None:
        super().__init__(fleet)
        self._fleet, sim, fair = fleet, fleet.sim, fleet.access.fair_on_site
        self._starts_h, self._ends_h = [*fair.starts.tolist(), math.inf], fair.ends.tolist()
        if fleet.spec.count:
            for start_h in fleet.access.missed_h.tolist():
                sim.clock.at(start_h + INSTANT_H, partial(self._call_off, start_h))

    def meet(self, arrival_h: float) -> float:
        clock = self._fleet.sim.clock
        span = bisect_right(self._starts_h, arrival_h + INSTANT_H) - 1
        is_fair = span >= 0 and self._ends_h[span] > arrival_h
        closes_h = self._ends_h[span] if is_fair else clock.now
        if closes_h < self.window.end_h:
            self.window.interrupt(closes_h, self._starts_h[span + 1])
            clock.at(self.window.next_start_h, self._fleet.wake)
        return closes_h

    def _call_off(self, time_h: float) -> None:
        """A true window that the forecast missed counts if a vessel and a job were waiting."""
        fleet = self._fleet
        if fleet.hire.idle and fleet.has_jobs():
            fleet.sim.ledger.add(("trips_called_off", fleet.name), time_h)
