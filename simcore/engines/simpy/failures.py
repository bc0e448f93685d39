"""Random failures and their alarms, on clocks that count running hours."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from simcore.engines.simpy.alarms import Alarms
from simcore.engines.simpy.assets import Asset
from simcore.engines.simpy.orders import TaskType, WorkOrder
from simcore.lifetime.opening import Carried
from simcore.lifetime.plant import Fault

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


class Mode:
    """A failure mode, shared by like assets."""

    def __init__(self, sim: Simulation, fault: Fault) -> None:
        name, spec = fault.repair.name, fault.spec
        self.component, self.spec = fault.component, spec
        self.task = TaskType(sim, fault.repair)
        self.lives_h = sim.lifetime.lives.of_mode(name, spec, fault.repair.rows)
        self.alarms = Alarms(sim, fault) if spec.detection else None
        self.clocks: dict[int, FailureClock] = {}
        """By the index of their assets."""
        first, *later = sim.lifetime.lives.paces(fault.pace).tolist()
        self.pace: float = first
        """How fast its lives are used up at present."""
        self.failures = sim.ledger.account("failures", name)
        for time_h, factor in zip(fault.pace.changes_h, later, strict=True):
            sim.clock.at(time_h, partial(self._set_pace, factor))
        sim.carry_over[name] = lambda job: self.clocks[job.asset].carry_failure(self, job)
        if self.alarms:
            sim.carry_over[self.alarms.repair.name] = lambda job: self.clocks[job.asset].carry_alarm(
                self, job
            )

    def _set_pace(self, factor: float) -> None:
        before, self.pace = self.pace, factor
        for clock in self.clocks.values():
            clock.stretch(self, before / self.pace)


class FailureClock:
    """The failures and true alarms of one asset. Only the earliest has a timer."""

    def __init__(self, sim: Simulation, asset: Asset, modes: Sequence[Mode]) -> None:
        self._sim, self._asset, self._modes = sim, asset, modes
        self._next_h = [0.0] * len(modes)
        """The running hours at which each mode next raises an alarm or fails."""
        self._warning_h = [0.0] * len(modes)
        """If that is an alarm, how much later the failure comes."""
        for index, mode in enumerate(modes):
            mode.clocks[asset.index] = self
            self._begin_life(index, 0)
            if mode.alarms:
                mode.alarms.watch(asset)
        self._repairs: dict[int, WorkOrder] = {}
        self._early_repairs: dict[int, WorkOrder] = {}
        self._run_h, self._speed = 0.0, 1.0
        self._running_since_h: float | None = None
        self._timer: object = None
        self.set_running(True)

    def set_running(self, running: bool) -> None:
        now_h = self._sim.clock.now
        if self._running_since_h is not None:
            self._run_h += (now_h - self._running_since_h) * self._speed
        self._running_since_h = now_h if running else None
        self._timer = None
        if running and self._modes:
            next_h = now_h + (min(self._next_h) - self._run_h) / self._speed
            if next_h < self._sim.clock.end_h:
                self._timer = self._sim.clock.when(next_h, self._ring)

    def renew(self, component: str) -> None:
        """Make a component new. Its faults go with the old one, unless a repair is under way."""
        for index, mode in enumerate(self._modes):
            if mode.component == component:
                repair = self._repairs.get(index)
                if not (repair and repair.assigned):
                    self._withdraw_early_repair(index)
                    self._restart(index)
                    if repair:
                        repair.cancel()

    def stretch(self, mode: Mode, factor: float) -> None:
        """Multiply the running time that is left until a mode fails."""
        self._reset_timer()  # brings the running hours up to date
        index = self._modes.index(mode)
        warning_h = self._warning_h[index]
        left_h = max(self._next_h[index] + warning_h - self._run_h, 0)
        self._next_h[index] = self._run_h + left_h * factor - warning_h
        self._reset_timer()

    def hasten(self, factor: float) -> None:
        """Multiply the rates of all its modes."""
        self._reset_timer()
        self._speed *= factor
        self._reset_timer()

    def carry_failure(self, mode: Mode, carried: Carried) -> None:
        self._fail(self._modes.index(mode), carried)

    def carry_alarm(self, mode: Mode, carried: Carried) -> None:
        """An alarm that is open at the start is a true one, with the rest of its warning to run."""
        assert mode.alarms
        index = self._modes.index(mode)
        self._next_h[index], self._warning_h[index] = carried.since_h, mode.alarms.warning_h
        self._alarm(index, carried)

    def _ring(self, timer: object) -> None:
        if timer is not self._timer:
            return
        index = self._next_h.index(min(self._next_h))
        if self._warning_h[index]:
            self._alarm(index)
            return
        mode, ledger, now_h = self._modes[index], self._sim.ledger, self._sim.clock.now
        mode.failures[ledger.month] += 1
        if ledger.events is not None:
            ledger.log(now_h, now_h, "failure", self._asset.name, mode.task.name)
        self._fail(index)

    def _fail(self, index: int, carried: Carried | None = None) -> None:
        mode = self._modes[index]
        self._next_h[index], self._warning_h[index] = math.inf, 0
        if self._early_repairs:
            self._withdraw_early_repair(index)
        repaired = partial(self._repaired, index)
        order = mode.task.raise_order(self._asset, mode.spec.output_loss, repaired, carried)
        self._repairs[index] = order
        self._sim.policy.on_failure(order.job, self._sim.view)
        self._reset_timer()

    def _alarm(self, index: int, carried: Carried | None = None) -> None:
        """A team that still has the last alarm's job meets this one too."""
        alarms, order = self._modes[index].alarms, self._early_repairs.get(index)
        assert alarms
        self._next_h[index] += self._warning_h[index]
        self._warning_h[index] = 0
        if not carried:
            alarms.count(self._asset, "alarms")
        if order and order.is_open:
            order.withdrawn = False
        else:
            order = alarms.raise_order(alarms.repair, self._asset, partial(self._prevented, index), carried)
            self._early_repairs[index] = order
            self._sim.policy.on_alarm(order.job, self._sim.view)
        self._reset_timer()

    def _prevented(self, index: int) -> None:
        """The next life begins when this one would have ended, so that detection adds no faults."""
        if not self._early_repairs.pop(index).withdrawn:
            self._begin_life(index, self._next_h[index])
            self._reset_timer()

    def _withdraw_early_repair(self, index: int) -> None:
        if (order := self._early_repairs.get(index)) and order.is_open:
            order.withdraw()

    def _repaired(self, index: int) -> None:
        mode = self._modes[index]
        if mode.spec.renews:
            self.renew(mode.component)
            self._sim.monitor.renew(self._asset, mode.component)
        self._restart(index)

    def _restart(self, index: int) -> None:
        self._repairs.pop(index, None)
        since_h = self._running_since_h
        run_h = (
            self._run_h if since_h is None else self._run_h + (self._sim.clock.now - since_h) * self._speed
        )
        self._begin_life(index, run_h)
        self._reset_timer()

    def _begin_life(self, index: int, run_h: float) -> None:
        mode, asset = self._modes[index], self._asset.index
        warning_h = self._warning_h[index] = mode.alarms.warnings_h.next(asset) if mode.alarms else 0
        self._next_h[index] = run_h + mode.lives_h.next(asset) / mode.pace - warning_h

    def _reset_timer(self) -> None:
        if self._running_since_h is not None:
            self.set_running(True)
