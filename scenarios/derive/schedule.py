"""A weekly schedule case, from a farm."""

import math
from collections import Counter
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from scenarios.derive.caution import LEAST_DONE, ROOM_STEP, Caution, Trial
from scenarios.derive.derivation import Derivation, Derived, Serviced, day_means, tidy
from scenarios.derive.due import dates_matter
from scenarios.derive.weeks import WEEK_H, Layout, Weeks
from scenarios.derive.workload import overload_text
from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.lifetime.production import Production

DEMAND_SHARE = 0.5
TURN_SHARE = 1e-4
"""Of a job's cost, for each week past its date. It only gives the turbines their turns."""
_ROUNDING = 1e-9


class _Job(NamedTuple):
    turbine: str
    weeks: int
    fixed_start: int | None
    label: str | None = None
    """Of a further service of its turbine."""

    @property
    def name(self) -> str:
        return f"{self.turbine}/{self.label}" if self.label else self.turbine


def derive(whole: Derivation) -> Derived:
    whole.require_service()
    farm = whole.without(whole.caution.left_out)
    weeks = Weeks(farm)
    layout, made = weeks.layout(), farm.productions()
    energy = {kind: weeks.sums(day_means(each.power_mw)) for kind, each in made.items()}
    costs = _Costs(farm, weeks, layout, made)
    usual_h = min(map(weeks.usual_h, weeks.work))
    periods = {
        "period": range(1, weeks.count + 1),
        "demand": tidy(_demand_mwh(farm, energy, layout)),
        "allowed": layout.is_open.astype(int).tolist(),
        "crew": tidy(layout.room / usual_h * (1 + 2e-5)),  # so that needs which were rounded up still fit
    }
    jobs = _jobs(farm, weeks, layout)
    keys = {
        "turbines": _turbines(farm, weeks, layout, jobs, usual_h),
        "periods": [list(periods), *map(list, zip(*periods.values(), strict=True))],
        "power": _by_turbine({name: energy[farm.types[name]] for name in farm.services}),
        "cost": _by_turbine({job.name: costs.of_a_week(job) for job in jobs}),
    }
    _tell(farm, weeks, layout)
    return replace(
        whole.derived(keys, weeks.edges_h),
        overload=_overload(farm, weeks, layout),
        without_room=tuple(name for name in farm.services if name not in layout.starts),
        trips_cost={name: float(costs.trips(each).mean()) for name, each in farm.services.items()},
        lost_revenue={job.name: costs.lost_revenue(job) for job in jobs},
    )


def tighten(derived: Derived, trial: Trial, confidence: float) -> Caution:
    """Longer jobs, and then less room too, for those that end late. An earlier end for those left undone."""
    caution = derived.caution
    if not trial.is_on_time(confidence):
        late_weeks = math.ceil(np.quantile(trial.slip_h, confidence) / WEEK_H)
        room_share = caution.room_share * (ROOM_STEP if caution.extra_weeks or late_weeks > 1 else 1)
        caution = replace(
            caution, extra_weeks=caution.extra_weeks + min(max(late_weeks, 1), 2), room_share=room_share
        )
    return replace(caution, buffer=caution.buffer + 3 * int(trial.done_share.mean() < LEAST_DONE))


