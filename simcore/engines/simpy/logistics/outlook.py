"""The weather windows by which a fleet plans, and what it then meets at sea."""

from __future__ import annotations

import math
from bisect import bisect_right
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from simcore.calendar import INSTANT_H
from simcore.inputs.logistics import Vessel
from simcore.lifetime.windows import Spans, WindowCursor
from simcore.weather.series import Weather

if TYPE_CHECKING:
    from simcore.engines.simpy.logistics.vessels import VesselFleet


def fair_weather(spec: Vessel, weather: Weather) -> Spans:
    return Spans.where(
        (weather.wave_height_m <= (spec.max_wave_height_m or math.inf))
        & (weather.wind_speed_m_s <= (spec.max_wind_speed_m_s or math.inf))
    )


class Outlook:
    """With a perfect forecast, the windows that are planned are the true ones."""

    def __init__(self, fleet: VesselFleet, shifts: Spans) -> None:
        self._fair = fair_weather(fleet.spec, fleet.sim.weather)
        self.usable = fleet.pace.long_enough(shifts & self._fair)
        self.window = WindowCursor(self.usable)

    def meet(self, arrival_h: float) -> float:
        """When the fair weather truly ends for a vessel that arrives then, if that can be a surprise."""
        return math.inf


class FallibleOutlook(Outlook):
    """The fleet sails by the forecast. At sea, the crew sees the true weather coming."""

    def __init__(self, fleet: VesselFleet, shifts: Spans) -> None:
        super().__init__(fleet, shifts)
        self._fleet, sim, true = fleet, fleet.sim, self.usable
        planned = fleet.pace.long_enough(shifts & fair_weather(fleet.spec, sim.forecaster.on_the_day()))
        self.usable, self.window = planned & true, WindowCursor(planned)
        self._starts_h = [*self._fair.starts.tolist(), math.inf]
        self._ends_h = self._fair.ends.tolist()
        if fleet.spec.count:
            sim.ledger.open(("trips_called_off", fleet.name), ("trips_wasted", fleet.name))
        overlaps = np.searchsorted(planned.starts, true.ends) - np.searchsorted(
            planned.ends, true.starts, "right"
        )
        for start_h in true.starts[overlaps == 0].tolist():
            sim.clock.at(start_h + INSTANT_H, partial(self._call_off, start_h))

    def meet(self, arrival_h: float) -> float:
        clock = self._fleet.sim.clock
        span = bisect_right(self._starts_h, arrival_h + INSTANT_H) - 1
        is_fair = span >= 0 and self._ends_h[span] > arrival_h
        closes_h = self._ends_h[span] if is_fair else clock.now
        if closes_h < self.window.end_h:
            self.window.interrupt(closes_h, self._starts_h[span + 1])
            clock.at(self.window.next_start_h, self._fleet.wake)
        return closes_h

    def _call_off(self, time_h: float) -> None:
        """A true window that the forecast missed counts if a vessel and a job were waiting."""
        fleet = self._fleet
        if fleet.hire.idle and fleet.has_jobs():
            fleet.sim.ledger.add(("trips_called_off", fleet.name), time_h)
