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
        first_day = sim.calendar.next_h(spec.season.start, 0) / HOURS_PER_DAY if spec.season else 0
        first_day_given = first_day if spec.first_due_day is None else spec.first_due_day
        spread_days = (
            (0 if spec.season else spec.every_days) if spec.spread_days is None else spec.spread_days
        )
        for turn, asset in enumerate(assets):
            first_due_h = (first_day_given + spread_days * turn / len(assets)) * HOURS_PER_DAY
            sim.clock.process(self._fall_due(asset, first_due_h))

    def open_order(self, asset: Asset) -> WorkOrder:
        """The service's open job on an asset, which is raised now if there is none."""
        if asset not in self._open:
            self._open[asset] = self._task.raise_order(asset, 0, partial(self._done, asset))
        return self._open[asset]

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
