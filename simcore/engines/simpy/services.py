"""Services that fall due by the calendar."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from simcore.calendar import HOURS_PER_DAY
from simcore.engines.simpy.assets import Asset
from simcore.engines.simpy.clock import Process
from simcore.engines.simpy.orders import TaskType, WorkOrder
from simcore.inputs.tasks import Service
from simcore.lifetime.opening import Carried

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


class ServiceCalendar:
    """One service, on each of some assets."""

    def __init__(self, sim: Simulation, name: str, spec: Service, assets: Sequence[Asset]) -> None:
        self._sim, self._spec = sim, spec
        self._task = TaskType(sim, name, "service", spec, 1 + max(asset.index for asset in assets))
        self.assets = frozenset(assets)
        self._open: dict[Asset, WorkOrder] = {}
        sim.ledger.open(("services_due", name), ("services_completed", name))
        self._by_index = {asset.index: asset for asset in assets}
        sim.carry_over[name] = self._carry_over
        for asset, first_due_h in zip(assets, sim.opening.first_due_h(name), strict=True):
            sim.clock.process(self._fall_due(asset, first_due_h))

    def open_order(self, asset: Asset, carried: Carried | None = None) -> WorkOrder:
        """The service's open job on an asset, which is raised now if there is none."""
        if asset not in self._open:
            self._open[asset] = self._task.raise_order(asset, 0, partial(self._done, asset), carried)
        return self._open[asset]

    def _carry_over(self, carried: Carried) -> None:
        self._sim.ledger.add(("services_due", self._task.name), 0)
        order = self.open_order(self._by_index[carried.asset], carried)
        self._sim.policy.on_service_due(order.job, self._sim.view)

    def _fall_due(self, asset: Asset, due_h: float) -> Process:
        sim, season, name = self._sim, self._spec.season, self._task.name
        while (due_h := season.next_open_h(due_h, sim.calendar) if season else due_h) < sim.clock.end_h:
            yield sim.clock.until(due_h)
            sim.ledger.add(("services_due", name), due_h)
            sim.ledger.log(due_h, due_h, "due", asset.name, name)
            if asset not in self._open:
                sim.policy.on_service_due(self.open_order(asset).job, sim.view)
            due_h += self._spec.every_days * HOURS_PER_DAY

    def _done(self, asset: Asset) -> None:
        del self._open[asset]
        self._sim.ledger.add(("services_completed", self._task.name), self._sim.clock.now)
