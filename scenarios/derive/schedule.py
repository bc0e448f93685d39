"""A weekly schedule case, from a farm."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from scenarios.derive.derivation import Derivation, Derived, Serviced, by_period, day_means, tidy
from scenarios.derive.work import Work
from scenarios.loading import LoadedScenario
from simcore.calendar import ANY_YEAR, HOURS_PER_DAY, Floats
from simcore.lifetime.hours import hours_in
from simcore.lifetime.production import Production

WEEK_H = 168
MOST_DEFAULT_WEEKS = 52
DEMAND_SHARE = 0.5
_ROUNDING = 1e-9


class _Job(NamedTuple):
    duration: int
    crew: float
    vessels: float


def derive(loaded: LoadedScenario) -> Derived:
    farm = Derivation(loaded)
    farm.require_service()
    weeks = _Weeks(farm)
    made = farm.productions(farm.climate)
    energy = {kind: weeks.sums(day_means(each.power_mw)) for kind, each in made.items()}
    jobs = {service: weeks.job(service) for service in weeks.work}
    kinds = {farm.types[turbine]: service for turbine, service in farm.services.items()}
    costs = {kind: weeks.cost(service, jobs[service].duration, made[kind]) for kind, service in kinds.items()}
    crew = "crew_vessel" if farm.vessel else "crew_onshore"
    keys = {
        "turbines": [
            ["turbine", "duration", crew, "vessels"],
            *([name, jobs[each].duration, *tidy(jobs[each][1:])] for name, each in farm.services.items()),
        ],
        "periods": weeks.table(_demand_mwh(farm, energy)),
        "power": _by_turbine(farm, energy),
        "cost": _by_turbine(farm, costs),
    }
    farm.notes.append("the cost includes parts and lost revenue, but not salaries and owned vessels")
    if closed := int((~weeks.is_open).sum()):
        farm.notes.append(f"{closed} of the {len(weeks.is_open)} weeks are closed by the weather or a season")
    if farm.vessel and farm.scenario.vessels[farm.vessel].charter:
        farm.notes.append(f"the plan takes {farm.vessel} to be on hire whenever the service needs it")
    trips_cost = {turbine: weeks.trips_cost(service) for turbine, service in farm.services.items()}
    return replace(farm.derived(keys, weeks.edges_h), trips_cost=trips_cost)


class _Weeks:
    """The horizon, and the work that fits into each week of it."""

    def __init__(self, farm: Derivation) -> None:
        self._farm = farm
        self.work = {service: Work(farm, service.spec) for service in dict.fromkeys(farm.services.values())}
        interval_weeks = int(min(service.spec.every_days for service in self.work) // 7)
        start_h = farm.start_day("schedule", "01-01") * HOURS_PER_DAY
        count = farm.setting("schedule", "weeks", min(max(interval_weeks, 1), MOST_DEFAULT_WEEKS))
        self.edges_h = start_h + WEEK_H * np.arange(count + 1.0)
        least_share = farm.setting("schedule", "min_workable_share")
        self.is_open = np.all([self._allows(service, least_share) for service in self.work], axis=0)
        if not self.is_open.any():
            cause = f"the weather and the seasons close all {count} weeks"
            raise farm.error("plan.schedule", cause, "Change start or weeks, or lower min_workable_share")

    def sums(self, daily: Floats) -> Floats:
        return by_period(daily, self.edges_h)

    def job(self, service: Serviced) -> _Job:
        """A job that needs only part of its weeks takes only that part of a team."""
        work = self.work[service]
        weeks = service.spec.expected_work_h / self._usual_h(work)
        duration = max(1, math.ceil(weeks - _ROUNDING))
        if duration > len(self.is_open):
            cause = (
                f"the service {service.task} takes {duration} weeks, and the horizon has {len(self.is_open)}"
            )
            raise self._farm.error("plan.schedule.weeks", cause, "Give more weeks")
        teams = weeks / duration
        return _Job(
            duration, teams * service.spec.technicians, teams / work.teams_aboard if work.vessel else 0
        )

    def cost(self, service: Serviced, duration: int, made: Production) -> Floats:
        """Of each of a job's weeks, were it to fall in each week of the horizon."""
        work, work_h = self.work[service], service.spec.expected_work_h
        hours = self.sums(work.hours)
        weeks = np.minimum(work_h / np.maximum(hours, _ROUNDING), duration)
        week_revenue = self.sums(day_means(made.revenue_per_h))
        while_working = self.sums(work.while_working(made.revenue_per_h))
        lost = work_h * np.divide(while_working, hours, out=week_revenue / WEEK_H, where=hours > 0)
        if service.spec.stops_turbine == "until-done" and self._days(service) > 1:
            lost = weeks * week_revenue
        elif service.spec.stops_turbine == "never":
            lost = np.zeros(len(hours))
        return np.maximum(service.spec.parts_cost + self.trips_cost(service) + lost, 0) / duration

    def trips_cost(self, service: Serviced) -> float:
        days = self._days(service)
        return days * self.work[service].trip_cost(service.spec.expected_work_h / days) if days else 0

    def table(self, demand_mwh: Floats) -> list[list[Any]]:
        """The pool and the fleet count for more in a week with more than the usual working hours."""
        farm, works = self._farm, list(self.work.values())
        share = farm.setting("schedule", "resource_share")
        scale = share * np.min([self.sums(work.hours) / self._usual_h(work) for work in works], axis=0)
        people = max(work.teams_in_pool * work.task.technicians for work in works)
        vessels = farm.scenario.vessels[farm.vessel].count if farm.vessel else 0
        columns = {
            "period": range(1, len(scale) + 1),
            "demand": tidy(demand_mwh),
            "allowed": self.is_open.astype(int).tolist(),
            "crew": _ceilings(people * scale),
            "vessels": _ceilings(vessels * scale),
        }
        return [list(columns), *map(list, zip(*columns.values(), strict=True))]

    def _days(self, service: Serviced) -> int:
        return math.ceil(service.spec.expected_work_h / self.work[service].calm_hours.max() - _ROUNDING)

    def _usual_h(self, work: Work) -> float:
        return float(self.sums(work.hours)[self.is_open].mean())

    def _allows(self, service: Serviced, least_share: float) -> np.ndarray:
        work, season = self.work[service], service.spec.season
        hours = self.sums(work.hours)
        allowed = (hours > 0) & (hours >= least_share * 7 * work.calm_hours.max() - _ROUNDING)
        if season:
            allowed &= self.sums(day_means(hours_in(season, ANY_YEAR))) == WEEK_H
        return allowed


