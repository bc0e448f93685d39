"""The simulator's side of a job: the work truly left, and what it does to output meanwhile."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from simcore.accounts.causes import Cause
from simcore.accounts.undone import undone_cost_per_h
from simcore.calendar import INSTANT_H
from simcore.engines.simpy.assets import Asset
from simcore.engines.simpy.hindrances import Hindrance
from simcore.inputs.durations import RandomHours
from simcore.lifetime.opening import Carried
from simcore.lifetime.plant import Chore
from simcore.policy.jobs import Job

if TYPE_CHECKING:
    from simcore.engines.simpy.logistics.fleet import Fleet
    from simcore.engines.simpy.simulation import Simulation

Rank = tuple[float, float, int]
"""Lower goes first: minus the priority, minus the turbines lost if several, then the order of arrival."""

_TRAVEL, _WORK, _POLICY = int(Cause.TRAVEL), int(Cause.WORK), int(Cause.POLICY)


class TaskType:
    """A task of the scenario, ready to raise orders."""

    def __init__(self, sim: Simulation, chore: Chore) -> None:
        name, kind, spec = chore.name, chore.kind, chore.spec
        self.sim, self.name, self.kind, self.spec = sim, name, kind, spec
        self.index = sim.losses.add_task(name)
        self.fleets = sim.dispatcher.fleets_for(spec)
        self.is_choosy = False
        """Whether some fleet's window may not suit it."""
        self.blame = [*(fleet.blame_for(self) for fleet in self.fleets), int(Cause.VESSEL)][0]
        self.store = None if spec.spare_part is None else sim.stores[spec.spare_part]
        self.release = self.store.request if self.store else sim.backlog.put_back
        """Starts an ordered job on its way to a team."""
        self.unbroken_h = spec.longest_work_h if spec.unbroken_window else 0.0
        self.stops_turbine = spec.stops_turbine
        self.season = getattr(spec, "season", None)
        sim.backlog.has_seasons |= self.season is not None
        self.needs_nothing = not (spec.vessels or spec.technicians)
        self.can_charter = any(fleet.charters for fleet in self.fleets)
        self._known = (spec.expected_work_h, spec.technicians, spec.vessels)
        self._needs_charter = all(fleet.charters for fleet in self.fleets)
        self.looks_like = self
        """The task that a policy takes its jobs for."""
        self.order_type = WorkOrder
        self._work_times = None
        if isinstance(spec.work_h, RandomHours):
            self._work_times = sim.lifetime.lives.work_h(name, spec.work_h, chore.rows)
        self.waits_h = sim.lifetime.lives.waits_h(name, spec.wait_h, chore.rows) if spec.wait_h else None
        self.completed = sim.ledger.account("completed", name)
        self.parts_spent = sim.ledger.account("cost", "parts", name)
        self.is_timed = kind == "repair" and not sim.ideal
        if self.is_timed:
            self.faults, self.fault_h = (
                sim.ledger.account("faults", name),
                sim.ledger.account("fault_h", name),
            )
        for fleet in self.fleets:
            if fleet.charters and spec.can_occur:
                fleet.charters.places.update(sim.assets[site] for site in chore.sites)

    def book_undone(self, asset: Asset, parts_cost: float, work_h: float) -> None:
        sim = self.sim
        per_h = undone_cost_per_h(sim.scenario, self.spec, asset.revenue_per_h(sim.productions))
        sim.ledger.add(("undone_work_cost", self.name), sim.clock.now, parts_cost + work_h * per_h)

    def prefers(self, fleet: Fleet, other: Fleet) -> bool:
        return self.fleets.index(fleet) < self.fleets.index(other)

    def raise_order(
        self, asset: Asset, output_loss: float, on_done: Callable[[], None], carried: Carried | None = None
    ) -> WorkOrder:
        """Open a job. It is not dispatched until the policy orders it."""
        now_h, seen = self.sim.clock.now, self.looks_like
        job = Job(
            seen.name, self.kind, asset.turbine_number, now_h, output_loss, *seen._known, seen._needs_charter
        )
        job.turbines_behind = len(asset.turbines)
        work_h = self._work_times.next(asset.index) if self._work_times else self._known[0]
        order = self.order_type(self, asset, job, work_h, on_done)
        if carried:
            order.carry_over(carried)
        return order


