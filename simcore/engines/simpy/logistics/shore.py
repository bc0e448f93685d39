"""Jobs that need no vessel, such as remote resets. They are done at any hour at which a team is on duty."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from simcore.accounts.causes import Cause, Waits
from simcore.calendar import INSTANT_H
from simcore.engines.simpy.logistics.fleet import Fleet
from simcore.engines.simpy.logistics.pool import Pool
from simcore.lifetime.windows import ALWAYS

if TYPE_CHECKING:
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class Shore(Fleet):
    def __init__(self, sim: Simulation) -> None:
        super().__init__(sim, Waits(ALWAYS, ALWAYS))
        self.waits.on_hire.set(0, 1)
        self.waits.shortage.set(0, Cause.TECHNICIANS)

    def is_ready(self) -> bool:
        return True

    def offer(self, technicians: int) -> WorkOrder | None:
        return self.queue.first(technicians, self._fits, needs_access=False)

    def take(self, order: WorkOrder) -> None:
        clock = self.sim.clock
        stop_by_h = min(clock.end_h, self.pool.duty.until_h) if order.technicians else clock.end_h
        clock.when(order.start_work(stop_by_h, ""), partial(self._stop, order, self.pool, clock.now))

    def _fits(self, order: WorkOrder) -> bool:
        return self.sim.clock.now + order.unbroken_h <= self.pool.duty.until_h + INSTANT_H

    def _stop(self, order: WorkOrder, pool: Pool, start_h: float, _: object) -> None:
        sim = self.sim
        order.stop_work()
        if order.technicians:
            sim.roster.give_back(pool, order.technicians, start_h)
            if order.is_open:
                sim.backlog.put_back(order)
            sim.dispatcher.request()
