"""Transfer vessels: sail out, drop the teams in turn, and collect them before the window closes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from simcore.calendar import INSTANT_H
from simcore.engines.simpy.logistics.hire import Boat
from simcore.engines.simpy.logistics.team import Team
from simcore.engines.simpy.logistics.vessels import VesselFleet
from simcore.inputs.logistics import Vessel

if TYPE_CHECKING:
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class TransferFleet(VesselFleet):
    """A vessel is filled before the next is used, which leaves the others free for later failures."""

    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        super().__init__(sim, name, spec)
        self._trips: list[Trip] = []
        self._boarding: list[Trip] = []

    def offer(self, technicians: int) -> WorkOrder | None:
        seats = self._most_seats()
        return self.queue.first(technicians if technicians < seats else seats)

    def take(self, order: WorkOrder) -> None:
        for trip in self._boarding:
            if trip.has_room(order):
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

    def make_trip(self, boat: Boat) -> Trip:
        return Trip(self, boat)

    def _most_seats(self) -> int:
        """On any one vessel. With no vessel it is -1, since a job may need no seats."""
        if self.spare_boat():
            return self.seats
        return max([trip.free_seats for trip in self._boarding]) if self._boarding else -1

    def _new_trip(self) -> Trip:
        boat = self.spare_boat()
        assert boat
        self.hire.occupy(boat)
        trip = self.make_trip(boat)
        self._trips.append(trip)
        self._boarding.append(trip)
        return trip


class Trip:
    """One voyage. The vessel makes one transfer at a time, so each team has its own time to stop by."""

    def __init__(self, fleet: TransferFleet, boat: Boat) -> None:
        self.fleet, self.boat, self.clock = fleet, boat, fleet.sim.clock
        self.orders: list[WorkOrder] = []
        self.free_seats, self._pool = fleet.seats, fleet.pool
        self._start_h, self._sailing_h = self.clock.now, fleet.pace.sailing_h
        self._under_way_h = 2 * self._sailing_h
        self._boat_free_h = self._start_h + self._sailing_h
        self._leave_by_h = (
            min(fleet.window.end_h, boat.hired_until_h, fleet.pool.duty.until_h) - self._sailing_h
        )
        self._ready_h: list[float] = []
        self._unfinished: list[WorkOrder] = []
        on_site_h = self._leave_by_h - self._boat_free_h + INSTANT_H
        teams_in_time = on_site_h // (2 * fleet.transfer_h) if fleet.transfer_h else math.inf
        self.max_teams = min(fleet.spec.max_teams or math.inf, teams_in_time)

    def has_room(self, order: WorkOrder) -> bool:
        return self.free_seats >= order.technicians

    def sail(self) -> None:
        leave_by_h = self.fleet.outlook.meet(self._boat_free_h) - self._sailing_h
        if leave_by_h < self._leave_by_h:
            self._cut_short(leave_by_h)
        self._drop_teams()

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
            self._sail_home()

    def _cut_short(self, leave_by_h: float) -> None:
        """The teams for which there is no longer time stay on board."""
        self._leave_by_h = leave_by_h
        while self.orders and not (self._on_site_h() > INSTANT_H and self._has_time_for(self.orders)):
            self._unfinished.append(self.orders.pop())
        if not self.orders:
            self.fleet.waste_trip()
            self._sail_home()

    def _on_site_h(self) -> float:
        return self._leave_by_h - self._boat_free_h

    def _has_time_for(self, orders: Sequence[WorkOrder]) -> bool:
        return 2 * len(orders) * self.fleet.transfer_h <= self._on_site_h() + INSTANT_H

    def _drop_teams(self) -> None:
        transfer_h, teams = self.fleet.transfer_h, len(self.orders)
        for turn, order in enumerate(self.orders):
            self._boat_free_h += transfer_h
            stop_by_h = self._leave_by_h - (teams - turn) * transfer_h
            team = Team(self.clock, self.boat.name, order.technicians, stop_by_h, self.team_stopped)
            team.go_to(order, self._boat_free_h, math.inf)

    def _move_on(self, team: Team) -> bool:
        """Take a team to the best waiting job, if the vessel has time and the visit is worth making."""
        fleet = self.fleet
        start_h = max(self.clock.now, self._boat_free_h) + 2 * fleet.transfer_h
        if start_h >= self._leave_by_h - len(self.orders) * fleet.transfer_h:
            return False
        order = fleet.queue.first(team.technicians)
        if not order or team.stop_by_h - start_h < fleet.least_work_h(order):
            return False
        self._send_on(team, order, start_h)
        return True

    def _send_on(self, team: Team, order: WorkOrder, start_h: float) -> None:
        self.fleet.sim.backlog.take(order)
        order.assign()
        order.asset.occupied = True
        self._boat_free_h = start_h
        team.go_to(order, start_h, self.fleet.fair_until_h(order, start_h))

    def _collect_teams(self) -> None:
        free_h = self._boat_free_h
        for ready_h in self._ready_h:
            free_h = (free_h if free_h > ready_h else ready_h) + self.fleet.transfer_h
        self._boat_free_h = free_h

    def _sail_home(self) -> None:
        self.clock.when(self._boat_free_h + self._sailing_h, self._reach_port)

    def _reach_port(self, _: object) -> None:
        for order in self._unfinished:
            order.asset.occupied = False
            self.fleet.sim.backlog.put_back(order)
        self.fleet.end_trip(
            self.boat, self._start_h, self._pool, self.fleet.seats - self.free_seats, self._under_way_h
        )
