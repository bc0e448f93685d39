"""The changes that an operator could make to a scenario. Each says what it gets without paying for it."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from scenarios.documents.tree import join_key
from scenarios.loading import LoadedScenario
from scenarios.plugins import name_of
from scenarios.studies.commitments import commitments_as_keys
from scenarios.studies.halving import half_as_often
from scenarios.studies.resources import (
    calls_are_free,
    has_day_rate,
    rounded,
    spares_of,
    tasks_of,
    team_of,
    vessels_of,
)
from simcore.calendar import HOURS_PER_DAY, shift_hours
from simcore.errors import InputError
from simcore.inputs.farm import task_name
from simcore.inputs.limits import Limits
from simcore.inputs.logistics import Vessel
from simcore.inputs.tasks import EARLY_REPAIR, FailureMode
from simcore.lifetime.ageing import component_types
from simcore.lifetime.opening import Opening
from simcore.scenario import Scenario

HIGHER_WAVES_M = 0.5
HIGHER_WIND_M_S = 3
LONGER_SHIFT_H = 2
_LIFE_KEYS = ("mean_days", "scale_days", "low_days", "high_days", "sd_days")


class Lever(NamedTuple):
    name: str
    changes: dict[str, Any]
    unpriced: str = ""
    """What would have to be bought, for which the scenario has no price."""
    task: str | None = None
    """The failure that it acts on. It is worth trying only if that is a large one."""


Levers = Iterator[Lever]


def derive_levers(loaded: LoadedScenario) -> list[tuple[Lever, Scenario]]:
    """Those that make a valid scenario. A last vessel or team cannot be given up, nor a signed one."""
    found = []
    for derive in (_fleet, _teams, _weather, _shifts, _charters, _spares, _failures, _policies):
        for lever in derive(loaded.scenario):
            with suppress(InputError):
                changed = loaded.override(lever.changes, "levers").scenario
                if kept := commitments_as_keys(changed, loaded.scenario):
                    lever = lever._replace(changes=lever.changes | kept)
                    changed = loaded.override(lever.changes, "levers").scenario
                found.append((lever, changed))
    return found


def _fleet(scenario: Scenario) -> Levers:
    pool = scenario.technicians
    for name, vessel in vessels_of(scenario).items():
        more = {f"vessels.{name}.count": vessel.count + 1}
        unpriced = "the vessel" * (not has_day_rate(vessel))
        if vessel.kind == "service" and not vessel.count:
            unpriced = unpriced or "the pay for living aboard"
        if vessel.kind == "service" and vessel.seats and team_of(scenario):  # it is no use with nobody aboard
            more["technicians.count"] = pool.count + _people_for(vessel, scenario)
            unpriced = unpriced or _idle_pay(scenario)
        yield Lever(f"One more {name}", more, unpriced)
        if vessel.count:
            yield Lever(f"One {name} fewer", {f"vessels.{name}.count": vessel.count - 1})
        if (
            vessel.count
            and vessel.seats
            and team_of(scenario)
            and not (vessel.charter or vessel.kind == "service")
        ):
            people = _people_for(vessel, scenario)
            staffed = more | {"technicians.count": pool.count + people}
            yield Lever(
                f"One more {name}, with {people} technicians", staffed, unpriced or _idle_pay(scenario)
            )
    if any(vessel.tow and vessel.count for vessel in vessels_of(scenario).values()):
        yield Lever("One more berth", {"port.berths": scenario.port.berths + 1}, "having the berth")


def _people_for(vessel: Vessel, scenario: Scenario) -> int:
    """As many as each of its type has now, and at least a team."""
    return min(vessel.seats or 0, max(team_of(scenario), scenario.technicians.count // max(vessel.count, 1)))


def _idle_pay(scenario: Scenario) -> str:
    return "" if scenario.technicians.cost_per_person_year else "keeping them on call"


def _teams(scenario: Scenario) -> Levers:
    pool, team = scenario.technicians, team_of(scenario)
    if not team:
        return
    yield Lever(f"One more team of {team}", {"technicians.count": pool.count + team}, _idle_pay(scenario))
    yield Lever(f"One team of {team} fewer", {"technicians.count": pool.count - team})
    for name, crew in pool.crews.items():
        key, unpriced = f"technicians.crews.{name}.count", "their pay" * (not any(pool.pay_of(crew)))
        yield Lever(f"One more team of {team} in the crew {name}", {key: crew.count + team}, unpriced)
        yield Lever(f"One team of {team} fewer in the crew {name}", {key: crew.count - team})
    # A first crew would also confine the pool to its shift, and be blamed for that.
    if "summer" not in pool.crews and (pool.crews or not _works_off_shift(scenario)):
        ends = ("10-01", "03-31") if (scenario.site.latitude_deg or 0) < 0 else ("04-01", "09-30")
        summer = {"count": team, "season": dict(zip(("start", "end"), ends, strict=True))}
        yield Lever(
            f"A summer team of {team}", {"technicians.crews.summer": summer}, "a premium for the season"
        )


def _works_off_shift(scenario: Scenario) -> bool:
    crewed = {name for task in tasks_of(scenario) if task.technicians for name in task.vessels}
    shifts = {scenario.vessels[name].shift for name in crewed} | {scenario.port.shift}
    return bool(shifts - {None, scenario.technicians.shift})


def _weather(scenario: Scenario) -> Levers:
    for name, vessel in vessels_of(scenario).items():
        if vessel.count:
            limits = {f"vessels.{name}": vessel, f"vessels.{name}.transit": vessel.transit}
            yield from _higher_limits(name, limits, "a better vessel")
    for key, task in scenario.farm.tasks_by_key().items():
        if task.can_occur and scenario.logistics == "real":
            yield from _higher_limits(task_name(key), {join_key(("farm", *key)): task}, "another method")


def _higher_limits(name: str, owners: dict[str, Limits | None], unpriced: str) -> Levers:
    waves: dict[str, Any] = {}
    wind = {}
    for key, limits in owners.items():
        if limits and limits.max_wave_height_m:
            waves[f"{key}.max_wave_height_m"] = rounded(limits.max_wave_height_m + HIGHER_WAVES_M)
        if limits and (table := limits.max_wave_height_m_by_period_s):
            higher = {f"{period:g}": rounded(height + HIGHER_WAVES_M) for period, height in table.items()}
            waves[f"{key}.max_wave_height_m_by_period_s"] = higher
        if limits and limits.max_wind_speed_m_s:
            wind[f"{key}.max_wind_speed_m_s"] = rounded(limits.max_wind_speed_m_s + HIGHER_WIND_M_S)
    if waves:
        yield Lever(f"Wave limit of {name} {HIGHER_WAVES_M} m higher", waves, unpriced)
    if wind:
        yield Lever(f"Wind limit of {name} {HIGHER_WIND_M_S} m/s higher", wind, unpriced)


def _shifts(scenario: Scenario) -> Levers:
    """The pool's pay rises with its hours, so that they are not had for nothing."""
    pool, vessels = scenario.technicians, {name: v for name, v in vessels_of(scenario).items() if v.count}
    if tasks_of(scenario) and (longer := _longer(pool.shift)):
        changes: dict[str, Any] = {"technicians.shift": longer}
        changes |= {
            f"vessels.{name}.shift": longer for name, each in vessels.items() if each.shift == pool.shift
        }
        payrolls = {"technicians": pool} | {
            f"technicians.crews.{name}": crew for name, crew in pool.crews.items() if crew.shift is None
        }
        for key, payroll in payrolls.items():
            for rate in ("cost_per_person_year", "day_rate"):
                if pay := getattr(payroll, rate):
                    changes[f"{key}.{rate}"] = rounded(pay * (1 + LONGER_SHIFT_H / pool.shift_h))
        name = f"Shift {LONGER_SHIFT_H} h longer, paid pro rata"
        yield Lever(name, changes, "overtime, rest days and the vessels' crews")
    for name, vessel in vessels.items():
        if vessel.shift and vessel.shift != pool.shift and (longer := _longer(vessel.shift)):
            changes = {f"vessels.{name}.shift": longer}
            yield Lever(f"Shift of {name} {LONGER_SHIFT_H} h longer", changes, "the people for those hours")


