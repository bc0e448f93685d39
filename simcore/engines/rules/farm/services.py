"""Services that fall due by the calendar."""

from functools import partial

from simcore.calendar import HOURS_PER_DAY
from simcore.engines.rules.farm.failures import FailureClock
from simcore.engines.rules.logistics.backlog import Backlog
from simcore.engines.rules.orders import Asset, Task, WorkOrder
from simcore.inputs.tasks import Service
from simcore.lifetime.opening import Carried


class ServiceCalendar:
    """One service of one asset."""

    def __init__(
        self,
        spec: Service,
        task: Task,
        asset: Asset,
        first_due_h: float,
        affected: list[FailureClock],
        backlog: Backlog,
    ) -> None:
        """`affected` are the failure clocks that run faster while it is overdue."""
        self._spec, self.task, self.asset, self._affected, self._backlog = (
            spec,
            task,
            asset,
            affected,
            backlog,
        )
        self._clock, self._due_h = task.book.clock, first_due_h
        self._order: WorkOrder | None = None
        self._owed_since_h: float | None = None
        """The date that has come, if the service has not been done since."""
        self._is_hastened, self._credit = False, 0.0
        self._fallen_due = task.book.ledger.account("services_due", task.name)
        self.completed = task.book.ledger.account("services_completed", task.name)
        self._clock.first(self._await_date)

    def open_order(self) -> WorkOrder:
        """Its open job, which is raised now if there is none."""
        self._order = self._order or self.task.raise_order(self.asset, 0, self._done)
        return self._order

    def carry_over(self, carried: Carried) -> None:
        self._fallen_due.add()
        is_new, order = self._order is None, self.open_order()
        if is_new:
            order.carry_over(carried)
        self._owe(carried.since_h)
        self.task.book.policy.on_service_due(order.job)

    def credit(self, share: float) -> None:
        """A visit beside the calendar has done a share of the service, for the date owed or else the next."""
        self._credit = min(self._credit + share, 1)
        if self._owed_since_h is not None and self._use_credit():
            self._settle()
            if (order := self._order) and not order.assigned:
                self._order = None
                self._backlog.cancel(order)

    def book_undone(self) -> None:
        if self._owed_since_h is not None:
            left, work_h = 1 - self._credit, self._order.remaining_h if self._order else self.task.work_h
            self.task.book_undone(self.asset, left * self._spec.parts_cost, left * work_h)

    def _await_date(self) -> None:
        self._due_h = self.task.in_season_from(self._due_h)
        self._clock.at(self._due_h, self._fall_due)

    def _fall_due(self) -> None:
        book = self.task.book
        self._fallen_due.add()
        book.ledger.log_now("due", self.asset.name, self.task.name)
        self._owe(self._due_h)
        if not self._order:
            book.policy.on_service_due(self.open_order().job)
        self._due_h += self._spec.every_days * HOURS_PER_DAY
        self._await_date()

    def _owe(self, due_h: float) -> None:
        terms = self._spec.overdue
        if self._owed_since_h is not None:
            self.task.book_undone(self.asset, self._spec.parts_cost, self.task.work_h)
        elif not self._use_credit():
            self._owed_since_h = due_h
            if terms and terms.rate_factor > 1:
                hasten = partial(self._hasten, due_h, terms.rate_factor)
                self._clock.at(due_h + terms.after_days * HOURS_PER_DAY, hasten)
            if terms and terms.stop_after_days is not None:
                self._clock.at(due_h + terms.stop_after_days * HOURS_PER_DAY, partial(self._stop, due_h))

    def _hasten(self, due_h: float, factor: float) -> None:
        if self._owed_since_h == due_h:
            self._is_hastened = True
            for failures in self._affected:
                failures.hasten(factor)

    def _stop(self, due_h: float) -> None:
        if self._owed_since_h == due_h:
            order = self.open_order()
            order.stop_turbines()
            self._backlog.rank_afresh(order)

    def _use_credit(self) -> bool:
        is_enough = self._credit > 1 - 1e-6
        if is_enough:
            self._credit = 0.0
        return is_enough

    def _settle(self) -> None:
        self._owed_since_h = None
        if self._is_hastened and self._spec.overdue:
            self._is_hastened = False
            for failures in self._affected:
                failures.hasten(1 / self._spec.overdue.rate_factor)

    def _done(self) -> None:
        self._order = None
        self._settle()
        self.completed.add()
