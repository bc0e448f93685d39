"""The hash table behind a dict or a set. It keeps its keys in the order in which they came."""

from simcore.engines.native.forms import UNSET


class Table:
    identities: list[int]
    """The word by which each key is known. That of a key which has been removed is UNSET."""
    keys: list[int]
    values: list[int]
    places: list[int]
    """By hash, a place in the other lists, or -1."""
    count: int
    is_shared: bool

    def __init__(self) -> None:
        self.identities, self.keys, self.values, self.places, self.count = [], [], [], [], 0
        self.is_shared = False

    def find(self, identity: int) -> int:
        """Its place, or -1."""
        return self.places[self._slot(identity)] if self.count else -1

    def add(self, identity: int) -> None:
        """Of a new key. The caller then appends the key and its value."""
        assert not self.is_shared
        if 2 * len(self.identities) + 2 >= len(self.places):
            self._rebuild()
        self.places[self._slot(identity)] = len(self.identities)
        self.identities.append(identity)
        self.count += 1

    def remove(self, place: int) -> None:
        assert not self.is_shared
        self.identities[place] = UNSET
        self.count -= 1

    def close_gaps(self) -> None:
        if self.count < len(self.identities):
            self._rebuild()

    def clear(self) -> None:
        assert not self.is_shared
        self.identities.clear()
        self.count = 0
        self._rebuild()

    def _slot(self, identity: int) -> int:
        slot = identity % len(self.places)
        while self.places[slot] >= 0 and self.identities[self.places[slot]] != identity:
            slot = (slot + 1) % len(self.places)
        return slot

    def _rebuild(self) -> None:
        identities, keys, values = self.identities, self.keys, self.values
        self.identities, self.keys, self.values = [], [], []
        self.places = [-1] * (4 * self.count + 7)
        for place, identity in enumerate(identities):
            if identity != UNSET:
                self.places[self._slot(identity)] = len(self.identities)
                self.identities.append(identity)
                self.keys.append(keys[place])
                self.values.append(values[place])
