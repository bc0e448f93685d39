"""Work vessels, such as jack-ups: sail out once a hire, and stay with one job until it is done."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from simcore.accounts.causes import TOO_LATE
from simcore.calendar import INSTANT_H
from simcore.engines.simpy.logistics.hire import Boat
from simcore.engines.simpy.logistics.team import Team
from simcore.engines.simpy.logistics.vessels import VesselFleet
from simcore.inputs.logistics import Vessel

if TYPE_CHECKING:
    from simcore.engines.simpy.assets import Asset
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class WorkFleet(VesselFleet):
    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        super().__init__(sim, name, spec)
        self._finishes_job = not spec.charter or spec.charter.finish_job
        self._in_hand: dict[Boat, WorkOrder] = {}
        """Unfinished jobs whose vessel waits beside them for the next window."""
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

    def lacks_technicians(self) -> bool:
        for order in self._in_hand.values():
            if order.technicians > self.pool.free:
                return True
        return self.spare_boat() is not None and super().lacks_technicians()

    def shortage(self) -> int:
        for boat, order in self._in_hand.items():
            if not self._fits(boat, order):
                return TOO_LATE
        return super().shortage()

    def may_leave(self, boat: Boat) -> bool:
        order = self._in_hand.get(boat)
        if order:
            if self._finishes_job:
                return False
            self.sim.backlog.put_back(self._in_hand.pop(boat))
        self._bound_for.pop(boat, None)
        return True

    def offer(self, technicians: int) -> WorkOrder | None:
        for boat, order in self._in_hand.items():
            can_go = order.technicians <= technicians and not order.asset.occupied and self._has_time(boat)
            if can_go and (self._fits(boat, order) or self._passage_h(boat, order.asset) > INSTANT_H):
                self._offered_boat = boat
                return order
        spare = self._offered_boat = self.spare_boat() if self.queue.length else None
        if spare is None:
            return None
        team = technicians if technicians < self.seats else self.seats
        best = self.queue.first(team)
        if best and not self._fits(spare, best):
            # If no job fits this window, the vessel goes to the best one and waits there for a longer.
            return self.queue.first(team, partial(self._fits, spare)) or best
        return best

    def take(self, order: WorkOrder) -> None:
        boat, clock = self._offered_boat, self.sim.clock
        assert boat
        self._in_hand.pop(boat, None)
        self.hire.occupy(boat)
        order.asset.occupied = True
        fits, start_h, planned_end_h = self._fits(boat, order), clock.now, self._end_h(boat)
        end_h = min(planned_end_h, self.outlook.meet(start_h))
        to_sail_h = self._passage_h(boat, order.asset)
        passage_h = max(min(to_sail_h, end_h - start_h), 0)
        self._bound_for[boat] = order.asset, to_sail_h - passage_h
        arrival_h = start_h + passage_h
        come_back = partial(self._end_visit, boat, order, start_h, passage_h)
        if fits and arrival_h + 2 * self.transfer_h < end_h:
            team = Team(
                clock,
                boat.name,
                order.technicians,
                end_h - self.transfer_h,
                partial(self._collect, come_back),
            )
            team.go_to(order, arrival_h + self.transfer_h)
        else:
            if end_h < planned_end_h:
                self.waste_trip()
            clock.when(arrival_h, come_back)

    def _collect(self, come_back: Callable[[object], None], _: Team) -> None:
        clock = self.sim.clock
        clock.when(clock.now + self.transfer_h, come_back)

    def _end_visit(self, boat: Boat, order: WorkOrder, start_h: float, passage_h: float, _: object) -> None:
        self.leave_asset(order.asset)
        if order.is_open and order.withdrawn:
            order.cancel()
        elif order.is_open:
            self._in_hand[boat] = order
            order.wait(self.blame)
        self.end_trip(boat, start_h, order.technicians, passage_h)

    def _end_h(self, boat: Boat) -> float:
        return self.window.end_h if self._finishes_job else min(self.window.end_h, boat.hired_until_h)

    def _has_time(self, boat: Boat) -> bool:
        return self.leaves_time(self._end_h(boat))

    def spare_boat(self) -> Boat | None:
        for boat in self.hire.idle:
            if boat not in self._in_hand and self._has_time(boat):
                return boat
        return None

    def _passage_h(self, boat: Boat, asset: Asset) -> float:
        last, left_h = self._bound_for.get(boat, (None, self.pace.sailing_h))
        return left_h + self.pace.hop_h(last, asset)

    def _fits(self, boat: Boat, order: WorkOrder) -> bool:
        """Whether the window is long enough, if the job needs it unbroken."""
        if not order.unbroken_h:
            return True
        needed_h = self._passage_h(boat, order.asset) + 2 * self.transfer_h + order.unbroken_h
        return self.sim.clock.now + needed_h <= self._end_h(boat) + INSTANT_H
