"""The technicians who stay together for one trip."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from simcore.engines.simpy.clock import Clock

if TYPE_CHECKING:
    from simcore.engines.simpy.orders import WorkOrder


class Team:
    __slots__ = ("_clock", "_fair_until_h", "_on_stop", "_vessel", "order", "stop_by_h", "technicians")

    order: WorkOrder

    def __init__(
        self, clock: Clock, vessel: str, technicians: int, stop_by_h: float, on_stop: Callable[[Team], None]
    ) -> None:
        self._clock, self._vessel, self._on_stop = clock, vessel, on_stop
        self.technicians, self.stop_by_h = technicians, stop_by_h

    def go_to(self, order: WorkOrder, arrival_h: float, fair_until_h: float) -> None:
        self.order, self._fair_until_h = order, fair_until_h
        self._clock.when(arrival_h, self._start)

    def _start(self, _: object) -> None:
        stop_by_h = self.stop_by_h if self.stop_by_h < self._fair_until_h else self._fair_until_h
        self._clock.when(self.order.start_work(stop_by_h, self._vessel), self._stop)

    def _stop(self, _: object) -> None:
        self.order.stop_work()
        self._on_stop(self)
