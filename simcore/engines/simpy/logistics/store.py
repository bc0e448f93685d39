"""Spare parts: a job is released to the vessels only once a part has been set aside for it."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from simcore.accounts.causes import Cause
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR
from simcore.inputs.logistics import SparePart

if TYPE_CHECKING:
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class Store:
    """The stock of one part, under an order-up-to rule. Jobs are served in the order that they asked."""

    def __init__(self, sim: Simulation, name: str, spec: SparePart) -> None:
        self._sim, self._name, self._spec = sim, name, spec
        self._reorder_point = spec.stock - 1 if spec.reorder_point is None else spec.reorder_point
        self._in_stock, self._on_order, self._counted_h = spec.stock, 0, 0.0
        if stock := sim.opening.stocks.get(name):
            self._in_stock, self._on_order = stock.in_store, stock.owned - stock.in_store
            for time_h, quantity in stock.deliveries:
                sim.clock.at(time_h, partial(self._receive, quantity))
            sim.clock.at(0, self._reorder)
        self._waiting: dict[WorkOrder, float] = {}
        self._served: set[WorkOrder] = set()

    def request(self, order: WorkOrder) -> None:
        ledger, now_h = self._sim.ledger, self._sim.clock.now
        ledger.add(("parts_needed", self._name), now_h)
        self._waiting[order] = now_h
        if not self._in_stock:
            ledger.add(("parts_out_of_stock", self._name), now_h)
            order.wait(Cause.PARTS)
        self._serve()
        self._reorder()

    def drop(self, order: WorkOrder) -> None:
        """A job that is no longer needed gives up its place, or its part."""
        if order in self._waiting:
            self._end_wait(order)
        elif order in self._served:
            self._served.remove(order)
            self._sim.clock.at(self._sim.clock.now, partial(self._receive, 1))
            self._on_order += 1

    def close(self) -> None:
        self._count_stock()
        for order in list(self._waiting):
            self._end_wait(order)

    def _reorder(self) -> None:
        spec, clock = self._spec, self._sim.clock
        position = self._in_stock + self._on_order - len(self._waiting)
        arrival_h = clock.now + spec.lead_time_days * HOURS_PER_DAY
        if position <= self._reorder_point and arrival_h < clock.end_h:
            quantity = spec.stock - position
            self._on_order += quantity
            self._sim.ledger.add(("parts_ordered", self._name), clock.now, quantity)
            clock.at(arrival_h, partial(self._receive, quantity))

    def _receive(self, quantity: int) -> None:
        self._count_stock()
        self._on_order -= quantity
        self._in_stock += quantity
        self._serve()

    def _serve(self) -> None:
        self._count_stock()
        self._served = {order for order in self._served if order.is_open}
        while self._in_stock and self._waiting:
            order = next(iter(self._waiting))
            self._end_wait(order)
            self._in_stock -= 1
            self._served.add(order)
            self._sim.backlog.put_back(order)

    def _end_wait(self, order: WorkOrder) -> None:
        self._sim.ledger.spread(("parts_wait_h", self._name), self._waiting.pop(order), self._sim.clock.now)

    def _count_stock(self) -> None:
        ledger, now_h = self._sim.ledger, self._sim.clock.now
        cost_per_h = self._in_stock * self._spec.holding_cost_per_part_year / HOURS_PER_YEAR
        ledger.spread(("parts_stock_h", self._name), self._counted_h, now_h, self._in_stock)
        ledger.spread(("cost", "holding", self._name), self._counted_h, now_h, cost_per_h)
        self._counted_h = now_h
