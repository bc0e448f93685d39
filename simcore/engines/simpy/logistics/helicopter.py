"""Helicopters: one flight from base and back to deliver a team, and another to fetch it."""

from simcore.engines.simpy.logistics.pace import Leg
from simcore.engines.simpy.logistics.shuttle import ShuttleFleet


class HelicopterFleet(ShuttleFleet):
    def errand(self) -> tuple[Leg, float]:
        flight_h = self.pace.sailing_h
        return lambda last, asset: flight_h, flight_h

    def seats_left(self, technicians_out: int) -> int:
        return self.seats
