"""Forecasts: the true weather plus a normal error, which is drawn once for each day."""

from dataclasses import replace

import numpy as np

from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.inputs.logistics import Forecast
from simcore.lifetime.kept import lazy
from simcore.lifetime.luck import Luck
from simcore.weather.series import Weather


class Forecaster:
    def __init__(self, weather: Weather, spec: Forecast | None, luck: Luck) -> None:
        self._weather = weather
        self._errors: Floats | None = None
        if spec and (spec.wind_error_m_s or spec.wave_error_m):
            days = len(weather.wave_height_m) // HOURS_PER_DAY
            daily = luck.stream("forecast").normal(0, (spec.wind_error_m_s, spec.wave_error_m), (days, 2))
            self._errors = np.repeat(daily.T, HOURS_PER_DAY, axis=1)

    @property
    def is_perfect(self) -> bool:
        return self._errors is None

    @lazy
    def on_the_day(self) -> Weather:
        """Every hour of the lifetime, as it is forecast on its own day."""
        day = self._forecast(slice(None), 1)
        return replace(self._weather, wind_speed_m_s=day.wind_speed_m_s, wave_height_m=day.wave_height_m)

    def ahead(self, now_h: float, hours: int) -> Weather:
        """From the present hour on. The error grows with the square root of the days ahead."""
        period = slice(int(now_h), min(int(now_h) + hours, len(self._weather.wave_height_m)))
        days = np.arange(period.start, period.stop) // HOURS_PER_DAY - period.start // HOURS_PER_DAY
        return self._forecast(period, np.sqrt(1 + days))

    def _forecast(self, period: slice, growth: float | Floats) -> Weather:
        wind, waves = self._weather.wind_speed_m_s[period], self._weather.wave_height_m[period]
        wind_error, wave_error = (0, 0) if self._errors is None else growth * self._errors[:, period]
        return Weather(np.maximum(wind + wind_error, 0), np.maximum(waves + wave_error, 0))


class PriceForecaster:
    def __init__(self, prices_per_mwh: Floats, spec: Forecast | None, luck: Luck) -> None:
        self._prices = prices_per_mwh
        self._errors = np.zeros(len(prices_per_mwh) // HOURS_PER_DAY)
        if spec and spec.price_error_per_mwh:
            self._errors = luck.stream("price forecast").normal(
                0, spec.price_error_per_mwh, len(self._errors)
            )

    def ahead(self, now_h: float, hours: int) -> Floats:
        """From the present hour on. The error grows with the square root of the days ahead."""
        period = np.arange(int(now_h), min(int(now_h) + hours, len(self._prices)))
        days = period // HOURS_PER_DAY
        return self._prices[period] + self._errors[days] * np.sqrt(1 + days - int(now_h) // HOURS_PER_DAY)
