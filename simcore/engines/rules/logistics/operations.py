"""The parts of the logistics that every fleet works with."""

from simcore.accounts.causes import OFF_SHIFT, TECHNICIANS
from simcore.engines.prepared.scenario import PreparedScenario
from simcore.engines.rules.logistics.backlog import Backlog
from simcore.engines.rules.logistics.dispatcher import Dispatcher
from simcore.engines.rules.logistics.fleet import Fleet
from simcore.engines.rules.logistics.ideal import IdealBacklog
from simcore.engines.rules.logistics.roster import Roster
from simcore.engines.rules.logistics.waiting import WaitingJobs
from simcore.engines.rules.orders import OrderBook
from simcore.engines.rules.production import Production


class Operations:
    def __init__(self, scenario: PreparedScenario, book: OrderBook, productions: list[Production]) -> None:
        self.clock, self.ledger, self.policy = book.clock, book.ledger, book.policy
        self.productions = productions if scenario.splits_energy else productions[:0]
        """Those whose lost energy is split by cause."""
        self.roster, self.waiting = Roster(scenario, book.clock, book.ledger), WaitingJobs()
        self.dispatcher = Dispatcher(book.clock, self.roster, self.waiting)
        self.roster.on_change = self.dispatcher.change_watch
        self.backlog = (
            IdealBacklog(scenario, book, self.waiting, self.dispatcher)
            if scenario.is_ideal
            else Backlog(scenario, book, self.waiting, self.dispatcher)
        )

    def is_unmanned(self, fleet: Fleet) -> bool:
        """Whether no watch is on duty."""
        return self.roster.has_crews and fleet.pool is fleet.pools[-1]

    def lack_of_team(self, fleet: Fleet) -> int:
        return OFF_SHIFT if self.is_unmanned(fleet) else TECHNICIANS
