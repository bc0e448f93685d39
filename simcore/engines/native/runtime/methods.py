"""The methods of lists, arrays, dicts, sets and texts. Each is compiled afresh for the types that it meets.

An error needs no message here: Python runs the lifetime again, and raises its own.
"""

from typing import Any

from simcore.engines.native.runtime.intrinsics import (
    as_array,
    as_list,
    identity_in,
    iterable,
    keys_of,
    list_like,
    make_room_for,
    table_of,
    this_heap,
    values_of,
    words_of,
)

_STARTS, _ENDS, _HOLDS, _PRECEDES = range(4)


class List:
    def __contains__(self: Any, wanted: Any) -> bool:
        for item in self:  # noqa: SIM110
            if item == wanted:
                return True
        return False

    def index(self: Any, wanted: Any) -> int:
        place = 0
        while self[place] != wanted:
            place += 1
        return place

    def count(self: Any, wanted: Any) -> int:
        return sum(item == wanted for item in self)

    def remove(self: Any, wanted: Any) -> None:
        words_of(self).pop(self.index(wanted))

    def clear(self: Any) -> None:
        words_of(self).clear()

    def extend(self: Any, others: Any) -> None:
        items = iterable(others)
        for place in range(len(items)):
            self.append(items[place])

    def copy(self: Any) -> Any:
        return self[:]

    def cut(self: Any, start: int | None, stop: int | None) -> Any:
        """`self[start:stop]`"""
        first, last, piece = _bound(start, len(self), 0), _bound(stop, len(self), len(self)), list_like(self)
        words_of(piece).extend(words_of(self), first, max(last - first, 0))
        return piece

    def sort(self: Any, key: Any = None, reverse: bool = False) -> None:
        for place, item in enumerate(sorted(self, key=key, reverse=reverse)):
            self[place] = item

    def __add__(self: Any, others: Any) -> Any:
        both = list(self)
        both.extend(others)
        return both

    def __mul__(self: Any, times: int) -> Any:
        repeated = list_like(self)
        words_of(repeated).repeat(words_of(self), times)
        return repeated


def _bound(index: int | None, length: int, otherwise: int) -> int:
    if index is None:
        return otherwise
    return max(index + length, 0) if index < 0 else min(index, length)


class Array:
    """NumPy's, of one dimension."""

    __contains__, cut, copy = List.__contains__, List.cut, List.copy

    def tolist(self: Any) -> Any:
        return as_list(self)

    def sum(self: Any) -> Any:
        return _pairwise_sum(self, 0, len(self))

    def mean(self: Any) -> float:
        return self.sum() / len(self)

    def cumsum(self: Any) -> Any:
        sums, total = [], 0
        for number in self:
            total += number
            sums.append(total)
        return as_array(sums)

    def max(self: Any) -> Any:
        return max(self)

    def min(self: Any) -> Any:
        return min(self)

    def argmax(self: Any) -> int:
        return as_list(self).index(max(self))

    def argmin(self: Any) -> int:
        return as_list(self).index(min(self))

    def any(self: Any) -> bool:
        return any(self)

    def all(self: Any) -> bool:
        return all(self)


def _pairwise_sum(numbers: Any, first: int, count: int) -> float:
    """In the order in which NumPy adds, so that the last digit is the same."""
    if count > 128:
        half = count // 16 * 8
        return _pairwise_sum(numbers, first, half) + _pairwise_sum(numbers, first + half, count - half)
    total, whole = 0.0, first + count // 8 * 8
    if count >= 8:
        total = _four_lanes(numbers, first, whole) + _four_lanes(numbers, first + 4, whole)
    for place in range(whole, first + count):
        total += numbers[place]
    return total


def _four_lanes(numbers: Any, first: int, end: int) -> float:
    one = two = three = four = 0.0
    for place in range(first, end, 8):
        one, two = one + numbers[place], two + numbers[place + 1]
        three, four = three + numbers[place + 2], four + numbers[place + 3]
    return (one + two) + (three + four)


class Dict:
    def __contains__(self: Any, key: Any) -> bool:
        return _place(self, key) >= 0

    def __getitem__(self: Any, key: Any) -> Any:
        place = _place(self, key)
        assert place >= 0
        return values_of(self)[place]

    def __setitem__(self: Any, key: Any, value: Any) -> None:
        if (place := _place(self, key)) >= 0:
            values_of(self)[place] = value
        else:
            table_of(self).add(identity_in(self, key))
            keys_of(self).append(key)
            values_of(self).append(value)

    def get(self: Any, key: Any, default: Any = None) -> Any:
        make_room_for(values_of(self), default)
        place = _place(self, key)
        return values_of(self)[place] if place >= 0 else default

    def setdefault(self: Any, key: Any, default: Any) -> Any:
        if key not in self:
            self[key] = default
        return values_of(self)[_place(self, key)]

    def pop(self: Any, key: Any, default: Any = ...) -> Any:
        if (place := _place(self, key)) >= 0:
            value = values_of(self)[place]
            table_of(self).remove(place)
            return value
        return _unless_missing(default, values_of(self))

    def clear(self: Any) -> None:
        table_of(self).clear()

    def keys(self: Any) -> Any:
        table_of(self).close_gaps()
        return keys_of(self)

    def values(self: Any) -> Any:
        table_of(self).close_gaps()
        return values_of(self)

    def items(self: Any) -> Any:
        return zip(self.keys(), self.values(), strict=False)


def _unless_missing(default: Any, values: Any) -> Any:
    if default is ...:
        return values[len(values)]
    return default


def _place(mapping: Any, key: Any) -> int:
    return table_of(mapping).find(identity_in(mapping, key))


class Set:
    """It cannot be looped over, since Python's order could not be matched."""

    __contains__, clear = Dict.__contains__, Dict.clear

    def add(self: Any, key: Any) -> None:
        Dict.__setitem__(self, key, True)

    def discard(self: Any, key: Any) -> None:
        Dict.pop(self, key, True)

    def remove(self: Any, key: Any) -> None:
        Dict.pop(self, key)

    def update(self: Any, keys: Any) -> None:
        for key in keys:
            self.add(key)


class Text:
    """Python answers each question once a lifetime."""

    def startswith(self: Any, part: str) -> bool:
        return _test(_STARTS, self, part)

    def endswith(self: Any, part: str) -> bool:
        return _test(_ENDS, self, part)

    def __contains__(self: Any, part: str) -> bool:
        return _test(_HOLDS, self, part)

    def __lt__(self: Any, other: str) -> bool:
        return _test(_PRECEDES, self, other)

    def split(self: Any, separator: str) -> list[str]:
        pieces = this_heap().text_pieces = this_heap().text_pieces or {}
        if (self, separator) not in pieces:
            pieces[self, separator] = split_in_python(self, separator)
        return pieces[self, separator]


def _test(test: int, text: str, part: str) -> bool:
    answers = this_heap().text_tests = this_heap().text_tests or {}
    if (test, text, part) not in answers:
        answers[test, text, part] = test_in_python(test, text, part)
    return answers[test, text, part]


def test_in_python(test: int, text: str, part: str) -> bool:
    return (text.startswith, text.endswith, text.__contains__, text.__lt__)[test](part)


def split_in_python(text: str, separator: str) -> list[str]:
    return text.split(separator)


IN_PYTHON = {function.__name__: function for function in (test_in_python, split_in_python)}
