"""All that every lifetime of one scenario has in common."""

import numpy as np

from simcore.lifetime.history import pasts
from simcore.lifetime.means import Means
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
        site, price = scenario.site, scenario.site.price_per_mwh
        prices = price.tobytes() if isinstance(price, np.ndarray) else None
        self.weather_key = site.weather, prices, site.prices_follow_weather, self.calendar