def _longer(shift: str) -> str | None:
    start_h, end_h = shift_hours(shift)
    if end_h - start_h + LONGER_SHIFT_H >= HOURS_PER_DAY:
        return None
    ends_h = (start_h - LONGER_SHIFT_H / 2, end_h + LONGER_SHIFT_H / 2)
    return "-".join(
        "{:02}:{:02}".format(*divmod(round(60 * hour) % (60 * HOURS_PER_DAY), 60)) for hour in ends_h
    )


def _charters(scenario: Scenario) -> Levers:
    for name, vessel in vessels_of(scenario).items():
        if not (vessel.count and (terms := vessel.charter)):
            continue
        key = f"vessels.{name}.charter"
        if terms.mobilisation_days and (terms.backlog < float("inf") or terms.call_at_output_loss):
            for days in (rounded(terms.mobilisation_days / part) for part in (2, 4)):
                changes = {f"{key}.mobilisation_days": days}
                yield Lever(f"Mobilise {name} in {_in_days(days)}", changes, "a retainer")
        now = terms.backlog
        for jobs in sorted({1, 3} if now == float("inf") else {1, now - 1, now + 1, now + 3} - {0, now}):
            yield Lever(f"Call {name} at a backlog of {jobs}", {f"{key}.call_at_backlog": jobs})
        if now > 1:
            days = rounded(terms.max_wait_days / 2) if terms.max_wait_days else 60
            yield Lever(f"Call {name} after {_in_days(days)} at most", {f"{key}.max_wait_days": days})
        for factor in (0.5, 1.5):
            days = rounded(terms.duration_days * factor)
            if factor > 1:
                unpriced = "the days" * (not has_day_rate(vessel))
            else:
                unpriced = "calling it more often" * calls_are_free(terms)
            yield Lever(f"Charter {name} for {_in_days(days)}", {f"{key}.duration_days": days}, unpriced)


