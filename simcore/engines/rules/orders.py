"""Assets, the tasks that arise on them, and the simulator's side of each job."""

from __future__ import annotations

import math
from dataclasses import fields

from simcore.accounts.causes import POLICY, TRAVEL, WORK
from simcore.calendar import HOURS_PER_DAY, INSTANT_H
from simcore.engines.native.dialect import python_only
from simcore.engines.prepared.streams import Drawn
from simcore.engines.prepared.tasks import PreparedTask
from simcore.engines.rules.clock import Action, Clock
from simcore.engines.rules.decisions import Decisions
from simcore.engines.rules.draws import draws_of
from simcore.engines.rules.ledger import Ledger
from simcore.engines.rules.losses import LossAccounts
from simcore.engines.rules.turbines import Hindrance, Turbine
from simcore.engines.rules.waits import Waits
from simcore.lifetime.opening import Carried
from simcore.lifetime.plant import Site
from simcore.policy.jobs import Job


class Asset:
    """A turbine, a substation, a cable, or the place of a farm-wide task. It takes one team at a time."""

    def __init__(self, place: int, site: Site, turbines: list[Turbine]) -> None:
        """`place` is among all the assets, of which the first are the farm's `turbines`."""
        self.place, self.name, self.number, self.is_whole_farm = (
            place,
            site.name,
            site.number,
            site.is_whole_farm,
        )
        self.x_km, self.y_km = site.position_km
        self.turbine = turbines[place] if place < len(turbines) else None
        self.turbines = [turbines[number] for number in site.behind]
        """Those whose output depends on it."""
        self.revenue_per_h = 0.0
        """What they earn in an average hour."""
        for turbine in self.turbines:
            self.revenue_per_h += turbine.production.mean_revenue_per_h
        self.open_orders: list[WorkOrder] = []
        self.occupied = False


class OrderBook:
    """The open jobs of the whole farm."""

    def __init__(self, clock: Clock, ledger: Ledger, policy: Decisions) -> None:
        self.clock, self.ledger, self.policy = clock, ledger, policy
        self.transfers = ledger.account("transfers")
        self._orders: list[WorkOrder] = []
        self._raised = self._most = 0

    def enter(self, order: WorkOrder) -> int:
        """Returns its serial number. Closed jobs are dropped in batches, which is quicker."""
        if len(self._orders) >= self._most:
            self._most = 2 * len(self.open_orders()) + 32
        self._orders.append(order)
        self._raised += 1
        return self._raised

    def open_orders(self) -> list[WorkOrder]:
        """Oldest first."""
        self._orders = [order for order in self._orders if order.is_open]
        return self._orders


