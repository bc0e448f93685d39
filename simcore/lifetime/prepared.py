"""All that is settled before one lifetime's first event."""

import numpy as np

from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.inputs.tasks import Task
from simcore.lifetime.access import Access
from simcore.lifetime.forecast import Forecaster, PriceForecaster
from simcore.lifetime.lives import Lives
from simcore.lifetime.luck import Luck
from simcore.lifetime.means import Means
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
        self.means, self._scenario = Means(scenario), scenario
        self._access: dict[str, Access] = {}

    def access(self, vessel: str) -> Access:
        if vessel not in self._access:
            spec, port_km = self._scenario.vessels[vessel], self._scenario.site.port_distance_km
            forecast = None if self.forecaster.is_perfect else self.forecaster.on_the_day()
            self._access[vessel] = Access(spec, port_km, self.means.hours(vessel), self.weather, forecast)
        return self._access[vessel]

    def takers(self, task: Task) -> list[str]:
        """The vessel types that a job waits for. One whose weather never allows it leaves it to the rest."""
        able = self.means.able(task)
        if len(able) < 2 or not (task.unbroken_window or task.limits):
            return able
        return [name for name in able if self._has_window(name, task)] or able

    def _has_window(self, vessel: str, task: Task) -> bool:
        access, needs_h = self.access(vessel), self.means.needs_h(vessel, task)
        windows, for_work = access.usable.at_least(needs_h), access.for_work(task)
        if for_work is None:
            return windows.longest_h > 0
        return (windows & for_work).longest_h > (task.longest_work_h if task.unbroken_window else 0)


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
