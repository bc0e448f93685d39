"""The things that teams work on, and the output of a turbine."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from simcore.lifetime.plant import Site
from simcore.lifetime.production import Production

if TYPE_CHECKING:
    from simcore.engines.simpy.failures import FailureClock
    from simcore.engines.simpy.hindrances import Hindrance
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class Asset:
    """A place of work. One team at a time is sent to it."""

    def __init__(self, site: Site) -> None:
        self.name, self.index, self.position_km = site.name, site.number, site.position_km
        self.turbine_number: int | None = None
        """What a policy knows it by, if it is a turbine."""
        self.turbines: list[Turbine] = []
        """The turbines whose output depends on it."""
        self.open_orders: list[WorkOrder] = []
        self.occupied = False
        self.failure_clocks: list[FailureClock] = []
        """Those that an overdue service of it speeds up."""

    def revenue_per_h(self, productions: Sequence[Production]) -> float:
        """What the turbines behind it earn in an average hour."""
        revenue = 0.0
        for turbine in self.turbines:
            revenue += productions[turbine.production].mean_revenue_per_h
        return revenue


class Turbine(Asset):
    def __init__(self, sim: Simulation, site: Site) -> None:
        super().__init__(site)
        self.turbines, self.turbine_number, self.production = [self], site.number, site.production
        self.hindrances: list[Hindrance] = []
        """The orders that hold its output down, oldest first."""
        self.running = True
        self.on_start_or_stop: list[Callable[[bool], None]] = []
        self._clock, self._ledger, self._spells = sim.clock, sim.ledger, sim.losses.spells
        self._since_h = 0.0
        self._loss = 0.0
        self._blamed: Hindrance | None = None
        self._blame = 0

    def refresh(self) -> None:
        """End the present spell and begin the next. The oldest of the worst hindrances takes the blame."""
        now_h = self._clock.now
        if self._blamed and now_h > self._since_h:
            task = self._blamed.task
            self._spells.append((self._since_h, now_h, self._loss, self.production, task.index, self._blame))
            if self._ledger.events is not None:
                kind = "derated" if self.running else "stopped"
                self._ledger.log(self._since_h, now_h, kind, self.name, task.name)
        output, blamed = 1.0, None
        for order in self.hindrances:
            output *= 1 - order.loss
            if blamed is None or order.loss > blamed.loss:
                blamed = order
        self._since_h, self._loss, self._blamed = now_h, 1 - output, blamed
        if blamed:
            self._blame = blamed.blame
        if self.running != (output > 0):
            self.running = output > 0
            for listener in self.on_start_or_stop:
                listener(self.running)
