"""The quay: berths for towed turbines, and the work done there in any weather."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from simcore.accounts.causes import Cause, Waits
from simcore.calendar import HOURS_PER_DAY
from simcore.engines.simpy.clock import Process
from simcore.engines.simpy.hindrances import Hindrance
from simcore.engines.simpy.logistics.fleet import Fleet
from simcore.engines.simpy.logistics.pool import Pool
from simcore.engines.simpy.orders import WorkOrder
from simcore.lifetime.windows import Spans, WindowCursor

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


class Visit(Hindrance):
    """A turbine's time off its moorings. All of it is booked to the job for which it was towed."""

    def __init__(self, order: WorkOrder, on_repaired: Callable[[Visit], None]) -> None:
        self.task, self.asset, self.order, self.on_repaired = order.task, order.asset, order, on_repaired
        self._since_h = self.task.sim.clock.now
        self.loss, self.blame = 1.0, Cause.TRAVEL
        for turbine in self.asset.turbines:
            turbine.hindrances.insert(0, self)
            turbine.refresh()

    def end(self) -> None:
        sim = self.task.sim
        sim.ledger.log(self._since_h, sim.clock.now, "away", self.asset.name, self.task.name)
        self.show(0, Cause.TRAVEL)


class Quay(Fleet):
    """One team at a time works on each turbine: first on the job it came for, then on its other repairs."""

    def __init__(self, sim: Simulation) -> None:
        self._spec = sim.scenario.port
        shifts = Spans.daily(self._spec.shift or sim.scenario.technicians.shift, sim.clock.end_h).joined()
        super().__init__(sim, Waits(shifts, shifts))
        self.free_berths = self._spec.berths
        self.on_free_berth: list[Callable[[], None]] = []
        self._shift = WindowCursor(shifts)
        self._moored_h: dict[Visit, float] = {}
        self._unattended: dict[WorkOrder, Visit] = {}
        self.waits.on_hire.set(0, 1)
        self.waits.shortage.set(0, Cause.TECHNICIANS)

    def moor(self, visit: Visit) -> None:
        self._moored_h[visit] = self.sim.clock.now
        self._await_team(visit)

    def cast_off(self, visit: Visit) -> None:
        visit.show(1, Cause.TRAVEL)
        self._charge(visit)
        self.free_berths += 1
        for listener in self.on_free_berth:
            listener()

    def close(self) -> None:
        for visit in list(self._moored_h):
            self._charge(visit)

    def has_jobs(self) -> bool:
        return bool(self._unattended)

    def is_ready(self) -> bool:
        if self._shift.is_open(self.sim.clock.now):
            return True
        self.sleep_until(self._shift.start_h)
        return False

    def offer(self, technicians: int) -> WorkOrder | None:
        return next((order for order in self._unattended if order.technicians <= technicians), None)

    def take(self, order: WorkOrder) -> None:
        stop_by_h = min(self._shift.end_h, self.pool.duty.until_h) if order.technicians else self._shift.end_h
        self.sim.clock.process(self._attend(self._unattended.pop(order), self.pool, stop_by_h))

    def _await_team(self, visit: Visit) -> None:
        visit.order.unbroken_h = 0
        visit.show(1, self.blame)
        self._unattended[visit.order] = visit
        self.sim.dispatcher.request()

    def _attend(self, visit: Visit, pool: Pool, stop_by_h: float) -> Process:
        order, start_h = visit.order, self.sim.clock.now
        visit.show(1, Cause.WORK)
        yield self.sim.clock.until(order.start_work(stop_by_h, ""))
        order.stop_work()
        self.sim.roster.give_back(pool, order.technicians, start_h)
        if next_order := order if order.is_open else self._claim_next_job(visit):
            visit.order = next_order
            self._await_team(visit)
        else:
            visit.on_repaired(visit)

    def _claim_next_job(self, visit: Visit) -> WorkOrder | None:
        """Services that can be done at sea are left, since they would keep the turbine stopped for longer."""
        backlog = self.sim.backlog
        for order in visit.asset.open_orders:
            is_for_quay = order.task.kind != "service" or any(
                self in fleet.works_with for fleet in order.task.fleets
            )
            if is_for_quay and backlog.is_queued(order) and order.technicians <= self.sim.roster.most_ashore:
                backlog.take(order)
                order.assign()
                return order
        return None

    def _charge(self, visit: Visit) -> None:
        ledger, clock = self.sim.ledger, self.sim.clock
        since_h, now_h = self._moored_h.pop(visit), min(clock.now, clock.end_h)
        ledger.spread(("berth_h",), since_h, now_h)
        ledger.spread(("cost", "berth"), since_h, now_h, self._spec.berth_day_rate / HOURS_PER_DAY)
        ledger.log(since_h, now_h, "berth", visit.asset.name, visit.task.name)
