"""Records: classes of annotated fields, which a kernel makes in an arena and refers to by address."""

import operator
from collections.abc import Sequence
from typing import Any, TypeVar, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import lower_constant
from numba.core.typing import signature
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import lower_builtin, lower_getattr_generic, lower_setattr_generic, typeof_impl

from simcore.engines.twin.native.kinds import (
    ARENA,
    WORD,
    Address,
    ListType,
    RecordType,
    from_word,
    layout_of,
    load,
    store,
)
from simcore.engines.twin.native.steps import typed_as

Values = Sequence[ir.Value]


class ArenaFull(Exception):
    """The kernel needs more memory than it was given."""


class Record:
    """In a step, `Order(arena)` makes one that is all zeros: no records, empty lists, and false flags."""

    def __init__(self, arena: "Arena") -> None:
        raise TypeError("only a step can make this record")

    def __init_subclass__(cls) -> None:
        typed_as(cls, lambda arena: signature(RecordType(cls), RecordType(Arena)))
        lower_builtin(cls, RecordType)(_make)


Kind = TypeVar("Kind", bound=Record)


def allocate(context: Any, builder: ir.IRBuilder, arena: ir.Value, size: ir.Value) -> ir.Value:
    free, end = layout_of(Arena).fields.values()
    address = load(builder, arena, free)
    after = builder.add(address, size)
    with cgutils.if_unlikely(builder, builder.icmp_unsigned(">", after, load(builder, arena, end))):
        context.call_conv.return_user_exc(builder, ArenaFull, ())
    store(builder, arena, free, after)
    return address


def _make(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
    fields, size = layout_of(sig.return_type.declared)
    address = allocate(context, builder, args[0], WORD(size))
    cgutils.memset(builder, builder.inttoptr(address, cgutils.voidptr_t), WORD(size), 0)
    for field in fields.values():
        if isinstance(field.kind, ListType):
            store(builder, builder.add(address, WORD(field.offset)), ARENA, args[0])
    return address


class Arena(Record):
    """Memory that is handed out from `free` up to `end`, and never given back."""

    free: int
    end: int


class Null:
    def __init__(self, declared: type) -> None:
        self.declared = declared

    def __bool__(self) -> bool:
        return False


def null(declared: type[Kind]) -> Kind:
    """No record, as a constant for steps. It is false."""
    return cast(Kind, Null(declared))


def as_a(declared: type[Kind], address: int) -> Kind:
    raise TypeError("only a step can follow an address")


def address_of(thing: object) -> int:
    raise TypeError("only a step can take an address")


typeof_impl.register(Null)(lambda constant, _: RecordType(constant.declared))
lower_constant(RecordType)(lambda context, builder, kind, constant: WORD(0))
typed_as(as_a, lambda named, address: signature(RecordType(named.templates[0].key), named, types.int64))
lower_builtin(as_a, types.Function, types.int64)(lambda context, builder, sig, args: args[1])
typed_as(address_of, lambda thing: signature(types.int64, thing))
lower_builtin(address_of, types.Any)(lambda context, builder, sig, args: args[0])


def _test(function: Any, arguments: int, comparison: str) -> None:
    """Compares addresses, or one address with none."""

    def typer(*args: types.Type) -> Any:
        applies = len(args) == arguments and all(isinstance(each, Address) for each in args)
        return signature(types.boolean, *args) if applies else None

    def lower(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
        return builder.icmp_unsigned(comparison, *[*args, WORD(0)][:2])

    typed_as(function, typer)
    lower_builtin(function, *[Address] * arguments)(lower)


_test(bool, 1, "!=")
_test(operator.not_, 1, "==")
_test(operator.is_, 2, "==")
_test(operator.is_not, 2, "!=")


def _field_type(template: Any, record: RecordType, name: str) -> types.Type | None:
    field = layout_of(record.declared).fields.get(name)
    return field.kind if field else None


infer_getattr(type("Fields", (AttributeTemplate,), {"key": RecordType, "generic_resolve": _field_type}))


@lower_getattr_generic(RecordType)
def _read(context: Any, builder: ir.IRBuilder, record: RecordType, address: ir.Value, name: str) -> ir.Value:
    field = layout_of(record.declared).fields[name]
    if isinstance(field.kind, ListType):
        return builder.add(address, WORD(field.offset))
    return from_word(builder, load(builder, address, field), field.kind)


@lower_setattr_generic(RecordType)
def _write(context: Any, builder: ir.IRBuilder, sig: Any, args: Values, name: str) -> None:
    field = layout_of(sig.args[0].declared).fields[name]
    if isinstance(field.kind, ListType):
        raise TypeError(f"{name} is a list, which can be changed but not replaced")
    store(builder, args[0], field, context.cast(builder, args[1], sig.args[1], field.kind))
