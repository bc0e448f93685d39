"""The monitoring of one failure mode: the jobs that its alarms raise, and its false alarms."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from simcore.calendar import HOURS_PER_DAY
from simcore.engines.simpy.assets import Asset
from simcore.engines.simpy.orders import TaskType, WorkOrder
from simcore.inputs.tasks import FALSE_ALARM
from simcore.lifetime.opening import Carried
from simcore.lifetime.plant import Fault

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


class Alarms:
    def __init__(self, sim: Simulation, fault: Fault) -> None:
        mode, spec, assets = fault.repair.name, fault.spec.detection, fault.repair.rows
        assert spec and fault.early_repair
        self._sim, self._mode = sim, mode
        self.warning_h = spec.warning_days * HOURS_PER_DAY
        self.warnings_h = sim.lifetime.lives.warnings_h(mode, spec, assets)
        self.repair = TaskType(sim, fault.early_repair)
        self._has_false_alarms = fault.false_alarm is not None
        if fault.false_alarm:
            self._gaps_h = sim.lifetime.lives.false_alarms_h(mode, spec, assets)
            self._visit = TaskType(sim, fault.false_alarm)
            self._visit.looks_like = self.repair
            self._visits: dict[Asset, WorkOrder] = {}

    def watch(self, asset: Asset) -> None:
        """Await an asset's next false alarm. They go by the calendar, whether or not it runs."""
        if self._has_false_alarms:
            clock = self._sim.clock
            clock.at(clock.now + self._gaps_h.next(asset.index), partial(self._false_alarm, asset))

    def count(self, asset: Asset, quantity: str) -> None:
        ledger, now_h = self._sim.ledger, self._sim.clock.now
        ledger.add((quantity, self._mode), now_h)
        ledger.log(now_h, now_h, "alarm" if quantity == "alarms" else FALSE_ALARM, asset.name, self._mode)

    def raise_order(
        self, task: TaskType, asset: Asset, on_done: Callable[[], None], carried: Carried | None = None
    ) -> WorkOrder:
        order = task.raise_order(asset, 0, on_done, carried)
        order.job.warning_h = self.warning_h
        return order

    def _false_alarm(self, asset: Asset) -> None:
        """One visit answers all that come before it is over."""
        self.watch(asset)
        self.count(asset, "false_alarms")
        if asset not in self._visits:
            order = self._visits[asset] = self.raise_order(self._visit, asset, partial(self._visited, asset))
            self._sim.policy.on_alarm(order.job, self._sim.view)

    def _visited(self, asset: Asset) -> None:
        del self._visits[asset]
