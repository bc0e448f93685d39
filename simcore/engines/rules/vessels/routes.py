"""Day trips planned job by job: for travel between turbines, or for jobs with limits of their own."""

import math
from functools import partial

from simcore.accounts.causes import TOO_LATE
from simcore.calendar import INSTANT_H
from simcore.engines.rules.orders import Asset, WorkOrder
from simcore.engines.rules.vessels.fleet import VesselFleet
from simcore.engines.rules.vessels.hire import Boat
from simcore.engines.rules.vessels.pickups import Pickups, Slot
from simcore.engines.rules.vessels.team import Team
from simcore.engines.rules.vessels.transfer import TransferFleet, Trip


class RoutedFleet(TransferFleet):
    def offer(self, technicians: int) -> WorkOrder | None:
        order = self.queue.first(min(technicians, self._most_seats()), self._has_room)
        return order if order and self._has_room(order) else None

    def shortage(self) -> int:
        return TOO_LATE if self.has_passed_over_a_job() else super().shortage()

    def make_trip(self, boat: Boat) -> Trip:
        return RoutedTrip(self, boat)

    def _has_room(self, order: WorkOrder) -> bool:
        if any(trip.has_room(order) for trip in self._boarding):
            return True
        boat = self.spare_boat()
        return boat is not None and self.make_trip(boat).has_room(order)


class RoutedTrip(Trip):
    """Teams are dropped in the order of their jobs, and collected along the same route."""

    def __init__(self, fleet: VesselFleet, boat: Boat) -> None:
        super().__init__(fleet, boat)
        self._legs = fleet.pace.legs
        self._pickups = Pickups(self._legs, fleet.transfer_h, self._leave_by_h)
        self._at: Asset | None = None

    def has_room(self, order: WorkOrder) -> bool:
        if not super().has_room(order):
            return False
        self.orders.append(order)
        fits = self._suits_all() and self._has_time_for_all()
        start_h = self._boat_free_h + len(self.orders) * self.fleet.transfer_h + self._route_h()
        self.orders.pop()
        return fits and self.fleet.weather_suits(order, start_h)

    def _suits_all(self) -> bool:
        """Whether each team has the time that work which cannot be broken off needs."""
        work_h = self._on_site_h() - (len(self.orders) + 1) * self.fleet.transfer_h - self._route_h()
        return all(work_h + INSTANT_H >= order.unbroken_h for order in self.orders)

    def _has_time_for_all(self) -> bool:
        orders = self.orders
        round_h = len(orders) * self.fleet.transfer_h + self._route_h()
        back_h = self._legs.approach_h(orders[-1].asset, orders[0].asset)
        return 2 * round_h + back_h <= self._on_site_h() + INSTANT_H

    def _route_h(self) -> float:
        orders, route_h = self.orders, 0.0
        for turn in range(1, len(orders)):
            route_h += self._legs.approach_h(orders[turn - 1].asset, orders[turn].asset)
        return route_h

    def _drop_teams(self) -> None:
        transfer_h, self._pickups.leave_by_h = self.fleet.transfer_h, self._leave_by_h
        stop_by_h = self._leave_by_h - (len(self.orders) + 1) * transfer_h - self._route_h()
        for order in self.orders:
            step_h = self._sail_to(order.asset) + transfer_h
            self._boat_free_h += step_h
            stop_by_h += step_h
            self._pickups.teams.append(self._drop_team(order, stop_by_h))

    def _move_on(self, team: Team) -> bool:
        fleet, here, teams = self.fleet, team.order.asset, self._pickups.teams
        aboard_h = (
            max(self.clock.now, self._boat_free_h + self._legs.approach_h(self._at, here)) + fleet.transfer_h
        )
        turn = teams.index(team)
        teams.pop(turn)
        order = fleet.queue.first(team.technicians, partial(self._can_move_to, here, aboard_h))
        slot = self._slot_for(here, aboard_h, order) if order else None
        teams.insert(slot.turn if slot else turn, team)
        if order and slot:
            self._sail_to(here)
            self._sail_to(order.asset)
            self._send_on(team, order, slot.start_h, slot.stop_by_h)
        return slot is not None

    def _can_move_to(self, here: Asset, aboard_h: float, order: WorkOrder) -> bool:
        return self._slot_for(here, aboard_h, order) is not None

    def _slot_for(self, here: Asset, aboard_h: float, order: WorkOrder) -> Slot | None:
        fleet = self.fleet
        start_h = aboard_h + self._legs.approach_h(here, order.asset) + fleet.transfer_h
        slot = self._pickups.latest_slot(order.asset, start_h, math.inf)
        if (
            slot
            and slot.stop_by_h - start_h >= fleet.least_work_h(order)
            and fleet.weather_suits(order, start_h)
        ):
            return slot
        return None

    def _collect_teams(self) -> None:
        """By the plan, or as the teams finished if that is quicker."""
        by_plan = self._pickups.teams
        by_finish: list[Team] = []
        for team in by_plan:
            turn = len(by_finish)
            while turn and by_finish[turn - 1].stopped_h > team.stopped_h:
                turn -= 1
            by_finish.insert(turn, team)
        for team in by_finish if self._collected_h(by_finish) < self._collected_h(by_plan) else by_plan:
            self._boat_free_h = self._aboard_h(self._boat_free_h, self._at, team)
            self._sail_to(team.order.asset)

    def _collected_h(self, teams: list[Team]) -> float:
        free_h, at = self._boat_free_h, self._at
        for team in teams:
            free_h, at = self._aboard_h(free_h, at, team), team.order.asset
        return free_h

    def _aboard_h(self, free_h: float, at: Asset | None, team: Team) -> float:
        return (
            max(free_h + self._legs.approach_h(at, team.order.asset), team.stopped_h) + self.fleet.transfer_h
        )

    def _sail_to(self, asset: Asset) -> float:
        hours = self._legs.approach_h(self._at, asset)
        self._at = asset
        self._under_way_h += hours
        return hours
