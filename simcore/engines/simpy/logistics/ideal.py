"""Ideal logistics: a job takes effect the moment that it is ordered, and is paid for by the hour."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING

from simcore.engines.simpy.clock import Process
from simcore.engines.simpy.logistics.backlog import Backlog
from simcore.lifetime.ideal_terms import Terms, ideal_terms

if TYPE_CHECKING:
    from simcore.engines.simpy.assets import Asset
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class IdealBacklog(Backlog):
    """Nothing waits for weather, a vessel or a team. The stops of one asset follow one another."""

    def __init__(self, sim: Simulation) -> None:
        super().__init__(sim)
        self._terms: dict[str, Terms] = {}
        self._mobilised_h: dict[str | None, float] = {}
        self._stops: dict[Asset, deque[tuple[WorkOrder, float]]] = {}

    def _place(self, order: WorkOrder, priority: float | None) -> None:
        if priority is None:
            super()._place(order, priority)
        else:
            order.assigned = True
            self._sim.clock.when(self._sim.clock.now, lambda _: self._do(order))

    def _do(self, order: WorkOrder) -> None:
        task, work_h = order.task, order.remaining_h
        if task.name not in self._terms:
            self._terms[task.name] = ideal_terms(self._sim.scenario, task.spec)
        terms = self._terms[task.name]
        self._pay(task.name, terms, work_h)
        order.finish_at_once()
        if stop_h := work_h * terms.stop_per_h:
            if order.asset not in self._stops:
                self._stops[order.asset] = deque()
                self._sim.clock.process(self._stand_still(order.asset))
            self._stops[order.asset].append((order, stop_h))

    def _pay(self, task: str, terms: Terms, work_h: float) -> None:
        ledger, now_h = self._sim.ledger, self._sim.clock.now
        ledger.add(("work_h", task), now_h, work_h)
        ledger.add(("cost", "labour"), now_h, work_h * terms.labour_per_h)
        for account, per_h in terms.vessel_accounts().items():
            ledger.add(account, now_h, work_h * per_h)
        if terms.vessel and terms.mobilisation_cost is not None:  # noqa: SIM102
            if self._mobilised_h.get(terms.vessel) != now_h:
                self._mobilised_h[terms.vessel] = now_h
                ledger.add(("charters", terms.vessel), now_h)
                ledger.add(("cost", "mobilisation", terms.vessel), now_h, terms.mobilisation_cost)

    def _stand_still(self, asset: Asset) -> Process:
        stops = self._stops[asset]
        while stops:
            order, stop_h = stops.popleft()
            order.hold_turbines(True)
            yield self._sim.clock.timeout(stop_h)
            order.hold_turbines(False)
        del self._stops[asset]
