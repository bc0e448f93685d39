"""What each planner's result promises, as orders and figures that the simulator can be held to."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from optim.market.case import MarketCase
from optim.schedule.case import ScheduleCase
from optim.schedule.scoring import score
from policies.planned import HOURS_PER_WEEK, PlannedCharter, PlannedJob
from scenarios.derive import Derived
from simcore.calendar import HOURS_PER_YEAR, INSTANT_H, Floats
from simcore.inputs.farm import task_name
from simcore.inputs.tasks import Task
from simcore.weather.series import MeasuredWeather

_OWN_CALENDAR = "The own policy keeps the scenario's service calendar and calls vessels by its rules."


class PromisedJob(NamedTuple):
    turbine: str
    order: PlannedJob
    planned_start_h: float
    planned_end_h: float


@dataclass(frozen=True)
class Promise:
    start_h: float
    end_h: float
    jobs: list[PromisedJob]
    """As they are ordered."""
    services: list[str]
    figures: dict[str, float]
    left_out: str
    compared_with: str = _OWN_CALENDAR
    charters: dict[str, tuple[PlannedCharter, ...]] = field(default_factory=dict)
    vessels: list[str] = field(default_factory=list)
    """The types whose charters it counts, booked ahead or not."""
    failures: list[str] = field(default_factory=list)
    site: dict[str, Any] = field(default_factory=dict)
    """The keys of the site that the plan takes as known."""
    own_jobs: list[PlannedJob] | None = None
    """The same work for the scenario's own policy, where its calendar would give it other work."""
    reliability: Callable[[Floats, Floats], Floats] | None = None
    """From the start and end of each job in each replication."""


class _Farm:
    def __init__(self, derived: Derived) -> None:
        self.derived, self.scenario, self.edges_h = derived, derived.farm.scenario, derived.edges_h
        farm = self.scenario.farm
        self.names = [place.name for place in farm.turbine_places()]
        self._numbers = {name: number for number, name in enumerate(self.names, 1)}
        self._tasks = {task_name(key): task for key, task in farm.tasks_by_key().items()}

    def service(self, turbine: str) -> Task:
        return self._tasks[self.derived.services[turbine]]

    def order(self, turbine: str, **keys: Any) -> PlannedJob:
        return PlannedJob(turbine=self._numbers[turbine], service=self.derived.services[turbine], **keys)

    def job(self, turbine: str, first: int, last: int, **keys: Any) -> PromisedJob:
        """In the plan's periods `first` to `last`, from 1."""
        start_h, end_h = float(self.edges_h[first - 1]), float(self.edges_h[last])
        return PromisedJob(turbine, self.order(turbine, **keys), start_h, end_h)

    def promise(self, jobs: list[PromisedJob], figures: dict[str, float], **parts: Any) -> Promise:
        jobs = sorted(jobs, key=lambda job: job.order.order_h)
        services = list(dict.fromkeys(self.derived.services.values()))
        return Promise(float(self.edges_h[0]), float(self.edges_h[-1]), jobs, services, figures, **parts)


def of_schedule(derived: Derived, case: ScheduleCase, result: Any) -> Promise:
    farm, jobs, cost = _Farm(derived), [], 0.0
    spells = result.schedule().groupby("turbine", sort=False).agg({"start": "min", "end": "max"})
    for turbine, first, last in spells.sort_values("start", kind="stable").itertuples():
        when = (
            {"start_h": derived.start_h + (first - 1) * HOURS_PER_WEEK}
            if derived.start_h
            else {"week": first}
        )
        jobs.append(farm.job(turbine, first, last, **when))
        row = case.turbines.index(turbine)
        cost += case.cost[row, first - 1 : last].mean() * case.duration[row]
    parts_cost = sum(farm.service(job.turbine).parts_cost for job in jobs)
    trips_cost = sum(derived.trips_cost[job.turbine] for job in jobs)
    rows = [case.turbines.index(job.turbine) for job in jobs]

    def reliability(start_h: Floats, end_h: Floats) -> Floats:
        """As in the plan, a turbine is out for every week of its job. An open job lasts to the end."""
        edges_h = derived.edges_h
        stopped = np.zeros((len(start_h), len(case.turbines), case.periods), bool)
        stopped[:, rows] = (start_h[..., None] < edges_h[1:]) & ~(
            end_h[..., None] <= edges_h[:-1] + INSTANT_H
        )
        return score(case, stopped).reliability

    planned_h = (
        np.array([[job.planned_start_h for job in jobs]]),
        np.array([[job.planned_end_h for job in jobs]]),
    )
    figures = {
        "reliability": reliability(*planned_h).item(),
        "services_completed": len(jobs),
        "service_lost_revenue": cost - parts_cost - trips_cost,
        "service_parts_cost": parts_cost,
    }
    left_out = "failures and their repairs, salaries and the day rates of owned vessels"
    if trips_cost:
        left_out += (
            f". Its {trips_cost:,.0f} {farm.scenario.currency} for trips is not compared, since services "
            "share their trips with repairs"
        )
    return farm.promise(jobs, figures, left_out=left_out, reliability=reliability)


