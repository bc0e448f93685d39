"""What the dispatcher needs of any means of doing jobs."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING

from simcore.accounts.causes import Waits
from simcore.calendar import INSTANT_H
from simcore.engines.simpy.logistics.queue import JobQueue
from simcore.lifetime.windows import Spans

if TYPE_CHECKING:
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


class Fleet(ABC):
    """In a round of dispatch, a fleet that `is_ready` offers and takes jobs in turn, and then departs."""

    chartered = False
    works_with: Sequence[Fleet] = ()
    """The fleets to which it hands jobs on."""

    def __init__(self, sim: Simulation, shifts: Spans, windows: Spans) -> None:
        self.sim = sim
        self.pool = sim.pool
        self.queue = JobQueue()
        self.waits = Waits(shifts, windows)
        self.asleep_until_h = 0.0
        """Shortcut for speed: until then it can start nothing, so new jobs call for no round of dispatch."""
        self.blame = sim.losses.add_waits(self.waits)
        self._wake_h = -math.inf

    def has_jobs(self) -> bool:
        return self.queue.length > 0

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

    @abstractmethod
    def depart(self) -> None:
        """Set out with the jobs taken, and note why any were left."""

    def sleep_until(self, time_h: float) -> None:
        self.asleep_until_h = time_h - INSTANT_H
        self.wake_at(time_h)

    def wake_at(self, time_h: float) -> None:
        if time_h > self._wake_h:
            self._wake_h = time_h
            self.sim.clock.at(time_h, self.sim.dispatcher.request)
