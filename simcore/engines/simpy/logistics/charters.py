"""When a chartered vessel is called, and when it is let go."""

from __future__ import annotations

import math
from collections import Counter
from typing import TYPE_CHECKING

from simcore.calendar import HOURS_PER_DAY, INSTANT_H
from simcore.engines.simpy.assets import Asset, Turbine
from simcore.engines.simpy.orders import TaskType, WorkOrder
from simcore.lifetime.means import hire_h

if TYPE_CHECKING:
    from simcore.engines.simpy.logistics.vessels import VesselFleet


class Charters:
    """The calls of one chartered vessel type."""

    def __init__(self, fleet: VesselFleet) -> None:
        assert fleet.spec.charter
        self._fleet, self._sim, self._terms = fleet, fleet.sim, fleet.spec.charter
        self._max_wait_h = HOURS_PER_DAY * (math.inf if (days := self._terms.max_wait_days) is None else days)
        self.places: Counter[Asset] = Counter()
        """How many of the vessel's jobs can be open on each asset."""
        self._reminder_h = -math.inf

    @property
    def is_called(self) -> bool:
        return bool(self._fleet.hire.on_hire or self._fleet.hire.mobilising)

    def consider(self) -> None:
        fleet, sim = self._fleet, self._sim
        fleet.hire.release_due()
        fleet.call_back()
        if not fleet.hire.on_hire:
            fleet.asleep_until_h = math.inf
        if not (fleet.queue.length and fleet.hire.uncalled and fleet.has_room_for_work()):
            return
        if not any(self.could_do_on_arrival(order.task, order.keeps_to_season) for order in fleet.queue):
            return
        if sim.policy.wants_charter(fleet.name, sim.view):
            sim.view.charter(fleet.name, count=fleet.hire.uncalled)
        elif sim.clock.now < (last_h := self._last_call_h()) != self._reminder_h:
            self._reminder_h = last_h
            sim.clock.at(last_h, sim.dispatcher.consider_charters)

    def could_do_on_arrival(self, task: TaskType, keeps_to_season: bool = False) -> bool:
        """Whether shift, crew and season would let a vessel that is called now do it in time."""
        fleet, means = self._fleet, self._sim.lifetime.means
        arrival_h = self._sim.clock.now + self._terms.mobilisation_days * HOURS_PER_DAY
        if fleet.hours.closed.end_of(arrival_h) > arrival_h:
            return False
        start_h = means.starts(fleet.name, task.spec).first_from(arrival_h)
        if start_h >= arrival_h + self._terms.duration_days * HOURS_PER_DAY:
            return False
        if keeps_to_season and task.season and not task.season.contains(start_h, self._sim.calendar):
            return False
        last_h = min(arrival_h + hire_h(fleet.spec), fleet.hours.closes_h(arrival_h))
        slowed = fleet.hours.slow.end_of(start_h) > start_h
        return start_h + means.needs_h(fleet.name, task.spec, slowed) <= last_h + INSTANT_H

    def is_due(self) -> bool:
        terms, orders = self._terms, list(self._fleet.queue)
        if not orders:
            return False
        if self._sim.clock.now >= self._last_call_h():
            return True
        if terms.call_at_output_loss and self._sim.view.output_loss >= terms.call_at_output_loss - 1e-9:
            return True
        if terms.backlog == math.inf and not terms.call_at_output_loss:
            return False
        if sum(max(order.job.turbines_lost, 1) for order in orders) >= terms.backlog - 1e-9:
            return True
        return (
            sum(order.job.turbines_lost for order in orders) >= len(self._sim.turbines) - 1e-9
            or self._no_more_can_come()
        )

    def _last_call_h(self) -> float:
        return min(order.job.due_h for order in self._fleet.queue) + self._max_wait_h

    def _no_more_can_come(self) -> bool:
        """A turbine that stands does not fail, and no task has two jobs open on one asset."""
        return all(map(self._is_stranded, self._sim.turbines)) or all(
            sum(map(self._is_own, asset.open_orders)) >= places or self._is_stranded(asset)
            for asset, places in self.places.items()
        )

    def _is_own(self, order: WorkOrder) -> bool:
        return self._sim.backlog.is_queued(order) and self._fleet in order.task.fleets

    def _is_stranded(self, asset: Asset) -> bool:
        """Whether it is a turbine that stands for this vessel, or for others that have not been called."""
        return isinstance(asset, Turbine) and any(
            self._is_own(order) or self._awaits_call(order)
            for order in asset.hindrances
            if isinstance(order, WorkOrder) and order.job.output_loss == 1
        )

    def _awaits_call(self, order: WorkOrder) -> bool:
        return self._sim.backlog.is_queued(order) and all(
            fleet.charters and not fleet.charters.is_called for fleet in order.task.fleets
        )
