"""The code of objects: making them, their attributes and their methods."""

import dataclasses
import inspect
import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, ClassVar, get_origin, get_type_hints
from zlib import crc32

from llvmlite import ir
from numba import types
from numba.core import cgutils
from pydantic import BaseModel

from simcore.engines.native.compiler import containers
from simcore.engines.native.compiler.code import FLAG, Code, Names, Value
from simcore.engines.native.compiler.kinds import (
    BOOL,
    TEXT,
    WORD,
    Collection,
    Given,
    Kind,
    Operation,
    Record,
    Slot,
    describe,
    is_a,
    kind_of,
    simple_form,
    words_in,
)
from simcore.engines.native.compiler.source import source_of
from simcore.engines.native.dialect import CannotCompile
from simcore.engines.native.forms import UNSET, Form, form_of, form_of_attribute, spelled, word_of_text
from simcore.engines.native.runtime import methods
from simcore.engines.native.runtime.memory import CLASS_SHIFT, HEADER, SERIAL_SHIFT, Heap

_METHODS = {"list": methods.List, "array": methods.Array, "dict": methods.Dict, "set": methods.Set}
_OF_LISTS: dict[str, Any] = {"append": containers.append, "insert": containers.insert, "pop": containers.pop}
_CLASSES = 1 << SERIAL_SHIFT - CLASS_SHIFT
_ABSENT = object()


# Layouts


def fields_of(code: Code, cls: type) -> dict[str, Slot]:
    """Those of its bases, and then its own: what it annotates, or else what its `__init__` sets.

    A model, as a policy is, has whatever any of its methods sets.
    """
    if cls not in code.findings.fields:
        base = next((base for base in cls.__bases__ if code.dialect.is_made(base)), None)
        fields = code.findings.fields[cls] = {} if _is_model(cls) or not base else dict(fields_of(code, base))
        hints = {} if _is_model(cls) else get_type_hints(cls)
        own = [name for name in inspect.get_annotations(cls) if get_origin(hints.get(name)) is not ClassVar]
        if hints and own:
            fields |= {name: Slot(kind_of(form_of(hints[name], code.dialect))) for name in own}
        elif "__init__" in vars(cls) and not _is_model(cls):
            code.findings.initialising.add(cls)
            code.find_fields(vars(cls)["__init__"])
            code.findings.initialising.remove(cls)
            for slot in fields.values():
                slot.is_fixed = True
    return code.findings.fields[cls]


def _is_model(cls: type) -> bool:
    return issubclass(cls, BaseModel)


def _slot(code: Code, cls: type, name: str) -> Slot | None:
    fields = fields_of(code, cls)
    return (
        fields.setdefault(name, Slot())
        if _is_model(cls) or cls in code.findings.initialising
        else fields.get(name)
    )


def _offsets(code: Code, cls: type) -> Iterator[tuple[str, int]]:
    """Of each field, and last that of the end. A trial needs none, and may come before they are known."""
    offset = 1
    for name, slot in () if code.is_trial else fields_of(code, cls).items():
        yield name, offset
        offset += max(words_in(slot.peek()), 1)
    yield "", offset


def _place(code: Code, cls: type, name: str) -> tuple[int, str]:
    owners = [each for each in cls.__mro__ if name in code.findings.fields.get(each, ())]
    tag = cls.__qualname__ if _is_model(cls) or not owners else f"{owners[-1].__qualname__}.{name}"
    return dict(_offsets(code, cls)).get(name, 0), tag


def class_number(cls: type) -> int:
    """The same in every program."""
    return crc32(spelled(cls).encode()) % _CLASSES


def class_of(code: Code, record: Value) -> ir.Value:
    header = code.load(record.code, 0, "item")
    return code.builder.and_(code.builder.lshr(header, WORD(CLASS_SHIFT)), WORD(_CLASSES - 1))


def family_of(cls: type) -> list[type]:
    children: list[type] = cls.__subclasses__()
    return [cls, *(each for child in children for each in family_of(child))]


# Making


def construct(code: Code, cls: type, names: Names, values: Sequence[Value]) -> Value:
    if not code.dialect.is_made(cls) or _is_model(cls):
        raise CannotCompile(f"`{cls.__name__}` is not compiled")
    record = _allocate(code, cls)
    if dataclasses.is_dataclass(cls) or issubclass(cls, tuple):
        for name, value in arguments_of(code, inspect.signature(cls), names, values).items():
            _store(code, record, name, value)
    elif cls.__init__ is not object.__init__:
        code.call(cls.__init__, record, *values, names=(None, *names))
    return record


