"""Service operation vessels: they stay on site with their technicians, but for port calls."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from simcore.calendar import HOURS_PER_DAY, shift_hours
from simcore.inputs.logistics import Break, Vessel
from simcore.logistics.hire import Boat
from simcore.logistics.shuttle import ShuttleFleet
from simcore.weather.windows import Spans

if TYPE_CHECKING:
    from simcore.assets import Asset
    from simcore.simulation import Simulation


class ServiceFleet(ShuttleFleet):
    """The technicians who live aboard are a pool of their own, which no other vessel can draw on."""

    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        super().__init__(sim, name, spec)
        self.pool = sim.pool.branch()
        self._muster(self.hire.on_hire)
        for kind, terms, start_h, end_h, sailing_h in self._breaks():
            sim.clock.at(start_h, partial(self._take_break, kind, terms, end_h, sailing_h))

    def approach_h(self, last: Asset | None, asset: Asset) -> float:
        return self.pace.hop_h(last, asset)

    def return_h(self) -> float:
        return 0

    def seats_left(self, technicians_out: int) -> int:
        return self.seats - technicians_out

    def working_hours(self, shifts: Spans) -> Spans:
        breaks = sorted((start_h, end_h) for _, _, start_h, end_h, _ in self._breaks() if end_h > start_h)
        starts_h = np.maximum.accumulate([0.0, *(end_h for _, end_h in breaks)])
        ends_h = np.array([*(start_h for start_h, _ in breaks), self.sim.clock.end_h])
        return shifts & Spans(starts_h[starts_h < ends_h], ends_h[starts_h < ends_h])

    def is_ready(self) -> bool:
        self._muster(self.hire.on_hire)
        return super().is_ready()

    def wake(self) -> None:
        self._muster(self.hire.on_hire)
        super().wake()

    def may_leave(self, boat: Boat) -> bool:
        self._muster(self.hire.on_hire - 1)
        self.last_at.pop(boat, None)
        self.sim.dispatcher.request()
        return True

    def _muster(self, vessels: int) -> None:
        """Fill the seats of so many vessels from those who are free ashore, or send ashore any too many."""
        ashore = self.sim.pool
        ashore.move_to(self.pool, min(vessels * self.seats - self.pool.size, ashore.free))

    def _breaks(self) -> Iterator[tuple[str, Break, float, float, float]]:
        """Each one's kind, terms, start, end and hours of sailing. A port call also changes the crew."""
        spec, scenario = self.spec, self.sim.scenario
        opens_h, _ = shift_hours(spec.shift or scenario.technicians.shift)
        base_km = spec.base_km(scenario.site.port_distance_km)
        for day in range(1, int(self.sim.clock.end_h) // HOURS_PER_DAY):
            start_h = day * HOURS_PER_DAY + opens_h
            if (terms := spec.port_call) and day % terms.every_days == 0:
                sailing_h = 2 * spec.sailing_h(base_km, self.pace.limit_at(start_h))
                yield "port-call", terms, start_h, start_h + terms.duration_h + sailing_h, sailing_h
            elif (terms := spec.crew_change) and day % terms.every_days == 0:
                yield "crew-change", terms, start_h, start_h + terms.duration_h, 0

    def _take_break(self, kind: str, terms: Break, end_h: float, sailing_h: float) -> None:
        ledger, clock = self.sim.ledger, self.sim.clock
        for boat in self.hire.hired():
            self.book_sailing(clock.now, sailing_h)
            ledger.add(("cost", "vessel", self.name), clock.now, terms.cost)
            ledger.log(clock.now, min(end_h, clock.end_h), kind, vessel=boat.name)
