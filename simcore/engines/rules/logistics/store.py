"""Spare parts: a job is released to the vessels only once a part has been set aside for it."""

from collections.abc import Callable
from functools import partial

from simcore.accounts.causes import PARTS
from simcore.calendar import HOURS_PER_DAY, HOURS_PER_YEAR
from simcore.engines.rules.clock import Clock
from simcore.engines.rules.ledger import Ledger
from simcore.engines.rules.orders import WorkOrder
from simcore.inputs.logistics import SparePart
from simcore.lifetime.opening import Stock


class Store:
    """The stock of one part, under an order-up-to rule. Jobs are served in the order that they asked."""

    def __init__(
        self, name: str, spec: SparePart, clock: Clock, ledger: Ledger, on_served: Callable[[WorkOrder], None]
    ) -> None:
        self._spec, self._clock, self._on_served = spec, clock, on_served
        self._reorder_point = spec.stock - 1 if spec.reorder_point is None else spec.reorder_point
        self._in_stock, self._on_order, self._counted_h = spec.stock, 0, 0.0
        self._waiting: list[WorkOrder] = []
        self._asked_h: list[float] = []
        self._needed, self._ordered = (
            ledger.account("parts_needed", name),
            ledger.account("parts_ordered", name),
        )
        self._out_of_stock = ledger.account("parts_out_of_stock", name)
        self._wait_h, self._stock_h = (
            ledger.account("parts_wait_h", name),
            ledger.account("parts_stock_h", name),
        )
        self._holding_cost = ledger.account("cost", "holding", name)

    def begin_with(self, stock: Stock) -> None:
        """In place of a full store."""
        self._in_stock = stock.in_store
        for time_h, quantity in stock.deliveries:
            self._expect(time_h, quantity)
        self._clock.at(0, self._reorder)

    def request(self, order: WorkOrder) -> None:
        self._needed.add()
        self._waiting.append(order)
        self._asked_h.append(self._clock.now)
        if not self._in_stock:
            self._out_of_stock.add()
            order.wait(PARTS)
        self._serve()
        self._reorder()

    def drop(self, order: WorkOrder) -> None:
        """A job that is no longer needed gives up its place, or its part."""
        if order in self._waiting:
            self._end_wait(self._waiting.index(order))
        elif order.has_part:
            self._expect(self._clock.now, 1)

    def close(self) -> None:
        self._count_stock()
        while self._waiting:
            self._end_wait(0)

    def _reorder(self) -> None:
        spec, clock = self._spec, self._clock
        position = self._in_stock + self._on_order - len(self._waiting)
        arrival_h = clock.now + spec.lead_time_days * HOURS_PER_DAY
        if position <= self._reorder_point and arrival_h < clock.end_h:
            self._ordered.add(spec.stock - position)
            self._expect(arrival_h, spec.stock - position)

    def _expect(self, time_h: float, quantity: int) -> None:
        self._on_order += quantity
        self._clock.at(time_h, partial(self._receive, quantity))

    def _receive(self, quantity: int) -> None:
        self._count_stock()
        self._on_order -= quantity
        self._in_stock += quantity
        self._serve()

    def _serve(self) -> None:
        self._count_stock()
        while self._in_stock and self._waiting:
            order = self._end_wait(0)
            self._in_stock -= 1
            order.has_part = True
            self._on_served(order)

    def _end_wait(self, turn: int) -> WorkOrder:
        self._wait_h.spread(self._asked_h.pop(turn), self._clock.now)
        return self._waiting.pop(turn)

    def _count_stock(self) -> None:
        now_h = self._clock.now
        cost_per_h = self._in_stock * self._spec.holding_cost_per_part_year / HOURS_PER_YEAR
        self._stock_h.spread(self._counted_h, now_h, self._in_stock)
        self._holding_cost.spread(self._counted_h, now_h, cost_per_h)
        self._counted_h = now_h
