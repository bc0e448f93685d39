"""From pydantic's errors to causes and suggestions in a user's words."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from scenarios.documents.annotations import known_keys, types_at
from scenarios.documents.tree import KeyPath, has, value_at
from scenarios.suggest import closest, suggest


class Problem(NamedTuple):
    """A fault at a key, before its file and line are looked up."""

    key: KeyPath
    cause: str
    suggestion: str | None = None


class _Error(NamedTuple):
    path: KeyPath
    detail: ErrorDetails
    expected: tuple[str, ...]
    """What the value should have been, if it is of the wrong kind altogether."""


_EXPECTED = {
    "float": "a number",
    "int": "a whole number",
    "string": "text",
    "bool": "true or false",
    "list": "a list",
    "tuple": "a list",
    "dict": "a mapping of keys",
    "model": "a mapping of keys",
    "model_attributes": "a mapping of keys",
}
_BOUNDS = {
    "greater_than": "must be above",
    "greater_than_equal": "must be at least",
    "less_than": "must be below",
    "less_than_equal": "must be at most",
}


def explain(error: ValidationError, model: type[BaseModel], data: Any) -> list[Problem]:
    details = error.errors(include_url=False)
    errors = _follow([(detail["loc"], detail) for detail in details], data, ())
    unknown = [error.path for error in errors if error.detail["type"] == "extra_forbidden"]
    misspelt = {(*path[:-1], closest(path[-1], known_keys(model, path[:-1]))) for path in unknown}
    return [
        _problem(error, model, data)
        for error in errors
        if not (error.detail["type"] == "missing" and error.path in misspelt)
    ]


def _follow(details: list[tuple[KeyPath, ErrorDetails]], value: Any, path: KeyPath) -> list[_Error]:
    """Each error with its path in the data. Of a union, only the member that fits the value is heard."""
    errors: list[_Error] = []
    groups: dict[str | int, list[tuple[KeyPath, ErrorDetails]]] = defaultdict(list)
    for location, detail in details:
        if location in ((), ("[key]",)):
            errors.append(_Error(path, detail, _expected(detail)))
        elif len(location) == 1 and detail["type"] == "missing":
            errors.append(_Error(path + location, detail, ()))
        else:
            groups[location[0]].append((location[1:], detail))
    members = []
    for step, group in groups.items():
        if has(value, step):
            errors += _follow(group, value[step], (*path, step))
        else:
            members.append(_follow(group, value, path))
    fitting = [member for member in members if not (member[0].expected and member[0].path == path)]
    if fitting:
        return errors + min(fitting, key=len)
    if members:
        expected = dict.fromkeys(kind for member in members for kind in member[0].expected)
        errors.append(members[0][0]._replace(expected=tuple(expected)))
    return errors


def _expected(detail: ErrorDetails) -> tuple[str, ...]:
    if detail["type"] in ("literal_error", "enum"):
        return (detail["ctx"]["expected"].replace("'", ""),)
    kind, _, failure = detail["type"].rpartition("_")
    return (_EXPECTED[kind],) if kind in _EXPECTED and failure in ("type", "parsing") else ()


def _problem(error: _Error, model: type[BaseModel], data: Any) -> Problem:
    path, kind, value = error.path, error.detail["type"], error.detail["input"]
    context = error.detail.get("ctx", {})
    if kind == "extra_forbidden":
        if str(path[-1]).isdecimal() and value is None:
            return Problem(path, "unknown key", "Write numbers with a decimal point and no commas")
        if path[-1] in (known := known_keys(model, path[:-1])):  # it belongs to another member of a union
            return Problem(path, "does not go with the keys beside it", "Leave out it or them")
        return Problem(path, "unknown key", suggest(path[-1], known))
    if kind == "missing":
        return Problem(path, "this key is required", _sibling_hint(data, path[:-1]) or "Add it")
    if error.expected:
        return _wrong_kind(path, value, error.expected, data)
    if kind in _BOUNDS:
        (bound,) = context.values()
        percent = kind == "less_than_equal" and bound == 1 and isinstance(value, int | float) and value <= 100
        suggestion = f"Shares are fractions: {value:g} % is {value / 100:g}" if percent else None
        return Problem(path, f"{_BOUNDS[kind]} {bound:,.15g}, not {_show(value)}", suggestion)
    if kind == "int_from_float":
        return Problem(path, f"must be a whole number, not {value}")
    cause = str(context["error"]) if kind in ("value_error", "assertion_error") else error.detail["msg"]
    return Problem(path, cause.replace("Input should", "must"), context.get("suggestion"))


def _wrong_kind(path: KeyPath, value: Any, expected: tuple[str, ...], data: Any) -> Problem:
    wanted = " or ".join(expected)
    if value is None:
        return Problem(path, "has no value", _sibling_hint(data, path) or f"Give {wanted}, or leave it out")
    suggestion = None
    if isinstance(value, str):
        if "number" in wanted and any(character.isdigit() for character in value):
            suggestion = "Write the bare number, with a decimal point and no unit or commas"
        elif ":" in value and "mapping" in wanted:
            suggestion = "Put a space after the colon"
        elif match := closest(value, wanted.replace(" or ", ", ").split(", ")):
            suggestion = f"Did you mean {match}?"
    return Problem(path, f"must be {wanted}, not {_show(value)}", suggestion)


def _sibling_hint(data: Any, path: KeyPath) -> str | None:
    """An override with a misspelt name makes a new, nearly empty entry beside the one that was meant."""
    for depth in range(len(path), 1, -1):
        entry, siblings = value_at(data, path[:depth]), value_at(data, path[: depth - 1])
        if isinstance(siblings, dict) and (entry is None or len(entry) <= 1):
            others = [name for name, item in siblings.items() if isinstance(item, dict) and item is not entry]
            name = str(path[depth - 1])
            if match := closest(name, others) or next((x for x in others if _one_slip(x, name)), None):
                return f"Did you mean {match}, not {name}?"
    return None


def _one_slip(first: str, second: str) -> bool:
    return len(first) == len(second) and (
        sorted(first) == sorted(second) or sum(a != b for a, b in zip(first, second, strict=True)) == 1
    )


def _show(value: Any) -> str:
    if isinstance(value, dict | list):
        return "a mapping" if isinstance(value, dict) else "a list"
    text = repr(str(value)) if isinstance(value, str) else str(value).lower()
    return text if len(text) <= 60 else f"{text[:60]}…"


def truths_as_numbers(value: Any, model: type[BaseModel], path: KeyPath = ()) -> Iterator[Problem]:
    """Pydantic would take `true` for 1."""
    if isinstance(value, bool):
        kinds = set(types_at(model, path))
        if kinds & {int, float} and not kinds & {bool, Any}:
            yield Problem(path, f"must be a number, not {_show(value)}")
    elif isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(item, bool | dict | list):
                yield from truths_as_numbers(item, model, (*path, key))