def fresh_copy(code: Code, model: Value) -> Value:
    """Of a given model: its fields as far as they can be compiled, and its private attributes' defaults."""
    cls = model.kind.cls
    record = _allocate(code, cls)
    for offset in range(1, dict(_offsets(code, cls))[""]):
        code.store(record.code, offset, cls.__qualname__, WORD(UNSET))
    for name in cls.model_fields:
        with suppress(CannotCompile):
            _store(code, record, name, attribute(code, name, model))
    for name, private in cls.__private_attributes__.items():
        with suppress(CannotCompile):
            default = private.default_factory() if private.default_factory else private.default
            _store(code, record, name, containers.constant(code, default, site=(cls, name)))
    return record


def _allocate(code: Code, cls: type) -> Value:
    size = dict(_offsets(code, cls))[""]
    if not code.is_trial:
        code.findings.made[cls] = None
    return Value(
        Record(cls), code.allocate(WORD(size), WORD(HEADER | class_number(cls) << CLASS_SHIFT | size))
    )


def arguments_of(
    code: Code, shape: inspect.Signature, names: Names, values: Sequence[Value]
) -> dict[str, Value]:
    """By parameter, with the defaults."""
    try:
        stated = shape.bind(*positional(names, values), **keywords(names, values)).arguments
    except TypeError as error:
        raise CannotCompile(str(error)) from None
    return {
        name: stated[name] if name in stated else containers.constant(code, parameter.default)
        for name, parameter in shape.parameters.items()
    }


def positional(names: Names, values: Sequence[Value]) -> list[Value]:
    return [value for name, value in zip(names, values, strict=True) if not name]


def keywords(names: Names, values: Sequence[Value]) -> dict[str, Value]:
    return {name: value for name, value in zip(names, values, strict=True) if name}


# Attributes


def attribute(code: Code, name: str, owner: Value) -> Value:
    owner = code.present(owner)
    if is_a(owner.kind, "array") and name == "size":
        return containers.length(code, owner)
    if not isinstance(owner.kind, Record | Given):
        _built_in_method(owner.kind, name)
        return code.bind(name, (None,), owner)
    cls = owner.kind.cls
    member = inspect.getattr_static(code.dialect.stubs.get(cls, cls), name, _ABSENT)
    if inspect.isfunction(member):
        return code.bind(name, (None,), owner)
    if isinstance(owner.kind, Given):
        reads = code.findings.reads.setdefault(cls, {})
        form = reads.setdefault(name, form_of_attribute(cls, name, code.dialect))
        return code.from_item(kind_of(form), code.load(owner.code, 1 + list(reads).index(name), "given"))
    if isinstance(member, property):
        return _call_method(code, cls, name, [owner], (None,))
    if member is not _ABSENT and name not in fields_of(code, cls):
        return containers.constant(code, member.__func__ if isinstance(member, staticmethod) else member)
    unknown = f"`{name}` of {describe(owner.kind)} is never set to anything that compiles"
    kind, (offset, tag) = (_slot(code, cls, name) or Slot()).kind(unknown), _place(code, cls, name)
    words = [code.load(owner.code, offset + at, tag) for at in range(max(words_in(kind), 1))]
    if _is_model(cls):
        code.fail_if(code.builder.icmp_signed("==", words[0], WORD(UNSET)))
    return code.from_words(kind, words)


def set_attribute(code: Code, name: str, owner: Value, value: Value) -> Value:
    owner = code.present(owner)
    cls = owner.kind.cls if isinstance(owner.kind, Record) else tuple
    is_frozen = issubclass(cls, tuple) or getattr(getattr(cls, "__dataclass_params__", 0), "frozen", False)
    if is_frozen or (_is_model(cls) and not name.startswith("_")):
        raise CannotCompile(f"`{name}` of {describe(owner.kind)} cannot be set")
    _store(code, owner, name, value)
    return code.none()


def _store(code: Code, record: Value, name: str, value: Value) -> None:
    if not (slot := _slot(code, record.kind.cls, name)):
        raise CannotCompile(f"{describe(record.kind)} has no `{name}`: its `__init__` must set it")
    kind = slot.widen(value.kind)
    offset, tag = _place(code, record.kind.cls, name)
    for at, word in enumerate(code.to_words(code.convert(value, kind)) or [WORD(0)]):
        code.store(record.code, offset + at, tag, word)


def has_attribute(code: Code, name: str, owner: Value) -> Value:
    """`hasattr`, of a model's private attribute."""
    if not (isinstance(owner.kind, Record) and _is_model(owner.kind.cls) and name.startswith("_")):
        raise CannotCompile("`hasattr` is compiled only for a policy's own attributes")
    _slot(code, owner.kind.cls, name)
    word = code.load(owner.code, *_place(code, owner.kind.cls, name))
    return Value(BOOL, code.builder.icmp_signed("!=", word, WORD(UNSET)))


