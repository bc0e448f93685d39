"""What the dispatcher needs of any means of doing jobs."""

from abc import ABC, abstractmethod

from simcore.engines.rules.logistics.queue import JobQueue
from simcore.engines.rules.logistics.roster import Pool
from simcore.engines.rules.orders import Task, WorkOrder
from simcore.engines.rules.waits import Waits


class Fleet(ABC):
    """In a round of dispatch, a fleet that `is_ready` offers and takes jobs in turn, and then departs."""

    def __init__(self, waits: Waits, pools: list[Pool]) -> None:
        self.waits, self.pools = waits, pools
        self.pool = pools[-1]
        """That of the watch which is being sent out."""
        self.queue = JobQueue()
        self.asleep_until_h = 0.0
        """Shortcut for speed: until then it can start nothing, so new jobs call for no round of dispatch."""
        self.awaited_h = -1.0
        """The latest time for which it has asked for a round of dispatch."""
        self.is_chartered = False

    def has_jobs(self) -> bool:
        return self.queue.length > 0

    @abstractmethod
    def is_ready(self) -> bool:
        """Whether it has the time to start a job. If not, it sees to being asked again."""

    @abstractmethod
    def offer(self, technicians: int) -> WorkOrder | None:
        """The best job that it could start now with so many technicians."""

    @abstractmethod
    def take(self, order: WorkOrder) -> None:
        """Accept the job last offered. Its team has been drawn from the pool."""

    def depart(self) -> None:  # noqa: B027
        """Set out with the jobs taken, unless each began as it was taken."""

    @abstractmethod
    def note_jobs_left(self) -> None:
        """Say why any jobs were left, and see to being asked again."""

    def waits_for(self, task: Task) -> Waits:
        return self.waits

    def wake(self) -> None:  # noqa: B027
        """What it could do has changed, as when a watch comes on duty."""

    def consider_charters(self) -> None:  # noqa: B027
        """Call the vessels that are needed, and let go of those that are not."""

    def is_uncalled(self) -> bool:
        """Whether it is chartered, and none of its vessels is on hire or on its way."""
        return False

    def drop(self, order: WorkOrder) -> None:  # noqa: B027
        """Let go of a job that is no longer needed, if it is held outside the queue."""

    def close(self) -> None:  # noqa: B027
        """Pay for whatever is still in use when the lifetime ends."""
