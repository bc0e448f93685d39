"""When one lifetime's weather lets a vessel type sail, and lets each task be worked on."""

import numpy as np

from simcore.calendar import Floats
from simcore.inputs.limits import Limits
from simcore.inputs.logistics import Vessel
from simcore.lifetime.means import Hours
from simcore.lifetime.windows import Spans
from simcore.weather.series import Weather


def fair_weather(spec: Vessel, weather: Weather, port_km: float, by_arrival: bool = False) -> Spans:
    """When the vessel can be out. `by_arrival` leaves out the time in which it could only be on its way."""
    for_work = spec.allow(weather)
    if spec.transit is None:
        return Spans.where(for_work)
    for_transit = spec.transit.allow(weather)
    if spec.behaviour in ("work", "service"):
        return Spans.where(for_work | for_transit if spec.behaviour == "work" else for_work & for_transit)
    # It may be on its way before the weather for work begins, and after it ends.
    sailing_h = spec.sailing_h(spec.base_km(port_km))
    work = Spans.where(for_work).at_least(spec.min_work_window_h + 2 * spec.transfer_h)
    starts_h, ends_h = work.starts, work.ends + sailing_h
    if by_arrival:
        ends_h = np.minimum(ends_h, np.append(starts_h[1:], np.inf))
    else:
        starts_h = np.maximum(starts_h - sailing_h, np.append(0, ends_h[:-1]))
    return Spans(starts_h, ends_h) & Spans.where(for_transit)


class Access:
    """A vessel sets out in the windows that are `planned` by the forecast. Those that hold are `usable`."""

    def __init__(
        self, spec: Vessel, port_km: float, hours: Hours, weather: Weather, forecast: Weather | None
    ) -> None:
        self._spec, self._port_km, self._hours = spec, port_km, hours
        self._weathers = [weather] if forecast is None else [weather, forecast]
        self.fair = self.fair_on_site = fair_weather(spec, weather, port_km)
        self.planned = self.usable = true = self._long_enough(hours.shifts & self.fair)
        self.missed_h: Floats = np.empty(0)
        """The starts of the true windows of which the forecast saw nothing."""
        if forecast is not None:
            if spec.transit:
                self.fair_on_site = fair_weather(spec, weather, port_km, by_arrival=True)
            self.planned = planned = self._long_enough(hours.shifts & fair_weather(spec, forecast, port_km))
            self.usable = planned & true
            first = np.searchsorted(planned.ends, true.starts, "right")
            self.missed_h = true.starts[np.searchsorted(planned.starts, true.ends) == first]
        self.passages = self._within(spec.transit) if spec.transit and spec.behaviour == "work" else None
        """When a work vessel can move, if that is not whenever it can be out."""
        self._for_work: dict[object, Spans] = {}

    def for_work(self, task: Limits) -> Spans | None:
        """When a task can be worked on, if that is not whenever the vessel can be out."""
        if self._spec.tow or not (task.limits or self.passages):
            return None
        if task.limits not in self._for_work:
            self._for_work[task.limits] = self._within(task, *([self._spec] if self.passages else []))
        return self._for_work[task.limits]

    @property
    def workable(self) -> Spans:
        return self.usable & self._within(self._spec) if self.passages else self.usable

    def _within(self, *limits: Limits) -> Spans:
        """Both the forecast and the true weather must allow it."""
        return Spans.where(np.all([each.allow(weather) for each in limits for weather in self._weathers], 0))

    def _long_enough(self, windows: Spans) -> Spans:
        """The windows that are worth setting out in."""
        spec, slow = self._spec, self._hours.slow
        least_h = spec.least_window_h(self._port_km)
        if not spec.speed_limit:
            return windows.at_least(least_h)
        slowed = slow.contain(windows.starts) & slow.contain(np.nextafter(windows.ends, 0))
        slowest_h = spec.least_window_h(self._port_km, spec.speed_limit.speed_kn)
        return windows.at_least(np.where(slowed, slowest_h, least_h))
