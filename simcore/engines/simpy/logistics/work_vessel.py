"""Work vessels, such as jack-ups: sail out once a hire, and stay with one job until it is done."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from simcore.accounts.causes import TOO_LATE
from simcore.calendar import INSTANT_H
from simcore.engines.simpy.logistics.hire import Boat
from simcore.engines.simpy.logistics.pool import Pool
from simcore.engines.simpy.logistics.team import Team
from simcore.engines.simpy.logistics.vessels import VesselFleet
from simcore.inputs.logistics import Vessel
from simcore.lifetime.means import LONGEST_HOLD_H

if TYPE_CHECKING:
    from simcore.engines.simpy.assets import Asset
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class WorkFleet(VesselFleet):
    """A vessel holds only a job that it has begun. One that it merely waits beside is anyone's to take."""

    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        super().__init__(sim, name, spec)
        self._finishes_job = not spec.charter or spec.charter.finish_job
        self._in_hand: dict[Boat, WorkOrder] = {}
        """Jobs that have been begun, whose vessel waits for the next window."""
        self._beside: dict[Boat, WorkOrder] = {}
        """Jobs that a vessel went to and could not begin. They are back in the queue."""
        self._bound_for: dict[Boat, tuple[Asset, float]] = {}
        """Where each vessel that has left port is going, and the hours that it still has to sail."""
        self._offered_boat: Boat | None = None

    def has_jobs(self) -> bool:
        return bool(self._in_hand) or self.queue.length > 0

    def drop(self, order: WorkOrder) -> None:
        for boat in [boat for boat, held in self._in_hand.items() if held is order]:
            del self._in_hand[boat]
            self.hire.end_if_due(boat)
            self.sim.dispatcher.request()

    def let_go(self) -> None:
        for boat, order in list(self._in_hand.items()):
            if not self._can_resume(order):
                self.sim.backlog.put_back(self._in_hand.pop(boat))

    def waits_for_team(self) -> bool:
        return any(order.technicians for order in self._in_hand.values()) or super().waits_for_team()

    def lacks_technicians(self) -> bool:
        for order in self._in_hand.values():
            if order.technicians > self.pool.free:
                return True
        return self.spare_boat() is not None and super().lacks_technicians()

    def shortage(self) -> int:
        could_go = self.spare_boat() and self.queue.first(min(self.pool.free, self.seats))
        return TOO_LATE if could_go else super().shortage()

    def may_leave(self, boat: Boat, must: bool) -> bool:
        order = self._in_hand.get(boat) or self._awaited(boat)
        if order and self._finishes_job and not must and self._can_resume(order):
            return False
        if boat in self._in_hand:
            self.sim.backlog.put_back(self._in_hand.pop(boat))
        self._beside.pop(boat, None)
        self._bound_for.pop(boat, None)
        return True

    def offer(self, technicians: int) -> WorkOrder | None:
        if not self.leaves_time(self.pool.duty.until_h):
            technicians = 0
        for boat, order in self._in_hand.items():
            can_go = order.technicians <= technicians and not order.asset.occupied and self._has_time(boat)
            if can_go and self._fits(boat, order):
                self._offered_boat = boat
                return order
        team = technicians if technicians < self.seats else self.seats
        spares = [boat for boat in self.hire.idle if self._is_spare(boat)] if self.queue.length else []
        for boat in spares:
            if best := self.queue.first(team, partial(self._fits, boat)):
                self._offered_boat = boat
                return best
        # No job fits this window. A vessel goes to the best one, and waits there for a better window.
        for boat in spares:
            if best := self._job_to_go_to(boat, team):
                self._offered_boat = boat
                return best
        return None

    def take(self, order: WorkOrder) -> None:
        boat, clock = self._offered_boat, self.sim.clock
        assert boat
        self._in_hand.pop(boat, None)
        self.hire.occupy(boat)
        order.asset.occupied = True
        fits, start_h, planned_end_h = self._fits(boat, order), clock.now, self._end_h(boat, order)
        end_h = min(planned_end_h, self.outlook.meet(start_h))
        to_sail_h = self._passage_h(boat, order.asset)
        passage_h = max(min(to_sail_h, min(end_h, self._sails_until_h()) - start_h), 0)
        self._bound_for[boat] = order.asset, to_sail_h - passage_h
        arrival_h = start_h + passage_h
        come_back = partial(self._end_visit, boat, order, self.pool, start_h, passage_h)
        last_h = min(end_h, self.fair_until_h(order, arrival_h))
        if fits and arrival_h + 2 * self.transfer_h < last_h:
            collect = partial(self._collect, come_back)
            team = Team(clock, boat.name, order.technicians, last_h - self.transfer_h, collect)
            team.go_to(order, arrival_h + self.transfer_h, math.inf)
        else:
            if end_h < planned_end_h:
                self.waste_trip()
            clock.when(arrival_h, come_back)

    def spare_boat(self) -> Boat | None:
        return next(filter(self._is_spare, self.hire.idle), None)

    def _is_spare(self, boat: Boat) -> bool:
        return boat not in self._in_hand and self._has_time(boat)

    def _can_resume(self, order: WorkOrder) -> bool:
        """Whether only the weather could keep it from the job."""
        now_h = self.sim.clock.now
        return (
            self.sim.lifetime.means.starts(self.name, order.task.spec).first_from(now_h)
            <= now_h + LONGEST_HOLD_H
        )

    def _awaited(self, boat: Boat) -> WorkOrder | None:
        order = self._beside.get(boat)
        return order if order and self.sim.backlog.is_queued(order) else None

    def _job_to_go_to(self, boat: Boat, team: int) -> WorkOrder | None:
        """The one that it waits for, until it is there, or else the best that no other vessel waits for."""
        can_sail = self._sails_until_h() > self.sim.clock.now + INSTANT_H
        if order := self._awaited(boat):
            is_far = self._passage_h(boat, order.asset) > INSTANT_H
            return (
                order
                if is_far and can_sail and order.technicians <= team and not order.asset.occupied
                else None
            )
        taken = self._beside.values()
        order = self.queue.first(team, lambda order: order not in taken and self._could_stay_for(boat, order))
        return order if order and (can_sail or self._passage_h(boat, order.asset) <= INSTANT_H) else None

    def _could_stay_for(self, boat: Boat, order: WorkOrder) -> bool:
        """Whether its shift, its crew and its season leave time for the job before it has to go."""
        means, now_h, task = self.sim.lifetime.means, self.sim.clock.now, order.task.spec
        last_h = min(self.hours.closes_h(now_h), math.inf if self._finishes_job else boat.hired_until_h)
        start_h = means.starts(self.name, task).first_from(now_h)
        return start_h < boat.hired_until_h and start_h + means.needs_h(self.name, task) <= last_h + INSTANT_H

    def _collect(self, come_back: Callable[[object], None], _: Team) -> None:
        clock = self.sim.clock
        clock.when(clock.now + self.transfer_h, come_back)

    def _end_visit(
        self, boat: Boat, order: WorkOrder, pool: Pool, start_h: float, passage_h: float, _: object
    ) -> None:
        self.leave_asset(order.asset)
        if self._beside.get(boat) is order:
            del self._beside[boat]
        is_there = self._passage_h(boat, order.asset) <= INSTANT_H
        is_begun = order.started and is_there and not (order.unbroken_h or order.withdrawn)
        if order.is_open and is_begun and self._can_resume(order):
            self._in_hand[boat] = order
            order.wait(self.blame_for(order.task))
        elif order.is_open:
            self._beside[boat] = order
            self.sim.backlog.put_back(order)
        self.end_trip(boat, start_h, pool, order.technicians, passage_h)

    def _end_h(self, boat: Boat, order: WorkOrder | None = None) -> float:
        end_h = self.window.end_h if self._finishes_job else min(self.window.end_h, boat.hired_until_h)
        return min(end_h, self.pool.duty.until_h) if order and order.technicians else end_h

    def _has_time(self, boat: Boat) -> bool:
        return self.leaves_time(self._end_h(boat))

    def _sails_until_h(self) -> float:
        passages = self.access.passages
        return passages.end_of(self.sim.clock.now) if passages else math.inf

    def _passage_h(self, boat: Boat, asset: Asset) -> float:
        last, left_h = self._bound_for.get(boat, (None, self.pace.sailing_h))
        return left_h + self.pace.hop_h(last, asset)

    def _fits(self, boat: Boat, order: WorkOrder) -> bool:
        """Whether it could be worked on in this window, if it needs an unbroken one or weather of its own."""
        if not (order.unbroken_h or order.task.is_choosy):
            return True
        now_h = self.sim.clock.now
        arrival_h = now_h + self._passage_h(boat, order.asset)
        last_h = min(self._end_h(boat, order), self.fair_until_h(order, arrival_h))
        work_h = last_h - arrival_h - 2 * self.transfer_h
        can_arrive = arrival_h <= self._sails_until_h() + INSTANT_H
        return can_arrive and work_h > INSTANT_H and work_h + INSTANT_H >= self.least_work_h(order)
