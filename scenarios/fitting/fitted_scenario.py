"""The scenario that `fit --out` writes: the farm, extended with all that was fitted."""

import os
import textwrap
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from scenarios.catalogue import bundled_examples
from scenarios.documents import dump_yaml
from scenarios.documents.tree import value_at
from scenarios.fitting.model import Model
from scenarios.fitting.trial import as_components
from scenarios.loading import LoadedScenario
from simcore.errors import InputError
from simcore.words import some

SCENARIO_FILE, FARM_FILE, TABLE_FILE = "scenario.yaml", "farm.yaml", "failures.csv"
STAND_IN_TURBINE = "v90-3mw"
_ROUNDED_AGE_YEARS = 0.5
_NAMING_TASKS = (
    "state.open_jobs",
    "state.components",
    "state.monitoring",
    "contract.excluded_tasks",
    "policy.levels",
)


def can_run(model: Model) -> bool:
    return bool(model.tasks) and all("work_h" in task for task in model.tasks.values())


def extending(
    farm: LoadedScenario,
    file: str | None,
    out: Path,
    model: Model,
    age_years: float | None,
    warnings: list[str],
) -> dict[str, str]:
    """The files to write, by name. Without a `file` that says all of the farm, a copy goes beside them.

    `age_years` is the farm's age at the scenario's start, if the records give it.
    """
    files, (resolved, _) = {}, farm.document.resolved(farm.file)
    if file is None:
        base, files[FARM_FILE] = FARM_FILE, dump_yaml(resolved)
    else:
        examples = {each.file: name for name, each in bundled_examples().items()}
        base = examples.get(Path(file)) or _seen_from(out, file)
    ageing = as_components({}, value_at(resolved, ("farm", "components")) or {})
    changes = {"farm.components": TABLE_FILE, **model.farm_keys, **_age(farm, model, age_years, warnings)}
    changes |= {"farm": {"components": ageing}} if ageing else {}
    if lost := _no_longer_fitting(farm, model, ageing):
        warnings.append(
            f"{some(lost)}: left out of {SCENARIO_FILE}, for naming modes or components that the log's have "
            "replaced. State them again there, by the names in the fitted table."
        )
    keys = {"format": 1, "extends": base, **changes, **dict.fromkeys(lost)}
    return files | {SCENARIO_FILE: "# The farm, with all that was fitted to its records.\n" + _in_lines(keys)}


def standing_alone(model: Model, turbines: int, start: str, age_years: float) -> dict[str, str]:
    """For a fit without a scenario: the year after the log, with stops as long as the logged ones."""
    tasks = model.tasks_without_a_fleet
    farm = {"turbines": turbines, "turbine": STAND_IN_TURBINE, "age_years": min(age_years, 100)}
    farm |= {key.removeprefix("farm."): value for key, value in model.farm_keys.items()}
    farm["components"] = TABLE_FILE if tasks == model.tasks else as_components(tasks, {})
    keys = {
        "format": 1,
        "name": "Fitted failures alone, with no fleet and a stand-in turbine",
        "start": start,
        "years": 1,
        "replications": 1000,
        "farm": farm,
    }
    remarks = (
        "# The year after the records, with all that was fitted to them.\n"
        "# No scenario was given, so there is no fleet, and the turbine and the weather are stand-ins.\n"
        "# Read only failures, parts and time availability from its results.\n"
    )
    return {SCENARIO_FILE: remarks + _in_lines(_rounded(keys))}


def with_remarks(files: Mapping[str, str], remarks: list[str]) -> dict[str, str]:
    """With comments at the scenario's head, for whoever runs it without having seen the fit."""
    lines = [f"# {line}\n" for remark in remarks for line in textwrap.wrap(remark, 100)]
    return {**files, SCENARIO_FILE: "".join(lines) + files[SCENARIO_FILE]}


def _age(
    farm: LoadedScenario, model: Model, by_records: float | None, warnings: list[str]
) -> dict[str, float]:
    """Lives and factors by age were fitted from commissioning, so a run must count from there too."""
    scenario, stated = farm.scenario, farm.scenario.farm.age_years
    if stated is None and by_records:
        keys = {"farm.age_years": round(min(by_records, 100), 4)}
        try:
            farm.builder.build(farm.document.override(keys))
        except InputError as error:
            warnings.append(f"farm.age_years: left out of {SCENARIO_FILE}, which would be refused: {error}")
            return {}
        return keys
    names = model.named(lambda mode: "weibull" in mode.task or mode.factor != 1)
    if stated is not None and by_records is not None and abs(stated - by_records) > _ROUNDED_AGE_YEARS:
        warnings.append(
            f"farm.age_years: {SCENARIO_FILE} keeps the scenario's {stated:g}, but by `commissioned` the "
            f"farm is {by_records:.1f} years old at its start. Correct one of them."
        )
    elif names and stated is None and by_records is None and (scenario.start or model.variation):
        warnings.append(
            f"farm.age_years: {SCENARIO_FILE} runs a new farm, but the failures of {names} depend on age. "
            "For the farm as it is today, state its age there, or fit with `commissioned` and a scenario "
            "that has a `start`."
        )
    return {}


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    return float(f"{value:.6g}") if isinstance(value, float) else value


def _in_lines(keys: Mapping[str, Any]) -> str:
    """One key to a line, also where all are plain values."""
    return "".join(
        dump_yaml({key: value}) if isinstance(value, dict) else f"{key}: {dump_yaml([value]).strip()[1:-1]}\n"
        for key, value in keys.items()
    )


def _seen_from(out: Path, file: str) -> str:
    try:
        return Path(os.path.relpath(os.path.realpath(file), os.path.realpath(out))).as_posix()
    except ValueError:  # on another drive
        return os.path.abspath(file)


def _no_longer_fitting(farm: LoadedScenario, model: Model, ageing: Mapping[str, Any]) -> list[str]:
    """The keys that name tasks or components, and with which the fitted farm would be refused."""
    document = farm.document
    naming = [key for key in _NAMING_TASKS if value_at(document.data, key.split("."))]
    document = document.override({"farm.components": None} if naming and farm.file.farm.components else {})
    document = document.override({"farm.components": as_components(model.tasks, ageing)})

    def runs_without(keys: list[str]) -> bool:
        try:
            farm.builder.build(document.override(dict.fromkeys(keys)))
        except InputError:
            return False
        return True

    if not naming or runs_without([]) or not runs_without(naming):
        return []
    return [key for key in naming if not runs_without([other for other in naming if other != key])]