def _spares(scenario: Scenario) -> Levers:
    for name, priced in spares_of(scenario).items():
        key, part = f"spare_parts.{name}", scenario.spare_parts[name]
        for step, words in ((1, f"One more spare {name}"), (-1, f"One spare {name} fewer")):
            changes: dict[str, Any] = {f"{key}.stock": part.stock + step}
            if part.reorder_point is not None:
                point = max(0, part.reorder_point + step)
                changes[f"{key}.reorder_point"] = point if part.stock + step else None
            yield Lever(words, changes, "the part" * (step > 0 and not priced))
        if days := rounded(part.lead_time_days / 2):
            yield Lever(
                f"Deliver {name} in {_in_days(days)}", {f"{key}.lead_time_days": days}, "a supply agreement"
            )


def _failures(scenario: Scenario) -> Levers:
    for path, task in scenario.farm.tasks_by_key().items():
        key, name = join_key(("farm", *path)), task_name(path)
        if isinstance(task, FailureMode) and task.can_occur:
            yield Lever(f"Halve {name}", half_as_often(key, task, scenario), "a retrofit", name)
            if detection := task.detection:
                yield Lever(f"No monitoring of {name}", _no_monitoring(key, name, scenario))
                if detection.share < (share := rounded((1 + detection.share) / 2)):
                    changes = {f"{key}.detection.share": share}
                    yield Lever(f"Detect {100 * share:.3g} % of {name}", changes, "better monitoring")
        elif path[-2:] == ("ageing", "failure_replacement"):
            owner: Any = scenario.farm
            for part in path[:-1]:
                owner = owner[part] if isinstance(owner, dict) else getattr(owner, part)
            life = join_key(("farm", *path[:-1], "life"))
            changes = {f"{life}.{each}": 2 * days for each, days in owner.life if days and each in _LIFE_KEYS}
            yield Lever(f"Double the life of {name.rpartition('.')[0]}", changes, "a retrofit", name)


def _no_monitoring(key: str, name: str, scenario: Scenario) -> dict[str, Any]:
    """An alarm that is open still gets its early repair, so that must stay in the scenario."""
    if all(job.task != f"{name}.{EARLY_REPAIR}" for job in Opening(scenario).jobs):
        return {f"{key}.detection": None}
    switched_off = ("share", "false_alarms_per_year", "cost_per_year", "cost_per_turbine_year")
    return {f"{key}.detection.{each}": 0 for each in switched_off}


def _policies(scenario: Scenario) -> Levers:
    """A policy for ageing parts keeps `failures_wait`, or it would be credited with that."""
    own = scenario.policy
    others: dict[str, dict[str, Any]] = {"corrective": {}} | (
        {"value-first": {}} if tasks_of(scenario) else {}
    )
    if component_types(scenario):
        waits = {"failures_wait": getattr(own, "failures_wait", False)}
        others |= {"opportunistic": waits, "condition-based": waits}
        others["age-based"] = {"replace_at_mean_lives": 0.8} | waits
        if waits["failures_wait"]:
            yield Lever("Deal with failures at once", {"policy.failures_wait": False})
    predicting = ("opportunistic", "condition-based")
    for name, keys in others.items():
        if name != name_of(type(own)):
            unpriced = "predicting lives" * (name in predicting and name_of(type(own)) not in predicting)
            yield Lever(f"Policy {name}", {"policy": {"name": name, **keys}}, unpriced)


def _in_days(days: float) -> str:
    return f"{days:g} day{'s' * (days != 1)}"
