"""What a model expects at a key."""

from collections.abc import Iterator, Mapping
from types import UnionType
from typing import Annotated, Any, TypeGuard, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from scenarios.documents.tree import KeyPath


def is_model(annotation: Any) -> TypeGuard[type[BaseModel]]:
    return (
        get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, BaseModel)
    )


def alternatives(annotation: Any) -> Iterator[Any]:
    """The plain types in an annotation, without unions and constraints."""
    if get_origin(annotation) is Annotated:
        yield from alternatives(get_args(annotation)[0])
    elif get_origin(annotation) in (Union, UnionType):
        for member in get_args(annotation):
            yield from alternatives(member)
    else:
        yield annotation


def keys_of(model: type[BaseModel]) -> dict[str, Any]:
    return {field.alias or name: field.annotation for name, field in model.model_fields.items()}


def types_at(annotation: Any, path: KeyPath) -> Iterator[Any]:
    for kind in alternatives(annotation):
        if not path:
            yield kind
        elif is_model(kind):
            if path[0] in (keys := keys_of(kind)):
                yield from types_at(keys[str(path[0])], path[1:])
        else:
            for item in get_args(kind)[get_origin(kind) in (dict, Mapping) :]:
                yield from types_at(item, path[1:])


def known_keys(annotation: Any, path: KeyPath) -> list[str]:
    """The keys that the mapping at `path` may have."""
    return list({key: None for kind in types_at(annotation, path) if is_model(kind) for key in keys_of(kind)})


def marks_of(annotation: Any) -> Iterator[Any]:
    """What `Annotated` adds to a type and to the members of its unions, the outermost last."""
    if get_origin(annotation) is Annotated:
        inner, *marks = get_args(annotation)
        yield from marks_of(inner)
        for mark in marks:
            yield from mark.metadata if isinstance(mark, FieldInfo) else [mark]
    elif get_origin(annotation) in (Union, UnionType):
        for member in get_args(annotation):
            yield from marks_of(member)
