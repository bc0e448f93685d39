"""Whether the jobs that wait for a chartered vessel call for it."""

import math
from typing import cast

from simcore.calendar import HOURS_PER_DAY
from simcore.engines.rules.logistics.fleet import Fleet
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.orders import Asset, Task, WorkOrder
from simcore.engines.rules.turbines import Turbine, output_loss
from simcore.inputs.logistics import Charter


class CharterTerms:
    """When the terms of one vessel type would call it. The policy has the last word."""

    def __init__(
        self,
        spec: Charter,
        fleet: Fleet,
        operations: Operations,
        turbines: list[Turbine],
        assets: list[Asset],
    ) -> None:
        self.spec, self._fleet, self._turbines, self._assets = spec, fleet, turbines, assets
        self._clock, self._waiting, self._backlog = operations.clock, operations.waiting, spec.backlog
        self.notice_h = spec.mobilisation_days * HOURS_PER_DAY
        self._max_wait_h = math.inf if spec.max_wait_days is None else spec.max_wait_days * HOURS_PER_DAY
        self._most_jobs = [0] * len(assets)
        """How many of the vessel's jobs can be open on each asset."""

    def add_task(self, task: Task) -> None:
        if task.spec.can_occur:
            for site in task.prepared.sites:
                self._most_jobs[site] += 1

    def is_due(self) -> bool:
        queue, at_loss = self._fleet.queue, self.spec.call_at_output_loss
        if not queue.length:
            return False
        if self._clock.now >= self.last_call_h():
            return True
        if at_loss and output_loss(self._turbines) >= at_loss - 1e-9:
            return True
        if self._backlog == math.inf and not at_loss:
            return False
        backlog = lost = 0.0
        for line in queue.lines:
            for order in line.orders:
                backlog += max(order.job.turbines_lost, 1)
                lost += order.job.turbines_lost
        return (
            backlog >= self._backlog - 1e-9 or lost >= len(self._turbines) - 1e-9 or self._no_more_can_come()
        )

    def last_call_h(self) -> float:
        """When the oldest job will have waited as long as it may."""
        oldest_h = math.inf
        for line in self._fleet.queue.lines:
            for order in line.orders:
                oldest_h = min(oldest_h, order.job.due_h)
        return oldest_h + self._max_wait_h

    def _no_more_can_come(self) -> bool:
        """A stopped turbine cannot fail again, and no task has two jobs open on one asset."""
        return all(self._is_stranded(self._assets[turbine.number]) for turbine in self._turbines) or all(
            sum(self._is_own(order) for order in asset.open_orders) >= self._most_jobs[asset.place]
            or self._is_stranded(asset)
            for asset in self._assets
        )

    def _is_own(self, order: WorkOrder) -> bool:
        return order.is_queued and self._fleet in self._waiting.takers[order.task.number].fleets

    def _is_stranded(self, asset: Asset) -> bool:
        """Whether it is a turbine that stands for this vessel, or for others that have not been called."""
        if asset.turbine:
            for hindrance in asset.turbine.hindrances:
                if hindrance.fault_loss == 1 and self._awaits_call(cast(WorkOrder, hindrance)):
                    return True
        return False

    def _awaits_call(self, order: WorkOrder) -> bool:
        fleets = self._waiting.takers[order.task.number].fleets
        return order.is_queued and (self._fleet in fleets or all(fleet.is_uncalled() for fleet in fleets))
