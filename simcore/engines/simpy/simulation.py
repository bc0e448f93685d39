"""One lifetime of one farm, on SimPy."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

from simcore.accounts.access import crew_vessels, days_without_access
from simcore.accounts.chart import lifetime_months
from simcore.accounts.events import Event
from simcore.accounts.finance import settle
from simcore.accounts.tally import Tally
from simcore.calendar import INSTANT_H
from simcore.engines.simpy import plant
from simcore.engines.simpy.ageing.monitor import Monitor
from simcore.engines.simpy.clock import Clock
from simcore.engines.simpy.ledger import Ledger
from simcore.engines.simpy.logistics.backlog import Backlog
from simcore.engines.simpy.logistics.dispatcher import Dispatcher
from simcore.engines.simpy.logistics.ideal import IdealBacklog
from simcore.engines.simpy.logistics.pool import Roster
from simcore.engines.simpy.logistics.quay import Quay
from simcore.engines.simpy.logistics.store import Store
from simcore.engines.simpy.losses import Losses
from simcore.engines.simpy.services import ServiceCalendar
from simcore.engines.simpy.view import LiveView
from simcore.engines.simpy.visits import Visits
from simcore.lifetime.opening import Carried
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting
from simcore.scenario import Scenario


@dataclass(frozen=True)
class Replication:
    tally: Tally
    events: list[Event] | None


class Simulation:
    """The parts of a running farm, through which they reach each other."""

    def __init__(
        self, scenario: Scenario, replication: int, log: bool = False, ledger: Ledger | None = None
    ) -> None:
        self.scenario, self.setting = scenario, Setting(scenario)
        self.lifetime = lifetime = Lifetime(self.setting, replication)
        self.luck, self.productions = lifetime.luck, lifetime.productions
        self.calendar, self.opening, self.ideal = (
            scenario.calendar,
            self.setting.opening,
            self.setting.is_ideal,
        )
        self.carry_over: dict[str, Callable[[Carried], None]] = {}
        """For each task, how to open a job from before the start."""
        self.clock = Clock(self.calendar.end_h)
        self.ledger = ledger or Ledger(self.calendar, log)
        self.ledger.follow(self.clock)
        self.ledger.open_books(self.setting)
        self.losses = Losses(self.ledger, self.productions, scenario.contract)
        self.policy = scenario.policy.model_copy(deep=True)
        self.view = LiveView(self)
        self.turbines, self.assets = plant.build_assets(self)
        self.transfers = self.ledger.account("transfers")
        self.roster = Roster(
            scenario.technicians, lifetime.means.watches, self.clock, self.ledger, self.ideal
        )
        self.forecaster = lifetime.forecaster
        self.stores = {name: Store(self, name, spec) for name, spec in scenario.spare_parts.items()}
        self.backlog = IdealBacklog(self) if self.ideal else Backlog(self)
        self.dispatcher = Dispatcher(self)
        self.failures = plant.start_failures(self)
        self.monitor = Monitor(self)
        self.services = {chore.name: ServiceCalendar(self, chore) for chore in self.setting.plant.services}

    @cached_property
    def quay(self) -> Quay:
        """Made for the first tug that needs it."""
        return Quay(self)

    @cached_property
    def visits(self) -> Visits:
        """Made for the first job of a plan."""
        return Visits(self)

    def start_policy(self) -> None:
        """The policy finds the signed charters booked, and is then told of the open jobs, oldest first."""
        for vessel, count, call_h, arrival_h, days in () if self.ideal else self.opening.charters:
            call = partial(self.dispatcher.vessels[vessel].hire.call, count, arrival_h, days)
            self.clock.at(call_h, call)
        self.policy.book_charters(self.view)
        self.policy.start(self.view)
        for carried in self.opening.jobs:
            self.carry_over[carried.task](carried)

    def run_through(self, time_h: float) -> None:
        """Run a moment past a time, so that work which ends with it counts, and end every turbine's spell."""
        self._run_to(time_h + INSTANT_H)

    def _run_to(self, time_h: float) -> None:
        self.clock.run_to(time_h)
        for turbine in self.turbines:
            turbine.refresh()

    def close(self) -> None:
        """Pay for whatever is still on hire or in stock, and price the work that is left."""
        for order in self.backlog.open.values():
            if order.task.kind != "service":
                order.task.book_undone(order.asset, order.parts_cost, order.remaining_h)
        for calendar in self.services.values():
            calendar.close()
        self.dispatcher.close()
        for store in self.stores.values():
            store.close()
        for order in self.backlog.open.values():
            order.book_time_open()

    def run(self) -> Replication:
        self.start_policy()
        for year, end_h in enumerate(self.calendar.year_edges_h[1:]):
            (self._run_to if end_h < self.clock.end_h else self.run_through)(end_h)
            self.losses.close_year(year)
        self.close()
        for account, amounts in lifetime_months(self.setting).items():
            self.ledger.add_months(account, amounts)
        if names := crew_vessels(self.scenario):
            windows = [self.lifetime.access(name).usable for name in names]
            self.ledger.add_months(("days_without_access",), days_without_access(windows, self.calendar))
        events = self.ledger.events
        tally = settle(self.scenario, self.ledger.tally())
        return Replication(tally, None if events is None else sorted(events))


def simulate(scenario: Scenario, replication: int, log: bool = False) -> Replication:
    return Simulation(scenario, replication, log).run()
