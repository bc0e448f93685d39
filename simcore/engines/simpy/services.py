"""Services that fall due by the calendar."""

from __future__ import annotations

from collections import defaultdict
from functools import partial
from typing import TYPE_CHECKING

from simcore.calendar import HOURS_PER_DAY
from simcore.engines.simpy.assets import Asset
from simcore.engines.simpy.clock import Process
from simcore.engines.simpy.orders import TaskType, WorkOrder
from simcore.inputs.tasks import Overdue, Service
from simcore.lifetime.opening import Carried
from simcore.lifetime.plant import Chore

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


class ServiceCalendar:
    """One service, on each of some assets."""

    def __init__(self, sim: Simulation, chore: Chore) -> None:
        assert isinstance(chore.spec, Service)
        name, assets = chore.name, [sim.assets[site] for site in chore.sites]
        self._sim, self._spec, self.chore = sim, chore.spec, chore
        self._task = TaskType(sim, chore)
        self.assets = frozenset(assets)
        self._open: dict[Asset, WorkOrder] = {}
        self._owed_since_h: dict[Asset, float] = {}
        """The date that has come, on each asset whose service has not been done since."""
        self._hastened: set[Asset] = set()
        self._credit: dict[Asset, float] = defaultdict(float)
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
        self._owe(order.asset, carried.since_h)
        self._sim.policy.on_service_due(order.job, self._sim.view)

    def credit(self, asset: Asset, share: float) -> None:
        """A visit beside the calendar has done a share of the service, for the date owed or else the next."""
        self._credit[asset] = min(self._credit[asset] + share, 1)
        if asset in self._owed_since_h and self._use_credit(asset):
            self._settle(asset)
            if asset in self._open and not self._open[asset].assigned:
                self._open.pop(asset).cancel()

    def close(self) -> None:
        for asset in self._owed_since_h:
            order, left = self._open.get(asset), 1 - self._credit[asset]
            work_h = order.remaining_h if order else self._spec.expected_work_h
            self._task.book_undone(asset, left * self._spec.parts_cost, left * work_h)

    def _fall_due(self, asset: Asset, due_h: float) -> Process:
        sim, season, name = self._sim, self._spec.season, self._task.name
        while (due_h := season.next_open_h(due_h, sim.calendar) if season else due_h) < sim.clock.end_h:
            yield sim.clock.until(due_h)
            sim.ledger.add(("services_due", name), due_h)
            sim.ledger.log(due_h, due_h, "due", asset.name, name)
            self._owe(asset, due_h)
            if asset not in self._open:
                sim.policy.on_service_due(self.open_order(asset).job, sim.view)
            due_h += self._spec.every_days * HOURS_PER_DAY

    def _owe(self, asset: Asset, due_h: float) -> None:
        spec, clock = self._spec, self._sim.clock
        if asset in self._owed_since_h:
            self._task.book_undone(asset, spec.parts_cost, spec.expected_work_h)
        elif not self._use_credit(asset):
            self._owed_since_h[asset] = due_h
            if (terms := spec.overdue) and terms.rate_factor > 1:
                clock.at(due_h + terms.after_days * HOURS_PER_DAY, partial(self._hasten, asset, due_h, terms))
            if terms and terms.stop_after_days is not None:
                clock.at(due_h + terms.stop_after_days * HOURS_PER_DAY, partial(self._stop, asset, due_h))

    def _hasten(self, asset: Asset, due_h: float, terms: Overdue) -> None:
        if self._owed_since_h.get(asset) == due_h:
            self._hastened.add(asset)
            for failures in asset.failure_clocks:
                failures.hasten(terms.rate_factor)

    def _stop(self, asset: Asset, due_h: float) -> None:
        if self._owed_since_h.get(asset) == due_h:
            self.open_order(asset).stop_turbines()

    def _use_credit(self, asset: Asset) -> bool:
        return self._credit.get(asset, 0) > 1 - 1e-6 and bool(self._credit.pop(asset))

    def _settle(self, asset: Asset) -> None:
        self._owed_since_h.pop(asset, None)
        if self._spec.overdue and asset in self._hastened:
            self._hastened.remove(asset)
            for failures in asset.failure_clocks:
                failures.hasten(1 / self._spec.overdue.rate_factor)

    def _done(self, asset: Asset) -> None:
        del self._open[asset]
        self._settle(asset)
        self._sim.ledger.add(("services_completed", self._task.name), self._sim.clock.now)
