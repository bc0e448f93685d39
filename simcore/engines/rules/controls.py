"""What a policy sees of the running simulation, and the orders that it gives."""

import math
from collections.abc import Callable
from functools import partial
from typing import cast

from simcore.engines.rules.clock import Clock
from simcore.engines.rules.decisions import Decisions
from simcore.engines.rules.farm.services import ServiceCalendar
from simcore.engines.rules.orders import OpenJob, WorkOrder
from simcore.engines.rules.simulation import Simulation
from simcore.engines.rules.turbines import Turbine, output_loss
from simcore.engines.rules.vessels.fleet import VesselFleet
from simcore.errors import InputError
from simcore.lifetime.ageing import FIRST_REPAIR, REPLACEMENT
from simcore.policy.condition import Action, Condition
from simcore.policy.jobs import Job
from simcore.policy.view import FarmView


class Controls(FarmView):
    """The part of a `FarmView` that reaches into the rules. It is compiled once, with them."""

    _sim: Simulation
    _clock: Clock
    _decisions: Decisions
    _turbines: list[Turbine]
    _orders_on: list[list[WorkOrder]]

    def __init__(self, sim: Simulation) -> None:
        self._sim, self._clock, self._decisions = sim, sim.clock, sim.book.policy
        self._turbines = sim.turbines
        self._orders_on = [sim.assets[turbine.number].open_orders for turbine in sim.turbines]

    @property
    def free_technicians(self) -> int:
        roster = self._sim.operations.roster
        return sum(roster.ashore[watch].free for watch in roster.on_duty())

    @property
    def output_loss(self) -> float:
        return output_loss(self._turbines)

    def is_stopped(self, turbine: int) -> bool:
        return not self._turbines[turbine].running

    def open_jobs(self, turbine: int | None = None) -> list[Job]:
        return [
            order.job
            for order in (self._sim.book.open_orders() if turbine is None else self._orders_on[turbine])
        ]

    def jobs_waiting_for(self, vessel: str) -> int:
        return 0 if self._sim.scenario.is_ideal else self._fleet(vessel).queue.length

    def charter_is_due(self, vessel: str) -> bool:
        terms = None if self._sim.scenario.is_ideal else self._fleet(vessel).terms
        return terms is not None and terms.is_due()

    def revenue_per_h(self, job: Job) -> float:
        order = _order_of(job)
        if order is None:
            raise InputError(f"the policy asked for the revenue behind a job of {job.task} that is not open")
        return order.asset.revenue_per_h

    def order(self, job: Job) -> None:
        if order := _order_of(job):
            self._sim.operations.backlog.order(order)

    def order_service(self, turbine: int, service: str) -> Job:
        job = self._service(turbine, service).open_order().job
        self.order(job)
        return job

    def charter(
        self, vessel: str, count: int | None = None, arrival_h: float | None = None, days: float | None = None
    ) -> None:
        if self._sim.scenario.is_ideal:
            return
        fleet = self._fleet(vessel)
        if fleet.terms is None:
            raise InputError(f"the policy chartered {vessel!r}, which has no charter terms")
        boats = fleet.spec.count if count is None else min(fleet.spec.count, count)
        length_days = fleet.terms.spec.duration_days if days is None else days
        if boats != int(boats) or math.isnan(length_days):
            raise InputError(f"the policy chartered {boats} of {vessel!r} for {length_days} days")
        fleet.charter(
            int(boats),
            self._clock.now + fleet.terms.notice_h if arrival_h is None else arrival_h,
            length_days,
        )

    def conditions(self, turbine: int | None = None) -> list[Condition]:
        monitor = self._sim.upkeep.monitor
        parts = monitor.parts if turbine is None else monitor.parts_on[self._turbines[turbine].number]
        return [part.condition() for part in parts]

    def maintain(self, condition: Condition, action: Action, level: int = 1) -> Job | None:
        part = self._sim.upkeep.monitor.part(self._turbines[condition.turbine].number, condition.component)
        if part is None:
            raise InputError(
                f"the policy ordered work on {condition.component!r}, which its turbine does not have"
            )
        levels = part.kind.care - FIRST_REPAIR
        if action not in ("replace", "repair", "care"):
            raise InputError(f"the policy ordered {action!r}, which is not one of: replace, repair, care")
        if action == "repair" and not 1 <= level <= levels:
            raise InputError(f"the policy ordered a repair of level {level}, but there are 1 to {levels}")
        if action == "replace":
            order = part.failure or part.raise_work(REPLACEMENT)
        else:
            order = part.raise_work(part.kind.care if action == "care" else FIRST_REPAIR + level - 1)
        if order:
            self._sim.operations.backlog.order(order)
        return order.job if order else None

    def reprioritise(self, turbine: int | None = None) -> None:
        operations = self._sim.operations
        operations.backlog.rank_again(
            operations.waiting.in_turn() if turbine is None else self._orders_on[turbine][:]
        )

    def at(self, time_h: float, action: Callable[[], object]) -> None:
        if not callable(action):
            raise InputError(f"the policy gave {action!r} to be called later, which is not a function")
        self._clock.at(time_h, action)

    def every(self, hours: float, action: Callable[[], object]) -> None:
        if not 0 < hours < math.inf:
            raise InputError(f"the policy asked to be called every {hours} hours")
        self.at(math.inf, action)  # refuses what is no function
        self._clock.at(self._clock.now + hours, partial(self._repeat, hours, action))

    def _repeat(self, hours: float, action: Callable[[], object]) -> None:
        self.every(hours, action)
        action()

    def _service(self, turbine: int, name: str) -> ServiceCalendar:
        sim = self._sim
        if service := sim.upkeep.service(sim.turbines[turbine].number, name):
            return service
        if any(
            each.task.name == name and each.task.sites[0] < len(self._turbines)
            for each in sim.scenario.tasks.services
        ):
            raise InputError(
                f"the policy ordered the service {name!r}, which {sim.turbines[turbine].name} does not have"
            )
        raise InputError(f"the policy ordered the service {name!r}, which is not in farm.services")

    def _fleet(self, vessel: str) -> VesselFleet:
        if vessel not in self._sim.fleets.vessels:
            raise InputError(f"the policy asked for the vessel {vessel!r}, which is not in vessels")
        return self._sim.fleets.vessels[vessel]


def _order_of(job: Job) -> WorkOrder | None:
    return cast(OpenJob, job)._order if isinstance(job, OpenJob) else None