class _Costs:
    """Of a whole job, were it to fall in each week of the horizon."""

    def __init__(
        self, farm: Derivation, weeks: Weeks, layout: Layout, made: dict[str | None, Production]
    ) -> None:
        self._farm, self._weeks, self._durations = farm, weeks, layout.durations
        self._revenue = {kind: weeks.sums(day_means(each.revenue_per_h)) for kind, each in made.items()}
        kinds = {farm.types[turbine]: service for turbine, service in farm.services.items()}
        self._lost = {kind: self._while_stopped(each, kind, made[kind]) for kind, each in kinds.items()}
        self._trips = {each: self._of_trips(each) for each in weeks.work}
        self._is_dated = dates_matter(farm.scenario, farm.due)

    def of_a_week(self, job: _Job) -> Floats:
        service = self._farm.services[job.turbine]
        whole = service.spec.parts_cost + self.trips(service) + self.lost_revenue(job)
        if self._is_dated and not job.label:
            whole = whole + self._of_lateness(job.turbine, float(np.abs(whole).mean()))
        return whole / job.weeks

    def lost_revenue(self, job: _Job) -> Floats:
        due = self._farm.due[job.turbine]
        done = min(due.worked_h / due.service.expected_work_h, 1) if due.service.expected_work_h else 0
        return (1 if job.label else 1 - done) * self._lost[self._farm.types[job.turbine]]

    def trips(self, service: Serviced) -> Floats:
        return self._trips[service]

    def _of_trips(self, service: Serviced) -> Floats:
        work, days = self._weeks.work[service], self._days(service)
        day_rate = self._weeks.sums(work.day_rates) / 7
        return days * work.trip_cost(service.spec.expected_work_h / max(days, 1), day_rate)

    def _while_stopped(self, service: Serviced, kind: str | None, made: Production) -> Floats:
        work, work_h = self._weeks.work[service], service.spec.expected_work_h
        hours, revenue = self._weeks.sums(work.hours), self._revenue[kind]
        if service.spec.stops_turbine == "never":
            return np.zeros(len(hours))
        if service.spec.stops_turbine == "until-done" and self._days(service) > 1:
            return np.minimum(work_h / np.maximum(hours, _ROUNDING), self._durations[service]) * revenue
        while_working = self._weeks.sums(work.while_working(made.revenue_per_h))
        return work_h * np.divide(while_working, hours, out=revenue / WEEK_H, where=hours > 0)

    def _of_lateness(self, turbine: str, job_cost: float) -> Floats:
        """More failures, and then a turbine that stands, until each week's end."""
        due, edges_h = self._farm.due[turbine], self._weeks.edges_h
        terms, room = due.service.overdue, self._farm.caution.room

        def share_past(days: float) -> Floats:
            return np.clip((edges_h[1:] - due.next_h - days * HOURS_PER_DAY) / WEEK_H, 0, 1)

        by_week = TURN_SHARE * job_cost * np.maximum(edges_h[1:] - due.next_h, 0) / WEEK_H / self._weeks.count
        if terms and room:
            by_week += (
                (terms.rate_factor - 1)
                * room.failure_cost_per_turbine_h
                * WEEK_H
                * share_past(terms.after_days)
            )
        if terms and terms.stop_after_days is not None:
            by_week += self._revenue[self._farm.types[turbine]] * share_past(terms.stop_after_days)
        return np.cumsum(by_week)

    def _days(self, service: Serviced) -> int:
        return math.ceil(
            service.spec.expected_work_h / self._weeks.work[service].calm_hours.max() - _ROUNDING
        )


def _jobs(farm: Derivation, weeks: Weeks, layout: Layout) -> list[_Job]:
    jobs, seen = [], Counter(list(farm.services))
    for name in farm.services:
        is_fixed = name in layout.urgent or (name in layout.starts and farm.due[name].worked_h)
        jobs.append(_Job(name, weeks.duration(layout, name), layout.starts[name] + 1 if is_fixed else None))
    for name, start in layout.repeats:
        seen[name] += 1
        jobs.append(_Job(name, weeks.duration(layout, name, True), start + 1, f"service {seen[name]}"))
    return jobs


def _turbines(
    farm: Derivation, weeks: Weeks, layout: Layout, jobs: list[_Job], usual_h: float
) -> list[list[Any]]:
    """A job that needs only part of its weeks takes only that part of a team."""
    ends_by = dict(reversed(layout.repeats))
    columns: dict[str, list[Any]] = {
        "turbine": [job.turbine for job in jobs],
        "job": [job.label for job in jobs],
        "duration": [job.weeks for job in jobs],
        "crew_vessel" if farm.vessel else "crew_onshore": [
            tidy(weeks.person_h(job.turbine, bool(job.label)) / job.weeks / usual_h) for job in jobs
        ],
        "fixed_start": [job.fixed_start for job in jobs],
        "deadline": [None if job.label else ends_by.get(job.turbine) for job in jobs],
    }
    columns = {name: cells for name, cells in columns.items() if set(cells) != {None}}
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def _overload(farm: Derivation, weeks: Weeks, layout: Layout) -> str | None:
    jobs = len(farm.services)
    if len(layout.starts) == jobs:
        return None
    return overload_text(farm, len(layout.starts), jobs, f"the {weeks.count} weeks")


