"""What the dispatcher needs of any means of doing jobs."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING

from simcore.accounts.causes import Cause, Waits
from simcore.calendar import INSTANT_H
from simcore.engines.simpy.logistics.queue import JobQueue

if TYPE_CHECKING:
    from simcore.engines.simpy.logistics.charters import Charters
    from simcore.engines.simpy.orders import TaskType, WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class Fleet(ABC):
    """In a round of dispatch, a fleet that `is_ready` offers and takes jobs in turn, and then departs."""

    charters: Charters | None = None
    works_with: Sequence[Fleet] = ()
    """The fleets to which it hands jobs on."""

    def __init__(self, sim: Simulation, waits: Waits) -> None:
        self.sim, self.waits = sim, waits
        self.pools = sim.roster.ashore
        self.pool = self.pools[-1]
        """That of the watch which is being sent out."""
        self.queue = JobQueue()
        self.asleep_until_h = 0.0
        """Shortcut for speed: until then it can start nothing, so new jobs call for no round of dispatch."""
        self.blame = sim.losses.add_waits(self.waits)
        self._wake_h = -math.inf

    def has_jobs(self) -> bool:
        return self.queue.length > 0

    def blame_for(self, task: TaskType) -> int:
        return self.blame

    def drop(self, order: WorkOrder) -> None:  # noqa: B027
        """Let go of a job that is no longer needed, if it is held outside the queue."""

    def close(self) -> None:  # noqa: B027
        """Pay for whatever is still in use when the lifetime ends."""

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

    def note_jobs_left(self) -> None:
        """Say why any jobs were left, and see to being asked again."""
        self.waits.shortage.set(
            self.sim.clock.now, Cause.OFF_SHIFT if self.is_unmanned() else Cause.TECHNICIANS
        )

    def is_unmanned(self) -> bool:
        """Whether no watch is on duty."""
        return self.sim.roster.has_crews and self.pool is self.pools[-1]

    def sleep_until(self, time_h: float) -> None:
        self.asleep_until_h = time_h - INSTANT_H
        self.wake_at(time_h)

    def wake_at(self, time_h: float) -> None:
        if time_h > self._wake_h:
            self._wake_h = time_h
            self.sim.clock.at(time_h, self.sim.dispatcher.request)
