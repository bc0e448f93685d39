"""The way of a job from the policy's order to the fleets' queues, and back if it is left unfinished."""

from functools import partial

from simcore.accounts.causes import DELAY, POLICY, VESSEL
from simcore.calendar import HOURS_PER_DAY
from simcore.engines.prepared.scenario import PreparedScenario
from simcore.engines.rules.logistics.dispatcher import Dispatcher
from simcore.engines.rules.logistics.fleet import Fleet
from simcore.engines.rules.logistics.store import Store
from simcore.engines.rules.logistics.waiting import Takers, WaitingJobs
from simcore.engines.rules.orders import OrderBook, Task, WorkOrder


class Backlog:
    def __init__(
        self, scenario: PreparedScenario, book: OrderBook, waiting: WaitingJobs, dispatcher: Dispatcher
    ) -> None:
        self._clock, self._policy, self._waiting, self._dispatcher = (
            book.clock,
            book.policy,
            waiting,
            dispatcher,
        )
        self.stores: dict[str, Store] = {}
        for name, spec in scenario.spare_parts.items():
            self.stores[name] = Store(name, spec, book.clock, book.ledger, self.put_back)
            if name in scenario.stocks:
                self.stores[name].begin_with(scenario.stocks[name])
        self._store_of: list[Store | None] = []
        """By the number of the task."""
        self._ranks_drift = False
        book.clock.first(self._start_ranking)

    def add_task(self, task: Task, fleets: list[Fleet]) -> None:
        self._waiting.takers.append(Takers(task, fleets))
        self._store_of.append(None if task.spec.spare_part is None else self.stores[task.spec.spare_part])
        self._ranks_drift |= task.has_season

    def order(self, order: WorkOrder) -> None:
        """A job that has been begun has its `wait_h` behind it."""
        if order.is_ordered:
            return
        order.is_ordered = True
        waits_h, now_h = order.task.waits_h, self._clock.now
        ready_h = order.job.due_h + waits_h.next(order.asset.number) if waits_h else now_h
        if ready_h > now_h and not order.started:
            order.wait(DELAY)
            self._clock.at(ready_h, partial(self._go_ahead, order))
        else:
            self._go_ahead(order)

    def put_back(self, order: WorkOrder) -> None:
        """Let a job wait for a team."""
        if order.withdrawn:
            self.cancel(order)
        else:
            self._place(order, self._priority(order))

    def cancel(self, order: WorkOrder) -> None:
        """Take a job that no team has off the books, undone."""
        self._waiting.take(order)
        order.close()
        for fleet in self._waiting.takers[order.task.number].fleets:
            fleet.drop(order)
        if store := self._store_of[order.task.number]:
            store.drop(order)

    def withdraw(self, order: WorkOrder) -> None:
        """The job has lost its purpose. A team that has it goes on until it is done or handed back."""
        order.withdrawn = True
        if not order.assigned:
            self.cancel(order)

    def rank_again(self, orders: list[WorkOrder]) -> None:
        for order in orders:
            if order.turn >= 0:
                priority = self._priority(order)
                if order.turn >= 0 and priority != order.priority:
                    self._waiting.take(order)
                    self._place(order, priority)

    def rank_afresh(self, order: WorkOrder) -> None:
        """For a job whose loss has changed."""
        if order.turn >= 0:
            self._waiting.take(order)
            self.put_back(order)

    def _go_ahead(self, order: WorkOrder) -> None:
        if order.is_open:
            if store := self._store_of[order.task.number]:
                store.request(order)
            else:
                self.put_back(order)

    def _priority(self, order: WorkOrder) -> float | None:
        return None if order.is_out_of_season(self._clock.now) else self._policy.priority(order.job)

    def _place(self, order: WorkOrder, priority: float | None) -> None:
        if priority is None:
            self._waiting.add(order, None)
            order.wait(POLICY)
        else:
            self._release(order, priority)

    def _release(self, order: WorkOrder, priority: float) -> None:
        takers = self._waiting.takers[order.task.number]
        if takers.needs_nothing:  # with no vessel and no team, it has nothing to queue for
            order.assign()
            takers.fleets[0].take(order)
            return
        self._waiting.add(order, priority)
        order.wait(VESSEL, takers.waits)
        self._dispatcher.request()
        if takers.can_charter:
            self._clock.at(self._clock.now, self._dispatcher.consider_charters)

    def _start_ranking(self) -> None:
        self._ranks_drift |= self._policy.priorities_drift()
        self._clock.at(HOURS_PER_DAY, self._rank_at_midnight)

    def _rank_at_midnight(self) -> None:
        if self._ranks_drift:
            self.rank_again(self._waiting.in_turn())
        self._dispatcher.consider_charters()
        self._clock.at(self._clock.now + HOURS_PER_DAY, self._rank_at_midnight)
