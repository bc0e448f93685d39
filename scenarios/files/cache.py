"""Keeps what was made from files for as long as they stay the same."""

import os
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel

from scenarios.files.paths import input_paths

Made = TypeVar("Made")
MAX_KEPT = 16

_kept: dict[Hashable, Any] = {}


def cached(load: Callable[..., Made], spec: BaseModel, folder: Path, *settings: Hashable) -> Made:
    """`load(spec, folder, *settings)`, called again only if an argument or a file in `spec` has changed."""
    key = (load, repr(spec), folder, settings, tuple(map(_version, input_paths(spec))))
    _kept[key] = _kept.pop(key) if key in _kept else load(spec, folder, *settings)
    if len(_kept) > MAX_KEPT:
        del _kept[next(iter(_kept))]
    return _kept[key]


def _version(path: str) -> Hashable:
    try:
        status = os.stat(path)
    except OSError:
        return None  # the reader reports it
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
