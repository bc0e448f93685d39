"""Hourly weather, and where a replication gets it from."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from simcore.calendar import HOURS_PER_YEAR, Calendar, Floats

_GOLDEN_RATIO = (1 + 5**0.5) / 2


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
    def sample(self, years: int, random: np.random.Generator, first_day: int = 0) -> Weather:
        """Whole years, for a run that begins on `first_day` and comes round to the days before it last."""


@dataclass(frozen=True, eq=False)
class MeasuredWeather(WeatherSource):
    """A record whose years run in order, or are drawn at random with replacement.

    Under `cycle` every lifetime starts in the first year. Under `stagger` each starts in another.
    """

    record: Weather
    order: Literal["stagger", "cycle", "resample"] = "cycle"

    def sample(self, years: int, random: np.random.Generator, first_day: int = 0) -> Weather:
        return self.record.pick_years(self.years_met(years, random))

    def years_met(self, years: int, random: np.random.Generator, first_year: int = 0) -> np.ndarray:
        """The years of the record, from 0, that make one lifetime."""
        if self.order == "resample":
            return random.integers(self.record.years, size=years)
        return (first_year + np.arange(years)) % self.record.years

    def first_years(self, seed: int) -> np.ndarray:
        """Where replications start, in turn and over and over.

        Steps of the golden ratio spread any run of replications over the record, and their ranks take each
        year once. The seed turns the whole pattern, so that no year is favoured.
        """
        if self.order != "stagger":
            return np.zeros(1, np.int64)
        count = self.record.years
        ranks = np.argsort(np.argsort(np.arange(count) * _GOLDEN_RATIO % 1))
        return (ranks + (seed - 1) % count) % count
