"""People who are missing where they are needed, or who work for nothing."""

from collections.abc import Iterator

import numpy as np

from scenarios.documents import Problem
from scenarios.documents.tree import KeyPath
from scenarios.slips.fleet import tasks_by_vessel
from simcore.accounts.tally import Tally
from simcore.calendar import HOURS_PER_DAY, shift_hours
from simcore.scenario import Scenario

_LONGEST_SHIFT_H = 16


def _smallest_teams(scenario: Scenario) -> dict[str, int]:
    """For each vessel that has tasks: 0 if it can do one with its own crew."""
    return {
        name: min(task.technicians for task in tasks)
        for name, tasks in tasks_by_vessel(scenario).items()
        if tasks and scenario.logistics == "real"
    }


def vessel_without_a_crew(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    teams, ashore, aboard = _smallest_teams(scenario), scenario.technicians.count, {}
    for name in teams:
        vessel = scenario.vessels[name]
        if vessel.kind == "service" and not vessel.charter:
            aboard[name] = min(vessel.count * (vessel.seats or 0), ashore)
            ashore -= aboard[name]
    for name, team in teams.items():
        if (left := aboard.get(name, ashore)) < team and (homes := [each for each in aboard if each != name]):
            cause = (
                f"{scenario.technicians.count - left} of them live on {' and '.join(homes)}, which leaves "
                f"{left} for vessels.{name}, too few for any of its jobs"
            )
            yield Problem(("technicians", "count"), cause, f"Raise it, or lower vessels.{homes[0]}.seats")


def work_off_shift(scenario: Scenario, tally: Tally | None) -> Iterator[Problem]:
    """A chartered work vessel and a tug work round the clock as a rule, with few people, now and then."""
    pool = scenario.technicians
    shifts: dict[KeyPath, str | None] = {}
    for name, tasks in tasks_by_vessel(scenario).items():
        vessel = scenario.vessels[name]
        if not any(task.technicians for task in tasks):
            continue
        if vessel.tow:
            shifts["port", "shift"] = scenario.port.shift
        elif not (vessel.behaviour == "work" and vessel.charter):
            shifts["vessels", name, "shift"] = vessel.shift
    for key, shift in shifts.items() if scenario.logistics == "real" else ():
        if shift and (off_h := (_minutes(shift) & ~_minutes(pool.shift)).sum() / 60):
            cause = (
                f"has {off_h:.3g} h a day outside technicians.shift, in which people work whom nobody pays"
            )
            yield Problem(key, cause, "Add a crew for those hours under technicians.crews")


def shift_without_rest(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    pool = scenario.technicians
    hours = _minutes(pool.shift).sum() / 60
    if hours > _LONGEST_SHIFT_H and pool.count and pool.cost_per_person_year and scenario.logistics == "real":
        cause = f"keeps {pool.count} people on duty for {hours:.3g} h a day, and pays for no relief"
        advice = "Split it with a crew under technicians.crews, unless cost_per_person_year covers the relief"
        yield Problem(("technicians", "shift"), cause, advice)


def _minutes(shift: str) -> np.ndarray:
    """For each minute of a day, whether it is in the shift."""
    start_h, end_h = shift_hours(shift)
    return ((np.arange(60 * HOURS_PER_DAY) + 0.5) / 60 - start_h) % HOURS_PER_DAY < end_h - start_h
