"""Checks between the keys of a farm and those that refer to it."""

from collections.abc import Iterator

from policies import ByLevel
from scenarios.checks.ageing import ageing_task_names
from scenarios.documents import Problem
from scenarios.farm.layouts import Strings
from scenarios.schema import ScenarioFile
from scenarios.suggest import suggest
from simcore.inputs.farm import task_name


def turbines_are_counted(file: ScenarioFile) -> Iterator[Problem]:
    if file.farm.turbines is None and isinstance(file.farm.layout, Strings | None):
        yield Problem(("farm", "turbines"), "is missing", "Give the number of turbines, or a layout table")


def names_are_distinct(file: ScenarioFile) -> Iterator[Problem]:
    first: dict[str, tuple[str, ...]] = {}
    for key in file.farm.tasks_by_key():
        if (other := first.setdefault(task_name(key), key)) != key:
            cause = f"results would call both this and farm.{'.'.join(other)} {task_name(key)}"
            yield Problem(("farm", *key), cause, "Rename one")
    for name in file.farm.substations:
        if name in file.farm.turbine_types:
            yield Problem(("farm", "substations", name), "is also the name of a turbine type", "Rename one")


def only_turbines_are_towed(file: ScenarioFile) -> Iterator[Problem]:
    for key, task in file.farm.tasks_by_key().items():
        tugs = [name for name in task.vessels if name in file.vessels and file.vessels[name].tow]
        if tugs and key[0] in ("substations", "cables", "farm_wide"):
            yield Problem(("farm", *key, "vessel"), f"{tugs[0]} is a tug, and only a turbine can be towed")


def capital_is_used(file: ScenarioFile) -> Iterator[Problem]:
    if file.finance and file.finance.capital_cost and file.finance.discount_rate_per_year is None:
        cause = "enters only the net present value, which needs a discount rate"
        yield Problem(("finance", "capital_cost"), cause, "Set finance.discount_rate_per_year")
    if file.finance and file.finance.cfd and file.finance.cfd.until and not file.start:
        yield Problem(("finance", "cfd", "until"), "a date needs the scenario's `start`", "Set it")


def levels_name_tasks(file: ScenarioFile) -> Iterator[Problem]:
    levels = getattr(file.policy, "levels", None)
    if isinstance(levels, dict) and getattr(file.policy, "name", None) == ByLevel.name:
        keys = file.farm.tasks_by_key()
        names = [*(task_name(key) for key in keys if key[-2] != "ageing"), *ageing_task_names(file)]
        for name in levels:
            if name not in names and name not in map(task_name, keys):  # an ageing key gets a warning
                yield Problem(("policy", "levels", name), f"there is no task {name}", suggest(name, names))


FARM_CHECKS = [
    levels_name_tasks,
    turbines_are_counted,
    names_are_distinct,
    only_turbines_are_towed,
    capital_is_used,
]