def _ceilings(limits: Floats) -> list[float]:
    """A little over, so that needs which were rounded up still fill a limit exactly."""
    return tidy(limits * (1 + 2e-5))


def _demand_mwh(farm: Derivation, energy: dict[str | None, Floats]) -> Floats:
    """What the turbines that are planned must give. The others always run."""
    whole = np.sum([energy[kind] for kind in farm.types.values()], axis=0)
    planned = np.sum([energy[farm.types[turbine]] for turbine in farm.services], axis=0)
    key = "plan.schedule.demand_mw"
    firm_mw = (whole - np.max(list(energy.values()), axis=0)).min() / WEEK_H
    stated = farm.setting("schedule", "demand_mw", float(f"{DEMAND_SHARE * firm_mw:.3g}"))
    if isinstance(stated, list) and len(stated) != len(whole):
        raise farm.error(key, f"has {len(stated)} values for {len(whole)} weeks", "Give one, or one a week")
    demand = WEEK_H * np.broadcast_to(stated, whole.shape)
    for week in np.flatnonzero(demand >= whole)[:1]:
        cause = (
            f"must be below the farm's mean power, which is {whole[week] / WEEK_H:.4g} MW in week {week + 1}"
        )
        raise farm.error(key, cause)
    if left_out := len(farm.types) - len(farm.services):
        farm.notes.append(
            f"{left_out} turbines lack the service: they are left out, and the demand is less their power"
        )
    return np.maximum(demand - (whole - planned), 0)


def _by_turbine(farm: Derivation, by_type: dict[str | None, Floats]) -> list[list[Any]]:
    rows = {kind: tidy(values) for kind, values in by_type.items()}
    weeks = range(1, len(next(iter(rows.values()))) + 1)
    if len(rows) == 1:
        return [["period", "each_turbine"], *map(list, zip(weeks, *rows.values(), strict=True))]
    return [
        ["turbine", *(f"w{week}" for week in weeks)],
        *([name, *rows[farm.types[name]]] for name in farm.services),
    ]
