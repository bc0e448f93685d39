"""Transfer vessels: sail out, drop the teams in turn, and collect them before the window closes."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from simcore.clock import INSTANT_H, Process
from simcore.inputs.logistics import Vessel
from simcore.logistics.hire import Boat
from simcore.logistics.vessels import VesselFleet

if TYPE_CHECKING:
    from simcore.orders import WorkOrder
    from simcore.simulation import Simulation


class TransferFleet(VesselFleet):
    """A vessel is filled before the next is used, which leaves the others free for later failures."""

    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        super().__init__(sim, name, spec)
        self.seats = spec.seats or 0
        self._trips: list[Trip] = []
        self._boarding: list[Trip] = []

    def offer(self, technicians: int) -> WorkOrder | None:
        if self._spare_boat():
            seats = self.seats
        elif self._boarding:
            seats = max(trip.free_seats for trip in self._boarding)
        else:
            return None
        return self.queue.first(min(technicians, seats))

    def take(self, order: WorkOrder) -> None:
        for trip in self._boarding:
            if trip.free_seats >= order.technicians:
                break
        else:
            trip = self._new_trip()
        order.asset.occupied = True
        trip.orders.append(order)
        trip.free_seats -= order.technicians
        if not trip.free_seats or len(trip.orders) >= trip.max_teams:
            self._boarding.remove(trip)

    def depart(self) -> None:
        for trip in self._trips:
            self.sim.clock.process(trip.sail())
        self._trips, self._boarding = [], []
        super().depart()

    def _spare_boat(self) -> Boat | None:
        for boat in self.hire.idle:
            if not self.chartered or self.leaves_time(boat.hired_until_h):
                return boat
        return None

    def _new_trip(self) -> Trip:
        boat = self._spare_boat()
        assert boat
        self.hire.occupy(boat)
        trip = Trip(self, boat, back_by_h=min(self.window.end_h, boat.hired_until_h))
        self._trips.append(trip)
        self._boarding.append(trip)
        return trip


class Trip:
    """One voyage. The vessel makes one transfer at a time, so each team has its own time to stop by."""

    def __init__(self, fleet: TransferFleet, boat: Boat, back_by_h: float) -> None:
        self.orders: list[WorkOrder] = []
        self.free_seats = fleet.seats
        self._fleet, self._boat, self._sim = fleet, boat, fleet.sim
        self._boat_free_h = fleet.sim.clock.now + fleet.sailing_h
        self._leave_by_h = back_by_h - fleet.sailing_h
        self._ready_h: list[float] = []
        self._unfinished: list[WorkOrder] = []
        on_site_h = self._leave_by_h - self._boat_free_h + INSTANT_H
        teams_in_time = on_site_h // (2 * fleet.transfer_h) if fleet.transfer_h else math.inf
        self.max_teams = min(fleet.spec.max_teams or math.inf, teams_in_time)

    def sail(self) -> Process:
        fleet, clock, start_h = self._fleet, self._sim.clock, self._sim.clock.now
        teams = []
        for turn, order in enumerate(self.orders):
            self._boat_free_h += fleet.transfer_h
            stop_by_h = self._leave_by_h - (len(self.orders) - turn) * fleet.transfer_h
            teams.append(clock.process(self._team(order, self._boat_free_h, stop_by_h)))
        yield from teams
        for ready_h in self._ready_h:
            self._boat_free_h = max(self._boat_free_h, ready_h) + fleet.transfer_h
        yield clock.until(self._boat_free_h + fleet.sailing_h)
        for order in self._unfinished:
            order.asset.occupied = False
            self._sim.backlog.put_back(order)
        fleet.end_trip(self._boat, start_h, fleet.seats - self.free_seats)

    def _team(self, first: WorkOrder, start_h: float, stop_by_h: float) -> Process:
        fleet, clock = self._fleet, self._sim.clock
        order: WorkOrder | None = first
        while order:
            yield clock.until(start_h)
            yield from fleet.work(order, stop_by_h, self._boat.name)
            if order.is_open:
                self._unfinished.append(order)
                break
            fleet.leave_asset(order.asset)
            order = self._move_on(first.technicians, stop_by_h) if fleet.spec.second_job else None
            start_h = self._boat_free_h
        self._ready_h.append(clock.now)

    def _move_on(self, technicians: int, stop_by_h: float) -> WorkOrder | None:
        """Take a team to the best waiting job, if the vessel has time and the visit is worth making."""
        fleet = self._fleet
        start_h = max(self._sim.clock.now, self._boat_free_h) + 2 * fleet.transfer_h
        if start_h >= self._leave_by_h - len(self.orders) * fleet.transfer_h:
            return None
        order = fleet.queue.first(technicians)
        if not order or stop_by_h - start_h < min(fleet.spec.min_work_window_h, order.remaining_h):
            return None
        self._sim.backlog.take(order)
        order.assign()
        order.asset.occupied = True
        self._boat_free_h = start_h
        return order
