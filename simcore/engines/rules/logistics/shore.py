"""Jobs that need no vessel, such as remote resets. They are done at any hour at which a team is on duty."""

from functools import partial

from simcore.accounts.causes import TECHNICIANS
from simcore.calendar import INSTANT_H
from simcore.engines.rules.logistics.fleet import Fleet
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.logistics.roster import Pool
from simcore.engines.rules.orders import WorkOrder
from simcore.engines.rules.periods import always
from simcore.engines.rules.waits import waits_ashore


class Shore(Fleet):
    def __init__(self, operations: Operations) -> None:
        waits = waits_ashore(operations.clock, operations.productions, always(), TECHNICIANS)
        super().__init__(waits, operations.roster.ashore)
        self._operations, self._clock = operations, operations.clock

    def is_ready(self) -> bool:
        return True

    def offer(self, technicians: int) -> WorkOrder | None:
        return self.queue.first(technicians, self._fits, needs_access=False)

    def take(self, order: WorkOrder) -> None:
        clock = self._clock
        stop_by_h = min(clock.end_h, self.pool.duty.until_h) if order.technicians else clock.end_h
        clock.when(order.start_work(stop_by_h, ""), partial(self._stop, order, self.pool, clock.now))

    def note_jobs_left(self) -> None:
        self.waits.set_shortage(self._operations.lack_of_team(self))

    def _fits(self, order: WorkOrder) -> bool:
        return self._clock.now + order.unbroken_h <= self.pool.duty.until_h + INSTANT_H

    def _stop(self, order: WorkOrder, pool: Pool, start_h: float) -> None:
        operations = self._operations
        order.stop_work()
        if order.technicians:
            operations.roster.give_back(pool, order.technicians, start_h)
            if order.is_open:
                operations.backlog.put_back(order)
            operations.dispatcher.request()
