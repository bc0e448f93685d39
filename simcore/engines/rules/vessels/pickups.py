"""The plan by which a vessel will collect its teams in time, wherever they are."""

from typing import NamedTuple

from simcore.calendar import INSTANT_H
from simcore.engines.rules.orders import Asset
from simcore.engines.rules.vessels.pace import Legs
from simcore.engines.rules.vessels.team import Team


class Slot(NamedTuple):
    """When a team would start and stop, and its turn to be collected."""

    start_h: float
    stop_by_h: float
    turn: int


class Pickups:
    def __init__(self, legs: Legs, transfer_h: float, leave_by_h: float) -> None:
        self._legs, self._transfer_h, self.leave_by_h = legs, transfer_h, leave_by_h
        self.teams: list[Team] = []
        """In the order of collection. The vessel can be with each at its `stop_by_h`."""

    def latest_slot(self, asset: Asset, start_h: float, off_by_h: float) -> Slot | None:
        """The last turn for a team that is put on `asset` by `start_h`, with no other team's day cut."""
        if not self.can_reach_first(asset, start_h):
            return None
        turn, stop_by_h = len(self.teams), min(self.leave_by_h, off_by_h) - self._transfer_h
        for team in reversed(self.teams):
            gap_h = self._transfer_h + self._legs.gap_h(team.order.asset, asset)
            if team.stop_by_h + gap_h <= stop_by_h + INSTANT_H:
                break
            turn, stop_by_h = turn - 1, min(stop_by_h, team.stop_by_h - gap_h)
        return Slot(start_h, stop_by_h, turn)

    def can_reach_first(self, asset: Asset, free_h: float) -> bool:
        """Whether a vessel that is busy at `asset` until `free_h` is in time for the first team."""
        if not self.teams:
            return True
        first = self.teams[0]
        return free_h + self._legs.gap_h(asset, first.order.asset) <= first.stop_by_h + INSTANT_H
