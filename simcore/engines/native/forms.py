"""Annotations, as the forms that values take in memory. Nearly every value is one word of eight bytes."""

import collections.abc as abc
import inspect
from functools import cache, cached_property
from hashlib import blake2b
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from simcore.engines.native.dialect import CannotCompile, Dialect

Form = tuple[Any, ...]
"""A word such as `list`, and then the forms of its parts, or its class."""

NO_NUMBER, UNSET = -0x7_2152_FFFF_FFFF, -0x7_2152_FFFF_FFFE
"""The words for None among numbers, and for an attribute that has not been set. As floats they are NaN."""
TEXTS: dict[int, str] = {}
"""Each text that has been given a word."""

_PLAIN = {float: "float", int: "int", bool: "bool", str: "text", NoneType: "none", None: "none"}
_CONTAINERS = {
    list: "list",
    abc.Sequence: "list",
    dict: "dict",
    abc.Mapping: "dict",
    set: "set",
    frozenset: "set",
}


@cache
def word_of_text(text: str) -> int:
    """Texts are only compared, so each is its digest. It is negative, and so never taken for an address."""
    digest = blake2b(text.encode("utf-8", "surrogatepass"), digest_size=8).digest()
    TEXTS[word := int.from_bytes(digest) % 2**62 - 2**63] = text
    return word


def form_of(annotation: Any, dialect: Dialect) -> Form:
    origin, parts = get_origin(annotation), get_args(annotation)

    def forms(annotations: abc.Iterable[Any]) -> list[Form]:
        return [form_of(each, dialect) for each in annotations]

    if origin is Annotated:
        return form_of(parts[0], dialect)
    if origin is Literal:
        return _either(forms(map(type, parts)), annotation)
    if origin in (Union, UnionType):
        return _either(forms(parts), annotation)
    if origin is abc.Callable and parts[0] is not ...:
        return "callback", *forms([None if parts[1] is object else parts[1], *parts[0]])
    if origin is tuple:
        return ("list", *forms(parts[:1])) if parts[-1] is ... else ("tuple", *forms(parts))
    if origin in _CONTAINERS:
        return _CONTAINERS[origin], *forms(parts)
    if origin is np.ndarray or getattr(origin, "__name__", "") == "NDArray":
        number = get_args(parts[1])[0] if origin is np.ndarray else parts[0]
        return "array", ("float" if number is np.float64 else "int",)
    if origin is None and annotation in _PLAIN:
        return (_PLAIN[annotation],)
    if isinstance(annotation, type) and annotation.__module__ not in ("builtins", "typing"):
        return "record" if dialect.is_made(annotation) else "given", annotation
    raise CannotCompile(f"a value of type {getattr(annotation, '__name__', annotation)} is not compiled")


def _either(forms: list[Form], annotation: Any) -> Form:
    others = set(forms) - {("none",)}
    others -= {("int",)} if ("float",) in others else set()
    if len(others) != 1:
        raise CannotCompile(f"a value of type {annotation} is not compiled")
    return ("optional", *others) if ("none",) in forms else others.pop()


def form_of_attribute(cls: type, name: str, dialect: Dialect) -> Form:
    """Of a given object: a field, a property, or what a method returns."""
    stub = dialect.stubs.get(cls, cls)
    member = inspect.getattr_static(stub, name, None)
    function = member.func if isinstance(member, cached_property) else getattr(member, "fget", member)
    if name in (fields := getattr(stub, "model_fields", {})):
        return form_of(fields[name].annotation, dialect)
    if inspect.isfunction(function):
        return form_of(get_type_hints(function).get("return", Any), dialect)
    hints = get_type_hints(stub)
    if name not in hints and inspect.isfunction(stub.__init__):  # type: ignore[misc]
        hints = get_type_hints(stub.__init__)  # type: ignore[misc]
    if name not in hints:
        raise CannotCompile(f"`{name}` of a {cls.__name__} is not compiled")
    return form_of(hints[name], dialect)


def spelled(form: Any) -> Any:
    """With names in place of classes, and lists in place of tuples, as JSON has them."""
    if isinstance(form, type):
        return f"{form.__module__}:{form.__qualname__}"
    return [spelled(part) for part in form] if isinstance(form, tuple) else form
