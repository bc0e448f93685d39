"""Checks of a running farm's state and contract against the farm itself."""

from collections.abc import Iterator, Sequence

from scenarios.checks.work import TASK_CHECKS, is_ideal
from scenarios.documents import Problem
from scenarios.documents.tree import KeyPath
from scenarios.farm.state import ROWS
from scenarios.schema import ScenarioFile
from scenarios.suggest import suggest
from simcore.calendar import HOURS_PER_DAY
from simcore.inputs.contract import covers
from simcore.inputs.farm import FARM_WIDE, task_name
from simcore.inputs.state import Dated, OpenJob, State
from simcore.inputs.tasks import EARLY_REPAIR, FALSE_ALARM, FailureMode, Task
from simcore.lifetime.ageing import FAILURE, component_types
from simcore.lifetime.opening import Directory, Opening, Target
from simcore.lifetime.upkeep import asset_name
from simcore.scenario import Scenario

Problems = Iterator[Problem]
_ROUNDED_AGE_H = 31 * HOURS_PER_DAY
"""How much older than the farm a thing may seem: ages are rounded, and commissioning takes a while."""


def state_fits_the_farm(scenario: Scenario, file: ScenarioFile) -> list[Problem]:
    if scenario.state is None:
        return []
    checks = _Checks(scenario, scenario.state)
    if problems := [
        *checks.times(),
        *checks.names(),
        *checks.parts(),
        *checks.vessels(),
        *checks.monitoring(),
    ]:
        return problems
    return [*checks.jobs(file), *checks.order(), *checks.lives(), *checks.charters()]


def contract_names_tasks(scenario: Scenario) -> Problems:
    if not (scenario.contract and scenario.contract.excluded_tasks):
        return
    tasks = list(
        dict.fromkeys(at.name for each in Opening(scenario).tasks.at.values() for at in each.values())
    )
    tasks += [task.removesuffix(EARLY_REPAIR) + FALSE_ALARM for task in tasks if task.endswith(EARLY_REPAIR)]
    for number, name in enumerate(scenario.contract.excluded_tasks):
        if not any(covers(name, task) for task in tasks):
            key = ("contract", "excluded_tasks", number)
            yield Problem(key, f"there is no task or component {name}", suggest(name, tasks))


