"""Ideal logistics: a job takes effect the moment that it is ordered, and is paid for by the hour."""

from functools import partial

from simcore.accounts.causes import WORK
from simcore.engines.prepared.scenario import PreparedScenario
from simcore.engines.rules.clock import Clock
from simcore.engines.rules.ledger import Ledger
from simcore.engines.rules.logistics.backlog import Backlog
from simcore.engines.rules.logistics.dispatcher import Dispatcher
from simcore.engines.rules.logistics.fleet import Fleet
from simcore.engines.rules.logistics.waiting import WaitingJobs
from simcore.engines.rules.orders import OrderBook, Task, WorkOrder
from simcore.lifetime.ideal_terms import Terms


class Bill:
    """What the hours of one task are booked to."""

    def __init__(self, task: Task, terms: Terms, ledger: Ledger) -> None:
        self.terms, self.vessel = terms, terms.vessel or ""
        self._accounts = [task.worked_h, ledger.account("cost", "labour")]
        self._per_h = [1.0, terms.labour_per_h]
        for key, per_h in task.prepared.ideal_vessel_charges:
            self._accounts.append(ledger.account(key.quantity, key.item, key.detail))
            self._per_h.append(per_h)
        self.charters = ledger.account("charters", self.vessel)
        self.mobilisation = ledger.account("cost", "mobilisation", self.vessel)

    def pay(self, work_h: float) -> None:
        for account, per_h in zip(self._accounts, self._per_h, strict=True):
            account.add(work_h * per_h)


class Standstill:
    """The stops of one asset, which follow one another. Each comes after its job's effect."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._stops: list[tuple[WorkOrder, float]] = []

    def add(self, order: WorkOrder, stop_h: float) -> None:
        if not self._stops:
            self._clock.first(self._begin)
        self._stops.append((order, stop_h))

    def _begin(self) -> None:
        order, stop_h = self._stops[0]
        order.show(1, WORK)
        self._clock.when(self._clock.now + stop_h, self._end)

    def _end(self) -> None:
        self._stops.pop(0)[0].show(0, WORK)
        if self._stops:
            self._begin()


class IdealBacklog(Backlog):
    """Nothing waits for weather, a vessel or a team."""

    def __init__(
        self, scenario: PreparedScenario, book: OrderBook, waiting: WaitingJobs, dispatcher: Dispatcher
    ) -> None:
        super().__init__(scenario, book, waiting, dispatcher)
        self._bills: list[Bill] = []
        self._mobilised_h: dict[str, float] = {}
        self._standstills = [Standstill(book.clock) for _ in scenario.sites]

    def add_task(self, task: Task, fleets: list[Fleet]) -> None:
        super().add_task(task, fleets)
        assert task.prepared.ideal_terms
        self._bills.append(Bill(task, task.prepared.ideal_terms, task.book.ledger))

    def _release(self, order: WorkOrder, priority: float) -> None:
        order.assigned = True
        self._clock.when(self._clock.now, partial(self._do, order))

    def _do(self, order: WorkOrder) -> None:
        """One mobilisation serves all the jobs of a moment."""
        bill, work_h, now_h = self._bills[order.task.number], order.remaining_h, self._clock.now
        bill.pay(work_h)
        if bill.terms.mobilisation_cost is not None and self._mobilised_h.get(bill.vessel) != now_h:
            self._mobilised_h[bill.vessel] = now_h
            bill.charters.add()
            bill.mobilisation.add(bill.terms.mobilisation_cost)
        order.finish_at_once()
        if stop_h := work_h * bill.terms.stop_per_h:
            self._standstills[order.asset.place].add(order, stop_h)
