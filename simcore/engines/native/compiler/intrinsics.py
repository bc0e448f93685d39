"""The functions whose code is written directly: Python's simplest, and those of `runtime/intrinsics.py`."""

import copy
import functools
import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from numba.core import cgutils

from simcore.engines.native.compiler import containers, operators, records
from simcore.engines.native.compiler.code import FLAG, Code, Value
from simcore.engines.native.compiler.kinds import BOOL, WORD, Collection, Operation, Record, fixed
from simcore.engines.native.runtime import intrinsics
from simcore.engines.native.runtime.memory import Heap


def _this_heap(code: Code) -> Value:
    return Value(Record(Heap), code.heap)


def _peek(code: Code, address: Value) -> Value:
    return code.integer(code.load(address.code, 0, "item"))


def _poke(code: Code, address: Value, word: Value) -> Value:
    code.store(address.code, 0, "item", word.code)
    return code.none()


def _move(code: Code, target: Value, source: Value, words: Value) -> Value:
    pointers = [code.builder.inttoptr(address.code, WORD.as_pointer()) for address in (target, source)]
    cgutils.raw_memmove(code.builder, *pointers, words.code, 8)  # type: ignore[call-arg]
    return code.none()


def _new_buffer(code: Code, words: Value) -> Value:
    return code.integer(code.new_buffer(words.code))


def _list_like(code: Code, items: Value) -> Value:
    slot = items.kind.slots[0]
    return containers.display(
        code, Collection(items.kind.flavour, fixed(slot.kind()) if slot.is_fixed else slot)
    )


def _as(code: Code, flavour: str, items: Value) -> Value:
    return Value(Collection(flavour, *items.kind.slots), items.code)


def _make_room_for(code: Code, items: Value, value: Value) -> Value:
    items.kind.slots[0].widen(value.kind)
    return code.none()


def _partial(code: Code, function: Value, /, *values: Value, **keywords: Value) -> Value:
    target, names, bound = code.unbind(function)
    return code.bind(target, (*names, *[None] * len(values), *keywords), *bound, *values, *keywords.values())


def _callable(code: Code, function: Value) -> Value:
    """What is no function is refused where it is taken for one."""
    return Value(BOOL, FLAG(True))


def count_turn(code: Code) -> Value:
    """Of a `while` loop. Python can stop one that never ends, so it takes over."""
    left = code.builder.sub(code.read(code.heap, Heap, "turns_left"), WORD(1))
    code.write(code.heap, Heap, "turns_left", left)
    code.fail_if(code.builder.icmp_signed("<", left, WORD(0)))
    return code.none()


def _of(function: Callable[..., Value], *constants: Any) -> Operation:
    return Operation(function, constants)


_OF_C = (
    "sqrt",
    "exp",
    "expm1",
    "log",
    "log1p",
    "log2",
    "log10",
    "sin",
    "cos",
    "tan",
    "tanh",
    "atan",
    "pow",
    "fabs",
)
OPERATIONS: dict[Any, Operation] = {
    intrinsics.this_heap: _of(_this_heap),
    intrinsics.peek: _of(_peek),
    intrinsics.poke: _of(_poke),
    intrinsics.move: _of(_move),
    intrinsics.new_buffer: _of(_new_buffer),
    intrinsics.list_like: _of(_list_like),
    intrinsics.words_of: _of(containers.words_of),
    intrinsics.iterable: _of(containers.iterable),
    intrinsics.as_array: _of(_as, "array"),
    intrinsics.as_list: _of(_as, "list"),
    intrinsics.make_room_for: _of(_make_room_for),
    intrinsics.table_of: _of(containers.table_of),
    intrinsics.keys_of: _of(containers.keys_of),
    intrinsics.values_of: _of(containers.values_of),
    intrinsics.identity_in: _of(containers.identity_in),
    copy.deepcopy: _of(records.fresh_copy),
    functools.partial: _of(_partial),
    callable: _of(_callable),
    isinstance: _of(records.is_instance),
    len: _of(containers.length),
    range: _of(containers.in_range),
    enumerate: _of(containers.enumerated),
    zip: _of(containers.zipped),
    reversed: _of(containers.backwards),
    bool: _of(operators.truth),
    float: _of(operators.to_float),
    int: _of(operators.to_integer, None),
    round: _of(operators.to_integer, "rint"),
    abs: _of(operators.elementwise, _of(operators.absolute)),
    min: _of(operators.extreme, operator.lt),
    max: _of(operators.extreme, operator.gt),
    math.floor: _of(operators.to_integer, "floor"),
    math.ceil: _of(operators.to_integer, "ceil"),
    math.isnan: _of(operators.classify, "uno"),
    math.isinf: _of(operators.classify, "=="),
    math.isfinite: _of(operators.classify, "<"),
    **{getattr(math, name): _of(operators.of_c, name) for name in _OF_C},
    np.sqrt: _of(operators.elementwise, _of(operators.of_c, "sqrt")),
    np.abs: _of(operators.elementwise, _of(operators.absolute)),
    np.minimum: _of(operators.elementwise, _of(operators.extreme, operator.lt)),
    np.maximum: _of(operators.elementwise, _of(operators.extreme, operator.gt)),
}
