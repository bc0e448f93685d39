"""Transfer vessels: sail out, drop the teams in turn, and collect them before the window closes."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from simcore.clock import INSTANT_H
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
            trip.sail()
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
        self.fleet, self.boat, self.clock = fleet, boat, fleet.sim.clock
        self.orders: list[WorkOrder] = []
        self.free_seats = fleet.seats
        self._start_h = self.clock.now
        self._boat_free_h = self._start_h + fleet.sailing_h
        self._leave_by_h = back_by_h - fleet.sailing_h
        self._ready_h: list[float] = []
        self._unfinished: list[WorkOrder] = []
        on_site_h = self._leave_by_h - self._boat_free_h + INSTANT_H
        teams_in_time = on_site_h // (2 * fleet.transfer_h) if fleet.transfer_h else math.inf
        self.max_teams = min(fleet.spec.max_teams or math.inf, teams_in_time)

    def sail(self) -> None:
        transfer_h = self.fleet.transfer_h
        for turn, order in enumerate(self.orders):
            self._boat_free_h += transfer_h
            stop_by_h = self._leave_by_h - (len(self.orders) - turn) * transfer_h
            Team(self, order.technicians, stop_by_h).go_to(order, self._boat_free_h)

    def team_stopped(self, team: Team) -> None:
        if team.order.is_open:
            self._unfinished.append(team.order)
        else:
            self.fleet.leave_asset(team.order.asset)
            if self.fleet.spec.second_job and self._move_on(team):
                return
        self._ready_h.append(self.clock.now)
        if len(self._ready_h) == len(self.orders):
            self._collect_teams()

    def _move_on(self, team: Team) -> bool:
        """Take a team to the best waiting job, if the vessel has time and the visit is worth making."""
        fleet = self.fleet
        start_h = max(self.clock.now, self._boat_free_h) + 2 * fleet.transfer_h
        if start_h >= self._leave_by_h - len(self.orders) * fleet.transfer_h:
            return False
        order = fleet.queue.first(team.technicians)
        if not order or team.stop_by_h - start_h < min(fleet.spec.min_work_window_h, order.remaining_h):
            return False
        fleet.sim.backlog.take(order)
        order.assign()
        order.asset.occupied = True
        self._boat_free_h = start_h
        team.go_to(order, start_h)
        return True

    def _collect_teams(self) -> None:
        for ready_h in self._ready_h:
            self._boat_free_h = max(self._boat_free_h, ready_h) + self.fleet.transfer_h
        self.clock.when(self._boat_free_h + self.fleet.sailing_h, self._reach_port)

    def _reach_port(self, _: object) -> None:
        for order in self._unfinished:
            order.asset.occupied = False
            self.fleet.sim.backlog.put_back(order)
        self.fleet.end_trip(self.boat, self._start_h, self.fleet.seats - self.free_seats)


class Team:
    """The technicians who stay together for one trip."""

    order: WorkOrder

    def __init__(self, trip: Trip, technicians: int, stop_by_h: float) -> None:
        self._trip, self.technicians, self.stop_by_h = trip, technicians, stop_by_h

    def go_to(self, order: WorkOrder, arrival_h: float) -> None:
        self.order = order
        self._trip.clock.when(arrival_h, self._start)

    def _start(self, _: object) -> None:
        self._trip.clock.when(self.order.start_work(self.stop_by_h, self._trip.boat.name), self._stop)

    def _stop(self, _: object) -> None:
        self.order.stop_work()
        self._trip.team_stopped(self)
