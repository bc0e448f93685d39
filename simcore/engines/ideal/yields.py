"""The weather years from which the engine for ideal logistics values a stop."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import HOURS_PER_YEAR, MONTH_OF_HOUR, Floats
from simcore.inputs.farm import TurbineType
from simcore.scenario import Scenario
from simcore.weather.climate import SCORES, Climate
from simcore.weather.series import MeasuredWeather, WeatherSource

GENERATED_YEARS = 32

Yields = tuple[NDArray[np.float32], NDArray[np.int64], bool]
"""`Model.totals`, `Model.weather_years` and `Model.draws_years`."""


def yields(scenario: Scenario) -> Yields:
    site, turbine = scenario.site, scenario.farm.turbine.model_dump_json()
    prices = np.maximum(np.asarray(site.price_per_mwh, float), 0).tobytes()
    firsts = None
    if isinstance(site.weather, MeasuredWeather) and site.weather.order != "resample":
        firsts = tuple(site.weather.first_years(scenario.seed))
    return _yields(site.weather, firsts, turbine, prices, site.prices_follow_weather, scenario.years)


@lru_cache(maxsize=4)
def _yields(
    weather: WeatherSource,
    first_years: tuple[int, ...] | None,
    turbine_json: str,
    price_bytes: bytes,
    prices_follow_weather: bool,
    years: int,
) -> Yields:
    """Kept, because all the candidates of a search share them."""
    turbine, hourly = TurbineType.model_validate_json(turbine_json), np.frombuffer(price_bytes)
    prices = np.resize(hourly, max(len(hourly), HOURS_PER_YEAR)).reshape(-1, HOURS_PER_YEAR)
    if isinstance(weather, MeasuredWeather):
        power_mw = turbine.power_mw(weather.record.wind_speed_m_s).reshape(-1, HOURS_PER_YEAR)
    else:
        assert isinstance(weather, Climate)
        power_mw = _generated_power_mw(weather, turbine)
    year = np.arange(years)[:, None]
    choices = (year + first_years if first_years else 0 * year + np.arange(len(power_mw))) % len(power_mw)
    pairs = choices * len(prices) + (choices if prices_follow_weather else year) % len(prices)
    used, rows = np.unique(pairs, return_inverse=True)
    totals = np.zeros((len(used), HOURS_PER_YEAR + 2, 2))  # a spare hour, to interpolate at the year's end
    totals[:, 1:-1, 0] = power_mw[used // len(prices)]
    totals[:, 1:-1, 1] = totals[:, 1:-1, 0] * prices[used % len(prices)]
    return (
        totals.cumsum(axis=1).astype(np.float32),
        rows.reshape(pairs.shape).astype(np.int64),
        not first_years,
    )


def _generated_power_mw(climate: Climate, turbine: TurbineType) -> Floats:
    """Some years of a climate. Each hour is scaled to the climate's own mean, so so few add no bias."""
    wind_m_s = climate.sample(GENERATED_YEARS, np.random.default_rng(0)).wind_speed_m_s
    power_mw = turbine.power_mw(wind_m_s).reshape(-1, HOURS_PER_YEAR)
    scores = np.linspace(-5, 5, 4001)
    by_month = [turbine.power_mw(np.interp(scores, SCORES, month)) for month in climate.wind_quantiles_m_s]
    expected = np.average(by_month, axis=1, weights=np.exp(-(scores**2) / 2))[MONTH_OF_HOUR]
    sampled = power_mw.mean(axis=0)
    return np.where(sampled > 0, power_mw * expected / np.maximum(sampled, 1e-300), expected)
