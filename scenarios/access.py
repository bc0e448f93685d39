"""How often the weather lets a vessel work."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from scenarios.checks import needed_vessels
from scenarios.documents import Problem
from scenarios.schema import ScenarioFile
from simcore.calendar import HOURS_PER_DAY, shift_hours
from simcore.inputs.logistics import Vessel
from simcore.weather.series import MeasuredWeather, Weather, WeatherSource

SAMPLE_YEARS = 10


def typical_weather(source: WeatherSource) -> Weather:
    """The whole record, or some years of a generated climate."""
    if isinstance(source, MeasuredWeather):
        return source.record
    return source.sample(SAMPLE_YEARS, np.random.default_rng(0))


def within_limits(weather: Weather, vessel: Vessel) -> NDArray[np.bool_]:
    calm_sea = weather.wave_height_m <= (vessel.max_wave_height_m or np.inf)
    return calm_sea & (weather.wind_speed_m_s <= (vessel.max_wind_speed_m_s or np.inf))


def _longest_window_h(weather: Weather, vessel: Vessel, shift: str) -> int:
    """Every hour that the shift touches counts in full, so a workable vessel is never refused."""
    start_h, end_h = shift_hours(shift)
    on_shift = np.isin(np.arange(HOURS_PER_DAY), np.arange(int(start_h), np.ceil(end_h)) % HOURS_PER_DAY)
    workable = (within_limits(weather, vessel).reshape(-1, HOURS_PER_DAY) & on_shift).ravel()
    closed = np.flatnonzero(~workable)
    return int(np.diff(closed, prepend=-1, append=len(workable)).max()) - 1


def weather_ever_allows_work(file: ScenarioFile, weather: Weather) -> Iterator[Problem]:
    for name, vessel in needed_vessels(file).items():
        needed_h = vessel.least_window_h(file.site.port_distance_km)
        if _longest_window_h(weather, vessel, vessel.shift or file.technicians.shift) < needed_h:
            cause = f"can never work: the weather is never within its limits for {needed_h:.3g} h of a shift"
            advice = "Check max_wave_height_m, max_wind_speed_m_s and the weather's units"
            yield Problem(("vessels", name), cause, advice)
