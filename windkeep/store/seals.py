"""How a stored result is told from one whose parts were lost, changed or swapped."""

import hashlib
import json
import math
import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

# Release 1.0.0 sealed nothing. Its tables are told apart by their first column, and by one or two more.
_COLUMNS = {
    "run": "metrics metric sd, replications replication, downtime task cause, tasks task failures_per_year, "
    "costs kind, vessels vessel trips_per_year, technicians shift_h_per_year, fuel vessel fuel_l_per_year, "
    "cash_flow revenue_per_year, spare_parts part, tows tows_per_year, access vessel access_share, "
    "forecasts vessel trips_wasted_per_year, timeline start_h, events start_h",
    "compare": "metrics variant sd, differences variant within_noise, replications variant replication",
    "sweep": "points point cost_per_year, metrics point sd, indices metric, differences parameter",
    "optimize": "front point marks, earlier point marks, baseline point, metrics point sd, risk point worst, "
    "differences point within_noise, candidates generation feasible, convergence generation front_size",
    "schedule": "front schedule marks, schedules schedule start, periods schedule turbines_stopped, "
    "resources schedule resource, bound cost, violations family",
    "market": "jobs unit, hours hour clock, prices hour bus",
    "market-cases": "cases case status, jobs unit",
    "charter": "months month calendar_month, visits month turbine, charters month vessel, costs kind, "
    "backlog month failure, values name, scenario_costs sample, scenario_charters scenario vessel, "
    "scenario_repairs scenario failure",
    "replay": "figures figure, jobs job, slips replication slip_h, replications policy",
}


def seal(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def seal_of_facts(facts: Mapping[str, Any]) -> str:
    """It covers which facts there are, and not their values, so a name or a path may be corrected."""

    def outline(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: outline(item) for key, item in value.items()}
        return list(map(outline, value)) if isinstance(value, list) else None

    return seal(json.dumps(outline(facts), sort_keys=True).encode())


def fits_its_name(table: pd.DataFrame, name: str, kind: str, facts: Mapping[str, Any]) -> bool:
    """Whether a table without a seal has the columns that its name calls for."""
    columns = list(table.columns)
    if kind == "replay" and name.startswith("plan_"):
        kind, name = str(facts.get("planner")), name.removeprefix("plan_")
    if match := re.fullmatch(r"(?:(.+)_)?by_(year|month)", name):
        if columns[:1] != [match[2]]:
            return False
        name, columns = match[1] or "metrics", columns[1:]
    for known, first, *others in map(str.split, filter(None, _COLUMNS.get(kind, "").split(","))):
        if known == name and columns:
            return columns[0] == first and set(others) <= set(columns)
    return True


def figures_hold(found: Any, stored: Any) -> bool:
    """Whether all fields and numbers of the stored JSON are found again. Later releases may add to it."""
    if isinstance(stored, dict):
        return isinstance(found, dict) and all(
            key in found and figures_hold(found[key], value) for key, value in stored.items()
        )
    if isinstance(stored, list):
        return isinstance(found, list) and len(found) >= len(stored) and all(map(figures_hold, found, stored))
    if isinstance(stored, int | float):
        return isinstance(found, int | float) and math.isclose(found, stored, rel_tol=1e-6, abs_tol=1e-9)
    return True