class _Checks:
    def __init__(self, scenario: Scenario, state: State) -> None:
        self._scenario, self._state, self._opening = scenario, state, Opening(scenario)
        self._targets: dict[KeyPath, Target] = {}

    def _rows(self, *keys: str) -> Iterator[tuple[KeyPath, Dated]]:
        for key in keys:
            yield from ((("state", key, number), row) for number, row in enumerate(getattr(self._state, key)))

    def times(self) -> Problems:
        scenario, age_years = self._scenario, self._scenario.farm.age_years
        for path, row in self._rows(*ROWS):
            if row.time_key is None:
                continue
            key, day = (*path, row.time_key), getattr(row, row.date_key)
            if day and not scenario.start:
                yield Problem(key, "a date needs the scenario's `start`", f"Set it, or give {row.days_key}")
                continue
            time_h = row.time_h(scenario.calendar)
            if row.is_past and time_h > 0:
                yield Problem(key, f"{day} is after the start, {scenario.start}")
            elif row.is_past and age_years is not None and -time_h > scenario.age_h + _ROUNDED_AGE_H:
                years = -time_h / HOURS_PER_DAY / 365.25
                cause = f"is {years:.1f} years before the start, and so older than the farm, of {age_years:g}"
                yield Problem(key, cause, "Correct it, or farm.age_years")
            elif path[1] == "spare_parts" and time_h < 0:
                cause = f"{day} is before the start, {scenario.start}"
                yield Problem(
                    key, cause, "Count the parts as in_store, or give the day that they are expected"
                )

    def names(self) -> Problems:
        opening = self._opening
        for key, column, directory in (
            ("open_jobs", "task", lambda: opening.tasks),
            ("components", "component", lambda: opening.components),
            ("last_services", "service", lambda: opening.services),
        ):
            seen = set()
            for path, row in self._rows(key):
                yield from self._find(directory(), path, dict(row)["turbine"], column, getattr(row, column))
                if (target := self._targets.get(path)) and target in seen:
                    yield Problem(
                        (*path, column), f"this turbine's {target.name} is stated twice", "Keep one"
                    )
                seen.add(target)

    def _find(
        self, directory: Directory, path: KeyPath, turbine: int | str | None, column: str, name: str
    ) -> Problems:
        farm = self._scenario.farm
        asset = asset_name(farm, turbine)
        if target := directory.find(asset, name):
            self._targets[path] = target
        elif asset is None:
            advice = suggest(name, directory.at.get(FARM_WIDE, {})) if FARM_WIDE in directory.at else None
            yield Problem(path, f"names no turbine, and {name} is not farm-wide", advice or "Add `turbine`")
        elif asset in self._assets():
            advice = suggest(name, directory.at.get(asset, {})) or "It has none"
            yield Problem((*path, column), f"{asset} has no {column} {name}", advice)
        else:
            numbers = f"Number them from 1 to {farm.turbines}"
            named = farm.layout and not asset.lstrip("-").isdecimal()
            advice = suggest(asset, self._assets()) if named else numbers
            yield Problem((*path, "turbine"), f"there is no turbine {asset}", advice)

    def _assets(self) -> Sequence[str]:
        farm = self._scenario.farm
        cables = [f"{place.name} cable" for place in farm.layout if place.cable]
        return [*(place.name for place in farm.layout or farm.turbine_places()), *cables, FARM_WIDE]

    def parts(self) -> Problems:
        known = self._scenario.spare_parts
        for number, row in enumerate(self._state.spare_parts):
            if row.part not in known:
                advice = suggest(row.part, known) or "Add it under spare_parts"
                key = ("state", "spare_parts", number, "part")
                yield Problem(key, f"there is no spare part {row.part}", advice)
            if row.time_key and not row.on_order:
                key = ("state", "spare_parts", number, row.time_key)
                yield Problem(key, "nothing is on order to arrive", "Give on_order")

    def vessels(self) -> Problems:
        known = self._scenario.vessels
        for number, row in enumerate(self._state.charters):
            key = ("state", "charters", number, "vessel")
            if row.vessel not in known:
                yield Problem(key, f"there is no vessel {row.vessel}", suggest(row.vessel, known))
            elif not known[row.vessel].charter:
                yield Problem(key, f"{row.vessel} is always on hire", f"Give vessels.{row.vessel}.charter")

    def monitoring(self) -> Problems:
        tasks = self._scenario.farm.tasks_by_key()
        modes = [task_name(key) for key, task in tasks.items() if isinstance(task, FailureMode)]
        for number, row in enumerate(self._state.monitoring):
            key = ("state", "monitoring", number, "task")
            if row.task not in modes:
                yield Problem(key, f"there is no failure mode {row.task}", suggest(row.task, modes))
            elif any(other.task == row.task for other in self._state.monitoring[:number]):
                yield Problem(key, f"{row.task} is stated twice", "Keep one")

    def jobs(self, file: ScenarioFile) -> Problems:
        keys = {task_name(key): (key, task) for key, task in file.farm.tasks_by_key().items()}
        specs: dict[str, Task] = {name: task for name, (_, task) in keys.items()}
        owners = {name: name.removesuffix(f".{EARLY_REPAIR}") for name in specs}
        for kind in component_types(self._scenario):
            specs |= kind.tasks
            owners |= dict.fromkeys(kind.tasks, kind.name)
        first: dict[Target, str] = {}
        for number, row in enumerate(self._state.open_jobs):
            path = ("state", "open_jobs", number)
            name, asset = self._targets[path]
            if (other := first.setdefault(Target(owners[name], asset), name)) != name:
                yield Problem((*path, "task"), f"cannot be open together with {other}", "Keep one")
            if row.worked_h and row.worked_h >= specs[name].longest_work_h:
                cause = f"leaves nothing of a job of {specs[name].longest_work_h:g} h"
                yield Problem((*path, "worked_h"), cause, "Lower it, or remove the job")
            if name.endswith(f".{EARLY_REPAIR}") and name != owners[name]:
                yield from self._alarm(path, row, specs[owners[name]])
            if name in keys and not specs[name].can_occur and not is_ideal(file):
                arising = specs[name].model_copy(update={"rate_per_year": 1})
                yield from (
                    each for check in TASK_CHECKS for each in check(file, ("farm", *keys[name][0]), arising)
                )

    def _alarm(self, path: KeyPath, row: OpenJob, mode: Task) -> Problems:
        detection = getattr(mode, "detection", None)
        days = -row.time_h(self._scenario.calendar) / HOURS_PER_DAY
        if detection and row.time_key and days >= detection.warning_days:
            cause = (
                f"an alarm of {days:g} days ago has outlived its warning of {detection.warning_days:g} days"
            )
            yield Problem((*path, row.time_key), cause, "Give a later day, or state the failure")

    def order(self) -> Problems:
        """No job is open from before its component was new, or its service was last done."""
        calendar = self._scenario.calendar
        new_h, done_h = (
            {self._targets[path]: row.time_h(calendar) for path, row in self._rows(key)}
            for key in ("components", "last_services")
        )
        owners = {
            task: name
            for name in {at.name for at in new_h}
            for task in {self._targets[path].name for path, _ in self._rows("open_jobs")}
            if task.startswith(f"{name}.")
        }
        for path, row in self._rows("open_jobs"):
            at, since_h = self._targets[path], row.time_h(calendar)
            key, component = (*path, str(row.time_key)), Target(owners.get(at.name, ""), at.asset)
            if since_h < done_h.get(at, since_h):
                cause = f"is before this {at.name} was last done, by state.last_services"
                yield Problem(key, cause, "Correct one of them, or remove the job")
            elif since_h < new_h.get(component, since_h):
                cause = f"is before this {component.name} was installed, by state.components"
                yield Problem(key, cause, "Correct one of them, or remove the job")

    def lives(self) -> Problems:
        kinds = {kind.name: kind for kind in component_types(self._scenario) if kind.law.family == "uniform"}
        is_open = set(self._targets.values()).__contains__
        for path, row in self._rows("components") if kinds else ():
            name, asset = self._targets[path]
            if (kind := kinds.get(name)) and not is_open(Target(list(kind.tasks)[FAILURE], asset)):
                longest_h = kind.law.mean_h + kind.law.width_h
                if -row.time_h(self._scenario.calendar) > longest_h:
                    cause = f"no {name} lives beyond {longest_h / HOURS_PER_DAY:g} days"
                    yield Problem((*path, str(row.time_key)), cause, "Correct it, or the component's life")

    def charters(self) -> Problems:
        vessels, calendar = self._scenario.vessels, self._scenario.calendar
        periods = []
        for row in self._state.charters:
            terms, start_h = vessels[row.vessel].charter, row.time_h(calendar)
            assert terms
            end_h = start_h + HOURS_PER_DAY * (row.days or terms.duration_days)
            periods.append((row.vessel, start_h, end_h, row.count or vessels[row.vessel].count or 1))
        for number, (vessel, start_h, end_h, _) in enumerate(periods):
            path = ("state", "charters", number)
            hired = sum(
                count for other, low, high, count in periods if other == vessel and low <= start_h < high
            )
            if end_h <= 0:
                yield Problem(path, "this charter ended before the start", "Remove it")
            elif hired > vessels[vessel].count:
                cause = f"puts {hired} on hire at once, and vessels.{vessel}.count is {vessels[vessel].count}"
                yield Problem(path, cause, "Raise the count")
