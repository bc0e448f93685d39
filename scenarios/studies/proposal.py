"""A search for a scenario that states none. It moves only what the scenario puts a price on."""

from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from policies import BUILT_IN
from scenarios.documents import dump_yaml
from scenarios.loading import LoadedScenario
from scenarios.plugins import name_of
from scenarios.studies.axes import is_number
from scenarios.studies.resources import (
    calls_are_free,
    has_day_rate,
    rounded,
    spares_of,
    tasks_of,
    team_of,
    vessels_of,
)
from simcore.errors import Fault, InputError
from simcore.inputs.logistics import Charter
from simcore.lifetime.ageing import component_types
from simcore.policy import Policy
from simcore.scenario import Scenario

MOST_REPLICATIONS = 1000
_CALM = {"low": 6, "high": 16, "step": 2}


@dataclass
class Proposal:
    scenario: Scenario
    parameters: dict[str, Any] = field(default_factory=dict)
    constraints: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    """What a search would get for nothing, as sentences."""
    block: dict[str, Any] = field(default_factory=dict)

    @property
    def text(self) -> str:
        return dump_yaml({"optimize": self.block}).rstrip()

    def leave_out(self, key: str, why: str) -> None:
        self.left_out.append(f"{key} is not searched: {why}.")


def propose(loaded: LoadedScenario, replications: int | None = None) -> Proposal:
    """What the scenario's block does state, such as objectives or a budget, is kept."""
    scenario, stated = loaded.scenario, loaded.file.optimize
    proposal = Proposal(scenario)
    for add in (_fleet, _crews, _stock, _policy):
        add(proposal, scenario)
    if not proposal.parameters:
        advice = "Add one, as in optimize: {parameters: {vessels.ctv.count: {low: 1, high: 5}}, "
        advice += "minimise: cost_and_lost_revenue_per_year}"
        cause = "there is no optimize block with parameters, and nothing with a price to propose"
        raise InputError(Fault(cause, loaded.document.file, suggestion=advice))
    own = stated.model_dump(exclude_unset=True, exclude={"parameters"}) if stated else {}
    aims = {"minimise": "cost_per_year", "maximise": "availability_energy"}
    if constraints := proposal.constraints + own.pop("constraints", []):
        own["constraints"] = constraints
    proposal.block = (
        {"parameters": proposal.parameters}
        | ({} if stated and stated.objectives else aims)
        | _effort(scenario, len(proposal.parameters), replications or scenario.replications)
        | {key: value for key, value in own.items() if value != []}
    )
    return proposal


def _effort(scenario: Scenario, parameters: int, replications: int) -> dict[str, int]:
    if type(scenario.policy) not in BUILT_IN.values():  # it runs on SimPy
        replications = min(replications, 12)
        final = {"replications": replications, "final_replications": 2 * replications}
        return {"population": 12, "generations": 2 + min(parameters, 6), **final, "front_size": 4}
    effort = {"population": 20, "generations": min(2 + 3 * parameters, 24), "front_size": 8}
    return effort | {"replications": min(replications, MOST_REPLICATIONS)}


def _fleet(proposal: Proposal, scenario: Scenario) -> None:
    for name, vessel in vessels_of(scenario).items():
        key, count = f"vessels.{name}", vessel.count
        if not has_day_rate(vessel):
            proposal.leave_out(key, "it has no day_rate")
        elif vessel.kind == "service" and not count:
            proposal.leave_out(key, "crews who live aboard cost more. State their pay in a bundle of choices")
        elif vessel.charter and count:
            if vessel.behaviour == "transfer":
                proposal.parameters[f"{key}.count"] = _counts(scenario, name)
            _charter(proposal, f"{key}.charter", vessel.charter)
        else:
            proposal.parameters[f"{key}.count"] = _counts(scenario, name)


