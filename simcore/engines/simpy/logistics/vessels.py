"""What every fleet of vessels shares: weather windows, hire, and the record of its trips."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from simcore.accounts.causes import TOO_LATE, Cause
from simcore.calendar import HOURS_PER_DAY, INSTANT_H
from simcore.engines.simpy.logistics.fleet import Fleet
from simcore.engines.simpy.logistics.hire import Boat, Hire
from simcore.engines.simpy.logistics.outlook import FallibleOutlook, Outlook
from simcore.engines.simpy.logistics.pace import Pace
from simcore.inputs.logistics import Vessel
from simcore.lifetime.hours import allowed_hours, hours_in
from simcore.lifetime.windows import Spans

if TYPE_CHECKING:
    from simcore.engines.simpy.assets import Asset
    from simcore.engines.simpy.simulation import Simulation


class VesselFleet(Fleet):
    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        self.sim, self.name, self.spec = sim, name, spec
        self.chartered = spec.charter is not None
        self.seats = sim.scenario.technicians.count if spec.seats is None else spec.seats
        self.transfer_h = spec.transfer_h
        self.pace = Pace(sim, spec, self.wake)
        shifts = allowed_hours(spec, sim.scenario.technicians.shift, sim.scenario.site, sim.calendar)
        self.outlook = (Outlook if sim.forecaster.is_perfect else FallibleOutlook)(self, shifts)
        self.window, windows = self.outlook.window, self.outlook.usable
        super().__init__(sim, shifts, windows)
        if spec.closed_season:
            self.waits.banned = Spans.where(hours_in(spec.closed_season, sim.calendar))
        self.hire = Hire(sim, name, spec, self.waits, self.may_leave, self.wake)
        self._short_until_h = -math.inf
        for quantity, spans in (("vessel_shift_h", shifts), ("vessel_workable_h", windows)):
            sim.ledger.add_months((quantity, name), spans.hours_between(sim.ledger.month_edges_h))
        sim.ledger.open(("vessel_busy_h", name), ("vessel_sailing_h", name))
        self._trips_made = sim.ledger.account("trips", name)

    def may_leave(self, boat: Boat) -> bool:
        return True

    def could_start_on_arrival(self) -> bool:
        """Whether a vessel that is called now would be of any use."""
        assert self.spec.charter
        arrival_h = self.sim.clock.now + self.spec.charter.mobilisation_days * HOURS_PER_DAY
        return not (
            self.spec.closed_season and self.spec.closed_season.contains(arrival_h, self.sim.calendar)
        )

    def wake(self) -> None:
        self.asleep_until_h = 0
        self.sim.dispatcher.request()

    def lacks_technicians(self) -> bool:
        """Whether the jobs left behind wait for technicians rather than for a vessel."""
        free = self.pool.free
        return self.queue.needs_more_than(free) and not self.queue.first(free)

    def shortage(self) -> int:
        """Why the jobs left behind wait."""
        return Cause.TECHNICIANS if self.lacks_technicians() else Cause.VESSEL

    def close(self) -> None:
        self.hire.close()

    def spare_boat(self) -> Boat | None:
        for boat in self.hire.idle:
            if not self.chartered or self.leaves_time(boat.hired_until_h):
                return boat
        return None

    def is_ready(self) -> bool:
        if not self.hire.on_hire:
            self.asleep_until_h = math.inf
            return False
        now_h, window = self.sim.clock.now, self.window
        if not window.is_open(now_h):
            self.sleep_until(window.start_h)
            return False
        if self.leaves_time(window.end_h):
            return True
        if now_h >= self._short_until_h:
            self.waits.shortage.set(now_h, TOO_LATE)
        self.sleep_until(window.next_start_h)
        return False

    def leaves_time(self, back_by_h: float) -> bool:
        return back_by_h - self.sim.clock.now >= self.pace.least_window_h - INSTANT_H

    def depart(self) -> None:
        if self.has_jobs():
            self.wake_at(self.window.next_start_h)
            self._short_until_h = self.window.end_h
            self.waits.shortage.set(self.sim.clock.now, self.shortage())

    def leave_asset(self, asset: Asset) -> None:
        asset.occupied = False
        if asset.open_orders:
            self.sim.dispatcher.request()

    def waste_trip(self) -> None:
        self.sim.ledger.add(("trips_wasted", self.name), self.sim.clock.now)

    def book_sailing(self, time_h: float, hours: float) -> None:
        self.sim.ledger.add(("vessel_sailing_h", self.name), time_h, hours)
        if self.spec.cost_per_transit_h:
            self.sim.ledger.add(("cost", "vessel", self.name), time_h, hours * self.spec.cost_per_transit_h)

    def end_trip(self, boat: Boat, start_h: float, technicians: int, sailing_h: float) -> None:
        sim, now_h = self.sim, self.sim.clock.now
        self._trips_made[sim.ledger.month] += 1
        sim.ledger.spread(("vessel_busy_h", self.name), start_h, now_h)
        if sim.ledger.events is not None:
            sim.ledger.log(start_h, now_h, "trip", vessel=boat.name, technicians=technicians)
        self.book_sailing(start_h, sailing_h)
        if technicians:
            self.pool.give_back(technicians, start_h)
        self.hire.free(boat)
        sim.dispatcher.request()
