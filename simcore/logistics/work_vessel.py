"""Work vessels, such as jack-ups: sail out once a hire, and stay with one job until it is done."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from simcore.accounts.causes import TOO_LATE
from simcore.clock import INSTANT_H, Process
from simcore.inputs.logistics import Vessel
from simcore.logistics.hire import Boat
from simcore.logistics.vessels import VesselFleet

if TYPE_CHECKING:
    from simcore.assets import Asset
    from simcore.orders import WorkOrder
    from simcore.simulation import Simulation


class WorkFleet(VesselFleet):
    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        super().__init__(sim, name, spec)
        self._finishes_job = not spec.charter or spec.charter.finish_job
        self._in_hand: dict[Boat, WorkOrder] = {}
        """Unfinished jobs whose vessel waits beside them for the next window."""
        self._bound_for: dict[Boat, tuple[Asset, float]] = {}
        """Where each vessel that has left port is going, and the hours that it still has to sail."""

    def has_jobs(self) -> bool:
        return bool(self._in_hand) or self.queue.length > 0

    def drop(self, order: WorkOrder) -> None:
        for boat in [boat for boat, held in self._in_hand.items() if held is order]:
            del self._in_hand[boat]
            self.hire.end_if_due(boat)
            self.sim.dispatcher.request()

    def lacks_technicians(self) -> bool:
        if any(order.technicians > self.pool.free for order in self._in_hand.values()):
            return True
        return self.spare_boat() is not None and super().lacks_technicians()

    def shortage(self) -> int:
        if any(not self._fits(boat, order) for boat, order in self._in_hand.items()):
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
                return order
        spare, team = self.spare_boat(), min(technicians, self.seats)
        if spare is None:
            return None
        # If no job fits this window, the vessel goes to the best one and waits there for a longer.
        return self.queue.first(team, partial(self._fits, spare)) or self.queue.first(team)

    def take(self, order: WorkOrder) -> None:
        boat = next((boat for boat, held in self._in_hand.items() if held is order), self.spare_boat())
        assert boat
        self._in_hand.pop(boat, None)
        self.hire.occupy(boat)
        order.asset.occupied = True
        self.sim.clock.process(self._attend(boat, order, self._end_h(boat), self._fits(boat, order)))

    def _end_h(self, boat: Boat) -> float:
        return self.window.end_h if self._finishes_job else min(self.window.end_h, boat.hired_until_h)

    def _has_time(self, boat: Boat) -> bool:
        return self.leaves_time(self._end_h(boat))

    def spare_boat(self) -> Boat | None:
        return next(
            (boat for boat in self.hire.idle if boat not in self._in_hand and self._has_time(boat)), None
        )

    def _passage_h(self, boat: Boat, asset: Asset) -> float:
        last, left_h = self._bound_for.get(boat, (None, self.pace.sailing_h))
        return left_h + self.pace.hop_h(last, asset)

    def _fits(self, boat: Boat, order: WorkOrder) -> bool:
        """Whether the window is long enough, if the job needs it unbroken."""
        needed_h = self._passage_h(boat, order.asset) + 2 * self.transfer_h + order.unbroken_h
        return not order.unbroken_h or self.sim.clock.now + needed_h <= self._end_h(boat) + INSTANT_H

    def _attend(self, boat: Boat, order: WorkOrder, planned_end_h: float, fits: bool) -> Process:
        clock, start_h = self.sim.clock, self.sim.clock.now
        end_h = min(planned_end_h, self.outlook.meet(start_h))
        to_sail_h = self._passage_h(boat, order.asset)
        passage_h = max(min(to_sail_h, end_h - start_h), 0)
        self._bound_for[boat] = order.asset, to_sail_h - passage_h
        yield clock.timeout(passage_h)
        if fits and clock.now + 2 * self.transfer_h < end_h:
            yield clock.timeout(self.transfer_h)
            yield from self.work(order, end_h - self.transfer_h, boat.name)
            yield clock.timeout(self.transfer_h)
        elif end_h < planned_end_h:
            self.waste_trip()
        self.leave_asset(order.asset)
        if order.is_open:
            self._in_hand[boat] = order
            order.wait(self.blame)
        self.end_trip(boat, start_h, order.technicians, passage_h)
