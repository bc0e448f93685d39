"""Service operation vessels: they stay on site with their technicians, but for port calls."""

from functools import partial

from simcore.calendar import INSTANT_H
from simcore.engines.prepared.scenario import PreparedVessel
from simcore.engines.prepared.weather import VesselWeather
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.logistics.roster import Pool
from simcore.engines.rules.vessels.hire import Boat
from simcore.engines.rules.vessels.pace import Legs
from simcore.engines.rules.vessels.shuttle import ShuttleFleet
from simcore.lifetime.hours import Pause


class ServiceFleet(ShuttleFleet):
    """The technicians who live aboard are a pool of their own, which no other vessel can draw on."""

    def __init__(self, vessel: PreparedVessel, weather: VesselWeather, operations: Operations) -> None:
        super().__init__(vessel, weather, operations)
        self.pools = [Pool(ashore.duty) for ashore in operations.roster.ashore]
        self.pool = self.pools[-1]
        self._berths = self.seats if vessel.is_lived_on else 0
        self._muster(self.hire.on_hire)
        for pause in vessel.pauses:
            self.clock.at(pause.start_h, partial(self._take_break, pause))

    def legs(self) -> Legs:
        return self.pace.legs

    def seats_left(self, technicians_out: int) -> int:
        return self.seats - technicians_out

    def is_ready(self) -> bool:
        self._muster(self.hire.on_hire)
        is_ready = super().is_ready()
        if is_ready and self.clock.now <= self.window.start_h + INSTANT_H:
            self._move_up()
        return is_ready

    def wake(self) -> None:
        self._muster(self.hire.on_hire)
        super().wake()

    def may_leave(self, boat: Boat, must: bool) -> bool:
        self._muster(self.hire.on_hire - 1)
        boat.last_at = None
        self.dispatcher.request()
        return True

    def _move_up(self) -> None:
        """While it could not work, the vessel has sailed to its first job."""
        boat, order = self.spare_boat(), self.queue.first(self.seats)
        if boat and boat.last_at and order:
            self.book_sailing(self.clock.now, self.pace.legs.approach_h(boat.last_at, order.asset))
            boat.last_at = order.asset

    def _muster(self, vessels: int) -> None:
        """Fill the seats of so many vessels from those who are free ashore, or send ashore any too many."""
        berths = vessels * self._berths
        for ashore, aboard in zip(self.operations.roster.ashore, self.pools, strict=True):
            coming = max(min(berths - aboard.size, ashore.free), -aboard.free)
            ashore.grow(-coming)
            aboard.grow(coming)
            berths -= aboard.size

    def _take_break(self, pause: Pause) -> None:
        clock = self.clock
        for boat in self.hire.boats:
            if boat.is_hired:
                self.book_sailing(clock.now, pause.sailing_h)
                self.hire.cost.add(pause.cost)
                self.operations.ledger.log(
                    clock.now, min(pause.end_h, clock.end_h), pause.kind, vessel=boat.name
                )
