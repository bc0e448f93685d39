"""All that every lifetime of one scenario has in common."""

import numpy as np

from simcore.lifetime.earnings import flat_earnings, support_of
from simcore.lifetime.history import pasts
from simcore.lifetime.means import Means
from simcore.lifetime.monitored import installed_monitoring
from simcore.lifetime.opening import Opening
from simcore.lifetime.plant import Plant
from simcore.scenario import Scenario


class Setting:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.calendar = scenario, scenario.calendar
        self.is_ideal = scenario.logistics == "ideal"
        self.vessels = {} if self.is_ideal else scenario.vessels
        """Those that sail."""
        self.plant, self.means, self.opening = Plant(scenario), Means(scenario), Opening(scenario)
        self.pasts = pasts(scenario, self.opening.ages_h)
        self.monitored = installed_monitoring(scenario)
        self.flat_earnings_per_mwh = flat_earnings(scenario)
        """None if what a MWh earns changes by the hour."""
        site, prices = scenario.site, None
        if self.flat_earnings_per_mwh is None:
            prices = np.asarray(site.price_per_mwh, float).tobytes(), support_of(scenario)
        self.weather_key = site.weather, prices, site.prices_follow_weather, self.calendar
