"""All that raises jobs on a farm's assets: its failure modes, ageing components and services."""

from simcore.engines.prepared.scenario import PreparedScenario
from simcore.engines.prepared.streams import Drawn
from simcore.engines.rules.farm.failures import FailureClock, Life, Mode
from simcore.engines.rules.farm.monitor import Monitor
from simcore.engines.rules.farm.parts import PartType
from simcore.engines.rules.farm.services import ServiceCalendar
from simcore.engines.rules.logistics.backlog import Backlog
from simcore.engines.rules.orders import Asset, OrderBook, Task
from simcore.lifetime.opening import Carried


class Upkeep:
    def __init__(
        self, scenario: PreparedScenario, book: OrderBook, assets: list[Asset], tasks: list[Task]
    ) -> None:
        self._scenario, self._assets, self._tasks = scenario, assets, tasks
        self.monitor = Monitor(scenario, book)
        self._failure_clocks = [FailureClock(asset, book.clock, self.monitor.renew) for asset in assets]
        self.services_on: list[list[ServiceCalendar]] = [[] for _ in assets]
        """By the place of the asset."""

    def start(self, drawn: Drawn, backlog: Backlog) -> None:
        self._start_failures(drawn, backlog)
        for prepared, luck in zip(self._scenario.tasks.ageing, drawn.ageing, strict=True):
            kind = PartType(prepared, self._scenario.ageing, luck, drawn, self._tasks, backlog)
            kind.fit(self._failure_clocks)
            self.monitor.watch(kind)
        self.monitor.start()
        self._start_services(backlog)

    def service(self, place: int, name: str) -> ServiceCalendar | None:
        return next((each for each in self.services_on[place] if each.task.name == name), None)

    def carry_over(self, carried: Carried) -> None:
        """Open a job from before the start."""
        sites = next(task.prepared.sites for task in self._tasks if task.name == carried.task)
        place = next(site for site in sites if self._assets[site].number == carried.asset)
        for life in self._failure_clocks[place].lives:
            life.carry_over(carried)
        for part in self.monitor.parts_on[place]:
            part.carry_over(carried)
        if service := self.service(place, carried.task):
            service.carry_over(carried)

    def _start_failures(self, drawn: Drawn, backlog: Backlog) -> None:
        for prepared, paces in zip(self._scenario.tasks.modes, drawn.paces, strict=True):
            mode = Mode(prepared, paces, drawn, self._tasks, backlog)
            for site in prepared.repair.sites:
                clock = self._failure_clocks[site]
                mode.lives.append(Life(mode, clock))
                clock.lives.append(mode.lives[-1])
        for clock in self._failure_clocks:
            clock.start()

    def _start_services(self, backlog: Backlog) -> None:
        """A farm-wide service that is overdue speeds up the failures of every turbine."""
        clocks = self._failure_clocks
        for service in self._scenario.tasks.services:
            task = self._tasks[service.task.number]
            for site, first_due_h in zip(service.task.sites, service.first_due_h, strict=True):
                asset = self._assets[site]
                affected = (
                    clocks[: self._scenario.turbines] if asset.is_whole_farm else clocks[site : site + 1]
                )
                self.services_on[site].append(
                    ServiceCalendar(service.spec, task, asset, first_due_h, affected, backlog)
                )
