"""Day trips that are planned job by job: for travel between turbines, and for jobs that are choosy."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from simcore.accounts.causes import TOO_LATE
from simcore.calendar import INSTANT_H
from simcore.engines.simpy.logistics.hire import Boat
from simcore.engines.simpy.logistics.pickups import Pickups, Slot
from simcore.engines.simpy.logistics.team import Team
from simcore.engines.simpy.logistics.transfer import TransferFleet, Trip
from simcore.inputs.logistics import Vessel

if TYPE_CHECKING:
    from simcore.engines.simpy.assets import Asset
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


def transfer_fleet(sim: Simulation, name: str, spec: Vessel) -> TransferFleet:
    """Shortcut for speed: where all jobs are alike to reach and any window suits them, trips need no plan."""
    return (RoutedFleet if sim.lifetime.means.plans_trips(name) else TransferFleet)(sim, name, spec)


class RoutedFleet(TransferFleet):
    def offer(self, technicians: int) -> WorkOrder | None:
        order = self.queue.first(min(technicians, self._most_seats()), self._has_room)
        return order if order and self._has_room(order) else None

    def shortage(self) -> int:
        could_go = self.spare_boat() and self.queue.first(min(self.pool.free, self.seats))
        return TOO_LATE if could_go else super().shortage()

    def make_trip(self, boat: Boat) -> Trip:
        return RoutedTrip(self, boat)

    def _has_room(self, order: WorkOrder) -> bool:
        if any(trip.has_room(order) for trip in self._boarding):
            return True
        boat = self.spare_boat()
        return boat is not None and self.make_trip(boat).has_room(order)


class RoutedTrip(Trip):
    """Teams are dropped in the order of their jobs, and collected along the same route."""

    def __init__(self, fleet: TransferFleet, boat: Boat) -> None:
        super().__init__(fleet, boat)
        self._hop_h = fleet.pace.hop_h
        self._teams: list[Team] = []
        self._stopped_h: dict[Team, float] = {}
        self._at: Asset | None = None

    def has_room(self, order: WorkOrder) -> bool:
        if not super().has_room(order):
            return False
        orders = [*self.orders, order]
        work_h = self._on_site_h() - (len(orders) + 1) * self.fleet.transfer_h - self._route_h(orders)
        start_h = self._boat_free_h + len(orders) * self.fleet.transfer_h + self._route_h(orders)
        fits = work_h + INSTANT_H >= max(order.unbroken_h for order in orders)
        return fits and self._has_time_for(orders) and self.fleet.weather_suits(order, start_h)

    def _has_time_for(self, orders: Sequence[WorkOrder]) -> bool:
        round_h = len(orders) * self.fleet.transfer_h + self._route_h(orders)
        return 2 * round_h + self._hop_h(orders[-1].asset, orders[0].asset) <= self._on_site_h() + INSTANT_H

    def _route_h(self, orders: Sequence[WorkOrder]) -> float:
        route_h = 0.0
        for first, second in pairwise(orders):
            route_h += self._hop_h(first.asset, second.asset)
        return route_h

    def _drop_teams(self) -> None:
        transfer_h = self.fleet.transfer_h
        stop_by_h = self._leave_by_h - (len(self.orders) + 1) * transfer_h - self._route_h(self.orders)
        for order in self.orders:
            step_h = self._sail_to(order.asset) + transfer_h
            self._boat_free_h += step_h
            stop_by_h += step_h
            team = Team(self.clock, self.boat.name, order.technicians, stop_by_h, self.team_stopped)
            self._teams.append(team)
            team.go_to(order, self._boat_free_h, self.fleet.fair_until_h(order, self._boat_free_h))

    def team_stopped(self, team: Team) -> None:
        self._stopped_h[team] = self.clock.now
        super().team_stopped(team)

    def _move_on(self, team: Team) -> bool:
        fleet, here = self.fleet, team.order.asset
        others = [other for other in self._teams if other is not team]
        pickups = Pickups(others, self._leave_by_h, fleet.transfer_h, self._hop_h)
        aboard_h = max(self.clock.now, self._boat_free_h + self._hop_h(self._at, here)) + fleet.transfer_h

        def plan(order: WorkOrder) -> tuple[float, Slot] | None:
            start_h = aboard_h + self._hop_h(here, order.asset) + fleet.transfer_h
            slot = pickups.latest_slot(order.asset, start_h)
            if slot and slot.stop_by_h - start_h >= fleet.least_work_h(order):
                return (start_h, slot) if fleet.weather_suits(order, start_h) else None
            return None

        order = fleet.queue.first(team.technicians, plan)
        if not (order and (planned := plan(order))):
            return False
        start_h, (turn, team.stop_by_h) = planned
        self._teams = [*others[:turn], team, *others[turn:]]
        self._sail_to(here)
        self._sail_to(order.asset)
        self._send_on(team, order, start_h)
        return True

    def _collect_teams(self) -> None:
        """By the plan, or as the teams finished if that is quicker."""
        for team in min(self._teams, self._by_finish(), key=self._collected_h):
            self._boat_free_h = self._collected_h([team])
            self._sail_to(team.order.asset)

    def _by_finish(self) -> list[Team]:
        return sorted(self._teams, key=self._stopped_h.__getitem__)

    def _collected_h(self, teams: Sequence[Team]) -> float:
        free_h, at = self._boat_free_h, self._at
        for team in teams:
            arrival_h = free_h + self._hop_h(at, team.order.asset)
            free_h, at = max(arrival_h, self._stopped_h[team]) + self.fleet.transfer_h, team.order.asset
        return free_h

    def _sail_to(self, asset: Asset) -> float:
        hop_h = self._hop_h(self._at, asset)
        self._at = asset
        self._under_way_h += hop_h
        return hop_h
