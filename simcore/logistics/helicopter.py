"""Helicopters: one flight from base and back to deliver a team, and another to fetch it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from simcore.logistics.shuttle import ShuttleFleet

if TYPE_CHECKING:
    from simcore.assets import Asset


class HelicopterFleet(ShuttleFleet):
    def approach_h(self, last: Asset | None, asset: Asset) -> float:
        return self.pace.sailing_h

    def return_h(self) -> float:
        return self.pace.sailing_h

    def seats_left(self, technicians_out: int) -> int:
        return self.seats
