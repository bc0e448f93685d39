"""When one type of vessel could work on one task."""

import math

from simcore.engines.prepared.tasks import VesselOption
from simcore.engines.rules.periods import Periods, periods_of
from simcore.engines.rules.waits import Waits


class Prospects:
    def __init__(self, option: VesselOption, own_weather: Periods | None, waits: Waits) -> None:
        self.needs_h, self.slowed_needs_h = option.needs_h, option.slowed_needs_h
        self._option, self._own_weather, self.waits = option, own_weather, waits
        self._starts: Periods | None = None

    def first_start_h(self, time_h: float) -> float:
        """When it could next set out, going by shifts, crews and seasons alone."""
        self._starts = self._starts or periods_of(self._option.starts)
        return self._starts.first_from(time_h)

    def fair_until_h(self, start_h: float) -> float:
        """How long the task's own limits let work go on that starts then."""
        return self._own_weather.end_of(start_h) if self._own_weather else math.inf
