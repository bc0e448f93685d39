"""Jobs that need no vessel, such as remote resets. They are done at any hour."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from simcore.accounts.causes import Cause
from simcore.clock import Process
from simcore.logistics.fleet import Fleet
from simcore.weather.windows import Spans

if TYPE_CHECKING:
    from simcore.orders import WorkOrder
    from simcore.simulation import Simulation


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
        self.sim.clock.process(self._attend(order))

    def depart(self) -> None:
        """Each job began as it was taken."""

    def _attend(self, order: WorkOrder) -> Process:
        sim, start_h = self.sim, self.sim.clock.now
        yield from self.work(order, sim.clock.end_h)
        if order.technicians:
            sim.pool.give_back(order.technicians, start_h)
            sim.dispatcher.request()
