"""The quay: berths for towed turbines, and the work done there in any weather."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from simcore.accounts.causes import TECHNICIANS, TRAVEL, VESSEL, WORK
from simcore.calendar import HOURS_PER_DAY
from simcore.engines.rules.logistics.fleet import Fleet
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.logistics.roster import Pool
from simcore.engines.rules.orders import Asset, WorkOrder
from simcore.engines.rules.periods import Periods, Window
from simcore.engines.rules.turbines import Hindrance
from simcore.engines.rules.waits import waits_ashore
from simcore.inputs.logistics import Port


class Absence(Hindrance):
    """A turbine's time off its moorings. All of it is booked to the job for which it was towed."""

    def __init__(self, order: WorkOrder, on_repaired: Callable[[Absence], None]) -> None:
        super().__init__(order.asset.turbines, order.task.losses)
        self.task, self.asset, self.on_repaired = order.task, order.asset, on_repaired
        self.order = order
        """The job in hand."""
        self.since_h = self.moored_h = order.task.book.clock.now
        self.loss, self.cause = 1.0, TRAVEL

    def begin(self) -> None:
        for turbine in self.asset.turbines:
            turbine.hindrances.insert(0, self)
            turbine.refresh()

    def end(self) -> None:
        book = self.task.book
        book.ledger.log(self.since_h, book.clock.now, "away", self.asset.name, self.task.name)
        self.show(0, TRAVEL)


class Quay(Fleet):
    """One team at a time works on each turbine: first on the job it came for, then on its other repairs."""

    def __init__(self, operations: Operations, spec: Port, shifts: Periods) -> None:
        clock, ledger = operations.clock, operations.ledger
        super().__init__(
            waits_ashore(clock, operations.productions, shifts, TECHNICIANS), operations.roster.ashore
        )
        self._operations, self._clock, self._spec, self._shift = operations, clock, spec, Window(shifts)
        self.free_berths = spec.berths
        self.tugs: list[Fleet] = []
        self._moored: list[Absence] = []
        self._unattended: list[Absence] = []
        self._berth_h, self._berth_cost = ledger.account("berth_h"), ledger.account("cost", "berth")

    def moor(self, absence: Absence) -> None:
        absence.moored_h = self._clock.now
        self._moored.append(absence)
        self._await_team(absence)

    def cast_off(self, absence: Absence) -> None:
        absence.show(1, TRAVEL)
        self._charge(absence)
        self.free_berths += 1
        for fleet in self.tugs:
            fleet.wake()

    def close(self) -> None:
        while self._moored:
            self._charge(self._moored[0])

    def has_jobs(self) -> bool:
        return len(self._unattended) > 0

    def is_ready(self) -> bool:
        if self._shift.is_open(self._clock.now):
            return True
        self._operations.dispatcher.let_sleep_until(self._shift.start_h, self)
        return False

    def offer(self, technicians: int) -> WorkOrder | None:
        return next((each.order for each in self._unattended if each.order.technicians <= technicians), None)

    def take(self, order: WorkOrder) -> None:
        absence = next(each for each in self._unattended if each.order is order)
        self._unattended.remove(absence)
        stop_by_h = min(self._shift.end_h, self.pool.duty.until_h) if order.technicians else self._shift.end_h
        self._clock.first(partial(self._attend, absence, self.pool, stop_by_h))

    def note_jobs_left(self) -> None:
        self.waits.set_shortage(self._operations.lack_of_team(self))

    def _await_team(self, absence: Absence) -> None:
        absence.order.unbroken_h = 0
        absence.show(1, VESSEL, self.waits)
        self._unattended.append(absence)
        self._operations.dispatcher.request()

    def _attend(self, absence: Absence, pool: Pool, stop_by_h: float) -> None:
        absence.show(1, WORK)
        end_h = absence.order.start_work(stop_by_h, "")
        self._clock.when(end_h, partial(self._stop_work, absence, pool, self._clock.now))

    def _stop_work(self, absence: Absence, pool: Pool, start_h: float) -> None:
        order = absence.order
        order.stop_work()
        self._operations.roster.give_back(pool, order.technicians, start_h)
        if next_order := order if order.is_open else self._claim_next_job(absence.asset):
            absence.order = next_order
            self._await_team(absence)
        else:
            absence.on_repaired(absence)

    def _claim_next_job(self, asset: Asset) -> WorkOrder | None:
        """Services that can be done at sea are left, since they would keep the turbine stopped for longer."""
        waiting, most = self._operations.waiting, self._operations.roster.most_ashore
        for order in asset.open_orders:
            fleets = waiting.takers[order.task.number].fleets
            is_for_quay = order.task.prepared.kind != "service" or any(fleet in self.tugs for fleet in fleets)
            if is_for_quay and order.is_queued and order.technicians <= most:
                waiting.take(order)
                order.assign()
                return order
        return None

    def _charge(self, absence: Absence) -> None:
        since_h, now_h = absence.moored_h, self._clock.now_within
        self._moored.remove(absence)
        self._berth_h.spread(since_h, now_h)
        self._berth_cost.spread(since_h, now_h, self._spec.berth_day_rate / HOURS_PER_DAY)
        self._operations.ledger.log(since_h, now_h, "berth", absence.asset.name, absence.task.name)
