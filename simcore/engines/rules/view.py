"""Joins a policy to the simulation. All of this is compiled with the policy, as far as the policy uses it."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from simcore.calendar import Calendar, Floats
from simcore.engines.native.dialect import python_only
from simcore.engines.prepared.scenario import PreparedScenario
from simcore.engines.rules.controls import Controls
from simcore.engines.rules.simulation import Simulation
from simcore.inputs.logistics import Vessel
from simcore.lifetime.prepared import Lifetime
from simcore.policy.blame import bad_answer
from simcore.policy.jobs import Job
from simcore.weather.series import Weather


class LiveView(Controls):
    _scenario: PreparedScenario
    _lifetime: Lifetime

    def __init__(self, sim: Simulation, scenario: PreparedScenario, lifetime: Lifetime) -> None:
        super().__init__(sim)
        self._scenario, self._lifetime = scenario, lifetime

    @property
    def now_h(self) -> float:
        return self._clock.now

    @property
    def end_h(self) -> float:
        return self._clock.end_h

    @property
    def calendar(self) -> Calendar:
        return self._scenario.calendar

    @property
    def age_h(self) -> float:
        return self._scenario.age_h

    @property
    def turbines(self) -> range:
        return range(len(self._turbines))

    @property
    def vessels(self) -> Mapping[str, Vessel]:
        return self._scenario.vessel_types

    @property
    def repair_levels(self) -> int:
        return len(self._scenario.ageing.repair_age_factors)

    def forecast(self, hours: int) -> Weather:
        return self._lifetime.forecaster.ahead(self._clock.now, hours)

    def price_forecast(self, hours: int) -> Floats:
        return self._lifetime.price_forecaster.ahead(self._clock.now, hours)

    def random(self, name: str) -> np.random.Generator:
        return self._lifetime.luck.stream("policy", name)

    @property
    @python_only
    def env(self) -> Any:
        return self._clock

    @python_only
    def order_visit(
        self, turbine: int, service: str, vessel: str | None = None, work_h: float | None = None
    ) -> Job:
        raise NotImplementedError


def consult(policy: Any, farm: LiveView, priorities_drift: Callable[[], bool]) -> None:
    """Let a policy make the decisions of a simulation, and start it. It finds the signed charters booked."""
    decisions = farm._decisions
    decisions.on_failure = lambda job: policy.on_failure(job, farm)
    decisions.on_alarm = lambda job: policy.on_alarm(job, farm)
    decisions.on_service_due = lambda job: policy.on_service_due(job, farm)
    decisions.on_done = lambda job: policy.on_done(job, farm)
    decisions.on_inspection = lambda: policy.on_inspection(farm)
    decisions.priority = lambda job: checked(policy.priority(job, farm), policy, job)
    decisions.priorities_drift = priorities_drift
    decisions.wants_charter = lambda vessel: bool(policy.wants_charter(vessel, farm))
    policy.book_charters(farm)
    policy.start(farm)


def checked(priority: Any, policy: Any, job: Job) -> float | None:
    try:
        if priority is None or not math.isnan(-priority):
            return priority
    except (TypeError, OverflowError):
        pass
    raise bad_answer(policy.priority, priority, f"a number or None, for {job.task}")
