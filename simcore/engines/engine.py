"""What the runner needs of an engine."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextvars import ContextVar

from simcore.accounts.events import Event
from simcore.accounts.tally import Tally
from simcore.scenario import Scenario

ABANDONED: ContextVar[threading.Event] = ContextVar("abandoned")
"""Set for work in a thread, which no signal reaches."""


def stop_if_abandoned() -> None:
    if (abandoned := ABANDONED.get(None)) and abandoned.is_set():
        raise CancelledError


class Engine(ABC):
    """Turns replications into a tally."""

    name: str
    """`simpy`, `compiled` or `ideal-logistics`."""
    option: str
    """Its kind, as a result's `engine` gives it: both engines that run machine code are `compiled`."""
    family: str
    """Engines of one family give the same lifetimes, so each can go on with another's work."""
    notes: tuple[str, ...] = ()
    """What a result says of why it was chosen."""
    runs_in_threads = False
    """If so, this process runs several batches at once, unless there is a cluster."""
    shares_lifetimes = False
    """Whether it keeps weather, draws and windows for the next scenario that meets them."""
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

    def events(self, scenario: Scenario, replication: int) -> list[Event] | None:
        """The event log of one replication, if the engine keeps one."""
        return None

    def release(self) -> None:  # noqa: B027
        """Let go of what it has kept."""
