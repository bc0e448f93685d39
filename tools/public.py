"""Every name that users can depend on, as pairs of a place and a name."""

import dataclasses
import inspect
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from typer.main import get_command

import windkeep
from policies import BUILT_IN
from scenarios.catalogue import bundled_examples
from scenarios.inspection import InspectOptions
from scenarios.logs.options import FitOptions
from scenarios.planners import PLANNERS
from scenarios.plugins import ENTRY_POINT_GROUP
from scenarios.schema import ScenarioFile
from simcore.accounts.metrics import METRICS
from simcore.errors import Fault
from tools.samples import STORED
from windkeep.api.importing import Imported
from windkeep.cli import app
from windkeep.results.base import Result

Names = Iterator[tuple[str, str]]

FILES: dict[str, type[BaseModel]] = {
    "scenario": ScenarioFile,
    **{f"{name} case": planner.schema for name, planner in PLANNERS.items()},
    "inspect": InspectOptions,
    "fit": FitOptions,
    **{f"policy {name}": policy for name, policy in BUILT_IN.items()},
}
_FOR_THE_ENGINES = {"threshold_rule"}
_BY_LUCK = {"dropped"}
"""A table that a sample has only if its random numbers fall so."""


def public_names(folder: Path, printed: Mapping[str, Any]) -> set[tuple[str, str]]:
    """`folder` and `printed` are from `run_samples`."""
    names = {*_python(), *_commands(get_command(app), "windkeep"), ("entry points", ENTRY_POINT_GROUP)}
    names |= {("metrics", name) for name in METRICS} | {("examples", name) for name in bundled_examples()}
    for file, model in FILES.items():
        schema = model.model_json_schema()
        names.add(("files", file))
        names.update(_keys(schema, schema.get("$defs", {}), f"keys of {file}: "))
    for sample, value in printed.items():
        names.update(_fields(value, f"JSON of {sample}: "))
    for sample in STORED:
        names.update(_result(sample, windkeep.load(folder / sample)))
        names.update((f"folder of {sample}", entry.name) for entry in (folder / sample).iterdir())
    inspected = {"inspect": "weather.csv", "inspect-curve": "power-curve.csv", "inspect-log": "log.csv"}
    for sample, file in inspected.items():
        names.update(_result(sample, windkeep.inspect(folder / file)))
    return {(place.rstrip(":. "), name) for place, name in names}


def _python() -> Names:
    for name in windkeep.__all__:
        yield "windkeep", name
        item = getattr(windkeep, name)
        yield from (_class if isinstance(item, type) else _arguments)(f"windkeep.{name}", item)
    yield from _class("a fault of an InputError", Fault)
    yield from _class("what import_wombat returns", Imported)


def _class(place: str, kind: type) -> Names:
    base = next(each for each in (BaseModel, Exception, tuple, object) if issubclass(kind, each))
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    for name in {*dir(kind), *fields} - {*dir(base), *_FOR_THE_ENGINES}:
        yield from _member(place, kind, name)
    if base is Exception:
        yield place, f"exit_status={kind.exit_status}"


def _member(place: str, kind: type, name: str) -> Names:
    if not name.startswith("_"):
        yield place, name
        if inspect.isfunction(method := inspect.getattr_static(kind, name, None)):
            yield from _arguments(f"{place}.{name}", method)


def _arguments(place: str, function: Callable[..., Any]) -> Names:
    """With the default of each, and the position of those that may be given without their name."""
    arguments = [each for each in inspect.signature(function).parameters.values() if each.name != "self"]
    for position, argument in enumerate(arguments, 1):
        text = str(argument.replace(annotation=argument.empty))
        yield f"{place}()", text if argument.kind is argument.KEYWORD_ONLY else f"{position}. {text}"


def _commands(command: Any, words: str) -> Names:
    options = [each for each in command.params if each.param_type_name == "option"]
    yield from ((f"$ {words}", flag) for option in options for flag in option.opts)
    for position, argument in enumerate((each for each in command.params if each not in options), 1):
        yield f"$ {words}", f"{position}. {argument.metavar}"
    for name, inner in getattr(command, "commands", {}).items():
        yield f"$ {words}", name
        yield from _commands(inner, f"{words} {name}")


def _keys(spec: Any, definitions: Mapping[str, Any], place: str) -> Names:
    """The keys of each mapping, and the words that a key may be set to."""
    if not isinstance(spec, dict):
        return
    if "$ref" in spec:
        spec = definitions[spec["$ref"].rpartition("/")[2]]
    for word in spec.get("enum", [spec["const"]] if "const" in spec else []):
        yield place, f"= {word}"
    for member in [*spec.get("anyOf", ()), *spec.get("oneOf", ()), spec.get("items")]:
        yield from _keys(member, definitions, place)
    yield from _keys(spec.get("additionalProperties"), definitions, f"{place}NAME.")
    for key, inner in spec.get("properties", {}).items():
        yield place, key
        yield from _keys(inner, definitions, f"{place}{key}.")


def _fields(value: Any, place: str) -> Names:
    if isinstance(value, list):
        for item in value:
            yield from _fields(item, f"{place.removesuffix('.')}[].")
    elif isinstance(value, dict):
        for key, item in value.items():
            name = "METRIC" if key in METRICS and isinstance(item, dict) else key
            yield place, name
            yield from _fields(item, f"{place}{name}.")


def _result(sample: str, result: Result) -> Names:
    for name in set(dir(result)) - _BY_LUCK:
        yield from _member(f"result of {result.kind}", type(result), name)
    for name in result.tables.keys() - _BY_LUCK:
        yield from ((f"table of {sample}: {name}", column) for column in result.tables[name])
