"""The weather windows by which a fleet plans, and what it then meets at sea."""

import math
from bisect import bisect_right

from simcore.calendar import INSTANT_H
from simcore.engines.prepared.weather import VesselWeather
from simcore.engines.rules.clock import Action, Clock
from simcore.engines.rules.periods import Window, periods_of


class Outlook:
    """The fleet sails by the forecast. At sea, the crew sees the true weather coming."""

    def __init__(self, weather: VesselWeather, clock: Clock, on_reopening: Action) -> None:
        self._clock, self._on_reopening = clock, on_reopening
        self.window = Window(periods_of(weather.planned))
        self._true = periods_of(weather.fair_on_site) if weather.is_fallible else None

    def meet(self, arrival_h: float) -> float:
        """When the fair weather truly ends for a vessel that arrives then, if that can be a surprise."""
        fair = self._true
        if fair is None:
            return math.inf
        begun = bisect_right(fair.starts, arrival_h + INSTANT_H)
        closes_h = fair.ends[begun - 1] if begun and fair.ends[begun - 1] > arrival_h else self._clock.now
        if closes_h < self.window.end_h:
            self.window.interrupt(closes_h, fair.start_h(begun))
            self._clock.at(self.window.next_start_h, self._on_reopening)
        return closes_h
