"""What a policy may see of a running farm, and what it may order."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from simcore.ageing.condition import Action, Condition
from simcore.calendar import HOURS_PER_DAY
from simcore.errors import InputError
from simcore.inputs.logistics import Vessel
from simcore.jobs import Job
from simcore.orders import WorkOrder
from simcore.weather.series import Weather

if TYPE_CHECKING:
    from simcore.assets import Asset
    from simcore.logistics.vessels import VesselFleet
    from simcore.simulation import Simulation


class FarmView:
    """The farm, as its operator knows it."""

    def __init__(self, sim: Simulation) -> None:
        self._sim = sim
        self._clock = sim.clock

    @property
    def now_h(self) -> float:
        """Hours since the start, which is 1 January 00:00."""
        return self._clock.now

    @property
    def end_h(self) -> float:
        """The length of the lifetime."""
        return self._clock.end_h

    @property
    def turbines(self) -> range:
        """The turbines' numbers."""
        return range(len(self._sim.turbines))

    @property
    def vessels(self) -> Mapping[str, Vessel]:
        """The scenario's vessel types."""
        return self._sim.scenario.vessels

    @property
    def free_technicians(self) -> int:
        return self._sim.pool.free

    def is_stopped(self, turbine: int) -> bool:
        return not self._sim.turbines[turbine].running

    def open_jobs(self, turbine: int | None = None) -> list[Job]:
        """The unfinished jobs of the farm or of one turbine, ordered or not, oldest first."""
        if turbine is None:
            return list(self._sim.backlog.open)
        return [order.job for order in self._sim.turbines[turbine].open_orders]

    def jobs_waiting_for(self, vessel: str) -> int:
        """How many ordered jobs are in the queue of a vessel type."""
        return 0 if self._sim.ideal else self._fleet(vessel).queue.length

    def forecast(self, hours: int) -> Weather:
        """Hourly wind and waves from the present hour on, with the scenario's forecast error."""
        return self._sim.forecaster.ahead(self.now_h, hours)

    @property
    def output_loss(self) -> float:
        """The share of the farm's mean output that faults have taken. Stops for work do not count."""
        lost_mw = whole_mw = 0.0
        for turbine in self._sim.turbines:
            faults = [order.job.output_loss for order in turbine.hindrances if isinstance(order, WorkOrder)]
            mean_mw = self._mean_mw[turbine.production]
            lost_mw += mean_mw * (1 - math.prod(1 - loss for loss in faults))
            whole_mw += mean_mw
        return lost_mw / whole_mw if whole_mw else 0

    def revenue_per_h(self, job: Job) -> float:
        """What the turbines that depend on an open job's asset earn in an average hour."""
        turbines = self._sim.backlog.open[job].asset.turbines
        return sum(self._mean_revenue_per_h[turbine.production] for turbine in turbines)

    def random(self, name: str) -> np.random.Generator:
        """A new random stream that the seed decides. Ask for it once, in `start`."""
        return self._sim.luck.stream("policy", name)

    def order(self, job: Job) -> None:
        """Release a job to the dispatcher. A job that is already ordered or done is left as it is."""
        if order := self._sim.backlog.open.get(job):
            self._sim.backlog.order(order)

    def order_service(self, turbine: int, service: str) -> Job:
        """Order one of the scenario's services now, whether or not it is due."""
        asset = self._turbine_with(turbine, service)
        job = self._sim.services[service].open_order(asset).job
        self.order(job)
        return job

    def order_visit(
        self, turbine: int, service: str, vessel: str | None = None, work_h: float | None = None
    ) -> Job:
        """Order a service beside its calendar, in any season, or only `work_h` hours of it."""
        job = self._sim.visits.open(self._turbine_with(turbine, service), service, vessel, work_h)
        self.order(job)
        return job

    def charter(
        self, vessel: str, count: int | None = None, arrival_h: float | None = None, days: float | None = None
    ) -> None:
        """Call vessels: by default all of the type, as soon as they can come, for one charter's length.

        A charter booked at the very start counts as booked earlier, and may arrive at any time.
        """
        if self._sim.ideal:
            return
        fleet = self._fleet(vessel)
        terms = fleet.spec.charter
        if terms is None:
            raise InputError(f"the policy chartered {vessel!r}, which has no charter terms")
        earliest_h = self.now_h + terms.mobilisation_days * HOURS_PER_DAY
        if arrival_h is None:
            arrival_h = earliest_h
        elif self.now_h > 0:
            arrival_h = max(arrival_h, earliest_h)
        count = min(fleet.spec.count, fleet.spec.count if count is None else count)
        if count > 0:
            fleet.hire.call(count, max(arrival_h, 0), terms.duration_days if days is None else days)

    @property
    def repair_levels(self) -> int:
        """How many levels of imperfect repair there are."""
        return len(self._sim.scenario.farm.ageing.repair_age_factors)

    def conditions(self, turbine: int | None = None) -> list[Condition]:
        """The ageing components of the farm or of one turbine, with their ages and predicted lives."""
        return self._sim.monitor.conditions(turbine)

    def maintain(self, condition: Condition, action: Action, level: int = 1) -> Job | None:
        """Order an ageing component's `replace`, its `repair` at a level from 1, or its basic `care`.

        The job takes the place of a weaker one that has not begun. If there is any other, none is ordered.
        A failed component can only be replaced.
        """
        return self._sim.monitor.order(condition, action, level)

    def reprioritise(self, turbine: int | None = None) -> None:
        """Rank the waiting jobs of the farm or of one turbine again now, not only at midnight."""
        self._sim.backlog.rank_again(None if turbine is None else self._sim.turbines[turbine].open_orders)

    def at(self, time_h: float, action: Callable[[], object]) -> None:
        """Call `action` at a later time."""
        self._clock.at(time_h, action)

    def every(self, hours: float, action: Callable[[], object]) -> None:
        """Call `action` at this interval from now on."""
        if not 0 < hours < math.inf:
            raise InputError(f"the policy asked to be called every {hours} hours")

        def repeat() -> None:
            self.at(self.now_h + hours, repeat)
            action()

        self.at(self.now_h + hours, repeat)

    @cached_property
    def _mean_mw(self) -> list[float]:
        return [float(production.power_mw.mean()) for production in self._sim.productions]

    @cached_property
    def _mean_revenue_per_h(self) -> list[float]:
        return [float(production.revenue_per_h.mean()) for production in self._sim.productions]

    def _turbine_with(self, turbine: int, service: str) -> Asset:
        if service not in self._sim.services:
            raise InputError(f"the policy ordered the service {service!r}, which is not in farm.services")
        asset = self._sim.turbines[turbine]
        if asset not in self._sim.services[service].assets:
            raise InputError(f"the policy ordered the service {service!r}, which {asset.name} does not have")
        return asset

    def _fleet(self, vessel: str) -> VesselFleet:
        if vessel not in self._sim.dispatcher.vessels:
            raise InputError(f"the policy asked for the vessel {vessel!r}, which is not in vessels")
        return self._sim.dispatcher.vessels[vessel]
