"""The memory of compiled code: objects are made one after another, and those still in use are copied out.

An object begins with a negative header. A record's has its size in words, then its class, and then a serial
number once it has been a key. A buffer's has a flag and its size.
"""

from __future__ import annotations

from simcore.engines.native.dialect import rare
from simcore.engines.native.runtime.intrinsics import move, new_buffer, peek, poke, this_heap

WORD = 8
HEADER, IS_BUFFER = -(2**63), 2**62
CLASS_SHIFT, SERIAL_SHIFT = 12, 28
READ_ONLY = -1
"""The capacity of a list that is shared: Python's, or a constant."""


class Heap:
    """Python makes it, and hands it to every call. Its last fields are the roots of all that is in use."""

    start: int
    free: int
    crowded: int
    end: int
    ask: int
    """The address of the function through which Python runs a given object's method."""
    serials: int
    turns_left: int
    """Of `while` loops, which might otherwise never end."""
    root: int
    text_tests: dict[tuple[int, str, str], bool] | None
    text_pieces: dict[tuple[str, str], list[str]] | None


def is_crowded() -> bool:
    """Whether it is time to return to Python, which then calls `collect`."""
    heap: Heap = this_heap()
    return heap.free > heap.crowded


def collect(roots: int, count: int, start: int) -> int:
    """Copy what the roots lead to, from `start` on (Cheney 1970), and return where it ends.

    A word is taken for an address if it lies within the heap. No text does, and as a float it would be about
    1e-310.
    """
    heap: Heap = this_heap()
    low, high = heap.start, heap.free
    heap.free = start
    _bring_over(roots, count, low, high)
    while start < heap.free:
        size = _size(peek(start))
        _bring_over(start + WORD, size - 1, low, high)
        start += WORD * size
    return start


def _bring_over(first: int, count: int, low: int, high: int) -> None:
    heap: Heap = this_heap()
    for place in range(first, first + WORD * count, WORD):
        address = peek(place)
        if low <= address < high:
            if peek(address) < 0:
                size = _size(peek(address))
                move(heap.free, address, size)
                poke(address, heap.free)
                heap.free += WORD * size
            poke(place, peek(address))


def _size(header: int) -> int:
    return header & (IS_BUFFER - 1 if header & IS_BUFFER else (1 << CLASS_SHIFT) - 1)


def identity(address: int) -> int:
    """A word that stays with an object when it moves."""
    header = peek(address)
    if header < 0 and not (header - HEADER) >> SERIAL_SHIFT:
        heap: Heap = this_heap()
        heap.serials += 1
        poke(address, header | heap.serials << SERIAL_SHIFT)
    return peek(address)


class Words:
    """A list, whatever its items are."""

    buffer: int
    length: int
    capacity: int

    def append(self, word: int) -> None:
        if self.length >= self.capacity:
            self.reserve(2 * self.length + 4)
        self.length += 1
        poke(self.buffer + WORD * self.length, word)

    @rare
    def reserve(self, capacity: int) -> None:
        assert self.capacity != READ_ONLY
        if capacity > self.capacity:
            buffer = new_buffer(capacity)
            move(buffer + WORD, self.buffer + WORD, self.length)
            self.buffer, self.capacity = buffer, capacity

    def insert(self, index: int, word: int) -> None:
        length = self.length
        index = max(index + length, 0) if index < 0 else index
        self.append(word)
        if index < length:
            place = self.buffer + WORD * (index + 1)
            move(place + WORD, place, length - index)
            poke(place, word)

    def pop(self, index: int) -> int:
        index = index + self.length if index < 0 else index
        assert 0 <= index < self.length and self.capacity != READ_ONLY
        place = self.buffer + WORD * (index + 1)
        word = peek(place)
        self.length -= 1
        if index < self.length:
            move(place, place + WORD, self.length - index)
        return word

    def clear(self) -> None:
        assert self.capacity != READ_ONLY
        self.length = 0

    def extend(self, other: Words, first: int, count: int) -> None:
        if self.length + count > self.capacity:
            self.reserve(2 * self.length + count)
        move(self.buffer + WORD * (self.length + 1), other.buffer + WORD * (first + 1), count)
        self.length += count

    def repeat(self, other: Words, times: int) -> None:
        """Fill a new list, whose words are all 0."""
        self.reserve(max(times, 0) * other.length)
        self.length = max(times, 0) * other.length
        for turn in range(other.length):
            if word := peek(other.buffer + WORD * (turn + 1)):
                for place in range(turn, self.length, other.length):
                    poke(self.buffer + WORD * (place + 1), word)
