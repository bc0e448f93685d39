"""What a plan that was made for a farm has beside its planner's own facts."""

from collections.abc import Mapping
from typing import Any

from windkeep.report.numbers import count

OF_A_FARM = ("trials", "warnings")


def in_trials(facts: Mapping[str, Any]) -> list[str]:
    if not (trials := facts.get("trials")):
        return []
    on_time, done = 100 * trials["jobs_on_time_share"], 100 * trials["services_done_share"]
    short = f", which falls short of the confidence of {trials['confidence']:g} that was asked for"
    return [
        f"In {count(trials['lifetimes'], 'simulated trial')}, {on_time:.0f} % of its jobs were on time and "
        f"{done:.1f} % of services done{short * (not trials['holds'])}."
    ]
