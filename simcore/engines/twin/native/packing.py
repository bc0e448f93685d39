"""Lays out in memory, for a kernel to read, the records that Python makes as dataclasses."""

import ctypes
import struct
from array import array
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numba import types

from simcore.engines.twin.native.kinds import ListType, RecordType, layout_of


class Packed(NamedTuple):
    address: int
    memory: list[Any]
    """What the address leads to. It lives as long as the record does."""


def address(record: Any) -> int:
    """A record is packed once, and must not be changed or dropped while a kernel may read it."""
    if not record:
        return 0
    packed = record.__dict__.get("_packed") or record.__dict__.setdefault("_packed", _pack(record))
    return packed.address


def start_of(items: "array[Any] | np.ndarray") -> int:
    if isinstance(items, array):
        return items.buffer_info()[0]
    if items.size and items.flags.writeable:  # three times as quick as the general way
        return ctypes.addressof(ctypes.c_char.from_buffer(items.data))
    return items.ctypes.data if items.size else 0


def _pack(record: Any) -> Packed:
    form, fields = _form(record.__class__)
    words: list[Any] = []
    memory: list[Any] = []
    for name, convert in fields:
        value = getattr(record, name)
        if convert is None:
            words.append(value)
        elif convert is address:
            words.append(address(value))
        else:
            memory.append(items := convert(value))
            words += start_of(items), len(items), len(items), 0
    memory.append(own := array("q", form.pack(*words)))
    return Packed(own.buffer_info()[0], memory)


@cache
def _form(declared: type) -> tuple[struct.Struct, list[tuple[str, Callable[[Any], Any] | None]]]:
    codes, fields = "=", list[tuple[str, Callable[[Any], Any] | None]]()
    for name, (_, _, kind) in layout_of(declared).fields.items():
        if isinstance(kind, ListType):
            codes += "qqqq"
            plain: dict[types.Type, Callable[[Any], Any]] = {types.float64: _floats, types.int64: _integers}
            fields.append((name, plain.get(kind.item, _addresses)))
        else:
            codes += "d" if kind == types.float64 else "q"
            fields.append((name, address if isinstance(kind, RecordType) else None))
    return struct.Struct(codes), fields


def _floats(values: Any) -> Any:
    return array("d", values) if isinstance(values, list) else np.ascontiguousarray(values, np.float64)


def _integers(values: Any) -> Any:
    return array("q", values) if isinstance(values, list) else np.ascontiguousarray(values, np.int64)


def _addresses(records: list[Any]) -> Any:
    return array("q", map(address, records))
