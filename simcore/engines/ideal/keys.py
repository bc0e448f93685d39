"""Finds the keys of a scenario that an engine does not know, so that none is ever ignored."""

from collections.abc import Iterator, Mapping

from pydantic import BaseModel

from simcore.scenario import Scenario
from simcore.words import some

Known = Mapping[type, str]
"""For each class of input, the keys that an engine models. Any other must be at its default."""


def not_modelled(scenario: Scenario, known: Known, policy_keys: str) -> str | None:
    unknown = [*_unknown(scenario.policy, policy_keys, "policy."), *_unknown_within(scenario, known, "")]
    return f"it does not model {some(unknown)}" if unknown else None


def _unknown(model: BaseModel, known: str, path: str) -> Iterator[str]:
    names = known.split()
    for name, field in type(model).model_fields.items():
        if name not in names and (model.__class__, name) != (Scenario, "policy"):
            value, default = getattr(model, name), field.get_default(call_default_factory=True)
            if (value is not None) if default is None else (value != default):
                yield path + name


def _unknown_within(value: object, known: Known, path: str) -> Iterator[str]:
    if isinstance(value, Mapping):
        for name, item in value.items():
            if isinstance(item, BaseModel):
                yield from _unknown_within(item, known, f"{path}{name}.")
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _unknown_within(item, known, path)
    elif isinstance(value, BaseModel):
        names = known.get(type(value), "")
        yield from _unknown(value, names, path)
        for name in names.split():
            yield from _unknown_within(getattr(value, name), known, f"{path}{name}.")
