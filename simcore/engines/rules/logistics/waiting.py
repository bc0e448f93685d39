"""The ordered jobs that no team has, and the fleets in whose queues they stand."""

from simcore.engines.rules.logistics.fleet import Fleet
from simcore.engines.rules.orders import Task, WorkOrder


class Takers:
    """The fleets that can do a task, the preferred first. A job's wait is put down to that one."""

    def __init__(self, task: Task, fleets: list[Fleet]) -> None:
        self.fleets = fleets
        self.waits = fleets[0].waits_for(task) if fleets else None
        self.can_charter = any(fleet.is_chartered for fleet in fleets)
        self.needs_nothing = not (task.vessels or task.spec.technicians)


class WaitingJobs:
    def __init__(self) -> None:
        self.takers: list[Takers] = []
        """By the number of the task."""
        self._orders: list[WorkOrder] = []
        self._most = 0

    def add(self, order: WorkOrder, priority: float | None) -> None:
        """With no priority it is held back, and stands in no queue."""
        if len(self._orders) >= self._most:
            self._drop_those_taken()
        order.priority, order.turn = priority, len(self._orders)
        self._orders.append(order)
        if priority is not None:
            lost = order.job.turbines_lost
            order.rank = (-priority, -lost if lost > 1 else 0, order.rank[2])
            for fleet in self.takers[order.task.number].fleets:
                fleet.queue.add(order)

    def take(self, order: WorkOrder) -> None:
        """Remove a job from every queue."""
        if order.is_queued:
            for fleet in self.takers[order.task.number].fleets:
                fleet.queue.remove(order)
        order.turn = -1

    def in_turn(self) -> list[WorkOrder]:
        """In the order in which they began to wait."""
        self._drop_those_taken()
        return self._orders[:]

    def _drop_those_taken(self) -> None:
        """Now and then, which is quicker than one by one."""
        orders, kept = self._orders, 0
        for turn, order in enumerate(orders):
            if order.turn == turn:
                orders[kept], order.turn = order, kept
                kept += 1
        while len(orders) > kept:
            orders.pop()
        self._most = 2 * kept + 32