def of_market(derived: Derived, case: MarketCase, result: Any) -> Promise:
    farm, prices = _Farm(derived), np.maximum(result.hours["farm_price_per_mwh"].to_numpy(), 0)
    left_h = {turbine: farm.service(turbine).expected_work_h for turbine in derived.services}
    jobs, stopped_h, lost_revenue = [], 0.0, 0.0
    for visit in result.jobs.dropna(subset="vessel").itertuples():
        turbine, hours = visit.unit, np.arange(visit.start_hour - 1, visit.end_hour)
        work_h = min(len(hours), left_h[turbine])  # the last visit ends with the service
        if work_h <= 0 < farm.service(turbine).expected_work_h:
            continue
        left_h[turbine] -= work_h
        sets_out_h = _sets_out_h(farm, float(farm.edges_h[hours[0]]))
        keys = {"start_h": sets_out_h, "vessel": derived.vessel, "work_h": work_h or None}
        jobs.append(farm.job(turbine, visit.start_hour, visit.end_hour, **keys))
        offers_mw = case.offers_mw[case.turbine_index[turbine], hours] @ case.probabilities
        lost_revenue += (offers_mw * prices[hours]) @ np.clip(work_h - np.arange(len(hours)), 0, 1)
        stopped_h += work_h
    return farm.promise(
        jobs,
        {
            "services_completed": len(left_h),
            "service_downtime_h": stopped_h,
            "service_lost_revenue": lost_revenue,
        },
        left_out="failures, repairs, parts, salaries and vessels, and takes its forecast to be right",
        compared_with="The own policy is given the same services at the start, and does them as it sees fit.",
        site=_known_site(farm, prices),
        own_jobs=[farm.order(turbine, start_h=derived.start_h) for turbine in derived.services],
    )


def _sets_out_h(farm: _Farm, work_starts_h: float) -> float:
    if farm.derived.vessel is None:
        return work_starts_h
    vessel = farm.scenario.vessels[farm.derived.vessel]
    lead_h = (
        vessel.overhead_h(
            farm.scenario.site.port_distance_km, vessel.limit_kn_at(work_starts_h, farm.scenario.calendar)
        )
        / 2
    )
    return max(work_starts_h - lead_h, 0)


def _known_site(farm: _Farm, prices: Floats) -> dict[str, Any]:
    weather = farm.derived.weather
    assert weather
    hourly = np.resize(np.asarray(farm.scenario.site.price_per_mwh, float), weather.years * HOURS_PER_YEAR)
    hourly[farm.edges_h[:-1].astype(int)] = prices
    return {"weather": MeasuredWeather(weather), "price_per_mwh": hourly}


def of_charter(derived: Derived, _: object, result: Any) -> Promise:
    farm = _Farm(derived)
    jobs = [
        farm.job(farm.names[visit.turbine - 1], visit.month, visit.month, month=visit.month)
        for visit in result.visits.itertuples()
    ]
    chartered = {
        name: rows
        for name, rows in result.charters.groupby("vessel", sort=False)
        if farm.scenario.vessels[name].charter
    }
    costs = result.costs.groupby("kind")["cost"].sum()
    figures = {
        "services_completed": len(jobs),
        "service_lost_revenue": costs["planned_downtime"],
        "charter_cost": costs.get("charters", 0),
        "failure_lost_revenue": costs.get("failure_month", 0) + costs.get("waiting", 0),
    }
    return farm.promise(
        jobs,
        figures,
        left_out=(
            "failures that need no chartered vessel, parts, salaries and owned vessels. "
            "Its penalty for failures left at the end is no payment, and is not compared"
        ),
        charters={
            name: tuple(PlannedCharter(month=month) for month in rows.loc[rows["min"] > 0, "month"])
            for name, rows in chartered.items()
            if rows["booked_ahead"].all()
        },
        vessels=list(chartered),
        failures=list(result.backlog["failure"].unique()),
    )
