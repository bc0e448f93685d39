"""A monthly charter case, from a farm."""

import math
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np

from scenarios.derive.caution import ROOM_STEP, Caution, Trial
from scenarios.derive.derivation import Derivation, Derived, day_means, tidy
from scenarios.derive.months import Months, planned_visits
from scenarios.derive.rates import Demand, demands
from scenarios.derive.work import Work
from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.inputs.tasks import FailureMode, Task
from simcore.lifetime.opening import Opening
from simcore.words import some

DEFAULT_MONTHS = 24
_ON_TURBINES = ("components", "turbine_types")


def derive(farm: Derivation) -> Derived:
    _refuse_ageing(farm)
    months = Months(farm, farm.setting("charter", "months", min(DEFAULT_MONTHS, 12 * farm.scenario.years)))
    fleets, turbines = _Fleets(farm, months), len(farm.types)
    failures = fleets.sort(
        list(demands(farm.scenario.farm, months.count / 12, farm.scenario.farm.age_years or 0))
    )
    if not (failures or farm.services):
        cause = "no turbine has a service, or a failure that needs a charter, so there is nothing to plan"
        raise farm.error("farm", cause)
    made = farm.productions().values()
    power, earnings = (
        np.sum([each.turbines * day_means(getattr(each, series)) for each in made], axis=0) / turbines
        for series in ("power_mw", "revenue_per_h")
    )
    energy, revenue = months.sums(power), months.sums(earnings)
    visits = planned_visits(farm, months, fleets.hours) if farm.services else None
    down = Counter(job.task for job in Opening(farm.scenario).jobs)
    keys = {
        "months": months.count,
        **months.calendar_keys(),
        "turbine_output_mw": months.listed(energy / months.hours),
        "price_per_mwh": months.listed(
            np.divide(revenue, energy, out=np.zeros(months.count), where=energy > 0)
        ),
        **(visits.keys if visits and visits.keys else {"commissioned": turbines}),
        "failures": {
            each.name: {
                "rate_per_year": tidy(each.per_year / turbines),
                "vessel_hours": fleets.hours(each.task),
            }
            | ({"backlog": down[each.name]} if down[each.name] else {})
            for each in failures
        },
        "vessels": (visits.vessels if visits else {}) | fleets.keys(),
        "end_penalty_per_failure": farm.setting(
            "charter", "end_penalty_per_failure", float(f"{max(np.sum(earnings), 0):.3g}")
        ),
        "scenarios": farm.setting("charter", "scenarios"),
    }
    overload = visits and visits.overload
    if overload and failures:
        farm.warnings.append(
            f"plan: {overload} The plan is of charters alone, and leaves the services to the policy"
        )
    return replace(farm.derived(keys, months.edges_h), overload=None if failures else overload or None)


def tighten(derived: Derived, trial: Trial, confidence: float) -> Caution:
    """Fewer visits in a month, and only months with time to spare."""
    caution = derived.caution
    if trial.is_on_time(confidence):
        return caution
    return replace(caution, room_share=ROOM_STEP**2 * caution.room_share)


def _refuse_ageing(farm: Derivation) -> None:
    for key in farm.scenario.farm.tasks_by_key():
        if key[-2] == "ageing":
            cause = "how often an ageing component fails depends on the policy, so no rate can be derived"
            raise farm.error(
                ("farm", *key[:-1]), cause, "For this plan, give it `failures` with a `weibull` life instead"
            )


