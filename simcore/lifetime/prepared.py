"""All that is settled before one lifetime's first event."""

from simcore.calendar import HOURS_PER_YEAR
from simcore.lifetime.forecast import Forecaster
from simcore.lifetime.luck import Luck
from simcore.lifetime.production import productions
from simcore.scenario import Scenario


class Lifetime:
    """The luck, weather and production of one replication."""

    def __init__(self, scenario: Scenario, replication: int) -> None:
        self.end_h = scenario.years * HOURS_PER_YEAR
        self.luck = Luck(scenario.seed, replication)
        self.weather = scenario.site.weather.sample(scenario.years, self.luck.stream("weather"))
        self.productions = productions(scenario, self.weather)
        self.forecaster = Forecaster(self.weather, scenario.forecast, self.luck)