def part(code: Code, index: int, count: int | None, whole: Value) -> Value:
    """`whole[index]`, or one of `count` that it is unpacked into."""
    whole = code.present(whole)
    if isinstance(whole.kind, Record | Given) and issubclass(whole.kind.cls, tuple):
        whole = code.joined(*[attribute(code, name, whole) for name in whole.kind.cls._fields])  # type: ignore[attr-defined]
    if isinstance(whole.kind, types.BaseTuple) and not containers.view_of(whole):
        size = len(whole.kind)
        if count not in (None, size) or not -size <= index < size:
            raise CannotCompile(f"this tuple has {size} items")
        return code.parts(whole)[index]
    if count is not None:
        whole = containers.iterable(code, whole)
        code.fail_if(code.builder.icmp_signed("!=", containers.length(code, whole).code, WORD(count)))
    return containers.get_item(code, whole, code.integer(index))


def is_instance(code: Code, value: Value, wanted: Value) -> Value:
    cls = code.unbind(wanted)[0]
    if not (isinstance(value.kind, Record) and isinstance(cls, type)):
        raise CannotCompile(f"`isinstance` is not compiled for {describe(value.kind)}")
    number, found = class_of(code, value), FLAG(False)
    for each in family_of(cls):
        found = code.builder.or_(found, code.builder.icmp_signed("==", number, WORD(class_number(each))))
    return Value(BOOL, found)


# Methods


def method(code: Code, name: str, names: Names, values: Sequence[Value]) -> Value:
    owner, *others = code.present(values[0]), *values[1:]
    kind, values = owner.kind, [owner, *others]
    if isinstance(kind, Record | Given):
        member = inspect.getattr_static(code.dialect.stubs.get(kind.cls, kind.cls), name, None)
        if not inspect.isfunction(member):
            return code.invoke(attribute(code, name, owner), *others, names=names[1:])
        if isinstance(kind, Record):
            return _call_method(code, kind.cls, name, values, names)
        if substitute := code.dialect.substitutes.get(member):
            return code.call(source_of(substitute), *values, names=names)
        return ask_python(code, name, form_of_attribute(kind.cls, name, code.dialect), names, values)
    return code.call(_built_in_method(kind, name), *values, names=names)


def _built_in_method(kind: Kind, name: str) -> Any:
    if is_a(kind, "list") and name in _OF_LISTS:
        return Operation(_OF_LISTS[name])
    holder = (
        _METHODS[kind.flavour] if isinstance(kind, Collection) else methods.Text if kind == TEXT else None
    )
    if not (holder and name in vars(holder)):
        raise CannotCompile(f"`{name}` of {describe(kind)} is not compiled")
    return vars(holder)[name]


def function_of(cls: type, name: str) -> Any:
    member = inspect.getattr_static(cls, name)
    return member.fget if isinstance(member, property) else member


def _call_method(code: Code, cls: type, name: str, values: Sequence[Value], names: Names) -> Value:
    """A model is always of the very class that it is known as."""
    if getattr(function_of(cls, name), "is_python_only", False):
        raise CannotCompile(f"`{name}` works only on SimPy")
    if not _is_model(cls) and any(name in vars(each) for each in family_of(cls)[1:]):
        return code.call_override(cls, name, values, names)
    return code.call(function_of(cls, name), *values, names=names)


def inherited(code: Code, cls: type, name: str, record: Value) -> Value:
    """`super().name`, in a method of `cls`."""
    order = record.kind.cls.__mro__
    base = next((base for base in order[order.index(cls) + 1 :] if name in vars(base)), None)
    if base is None:
        raise CannotCompile(f"no base class has `{name}`")
    if isinstance(vars(base)[name], property):
        return code.call(function_of(base, name), record)
    return code.bind(vars(base)[name], (None,), record)


def ask_python(code: Code, name: str, result: Form, names: Names, values: Sequence[Value]) -> Value:
    builder, values = code.builder, [code.present(value) for value in values]
    question = [name, list(names), [spelled(simple_form(value.kind)) for value in values], spelled(result)]
    number = word_of_text(json.dumps([code.findings.key, question]))
    code.findings.asks[number] = question
    words = cgutils.alloca_once(builder, WORD, len(values))
    for at, value in enumerate(values):
        builder.store(code.to_item(value), builder.gep(words, [WORD(at)]))
    shape = ir.FunctionType(WORD, [WORD, words.type]).as_pointer()
    answered = builder.call(builder.inttoptr(code.read(code.heap, Heap, "ask"), shape), [WORD(number), words])
    code.fail_if(builder.icmp_signed("!=", answered, WORD(number)))
    return code.from_item(kind_of(result), builder.load(words))