class _Fleets:
    """The plan's chartered types. A vessel's hour is one in which a lone team could be at work."""

    def __init__(self, farm: Derivation, months: Months) -> None:
        self._farm, self._months = farm, months
        self._workable_h: dict[str, Floats] = {}

    def sort(self, arising: list[Demand]) -> list[Demand]:
        """The failures to plan for."""
        farm, failures, routine, left_out = self._farm, [], [], []
        planned = {service.key[1:] for service in farm.services.values()}
        for each in arising:
            name = farm.vessel_of(each.task)
            if each.key in planned or name is None:
                continue
            vessel = farm.scenario.vessels[name]
            if not (vessel.charter or vessel.tow):
                routine.append(each.name)
            elif isinstance(each.task, FailureMode) and each.key[0] in _ON_TURBINES and not vessel.tow:
                failures.append(each)
            else:
                left_out.append(each.name)
        derating = [each.name for each in failures if getattr(each.task, "output_loss", 1) < 1]
        watched = [each.name for each in failures if getattr(each.task, "detection", None)]
        for names, note in (
            (routine, "they take room from the owned fleet, and their downtime is not counted"),
            (
                left_out,
                "left out, since the plan charters only for one service and for repairs at a turbine",
            ),
            (derating, "counted as stopping the turbine, since the planner has no derating"),
            (watched, "planned as if no alarm ever prevented one"),
        ):
            if names:
                farm.notes.append(f"{some(names, 6)}: {note}")
        return failures

    def hours(self, task: Task) -> dict[str, float]:
        """The vessel hours of one job, when all the teams that can go are spread evenly over the fleet."""
        name = self._farm.vessel_of(task)
        assert name
        count = self._farm.scenario.vessels[name].count
        work = Work(self._farm, task, math.ceil(Work(self._farm, task).teams_at_once / count))
        if not work.hours.any():
            raise self._farm.error(("vessels", name), "the weather never leaves all its teams time to work")
        if name not in self._workable_h:
            self._workable_h[name] = Work(self._farm, Task(work_h=0, vessel=name), 1).hours
        slowing = self._workable_h[name].sum() / work.hours.sum()
        return {name: tidy(task.expected_work_h * slowing * count / work.teams_at_once)}

    def keys(self) -> dict[str, Any]:
        return {name: self._keys(name) for name in self._farm.scenario.vessels if name in self._workable_h}

    def _keys(self, name: str) -> dict[str, Any]:
        """A charter is as long as the vessel's terms say, up to a month, and pays for its mobilisation."""
        farm, months, vessel = self._farm, self._months, self._farm.scenario.vessels[name]
        terms = vessel.charter
        assert terms
        month_days = months.hours / HOURS_PER_DAY
        days = np.minimum(terms.duration_days, month_days)
        available = np.floor(month_days / days + 1e-9) * (
            months.edges_h[:-1] >= farm.earliest_arrival_h(name)
        )
        signed_days, mobilised = self._signed(name)
        signed = signed_days > 0
        days, calls = np.where(signed, signed_days, days), np.where(signed, mobilised, 1)
        hire = days * months.sums(Work(farm, Task(work_h=0, vessel=name)).day_rates) / month_days
        length = f"{terms.duration_days:g} days" if terms.duration_days < 31 else "a calendar month"
        farm.notes.append(f"a charter of {name} lasts {length}, and each pays for mobilisation")
        booked = farm.plan.charter.booked_ahead
        return {
            "hours_per_charter": months.listed(
                vessel.count * months.sums(self._workable_h[name]) * days / month_days
            ),
            "charter_cost": months.listed(
                vessel.count * (hire + calls * terms.mobilisation_cost), exact=True
            ),
            "available": months.listed(np.where(signed, 1, available).astype(int), exact=True),
            **({"signed": signed.astype(int).tolist()} if signed.any() else {}),
            **({"charter_days": terms.duration_days} if terms.duration_days < 31 else {}),
            "booked_ahead": name not in farm.caution.on_call if booked is None else booked,
        }

    def _signed(self, name: str) -> tuple[Floats, Floats]:
        """By month: the days and the mobilisations that are signed, in whole fleets."""
        edges_h, scenario = self._months.edges_h, self._farm.scenario
        days, calls = np.zeros(self._months.count), np.zeros(self._months.count)
        bookings = Opening(scenario.model_copy(update={"months": self._months.count})).charters
        for _, count, _, arrival_h, length_days in (each for each in bookings if each.vessel == name):
            share, end_h = count / scenario.vessels[name].count, arrival_h + length_days * HOURS_PER_DAY
            days += share * np.diff(edges_h.clip(arrival_h, end_h)) / HOURS_PER_DAY
            calls += share * ((edges_h[:-1] <= arrival_h) & (arrival_h < edges_h[1:]))
        return days, calls
