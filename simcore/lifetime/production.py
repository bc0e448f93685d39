"""What a turbine would produce and earn if nothing held it back."""

from functools import lru_cache

import numpy as np

from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.inputs.yield_losses import share_lost
from simcore.lifetime.kept import lazy
from simcore.scenario import Scenario
from simcore.weather.series import Weather


class RunningTotal:
    """The integral of an hourly series, so that the sum over any period is a subtraction."""

    def __init__(self, hourly: Floats) -> None:
        self._hourly = hourly
        self._before = np.cumsum(hourly) - hourly

    def between(self, starts_h: Floats, ends_h: Floats) -> Floats:
        return self._up_to(ends_h) - self._up_to(starts_h)

    def _up_to(self, times_h: Floats) -> Floats:
        hours = np.minimum(times_h.astype(int), len(self._hourly) - 1)
        return self._before[hours] + (times_h - hours) * self._hourly[hours]


class Production:
    """The hourly potential of each of `turbines` like turbines."""

    def __init__(self, turbines: int, power_mw: Floats, prices_per_mwh: Floats) -> None:
        self.turbines = turbines
        self.power_mw, self._prices_per_mwh = power_mw, prices_per_mwh

    @lazy
    def revenue_per_h(self) -> Floats:
        return self.power_mw * self._prices_per_mwh

    @lazy
    def mean_mw(self) -> float:
        return float(self.power_mw.mean())

    @lazy
    def mean_revenue_per_h(self) -> float:
        is_flat = self._prices_per_mwh.strides == (0,)
        return self.mean_mw * self._prices_per_mwh.item(0) if is_flat else float(self.revenue_per_h.mean())


def hourly_prices(scenario: Scenario, years: int) -> Floats:
    """From 1 January."""
    price, hours = scenario.site.price_per_mwh, years * HOURS_PER_YEAR
    return np.resize(price, hours) if np.ndim(price) else flat_prices(float(price), hours)


@lru_cache(maxsize=8)
def flat_prices(price: float, hours: int) -> Floats:
    return np.broadcast_to(price, hours)


def productions(scenario: Scenario, weather: Weather, prices_per_mwh: Floats) -> list[Production]:
    """One for each type of turbine, in the order of `farm.turbine_counts`."""
    farm, made = scenario.farm, []
    kept = (1 - share_lost(farm.wake_loss, weather)) * (1 - share_lost(farm.electrical_loss, weather))
    for name, count in farm.turbine_counts().items():
        wind_m_s = weather.wind_speed_m_s
        if name is not None:
            wind_m_s = wind_m_s * farm.turbine_types[name].wind_factor
        power_mw = farm.turbine_of(name).power_mw(wind_m_s)
        power_mw *= kept
        made.append(Production(count, power_mw, prices_per_mwh))
    return made
