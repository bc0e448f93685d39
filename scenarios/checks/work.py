"""Checks between keys: work that no vessel or pool could ever do.

To add one, write a function that yields problems, and list it in `TASK_CHECKS` or `SCENARIO_CHECKS`.
If the file has other faults, the checks run on its sound parts, and one that reads a faulty key is dropped.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from scenarios.checks.ageing import AGEING_CHECKS
from scenarios.checks.farm import FARM_CHECKS
from scenarios.documents import Problem
from scenarios.documents.tree import KeyPath
from scenarios.schema import ScenarioFile
from scenarios.suggest import suggest
from simcore.calendar import HOURS_PER_DAY, shift_hours
from simcore.inputs.limits import Limits
from simcore.inputs.logistics import Vessel
from simcore.inputs.tasks import Task

Problems = Iterator[Problem]


def is_ideal(file: ScenarioFile) -> bool:
    """Whether no job waits for a vessel or a team."""
    return getattr(file, "logistics", None) == "ideal"


def needed_vessels(file: ScenarioFile) -> dict[str, Vessel]:
    """The vessels that some task may call for."""
    if is_ideal(file):
        return {}
    names: set[str] = set()
    for task in file.farm.tasks_by_key().values():
        with suppress(AttributeError):
            names.update(task.vessels if task.can_occur else ())
    return {name: vessel for name, vessel in file.vessels.items() if name in names}


def vessel_is_defined(file: ScenarioFile, key: KeyPath, task: Task) -> Problems:
    for name in task.vessels:
        if name not in file.vessels:
            suggestion = suggest(name, file.vessels) or "Add it under vessels"
            yield Problem((*key, "vessel"), f"there is no vessel {name}", suggestion)


def team_fits_the_pool(file: ScenarioFile, key: KeyPath, task: Task) -> Problems:
    if task.can_occur and task.technicians > file.technicians.everyone:
        cause = f"a team of {task.technicians} can never be found in a pool of {file.technicians.everyone}"
        yield Problem((*key, "technicians"), cause, "Raise technicians.count, or send fewer")


def a_vessel_can_take_it(file: ScenarioFile, key: KeyPath, task: Task) -> Problems:
    if not (task.can_occur and task.vessels and all(name in file.vessels for name in task.vessels)):
        return
    present = {name: file.vessels[name] for name in task.vessels if file.vessels[name].count}
    if not present:
        cause = f"the job can never be done, because vessels.{task.vessels[0]}.count is 0"
        yield Problem((*key, "vessel"), cause, "Raise the count, or remove the task")
    elif all(task.technicians > (vessel.seats or task.technicians) for vessel in present.values()):
        name, vessel = next(iter(present.items()))
        cause = f"a team of {task.technicians} does not fit the {vessel.seats} seats of {name}"
        yield Problem((*key, "technicians"), cause, f"Raise vessels.{name}.seats, or send fewer")


def team_is_where_it_is_needed(file: ScenarioFile, key: KeyPath, task: Task) -> Problems:
    """Those who live on a service vessel that is always on hire can go out in no other."""
    if file.technicians.crews:
        return  # see crews.py
    ashore, aboard = file.technicians.count, {}
    for name, vessel in needed_vessels(file).items():
        if vessel.kind == "service" and not vessel.charter:
            aboard[name] = min(vessel.count * (vessel.seats or 0), ashore)
            ashore -= aboard[name]
    most = max((aboard.get(name, ashore) for name in task.vessels), default=ashore)
    if task.can_occur and most < task.technicians <= file.technicians.count:
        cause = f"only {most} technicians are within reach of this job, as {sum(aboard.values())} live at sea"
        yield Problem(
            (*key, "technicians"), cause, "Raise technicians.count, or change a service vessel's seats"
        )


def unbroken_work_is_bounded(file: ScenarioFile, key: KeyPath, task: Task) -> Problems:
    if task.unbroken_window and math.isinf(task.longest_work_h):
        cause = "no window is sure to be long enough for a work time that has no upper bound"
        advice = "Give work_h as a number, or as a uniform or triangular time"
        yield Problem((*key, "unbroken_window"), cause, advice)


def limits_are_for_work_at_sea(file: ScenarioFile, key: KeyPath, task: Task) -> Problems:
    if task.limits and all(name in file.vessels and file.vessels[name].tow for name in task.vessels):
        limit = next(name for name in Limits.model_fields if getattr(task, name))
        cause = "a job that is done from shore or at the quay has no weather limits"
        yield Problem((*key, limit), cause, "Remove the limit, or name the vessel that the job needs")


def spare_parts_are_defined(file: ScenarioFile) -> Problems:
    for key, task in file.farm.tasks_by_key().items():
        if (name := getattr(task, "spare_part", None)) is not None and name not in file.spare_parts:
            suggestion = suggest(name, file.spare_parts) or "Add it under spare_parts"
            yield Problem(("farm", *key, "spare_part"), f"there is no spare part {name}", suggestion)


def daylight_can_be_known(file: ScenarioFile) -> Problems:
    for name, vessel in file.vessels.items():
        if vessel.daylight_only and file.site.latitude_deg is None:
            cause = "works only in daylight, which depends on the latitude"
            yield Problem(("vessels", name), cause, "Give site.latitude_deg, or set daylight_only: false")


def time_is_long_enough(file: ScenarioFile) -> Problems:
    for name, vessel in needed_vessels(file).items():
        with suppress(AttributeError):  # one faulty vessel must not hide the next
            yield from _time_problems(file, name, vessel)


def _time_problems(file: ScenarioFile, name: str, vessel: Vessel) -> Problems:
    needed_h = vessel.least_window_h(file.site.port_distance_km)
    purpose = "one tow" if vessel.tow else "transit, transfers and the least useful work"
    needs = f"it needs {needed_h:.3g} h for {purpose}"
    start_h, end_h = shift_hours(vessel.shift or file.technicians.shift)
    never_stops = end_h - start_h >= HOURS_PER_DAY and vessel.behaviour in ("work", "tug")
    if end_h - start_h < needed_h and not never_stops:
        cause = f"can never work in a shift of {end_h - start_h:.3g} h: {needs}"
        advice = "Lengthen the shift, or check speed_kn, min_work_window_h and site.port_distance_km"
        yield Problem(("vessels", name), cause, advice)
    if vessel.charter and not vessel.tow and vessel.charter.duration_days * HOURS_PER_DAY < needed_h:
        key = ("vessels", name, "charter", "duration_days")
        yield Problem(key, f"the vessel can never work in so short a charter: {needs}", "Lengthen it")


TASK_CHECKS: list[Callable[[ScenarioFile, KeyPath, Task], Problems]] = [
    vessel_is_defined,
    team_fits_the_pool,
    a_vessel_can_take_it,
    team_is_where_it_is_needed,
    unbroken_work_is_bounded,
    limits_are_for_work_at_sea,
]
SCENARIO_CHECKS: list[Callable[[ScenarioFile], Problems]] = [
    time_is_long_enough,
    daylight_can_be_known,
    spare_parts_are_defined,
    *FARM_CHECKS,
    *AGEING_CHECKS,
]


def cross_check(file: ScenarioFile, salvaged: bool = False) -> list[Problem]:
    expected = (AttributeError,) if salvaged else ()
    checks: list[Callable[[], Problems]] = [partial(check, file) for check in SCENARIO_CHECKS]
    task_checks = [vessel_is_defined] if is_ideal(file) else TASK_CHECKS
    with suppress(*expected):
        for key, task in file.farm.tasks_by_key().items():
            checks += [partial(check, file, ("farm", *key), task) for check in task_checks]
    problems: list[Problem] = []
    for run_check in checks:
        with suppress(*expected):
            problems.extend(run_check())
    return problems
