"""Tugs: they tow a floating turbine to the quay for its repair, and back again."""

import math
from functools import partial
from typing import NamedTuple

from simcore.accounts.causes import BERTH, VESSEL
from simcore.engines.prepared.scenario import PreparedVessel, Speed
from simcore.engines.prepared.weather import VesselWeather
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.logistics.quay import Absence, Quay
from simcore.engines.rules.orders import WorkOrder
from simcore.engines.rules.vessels.fleet import VesselFleet
from simcore.engines.rules.vessels.hire import Boat


class Tow(NamedTuple):
    """One passage alone, and one with a turbine."""

    boat: Boat
    start_h: float
    speed: Speed


class TugFleet(VesselFleet):
    """Each tow takes one unbroken window. Turbines that are ready to go back come first."""

    def __init__(
        self, vessel: PreparedVessel, weather: VesselWeather, operations: Operations, quay: Quay
    ) -> None:
        super().__init__(vessel, weather, operations)
        spec = vessel.spec
        assert spec.tow
        self._disconnect_h, self._reconnect_h, self._quay = spec.tow.disconnect_h, spec.tow.reconnect_h, quay
        self._stays_for_repair = spec.charter is None or spec.charter.finish_job
        self._turbines_away = 0
        self._repaired: list[Absence] = []
        self._tows = operations.ledger.account("tows", vessel.name)
        quay.tugs.append(self)

    def has_jobs(self) -> bool:
        return len(self._repaired) + self.queue.length > 0

    def may_leave(self, boat: Boat, must: bool) -> bool:
        is_needed = len(self._repaired) > 0 or (self._stays_for_repair and self._turbines_away > 0)
        return must or not is_needed or self.hire.on_hire > 1

    def has_room_for_work(self) -> bool:
        return self._quay.free_berths > 0

    def waits_for_team(self) -> bool:
        return False

    def shortage(self) -> int:
        return VESSEL if self._quay.free_berths or self._repaired else BERTH

    def is_ready(self) -> bool:
        """A tow is too long to turn back from, so the true weather must allow it as well as the forecast."""
        if not super().is_ready():
            return False
        return self.leaves_time(self.outlook.meet(self.clock.now)) or super().is_ready()

    def offer(self, technicians: int) -> WorkOrder | None:
        """The tug's own crew does the towing, so technicians are needed only at the quay."""
        if self._quay.free_berths and len(self.hire.idle) > len(self._repaired) and self._fresh_tug():
            return self.queue.first(self.operations.roster.most_ashore)
        return None

    def take(self, order: WorkOrder) -> None:
        boat = self._fresh_tug()
        assert boat
        self.pool.free += order.technicians
        self._quay.free_berths -= 1
        self._turbines_away += 1
        order.asset.occupied = True
        self.clock.first(partial(self._sail_out, self._set_out(boat), order))

    def depart(self) -> None:
        while self._repaired and self.hire.idle:
            self.clock.first(partial(self._tow_back, self._set_out(self.hire.idle[0]), self._repaired.pop(0)))

    def call_back(self) -> None:
        terms = self.terms
        if terms and self._repaired and self.is_uncalled():  # noqa: SIM102
            if self.start_on_arrival_h(terms, self._repaired[0].task) < math.inf:
                self.charter(1, self.clock.now + terms.notice_h, terms.spec.duration_days)

    def _fresh_tug(self) -> Boat | None:
        return next((boat for boat in self.hire.idle if boat.hired_until_h > self.clock.now), None)

    def _set_out(self, boat: Boat) -> Tow:
        self.hire.occupy(boat)
        return Tow(boat, self.clock.now, self.pace.speed)

    def _sail_out(self, tow: Tow, order: WorkOrder) -> None:
        self.clock.when(self.clock.now + tow.speed.sailing_h, partial(self._tow_in, tow, order))

    def _tow_in(self, tow: Tow, order: WorkOrder) -> None:
        absence = Absence(order, self._await_tow)
        absence.begin()
        self._tows.add()
        at_quay_h = self.clock.now + (self._disconnect_h + tow.speed.towing_h)
        self.clock.when(at_quay_h, partial(self._reach_quay, tow, absence))

    def _reach_quay(self, tow: Tow, absence: Absence) -> None:
        self._quay.moor(absence)
        self._end_tow(tow)

    def _await_tow(self, absence: Absence) -> None:
        absence.show(1, VESSEL, self.waits)
        self._repaired.append(absence)
        self.call_back()
        self.dispatcher.request()

    def _tow_back(self, tow: Tow, absence: Absence) -> None:
        self._quay.cast_off(absence)
        hooked_up_h = self.clock.now + (tow.speed.towing_h + self._reconnect_h)
        self.clock.when(hooked_up_h, partial(self._sail_home, tow, absence))

    def _sail_home(self, tow: Tow, absence: Absence) -> None:
        absence.end()
        self.leave_asset(absence.asset)
        self.clock.when(self.clock.now + tow.speed.sailing_h, partial(self._reach_port, tow))

    def _reach_port(self, tow: Tow) -> None:
        self._turbines_away -= 1
        self._end_tow(tow)

    def _end_tow(self, tow: Tow) -> None:
        self.end_trip(tow.boat, tow.start_h, self.pool, 0, tow.speed.sailing_h + tow.speed.towing_h)
