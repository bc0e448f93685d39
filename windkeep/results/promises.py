"""What each planner's result promises, as orders and figures that the simulator can be held to."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from optim.charter.case import CharterCase, VesselType
from optim.market.case import MarketCase
from optim.market.work import in_shift
from optim.schedule.case import ScheduleCase
from optim.schedule.scoring import score
from policies.planned import HOURS_PER_WEEK, PlannedCharter, PlannedJob
from scenarios.derive import Derived
from scenarios.derive.due import dates_matter
from scenarios.derive.rules import Terms
from simcore.accounts.undone import undone_cost_per_h
from simcore.calendar import HOURS_PER_DAY, INSTANT_H, Floats
from simcore.inputs.tasks import Task
from simcore.lifetime.opening import Opening

_OWN_CALENDAR = "The own policy keeps the scenario's service calendar and calls vessels by its rules."


class PromisedJob(NamedTuple):
    turbine: str
    order: PlannedJob
    planned_start_h: float
    planned_end_h: float


class ServicePrice(NamedTuple):
    """What the mean service costs if it is left undone."""

    parts_cost: float = 0
    work_h: float = 0
    cost_per_h: float = 0


@dataclass(frozen=True)
class Promise:
    start_h: float
    end_h: float
    jobs: list[PromisedJob]
    """As they are ordered."""
    services: list[str]
    figures: dict[str, float]
    price: ServicePrice
    due: int | None
    """The services that it must do. None if it leaves them to the scenario's policy."""
    left_out: str
    compared_with: str = _OWN_CALENDAR
    charters: dict[str, tuple[PlannedCharter, ...]] = field(default_factory=dict)
    vessels: list[str] = field(default_factory=list)
    """The types whose charters it counts, booked ahead or not."""
    on_call: dict[str, Terms] = field(default_factory=dict)
    """The rule for each of those that is not booked ahead, if not the scenario's own."""
    failures: list[str] = field(default_factory=list)
    opening_backlog: int = 0
    end_penalty: float = 0
    """For each of those failures that is open at the end."""
    site: dict[str, Any] = field(default_factory=dict)
    """The keys of the site that the plan takes as known."""
    own_jobs: list[PlannedJob] | None = None
    """The same work for the scenario's own policy, where its calendar would give it other work."""
    revenue_by_day: Floats | None = None
    """What an hourly plan expects a turbine to earn in each day's shift."""
    reliability: Callable[[Floats, Floats], Floats] | None = None
    """From the start and end of each job in each replication."""

    def until(self, end_h: float) -> "Promise":
        """Its first part."""
        jobs = [job for job in self.jobs if job.planned_end_h <= end_h]
        return replace(self, end_h=min(end_h, self.end_h), jobs=jobs, due=self.due and len(jobs))


class _Farm:
    def __init__(self, derived: Derived) -> None:
        self.derived, self.scenario, self.edges_h = derived, derived.farm.scenario, derived.edges_h
        farm = self.scenario.farm
        self.names = [place.name for place in farm.turbine_places()]
        self._numbers = {name: number for number, name in enumerate(self.names, 1)}

    def service(self, turbine: str) -> Task:
        return self.derived.due[turbine].service

    def order(self, turbine: str, **keys: Any) -> PlannedJob:
        return PlannedJob(turbine=self._numbers[turbine], service=self.derived.services[turbine], **keys)

    def job(self, turbine: str, first: int, last: int, **keys: Any) -> PromisedJob:
        """In the plan's periods `first` to `last`, from 1."""
        start_h, end_h = float(self.edges_h[first - 1]), float(self.edges_h[last])
        return PromisedJob(turbine, self.order(turbine, **keys), start_h, end_h)

    def promise(self, jobs: list[PromisedJob], figures: dict[str, float], **parts: Any) -> Promise:
        derived, calendar = self.derived, self.scenario.calendar
        jobs = sorted(jobs, key=lambda job: job.order.order_h(calendar))
        services = list(dict.fromkeys(derived.services.values()))
        prices = [
            (
                spec.parts_cost,
                spec.expected_work_h,
                undone_cost_per_h(self.scenario, spec, derived.revenue_per_h),
            )
            for spec in map(self.service, derived.services)
        ]
        price = ServicePrice(*np.mean(prices, axis=0).tolist()) if prices else ServicePrice()
        return Promise(
            float(self.edges_h[0]), float(self.edges_h[-1]), jobs, services, figures, price, **parts
        )

    def falling_due(self) -> int:
        """By the calendar that binds the farm's own policy too, and at least once for each turbine."""
        span = self.edges_h[0], self.edges_h[-1], self.scenario.calendar
        return sum(max(1, len(due.dates_h(*span))) for due in self.derived.due.values())


