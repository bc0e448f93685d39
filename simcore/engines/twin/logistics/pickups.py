"""The plan by which a vessel will collect its teams in time, wherever they are."""

from simcore.calendar import INSTANT_H
from simcore.engines.twin.logistics.pace import hop_h
from simcore.engines.twin.native import step
from simcore.engines.twin.state import Asset, Pickups


@step
def leg_h(pickups: Pickups, last: Asset, asset: Asset) -> float:
    """The approach to an asset: a flight from base, or a hop from the last one."""
    return pickups.return_h if pickups.flies else hop_h(pickups.h_per_km, last, asset)


@step
def gap_h(pickups: Pickups, last: Asset, asset: Asset) -> float:
    """From the end of a transfer at one asset to the start of one at another."""
    return pickups.return_h + leg_h(pickups, last, asset)


@step
def find_latest_slot(pickups: Pickups, asset: Asset, start_h: float, off_by_h: float) -> bool:
    """The last turn for a team that is put on `asset` by `start_h`, with no other team's day cut."""
    if not can_reach_first(pickups, asset, start_h):
        return False
    turn, stop_by_h = len(pickups.teams), min(pickups.leave_by_h, off_by_h) - pickups.transfer_h
    while turn:
        team = pickups.teams[turn - 1]
        apart_h = pickups.transfer_h + gap_h(pickups, team.asset, asset)
        if team.stop_by_h + apart_h <= stop_by_h + INSTANT_H:
            break
        turn, stop_by_h = turn - 1, min(stop_by_h, team.stop_by_h - apart_h)
    pickups.start_h, pickups.turn, pickups.stop_by_h = start_h, turn, stop_by_h
    return True


@step
def can_reach_first(pickups: Pickups, asset: Asset, free_h: float) -> bool:
    """Whether a vessel that is busy at `asset` until `free_h` is in time for the first team."""
    if not pickups.teams:
        return True
    team = pickups.teams[0]
    return free_h + gap_h(pickups, asset, team.asset) <= team.stop_by_h + INSTANT_H
