"""Service operation vessels: they stay on site with their technicians, but for port calls."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from simcore.calendar import INSTANT_H
from simcore.engines.simpy.logistics.hire import Boat
from simcore.engines.simpy.logistics.pace import Leg
from simcore.engines.simpy.logistics.pool import Pool
from simcore.engines.simpy.logistics.shuttle import ShuttleFleet
from simcore.inputs.logistics import Vessel
from simcore.lifetime.hours import Pause

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


class ServiceFleet(ShuttleFleet):
    """The technicians who live aboard are a pool of their own, which no other vessel can draw on."""

    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        super().__init__(sim, name, spec)
        self.pools = [Pool(ashore.duty) for ashore in sim.roster.ashore]
        self.pool = self.pools[-1]
        self._berths = self.seats if name in sim.lifetime.means.lived_on else 0
        self._muster(self.hire.on_hire)
        for pause in self.hours.pauses:
            sim.clock.at(pause.start_h, partial(self._take_break, pause))

    def errand(self) -> tuple[Leg, float]:
        return self.pace.hop_h, 0

    def seats_left(self, technicians_out: int) -> int:
        return self.seats - technicians_out

    def is_ready(self) -> bool:
        self._muster(self.hire.on_hire)
        is_ready = super().is_ready()
        if is_ready and self.sim.clock.now <= self.window.start_h + INSTANT_H:
            self._move_up()
        return is_ready

    def _move_up(self) -> None:
        """While it could not work, the vessel has sailed to its first job."""
        boat, order = self.spare_boat(), self.queue.first(self.seats)
        if boat and boat in self.last_at and order:
            self.book_sailing(self.sim.clock.now, self.pace.hop_h(self.last_at[boat], order.asset))
            self.last_at[boat] = order.asset

    def wake(self) -> None:
        self._muster(self.hire.on_hire)
        super().wake()

    def may_leave(self, boat: Boat, must: bool) -> bool:
        self._muster(self.hire.on_hire - 1)
        self.last_at.pop(boat, None)
        self.sim.dispatcher.request()
        return True

    def _muster(self, vessels: int) -> None:
        """Fill the seats of so many vessels from those who are free ashore, or send ashore any too many."""
        berths = vessels * self._berths
        for ashore, aboard in zip(self.sim.roster.ashore, self.pools, strict=True):
            coming = max(min(berths - aboard.size, ashore.free), -aboard.free)
            ashore.grow(-coming)
            aboard.grow(coming)
            berths -= aboard.size

    def _take_break(self, pause: Pause) -> None:
        ledger, clock = self.sim.ledger, self.sim.clock
        for boat in self.hire.hired():
            self.book_sailing(clock.now, pause.sailing_h)
            ledger.add(("cost", "vessel", self.name), clock.now, pause.cost)
            ledger.log(clock.now, min(pause.end_h, clock.end_h), pause.kind, vessel=boat.name)