class WorkOrder(Hindrance):
    def __init__(
        self, task: TaskType, asset: Asset, job: Job, work_h: float, on_done: Callable[[], None]
    ) -> None:
        self.task, self.asset, self.job = task, asset, job
        self.technicians = task.spec.technicians
        self.remaining_h = work_h
        self.unbroken_h = task.unbroken_h
        """The time that a window must leave for the work, if it cannot be broken off."""
        self.parts_cost = task.spec.parts_cost
        self.is_open = True
        self.started = False
        self.assigned = False
        self.withdrawn = False
        self.rank: Rank = (0, 0, 0)
        self.loss = 0.0
        self.blame = _POLICY
        self._loss_between_visits = job.output_loss
        self._stint_h = 0.0
        self._on_done = on_done
        asset.open_orders.append(self)
        task.sim.backlog.register(self)
        self.show(job.output_loss, _POLICY)

    def carry_over(self, carried: Carried) -> None:
        """Make this a job from before the start."""
        self.job.due_h, self.job.worked_h = carried.since_h, carried.worked_h
        self.remaining_h = max(self.remaining_h - carried.worked_h, 0)
        self.started = carried.worked_h > 0
        if self.started and self.task.stops_turbine == "until-done":
            self._loss_between_visits = 1.0
            self.show(1.0, _POLICY)

    @property
    def keeps_to_season(self) -> bool:
        """A service goes on out of season once it has been begun, or stops its turbine."""
        return not (self.started or self.job.output_loss)

    def wait(self, blame: int) -> None:
        self.assigned = False
        self.show(self._loss_between_visits, blame)

    def assign(self) -> None:
        self.assigned = True
        self.show(self._loss_between_visits, _TRAVEL)

    def start_work(self, stop_by_h: float, vessel: str) -> float:
        """Begin a stint, and return when it will end: with the job, or at `stop_by_h`."""
        task, ledger = self.task, self.task.sim.ledger
        now_h = task.sim.clock.now
        left_h = stop_by_h - now_h
        self._stint_h = self.remaining_h if self.remaining_h <= left_h else max(left_h, 0)
        end_h = now_h + self._stint_h
        ledger.spread(("work_h", task.name), now_h, end_h)
        if vessel:
            task.sim.transfers[ledger.month] += 1
        if ledger.events is not None:
            ledger.log(now_h, end_h, "work", self.asset.name, task.name, vessel, self.technicians)
        self.started = True
        if task.stops_turbine == "until-done":
            self._loss_between_visits = 1.0
        self.show(self._loss_between_visits if task.stops_turbine == "never" else 1.0, _WORK)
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
            self.show(self._loss_between_visits, _TRAVEL)

    def stop_turbines(self) -> None:
        """From now until it is done."""
        self.job.output_loss = self._loss_between_visits = 1.0
        self.show(1.0, self.blame)
        self.task.sim.backlog.rank_afresh(self)

    def finish_at_once(self) -> None:
        self.job.worked_h += self.remaining_h
        self._finish()

    def hold_turbines(self, stopped: bool) -> None:
        """Under ideal logistics, the stop for a job comes after its effect."""
        self.show(float(stopped), _WORK)

    def cancel(self) -> None:
        """Take a job that no team has off the books, undone."""
        self._close()
        for fleet in self.task.fleets:
            fleet.drop(self)
        if self.task.store:
            self.task.store.drop(self)

    def withdraw(self) -> None:
        """The job has lost its purpose. A team that has it goes on until it is done or handed back."""
        self.withdrawn = True
        if not self.assigned:
            self.cancel()

    def book_time_open(self) -> None:
        """For the mean time to repair. It is booked when the job closes, or when the lifetime does."""
        if (task := self.task).is_timed:
            month, clock = task.sim.ledger.month, task.sim.clock
            task.faults[month] += 1
            task.fault_h[month] += min(clock.now, clock.end_h) - self.job.due_h

    def _close(self) -> None:
        self.is_open = False
        self.book_time_open()
        self.asset.open_orders.remove(self)
        self.task.sim.backlog.forget(self)
        self.show(0.0, _POLICY)

    def _finish(self) -> None:
        task, sim = self.task, self.task.sim
        ledger = sim.ledger
        task.completed[ledger.month] += 1
        task.parts_spent[ledger.month] += self.parts_cost
        if ledger.events is not None:
            ledger.log(sim.clock.now, sim.clock.now, "done", self.asset.name, task.name)
        self._on_done()
        self._close()
        sim.policy.on_done(self.job, sim.view)
