"""The code of lists, dicts, tuples and constants, and of all that can be looped over."""

import enum
from functools import reduce
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types

from simcore.engines.native.compiler.code import FLAG, Code, Value
from simcore.engines.native.compiler.kinds import (
    BOOL,
    ELLIPSIS,
    FLOAT,
    INT,
    TEXT,
    WORD,
    Collection,
    Given,
    Kind,
    Known,
    Record,
    Slot,
    describe,
    fixed,
    is_a,
    parts_of,
    unify,
)
from simcore.engines.native.dialect import CannotCompile
from simcore.engines.native.forms import word_of_text
from simcore.engines.native.runtime import functions, memory
from simcore.engines.native.runtime.memory import HEADER, READ_ONLY, Words
from simcore.engines.native.runtime.methods import Dict, Set
from simcore.engines.native.runtime.tables import Table

_FIRST_CAPACITY, _FEW = 3, 8


class View(enum.Enum):
    """What is looped over without being listed. Its value is a tuple of this and what it needs."""

    RANGE, ENUMERATE, ZIP, REVERSED, FEW = range(5)


# Making


def display(code: Code, kind: Collection, *values: Value) -> Value:
    """`[a, b]`, `{a, b}` or `{a: b}`"""
    if kind.is_sequence:
        capacity = WORD(max(len(values), _FIRST_CAPACITY))
        made = Value(kind, code.allocate(WORD(4), WORD(HEADER | 4)))
        code.write(made.code, Words, "buffer", code.new_buffer(capacity))
        code.write(made.code, Words, "capacity", capacity)
        for value in values:
            append(code, made, value)
        return made
    made = Value(kind, code.call(Table).code)
    if kind.flavour == "set":
        for key in values:
            code.call(Set.add, made, key)
    else:
        for key, value in zip(values[::2], values[1::2], strict=True):
            code.call(Dict.__setitem__, made, key, value)
    return made


def constant(code: Code, value: Any, site: object = None) -> Value:
    """With a `site`, a collection is the program's own to change."""
    if value is None:
        return code.none()
    if value is ...:
        return Value(ELLIPSIS, WORD(1))
    if isinstance(value, bool | np.bool_):
        return Value(BOOL, FLAG(bool(value)))
    if isinstance(value, int | np.integer) and -(2**63) <= value < 2**63:
        return code.integer(int(value))
    if isinstance(value, float):
        return Value(FLOAT, ir.DoubleType()(float(value)))
    if isinstance(value, str):
        code.findings.texts[value] = None
        return Value(TEXT, WORD(word_of_text(value)))
    if type(value) is tuple:
        return code.joined(*[constant(code, part) for part in value])
    if type(value) in (list, set, frozenset, dict):
        return _constant_collection(code, value, site)
    if isinstance(value, range):
        return in_range(code, *[code.integer(each) for each in (value.start, value.stop, value.step)])
    if callable(value):
        return code.bind(value, ())
    raise CannotCompile(f"a constant of type {type(value).__name__} is not compiled")


def _constant_collection(code: Code, value: Any, site: object) -> Value:
    flavour = "set" if isinstance(value, frozenset) else type(value).__name__
    columns = [[constant(code, each) for each in value]]
    if flavour == "dict":
        columns.append([constant(code, each) for each in value.values()])
    if site is None:
        slots = [fixed(common_kind(column), is_constant=True) for column in columns]
    else:
        slots = [code.findings.sites.setdefault((site, at), Slot()) for at in range(len(columns))]
    slots += [fixed(BOOL)] * (flavour == "set")
    own = Collection(flavour, *[fixed(slot.kind()) if slot.is_fixed else slot for slot in slots])
    made = display(code, own, *[each for row in zip(*columns, strict=True) for each in row])
    if site is None:
        if flavour != "list":
            code.write(made.code, Table, "is_shared", WORD(1))
        code.write(
            (made if flavour == "list" else values_of(code, made)).code, Words, "capacity", WORD(READ_ONLY)
        )
    return Value(Collection(flavour, *slots), made.code)


def common_kind(values: list[Value]) -> Kind:
    kind = values[0].kind if values else INT
    for value in values:
        if (kind := unify(kind, value.kind)) is None:
            raise CannotCompile("these values are of different types")
    return kind


# Lists


def words_of(code: Code, items: Value) -> Value:
    return Value(Record(Words), items.code)


def _to_item(code: Code, slot: Slot, value: Value) -> Value:
    if slot.is_constant:
        raise CannotCompile("it changes a collection that is not the policy's own")
    return code.integer(code.to_item(code.convert(value, slot.widen(value.kind))))


def append(code: Code, items: Value, value: Value) -> Value:
    return code.call(Words.append, words_of(code, items), _to_item(code, items.kind.slots[0], value))


