"""Work vessels, such as jack-ups: sail out once a hire, and stay with one job until it is done."""

from __future__ import annotations

from typing import TYPE_CHECKING

from simcore.clock import Process
from simcore.inputs.logistics import Vessel
from simcore.logistics.hire import Boat
from simcore.logistics.vessels import VesselFleet
from simcore.weather.windows import Spans

if TYPE_CHECKING:
    from simcore.orders import WorkOrder
    from simcore.simulation import Simulation


class WorkFleet(VesselFleet):
    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        super().__init__(sim, name, spec)
        self._finishes_job = not spec.charter or spec.charter.finish_job
        self._in_hand: dict[Boat, WorkOrder] = {}
        """Unfinished jobs whose vessel waits beside them for the next window."""
        self._sailed_h: dict[Boat, float] = {}

    def working_hours(self, shifts: Spans) -> Spans:
        return shifts.joined()

    def has_jobs(self) -> bool:
        return bool(self._in_hand) or self.queue.length > 0

    def drop(self, order: WorkOrder) -> None:
        for boat in [boat for boat, held in self._in_hand.items() if held is order]:
            del self._in_hand[boat]
            self.hire.end_if_due(boat)
            self.sim.dispatcher.request()

    def lacks_technicians(self) -> bool:
        if any(order.technicians > self.sim.pool.free for order in self._in_hand.values()):
            return True
        return self._spare_boat() is not None and super().lacks_technicians()

    def may_leave(self, boat: Boat) -> bool:
        order = self._in_hand.get(boat)
        if order:
            if self._finishes_job:
                return False
            self.sim.backlog.put_back(self._in_hand.pop(boat))
        self._sailed_h.pop(boat, None)
        return True

    def offer(self, technicians: int) -> WorkOrder | None:
        for boat, order in self._in_hand.items():
            if order.technicians <= technicians and not order.asset.occupied and self._has_time(boat):
                return order
        return self.queue.first(technicians) if self._spare_boat() else None

    def take(self, order: WorkOrder) -> None:
        boat = next((boat for boat, held in self._in_hand.items() if held is order), self._spare_boat())
        assert boat
        self._in_hand.pop(boat, None)
        self.hire.occupy(boat)
        order.asset.occupied = True
        self.sim.clock.process(self._attend(boat, order, self._end_h(boat)))

    def _end_h(self, boat: Boat) -> float:
        return self.window.end_h if self._finishes_job else min(self.window.end_h, boat.hired_until_h)

    def _has_time(self, boat: Boat) -> bool:
        return self.leaves_time(self._end_h(boat))

    def _spare_boat(self) -> Boat | None:
        return next(
            (boat for boat in self.hire.idle if boat not in self._in_hand and self._has_time(boat)), None
        )

    def _attend(self, boat: Boat, order: WorkOrder, end_h: float) -> Process:
        clock, start_h = self.sim.clock, self.sim.clock.now
        sailed_h = self._sailed_h.get(boat, 0)
        passage_h = min(self.sailing_h - sailed_h, end_h - start_h)
        self._sailed_h[boat] = sailed_h + passage_h
        yield clock.timeout(max(passage_h, 0))
        if clock.now + 2 * self.transfer_h < end_h:
            yield clock.timeout(self.transfer_h)
            yield from self.work(order, end_h - self.transfer_h, boat.name)
            yield clock.timeout(self.transfer_h)
        self.leave_asset(order.asset)
        if order.is_open:
            self._in_hand[boat] = order
            order.wait(self.blame)
        self.end_trip(boat, start_h, order.technicians)
