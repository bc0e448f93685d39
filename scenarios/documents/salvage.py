"""The sound parts of a faulty document, so that checks between keys can speak in the same run."""

from contextlib import suppress
from typing import Annotated, Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, TypeAdapter, ValidationError

from scenarios.documents.annotations import alternatives, is_model
from scenarios.suggest import closest

Model = TypeVar("Model", bound=BaseModel)


def salvage(model: type[Model], data: Any) -> Model:
    """An instance on which reading a faulty, misspelt or missing key raises AttributeError."""
    with suppress(ValidationError):
        return model.model_validate(data)
    partial = model.model_construct()
    if not isinstance(data, dict):
        partial.__dict__.clear()
        return partial
    fields = model.model_fields
    for key, value in data.items():
        if key not in fields:
            if (meant := closest(key, fields)) and meant not in data:
                partial.__dict__.pop(meant, None)
            continue
        partial.__dict__.pop(key, None)
        with suppress(ValidationError):
            partial.__dict__[key] = _salvage_value(fields[key].annotation, fields[key].metadata, value)
    return partial


def _salvage_value(annotation: Any, constraints: list[Any], value: Any) -> Any:
    for kind in alternatives(annotation) if isinstance(value, dict) else ():
        if is_model(kind):
            return salvage(kind, value)
        if get_origin(kind) is dict and is_model(item := get_args(kind)[1]):
            return {name: salvage(item, entry) for name, entry in value.items()}
    constrained: Any = Annotated[annotation, *constraints, None]
    return TypeAdapter(constrained).validate_python(value)