def insert(code: Code, items: Value, index: Value, value: Value) -> Value:
    return code.call(Words.insert, words_of(code, items), index, _to_item(code, items.kind.slots[0], value))


def pop(code: Code, items: Value, index: Value | None = None) -> Value:
    word = code.call(Words.pop, words_of(code, items), index or code.integer(-1))
    return code.from_item(items.kind.slots[0].kind(), word.code)


def get_item(code: Code, items: Value, key: Value) -> Value:
    items = code.present(items)
    if is_a(items.kind, "dict"):
        if items.kind.default:
            return code.call(Dict.setdefault, items, key, code.call(items.kind.default))
        return code.call(Dict.__getitem__, items, key)
    if is_a(items.kind, "array") and is_a(key.kind, "array") and key.kind.slots[0].kind() == BOOL:
        return code.call(functions.those_where, items, key)
    items = iterable(code, items)
    return item(code, items, _checked_index(code, items, key))


def set_item(code: Code, items: Value, key: Value, value: Value) -> Value:
    items = code.present(items)
    if is_a(items.kind, "dict"):
        return code.call(Dict.__setitem__, items, key, value)
    if not is_a(items.kind, "list"):  # an array's slices would have to share the change
        raise CannotCompile(f"an item of {describe(items.kind)} cannot be set")
    if code.dialect.is_guarded:
        code.fail_if(
            code.builder.icmp_signed("==", code.read(items.code, Words, "capacity"), WORD(READ_ONLY))
        )
    word, index = _to_item(code, items.kind.slots[0], value), _checked_index(code, items, key)
    code.store(
        code.read(items.code, Words, "buffer"), code.builder.add(index.code, WORD(1)), "item", word.code
    )
    return code.none()


def _checked_index(code: Code, items: Value, key: Value) -> Value:
    builder, index, size = code.builder, code.convert(key, INT).code, length(code, items).code
    before = builder.block
    with builder.if_then(builder.icmp_unsigned(">=", index, size), likely=False):
        from_end = builder.add(index, size)
        code.fail_if(builder.icmp_unsigned(">=", from_end, size))
        negative = builder.block
    place = builder.phi(WORD)
    place.add_incoming(index, before)
    place.add_incoming(from_end, negative)
    return code.integer(place)


# Dicts


def table_of(code: Code, mapping: Value) -> Value:
    return Value(Record(Table), mapping.code)


def keys_of(code: Code, mapping: Value) -> Value:
    return Value(Collection("list", mapping.kind.slots[0]), code.read(mapping.code, Table, "keys"))


def values_of(code: Code, mapping: Value) -> Value:
    return Value(Collection("list", mapping.kind.slots[1]), code.read(mapping.code, Table, "values"))


def identity_in(code: Code, mapping: Value, key: Value) -> Value:
    slot = mapping.kind.slots[0]
    slot.widen(key.kind)
    kind = slot.kind()
    if isinstance(key.kind, types.Optional) and not isinstance(kind, types.Optional):
        kind = types.Optional(kind)
    return code.integer(_identity(code, code.convert(key, kind)))


def _identity(code: Code, key: Value) -> ir.Value:
    builder, (inner, is_there) = code.builder, code.split(key)
    if isinstance(key.kind, types.BaseTuple):
        digest = WORD(0)
        for part in code.parts(key):
            digest = builder.mul(builder.xor(digest, _identity(code, part)), WORD(0x2545F4914F6CDD1D))
            digest = builder.xor(digest, builder.lshr(digest, WORD(29)))
        return digest
    if isinstance(inner.kind, Record | Given) and inner.kind.cls.__eq__ is object.__eq__:
        word = code.call(memory.identity, code.integer(builder.select(is_there, inner.code, code.heap)))
        return word.code
    if inner.kind == FLOAT and inner is key:
        return builder.bitcast(builder.fadd(key.code, key.code.type(0.0)), WORD)  # -0.0 is 0.0
    if inner.kind not in (FLOAT, INT, BOOL, TEXT, types.none):
        raise CannotCompile(f"{describe(key.kind)} cannot be a key")
    return code.to_item(key)


# Loops


def view_of(value: Value) -> View | None:
    head = parts_of(value.kind)[0] if isinstance(value.kind, types.BaseTuple) and len(value.kind) else None
    return head.meaning if isinstance(head, Known) and isinstance(head.meaning, View) else None


