"""A monthly charter case, from a farm."""

import math
from typing import Any

import numpy as np

from scenarios.derive.derivation import Derivation, Derived, by_period, day_means, tidy
from scenarios.derive.rates import Demand, demands
from scenarios.derive.work import Work
from scenarios.loading import LoadedScenario
from simcore.calendar import (
    ANY_YEAR,
    DAYS_IN_MONTH,
    DAYS_PER_YEAR,
    HOURS_PER_DAY,
    HOURS_PER_YEAR,
    MONTH_EDGES_H,
    Calendar,
    Floats,
)
from simcore.inputs.tasks import FailureMode, Service, Task
from simcore.lifetime.hours import hours_in

DEFAULT_MONTHS = 24
GAP_LEEWAY = 0.25
_MONTH_H = np.diff(MONTH_EDGES_H)
_ON_TURBINES = ("components", "turbine_types")


def derive(loaded: LoadedScenario) -> Derived:
    farm = Derivation(loaded)
    _refuse_ageing(farm)
    months = farm.setting("charter", "months", min(DEFAULT_MONTHS, 12 * farm.scenario.years))
    fleets, turbines = _Fleets(farm), len(farm.types)
    failures = fleets.sort(list(demands(farm.scenario.farm, months / 12)))
    if not (failures or farm.services):
        cause = "no turbine has a service, or a failure that needs a charter, so there is nothing to plan"
        raise farm.error("farm", cause)
    made = farm.productions(farm.climate).values()
    energy = sum(each.turbines * _monthly(day_means(each.power_mw)) for each in made) / turbines
    revenue = np.maximum(
        sum(each.turbines * _monthly(day_means(each.revenue_per_h)) for each in made) / turbines, 0
    )
    keys = {
        "months": months,
        "turbine_output_mw": tidy(energy / _MONTH_H),
        "price_per_mwh": tidy(np.divide(revenue, energy, out=np.zeros(12), where=np.greater(energy, 0))),
        **(_planned(farm, fleets) if farm.services else {"commissioned": turbines}),
        "failures": {
            each.name: {
                "rate_per_year": tidy(each.per_year / turbines),
                "vessel_hours": fleets.hours(each.task),
            }
            for each in failures
        },
        "vessels": fleets.keys(),
        "end_penalty_per_failure": farm.setting(
            "charter", "end_penalty_per_failure", float(f"{revenue.sum():.3g}")
        ),
        "scenarios": farm.setting("charter", "scenarios"),
    }
    return farm.derived(keys, Calendar(months).month_edges_h)


def _monthly(daily: Floats) -> Floats:
    return by_period(daily, MONTH_EDGES_H)


def _refuse_ageing(farm: Derivation) -> None:
    for key, task in farm.scenario.farm.tasks_by_key().items():
        if not isinstance(task, FailureMode | Service):
            cause = "how often an ageing component fails depends on the policy, so no rate can be derived"
            raise farm.error(
                ("farm", *key[:-1]), cause, "For this plan, give it `failures` with a `weibull` life instead"
            )


class _Fleets:
    """The vessel types that the plan uses. A vessel's hour is one in which a lone team could be at work."""

    def __init__(self, farm: Derivation) -> None:
        self._farm = farm
        self._workable_h: dict[str, Floats] = {}
        self._routine: list[Demand] = []

    def sort(self, arising: list[Demand]) -> list[Demand]:
        """The failures to plan for. Other work for an owned fleet is kept as a steady load on it."""
        farm, failures, left_out = self._farm, [], []
        planned = {service.key[1:] for service in farm.services.values()}
        for each in arising:
            name = farm.vessel_of(each.task)
            if each.key in planned or name is None:
                continue
            vessel = farm.scenario.vessels[name]
            if not (vessel.charter or vessel.tow):
                self._routine.append(each)
            elif isinstance(each.task, FailureMode) and each.key[0] in _ON_TURBINES and not vessel.tow:
                failures.append(each)
            else:
                left_out.append(each.name)
        derating = [each.name for each in failures if getattr(each.task, "output_loss", 1) < 1]
        for names, note in (
            (
                [each.name for each in self._routine],
                "their hours are taken off the owned fleet, and their downtime is not counted",
            ),
            (
                left_out,
                "left out, since the plan charters only for one service and for repairs at a turbine",
            ),
            (derating, "counted as stopping the turbine, since the planner has no derating"),
        ):
            if names:
                farm.notes.append(f"{', '.join(names)}: {note}")
        return failures

    def hours(self, task: Task) -> dict[str, float]:
        """The vessel hours of one job, when all the teams that can go are spread evenly over the fleet."""
        name = self._farm.vessel_of(task)
        if name is None:
            return {}
        count = self._farm.scenario.vessels[name].count
        work = Work(self._farm, task, math.ceil(Work(self._farm, task).teams_at_once / count))
        if not work.hours.any():
            raise self._farm.error(("vessels", name), "the weather never leaves all its teams time to work")
        slowing = self.workable(name).sum() / work.hours.sum()
        return {name: tidy(task.expected_work_h * slowing * count / work.teams_at_once)}

    def keys(self) -> dict[str, Any]:
        return {name: self._keys(name) for name in self._farm.scenario.vessels if name in self._workable_h}

    def workable(self, name: str) -> Floats:
        if name not in self._workable_h:
            self._workable_h[name] = _monthly(Work(self._farm, Task(work_h=0, vessel=name), 1).hours)
        return self._workable_h[name]

    def _keys(self, name: str) -> dict[str, Any]:
        farm, vessel = self._farm, self._farm.scenario.vessels[name]
        hours = vessel.count * self.workable(name)
        if terms := vessel.charter:
            cost = vessel.count * (vessel.day_rate * np.array(DAYS_IN_MONTH) + terms.mobilisation_cost)
            farm.notes.append("a charter lasts a calendar month, and each pays for mobilisation")
            booked = farm.setting("charter", "booked_ahead")
            return {
                "hours_per_charter": tidy(hours),
                "charter_cost": cost.tolist(),
                "available": 1,
                "booked_ahead": booked,
            }
        load_h = sum(
            each.per_year * self.hours(each.task)[name]
            for each in self._routine
            if farm.vessel_of(each.task) == name
        )
        spare_h = np.maximum(hours - load_h * _MONTH_H / HOURS_PER_YEAR, 0) * _in_season(farm)
        return {
            "hours_per_charter": 0,
            "charter_cost": 0,
            "available": 0,
            "spare_installation_hours": tidy(spare_h),
        }


