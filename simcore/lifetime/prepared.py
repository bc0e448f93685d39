"""All that is settled before one lifetime's first event."""

from simcore.lifetime.forecast import Forecaster
from simcore.lifetime.luck import Luck
from simcore.lifetime.production import hourly_prices, productions
from simcore.scenario import Scenario


class Lifetime:
    """The luck, weather and production of one replication."""

    def __init__(self, scenario: Scenario, replication: int) -> None:
        self.calendar = calendar = scenario.calendar
        self.end_h = calendar.end_h
        self.luck = Luck(scenario.seed, replication)
        whole_years = scenario.site.weather.sample(calendar.record_years, self.luck.stream("weather"))
        self.weather = whole_years.cut(calendar)
        self.prices_per_mwh = calendar.cut(hourly_prices(scenario, whole_years))
        self.productions = productions(scenario, self.weather, self.prices_per_mwh)
        self.forecaster = Forecaster(self.weather, scenario.forecast, self.luck)
