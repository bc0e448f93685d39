"""Writes the code of one function: its values, the memory that they lie in, and their conversions."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from llvmlite import ir
from numba import types
from numba.core import cgutils

from simcore.engines.native.compiler.kinds import (
    BOOL,
    FLOAT,
    INT,
    NONE,
    WORD,
    Callback,
    Collection,
    Kind,
    Known,
    Record,
    Slot,
    describe,
    is_number,
    parts_of,
    unify,
    words_in,
)
from simcore.engines.native.dialect import CannotCompile, Dialect
from simcore.engines.native.forms import NO_NUMBER, Form
from simcore.engines.native.runtime.memory import HEADER, IS_BUFFER, Heap

STATUS, FLAG = ir.IntType(32), ir.IntType(1)
Names = tuple[str | None, ...]
"""For each argument of a call, its keyword or None."""


class Value(NamedTuple):
    kind: Kind
    code: Any


@dataclass
class Findings:
    """What the functions of one program find out together."""

    dialect: Dialect
    key: str
    fields: dict[type, dict[str, Slot]] = field(default_factory=dict)
    initialising: set[type] = field(default_factory=set)
    """The classes whose fields are still being found."""
    made: dict[type, None] = field(default_factory=dict)
    """The classes of which it makes objects."""
    reads: dict[type, dict[str, Form]] = field(default_factory=dict)
    """The attributes that it reads of given objects."""
    asks: dict[int, Any] = field(default_factory=dict)
    """The calls that it leaves to Python."""
    texts: dict[str, None] = field(default_factory=dict)
    sites: dict[object, Slot] = field(default_factory=dict)
    """What the collections hold with which a model's attributes begin."""