def _counts(scenario: Scenario, name: str) -> dict[str, int]:
    vessel = scenario.vessels[name]
    others = [set(task.vessels) - {name} for task in tasks_of(scenario) if name in task.vessels]
    least = 0 if all(any(scenario.vessels[other].count for other in each) for each in others) else 1
    more = max(3, vessel.count) if vessel.behaviour == "transfer" else 1
    return {"low": max(least, vessel.count // 2), "high": vessel.count + more}


def _charter(proposal: Proposal, key: str, terms: Charter) -> None:
    days = terms.duration_days
    lengths = {days, *(max(1, round(days * factor)) for factor in (0.25, 0.5, 0.75, 1.5, 2))}
    if calls_are_free(terms):
        why = "a call takes no mobilisation_cost and no mobilisation_days, so the shortest would win"
        proposal.leave_out(f"{key}.duration_days", why)
    else:
        proposal.parameters[f"{key}.duration_days"] = {"choices": sorted(map(rounded, lengths))}
    if terms.call_at_backlog or not (terms.arrives_on or terms.call_at_output_loss):
        most = max(min(8, proposal.scenario.farm.turbines), 2 * (terms.call_at_backlog or 1))
        proposal.parameters[f"{key}.call_at_backlog"] = {"low": 1, "high": most}
    if wait := terms.max_wait_days:
        proposal.parameters[f"{key}.max_wait_days"] = {
            "choices": [rounded(wait * each) for each in (0.5, 1, 2)]
        }


def _crews(proposal: Proposal, scenario: Scenario) -> None:
    pool, team = scenario.technicians, team_of(scenario)
    if not team:
        return
    if pool.cost_per_person_year:
        proposal.parameters["technicians.count"] = _around(pool.count, min(team, pool.count), team)
    else:
        proposal.leave_out("technicians.count", "idle technicians are free without cost_per_person_year")
    for name, crew in pool.crews.items():
        if any(pool.pay_of(crew)):
            proposal.parameters[f"technicians.crews.{name}.count"] = _around(crew.count, 0, team)
        else:
            proposal.leave_out(f"technicians.crews.{name}", "it is not paid")


def _around(count: int, least: int, team: int) -> dict[str, int]:
    """In steps that pass through `count`, down to half of it, or to none if that may be."""
    step = max(1, count // 10)
    fewer, more = count - max(least, count // 2 if least else 0), max(3 * count // 2, 2 * team)
    return {"low": count - fewer // step * step, "high": count + more // step * step, "step": step}


def _stock(proposal: Proposal, scenario: Scenario) -> None:
    for name, priced in spares_of(scenario).items():
        key, part = f"spare_parts.{name}.stock", scenario.spare_parts[name]
        least = 0 if part.reorder_point is None else part.reorder_point + 1
        if priced:
            proposal.parameters[key] = {"low": least, "high": max(part.stock + 4, 2 * part.stock)}
        else:
            proposal.leave_out(key, "the part has no price")


def _policy(proposal: Proposal, scenario: Scenario) -> None:
    name, thresholds = name_of(type(scenario.policy)), _thresholds(scenario)
    has_services = any(key[-2] == "services" for key in scenario.farm.tasks_by_key())
    if name in ("corrective", "by-level") and has_services and team_of(scenario):
        calm = {"policy": "value-first", "policy.calm_wind_speed_m_s": _CALM}
        proposal.parameters["policy"] = {"choices": {name: thresholds, "value-first": calm}}
    else:
        proposal.parameters |= thresholds
    if thresholds and type(scenario.policy) not in BUILT_IN.values():
        proposal.left_out.append(f"The numbers of the policy {name} are searched, priced or not.")
    if {"policy.repair_above", "policy.replace_above"} <= thresholds.keys() and name in BUILT_IN:
        proposal.constraints.append("policy.repair_above <= policy.replace_above")


def _thresholds(scenario: Scenario) -> dict[str, Any]:
    policy = scenario.policy
    if name_of(type(policy)) == "planned":
        return {}
    components = max(1, sum(len(kind.turbines) for kind in component_types(scenario)))
    known = {
        "replace_above": {"low": 0.5, "high": 1, "step": 0.005},
        "repair_above": {"low": 0.2, "high": 1, "step": 0.01},
        "aged_share": {"low": 0, "high": min(1, rounded(12 / components))},
        "calm_wind_speed_m_s": _CALM,
    }
    found: dict[str, Any] = {}
    for key in (key for key, value in policy if is_number(value)):
        if key in known and type(policy) in BUILT_IN.values():
            found[f"policy.{key}"] = known[key]
        elif len(values := _multiples(policy, key)) > 1:
            found[f"policy.{key}"] = {"choices": values}
    return found


def _multiples(policy: Policy, key: str) -> list[float]:
    """From a quarter of its value to three times, as far as the policy takes them."""
    value, valid = getattr(policy, key), set()
    is_whole = type(policy).model_fields[key].annotation in (int, int | None)
    for factor in (0.25, 0.5, 0.75, 1, 1.5, 2, 3):
        other = round(value * factor) if is_whole else rounded(value * factor)
        try:
            type(policy).model_validate(dict(policy) | {key: other})
        except ValidationError:
            continue
        valid.add(other)
    return sorted(valid)