def _in_season(farm: Derivation) -> Floats:
    """The share of each month in which the planned service may be started."""
    seasons = filter(None, {service.spec.season for service in farm.services.values()})
    hours = np.all([np.ones(HOURS_PER_YEAR, bool), *(hours_in(each, ANY_YEAR) for each in seasons)], axis=0)
    return _monthly(day_means(hours)) / _MONTH_H


def _planned(farm: Derivation, fleets: _Fleets) -> dict[str, Any]:
    """One visit stands for the mean over the turbines."""
    services = list(farm.services.values())
    kinds = {service: services.count(service) / len(services) for service in dict.fromkeys(services)}
    if len(services) < len(farm.types) or len({each.spec.every_days for each in kinds}) > 1:
        cause = "the charter planner needs a service that every turbine has, at one interval"
        raise farm.error("plan.service", cause, "Name such a service")
    interval = services[0].spec.every_days * 12 / DAYS_PER_YEAR
    if interval < 1 - GAP_LEEWAY:
        cause = "the charter planner visits a turbine once a month at most"
        raise farm.error((*services[0].key, "every_days"), cause, "Name another service in plan.service")
    least = farm.setting("charter", "min_gap_months", max(1, round(interval * (1 - GAP_LEEWAY))))
    most = farm.setting("charter", "max_gap_months", max(least, round(interval * (1 + GAP_LEEWAY))))
    if most < least:
        raise farm.error("plan.charter.max_gap_months", f"is below min_gap_months, {least}")
    vessel = farm.vessel
    if _in_season(farm).min() < 1 and (vessel is None or farm.scenario.vessels[vessel].charter):
        farm.notes.append(
            "the plan does not keep to the service's season, which it can do only with an owned vessel"
        )
    hours = (
        {vessel: tidy(sum(share * fleets.hours(each.spec)[vessel] for each, share in kinds.items()))}
        if vessel
        else {}
    )
    return {
        "last_serviced": _last_serviced(farm, fleets, min(max(1, round(interval)), most)),
        "planned": {
            "downtime_h": tidy(sum(share * _downtime_h(farm, each.spec) for each, share in kinds.items())),
            "vessel_hours": hours,
            "min_gap_months": least,
            "max_gap_months": most,
        },
    }


def _downtime_h(farm: Derivation, service: Service) -> float:
    if service.stops_turbine != "until-done":
        return service.expected_work_h if service.stops_turbine == "during-work" else 0
    work = Work(farm, service)
    if service.expected_work_h <= work.calm_hours.max():
        return service.expected_work_h
    return service.expected_work_h * HOURS_PER_DAY / float(work.hours.mean())


def _last_serviced(farm: Derivation, fleets: _Fleets, interval: int) -> list[int]:
    """As if they had been serviced over the last interval, in step with the vessel's hours in season."""
    hours = fleets.workable(farm.vessel) if farm.vessel else _MONTH_H
    shares = (hours * _in_season(farm))[(-1 - np.arange(interval)) % 12]
    shares = shares if shares.any() else np.ones(interval)
    return (
        np.diff(np.round(len(farm.types) * np.cumsum(shares) / shares.sum()), prepend=0).astype(int).tolist()
    )
