"""One lifetime of one farm, on SimPy."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from simcore.accounts.events import Event
from simcore.accounts.finance import settle
from simcore.accounts.tally import Key, Tally
from simcore.calendar import INSTANT_H
from simcore.engines.prepared.books import Books
from simcore.engines.prepared.scenario import PreparedScenario
from simcore.engines.rules.clock import Clock
from simcore.engines.rules.ledger import Ledger
from simcore.engines.rules.simulation import Simulation
from simcore.engines.rules.view import LiveView, consult
from simcore.engines.simpy.clock import SimpyClock
from simcore.engines.simpy.visits import Visits
from simcore.policy.jobs import Job
from simcore.scenario import Scenario


@dataclass(frozen=True)
class Replication:
    tally: Tally
    events: list[Event] | None


class SimpySimulation(Simulation):
    clock: SimpyClock

    def __init__(
        self,
        scenario: Scenario,
        replication: int,
        log: bool = False,
        ledger: Callable[[Clock], Ledger] | None = None,
    ) -> None:
        self._stated, prepared, clock = (
            scenario,
            PreparedScenario(scenario),
            SimpyClock(scenario.calendar.end_h),
        )
        (self.lifetime,) = prepared.lifetimes([replication])
        own = ledger(clock) if ledger else Ledger(clock, scenario.calendar.month_edges_h, log)
        super().__init__(prepared, self.lifetime, clock, own)
        self.view = _SimpyView(self, prepared, self.lifetime.source)

    @cached_property
    def visits(self) -> Visits:
        """Made for the first job of a plan."""
        return Visits(self, self.lifetime)

    def start(self) -> None:
        policy = self._stated.policy.model_copy(deep=True)
        consult(policy, self.view, lambda: bool(policy.priorities_drift()))
        self.open_jobs()

    def run(self) -> Replication:
        """It runs a moment past the end, so that work which ends with the lifetime counts."""
        self.start()
        self.clock.run_to(self.clock.end_h + INSTANT_H)
        self.close()
        return Replication(
            settle(self._stated, self.tally()), sorted(self.ledger.events) if self.ledger.keeps_log else None
        )

    def tally(self) -> Tally:
        accounts = self.ledger.accounts
        books = Books(self.scenario.setting, [Key(*key) for key in accounts])
        pages = books.blank(1)
        pages[0, : len(accounts)] = [account.months for account in accounts.values()]
        books.complete(pages[0], self.lifetime)
        return books.tally(pages)


class _SimpyView(LiveView):
    _sim: SimpySimulation

    def order_visit(
        self, turbine: int, service: str, vessel: str | None = None, work_h: float | None = None
    ) -> Job:
        calendar = self._service(turbine, service)
        job = self._sim.visits.open(calendar, vessel, work_h)
        self.order(job)
        return job


def simulate(scenario: Scenario, replication: int, log: bool = False) -> Replication:
    return SimpySimulation(scenario, replication, log).run()
