"""Keys that hold a path. Validation makes it absolute, and checks that the file is there."""

import os
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Annotated

from pydantic import BaseModel, GetPydanticSchema
from pydantic_core import PydanticCustomError, PydanticKnownError, core_schema

from scenarios.files.frames import HeldFile
from scenarios.suggest import closest, suggest


class StatedText(str):
    """Text from a YAML file, which remembers that file's folder. Other text is from the current folder."""

    folder: str


class InputPath(str):
    """The absolute path of an input file."""


def _locate(value: object, names: Collection[str]) -> str:
    if isinstance(value, HeldFile):
        return value
    if not isinstance(value, str | os.PathLike):
        raise PydanticKnownError("string_type")
    if value in names:
        return str(value)
    stated = os.fspath(value)
    path = os.path.abspath(os.path.join(getattr(value, "folder", ""), os.path.expanduser(stated)))
    for candidate in (path, os.path.normpath(path.replace("\\", os.sep))):  # as written on Windows
        if os.path.isfile(candidate):
            return InputPath(candidate)
    raise _not_found(stated, Path(path), names)


def _not_found(stated: str, path: Path, names: Collection[str]) -> PydanticCustomError:
    cause = f"{path} is a folder, not a file" if os.path.isdir(path) else f"there is no file {path}"
    try:
        neighbour = closest(path.name, (name for name in os.listdir(path.parent) if name != path.name))
    except (OSError, ValueError):
        neighbour = None
    suggestion = f"Did you mean {neighbour}?" if neighbour else None
    if names and not (suggestion or os.path.dirname(stated)):
        cause, suggestion = f"{stated} is not a built-in name, and {cause}", suggest(stated, names)
    return PydanticCustomError("no_file", "{cause}", {"cause": cause, "suggestion": suggestion})


def name_or_path(names: Collection[str]) -> GetPydanticSchema:
    """`Annotated[str, name_or_path(NAMES)]` is one of the built-in `NAMES`, or else a path."""
    text = core_schema.str_schema()
    return GetPydanticSchema(
        lambda _type, _handler: core_schema.no_info_plain_validator_function(
            partial(_locate, names=names), json_schema_input_schema=text
        )
    )


FilePath = Annotated[str, name_or_path(())]


def input_paths(value: object) -> Iterator[str]:
    """Every file that a validated model names."""
    if isinstance(value, InputPath):
        yield str(value)
    elif isinstance(value, HeldFile):
        yield value
    elif isinstance(value, BaseModel | Mapping):
        for item in dict(value).values():
            yield from input_paths(item)
    elif isinstance(value, list | tuple):
        for item in value:
            yield from input_paths(item)
