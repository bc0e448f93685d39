"""Fleets that take teams out one by one, at any time of the shift, and fetch each as it finishes."""

from __future__ import annotations

import math
from abc import abstractmethod
from functools import partial
from typing import TYPE_CHECKING

from simcore.accounts.causes import TOO_LATE
from simcore.calendar import INSTANT_H
from simcore.engines.simpy.logistics.hire import Boat
from simcore.engines.simpy.logistics.pace import Leg
from simcore.engines.simpy.logistics.pickups import Pickups, Slot
from simcore.engines.simpy.logistics.pool import Pool
from simcore.engines.simpy.logistics.team import Team
from simcore.engines.simpy.logistics.vessels import VesselFleet
from simcore.inputs.logistics import Vessel

if TYPE_CHECKING:
    from simcore.engines.simpy.assets import Asset
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class ShuttleFleet(VesselFleet):
    """Each errand is an approach, one transfer, and a return to where the technicians stay."""

    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        super().__init__(sim, name, spec)
        self.rounds: list[Round] = []
        self.last_at: dict[Boat, Asset] = {}

    @abstractmethod
    def errand(self) -> tuple[Leg, float]:
        """The hours of the approach and of the return, at today's speed."""

    @abstractmethod
    def seats_left(self, technicians_out: int) -> int: ...

    def offer(self, technicians: int) -> WorkOrder | None:
        outs = [0] if self.spare_boat() else [round_.technicians_out for round_ in self.rounds]
        seats = max(map(self.seats_left, outs), default=-1)
        order = self.queue.first(min(technicians, seats), self._round_for)
        return order if order and self._round_for(order) else None

    def take(self, order: WorkOrder) -> None:
        round_ = self._round_for(order)
        assert round_
        if round_ not in self.rounds:
            self.rounds.append(round_)
            self.hire.occupy(round_.boat)
        order.asset.occupied = True
        round_.send(order)

    def shortage(self) -> int:
        could_go = self.spare_boat() and self.queue.first(min(self.pool.free, self.seats))
        return TOO_LATE if could_go else super().shortage()

    def _round_for(self, order: WorkOrder) -> Round | None:
        for round_ in self.rounds:
            if round_.plan(order, order.unbroken_h):
                return round_
        boat = self.spare_boat()
        return fresh if boat and (fresh := Round(self, boat)).plan(order, order.unbroken_h) else None


class Round:
    """The time for which one vessel has teams out."""

    def __init__(self, fleet: ShuttleFleet, boat: Boat) -> None:
        self.fleet, self.boat, self._clock = fleet, boat, fleet.sim.clock
        self.technicians_out = self._teams_out = 0
        self._start_h = self._free_h = self._clock.now
        self._under_way_h = 0.0
        self._leg_h, self._return_h = fleet.errand()
        leave_by_h = min(fleet.window.end_h, boat.hired_until_h) - self._return_h
        self._pickups = Pickups([], leave_by_h, fleet.transfer_h, self._gap_h)

    def plan(self, order: WorkOrder, work_h: float) -> tuple[float, Slot] | None:
        """When a team sent now would start and be fetched, if that is worth it and leaves `work_h`."""
        fleet = self.fleet
        has_seats = order.technicians <= fleet.seats_left(self.technicians_out)
        if not has_seats or self._teams_out >= (fleet.spec.max_teams or math.inf):
            return None
        start_h = self._arrival_h(order.asset) + fleet.transfer_h
        slot = self._pickups.latest_slot(order.asset, start_h, fleet.pool.duty.until_h - self._return_h)
        needed_h = max(fleet.spec.min_work_window_h, work_h, self._gap_h(order.asset, order.asset))
        if slot and slot.stop_by_h - start_h >= needed_h - INSTANT_H:
            return (start_h, slot) if fleet.weather_suits(order, start_h) else None
        return None

    def send(self, order: WorkOrder) -> None:
        fleet, pickups, arrival_h = self.fleet, self._pickups, self._arrival_h(order.asset)
        if not pickups.teams:
            pickups.leave_by_h = min(pickups.leave_by_h, fleet.outlook.meet(arrival_h) - self._return_h)
        planned = self.plan(order, 0)
        self._teams_out += 1
        self.technicians_out += order.technicians
        come_home = partial(self._come_home, order, fleet.pool, self._clock.now)
        if not planned:
            fleet.waste_trip()
            self._run_errand(order.asset, arrival_h)
            self._clock.when(self._free_h, partial(come_home, True))
            return
        start_h, slot = planned
        self._run_errand(order.asset, start_h)
        on_stop = partial(self._team_stopped, come_home)
        team = Team(self._clock, self.boat.name, order.technicians, slot.stop_by_h, on_stop)
        pickups.teams.insert(slot.turn, team)
        team.go_to(order, start_h, fleet.fair_until_h(order, start_h))

    def _team_stopped(self, come_home: partial[None], team: Team) -> None:
        if not team.order.is_open:
            self.fleet.leave_asset(team.order.asset)
        self._fetch(team, partial(come_home, team.order.is_open))

    def _fetch(self, team: Team, come_home: partial[None], _: object = None) -> None:
        """At once, unless that would make the vessel late for another team: then at the time planned."""
        now_h, asset, pickups = self._clock.now, team.order.asset, self._pickups
        off_h = max(now_h, self._free_h + self._approach_h(asset)) + self.fleet.transfer_h
        is_due = team is pickups.teams[0] or now_h >= team.stop_by_h - INSTANT_H
        if is_due or pickups.can_reach_first(asset, off_h):
            pickups.teams.remove(team)
            self._run_errand(asset, off_h)
            self._clock.when(self._free_h, come_home)
        else:
            self._clock.when(team.stop_by_h, partial(self._fetch, team, come_home))

    def _come_home(self, order: WorkOrder, pool: Pool, left_h: float, unfinished: bool, _: object) -> None:
        fleet, sim = self.fleet, self.fleet.sim
        if unfinished:
            order.asset.occupied = False
            sim.backlog.put_back(order)
        sim.roster.give_back(pool, order.technicians, left_h)
        sim.ledger.log(left_h, sim.clock.now, "team", vessel=self.boat.name, technicians=order.technicians)
        self.technicians_out -= order.technicians
        self._teams_out -= 1
        if not self._teams_out:
            fleet.rounds.remove(self)
            fleet.end_trip(self.boat, self._start_h, pool, 0, self._under_way_h)
        sim.dispatcher.request()

    def _run_errand(self, asset: Asset, done_h: float) -> None:
        self._under_way_h += self._approach_h(asset) + self._return_h
        self.fleet.last_at[self.boat] = asset
        self._free_h = done_h + self._return_h

    def _arrival_h(self, asset: Asset) -> float:
        return max(self._clock.now, self._free_h) + self._approach_h(asset)

    def _approach_h(self, asset: Asset) -> float:
        return self._leg_h(self.fleet.last_at.get(self.boat), asset)

    def _gap_h(self, last: Asset, asset: Asset) -> float:
        return self._return_h + self._leg_h(last, asset)
