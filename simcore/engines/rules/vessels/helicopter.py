"""Helicopters: one flight from base and back to deliver a team, and another to fetch it."""

from simcore.engines.rules.orders import Asset
from simcore.engines.rules.vessels.pace import Legs
from simcore.engines.rules.vessels.shuttle import ShuttleFleet


class Flights(Legs):
    """Each begins and ends at the base."""

    def __init__(self, flight_h: float) -> None:
        super().__init__(0)
        self.return_h = flight_h

    def approach_h(self, last: Asset | None, asset: Asset) -> float:
        return self.return_h


class HelicopterFleet(ShuttleFleet):
    def legs(self) -> Legs:
        return Flights(self.pace.speed.sailing_h)

    def seats_left(self, technicians_out: int) -> int:
        return self.seats
