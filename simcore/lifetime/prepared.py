"""All that is settled before one lifetime's first event."""

import numpy as np

from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.lifetime.forecast import Forecaster, PriceForecaster
from simcore.lifetime.lives import Lives
from simcore.lifetime.luck import Luck
from simcore.lifetime.opening import Opening
from simcore.lifetime.production import hourly_prices, productions
from simcore.scenario import Scenario
from simcore.weather.series import MeasuredWeather, Weather


class Lifetime:
    """The luck, weather and production of one replication."""

    def __init__(self, scenario: Scenario, replication: int) -> None:
        self.calendar = calendar = scenario.calendar
        self.end_h = calendar.end_h
        self.luck = Luck(scenario.seed, replication)
        whole_years, prices = _weather_and_prices(scenario, calendar.record_years, self.luck)
        self.weather = whole_years.cut(calendar)
        self.prices_per_mwh = calendar.cut(prices)
        self.productions = productions(scenario, self.weather, self.prices_per_mwh)
        self.forecaster = Forecaster(self.weather, scenario.forecast, self.luck)
        self.price_forecaster = PriceForecaster(self.prices_per_mwh, scenario.forecast, self.luck)
        self.opening = Opening(scenario)
        self.lives = Lives(scenario, self.luck, self.opening.ages_h)


def _weather_and_prices(scenario: Scenario, years: int, luck: Luck) -> tuple[Weather, Floats]:
    """Whole years from 1 January."""
    site, source, random = scenario.site, scenario.site.weather, luck.stream("weather")
    if not isinstance(source, MeasuredWeather):
        weather = source.sample(years, random)
        return weather, hourly_prices(scenario, weather)
    firsts = source.first_years(luck.seed)
    met = source.years_met(years, random, firsts[luck.replication % len(firsts)])
    weather = source.record.pick_years(met)
    if site.prices_follow_weather and np.ndim(site.price_per_mwh):
        return weather, np.reshape(site.price_per_mwh, (-1, HOURS_PER_YEAR)).take(met, 0, mode="wrap").ravel()
    return weather, hourly_prices(scenario, weather)
