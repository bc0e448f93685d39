"""A policy's view of the running simulation."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

import numpy as np

from simcore.calendar import HOURS_PER_DAY, Calendar, Floats
from simcore.engines.simpy.orders import WorkOrder
from simcore.errors import InputError
from simcore.inputs.logistics import Vessel
from simcore.policy.condition import Action, Condition
from simcore.policy.jobs import Job
from simcore.policy.view import FarmView
from simcore.weather.series import Weather

if TYPE_CHECKING:
    from simcore.engines.simpy.assets import Asset
    from simcore.engines.simpy.logistics.vessels import VesselFleet
    from simcore.engines.simpy.simulation import Simulation


class LiveView(FarmView):
    def __init__(self, sim: Simulation) -> None:
        self._sim = sim
        self._clock = sim.clock

    @property
    def now_h(self) -> float:
        return self._clock.now

    @property
    def end_h(self) -> float:
        return self._clock.end_h

    @property
    def calendar(self) -> Calendar:
        return self._sim.calendar

    @property
    def age_h(self) -> float:
        return self._sim.opening.age_h

    @property
    def turbines(self) -> range:
        return range(len(self._sim.turbines))

    @property
    def vessels(self) -> Mapping[str, Vessel]:
        return self._sim.scenario.vessels

    @property
    def free_technicians(self) -> int:
        roster = self._sim.roster
        return sum(roster.ashore[watch].free for watch in roster.on_duty())

    def is_stopped(self, turbine: int) -> bool:
        return not self._sim.turbines[turbine].running

    def open_jobs(self, turbine: int | None = None) -> list[Job]:
        if turbine is None:
            return list(self._sim.backlog.open)
        return [order.job for order in self._sim.turbines[turbine].open_orders]

    def jobs_waiting_for(self, vessel: str) -> int:
        return 0 if self._sim.ideal else self._fleet(vessel).queue.length

    def charter_is_due(self, vessel: str) -> bool:
        charters = None if self._sim.ideal else self._fleet(vessel).charters
        return charters is not None and charters.is_due()

    def forecast(self, hours: int) -> Weather:
        return self._sim.forecaster.ahead(self.now_h, hours)

    def price_forecast(self, hours: int) -> Floats:
        return self._sim.lifetime.price_forecaster.ahead(self.now_h, hours)

    @property
    def output_loss(self) -> float:
        lost_mw = whole_mw = 0.0
        for turbine in self._sim.turbines:
            faults = [order.job.output_loss for order in turbine.hindrances if isinstance(order, WorkOrder)]
            mean_mw = self._sim.productions[turbine.production].mean_mw
            lost_mw += mean_mw * (1 - math.prod(1 - loss for loss in faults))
            whole_mw += mean_mw
        return lost_mw / whole_mw if whole_mw else 0

    def revenue_per_h(self, job: Job) -> float:
        return self._sim.backlog.open[job].asset.revenue_per_h(self._sim.productions)

    def random(self, name: str) -> np.random.Generator:
        return self._sim.luck.stream("policy", name)

    def order(self, job: Job) -> None:
        if order := self._sim.backlog.open.get(job):
            self._sim.backlog.order(order)

    def order_service(self, turbine: int, service: str) -> Job:
        asset = self._turbine_with(turbine, service)
        job = self._sim.services[service].open_order(asset).job
        self.order(job)
        return job

    def order_visit(
        self, turbine: int, service: str, vessel: str | None = None, work_h: float | None = None
    ) -> Job:
        job = self._sim.visits.open(self._turbine_with(turbine, service), service, vessel, work_h)
        self.order(job)
        return job

    def charter(
        self, vessel: str, count: int | None = None, arrival_h: float | None = None, days: float | None = None
    ) -> None:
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
        if count != int(count) or math.isnan(days or 0):
            raise InputError(
                f"the policy chartered {count} of {vessel!r} for {days or terms.duration_days} days"
            )
        if count > 0 and arrival_h < self.end_h:
            fleet.hire.call(int(count), max(arrival_h, 0), terms.duration_days if days is None else days)

    @property
    def repair_levels(self) -> int:
        return len(self._sim.scenario.farm.ageing.repair_age_factors)

    def conditions(self, turbine: int | None = None) -> list[Condition]:
        return self._sim.monitor.conditions(turbine)

    def maintain(self, condition: Condition, action: Action, level: int = 1) -> Job | None:
        return self._sim.monitor.order(condition, action, level)

    def reprioritise(self, turbine: int | None = None) -> None:
        self._sim.backlog.rank_again(None if turbine is None else self._sim.turbines[turbine].open_orders)

    def at(self, time_h: float, action: Callable[[], object]) -> None:
        if not callable(action):
            raise InputError(f"the policy gave {action!r} to be called later, which is not a function")
        self._clock.at(time_h, action)

    def _turbine_with(self, turbine: int, service: str) -> Asset:
        if service not in self._sim.services or self._sim.services[service].chore.sites[0] >= len(
            self.turbines
        ):
            raise InputError(f"the policy ordered the service {service!r}, which is not in farm.services")
        asset = self._sim.turbines[turbine]
        if asset not in self._sim.services[service].assets:
            raise InputError(f"the policy ordered the service {service!r}, which {asset.name} does not have")
        return asset

    def _fleet(self, vessel: str) -> VesselFleet:
        if vessel not in self._sim.dispatcher.vessels:
            raise InputError(f"the policy asked for the vessel {vessel!r}, which is not in vessels")
        return self._sim.dispatcher.vessels[vessel]
