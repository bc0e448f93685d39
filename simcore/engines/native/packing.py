"""Lays Python's objects out in memory, for compiled code to read."""

import ctypes
import operator
import struct
from array import array
from collections.abc import Callable
from typing import Any

import numpy as np

from simcore.engines.native.forms import NO_NUMBER, TEXTS, word_of_text
from simcore.engines.native.runtime.memory import READ_ONLY, WORD
from simcore.engines.native.runtime.tables import Table

Memory = list[Any]
"""All that must stay alive while the code may read it."""
Pack = Callable[[Any, Memory], int]

_FLOAT, _INTEGER = struct.Struct("d"), struct.Struct("q")
_NUMBERS = ("float", "int", "bool")


class Reusable:
    """An object that is never changed, and is packed only once for each program."""


def word_of_float(number: float, _: object = None) -> int:
    return _INTEGER.unpack(_FLOAT.pack(number))[0]


def start_of(numbers: np.ndarray) -> int:
    if numbers.size and numbers.flags.writeable:  # three times as quick as the general way
        return ctypes.addressof(ctypes.c_char.from_buffer(numbers.data))
    return numbers.ctypes.data


def unpacked(form: list[Any], word: int) -> Any:
    """Of a number, a text or a given object."""
    if form[0] == "float":
        return _FLOAT.unpack(_INTEGER.pack(word))[0]
    if form[0] == "given":
        return ctypes.cast(ctypes.c_int64.from_address(word).value, ctypes.py_object).value
    return TEXTS[word] if form[0] == "text" else {"int": word, "bool": bool(word), "none": None}[form[0]]


def _lay_out(words: list[int], memory: Memory) -> int:
    memory.append(own := array("q", words))
    return own.buffer_info()[0]


def _list(words: list[int], memory: Memory) -> int:
    return _lay_out([0, _lay_out([0, *words], memory), len(words), READ_ONLY], memory)


class Packer:
    """A given object begins with its `id`, and has just the attributes that one program reads."""

    def __init__(self, reads: dict[str, list[list[Any]]]) -> None:
        self._reads, self._of_classes = reads, dict[str, Pack]()

    def packer(self, form: list[Any]) -> Pack:
        """Gives the word for a value of a form."""
        return getattr(self, f"_{form[0]}")(*form[1:])

    def _float(self) -> Pack:
        return word_of_float

    def _int(self) -> Pack:
        return lambda number, _: operator.index(number)

    def _bool(self) -> Pack:
        return lambda flag, _: 1 if flag else 0

    _none = _bool

    def _text(self) -> Pack:
        return lambda text, _: word_of_text(text)

    def _optional(self, form: list[Any]) -> Pack:
        pack, absent = self.packer(form), NO_NUMBER if form[0] in _NUMBERS else 0
        return lambda value, memory: absent if value is None else pack(value, memory)

    def _tuple(self, *forms: list[Any]) -> Pack:
        packers = list(map(self.packer, forms))
        return lambda values, memory: _lay_out(
            [0, *(pack(value, memory) for pack, value in zip(packers, values, strict=True))], memory
        )

    def _list(self, form: list[Any]) -> Pack:
        if form[0] in ("float", "int"):
            return self._array(form)
        pack = self.packer(form)
        return lambda items, memory: _list([pack(item, memory) for item in items], memory)

    def _array(self, form: list[Any]) -> Pack:
        number = np.float64 if form[0] == "float" else np.int64

        def pack(numbers: Any, memory: Memory) -> int:
            memory.append(own := np.ascontiguousarray(numbers, number))
            return _lay_out([0, start_of(own) - WORD, len(own), READ_ONLY], memory)

        return pack

    def _dict(self, key_form: list[Any], value_form: list[Any]) -> Pack:
        pack_key, pack_value = self.packer(key_form), self.packer(value_form)
        if key_form[0] not in (*_NUMBERS, "text"):
            raise TypeError("only numbers and texts can be the keys of a dict that is given")

        def pack(mapping: Any, memory: Memory) -> int:
            table = Table()
            for key, value in mapping.items():
                table.add(word := pack_key(key, memory))
                table.keys.append(word)
                table.values.append(pack_value(value, memory))
            lists = table.identities, table.keys, table.values, table.places
            return _lay_out([0, *(_list(words, memory) for words in lists), table.count, True], memory)

        return pack

    def _set(self, form: list[Any]) -> Pack:
        pack = self._dict(form, ["bool"])
        return lambda keys, memory: pack(dict.fromkeys(keys, True), memory)

    def _given(self, name: str) -> Pack:
        if name in self._of_classes:
            return self._of_classes[name]
        fields: list[tuple[str, Pack]] = []

        def lay_out(thing: Any, memory: Memory) -> int:
            return _lay_out(
                [id(thing), *[pack(getattr(thing, each), memory) for each, pack in fields]], memory
            )

        def pack(thing: Any, memory: Memory) -> int:
            memory.append(thing)
            if not isinstance(thing, Reusable):
                return lay_out(thing, memory)
            packed = vars(thing).setdefault("_packed", {})
            if self not in packed:
                own: Memory = []
                packed.setdefault(self, (lay_out(thing, own), own))
            return packed[self][0]

        self._of_classes[name] = pack
        fields += [(each, self.packer(form)) for each, form in self._reads.get(name, ())]
        return pack
