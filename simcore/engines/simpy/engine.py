"""The SimPy engine, as the runner sees it. It runs any scenario."""

from simcore.accounts.events import Event
from simcore.accounts.tally import Tally
from simcore.engines.engine import Engine
from simcore.engines.simpy.simulation import simulate
from simcore.scenario import Scenario


class SimpyEngine(Engine):
    name = option = family = "simpy"

    def __init__(self, *notes: str) -> None:
        self.notes = notes

    def run(self, scenario: Scenario, replications: range, monthly: bool, threads: int) -> Tally:
        tally = Tally.stack([simulate(scenario, replication).tally for replication in replications])
        return tally if monthly else tally.lifetime()

    def events(self, scenario: Scenario, replication: int) -> list[Event] | None:
        return simulate(scenario, replication, log=True).events


SIMPY = SimpyEngine()
