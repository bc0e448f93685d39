"""Lists, as fields of records. They grow in the arena. Every index is checked, and none may be negative."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.core.typing import signature
from numba.core.typing.templates import AttributeTemplate, bound_function, infer_getattr
from numba.extending import lower_builtin, models, register_model

from simcore.engines.twin.native.kinds import (
    ITEM,
    ITEMS,
    LENGTH,
    WORD,
    WORD_BYTES,
    ListIterator,
    ListType,
    from_word,
    load,
    store,
    to_word,
)
from simcore.engines.twin.native.records import Arena, Record, Values, address_of, allocate, as_a
from simcore.engines.twin.native.steps import call_step, rare_step, step, typed_as


class Header(Record):
    items: int
    length: int
    capacity: int
    arena: Arena


def _reserve(arena: Arena, words: int) -> int:
    raise TypeError("only a step can reserve memory")


def _move(target: int, source: int, words: int) -> None:
    raise TypeError("only a step can move memory")


typed_as(_reserve, lambda arena, words: signature(types.int64, arena, types.int64))
typed_as(_move, lambda *args: signature(types.none, *[types.int64] * 3))


@lower_builtin(_reserve, types.Any, types.int64)
def _lower_reserve(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
    return allocate(context, builder, args[0], builder.mul(args[1], WORD(WORD_BYTES)))


@lower_builtin(_move, types.int64, types.int64, types.int64)
def _lower_move(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
    target, source = (builder.inttoptr(address, WORD.as_pointer()) for address in args[:2])
    cgutils.raw_memmove(builder, target, source, args[2], WORD_BYTES)
    return context.get_dummy_value()


@rare_step
def _grow(header: Header) -> None:
    if not header.arena:
        raise TypeError("a list that Python made cannot grow")
    header.capacity = 2 * header.capacity + 4
    items = _reserve(header.arena, header.capacity)
    _move(items, header.items, header.length)
    header.items = items


@step
def _append(words: list[int], word: int) -> None:
    header = as_a(Header, address_of(words))
    if header.length == header.capacity:
        _grow(header)
    header.length += 1
    words[header.length - 1] = word


@step
def _insert(words: list[int], index: int, word: int) -> None:
    _append(words, word)
    if 0 <= index < len(words) - 1:
        at = as_a(Header, address_of(words)).items + WORD_BYTES * index
        _move(at + WORD_BYTES, at, len(words) - 1 - index)
    words[index] = word


@step
def _pop(words: list[int], index: int) -> int:
    header, word = as_a(Header, address_of(words)), words[index]
    header.length -= 1
    if index < header.length:
        at = header.items + WORD_BYTES * index
        _move(at, at + WORD_BYTES, header.length - index)
    return word


@step
def _index(words: list[int], word: int) -> int:
    index = 0
    while words[index] != word:
        index += 1
    return index


@step
def _remove(words: list[int], word: int) -> None:
    _pop(words, _index(words, word))


@step
def _clear(words: list[int]) -> None:
    as_a(Header, address_of(words)).length = 0


@infer_getattr
class _Methods(AttributeTemplate):
    key = ListType


def _method(name: str, body: Callable[..., Any], result: str, *arguments: str) -> None:
    """Each of `result` and `arguments` is an "item", an "index" or "none"."""

    def typer(self: Any, items: ListType, args: Any, kws: Any) -> Any:
        kinds = {"item": items.item, "index": types.int64, "none": types.none}
        return signature(kinds[result], *(kinds[each] for each in arguments))

    def lower(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
        answer = call_step(context, builder, body, [to_word(builder, value) for value in args])
        return from_word(builder, answer, sig.return_type)

    setattr(_Methods, f"resolve_{name}", bound_function(f"twin.{name}")(typer))
    lower_builtin(f"twin.{name}", ListType, *[types.Any] * len(arguments))(lower)


_method("append", _append, "none", "item")
_method("insert", _insert, "none", "index", "item")
_method("pop", _pop, "item", "index")
_method("index", _index, "index", "item")
_method("remove", _remove, "none", "item")
_method("clear", _clear, "none")


def _on_lists(function: Any, typer: Callable[..., Any]) -> None:
    typed_as(function, lambda *args: typer(*args) if args and isinstance(args[0], ListType) else None)


_on_lists(len, lambda items: signature(types.int64, items))
_on_lists(bool, lambda items: signature(types.boolean, items))
_on_lists(operator.not_, lambda items: signature(types.boolean, items))
_on_lists(operator.getitem, lambda items, index: signature(items.item, items, types.int64))
_on_lists(operator.setitem, lambda items, index, item: signature(types.none, items, types.int64, items.item))


@lower_builtin(len, ListType)
@lower_builtin(bool, ListType)
def _length(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
    return from_word(builder, load(builder, args[0], LENGTH), sig.return_type)


@lower_builtin(operator.not_, ListType)
def _is_empty(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
    return builder.not_(_length(context, builder, sig, args))


def _checked_items(context: Any, builder: ir.IRBuilder, items: ir.Value, index: ir.Value) -> ir.Value:
    with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", index, load(builder, items, LENGTH))):
        context.call_conv.return_user_exc(builder, IndexError, (builder.function.module.name,))
    return load(builder, items, ITEMS)


@lower_builtin(operator.getitem, ListType, types.int64)
def _get(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
    return from_word(
        builder, load(builder, _checked_items(context, builder, *args), ITEM, args[1]), sig.return_type
    )


@lower_builtin(operator.setitem, ListType, types.int64, types.Any)
def _set(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
    store(builder, _checked_items(context, builder, *args[:2]), ITEM, args[2], args[1])
    return context.get_dummy_value()


def prefetch(items: Any, index: int) -> None:
    """A hint that an item will soon be read. The index may lie beyond the list."""
    raise TypeError("only a step can prefetch")


_on_lists(prefetch, lambda items, index: signature(types.none, items, types.int64))


@lower_builtin(prefetch, ListType, types.int64)
def _prefetch(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
    address = builder.add(load(builder, args[0], ITEMS), builder.mul(args[1], WORD(WORD_BYTES)))
    shape = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
    hint = cgutils.get_or_insert_function(builder.module, shape, "llvm.prefetch.p0")
    builder.call(hint, [builder.inttoptr(address, cgutils.voidptr_t), *map(cgutils.int32_t, (0, 3, 1))])
    return context.get_dummy_value()


@register_model(ListIterator)
class _IteratorModel(models.StructModel):
    def __init__(self, manager: Any, kind: ListIterator) -> None:
        super().__init__(
            manager, kind, [("items", kind.items), ("index", types.EphemeralPointer(types.int64))]
        )


@lower_builtin("getiter", ListType)
def _iterate(context: Any, builder: ir.IRBuilder, sig: Any, args: Values) -> ir.Value:
    iterator = context.make_helper(builder, sig.return_type)
    iterator.items, iterator.index = args[0], cgutils.alloca_once_value(builder, WORD(0))
    return iterator._getvalue()


@lower_builtin("iternext", ListIterator)
@iternext_impl(RefType.UNTRACKED)
def _next(context: Any, builder: ir.IRBuilder, sig: Any, args: Values, result: Any) -> None:
    iterator = context.make_helper(builder, sig.args[0], args[0])
    index = builder.load(iterator.index)
    # Shortcut for speed: most lists hold one or two items, and an atomic read keeps LLVM from unrolling.
    length = load(builder, iterator.items, LENGTH, is_atomic=True)
    result.set_valid(more := builder.icmp_signed("<", index, length))
    with builder.if_then(more):
        word = load(builder, load(builder, iterator.items, ITEMS), ITEM, index)
        result.yield_(from_word(builder, word, sig.args[0].items.item))
        builder.store(builder.add(index, WORD(1)), iterator.index)
