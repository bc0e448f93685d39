"""What every fleet of vessels shares: weather windows, hire, and the record of its trips."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from simcore.accounts.causes import TOO_LATE, Cause
from simcore.clock import INSTANT_H
from simcore.inputs.logistics import Vessel
from simcore.logistics.fleet import Fleet
from simcore.logistics.hire import Boat, Hire
from simcore.weather.series import Weather
from simcore.weather.windows import Spans, WindowCursor

if TYPE_CHECKING:
    from simcore.assets import Asset
    from simcore.simulation import Simulation


def fair_weather(spec: Vessel, weather: Weather) -> Spans:
    return Spans.where(
        (weather.wave_height_m <= (spec.max_wave_height_m or math.inf))
        & (weather.wind_speed_m_s <= (spec.max_wind_speed_m_s or math.inf))
    )


class VesselFleet(Fleet):
    def __init__(self, sim: Simulation, name: str, spec: Vessel) -> None:
        self.name, self.spec = name, spec
        self.chartered = spec.charter is not None
        self.transfer_h = spec.transfer_h
        self.sailing_h = spec.sailing_h(sim.scenario.site.port_distance_km)
        self.least_window_h = spec.least_window_h(sim.scenario.site.port_distance_km)
        shifts = self.working_hours(
            Spans.daily(spec.shift or sim.scenario.technicians.shift, sim.clock.end_h)
        )
        windows = (shifts & fair_weather(spec, sim.weather)).at_least(self.least_window_h)
        super().__init__(sim, shifts, windows)
        self.window = WindowCursor(windows)
        self.hire = Hire(sim, name, spec, self.waits, self.may_leave, self.wake)
        self._wake_h = self._short_until_h = -math.inf
        for quantity, spans in (("vessel_shift_h", shifts), ("vessel_workable_h", windows)):
            sim.ledger.add_months((quantity, name), spans.hours_between(sim.ledger.month_edges_h))
        sim.ledger.open(("vessel_busy_h", name), ("trips", name))

    def working_hours(self, shifts: Spans) -> Spans:
        """The spans that no trip may outlast."""
        return shifts

    def may_leave(self, boat: Boat) -> bool:
        return True

    def wake(self) -> None:
        self.asleep_until_h = 0
        self.sim.dispatcher.request()

    def lacks_technicians(self) -> bool:
        """Whether the jobs left behind wait for technicians rather than for a vessel."""
        free = self.sim.pool.free
        return self.queue.needs_more_than(free) and not self.queue.first(free)

    def is_ready(self) -> bool:
        if not self.hire.on_hire:
            self.asleep_until_h = math.inf
            return False
        now_h, window = self.sim.clock.now, self.window
        if not window.is_open(now_h):
            self._sleep_until(window.start_h)
            return False
        if self.leaves_time(window.end_h):
            return True
        if now_h >= self._short_until_h:
            self.waits.shortage.set(now_h, TOO_LATE)
        self._sleep_until(window.next_start_h)
        return False

    def leaves_time(self, back_by_h: float) -> bool:
        return back_by_h - self.sim.clock.now >= self.least_window_h - INSTANT_H

    def depart(self) -> None:
        if self.has_jobs():
            self._wake_at(self.window.next_start_h)
            self._short_until_h = self.window.end_h
            shortage = Cause.TECHNICIANS if self.lacks_technicians() else Cause.VESSEL
            self.waits.shortage.set(self.sim.clock.now, shortage)

    def leave_asset(self, asset: Asset) -> None:
        asset.occupied = False
        if asset.open_orders:
            self.sim.dispatcher.request()

    def end_trip(self, boat: Boat, start_h: float, technicians: int) -> None:
        sim, now_h = self.sim, self.sim.clock.now
        sim.ledger.add(("trips", self.name), start_h)
        sim.ledger.spread(("vessel_busy_h", self.name), start_h, now_h)
        sim.ledger.log(start_h, now_h, "trip", vessel=boat.name, technicians=technicians)
        sim.pool.give_back(technicians, start_h)
        self.hire.free(boat)
        sim.dispatcher.request()

    def _sleep_until(self, time_h: float) -> None:
        self.asleep_until_h = time_h - INSTANT_H
        self._wake_at(time_h)

    def _wake_at(self, time_h: float) -> None:
        if time_h > self._wake_h:
            self._wake_h = time_h
            self.sim.clock.at(time_h, self.sim.dispatcher.request)
