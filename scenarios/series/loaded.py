"""What a site's files give."""

from dataclasses import dataclass
from datetime import tzinfo

from simcore.calendar import Floats
from simcore.weather.series import WeatherSource


@dataclass(frozen=True)
class LoadedWeather:
    source: WeatherSource
    zone: tzinfo | None
    """The clock that it is on, if anything states one."""
    notes: tuple[str, ...] = ()
    years: range = range(0)
    """The calendar years of a measured record."""


@dataclass(frozen=True)
class LoadedPrices:
    per_mwh: Floats
    first_year: int
    notes: tuple[str, ...]
