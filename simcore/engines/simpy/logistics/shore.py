"""Jobs that need no vessel, such as remote resets. They are done at any hour."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from simcore.accounts.causes import Cause
from simcore.engines.simpy.logistics.fleet import Fleet
from simcore.lifetime.windows import Spans

if TYPE_CHECKING:
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class Shore(Fleet):
    def __init__(self, sim: Simulation) -> None:
        always = Spans(np.array([0.0]), np.array([sim.clock.end_h], dtype=float))
        super().__init__(sim, always, always)
        self.waits.on_hire.set(0, 1)
        self.waits.shortage.set(0, Cause.TECHNICIANS)

    def is_ready(self) -> bool:
        return True

    def offer(self, technicians: int) -> WorkOrder | None:
        return self.queue.first(technicians, needs_access=False)

    def take(self, order: WorkOrder) -> None:
        clock = self.sim.clock
        clock.when(order.start_work(clock.end_h, ""), partial(self._stop, order, clock.now))

    def depart(self) -> None:
        """Each job began as it was taken."""

    def _stop(self, order: WorkOrder, start_h: float, _: object) -> None:
        order.stop_work()
        if order.technicians:
            self.pool.give_back(order.technicians, start_h)
            self.sim.dispatcher.request()