def iterable(code: Code, value: Value) -> Value:
    """A list, an array or a view."""
    value = code.present(value)
    if is_a(value.kind, "list", "array") or view_of(value):
        return value
    if is_a(value.kind, "dict"):
        return code.call(Dict.keys, value)
    if isinstance(value.kind, types.BaseTuple):
        kind = common_kind(parts := code.parts(value))
        if 0 < len(parts) <= _FEW:  # shortcut for speed: it takes no memory
            return code.joined(code.known(View.FEW), *[code.convert(part, kind) for part in parts])
        return display(code, Collection("list", fixed(kind)), *parts)
    raise CannotCompile(f"{describe(value.kind)} cannot be looped over or indexed")


def length(code: Code, value: Value) -> Value:
    builder, value = code.builder, code.present(value)
    if isinstance(value.kind, Collection):
        place = (Words, "length") if value.kind.is_sequence else (Table, "count")
        return code.integer(code.read(value.code, *place))
    if not isinstance(value.kind, types.BaseTuple):
        raise CannotCompile(f"the length of {describe(value.kind)} is not compiled")
    if not (view := view_of(value)):
        return code.integer(len(value.kind))
    _, first, *others = code.parts(value)
    if view is View.RANGE:
        return first
    if view is View.FEW:
        return code.integer(1 + len(others))
    sizes = [length(code, each).code for each in [first, *(others if view is View.ZIP else [])]]
    return code.integer(reduce(lambda a, b: builder.select(builder.icmp_signed("<", a, b), a, b), sizes))


def has_more(code: Code, items: Value, index: Value) -> Value:
    return Value(BOOL, code.builder.icmp_signed("<", index.code, length(code, items).code))


def keys_in(code: Code, value: Value) -> Value:
    return length(code, value) if is_a(code.split(value)[0].kind, "dict") else code.integer(0)


def unless_resized(code: Code, goes_on: Value, value: Value, keys: Value) -> Value:
    """A dict must keep its size while a loop goes over it."""
    code.fail_if(code.builder.icmp_signed("!=", keys_in(code, value).code, keys.code))
    return goes_on


def successor(code: Code, index: Value) -> Value:
    return code.integer(code.builder.add(index.code, WORD(1), flags=["nsw"]))


def item(code: Code, items: Value, index: Value) -> Value:
    """Of an `iterable`, at an index that is known to lie within it."""
    builder, view = code.builder, view_of(items)
    if not view:
        word = code.load(code.read(items.code, Words, "buffer"), builder.add(index.code, WORD(1)), "item")
        return code.from_item(items.kind.slots[0].kind(), word)
    _, first, *others = code.parts(items)
    if view is View.RANGE:
        return code.integer(builder.add(others[0].code, builder.mul(index.code, others[1].code)))
    if view is View.FEW:
        chosen = first.code
        for place, other in enumerate(others, 1):
            chosen = builder.select(builder.icmp_signed("==", index.code, WORD(place)), other.code, chosen)
        return Value(first.kind, chosen)
    if view is View.ENUMERATE:
        return code.joined(code.integer(builder.add(others[0].code, index.code)), item(code, first, index))
    if view is View.ZIP:
        return code.joined(*[item(code, each, index) for each in (first, *others)])
    from_end = builder.sub(builder.sub(others[0].code, index.code), WORD(1))
    return item(code, first, _checked_index(code, first, code.integer(from_end)))


def in_range(code: Code, *bounds: Value) -> Value:
    builder, numbers = code.builder, [code.convert(bound, INT).code for bound in bounds]
    start, stop, step = [WORD(0), *numbers, WORD(1)] if len(numbers) == 1 else [*numbers, WORD(1)][:3]
    count = builder.sub(stop, start)
    if len(numbers) == 3:
        code.fail_if(builder.icmp_signed("==", step, WORD(0)))
        sign = builder.select(builder.icmp_signed("<", step, WORD(0)), WORD(-1), WORD(1))
        count = builder.sdiv(builder.sub(builder.add(count, step), sign), step)
    count = builder.select(builder.icmp_signed("<", count, WORD(0)), WORD(0), count)
    return code.joined(code.known(View.RANGE), *map(code.integer, (count, start, step)))


def enumerated(code: Code, items: Value, start: Value | None = None) -> Value:
    first = code.convert(start or code.integer(0), INT)
    return code.joined(code.known(View.ENUMERATE), iterable(code, items), first)


def zipped(code: Code, *collections: Value, strict: Value | None = None) -> Value:
    first, *others = [iterable(code, each) for each in collections]
    for other in others if strict else ():
        differs = code.builder.icmp_signed("!=", length(code, first).code, length(code, other).code)
        code.fail_if(code.builder.and_(differs, code.convert(strict or first, BOOL).code))
    return code.joined(code.known(View.ZIP), first, *others)


def backwards(code: Code, items: Value) -> Value:
    items = iterable(code, items)
    return code.joined(code.known(View.REVERSED), items, length(code, items))
