"""The weather in which a step of a job can go on."""

from typing import Annotated

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from simcore.inputs.base import Input, NonNegative, Positive
from simcore.inputs.labels import Label, Topic
from simcore.weather.series import Weather

LIMITED_BY = {"max_wave_height_m_by_period_s": "wave_period_s", "min_visibility_km": "visibility_km"}
"""The limits on what only some weather has, each with its series."""


class Limits(Input):
    """Weather limits. An hour must be within all that are given."""

    max_wave_height_m: Annotated[Positive | None, Label("Wave limit", Topic.WEATHER)] = None
    """The highest significant wave height. By default no limit."""
    max_wind_speed_m_s: Annotated[Positive | None, Label("Wind limit", Topic.WEATHER)] = None
    """The highest wind at hub height. By default no limit."""
    max_wave_height_m_by_period_s: Annotated[
        Annotated[dict[Positive, NonNegative], Field(min_length=1)] | None,
        Label("Wave limit by wave period", unit="s: m"),
    ] = None
    """The highest significant wave height at each wave period: `{5: 1.2, 9: 1.8}`. It is linear between
    points, and level beyond them."""
    min_visibility_km: Annotated[Positive | None, Label("Visibility limit", Topic.WEATHER)] = None
    """The least visibility. By default no limit."""

    @property
    def limits(self) -> tuple[object, ...] | None:
        """Equal for equal limits, and None if there are none."""
        by_period = self.max_wave_height_m_by_period_s and tuple(self.max_wave_height_m_by_period_s.items())
        limits = self.max_wave_height_m, self.max_wind_speed_m_s, by_period, self.min_visibility_km
        return limits if any(limits) else None

    def allow(self, weather: Weather) -> NDArray[np.bool_]:
        """For each hour, whether it is within the limits."""
        for limit, series in LIMITED_BY.items():
            if getattr(self, limit) and getattr(weather, series) is None:
                raise ValueError(f"{limit} needs weather with {series}")
        fair = weather.wave_height_m <= (self.max_wave_height_m or np.inf)
        if self.max_wind_speed_m_s:
            fair &= weather.wind_speed_m_s <= self.max_wind_speed_m_s
        if self.max_wave_height_m_by_period_s and weather.wave_period_s is not None:
            periods_s, heights_m = zip(*sorted(self.max_wave_height_m_by_period_s.items()), strict=True)
            fair &= weather.wave_height_m <= np.interp(weather.wave_period_s, periods_s, heights_m)
        if self.min_visibility_km and weather.visibility_km is not None:
            fair &= weather.visibility_km >= self.min_visibility_km
        return fair
