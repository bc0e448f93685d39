"""The `site` block of a scenario."""

from dataclasses import replace
from datetime import tzinfo
from pathlib import Path
from typing import Annotated

import numpy as np

from scenarios.files.cache import cached
from scenarios.files.paths import FilePath
from scenarios.series.loaded import LoadedPrices, LoadedWeather
from scenarios.series.options import ADJUSTMENTS, ClimateOrPath, PriceFile, TimeZone, WeatherFile
from scenarios.series.zones import find_zone
from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.errors import Fault, InputError
from simcore.inputs.labels import CURRENCY, Label, Topic
from simcore.scenario import Site, SiteSettings
from simcore.weather.climate import BUILT_IN_CLIMATES, BUILT_IN_WIND_HEIGHT_M, Climate, built_in_climate
from simcore.weather.series import MeasuredWeather


class SiteFile(SiteSettings):
    weather: ClimateOrPath | WeatherFile = "generic-offshore"
    """A built-in climate, a file, or a mapping with options."""
    price_per_mwh: Annotated[
        float | FilePath | PriceFile, Label("Price of electricity", Topic.MONEY, unit=f"{CURRENCY}/MWh")
    ] = 0
    """One price, a file of prices, or a mapping with options."""
    time_zone: TimeZone | None = None
    """The local time that shifts follow, such as `Europe/London`. By default the weather file's own clock."""


def load_site(
    spec: SiteFile,
    folder: Path,
    hub_height_m: float | None,
    currency: str | None = None,
    first_year: int = 0,
) -> Site:
    """`first_year` is that of the run's start, if it has one."""
    zone = find_zone(spec.time_zone) if spec.time_zone else None
    weather = _weather(spec.weather, folder, hub_height_m, zone)
    weather = _from_year(weather, first_year)
    settings = {name: getattr(spec, name) for name in SiteSettings.model_fields}
    if isinstance(spec.price_per_mwh, int | float):
        return Site(**settings, weather=weather.source, price_per_mwh=spec.price_per_mwh, notes=weather.notes)
    from scenarios.series.load import load_prices

    stated = spec.price_per_mwh
    prices = cached(
        load_prices,
        PriceFile(file=stated) if isinstance(stated, str) else stated,
        folder,
        weather.zone,
        currency,
    )
    notes = weather.notes + prices.notes
    per_mwh, follow, unused = _in_step(prices, weather, first_year)
    return Site(
        **settings,
        weather=weather.source,
        price_per_mwh=per_mwh,
        prices_follow_weather=follow,
        notes=notes + unused,
    )


def _weather(
    stated: str | WeatherFile, folder: Path, hub_height_m: float | None, zone: tzinfo | None
) -> LoadedWeather:
    if isinstance(stated, str):
        stated = WeatherFile.model_validate({"climate" if stated in BUILT_IN_CLIMATES else "file": stated})
    if stated.file or stated.files:
        from scenarios.series.load import load_weather  # late, because it loads pandas and Arrow

        unadjusted = stated.model_copy(
            update={key: WeatherFile.model_fields[key].default for key in ADJUSTMENTS}
        )
        weather = cached(load_weather, unadjusted, folder, hub_height_m, zone)
        if isinstance(weather.source, Climate):
            return replace(weather, source=_adjusted(weather.source, stated))
        return weather
    return _built_in(stated, hub_height_m, zone)


def _adjusted(climate: Climate, stated: WeatherFile) -> Climate:
    adjustments = stated.model_dump(include=ADJUSTMENTS, exclude_defaults=True)
    return climate.adjusted(**adjustments) if adjustments else climate


def _built_in(stated: WeatherFile, hub_height_m: float | None, zone: tzinfo | None) -> LoadedWeather:
    name = stated.climate or BUILT_IN_CLIMATES[0]
    climate = _adjusted(built_in_climate(name), stated)
    usual_height_m = BUILT_IN_WIND_HEIGHT_M if stated.mean_wind_speed_m_s is None else hub_height_m
    height_m = stated.wind_height_m or usual_height_m
    if stated.wind_height_m and not hub_height_m:
        cause = "the turbine has no hub height to correct the wind to"
        raise InputError(
            Fault(cause, key="site.weather.wind_height_m", suggestion="Set `farm.turbine.hub_height_m`")
        )
    if not (hub_height_m and height_m) or height_m == hub_height_m:
        return LoadedWeather(climate, zone)
    factor = (hub_height_m / height_m) ** stated.shear_exponent
    note = (
        f"{name}: corrected wind from {'' if stated.wind_height_m else 'an assumed '}{height_m:g} m "
        f"to {hub_height_m:g} m, by a factor of {factor:.3f}"
    )
    return LoadedWeather(
        replace(climate, wind_quantiles_m_s=factor * climate.wind_quantiles_m_s), zone, (note,)
    )


def _from_year(weather: LoadedWeather, year: int) -> LoadedWeather:
    """A record that is cycled, and has the year in which the run starts, begins with it."""
    source = weather.source
    if not (isinstance(source, MeasuredWeather) and source.order == "cycle" and year in weather.years):
        return weather
    turned = np.roll(np.arange(len(weather.years)), -weather.years.index(year))
    return replace(weather, source=replace(source, record=source.record.pick_years(turned)))


def _in_step(
    prices: LoadedPrices, weather: LoadedWeather, first_year: int
) -> tuple[Floats, bool, tuple[str, ...]]:
    """The prices, turned so that a year that the weather also has meets its own weather.
    Without such a year, they begin with the run's own, if they have it.

    With them, whether they follow the weather's years, and a note if that leaves some of them out.
    """
    priced = range(prices.first_year, prices.first_year + len(prices.per_mwh) // HOURS_PER_YEAR)
    if not (isinstance(weather.source, MeasuredWeather) and set(priced) & set(weather.years)):
        return _turned(prices, first_year if first_year in priced else prices.first_year), False, ()
    turned = _turned(prices, weather.years[0])
    if weather.source.order == "cycle":
        return _turned(prices, first_year) if first_year in weather.years else turned, False, ()
    met = {priced[(year - priced[0]) % len(priced)] for year in weather.years}
    unused = ", ".join(str(year) for year in priced if year not in met)
    note = (
        f"prices keep step with their weather years, so those of {unused} "
        "are not used. With `site.weather.sampling: cycle` all are, in order"
    )
    return turned, True, (note,) if unused else ()


def _turned(prices: LoadedPrices, year: int) -> Floats:
    return np.roll(prices.per_mwh, (prices.first_year - year) * HOURS_PER_YEAR)
