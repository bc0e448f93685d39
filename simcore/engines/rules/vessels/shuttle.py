"""Fleets that take teams out one by one, at any time of the shift, and fetch each as it finishes."""

from __future__ import annotations

import math
from abc import abstractmethod
from functools import partial

from simcore.accounts.causes import TOO_LATE
from simcore.calendar import INSTANT_H
from simcore.engines.prepared.scenario import PreparedVessel
from simcore.engines.prepared.weather import VesselWeather
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.orders import Asset, WorkOrder
from simcore.engines.rules.vessels.fleet import VesselFleet
from simcore.engines.rules.vessels.hire import Boat
from simcore.engines.rules.vessels.pace import Legs
from simcore.engines.rules.vessels.pickups import Pickups, Slot
from simcore.engines.rules.vessels.team import Team


class ShuttleFleet(VesselFleet):
    """Each errand is an approach, one transfer, and a return to where the technicians stay."""

    def __init__(self, vessel: PreparedVessel, weather: VesselWeather, operations: Operations) -> None:
        super().__init__(vessel, weather, operations)
        self.rounds: list[Round] = []

    @abstractmethod
    def legs(self) -> Legs:
        """At today's speed."""

    @abstractmethod
    def seats_left(self, technicians_out: int) -> int: ...

    def offer(self, technicians: int) -> WorkOrder | None:
        seats = self.seats if self.spare_boat() else -1
        for round_ in self.rounds:
            seats = max(seats, self.seats_left(round_.technicians_out))
        order = self.queue.first(min(technicians, seats), self._has_round_for)
        return order if order and self._has_round_for(order) else None

    def take(self, order: WorkOrder) -> None:
        round_ = self._round_for(order)
        assert round_
        if not round_.boat.busy:
            self.rounds.append(round_)
            self.hire.occupy(round_.boat)
        order.asset.occupied = True
        round_.send(order)

    def shortage(self) -> int:
        return TOO_LATE if self.has_passed_over_a_job() else super().shortage()

    def _has_round_for(self, order: WorkOrder) -> bool:
        return self._round_for(order) is not None

    def _round_for(self, order: WorkOrder) -> Round | None:
        for round_ in self.rounds:
            if round_.plan(order, order.unbroken_h):
                return round_
        boat = self.spare_boat()
        fresh = Round(self, boat) if boat else None
        return fresh if fresh and fresh.plan(order, order.unbroken_h) else None


class Round:
    """The time for which one vessel has teams out."""

    def __init__(self, fleet: ShuttleFleet, boat: Boat) -> None:
        self.fleet, self.boat, self._clock, self._legs = fleet, boat, fleet.clock, fleet.legs()
        self.technicians_out = self._teams_out = 0
        self._start_h = self._free_h = fleet.clock.now
        self._under_way_h = 0.0
        leave_by_h = min(fleet.window.end_h, boat.hired_until_h) - self._legs.return_h
        self._pickups = Pickups(self._legs, fleet.transfer_h, leave_by_h)

    def plan(self, order: WorkOrder, work_h: float) -> Slot | None:
        """When a team sent now would start and be fetched, if that is worth it and leaves `work_h`."""
        fleet, legs = self.fleet, self._legs
        has_seats = order.technicians <= fleet.seats_left(self.technicians_out)
        if not has_seats or self._teams_out >= (fleet.spec.max_teams or math.inf):
            return None
        start_h = self._arrival_h(order.asset) + fleet.transfer_h
        slot = self._pickups.latest_slot(order.asset, start_h, fleet.pool.duty.until_h - legs.return_h)
        needed_h = max(fleet.spec.min_work_window_h, work_h, legs.gap_h(order.asset, order.asset))
        if slot and slot.stop_by_h - start_h >= needed_h - INSTANT_H and fleet.weather_suits(order, start_h):
            return slot
        return None

    def send(self, order: WorkOrder) -> None:
        fleet, pickups, arrival_h = self.fleet, self._pickups, self._arrival_h(order.asset)
        if not pickups.teams:
            pickups.leave_by_h = min(pickups.leave_by_h, fleet.outlook.meet(arrival_h) - self._legs.return_h)
        slot, team = self.plan(order, 0), Team(self._clock, self.boat, fleet.pool, order, self._team_stopped)
        self._teams_out += 1
        self.technicians_out += order.technicians
        if slot:
            self._run_errand(order.asset, slot.start_h)
            pickups.teams.insert(slot.turn, team)
            team.go_to(order, slot.start_h, slot.stop_by_h, fleet.fair_until_h(order, slot.start_h))
        else:
            fleet.wasted_trips.add()
            self._run_errand(order.asset, arrival_h)
            self._clock.when(self._free_h, partial(self._come_home, team))

    def _team_stopped(self, team: Team) -> None:
        if not team.order.is_open:
            self.fleet.leave_asset(team.order.asset)
        self._fetch(team)

    def _fetch(self, team: Team) -> None:
        """At once, unless that would make the vessel late for another team: then at the time planned."""
        now_h, asset, pickups = self._clock.now, team.order.asset, self._pickups
        off_h = max(now_h, self._free_h + self._approach_h(asset)) + self.fleet.transfer_h
        is_due = team is pickups.teams[0] or now_h >= team.stop_by_h - INSTANT_H
        if is_due or pickups.can_reach_first(asset, off_h):
            pickups.teams.remove(team)
            self._run_errand(asset, off_h)
            self._clock.when(self._free_h, partial(self._come_home, team))
        else:
            self._clock.when(team.stop_by_h, partial(self._fetch, team))

    def _come_home(self, team: Team) -> None:
        fleet, operations, order = self.fleet, self.fleet.operations, team.order
        if order.is_open:
            order.asset.occupied = False
            operations.backlog.put_back(order)
        operations.roster.give_back(team.pool, team.technicians, team.left_h)
        operations.ledger.log(
            team.left_h, self._clock.now, "team", vessel=self.boat.name, team=team.technicians
        )
        self.technicians_out -= team.technicians
        self._teams_out -= 1
        if not self._teams_out:
            fleet.rounds.remove(self)
            fleet.end_trip(self.boat, self._start_h, team.pool, 0, self._under_way_h)
        fleet.dispatcher.request()

    def _run_errand(self, asset: Asset, done_h: float) -> None:
        self._under_way_h += self._approach_h(asset) + self._legs.return_h
        self.boat.last_at, self._free_h = asset, done_h + self._legs.return_h

    def _arrival_h(self, asset: Asset) -> float:
        return max(self._clock.now, self._free_h) + self._approach_h(asset)

    def _approach_h(self, asset: Asset) -> float:
        return self._legs.approach_h(self.boat.last_at, asset)
