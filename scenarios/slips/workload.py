"""A farm that has more work than it can do."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from scenarios.checks.access import typical_weather
from scenarios.derive.rates import demands
from scenarios.documents import Problem
from scenarios.documents.tree import KeyPath
from simcore.accounts.tally import Tally
from simcore.calendar import HOURS_PER_YEAR, Calendar
from simcore.inputs.farm import task_name
from simcore.lifetime.access import fair_weather
from simcore.lifetime.hours import allowed_hours
from simcore.scenario import Scenario
from simcore.weather.series import Weather

_LEAST_SERVICES_SHARE = 0.9
"""Below the share that is fit to recommend, since any run ends with some services under way."""
_MOST_WAITING_SHARE = 0.2
"""Of all turbine-hours."""
_TIGHT_LOAD = 0.6
_TECHNICIANS = ("technicians", "count")


def falls_behind(scenario: Scenario, tally: Tally | None) -> Iterator[Problem]:
    if scenario.logistics == "ideal":
        return
    if scenario.calendar.months < 12:
        tally = None  # so short a run ends with much of its work under way, however well it keeps up
    signs = list(_signs(scenario, tally)) if tally else []
    if tally and not signs:
        return
    key, load = max(loads(scenario).items(), key=lambda item: item[1], default=(_TECHNICIANS, 0))
    need = f"with no hour wasted, its work would fill {100 * load:,.0f} % of their workable hours"
    if load > (_TIGHT_LOAD if signs else 1):
        cause = "; ".join([*(sign for _, sign in signs), need])
        yield Problem(key, f"the farm cannot keep up: {cause}", "Raise it, or check the rates and work hours")
    else:
        advice = "Check its vessel, the charter's terms, its season and the policy"
        yield from (Problem(task, f"the farm cannot keep up: {sign}", advice) for task, sign in signs)


def _signs(scenario: Scenario, tally: Tally) -> Iterator[tuple[KeyPath, str]]:
    """What the runs show, each with the task that shows it most."""
    missed, waited_h = defaultdict[str, float](float), defaultdict[str, float](float)
    for (quantity, task, cause), values in tally.series.items():
        if quantity in ("services_due", "services_completed"):
            missed[task] += values.sum() * (1 if quantity == "services_due" else -1)
        elif quantity == "downtime_h" and cause not in ("work", "policy"):
            waited_h[task] += values.sum()

    def worst(amounts: dict[str, float]) -> KeyPath:
        keys = {task_name(key): key for key in scenario.farm.tasks_by_key()}
        return "farm", *keys.get(max(amounts, key=amounts.__getitem__), ())

    due, turbine_h = tally.total("services_due").sum(), tally.total("turbine_h").sum()
    if sum(missed.values()) > (1 - _LEAST_SERVICES_SHARE) * due:
        yield worst(missed), f"it does {100 - 100 * sum(missed.values()) / due:.0f} % of its services"
    if sum(waited_h.values()) > _MOST_WAITING_SHARE * turbine_h:
        yield (
            worst(waited_h),
            f"turbines stand waiting for {100 * sum(waited_h.values()) / turbine_h:.0f} % of the time",
        )


def loads(scenario: Scenario) -> dict[KeyPath, float]:
    """For the pool and each vessel type, by its key: the hours of work that fall to it over those it has.

    It leaves out ageing, and counts on every crew and every workable hour, so the true load is higher.
    A task that any of several vessels can do is shared among them as their hours are.
    """
    weather, pool = typical_weather(scenario.site.weather), scenario.technicians
    present = {name: vessel for name, vessel in scenario.vessels.items() if vessel.count}
    working_h = {name: _working_h(scenario, name, weather) for name in present}
    found: dict[KeyPath, float] = defaultdict(float)
    for _, _, task, per_year in demands(scenario.farm, scenario.years, scenario.farm.age_years or 0):
        work_h = per_year * task.expected_work_h
        names = [name for name in task.vessels if working_h.get(name)]
        if any(present[name].tow for name in names):
            continue
        if task.technicians and pool.everyone:
            best_h = max((working_h[name] for name in names), default=HOURS_PER_YEAR)
            found[_TECHNICIANS] += work_h * task.technicians / (best_h * pool.everyone)
        team_h = sum(working_h[name] * _teams(scenario, name, task.technicians) for name in names)
        for name in names if team_h else ():
            found["vessels", name, "count"] += work_h / team_h
    return found


def _teams(scenario: Scenario, name: str, technicians: int) -> int:
    """How many of a size the vessels of a type can keep at work."""
    vessel = scenario.vessels[name]
    if vessel.behaviour == "work":
        return vessel.count
    seated = np.inf if vessel.kind == "helicopter" else (vessel.seats or 0) // max(technicians, 1)
    return vessel.count * int(min(seated, vessel.max_teams or scenario.farm.turbines))


def _working_h(scenario: Scenario, name: str, weather: Weather) -> float:
    """In a year, for a team that the vessel takes out whenever it can."""
    vessel, site = scenario.vessels[name], scenario.site
    hours = allowed_hours(vessel, scenario.technicians.shift, site, Calendar.of_years(weather.years))
    windows = (hours & fair_weather(vessel, weather, site.port_distance_km)).at_least(
        vessel.least_window_h(site.port_distance_km)
    )
    work_h = windows.ends - windows.starts - vessel.overhead_h(site.port_distance_km)
    return float(work_h.sum()) / weather.years
