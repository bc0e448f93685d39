"""Transfer vessels: sail out, drop the teams in turn, and collect them before the window closes."""

from __future__ import annotations

import math

from simcore.calendar import INSTANT_H
from simcore.engines.prepared.scenario import PreparedVessel
from simcore.engines.prepared.weather import VesselWeather
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.orders import WorkOrder
from simcore.engines.rules.vessels.fleet import VesselFleet
from simcore.engines.rules.vessels.hire import Boat
from simcore.engines.rules.vessels.team import Team


class TransferFleet(VesselFleet):
    """A vessel is filled before the next is used, which leaves the others free for later failures."""

    def __init__(self, vessel: PreparedVessel, weather: VesselWeather, operations: Operations) -> None:
        super().__init__(vessel, weather, operations)
        self._leaving: list[Trip] = []
        self._boarding: list[Trip] = []
        """Those that still have room."""

    def offer(self, technicians: int) -> WorkOrder | None:
        seats = self._most_seats()
        return self.queue.first(technicians if technicians < seats else seats)

    def take(self, order: WorkOrder) -> None:
        trip = self._trip_for(order)
        order.asset.occupied = True
        trip.orders.append(order)
        trip.free_seats -= order.technicians
        if not trip.free_seats or len(trip.orders) >= trip.max_teams:
            self._boarding.remove(trip)

    def depart(self) -> None:
        for trip in self._leaving:
            trip.sail()
        self._leaving.clear()
        self._boarding.clear()

    def make_trip(self, boat: Boat) -> Trip:
        return Trip(self, boat)

    def _most_seats(self) -> int:
        """On any one vessel. With no vessel it is -1, since a job may need no seats."""
        if self.spare_boat():
            return self.seats
        most = -1
        for trip in self._boarding:
            most = max(most, trip.free_seats)
        return most

    def _trip_for(self, order: WorkOrder) -> Trip:
        for trip in self._boarding:
            if trip.has_room(order):
                return trip
        boat = self.spare_boat()
        assert boat
        self.hire.occupy(boat)
        trip = self.make_trip(boat)
        self._leaving.append(trip)
        self._boarding.append(trip)
        return trip


class Trip:
    """One voyage. The vessel makes one transfer at a time, so each team has its own time to stop by."""

    def __init__(self, fleet: VesselFleet, boat: Boat) -> None:
        self.fleet, self.boat, self.clock = fleet, boat, fleet.clock
        self.orders: list[WorkOrder] = []
        self.free_seats, self._pool = fleet.seats, fleet.pool
        self._start_h, self._sailing_h = fleet.clock.now, fleet.pace.speed.sailing_h
        self._under_way_h = 2 * self._sailing_h
        self._boat_free_h = self._start_h + self._sailing_h
        self._leave_by_h = (
            min(fleet.window.end_h, boat.hired_until_h, fleet.pool.duty.until_h) - self._sailing_h
        )
        self._stopped: list[Team] = []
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

    def _cut_short(self, leave_by_h: float) -> None:
        """The teams for which there is no longer time stay on board."""
        self._leave_by_h = leave_by_h
        while self.orders and not (self._on_site_h() > INSTANT_H and self._has_time_for_all()):
            self._unfinished.append(self.orders.pop())
        if not self.orders:
            self.fleet.wasted_trips.add()
            self._sail_home()

    def _on_site_h(self) -> float:
        return self._leave_by_h - self._boat_free_h

    def _has_time_for_all(self) -> bool:
        return 2 * len(self.orders) * self.fleet.transfer_h <= self._on_site_h() + INSTANT_H

    def _drop_teams(self) -> None:
        transfer_h, teams = self.fleet.transfer_h, len(self.orders)
        for turn, order in enumerate(self.orders):
            self._boat_free_h += transfer_h
            self._drop_team(order, self._leave_by_h - (teams - turn) * transfer_h)

    def _drop_team(self, order: WorkOrder, stop_by_h: float) -> Team:
        team = Team(self.clock, self.boat, self._pool, order, self._team_stopped)
        team.go_to(order, self._boat_free_h, stop_by_h, self.fleet.fair_until_h(order, self._boat_free_h))
        return team

    def _team_stopped(self, team: Team) -> None:
        if team.order.is_open:
            self._unfinished.append(team.order)
        else:
            self.fleet.leave_asset(team.order.asset)
            if self.fleet.spec.second_job and self._move_on(team):
                return
        self._stopped.append(team)
        if len(self._stopped) == len(self.orders):
            self._collect_teams()
            self._sail_home()

    def _move_on(self, team: Team) -> bool:
        """Take a team to the best waiting job, if the vessel has time and the visit is worth making."""
        fleet = self.fleet
        start_h = max(self.clock.now, self._boat_free_h) + 2 * fleet.transfer_h
        if start_h >= self._leave_by_h - len(self.orders) * fleet.transfer_h:
            return False
        order = fleet.queue.first(team.technicians)
        if not order or team.stop_by_h - start_h < fleet.least_work_h(order):
            return False
        self._send_on(team, order, start_h, team.stop_by_h)
        return True

    def _send_on(self, team: Team, order: WorkOrder, start_h: float, stop_by_h: float) -> None:
        self.fleet.operations.waiting.take(order)
        order.assign()
        order.asset.occupied = True
        self._boat_free_h = start_h
        team.go_to(order, start_h, stop_by_h, self.fleet.fair_until_h(order, start_h))

    def _collect_teams(self) -> None:
        for team in self._stopped:
            self._boat_free_h = max(self._boat_free_h, team.stopped_h) + self.fleet.transfer_h

    def _sail_home(self) -> None:
        self.clock.when(self._boat_free_h + self._sailing_h, self._reach_port)

    def _reach_port(self) -> None:
        fleet = self.fleet
        for order in self._unfinished:
            order.asset.occupied = False
            fleet.operations.backlog.put_back(order)
        self._stopped.clear()
        fleet.end_trip(self.boat, self._start_h, self._pool, fleet.seats - self.free_seats, self._under_way_h)
