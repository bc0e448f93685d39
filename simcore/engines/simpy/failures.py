"""Random failures, on clocks that count running hours."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from simcore.calendar import HOURS_PER_YEAR
from simcore.engines.simpy.assets import Asset
from simcore.engines.simpy.orders import TaskType, WorkOrder
from simcore.inputs.tasks import FailureMode
from simcore.lifetime.luck import Draws

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


_STANDSTILL = 1e-9
"""Stands for a factor of 0, so that a life can be scaled back up when the factor rises again."""


class Mode:
    """A failure mode, shared by `assets` like assets."""

    def __init__(self, sim: Simulation, component: str, name: str, spec: FailureMode, assets: int) -> None:
        self.component, self.spec = component, spec
        self.task = TaskType(sim, name, "repair", spec, assets)
        self.lives_h = Draws(sim.luck, ("life", name), assets, spec.draw_lives_h)
        self.clocks: list[FailureClock] = []
        self.pace = 1.0
        """How fast its lives are used up at the farm's present age."""
        self.failures = sim.ledger.account("failures", name)
        own = spec.rate_factor_from_year
        for year, factor in ((sim.scenario.farm.rate_factor_from_year or {}) if own is None else own).items():
            if year == 1:
                self._set_pace(factor)
            else:
                sim.clock.at((year - 1) * HOURS_PER_YEAR, partial(self._set_pace, factor))

    def _set_pace(self, factor: float) -> None:
        before, self.pace = self.pace, max(factor, _STANDSTILL)
        for clock in self.clocks:
            clock.stretch(self, before / self.pace)


class FailureClock:
    """The failures of one asset. Only the earliest has a timer."""

    def __init__(self, sim: Simulation, asset: Asset, modes: Sequence[Mode]) -> None:
        self._sim, self._asset, self._modes = sim, asset, modes
        self._fails_at_h = [mode.lives_h.next(asset.index) / mode.pace for mode in modes]
        for mode in modes:
            mode.clocks.append(self)
        self._repairs: dict[int, WorkOrder] = {}
        self._run_h = 0.0
        self._running_since_h: float | None = None
        self._timer: object = None
        self.set_running(True)

    def set_running(self, running: bool) -> None:
        now_h = self._sim.clock.now
        if self._running_since_h is not None:
            self._run_h += now_h - self._running_since_h
        self._running_since_h = now_h if running else None
        self._timer = None
        if running and self._modes:
            failure_h = now_h + min(self._fails_at_h) - self._run_h
            if failure_h < self._sim.clock.end_h:
                self._timer = self._sim.clock.when(failure_h, self._fail)

    def renew(self, component: str) -> None:
        """Make a component new. Its faults go with the old one, unless a repair is under way."""
        for index, mode in enumerate(self._modes):
            if mode.component == component:
                repair = self._repairs.get(index)
                if not (repair and repair.assigned):
                    self._restart(index)
                    if repair:
                        repair.cancel()

    def stretch(self, mode: Mode, factor: float) -> None:
        """Multiply the running time that is left until a mode fails."""
        self._reset_timer()  # brings the running hours up to date
        index = self._modes.index(mode)
        self._fails_at_h[index] = self._run_h + max(self._fails_at_h[index] - self._run_h, 0) * factor
        self._reset_timer()

    def _fail(self, timer: object) -> None:
        if timer is not self._timer:
            return
        sim, now_h = self._sim, self._sim.clock.now
        index = self._fails_at_h.index(min(self._fails_at_h))
        mode = self._modes[index]
        self._fails_at_h[index] = math.inf
        mode.failures[sim.ledger.month] += 1
        if sim.ledger.events is not None:
            sim.ledger.log(now_h, now_h, "failure", self._asset.name, mode.task.name)
        order = mode.task.raise_order(self._asset, mode.spec.output_loss, partial(self._repaired, index))
        self._repairs[index] = order
        sim.policy.on_failure(order.job, sim.view)
        self._reset_timer()

    def _repaired(self, index: int) -> None:
        mode = self._modes[index]
        if mode.spec.renews:
            self.renew(mode.component)
            self._sim.monitor.renew(self._asset, mode.component)
        self._restart(index)

    def _restart(self, index: int) -> None:
        self._repairs.pop(index, None)
        since_h = self._running_since_h
        run_h = self._run_h if since_h is None else self._run_h + self._sim.clock.now - since_h
        mode = self._modes[index]
        self._fails_at_h[index] = run_h + mode.lives_h.next(self._asset.index) / mode.pace
        self._reset_timer()

    def _reset_timer(self) -> None:
        if self._running_since_h is not None:
            self.set_running(True)
