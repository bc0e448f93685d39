"""The plan by which a vessel will collect its teams in time, wherever they are."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from simcore.calendar import INSTANT_H

if TYPE_CHECKING:
    from simcore.engines.simpy.assets import Asset
    from simcore.engines.simpy.logistics.team import Team


class Slot(NamedTuple):
    turn: int
    stop_by_h: float


@dataclass
class Pickups:
    """`gap_h` is the time from the end of a transfer at one asset to the start of one at another."""

    teams: list[Team]
    """In the order of collection. The vessel can be with each at its `stop_by_h`."""
    leave_by_h: float
    transfer_h: float
    gap_h: Callable[[Asset, Asset], float]

    def latest_slot(self, asset: Asset, start_h: float, off_by_h: float = math.inf) -> Slot | None:
        """The last turn for a team that is put on `asset` by `start_h`, with no other team's day cut."""
        if not self.can_reach_first(asset, start_h):
            return None
        turn, stop_by_h = len(self.teams), min(self.leave_by_h, off_by_h) - self.transfer_h
        for team in reversed(self.teams):
            gap_h = self.transfer_h + self.gap_h(team.order.asset, asset)
            if team.stop_by_h + gap_h <= stop_by_h + INSTANT_H:
                break
            turn, stop_by_h = turn - 1, min(stop_by_h, team.stop_by_h - gap_h)
        return Slot(turn, stop_by_h)

    def can_reach_first(self, asset: Asset, free_h: float) -> bool:
        """Whether a vessel that is busy at `asset` until `free_h` is in time for the first team."""
        if not self.teams:
            return True
        first = self.teams[0]
        return free_h + self.gap_h(asset, first.order.asset) <= first.stop_by_h + INSTANT_H
