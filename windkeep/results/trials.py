"""What a plan that was made for a farm has beside its planner's own facts."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from scenarios.derive.caution import LEAST_DONE
from windkeep.report.numbers import count

OF_A_FARM = ("trials", "warnings", "first_day")


def dated(facts: Mapping[str, Any], days: int) -> list[str]:
    """A table's cell for the date so many days into a plan, if its farm has a `start`."""
    first_day = facts.get("first_day")
    return [str(date.fromisoformat(first_day) + timedelta(int(days)))] if first_day else []


def in_trials(facts: Mapping[str, Any]) -> list[str]:
    if not (trials := facts.get("trials")):
        return []
    on_time, done = 100 * trials["jobs_on_time_share"], 100 * trials["services_done_share"]
    short = (
        f", which is too little to show that it keeps to the confidence of {trials['confidence']:g} and "
        f"does {100 * LEAST_DONE:g} % of its services"
    )
    return [
        f"In {count(trials['lifetimes'], 'simulated trial')}, {on_time:.0f} % of its jobs were on time and "
        f"{done:.1f} % of services done{short * (not trials['holds'])}."
    ]
