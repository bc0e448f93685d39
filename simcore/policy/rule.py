"""The thresholds of a built-in policy for ageing components."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from simcore.calendar import INSTANT_H


class Rule(NamedTuple):
    """A threshold policy as plain numbers, so that the engine for ideal logistics can follow it too."""

    replace_above: float = math.inf
    """Of the predicted life."""
    repair_above: float | None = None
    aged_share: float | None = None
    """If given, work is grouped into cycles that treat the whole farm."""
    replace_at_h: float = math.inf
    replace_at_mean_lives: float = math.inf
    block_h: float = math.inf

    def edges(self, levels: int) -> list[float]:
        """The least share of life for a replacement, and then for each level of repair (eq. 5)."""
        high = self.replace_above
        if self.repair_above is None:
            return [high] * (levels + 1)
        return [high - (high - self.repair_above) * level / levels for level in range(levels + 1)]

    def aged_count(self, components: int) -> int:
        """The aged components that start a cycle: a whole number, at least one (eq. 18)."""
        return max(1, math.ceil((self.aged_share or 0) * components - 1e-9))

    def age_limit_h(self, mean_life_h: float) -> float:
        return min(self.replace_at_h, self.replace_at_mean_lives * mean_life_h) - INSTANT_H

    def ends_block(self, since_h: float, now_h: float) -> bool:
        return (now_h + INSTANT_H) // self.block_h > (since_h + INSTANT_H) // self.block_h


def level_of(used_share: float, edges: Sequence[float]) -> int:
    """0 from the first of the falling edges up, and one more for each edge that is not reached."""
    level = 0
    for edge in edges:
        level += used_share < edge
    return level
