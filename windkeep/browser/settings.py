"""Every key that the page may set, found by walking the inputs' own definitions.

This is also the list of all that the browser may change. No key that could name a file is ever on it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property
from types import NoneType
from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from scenarios.documents.annotations import alternatives, is_model, marks_of
from scenarios.documents.tree import KeyPath, join_key
from scenarios.labels import KeyLabel, field_label, label_of
from scenarios.schema import DEFAULT_POLICY, PolicyChoice, ScenarioFile
from simcore.inputs.labels import Topic
from simcore.policy import Policy

POLICY = "policy"
REPLICATIONS = "replications"
"""Unstated, their number is left to the work, and is not the key's default."""
_NOT_OF_THE_FARM = ("format", "extends", "variants", "sweep", "optimize", "plan", POLICY)
_READ_NO_FILES = ("simcore.", "policies.")
"""Free text is taken only for the keys of these packages. Anywhere else it could be a path."""

Kind = Literal["number", "choice", "switch", "text", "block", "new"]
"""A `block` is a group of keys that can be switched off, and `new` adds one under a name."""


class Definition(NamedTuple):
    """What a model says of one key."""

    field: FieldInfo
    topic: Topic | None
    takes: frozenset[type]
    """The types of value that are safe to take from a browser."""
    choices: tuple[str, ...] = ()
    blocks: tuple[type[BaseModel], ...] = ()
    """The models of which the key may hold one."""
    entry: type[BaseModel] | None = None
    """The model of which the key holds several, by name."""

    @property
    def is_optional(self) -> bool:
        return NoneType in alternatives(self.field.annotation)

    @property
    def bounds(self) -> dict[str, float]:
        marks = [*marks_of(self.field.annotation), *self.field.metadata]
        sides = ("ge", "gt", "le", "lt")
        return {side: getattr(mark, side) for mark in marks for side in sides if hasattr(mark, side)}


@dataclass(frozen=True)
class Setting:
    path: KeyPath
    kind: Kind
    definition: Definition
    value: Any
    """As stated, or else the default."""
    is_in_use: bool = True
    """False for the keys of a block that the farm does not have."""
    policy: type[Policy] | None = None

    @property
    def key(self) -> str:
        return join_key(self.path)

    @cached_property
    def label(self) -> KeyLabel:
        return label_of(self.path, policy=self.policy)

    @property
    def topic(self) -> Topic | None:
        return Topic.POLICY if self.path[0] == POLICY else self.definition.topic


def settings_of(keys: Mapping[str, Any], policies: Mapping[str, type[Policy]]) -> dict[str, Setting]:
    """By dotted key, for a scenario's `keys` and the policies that it may choose from."""
    stated = keys.get(POLICY) or DEFAULT_POLICY
    parameters = stated if isinstance(stated, Mapping) else {"name": stated}
    name = parameters.get("name", DEFAULT_POLICY)
    choice = _define(PolicyChoice, "name")._replace(choices=tuple(policies))
    found = [
        *_walk(ScenarioFile, (), keys, True),
        Setting((POLICY,), "choice", choice, name, True, policies[name]),
    ]
    found += _walk(policies[name], (POLICY,), parameters, True)
    return {setting.key: setting for setting in found}


def _walk(
    model: type[BaseModel], above: KeyPath, stated: Mapping[str, Any], in_use: bool
) -> Iterator[Setting]:
    policy = model if issubclass(model, Policy) else None
    for validator in () if policy else model.__pydantic_decorators__.model_validators.values():
        if validator.info.mode == "before":  # it fills in defaults that depend on other keys
            stated = validator.func(stated)
    for name in model.model_fields:
        if not above and name in _NOT_OF_THE_FARM:
            continue
        path, definition, value = (*above, name), _define(model, name), stated.get(name)
        if definition.entry:
            yield Setting(path, "new", definition, None, in_use)
            for own_name, own in value.items() if isinstance(value, Mapping) else ():
                yield Setting((*path, own_name), "block", definition, True, in_use)
                yield from _walk(definition.entry, (*path, own_name), own or {}, in_use)
        elif definition.blocks and (isinstance(value, Mapping) or not definition.takes):
            yield from _block(path, definition, value, in_use)
        elif kind := _kind_of(definition):
            has_default = not definition.field.is_required() and path != (REPLICATIONS,)
            default = definition.field.default if has_default else None
            yield Setting(path, kind, definition, default if value is None else value, in_use, policy)


def _block(path: KeyPath, definition: Definition, value: Any, in_use: bool) -> Iterator[Setting]:
    stated = value if isinstance(value, Mapping) else {}
    fitting = [model for model in definition.blocks if stated.keys() <= model.model_fields.keys()]
    model = (fitting or definition.blocks)[-1]
    if isinstance(value, str):  # a built-in name is short for the key that has it among its choices
        stated = {name: value for name in model.model_fields if value in _define(model, name).choices}
    if definition.is_optional and not definition.takes:
        yield Setting(path, "block", definition, value is not None, in_use)
    yield from _walk(model, path, stated, in_use and (value is not None or path == ("site",)))


def _kind_of(definition: Definition) -> Kind | None:
    if definition.choices:
        return "choice"
    if bool in definition.takes:
        return "switch"
    if definition.takes & {int, float} and str not in definition.takes:
        return "number"
    return "text" if definition.takes else None


@cache
def _define(model: type[BaseModel], name: str) -> Definition:
    field = model.model_fields[name]
    kinds = [kind for kind in alternatives(field.annotation) if kind is not NoneType]
    choices = tuple(word for kind in kinds if get_origin(kind) is Literal for word in get_args(kind))
    entries = [get_args(kind)[1] for kind in kinds if get_origin(kind) in (dict, Mapping)]
    takes = {_plain_type(kind) for kind in kinds if not is_model(kind) and _is_safe(kind, model)}
    if not all(_is_safe(kind, model) for kind in kinds):
        takes -= {dict}  # a mapping could be read as one of the others, such as {file: ...}
    if "type" in (field.json_schema_extra if isinstance(field.json_schema_extra, dict) else {}):
        takes.add(float)  # a mean team, which is rounded before it is validated
    return Definition(
        field,
        field_label(model, name).topic,
        frozenset(takes),
        choices if all(isinstance(word, str) for word in choices) else (),
        tuple(filter(is_model, kinds)),
        next(filter(is_model, entries), None),
    )


def _plain_type(kind: Any) -> type:
    origin = get_origin(kind) or kind
    if origin is Literal:
        return type(get_args(kind)[0])
    return {tuple: list, Mapping: dict, date: str}.get(origin, origin)


def _is_safe(annotation: Any, owner: type[BaseModel]) -> bool:
    """Whether no value of this type can be a path. A type that is not known here is taken to be one."""

    def is_safe(kind: Any) -> bool:
        if is_model(kind):
            return all(_is_safe(field.annotation, kind) for field in kind.model_fields.values())
        if get_origin(kind) in (list, tuple, dict, Mapping):
            return all(_is_safe(item, owner) for item in get_args(kind) if item is not ...)
        if kind is str:
            return owner.__module__.startswith(_READ_NO_FILES)
        return get_origin(kind) is Literal or kind in (int, float, bool, date, NoneType)

    return all(map(is_safe, alternatives(annotation)))
