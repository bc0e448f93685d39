"""All that is settled before one lifetime's first event."""

from typing import NamedTuple

import numpy as np

from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.inputs.tasks import Task
from simcore.lifetime.access import Access
from simcore.lifetime.earnings import earnings_at_start, earnings_of_run
from simcore.lifetime.forecast import Forecaster, PriceForecaster
from simcore.lifetime.kept import NOTHING_KEPT, Kept, lazy
from simcore.lifetime.lives import Lives
from simcore.lifetime.luck import Luck
from simcore.lifetime.production import Production, flat_prices, hourly_prices, productions
from simcore.lifetime.setting import Setting
from simcore.scenario import Scenario
from simcore.weather.series import MeasuredWeather, Weather


class Sky(NamedTuple):
    weather: Weather
    prices_per_mwh: Floats
    """What a MWh earns in each hour."""

    @property
    def nbytes(self) -> int:
        series = [*vars(self.weather).values(), self.prices_per_mwh]
        return sum(each.nbytes for each in series if isinstance(each, np.ndarray) and each.strides != (0,))


class Lifetime:
    """The luck, weather and production of one replication. Each part is made when it is first read."""

    luck: Luck

    def __init__(self, setting: Setting, replication: int, kept: Kept = NOTHING_KEPT) -> None:
        self.kept = kept
        self.setting, self._scenario = setting, setting.scenario
        self.calendar, self.means = setting.calendar, setting.means
        self.luck = Luck(self._scenario.seed, replication, self._scenario.redrawn)
        self.sky_key = self.luck, *setting.weather_key
        """Equal for lifetimes that meet the same weather."""
        self._access: dict[str, Access] = {}

    @lazy
    def sky(self) -> Sky:
        sky, flat = self.kept.get(self.sky_key, self._make_sky), self.setting.flat_earnings_per_mwh
        return sky if flat is None else Sky(sky.weather, flat_prices(flat, self.calendar.end_h))

    def _make_sky(self) -> Sky:
        whole_years, prices = _weather_and_prices(self._scenario, self.calendar.record_years, self.luck)
        is_flat = self.setting.flat_earnings_per_mwh is not None
        return Sky(
            whole_years.cut(self.calendar), prices if is_flat else earnings_of_run(self._scenario, prices)
        )

    @lazy
    def productions(self) -> list[Production]:
        return productions(self._scenario, *self.sky)

    @lazy
    def forecaster(self) -> Forecaster:
        return Forecaster(self.sky.weather, self._scenario.forecast, self.luck)

    @lazy
    def price_forecaster(self) -> PriceForecaster:
        return PriceForecaster(self.sky.prices_per_mwh, self._scenario.forecast, self.luck)

    @lazy
    def lives(self) -> Lives:
        return Lives(self._scenario, self.luck, self.setting.pasts, self.setting.monitored)

    def access(self, vessel: str) -> Access:
        if vessel not in self._access:
            spec, port_km = self._scenario.vessels[vessel], self._scenario.site.port_distance_km
            forecast = None if self.forecaster.is_perfect else self.forecaster.on_the_day
            self._access[vessel] = Access(spec, port_km, self.means.hours(vessel), self.sky.weather, forecast)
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


def first_sky(scenario: Scenario, years: int) -> Sky:
    """Whole years from 1 January, of which the first replication meets its part."""
    weather, prices = _weather_and_prices(scenario, years, Luck(scenario.seed, 0))
    return Sky(weather.pick_years(np.arange(years) % weather.years), earnings_at_start(scenario, prices))


def _weather_and_prices(scenario: Scenario, years: int, luck: Luck) -> tuple[Weather, Floats]:
    """Whole years from 1 January. Generated weather is as long as the run, and then begins again."""
    site, source, random = scenario.site, scenario.site.weather, luck.stream("weather")
    if not isinstance(source, MeasuredWeather):
        first_day = scenario.calendar.day_of_year_at(0)
        return source.sample(scenario.calendar.years, random, first_day), hourly_prices(scenario, years)
    firsts = source.first_years(luck.seed)
    turn = luck.stream("weather", "first year").integers(len(firsts)) if "weather" in luck.redrawn else 0
    met = source.years_met(years, random, firsts[(luck.replication + turn) % len(firsts)])
    weather = source.record.pick_years(met)
    if site.prices_follow_weather and np.ndim(site.price_per_mwh):
        return weather, np.reshape(site.price_per_mwh, (-1, HOURS_PER_YEAR)).take(met, 0, mode="wrap").ravel()
    return weather, hourly_prices(scenario, years)
