"""The `site` block of a scenario."""

from functools import cache
from pathlib import Path

from scenarios.paths import FilePath
from scenarios.series.options import ADJUSTMENTS, ClimateOrPath, PriceFile, TimeZone, WeatherFile
from simcore.inputs.scenario import Site, SiteSettings
from simcore.weather.climate import BUILT_IN_CLIMATES, built_in_climate
from simcore.weather.fitting import fit
from simcore.weather.series import MeasuredWeather, Weather, WeatherSource


class SiteFile(SiteSettings):
    weather: ClimateOrPath | WeatherFile = "generic-offshore"
    """A built-in climate, a file, or a mapping with options."""
    price_per_mwh: float | FilePath | PriceFile = 0
    """One price, a file of prices, or a mapping with options."""
    time_zone: TimeZone | None = None
    """The local time that shifts follow, such as `Europe/London`. By default the weather file's own clock."""


@cache
def _record(path: Path) -> Weather:
    import pandas as pd

    frame = pd.read_csv(path)
    times = pd.to_datetime(frame.iloc[:, 0], format="%m/%d/%y %H:%M").dt
    frame = frame[(times.year > 2009) & ~((times.month == 2) & (times.day == 29))]
    return Weather(frame.iloc[:, 1].to_numpy(), frame.iloc[:, 2].to_numpy())


def load_site(spec: SiteFile, folder: Path, hub_height_m: float | None) -> Site:
    weather = spec.weather
    if isinstance(weather, str):
        weather = WeatherFile() if weather in BUILT_IN_CLIMATES else WeatherFile(file=weather)
    source: WeatherSource
    if weather.file is None or weather.sampling == "generate":
        climate = (
            fit(_record(folder / weather.file)) if weather.file else built_in_climate("generic-offshore")
        )
        source = climate.adjusted(**weather.model_dump(include=ADJUSTMENTS))
    else:
        source = MeasuredWeather(_record(folder / weather.file), weather.sampling or "cycle")
    settings = {name: getattr(spec, name) for name in SiteSettings.model_fields}
    return Site(**settings, weather=source, price_per_mwh=spec.price_per_mwh)  # type: ignore[arg-type]
