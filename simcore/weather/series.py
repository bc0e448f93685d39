"""Hourly weather, and where a replication gets it from."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from simcore.calendar import HOURS_PER_YEAR, Calendar, Floats


@dataclass(frozen=True, eq=False)
class Weather:
    """Local hours: whole 365-day years from 1 January, until `cut`. A value holds for the hour it starts."""

    wind_speed_m_s: Floats
    """At hub height."""
    wave_height_m: Floats
    wind_direction_deg: Floats | None = None
    wave_period_s: Floats | None = None
    visibility_km: Floats | None = None

    @property
    def years(self) -> int:
        return len(self.wind_speed_m_s) // HOURS_PER_YEAR

    def cut(self, calendar: Calendar) -> "Weather":
        """The hours of a run, from its start."""
        series = {name: each for name, each in vars(self).items() if isinstance(each, np.ndarray)}
        return replace(self, **{name: calendar.cut(each) for name, each in series.items()})

    def pick_years(self, years: np.ndarray) -> "Weather":
        present = {name: series for name, series in vars(self).items() if series is not None}
        return Weather(
            **{name: each.reshape(-1, HOURS_PER_YEAR)[years].ravel() for name, each in present.items()}
        )


class WeatherSource(ABC):
    @abstractmethod
    def sample(self, years: int, random: np.random.Generator) -> Weather:
        """The weather of one lifetime."""


@dataclass(frozen=True, eq=False)
class MeasuredWeather(WeatherSource):
    """A record whose years are cycled in order, or drawn at random with replacement."""

    record: Weather
    order: Literal["cycle", "resample"] = "cycle"

    def sample(self, years: int, random: np.random.Generator) -> Weather:
        if self.order == "resample":
            return self.record.pick_years(random.integers(self.record.years, size=years))
        return self.record.pick_years(np.arange(years) % self.record.years)
