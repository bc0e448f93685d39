"""The numba types that annotations stand for. In memory, every value is one word of eight bytes."""

import collections.abc
from functools import cache
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.typeconv import Conversion
from numba.core.typing import signature
from numba.extending import lower_cast, models, register_model

WORD = ir.IntType(64)
WORD_BYTES = 8
LIST_WORDS = 4
"""A list lies within its record: its items' address, its length, its capacity, and the arena it grows in."""


class Address(types.Type):
    """Any record, or none."""

    def can_convert_from(self, context: Any, other: types.Type) -> Conversion | None:
        return Conversion.safe if self is ANY_RECORD and isinstance(other, RecordType) else None


ANY_RECORD = Address("any record")


class RecordType(Address):
    def __init__(self, declared: type) -> None:
        self.declared = declared
        super().__init__(declared.__name__)


class ListType(types.IterableType):
    def __init__(self, item: types.Type) -> None:
        self.item = item
        super().__init__(f"list of {item}")

    @property
    def iterator_type(self) -> "ListIterator":
        return ListIterator(self)


class ListIterator(types.SimpleIteratorType):
    def __init__(self, items: ListType) -> None:
        self.items = items
        super().__init__(f"iterator over {items}", items.item)


class Callback(types.Callable):
    """The address of a step. Only mypy checks that the step takes these arguments."""

    def __init__(self, result: types.Type, arguments: tuple[types.Type, ...]) -> None:
        self.signature = signature(result, *arguments)
        super().__init__(f"callback {self.signature}")

    def can_convert_from(self, context: Any, other: types.Type) -> Conversion | None:
        return Conversion.safe if isinstance(other, types.Function | Callback) else None

    def get_call_type(self, context: Any, args: Any, kws: Any) -> Any:
        return self.signature.replace(recvr=self) if len(args) == len(self.signature.args) else None

    def get_call_signatures(self) -> tuple[list[Any], bool]:
        return [self.signature], False

    def get_impl_key(self, sig: Any) -> type:
        return Callback


@register_model(Address)
@register_model(RecordType)
@register_model(ListType)
@register_model(Callback)
class _WordModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: types.Type) -> None:
        super().__init__(manager, kind, WORD)


@lower_cast(RecordType, ANY_RECORD)
@lower_cast(Callback, Callback)
def _keep(
    context: Any, builder: ir.IRBuilder, before: types.Type, after: types.Type, value: ir.Value
) -> ir.Value:
    return value


_PLAIN = {
    float: types.float64,
    int: types.int64,
    bool: types.boolean,
    type(None): types.none,
    None: types.none,
    Any: ANY_RECORD,
}


def kind_of(annotation: Any) -> types.Type:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is collections.abc.Callable:
        return Callback(kind_of(arguments[1]), tuple(map(kind_of, arguments[0])))
    if origin in (list, collections.abc.Sequence):
        return ListType(kind_of(arguments[0]))
    if origin is np.ndarray:
        return ListType(types.float64 if get_args(arguments[1])[0] is np.float64 else types.int64)
    if origin is not None:  # a newer numpy's NDArray, which is an alias
        return ListType(types.float64 if arguments[0] is np.float64 else types.int64)
    return _PLAIN[annotation] if annotation in _PLAIN else RecordType(annotation)


class Field(NamedTuple):
    name: str
    offset: int
    kind: types.Type = types.int64


ITEM = Field("item", 0)
ITEMS, LENGTH, _, ARENA = (
    Field(f"Header.{name}", WORD_BYTES * at)
    for at, name in enumerate(("items", "length", "capacity", "arena"))
)


class Layout(NamedTuple):
    fields: dict[str, Field]
    size: int


@cache
def layout_of(declared: type) -> Layout:
    fields, size = {}, 0
    for name, annotation in get_type_hints(declared).items():
        fields[name] = Field(f"{declared.__name__}.{name}", size, kind := kind_of(annotation))
        size += WORD_BYTES * (LIST_WORDS if isinstance(kind, ListType) else 1)
    return Layout(fields, size)


def load(
    builder: ir.IRBuilder,
    address: ir.Value,
    field: Field,
    index: ir.Value | None = None,
    is_atomic: bool = False,
) -> ir.Value:
    pointer = _pointer(builder, address, field, index)
    word = builder.load_atomic(pointer, "monotonic", WORD_BYTES) if is_atomic else builder.load(pointer)
    _tag(builder, word, field)
    return word


def store(
    builder: ir.IRBuilder, address: ir.Value, field: Field, value: ir.Value, index: ir.Value | None = None
) -> None:
    _tag(builder, builder.store(to_word(builder, value), _pointer(builder, address, field, index)), field)


def to_word(builder: ir.IRBuilder, value: ir.Value) -> ir.Value:
    return builder.zext(value, WORD) if isinstance(value.type, ir.IntType) else builder.bitcast(value, WORD)


def from_word(builder: ir.IRBuilder, word: ir.Value, kind: types.Type) -> ir.Value:
    if kind == types.boolean:
        return builder.icmp_unsigned("!=", word, WORD(0))
    return builder.bitcast(word, ir.DoubleType()) if kind == types.float64 else word


def _pointer(builder: ir.IRBuilder, address: ir.Value, field: Field, index: ir.Value | None) -> ir.Value:
    return builder.gep(
        builder.inttoptr(address, WORD.as_pointer()), [index or WORD(field.offset // WORD_BYTES)]
    )


def _tag(builder: ir.IRBuilder, access: ir.Instruction, field: Field) -> None:
    """Shortcut for speed: tells LLVM that a write to one field leaves every other as it is."""
    add = builder.module.add_metadata
    own = add([field.name, add(["twin"]), WORD(0)])
    access.set_metadata("tbaa", add([own, own, WORD(0)]))