def _tell(farm: Derivation, weeks: Weeks, layout: Layout) -> None:
    farm.notes.append("the cost includes parts and lost revenue, but not salaries and owned vessels")
    if any(service.spec.overdue for service in weeks.work):
        farm.notes.append("the cost includes what a service brings on by being overdue")
    if closed := int((~layout.is_open).sum()):
        farm.notes.append(
            f"{closed} of the {weeks.count} weeks are closed by the weather, a season or the final reserve"
        )
    if farm.vessel and farm.scenario.vessels[farm.vessel].charter:
        farm.notes.append(f"the plan takes {farm.vessel} to be on hire whenever the service needs it")
    if layout.urgent:
        farm.notes.append(
            f"begun at once, lest they stand until the weather is good: {', '.join(layout.urgent)}"
        )
    if layout.repeats:
        farm.notes.append(
            f"services that fall due again, {len(layout.repeats)} in all, are fixed to the open weeks "
            "nearest their dates"
        )
    if missing := len(weeks.repeats) - len(layout.repeats):
        farm.warnings.append(
            f"plan.schedule.weeks: of the services that fall due again, {missing} find no room, so the "
            "schedule has fewer services than fall due"
        )


def _demand_mwh(farm: Derivation, energy: dict[str | None, Floats], layout: Layout) -> Floats:
    """What the turbines that are planned must give. The others always run."""
    whole = np.sum([energy[kind] for kind in farm.types.values()], axis=0)
    planned = np.sum([energy[farm.types[turbine]] for turbine in farm.services], axis=0)
    key, largest = "plan.schedule.demand_mw", np.max(list(energy.values()), axis=0)
    at_once = math.ceil(
        1.5
        * sum(
            layout.durations[farm.services[name]]
            for name in [*farm.services, *(name for name, _ in layout.repeats)]
        )
        / max(int(layout.is_open.sum()), 1)
    )
    at_once = max(at_once, len(layout.urgent))
    firm_mw = min(DEMAND_SHARE * (whole - largest).min(), max((whole - at_once * largest).min(), 0)) / WEEK_H
    stated = farm.setting("schedule", "demand_mw", float(f"{firm_mw:.3g}"))
    if isinstance(stated, list) and len(stated) != len(whole):
        raise farm.error(key, f"has {len(stated)} values for {len(whole)} weeks", "Give one, or one a week")
    demand = WEEK_H * np.broadcast_to(stated, whole.shape)
    for week in np.flatnonzero((demand >= whole) & layout.is_open)[:1]:
        cause = (
            f"must be below the farm's mean power, which is {whole[week] / WEEK_H:.4g} MW in week {week + 1}"
        )
        raise farm.error(key, cause)
    if left_out := len(farm.types) - len(farm.services) - len(farm.caution.left_out):
        farm.notes.append(
            f"{left_out} turbines lack the service: they are left out, and the demand is less their power"
        )
    return np.maximum(demand - (whole - planned), 0)


def _by_turbine(values: dict[str, Floats]) -> list[list[Any]]:
    first = next(iter(values.values()))
    weeks = range(1, len(first) + 1)
    if all(np.array_equal(first, row) for row in values.values()):
        return [["period", "each_turbine"], *map(list, zip(weeks, tidy(first), strict=True))]
    return [
        ["turbine", *(f"w{week}" for week in weeks)],
        *([name, *tidy(row)] for name, row in values.items()),
    ]
