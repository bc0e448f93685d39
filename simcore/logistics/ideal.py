"""Ideal logistics: a job takes effect the moment that it is ordered, and is paid for by the hour."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING, NamedTuple

from simcore.calendar import HOURS_PER_DAY, shift_hours
from simcore.clock import Process
from simcore.inputs.tasks import Task
from simcore.logistics.backlog import Backlog

if TYPE_CHECKING:
    from simcore.assets import Asset
    from simcore.inputs.scenario import Scenario
    from simcore.orders import WorkOrder
    from simcore.simulation import Simulation


class Terms(NamedTuple):
    """What a task costs under ideal logistics (Li et al. 2022, eqs. 8-11). Both engines pay by these."""

    labour_per_h: float
    stop_per_h: float
    """Hours stopped for each hour of work: the turbine also stands between shifts."""
    vessel: str | None = None
    hire_per_h: float = 0
    day_rate: float = 0
    mobilisation_cost: float | None = None
    """Paid once for all the jobs of one moment. None if the vessel is not chartered."""

    def vessel_accounts(self) -> dict[tuple[str, ...], float]:
        """What one hour of work books for the vessel."""
        if self.vessel is None:
            return {}
        return {
            ("cost", "vessel", self.vessel): self.day_rate * self.hire_per_h / HOURS_PER_DAY,
            ("vessel_hired_h", self.vessel): self.hire_per_h,
            ("vessel_hired_shift_h", self.vessel): 1,
            ("vessel_busy_h", self.vessel): 1,
        }


def ideal_terms(scenario: Scenario, task: Task) -> Terms:
    labour_per_h, stops = task.technicians * scenario.technicians.pay_per_h, task.stops_turbine != "never"
    if not task.vessels:
        return Terms(labour_per_h, float(stops))
    name = task.vessels[0]
    vessel = scenario.vessels[name]
    start_h, end_h = shift_hours(vessel.shift or scenario.technicians.shift)
    stretch = HOURS_PER_DAY / (end_h - start_h)
    mobilisation_cost = vessel.charter.mobilisation_cost if vessel.charter else None
    return Terms(labour_per_h, stops * stretch, name, stretch, vessel.day_rate, mobilisation_cost)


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
