"""One lifetime of one farm. Its parts start in a fixed order, since events at the same time go by it."""

from functools import partial

from simcore.engines.prepared.scenario import PreparedLifetime, PreparedScenario
from simcore.engines.prepared.tasks import PreparedTask
from simcore.engines.rules.clock import Clock
from simcore.engines.rules.decisions import Decisions
from simcore.engines.rules.farm.upkeep import Upkeep
from simcore.engines.rules.ledger import Ledger
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.orders import Asset, OrderBook, Task
from simcore.engines.rules.production import Production
from simcore.engines.rules.turbines import Turbine
from simcore.engines.rules.vessels.fleets import Fleets


class Simulation:
    """An engine makes it, starts the policy, calls `open_jobs`, runs the clock, and calls `close`."""

    def __init__(
        self, scenario: PreparedScenario, lifetime: PreparedLifetime, clock: Clock, ledger: Ledger
    ) -> None:
        self.scenario, self._drawn, self.clock, self.ledger = scenario, lifetime.drawn, clock, ledger
        self.book = book = OrderBook(clock, ledger, Decisions())
        productions = [Production(number, each) for number, each in enumerate(lifetime.yields.potentials)]
        self.turbines = turbines = [
            Turbine(site.name, site.number, productions[site.production], clock, ledger)
            for site in scenario.sites[: scenario.turbines]
        ]
        self.assets = [Asset(place, site, turbines) for place, site in enumerate(scenario.sites)]
        self._open_books()
        self.operations = Operations(scenario, book, productions)
        self.fleets = Fleets(scenario, lifetime.windows, self.operations, turbines, self.assets)
        self.upkeep = Upkeep(
            scenario, book, self.assets, [self.add_task(task) for task in scenario.tasks.all]
        )
        self.upkeep.start(lifetime.drawn, self.operations.backlog)
        for signed in scenario.signed_charters:
            hire = self.fleets.vessels[signed.vessel].hire
            clock.at(signed.call_h, partial(hire.call, signed.boats, signed.arrival_h, signed.days))

    def add_task(self, prepared: PreparedTask) -> Task:
        task = Task(
            prepared, self.book, self._drawn, self.scenario.splits_energy, self.fleets.needs_charter(prepared)
        )
        self.fleets.add_task(task)
        return task

    def open_jobs(self) -> None:
        """Those from before the start. The policy is told of them, oldest first."""
        for carried in self.scenario.open_jobs:
            self.upkeep.carry_over(carried)

    def book_losses(self) -> None:
        for turbine in self.turbines:
            turbine.book_losses()

    def book_undone_work(self) -> None:
        for order in self.book.open_orders():
            if order.task.prepared.kind != "service":
                order.task.book_undone(order.asset, order.parts_cost, order.remaining_h)
        for services in self.upkeep.services_on:
            for service in services:
                service.book_undone()

    def close(self) -> None:
        """Pay for whatever is still on hire or in stock, and price the work that is left."""
        self._end_spells()
        self.book_losses()
        self.book_undone_work()
        for fleet in self.operations.dispatcher.fleets:
            fleet.close()
        for store in self.operations.backlog.stores.values():
            store.close()
        for order in self.book.open_orders():
            order.book_time_open()

    def _open_books(self) -> None:
        """Called first of all, so that the month turns before anything else happens at that moment."""
        ledger = self.ledger
        for month in range(1, ledger.months):
            self.clock.when(ledger.edges_h[month], self._turn_month)
        for key, start_h, end_h, per_h in self.scenario.charges:
            ledger.account(key.quantity, key.item, key.detail).spread(start_h, end_h, per_h)
        for key, amount in self.scenario.opening_charges:
            ledger.account(key.quantity, key.item, key.detail).add(amount)

    def _turn_month(self) -> None:
        if self.ledger.month % 12 == 11:
            self._end_spells()
        self.book_losses()
        self.ledger.turn_month()

    def _end_spells(self) -> None:
        """In the event log, no stop runs from one year into the next."""
        for turbine in self.turbines:
            turbine.refresh()
