"""People who are missing where they are needed, or who work for nothing."""

from collections.abc import Iterator

import numpy as np

from scenarios.documents import Problem
from scenarios.documents.tree import KeyPath
from scenarios.slips.fleet import tasks_by_vessel
from simcore.accounts.metrics import METRICS
from simcore.accounts.tally import Tally
from simcore.calendar import HOURS_PER_DAY, shift_hours
from simcore.lifetime.means import Means
from simcore.scenario import Scenario

_LONGEST_SHIFT_H = 16
_MANY_PEOPLE = 2


def vessel_without_a_crew(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    if scenario.logistics == "ideal":
        return
    means = Means(scenario)
    for name, tasks in tasks_by_vessel(scenario).items():
        team = min((task.technicians for task in tasks), default=0)
        if not team or any(spans.longest_h for spans in means.staffed(name, team)):
            continue
        cause, advice = f"leaves vessels.{name} without a team for any of its jobs", "Raise it"
        if homes := [each for each in means.lived_on if each != name and not scenario.vessels[each].charter]:
            cause += f", since those who live on {' and '.join(homes)} go out in no other"
            advice += f", or lower vessels.{homes[0]}.seats"
        if team <= (scenario.vessels[name].seats or team):
            yield Problem(("technicians", "count"), cause, advice)


def work_off_shift(scenario: Scenario, tally: Tally | None) -> Iterator[Problem]:
    """A chartered work vessel works round the clock as a rule, so counts only if a run shows much of it."""
    pool = scenario.technicians
    if pool.crews or scenario.logistics == "ideal":
        return
    people = METRICS["technicians_needed_off_shift"].compute(tally).mean() if tally else 0
    shifts: dict[KeyPath, str | None] = {}
    for name, tasks in tasks_by_vessel(scenario).items():
        vessel = scenario.vessels[name]
        if not any(task.technicians for task in tasks):
            continue
        if vessel.tow:
            shifts["port", "shift"] = scenario.port.shift
        elif people >= _MANY_PEOPLE or not (vessel.behaviour == "work" and vessel.charter):
            shifts["vessels", name, "shift"] = vessel.shift
    for key, shift in shifts.items():
        if shift and (off_h := (_minutes(shift) & ~_minutes(pool.shift)).sum() / 60):
            cause = (
                f"has {off_h:.3g} h a day outside technicians.shift, in which nobody pays for those at work"
            )
            if people:
                cause += f". All such work would take {people:.2g} more people, if they were never idle"
            yield Problem(key, cause, "Add a crew for those hours under technicians.crews")


def shift_without_rest(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    pool = scenario.technicians
    groups: dict[KeyPath, tuple[int, str, bool]] = {
        (): (pool.count, pool.shift, pool.cost_per_person_year > 0)
    }
    for name, crew in pool.crews.items():
        if crew.shift:
            groups["crews", name] = crew.count, crew.shift, any(pool.pay_of(crew))
    for key, (count, shift, is_paid) in groups.items() if scenario.logistics == "real" else ():
        if count and is_paid and (hours := _minutes(shift).sum() / 60) > _LONGEST_SHIFT_H:
            cause = f"keeps {count} people on duty for {hours:.3g} h a day, and pays for no relief"
            advice = "Split it between crews under technicians.crews, unless their pay covers the relief"
            yield Problem(("technicians", *key, "shift"), cause, advice)


def _minutes(shift: str) -> np.ndarray:
    """For each minute of a day, whether it is in the shift."""
    start_h, end_h = shift_hours(shift)
    return ((np.arange(60 * HOURS_PER_DAY) + 0.5) / 60 - start_h) % HOURS_PER_DAY < end_h - start_h
