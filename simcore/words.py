"""Wording that the messages of every package share."""

from collections.abc import Sequence

COMPILING = "Compiling. This takes a moment, and later runs skip it."


def some(names: Sequence[str], most: int = 3, total: int | None = None) -> str:
    """As in "a, b, c and 4 more". `total` is their number, if only the first are given."""
    shown = names[:most]
    more = (len(names) if total is None else total) - len(shown)
    return ", ".join(shown) + f" and {more:,} more" * (more > 0)