class Code(ABC):
    """Every function takes the place for its result, numba's own argument, the heap, and then its own.

    It returns 0, or 1 for an error. A trial is written only to learn the kind of its result.
    """

    def __init__(self, findings: Findings, context: Any, builder: ir.IRBuilder, is_trial: bool) -> None:
        self.findings, self.dialect, self.context = findings, findings.dialect, context
        self.builder, self.is_trial = builder, is_trial
        self.heap = builder.function.args[2]

    @abstractmethod
    def call(self, target: Any, *values: Value, names: Names = ()) -> Value:
        """Of a function, a class or an operation."""

    @abstractmethod
    def call_override(self, cls: type, name: str, values: Sequence[Value], names: Names) -> Value:
        """Of whichever method of that name the first value's class has."""

    @abstractmethod
    def find_fields(self, initialiser: Callable[..., None]) -> None:
        """Work out the kinds that an `__init__` gives to its attributes."""

    @abstractmethod
    def define(self, result: Kind, arguments: Sequence[Kind], body: Callable[..., Value]) -> ir.Function:
        """A function of its own. `body` is called with its `Code` and its arguments."""

    # Values

    def none(self) -> Value:
        return Value(NONE, self.context.get_dummy_value())

    def integer(self, number: int | ir.Value) -> Value:
        return Value(INT, WORD(number) if isinstance(number, int) else number)

    def known(self, meaning: Any) -> Value:
        return Value(Known(meaning), WORD(0))

    def joined(self, *values: Value) -> Value:
        kind = types.Tuple([value.kind for value in values])
        return Value(kind, self.context.make_tuple(self.builder, kind, [value.code for value in values]))

    def parts(self, value: Value) -> list[Value]:
        """Of a tuple."""
        return [Value(kind, self.builder.extract_value(value.code, at)) for at, kind in enumerate(value.kind)]

    def split(self, value: Value) -> tuple[Value, ir.Value]:
        """What a value holds unless it is None, and whether it does."""
        if not isinstance(value.kind, types.Optional):
            return value, FLAG(value.kind != NONE)
        inner, is_there = (self.builder.extract_value(value.code, at) for at in (0, 1))
        return Value(value.kind.type, inner), is_there

    def present(self, value: Value) -> Value:
        """None is an error here, as it would be in Python."""
        inner, is_there = self.split(value)
        if inner is not value:
            self.fail_if(self.builder.not_(is_there))
        return inner

    def convert(self, value: Value, kind: Kind) -> Value:
        if value.kind == kind:
            return value
        if isinstance(kind, types.Optional):
            if value.kind == NONE:
                return Value(kind, self.context.get_value_type(kind)(None))
            inner, is_there = self.split(value)
            return self._struct(kind, self.convert(inner, kind.type).code, is_there)
        value = self.present(value)
        if isinstance(kind, Callback) and value.kind != kind:
            return self._callback(value, kind)
        if isinstance(kind, types.BaseTuple) and isinstance(value.kind, types.BaseTuple):  # noqa: SIM102
            if len(kind) == len(value.kind):
                return self.joined(*map(self.convert, self.parts(value), parts_of(kind)))
        if is_number(value.kind) and unify(value.kind, kind) == kind:
            return Value(kind, self.context.cast(self.builder, value.code, value.kind, kind))
        if isinstance(kind, Record | Collection) and unify(kind, value.kind) == kind or value.kind == kind:
            return Value(kind, value.code)
        raise CannotCompile(f"{describe(value.kind)} stands where {describe(kind)} is needed")

    def _struct(self, kind: Kind, *members: ir.Value) -> Value:
        return Value(
            kind, cgutils.make_anonymous_struct(self.builder, members, self.context.get_value_type(kind))
        )

    def _callback(self, function: Value, kind: Callback) -> Value:
        def body(code: Code, bound: Value, *arguments: Value) -> Value:
            result = code.invoke(code.from_item(function.kind, bound.code), *arguments)
            return code.none() if kind.result == NONE else result

        address = self.builder.ptrtoint(self.define(kind.result, [INT, *kind.arguments], body), WORD)
        return self._struct(kind, address, self.to_item(function))

    # Calls

    def invoke(self, function: Value, *values: Value, names: Names = ()) -> Value:
        """A function is a callback, a known one, or a tuple of a known one and what is bound to it."""
        function = self.present(function)
        kind, names = function.kind, names or (None,) * len(values)
        if isinstance(kind, Callback) and len(values) == len(kind.arguments) and not any(names):
            address, bound = (self.builder.extract_value(function.code, at) for at in (0, 1))
            shape = self.shape([INT, *kind.arguments]).as_pointer()
            arguments = [self.integer(bound), *map(self.convert, values, kind.arguments)]
            return self.jump(self.builder.inttoptr(address, shape), kind.result, arguments)
        target, bound_names, bound = self.unbind(function)
        return self.call(target, *bound, *values, names=(*bound_names, *names))

    def bind(self, target: Any, names: Names, *values: Value) -> Value:
        return self.joined(self.known((target, names)), *values)

    def unbind(self, function: Value) -> tuple[Any, Names, list[Value]]:
        head, *bound = self.parts(function) if isinstance(function.kind, types.BaseTuple) else [function]
        if not (isinstance(head.kind, Known) and isinstance(head.kind.meaning, tuple)):
            raise CannotCompile(f"{describe(function.kind)} cannot be called like this")
        target, names = head.kind.meaning
        return target, names, bound

    def shape(self, arguments: Sequence[Kind]) -> ir.FunctionType:
        return self.context.call_conv.get_function_type(NONE, [INT, *arguments])

    def jump(self, function: ir.Value, result: Kind, values: Sequence[Value]) -> Value:
        builder, (own_place, spare, heap) = self.builder, self.builder.function.args[:3]
        place = own_place
        if result != NONE:
            place = cgutils.alloca_once(builder, self.context.get_value_type(result))
        packer = self.context.get_arg_packer([value.kind for value in values])
        arguments = packer.as_arguments(builder, [value.code for value in values])
        status = builder.call(function, [builder.bitcast(place, own_place.type), spare, heap, *arguments])
        self.fail_if(builder.icmp_unsigned("!=", status, STATUS(0)))
        return self.none() if result == NONE else Value(result, builder.load(place))

    def give_back(self, value: Value) -> None:
        if value.kind != NONE:
            place = self.builder.bitcast(self.builder.function.args[0], value.code.type.as_pointer())
            self.builder.store(value.code, place)
        self.builder.ret(STATUS(0))

    def fail_if(self, condition: ir.Value) -> None:
        with cgutils.if_unlikely(self.builder, condition):
            self.builder.ret(STATUS(1))

    # Memory

    def to_words(self, value: Value) -> list[ir.Value]:
        builder, kind = self.builder, value.kind
        if isinstance(kind, types.BaseTuple):
            return [word for part in self.parts(value) for word in self.to_words(part)]
        if isinstance(kind, Callback):
            return [builder.extract_value(value.code, at) for at in (0, 1)]
        if isinstance(kind, types.Optional):
            inner, is_there = self.split(value)
            return [builder.select(is_there, self.to_item(inner), _word_of_none(kind))]
        if kind in (FLOAT, BOOL):
            return [(builder.bitcast if kind == FLOAT else builder.zext)(value.code, WORD)]
        return [] if isinstance(kind, Known) else [WORD(0) if kind == NONE else value.code]

    def from_words(self, kind: Kind, words: list[ir.Value]) -> Value:
        """It takes those that it needs off the list."""
        builder = self.builder
        if isinstance(kind, types.BaseTuple):
            return self.joined(*[self.from_words(part, words) for part in parts_of(kind)])
        if isinstance(kind, Callback):
            return self._struct(kind, words.pop(0), words.pop(0))
        word = WORD(0) if isinstance(kind, Known) else words.pop(0)
        if isinstance(kind, types.Optional):
            if words_in(kind.type) > 1:
                raise CannotCompile(f"{describe(kind)} cannot be stored")
            is_there = builder.icmp_signed("!=", word, _word_of_none(kind))
            return self._struct(kind, self.from_words(kind.type, [word]).code, is_there)
        if kind == FLOAT:
            return Value(kind, builder.bitcast(word, ir.DoubleType()))
        if kind == BOOL:
            return Value(kind, builder.icmp_signed("!=", word, WORD(0)))
        return self.none() if kind == NONE else Value(kind, word)

    def to_item(self, value: Value) -> ir.Value:
        """One word. A value that needs more is put in a buffer."""
        words = self.to_words(value)
        if len(words) < 2:
            return words[0] if words else WORD(0)
        buffer = self.new_buffer(WORD(len(words)))
        for offset, word in enumerate(words, 1):
            self.store(buffer, offset, "item", word)
        return buffer

    def from_item(self, kind: Kind, word: ir.Value) -> Value:
        size = words_in(kind)
        return self.from_words(
            kind, [self.load(word, 1 + at, "item") for at in range(size)] if size > 1 else [word]
        )

    def load(self, address: ir.Value, offset: int | ir.Value, tag: str, is_atomic: bool = False) -> ir.Value:
        pointer = self._pointer(address, offset)
        word = self.builder.load_atomic(pointer, "unordered", 8) if is_atomic else self.builder.load(pointer)
        return self._tagged(word, tag)

    def store(self, address: ir.Value, offset: int | ir.Value, tag: str, word: ir.Value) -> None:
        self._tagged(self.builder.store(word, self._pointer(address, offset)), tag)

    def read(self, address: ir.Value, cls: type, name: str, is_atomic: bool = False) -> ir.Value:
        """A field of one of the runtime's classes."""
        return self.load(address, *_place(cls, name), is_atomic)

    def write(self, address: ir.Value, cls: type, name: str, word: ir.Value) -> None:
        self.store(address, *_place(cls, name), word)

    def allocate(self, words: ir.Value, header: ir.Value) -> ir.Value:
        """An object of zeros. The words include its header."""
        builder, address = self.builder, self.read(self.heap, Heap, "free")
        size = builder.mul(words, WORD(8))
        self.write(self.heap, Heap, "free", after := builder.add(address, size))
        self.fail_if(builder.icmp_unsigned(">", after, self.read(self.heap, Heap, "end")))
        cgutils.memset(builder, builder.inttoptr(address, cgutils.voidptr_t), size, 0)
        self.store(address, 0, "item", header)
        return address

    def new_buffer(self, words: ir.Value) -> ir.Value:
        self.fail_if(self.builder.icmp_unsigned(">", words, WORD(2**40)))
        size = self.builder.add(words, WORD(1))
        return self.allocate(size, self.builder.or_(size, WORD(HEADER | IS_BUFFER)))

    def _pointer(self, address: ir.Value, offset: int | ir.Value) -> ir.Value:
        index = WORD(offset) if isinstance(offset, int) else offset
        return self.builder.gep(self.builder.inttoptr(address, WORD.as_pointer()), [index])

    def _tagged(self, access: ir.Instruction, tag: str) -> ir.Instruction:
        """Shortcut for speed: tells LLVM that a write to one field leaves every other as it is."""
        add = self.builder.module.add_metadata
        own = add([tag, add(["fields"]), WORD(0)])
        access.set_metadata("tbaa", add([own, own, WORD(0)]))
        return access


def _place(cls: type, name: str) -> tuple[int, str]:
    return 1 + list(cls.__annotations__).index(name), f"{cls.__qualname__}.{name}"


def _word_of_none(kind: types.Optional) -> ir.Value:
    return WORD(NO_NUMBER if is_number(kind.type) or isinstance(kind.type, types.BaseTuple) else 0)
