"""Forecasts: the true weather plus a normal error, which is drawn once for each day."""

from dataclasses import replace

import numpy as np

from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.inputs.logistics import Forecast
from simcore.lifetime.kept import lazy
from simcore.lifetime.luck import Luck
from simcore.weather.series import Weather


class Forecaster:
    """`ahead` is also compiled, with a policy that asks for it."""

    _wind_m_s: Floats
    _waves_m: Floats
    _wind_errors_m_s: Floats
    """For each hour. Empty if the forecast is perfect."""
    _wave_errors_m: Floats

    def __init__(self, weather: Weather, spec: Forecast | None, luck: Luck) -> None:
        self._weather, self._wind_m_s, self._waves_m = weather, weather.wind_speed_m_s, weather.wave_height_m
        daily = np.empty((0, 2))
        if spec and (spec.wind_error_m_s or spec.wave_error_m):
            days = len(weather.wave_height_m) // HOURS_PER_DAY
            daily = luck.stream("forecast").normal(0, (spec.wind_error_m_s, spec.wave_error_m), (days, 2))
        self._wind_errors_m_s, self._wave_errors_m = np.repeat(daily.T, HOURS_PER_DAY, axis=1)

    @property
    def is_perfect(self) -> bool:
        return not len(self._wind_errors_m_s)

    @lazy
    def on_the_day(self) -> Weather:
        """Every hour of the lifetime, as it is forecast on its own day."""
        if self.is_perfect:
            return self._weather
        wind_m_s = np.maximum(self._wind_m_s + self._wind_errors_m_s, 0)
        waves_m = np.maximum(self._waves_m + self._wave_errors_m, 0)
        return replace(self._weather, wind_speed_m_s=wind_m_s, wave_height_m=waves_m)

    def ahead(self, now_h: float, hours: int) -> Weather:
        """From the present hour on."""
        first = int(now_h)
        last = max(min(first + hours, len(self._waves_m)), first)
        wind_m_s, waves_m = self._wind_m_s[first:last], self._waves_m[first:last]
        if self.is_perfect:
            return Weather(wind_m_s.copy(), waves_m.copy())
        growth = _growth(first, last)
        return Weather(
            np.maximum(wind_m_s + growth * self._wind_errors_m_s[first:last], 0),
            np.maximum(waves_m + growth * self._wave_errors_m[first:last], 0),
        )


class PriceForecaster:
    _prices: Floats
    _errors: Floats

    def __init__(self, prices_per_mwh: Floats, spec: Forecast | None, luck: Luck) -> None:
        daily = np.zeros(len(prices_per_mwh) // HOURS_PER_DAY)
        if spec and spec.price_error_per_mwh:
            daily = luck.stream("price forecast").normal(0, spec.price_error_per_mwh, len(daily))
        self._prices, self._errors = prices_per_mwh, np.repeat(daily, HOURS_PER_DAY)

    def ahead(self, now_h: float, hours: int) -> Floats:
        """From the present hour on."""
        first = int(now_h)
        last = max(min(first + hours, len(self._prices)), first)
        return self._prices[first:last] + self._errors[first:last] * _growth(first, last)


def _growth(first_hour: int, last_hour: int) -> Floats:
    """The error grows with the square root of the days ahead."""
    return np.sqrt(1 + np.arange(first_hour, last_hour) // HOURS_PER_DAY - first_hour // HOURS_PER_DAY)
