"""Each turbine's downtime, for the map. No tally has it, so it comes from a few lifetimes' event logs."""

from collections import defaultdict
from typing import Any

from simcore.engines.engine import Engine
from simcore.engines.simpy.engine import SIMPY
from simcore.errors import OutOfTimeError
from simcore.scenario import Scenario
from windkeep.api.running import Effort
from windkeep.store.folder import Folder

MOST_TURBINE_YEARS, ENOUGH_YEARS = 3000, 60


def map_facts(scenario: Scenario, engine: Engine, effort: Effort, out: Folder | None) -> dict[str, Any]:
    """Only a result that is stored, and so has a report, pays for it."""
    if out is None or not any(place.position_km for place in scenario.farm.layout):
        return {}
    try:
        return {
            "map": effort.limited(_downtime)(scenario, engine if engine.family == SIMPY.family else SIMPY)
        }
    except OutOfTimeError:
        return {}


def _downtime(scenario: Scenario, engine: Engine) -> dict[str, Any]:
    affordable = max(1, MOST_TURBINE_YEARS // scenario.farm.turbines)
    if scenario.years > affordable:
        scenario = scenario.model_copy(update={"years": affordable, "months": None})
    lifetimes = min(scenario.replications, max(1, min(affordable, ENOUGH_YEARS) // scenario.years))
    shares: dict[str, float] = defaultdict(float)
    for replication in range(lifetimes):
        for event in engine.events(scenario, replication) or ():
            if event.kind == "stopped":
                shares[event.asset] += (event.end_h - event.start_h) / scenario.calendar.end_h / lifetimes
    return {
        "lifetimes": lifetimes,
        "years": scenario.years,
        "months": scenario.months,
        "stopped_share": shares,
    }
