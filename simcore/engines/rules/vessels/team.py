"""The technicians who stay together for one trip."""

from __future__ import annotations

from collections.abc import Callable

from simcore.engines.rules.clock import Clock
from simcore.engines.rules.logistics.roster import Pool
from simcore.engines.rules.orders import WorkOrder
from simcore.engines.rules.vessels.hire import Boat


class Team:
    def __init__(
        self, clock: Clock, boat: Boat, pool: Pool, order: WorkOrder, on_stop: Callable[[Team], None]
    ) -> None:
        self._clock, self.boat, self.pool, self._on_stop = clock, boat, pool, on_stop
        self.order, self.technicians = order, order.technicians
        self.left_h = clock.now
        self.stop_by_h = self.stopped_h = self._fair_until_h = 0.0

    def go_to(self, order: WorkOrder, arrival_h: float, stop_by_h: float, fair_until_h: float) -> None:
        """It works until it is done, must be ready to be collected, or the job's own weather ends."""
        self.order, self.stop_by_h, self._fair_until_h = order, stop_by_h, fair_until_h
        self._clock.when(arrival_h, self._start)

    def _start(self) -> None:
        stop_by_h = self.stop_by_h if self.stop_by_h < self._fair_until_h else self._fair_until_h
        self._clock.when(self.order.start_work(stop_by_h, self.boat.name), self._stop)

    def _stop(self) -> None:
        self.order.stop_work()
        self.stopped_h = self._clock.now
        self._on_stop(self)
