"""The lives of a failure mode, and how the farm's age speeds or slows them."""

import numpy as np

from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.inputs.tasks import MAX_RATE_PER_YEAR, FailureMode, UncertainRate
from simcore.lifetime.kept import lazy
from simcore.lifetime.luck import Luck
from simcore.scenario import Scenario

STANDSTILL = 1e-9
"""Stands for a factor of 0, so that a life can be scaled back up when the factor rises again."""
_FAR_H = 1000.0 * HOURS_PER_YEAR


def rate_per_year(name: str, mode: FailureMode, luck: Luck) -> float:
    """An uncertain rate is drawn once a lifetime. The same luck gives the same quantile of any estimate."""
    rate = mode.rate_per_year
    if not isinstance(rate, UncertainRate):
        return rate or 0
    if rate.sd < 1e-6 * rate.mean:
        return rate.mean
    from scipy.special import gammaincinv

    shape = (rate.mean / rate.sd) ** 2
    drawn = gammaincinv(shape, luck.stream("rate", name).random()) * rate.mean / shape
    return min(float(drawn), MAX_RATE_PER_YEAR) if drawn > 1e-30 else 0


def draw_lives_h(
    mode: FailureMode, rate: float, random: np.random.Generator, size: tuple[int, ...]
) -> Floats:
    """Running hours to failure. The same luck gives the same quantile under any law."""
    hazard = random.standard_exponential(size)
    if mode.weibull:
        return HOURS_PER_YEAR * mode.weibull.scale_years * hazard ** (1 / mode.weibull.shape)
    return HOURS_PER_YEAR * hazard / rate if rate else np.full(size, np.inf)


def weibull_given_survival(shape: float, ages_h: Floats, lives_h: Floats) -> Floats:
    """From the lives of new components, the whole lives of those that have reached an age: hazards add."""
    larger = np.maximum(np.maximum(ages_h, lives_h), 1e-300)
    return larger * ((ages_h / larger) ** shape + (lives_h / larger) ** shape) ** (1 / shape)


class Pace:
    """How fast a mode's lives are used up, by `rate_factor_from_year`. Year 1 begins at commissioning."""

    def __init__(self, scenario: Scenario, mode: FailureMode) -> None:
        farm, own = scenario.farm, mode.rate_factor_from_year
        factors = {1: 1.0} | ((farm.rate_factor_from_year or {}) if own is None else own)
        self._steps = [
            (scenario.calendar.years_h(year - 1 - (farm.age_years or 0)), max(factor, STANDSTILL))
            for year, factor in sorted(factors.items())
            if year - 1 < (farm.age_years or 0) + scenario.years
        ]
        self.first = [factor for time_h, factor in self._steps if time_h <= 0][-1]
        self.changes = [(time_h, factor) for time_h, factor in self._steps if time_h > 0]

    def used_h(self, since_h: Floats) -> Floats:
        """The life that has been used up between some times and the start."""
        return -np.interp(since_h, *self._curve)

    def ends_h(self, since_h: Floats, lives_h: Floats) -> Floats:
        """When lives that began at some times end. All that outlast the start end at 0."""
        times_h, used_h = self._curve
        return np.interp(lives_h - self.used_h(since_h), used_h, times_h)

    @lazy
    def _curve(self) -> tuple[Floats, Floats]:
        """Times up to the start, and the life that is used by each, counted from the start."""
        later = [step for step in self._steps[1:] if step[0] < 0]
        times_h = np.array([-_FAR_H, *(time_h for time_h, _ in later), 0])
        used_h = np.diff(times_h) * [self._steps[0][1], *(factor for _, factor in later)]
        return times_h, np.append(-np.cumsum(used_h[::-1])[::-1], 0)
