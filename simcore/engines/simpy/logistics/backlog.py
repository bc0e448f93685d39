"""The open jobs, and which of them the policy has released to the fleets."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import partial
from itertools import count
from typing import TYPE_CHECKING

from simcore.accounts.causes import Cause
from simcore.calendar import HOURS_PER_DAY
from simcore.engines.simpy.clock import Process
from simcore.policy.blame import bad_answer
from simcore.policy.jobs import Job

if TYPE_CHECKING:
    from simcore.engines.simpy.orders import WorkOrder
    from simcore.engines.simpy.simulation import Simulation


def _is_number(priority: float) -> bool:
    try:
        return not math.isnan(-priority)
    except (TypeError, OverflowError):
        return False


class Backlog:
    def __init__(self, sim: Simulation) -> None:
        self.open: dict[Job, WorkOrder] = {}
        self.has_seasons = False
        self._sim = sim
        self._ordered: set[WorkOrder] = set()
        self._waiting: dict[WorkOrder, float | None] = {}
        """Each ordered job that no team has, with its priority, or None while it is held back."""
        self._serials = count()
        sim.clock.process(self._rank_daily())

    def register(self, order: WorkOrder) -> None:
        self.open[order.job] = order
        order.rank = (0, 0, next(self._serials))

    def order(self, order: WorkOrder) -> None:
        """A job that has been begun has its `wait_h` behind it."""
        if order in self._ordered:
            return
        self._ordered.add(order)
        waits_h, clock = order.task.waits_h, self._sim.clock
        ready_h = order.job.due_h + waits_h.next(order.asset.index) if waits_h else clock.now
        if ready_h > clock.now and not order.started:
            order.wait(Cause.PARTS)
            clock.at(ready_h, partial(self._go_ahead, order))
        else:
            order.task.release(order)

    def _go_ahead(self, order: WorkOrder) -> None:
        if order.is_open:
            order.task.release(order)

    def put_back(self, order: WorkOrder) -> None:
        """Let a job wait for a team."""
        if order.withdrawn:
            order.cancel()
        else:
            self._place(order, self._priority(order))

    def is_queued(self, order: WorkOrder) -> bool:
        return self._waiting.get(order) is not None

    def take(self, order: WorkOrder) -> None:
        """Remove a job from every queue."""
        if self._waiting.pop(order, None) is not None:
            for fleet in order.task.fleets:
                fleet.queue.remove(order)

    def forget(self, order: WorkOrder) -> None:
        if order in self._waiting:
            self.take(order)
        self._ordered.discard(order)
        del self.open[order.job]

    def rank_again(self, orders: Iterable[WorkOrder] | None = None) -> None:
        for order in list(self._waiting if orders is None else orders):
            if order not in self._waiting:
                continue
            priority = self._priority(order)
            if priority != self._waiting.get(order, priority):
                self.take(order)
                self._place(order, priority)

    def rank_afresh(self, order: WorkOrder) -> None:
        """For a job whose loss has changed."""
        if order in self._waiting:
            self.take(order)
            self.put_back(order)

    def _priority(self, order: WorkOrder) -> float | None:
        sim, season = self._sim, order.task.season
        if season and order.keeps_to_season and not season.contains(sim.clock.now, sim.calendar):
            return None
        return sim.policy.priority(order.job, sim.view)

    def _place(self, order: WorkOrder, priority: float | None) -> None:
        self._waiting[order] = priority
        if priority is None:
            order.wait(Cause.POLICY)
            return
        if not _is_number(priority):
            raise bad_answer(self._sim.policy.priority, priority, f"a number or None, for {order.job.task}")
        if order.task.needs_nothing:
            # Shortcut for speed: a job with no vessel and no team has nothing to queue for.
            del self._waiting[order]
            order.assign()
            order.task.fleets[0].take(order)
            return
        lost = order.job.turbines_lost
        order.rank = (-priority, -lost if lost > 1 else 0, order.rank[2])
        for fleet in order.task.fleets:
            fleet.queue.add(order)
        order.wait(order.task.blame)
        self._sim.dispatcher.request()
        if order.task.can_charter:
            self._sim.clock.at(self._sim.clock.now, self._sim.dispatcher.consider_charters)

    def _rank_daily(self) -> Process:
        sim, clock = self._sim, self._sim.clock
        ranks_drift = sim.policy.priorities_drift() or self.has_seasons
        for midnight_h in range(HOURS_PER_DAY, int(clock.end_h), HOURS_PER_DAY):
            yield clock.until(midnight_h)
            if ranks_drift:
                self.rank_again()
            sim.dispatcher.consider_charters()