def of_schedule(derived: Derived, case: ScheduleCase, result: Any, which: int | None = None) -> Promise:
    farm, jobs, lost_revenue = _Farm(derived), [], 0.0
    spells = result.schedule(which).groupby("turbine", sort=False).agg({"start": "min", "end": "max"})
    spells = spells.sort_values("start", kind="stable")
    for name, first, last in spells.itertuples():
        when = (
            {"start_h": derived.start_h + (first - 1) * HOURS_PER_WEEK}
            if derived.start_h
            else {"week": first}
        )
        jobs.append(farm.job(derived.turbine_of(name), first, min(last, case.periods), **when))
        lost_revenue += derived.lost_revenue[name][first - 1 : last].mean()
    parts_cost = sum(farm.service(job.turbine).parts_cost for job in jobs)
    trips_cost = sum(derived.trips_cost[job.turbine] for job in jobs)
    rows = [case.turbines.index(name) for name in spells.index]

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
        "service_lost_revenue": lost_revenue,
        "service_parts_cost": parts_cost,
    }
    left_out = "failures and their repairs, salaries and the day rates of owned vessels"
    if trips_cost:
        left_out += (
            f". Its {trips_cost:,.0f} {farm.scenario.currency} for trips is not compared, since services "
            "share their trips with repairs"
        )
    return farm.promise(jobs, figures, due=farm.falling_due(), left_out=left_out, reliability=reliability)


def of_market(derived: Derived, case: MarketCase, result: Any) -> Promise:
    farm, prices = _Farm(derived), result.hours["farm_price_per_mwh"].fillna(0).to_numpy()
    planned = [turbine.name for turbine in case.turbines if turbine.work_h]
    left_h = {
        name: max(farm.service(name).expected_work_h - derived.due[name].worked_h, 0) for name in planned
    }
    jobs: list[PromisedJob] = []
    stopped_h, lost_revenue = 0.0, 0.0
    for visit in result.jobs.dropna(subset="vessel").itertuples():
        turbine, hours = visit.unit, np.arange(visit.start_hour - 1, visit.end_hour)
        work_h = min(len(hours), left_h[turbine])  # the last visit ends with the service
        if work_h <= 0 and any(job.turbine == turbine for job in jobs):
            continue
        left_h[turbine] -= work_h
        vessel = derived.vessel and visit.vessel
        keys = {
            "start_h": _sets_out_h(farm, vessel, float(farm.edges_h[hours[0]])),
            "vessel": vessel,
            "work_h": work_h or None,
        }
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
        due=len(planned),
        revenue_by_day=(case.wind_mw * prices * in_shift(case)).reshape(-1, HOURS_PER_DAY).sum(axis=1),
        left_out="failures, repairs, parts, salaries and vessels, and takes its forecast to be right",
        compared_with="The own policy is given the same services at the start, and does them as it sees fit.",
        site=_known_site(derived, prices),
        own_jobs=[farm.order(turbine, start_h=derived.start_h) for turbine in planned],
    )


def _sets_out_h(farm: _Farm, name: str | None, work_starts_h: float) -> float:
    if name is None:
        return work_starts_h
    vessel, scenario = farm.scenario.vessels[name], farm.scenario
    limit_kn = vessel.limit_kn_at(work_starts_h, scenario.calendar)
    return max(work_starts_h - vessel.overhead_h(scenario.site.port_distance_km, limit_kn) / 2, 0)


def _known_site(derived: Derived, prices: Floats) -> dict[str, Any]:
    hourly = np.array(derived.known_site["price_per_mwh"], float)
    hourly[derived.record_hours] = prices
    return derived.known_site | {"price_per_mwh": hourly, "prices_follow_weather": False}


def of_charter(derived: Derived, case: CharterCase, result: Any) -> Promise:
    farm = _Farm(derived)
    in_turn = list(derived.due) if dates_matter(farm.scenario, derived.due) else farm.names
    jobs = [
        farm.job(in_turn[visit.turbine - 1], visit.month, visit.month, month=visit.month)
        for visit in result.visits.itertuples()
    ]
    vessels = farm.scenario.vessels
    chartered = [each for each in case.vessels if each.name in vessels and vessels[each.name].charter]
    costs, failures = result.costs.groupby("kind")["cost"].sum(), [each.name for each in case.failures]
    figures = (
        {"services_completed": len(jobs), "service_lost_revenue": costs["planned_downtime"]}
        if case.planned or not derived.services
        else {}
    )
    figures |= {
        "charter_cost": costs.get("charters", 0),
        "failure_lost_revenue": costs.get("failure_month", 0) + costs.get("waiting", 0),
    }
    booked = result.charters.pivot(index="month", columns="vessel", values="min")
    calendar, end_h = farm.scenario.calendar, float(derived.edges_h[-1])
    due = sum(each.dates_before(end_h, calendar) for each in derived.due.values())
    return farm.promise(
        jobs,
        figures,
        due=due if case.planned else None,
        left_out="failures that need no chartered vessel, parts, salaries and owned vessels",
        charters={
            each.name: calendar_of(derived, each, booked[each.name].tolist())
            for each in chartered
            if each.booked_ahead
        },
        vessels=[each.name for each in chartered],
        failures=failures,
        opening_backlog=sum(job.task in failures for job in Opening(farm.scenario).jobs),
        end_penalty=case.end_penalty,
    )


def calendar_of(derived: Derived, vessel: VesselType, counts: Sequence[int]) -> tuple[PlannedCharter, ...]:
    """A month's charters follow one another. Those that the farm has signed come by themselves."""
    signed = np.broadcast_to(
        derived.document.data["vessels"].get(vessel.name, {}).get("signed", 0), len(counts)
    )
    month_days = (np.diff(derived.edges_h) / HOURS_PER_DAY).tolist()
    return tuple(
        PlannedCharter(
            month=month + 1, after_days=turn * (days or 0), days=days and min(days, month_days[month])
        )
        for days in [vessel.charter_days]
        for month, count in enumerate(counts)
        for turn in range(count - signed[month])
    )
