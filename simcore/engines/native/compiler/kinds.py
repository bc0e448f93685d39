"""The numba types of compiled values. They are called kinds, since `type` is Python's word."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from llvmlite import ir
from numba import types
from numba.core.registry import cpu_target
from numba.extending import lower_cast, models, register_model

from simcore.engines.native.dialect import CannotCompile
from simcore.engines.native.forms import Form

Kind = Any  # a numba type: which attributes it has depends on its class
WORD = ir.IntType(64)
FLOAT, INT, BOOL, NONE = types.float64, types.int64, types.boolean, types.none


class Slot:
    """The kind of an attribute, or of a collection's items. Unless it is fixed, it widens with each use."""

    changes = 0
    """How often any slot has widened after it was read. All that was typed before is then out of date."""

    def __init__(self, kind: Kind | None = None, is_constant: bool = False) -> None:
        self._kind, self.is_fixed, self.is_constant, self._was_read = (
            kind,
            kind is not None,
            is_constant,
            False,
        )

    def peek(self) -> Kind | None:
        self._was_read = True
        return self._kind

    def kind(self, if_unknown: str = "nothing is ever put in this collection") -> Kind:
        if (kind := self.peek()) is None:
            raise CannotCompile(if_unknown, is_early=True)
        return kind

    def widen(self, kind: Kind | None) -> Kind | None:
        """As far as it can. A value that still does not fit is refused when it is converted."""
        if kind is not None and not self.is_fixed:
            wider = kind if self._kind is None else unify(self._kind, kind)
            if wider not in (None, self._kind):
                Slot.changes += self._was_read
                self._kind, self._was_read = wider, False
        return self._kind


@cache
def fixed(kind: Kind, is_constant: bool = False) -> Slot:
    return Slot(kind, is_constant)


class Word(types.Type):
    """A kind whose value is one word, and is never 0."""

    def __init__(self, name: str, *key: object) -> None:
        self._key = name, *key
        super().__init__(name)

    @property
    def key(self) -> object:
        return self._key


TEXT, ELLIPSIS = Word("text"), Word("...")


class Record(Word):
    """An object that compiled code has made."""

    def __init__(self, cls: type) -> None:
        self.cls = cls
        super().__init__(cls.__name__, cls)

    def unify(self, context: Any, other: Kind) -> Kind | None:
        shared = [base for base in self.cls.__mro__[:-1] if issubclass(getattr(other, "cls", int), base)]
        return Record(shared[0]) if shared and isinstance(other, Record) else None


class Given(Word):
    """An object that Python has made."""

    def __init__(self, cls: type) -> None:
        self.cls = cls
        super().__init__(cls.__name__, cls)


class Collection(Word):
    """A `list`, `array`, `dict` or `set`. A dict has a slot for its keys, and then one for its values."""

    def __init__(self, flavour: str, *slots: Slot, default: Any = None) -> None:
        self.flavour, self.slots, self.default = flavour, slots, default
        super().__init__(flavour, slots, default)

    @property
    def is_sequence(self) -> bool:
        return self.flavour in ("list", "array")

    def unify(self, context: Any, other: Kind) -> Kind | None:
        """Two that may be the same object must hold the same kinds."""
        if not isinstance(other, Collection) or (other.flavour, other.default) != (
            self.flavour,
            self.default,
        ):
            return None
        for mine, theirs in zip(self.slots, other.slots, strict=True):
            mine.widen(theirs.peek())
            theirs.widen(mine.peek())
            if not _alike(mine.peek(), theirs.peek()):
                return None
        return self


def _alike(one: Kind | None, other: Kind | None) -> bool:
    return one == other or (isinstance(one, Collection) and unify(one, other) is not None)


class Callback(types.Type):
    """Any function of a signature: the address of its code, and a word for what is bound to it."""

    def __init__(self, result: Kind, *arguments: Kind) -> None:
        self.result, self.arguments = result, arguments
        super().__init__("function")

    @property
    def key(self) -> object:
        return self.result, self.arguments


class Operation(NamedTuple):
    """A function that writes code. It is called with a `Code`, the constants, and then the values."""

    function: Callable[..., Any]
    constants: tuple[Any, ...] = ()


class Known(Word):
    """Something that is settled while compiling, such as which function is meant. It takes no memory."""

    def __init__(self, meaning: Any) -> None:
        self.meaning = meaning
        super().__init__("function", meaning)


for _class in (Word, Record, Given, Collection, Known):
    register_model(_class)(lambda manager, kind: models.PrimitiveModel(manager, kind, WORD))
register_model(Callback)(
    lambda manager, kind: models.StructModel(manager, kind, [("code", INT), ("bound", INT)])
)
for _class in (Record, Collection):
    lower_cast(_class, _class)(lambda context, builder, before, after, value: value)

_PLAIN = {"float": FLOAT, "int": INT, "bool": BOOL, "text": TEXT, "none": NONE}


def kind_of(form: Form) -> Kind:
    word, *parts = form
    if word in _PLAIN:
        return _PLAIN[word]
    if word in ("record", "given"):
        return (Record if word == "record" else Given)(parts[0])
    kinds = [*map(kind_of, parts), *[BOOL] * (word == "set")]
    if word == "optional":
        return types.Optional(kinds[0])
    if word == "tuple":
        return types.Tuple(kinds)
    return Callback(*kinds) if word == "callback" else Collection(word, *map(fixed, kinds))


def simple_form(kind: Kind) -> Form:
    """Of a value that can be handed to Python."""
    if isinstance(kind, Given):
        return "given", kind.cls
    for word, plain in _PLAIN.items():
        if kind == plain:
            return (word,)
    raise CannotCompile(f"{describe(kind)} cannot be handed to Python")


def unify(one: Kind, other: Kind | None) -> Kind | None:
    return None if other is None else cpu_target.typing_context.unify_pairs(one, other)


def is_number(kind: Kind) -> bool:
    return kind in (FLOAT, INT, BOOL)


def is_a(kind: Kind, *flavours: str) -> bool:
    return isinstance(kind, Collection) and kind.flavour in flavours


def parts_of(kind: Kind) -> tuple[Kind, ...]:
    """Of a tuple."""
    return tuple(kind.types)


def words_in(kind: Kind) -> int:
    if isinstance(kind, types.BaseTuple):
        return sum(map(words_in, parts_of(kind)))
    return 2 if isinstance(kind, Callback) else 0 if isinstance(kind, Known) else 1


def describe(kind: Kind) -> str:
    if isinstance(kind, types.Optional):
        return f"{describe(kind.type)} or None"
    plain = {FLOAT: "a float", INT: "an int", BOOL: "a bool", NONE: "None"}
    name = "tuple" if isinstance(kind, types.BaseTuple) else kind.name
    return plain.get(kind, f"{'an' if name[0] in 'aeiouAEIOU' else 'a'} {name}")
