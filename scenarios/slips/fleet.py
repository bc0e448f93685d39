"""Vessels that are not what was meant, and jobs that were meant to have one."""

from collections.abc import Iterator

from scenarios.checks.access import limits_by_key
from scenarios.documents import Problem
from simcore.accounts.tally import Tally
from simcore.calendar import day_of_year
from simcore.inputs.logistics import Vessel
from simcore.inputs.tasks import Task
from simcore.scenario import Scenario

_FAST_KN = 18
"""No jack-up or crane vessel is so fast."""


def tasks_by_vessel(scenario: Scenario) -> dict[str, list[Task]]:
    """For each vessel type that is present, the tasks that may call for it."""
    tasks = [task for task in scenario.farm.tasks_by_key().values() if task.can_occur]
    return {
        name: [task for task in tasks if name in task.vessels]
        for name, vessel in scenario.vessels.items()
        if vessel.count
    }


def job_without_a_vessel(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    """A remote reset needs neither people nor parts, and farm-wide work may well be ashore."""
    keys = [
        ("farm", *key, "vessel")
        for key, task in scenario.farm.tasks_by_key().items()
        if task.can_occur and not task.vessels and key[0] != "farm_wide"
        if task.technicians or (scenario.vessels and (task.parts_cost or task.spare_part))
    ]
    cause = "is not given, so the job is done from shore, at any hour and in any weather"
    if scenario.vessels:
        yield from (Problem(key, cause, "Name its vessel") for key in keys)
    elif keys and scenario.logistics == "real":
        yield Problem(keys[0], cause, "Add vessels, and name one in each task at sea")


def vessel_without_seats(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    for name, tasks in tasks_by_vessel(scenario).items() if scenario.logistics == "real" else ():
        vessel = scenario.vessels[name]
        like_a_crew_boat = not vessel.charter or vessel.speed_kn >= _FAST_KN
        by_default = vessel.behaviour == "work" and not vessel.kind
        if by_default and like_a_crew_boat and any(task.technicians for task in tasks):
            cause = "is not given, so this is a work vessel, which stays at sea and does one job at a time"
            advice = "Give the seats of a crew transfer vessel, or state kind: work"
            yield Problem(("vessels", name, "seats"), cause, advice)


def vessel_without_a_task(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    for name, tasks in tasks_by_vessel(scenario).items() if scenario.logistics == "real" else ():
        vessel = scenario.vessels[name]
        if not tasks and _is_hired_uncalled(vessel):
            cause = "no task calls for it, so it is on hire for nothing"
            yield Problem(("vessels", name), cause, "Add it to a task's vessel, or set its count to 0")
        elif tasks and vessel.seats and (team := min(task.technicians for task in tasks)) > vessel.seats:
            cause = f"are too few for any of its jobs, whose smallest team is {team}"
            yield Problem(("vessels", name, "seats"), cause, "Raise them, or send fewer")


def booked_out_of_season(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    for name, vessel in scenario.vessels.items() if scenario.logistics == "real" else ():
        if vessel.count and vessel.charter and (closed := vessel.closed_season):
            for day in vessel.charter.arrives_on:
                if closed.days()[day_of_year(day)]:
                    cause = f"{day} lies in its closed_season, so it is paid while it may not work"
                    yield Problem(
                        ("vessels", name, "charter", "arrives_on"), cause, f"Book it after {closed.end}"
                    )


def heights_and_periods_swapped(scenario: Scenario, _: Tally | None) -> Iterator[Problem]:
    """No sea is as many metres high as its period has seconds."""
    for key, limits in limits_by_key(scenario.farm.tasks_by_key(), scenario.vessels).items():
        points = limits.max_wave_height_m_by_period_s
        if points and all(height_m >= period_s for period_s, height_m in points.items()):
            cause = "allows waves that no sea of such periods has, so it limits nothing"
            advice = "Write period: height, as in {5: 1.2, 9: 1.8}"
            yield Problem((*key, "max_wave_height_m_by_period_s"), cause, advice)


def vessel_without_a_trip(scenario: Scenario, tally: Tally | None) -> Iterator[Problem]:
    if tally is None or scenario.logistics == "ideal":
        return
    for name, tasks in tasks_by_vessel(scenario).items():
        warned_of = not tasks and _is_hired_uncalled(scenario.vessels[name])
        if not (warned_of or tally.total("trips", name).any()):
            advice = "Check which tasks name it, its limits and its charter's terms"
            yield Problem(("vessels", name), "made no trip in any replication", advice)


def _is_hired_uncalled(vessel: Vessel) -> bool:
    return not vessel.charter or bool(vessel.charter.arrives_on)
