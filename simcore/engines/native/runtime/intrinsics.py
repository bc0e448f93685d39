"""The few operations that have no meaning in Python. `compiler/intrinsics.py` has the code of each."""

from typing import Any


def _compiled_only(name: str) -> Any:
    def refuse(*_: Any) -> Any:
        raise TypeError(f"only compiled code can call {name}")

    refuse.__name__ = name
    return refuse


this_heap = _compiled_only("this_heap")
peek = _compiled_only("peek")
"""The word at an address."""
poke = _compiled_only("poke")
move = _compiled_only("move")
"""Copies so many words to an address from another."""
new_buffer = _compiled_only("new_buffer")
"""The address of a header, after which come so many zeros."""
list_like = _compiled_only("list_like")
"""An empty list or array of the same type as another."""
words_of = _compiled_only("words_of")
"""The `Words` of a list."""
iterable = _compiled_only("iterable")
"""Anything that can be looped over, in a form that has a length and can be indexed."""
as_array = _compiled_only("as_array")
as_list = _compiled_only("as_list")
make_room_for = _compiled_only("make_room_for")
"""Widens the type of a list's items, so that it could hold a value."""
table_of = _compiled_only("table_of")
keys_of = _compiled_only("keys_of")
values_of = _compiled_only("values_of")
identity_in = _compiled_only("identity_in")
"""The word by which a dict knows a key."""