class Task:
    """A task of the scenario, ready to raise jobs."""

    def __init__(
        self, prepared: PreparedTask, book: OrderBook, drawn: Drawn, splits_energy: bool, needs_charter: bool
    ) -> None:
        name, spec, ledger = prepared.name, prepared.spec, book.ledger
        self.prepared, self.spec, self.book, self.number, self.name = (
            prepared,
            spec,
            book,
            prepared.number,
            name,
        )
        self.work_h, self.vessels, self.needs_charter = spec.expected_work_h, spec.vessels, needs_charter
        self.unbroken_h = spec.longest_work_h if spec.unbroken_window else 0.0
        self.has_own_weather = False
        self.looks_like = self
        """The task that a policy takes its jobs for."""
        self.work_times, self.waits_h = draws_of(drawn, prepared.work_times), draws_of(drawn, prepared.waits)
        self._season_opens_h: list[float] = prepared.season_opens_h.tolist()
        self.has_season = len(self._season_opens_h) > 0
        self.losses = LossAccounts(ledger, name, splits_energy)
        self.completed, self.worked_h = ledger.account("completed", name), ledger.account("work_h", name)
        self.parts_spent, self._undone = (
            ledger.account("cost", "parts", name),
            ledger.account("undone_work_cost", name),
        )
        self.is_timed = prepared.kind == "repair" and prepared.ideal_terms is None
        self.faults, self.fault_h = ledger.account("faults", name), ledger.account("fault_h", name)

    def in_season_from(self, time_h: float) -> float:
        """The first moment in season from then on."""
        if not self.has_season:
            return time_h
        day = int(time_h // HOURS_PER_DAY) if time_h <= self.book.clock.end_h + INSTANT_H else -1
        return max(time_h, self._season_opens_h[day]) if day >= 0 else math.inf

    def raise_order(self, asset: Asset, output_loss: float, on_done: Action) -> WorkOrder:
        """Open a job. It is not dispatched until the policy orders it."""
        return WorkOrder(self, asset, output_loss, on_done)

    def book_undone(self, asset: Asset, parts_cost: float, work_h: float) -> None:
        """The price of work that is left: its parts, its labour and its stop."""
        stop_per_h = 0.0 if self.spec.stops_turbine == "never" else max(asset.revenue_per_h, 0)
        self._undone.add(parts_cost + work_h * (self.prepared.labour_per_h + stop_per_h))


class OpenJob(Job):
    """What a policy sees of a work order, with the way back to it for as long as it is open."""

    __slots__ = ("_order",)
    _order: WorkOrder | None

    @python_only
    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """A copy is a plain job, with no way back to the simulation."""
        return Job, tuple(getattr(self, field.name) for field in fields(Job))


class WorkOrder(Hindrance):
    """A job, with the work that is truly left and what it does to output meanwhile."""

    def __init__(self, task: Task, asset: Asset, output_loss: float, on_done: Action) -> None:
        super().__init__(asset.turbines, task.losses)
        seen, spec = task.looks_like, task.spec
        self.task, self.asset, self._on_done = task, asset, on_done
        self.job = OpenJob(
            seen.name,
            task.prepared.kind,
            asset.number if asset.turbine else None,
            task.book.clock.now,
            output_loss,
            seen.work_h,
            seen.spec.technicians,
            seen.vessels,
            seen.needs_charter,
            turbines_behind=len(asset.turbines),
        )
        self.technicians, self.parts_cost = spec.technicians, spec.parts_cost
        self.remaining_h = task.work_times.next(asset.number) if task.work_times else task.work_h
        self.unbroken_h = task.unbroken_h
        """The time that a window must leave for the work, if it cannot be broken off."""
        self._loss_between_visits, self._stint_h = output_loss, 0.0
        self.is_open = True
        self.is_ordered = self.has_part = self.assigned = self.started = self.withdrawn = False
        self.priority: float | None = None
        """While it waits, the policy's last answer."""
        self.turn = -1
        """Its place among the waiting jobs, if it is one."""
        self.rank = (0.0, 0.0, 0)
        """Lower goes first: minus the priority, minus the turbines lost if several, and the serial."""
        self._open()

    def _open(self) -> None:
        self.job._order, self.rank = self, (0.0, 0.0, self.task.book.enter(self))
        self.asset.open_orders.append(self)
        self.show(self.job.output_loss, POLICY)

    def carry_over(self, carried: Carried) -> None:
        """Make this a job from before the start."""
        self.job.due_h, self.job.worked_h = carried.since_h, carried.worked_h
        self.remaining_h = max(self.remaining_h - carried.worked_h, 0)
        self.started = carried.worked_h > 0
        if self.started and self.task.spec.stops_turbine == "until-done":
            self._loss_between_visits = 1.0
            self.show(1.0, POLICY)

    @property
    def fault_loss(self) -> float:
        return self.job.output_loss

    @property
    def is_queued(self) -> bool:
        """Whether it waits for a team, and is not held back."""
        return self.turn >= 0 and self.priority is not None

    def is_out_of_season(self, time_h: float) -> bool:
        """A service goes on out of season once it has been begun, or stops its turbine."""
        task = self.task
        return (
            task.has_season
            and not (self.started or self.job.output_loss)
            and task.in_season_from(time_h) > time_h
        )

    def wait(self, cause: int, waits: Waits | None = None) -> None:
        self.assigned = False
        self.show(self._loss_between_visits, cause, waits)

    def assign(self) -> None:
        self.assigned = True
        self.show(self._loss_between_visits, TRAVEL)

    def start_work(self, stop_by_h: float, vessel: str) -> float:
        """Begin a stint, and return when it will end: with the job, or at `stop_by_h`."""
        task, book, stops = self.task, self.task.book, self.task.spec.stops_turbine
        now_h = book.clock.now
        left_h = stop_by_h - now_h
        self._stint_h = self.remaining_h if self.remaining_h <= left_h else max(left_h, 0)
        end_h = now_h + self._stint_h
        task.worked_h.spread(now_h, end_h)
        if vessel:
            book.transfers.add()
        book.ledger.log(now_h, end_h, "work", self.asset.name, task.name, vessel, self.technicians)
        self.started = True
        if stops == "until-done":
            self._loss_between_visits = 1.0
        self.show(self._loss_between_visits if stops == "never" else 1.0, WORK)
        return end_h

    def stop_work(self) -> None:
        """Work that cannot be broken off is lost if it is."""
        is_done = self.remaining_h - self._stint_h <= 2 * INSTANT_H
        if self.unbroken_h and not is_done:
            self.unbroken_h = max(self.unbroken_h, self.remaining_h)
        else:
            self.remaining_h -= self._stint_h
            self.job.worked_h += self._stint_h
        if is_done:
            self._finish()
        else:
            self.show(self._loss_between_visits, TRAVEL)

    def stop_turbines(self) -> None:
        """From now until it is done."""
        self.job.output_loss = self._loss_between_visits = 1.0
        self.show(1.0, self.cause, self.waits)

    def finish_at_once(self) -> None:
        self.job.worked_h += self.remaining_h
        self._finish()

    def close(self) -> None:
        self.is_open, self.job._order = False, None
        self.book_time_open()
        self.asset.open_orders.remove(self)
        self.show(0.0, POLICY)

    def book_time_open(self) -> None:
        """For the mean time to repair. It is booked when the job closes, or when the lifetime does."""
        task = self.task
        if task.is_timed:
            task.faults.add()
            task.fault_h.add(task.book.clock.now_within - self.job.due_h)

    def _finish(self) -> None:
        task = self.task
        task.completed.add()
        task.parts_spent.add(self.parts_cost)
        task.book.ledger.log_now("done", self.asset.name, task.name)
        self._on_done()
        self.close()
        task.book.policy.on_done(self.job)
