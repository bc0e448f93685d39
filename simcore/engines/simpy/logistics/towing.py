"""Tugs: they tow a floating turbine to the quay for its repair, and back again."""

from __future__ import annotations

from typing import TYPE_CHECKING

from simcore.accounts.causes import Cause
from simcore.engines.simpy.clock import Process
from simcore.engines.simpy.logistics.hire import Boat
from simcore.engines.simpy.logistics.quay import Visit
from simcore.engines.simpy.logistics.vessels import VesselFleet
from simcore.inputs.logistics import Vessel

if TYPE_CHECKING:
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class TugFleet(VesselFleet):
    """Each tow takes one unbroken window. Turbines that are ready to go back come first."""

    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        super().__init__(sim, name, spec)
        assert spec.tow
        self._tow, self._quay = spec.tow, sim.quay
        self._stays_for_repair = not spec.charter or spec.charter.finish_job
        self._turbines_away = 0
        self._repaired: list[Visit] = []
        self.works_with = [self._quay]
        self._quay.on_free_berth.append(self.wake)

    def has_jobs(self) -> bool:
        return bool(self._repaired) or self.queue.length > 0

    def may_leave(self, boat: Boat, must: bool) -> bool:
        is_needed = self._repaired or (self._stays_for_repair and self._turbines_away)
        return must or not is_needed or self.hire.on_hire > 1

    def has_room_for_work(self) -> bool:
        return self._quay.free_berths > 0

    def waits_for_team(self) -> bool:
        return False

    def is_ready(self) -> bool:
        """A tow is too long to turn back from, so the true weather must allow it as well as the forecast."""
        if not super().is_ready():
            return False
        if self.leaves_time(self.outlook.meet(self.sim.clock.now)):
            return True
        return super().is_ready()

    def offer(self, technicians: int) -> WorkOrder | None:
        """The tug's own crew does the towing, so technicians are needed only at the quay."""
        has_means = self._quay.free_berths and len(self.hire.idle) > len(self._repaired) and self._fresh_tug()
        return self.queue.first(self.sim.roster.most_ashore) if has_means else None

    def take(self, order: WorkOrder) -> None:
        boat = self._fresh_tug()
        assert boat
        self.pool.free += order.technicians
        self.hire.occupy(boat)
        self._quay.free_berths -= 1
        self._turbines_away += 1
        order.asset.occupied = True
        self.sim.clock.process(self._tow_in(boat, order))

    def depart(self) -> None:
        while self._repaired and self.hire.idle:
            boat, visit = self.hire.idle[0], self._repaired.pop(0)
            self.hire.occupy(boat)
            self.sim.clock.process(self._tow_back(boat, visit))

    def shortage(self) -> int:
        return Cause.VESSEL if self._quay.free_berths or self._repaired else Cause.BERTH

    def _fresh_tug(self) -> Boat | None:
        return next((boat for boat in self.hire.idle if boat.hired_until_h > self.sim.clock.now), None)

    def _passages_h(self) -> tuple[float, float]:
        """Alone, and with a turbine in tow."""
        port_km = self.sim.scenario.site.port_distance_km
        return self.pace.sailing_h, self.spec.towing_h(port_km, self.pace.limit_kn)

    def _tow_in(self, boat: Boat, order: WorkOrder) -> Process:
        clock, start_h, (sailing_h, towing_h) = self.sim.clock, self.sim.clock.now, self._passages_h()
        yield clock.timeout(sailing_h)
        visit = Visit(order, self._await_tow)
        self.sim.ledger.add(("tows", self.name), clock.now)
        yield clock.timeout(self._tow.disconnect_h + towing_h)
        self._quay.moor(visit)
        self.end_trip(boat, start_h, self.pool, 0, sailing_h + towing_h)

    def _await_tow(self, visit: Visit) -> None:
        visit.show(1, self.blame)
        self._repaired.append(visit)
        self.call_back()
        self.sim.dispatcher.request()

    def call_back(self) -> None:
        is_needed = self._repaired and not (self.hire.on_hire or self.hire.mobilising)
        if is_needed and self.charters and self.charters.could_do_on_arrival(self._repaired[0].task):
            self.sim.view.charter(self.name, count=1)

    def _tow_back(self, boat: Boat, visit: Visit) -> Process:
        clock, start_h, (sailing_h, towing_h) = self.sim.clock, self.sim.clock.now, self._passages_h()
        self._quay.cast_off(visit)
        yield clock.timeout(towing_h + self._tow.reconnect_h)
        visit.end()
        self.leave_asset(visit.asset)
        yield clock.timeout(sailing_h)
        self._turbines_away -= 1
        self.end_trip(boat, start_h, self.pool, 0, sailing_h + towing_h)
