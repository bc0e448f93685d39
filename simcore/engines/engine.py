"""What the runner needs of an engine."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from simcore.accounts.tally import Tally
from simcore.scenario import Scenario


class Engine(ABC):
    """Turns replications into a tally."""

    name: str
    uses_all_cores = False
    """If so, it runs in this process unless there is a cluster."""
    always_monthly = True
    """Whether months come at no cost, so that results have them without being asked."""

    def refusal(self, scenario: Scenario) -> str | None:
        """Why this engine cannot run the scenario, if it cannot."""
        return None

    def prepare(self, scenario: Scenario, say: Callable[[str], None]) -> None:  # noqa: B027
        """Compile, before the clock starts."""

    def batch_size(self, scenario: Scenario, monthly: bool) -> int:
        """Enough work to outweigh sending it. It never depends on the workers, so checkpoints always fit."""
        return max(1, min(10, 200 // (scenario.farm.turbines * scenario.years)))

    @abstractmethod
    def run(self, scenario: Scenario, replications: range, monthly: bool, threads: int) -> Tally:
        """A row for each replication, with a period for each month or one for the lifetime."""
