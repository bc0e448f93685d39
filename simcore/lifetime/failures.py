"""The lives of a failure mode, and how the farm's age and its good and bad years speed or slow them."""

import numpy as np

from simcore.calendar import HOURS_PER_YEAR, Floats
from simcore.inputs.tasks import FailureMode, Weibull
from simcore.lifetime.kept import lazy
from simcore.scenario import Scenario

STANDSTILL = 1e-9
"""Stands for a factor of 0, so that a life can be scaled back up when the factor rises again."""
_FAR_H = 1000.0 * HOURS_PER_YEAR
_FIRST_LIVES_HAZARD = 0.5
"""Up to this cumulative hazard, most of a mode's failures end a first life."""


def draw_lives_h(law: Weibull | float, random: np.random.Generator, size: tuple[int, ...]) -> Floats:
    """Running hours to failure, for a life or a rate. The same luck gives the same quantile under any law."""
    hazard = random.standard_exponential(size)
    if isinstance(law, Weibull):
        return HOURS_PER_YEAR * law.scale_years * hazard ** (1 / law.shape)
    return HOURS_PER_YEAR * hazard / law if law else np.full(size, np.inf)


def weibull_given_survival(shape: float, ages_h: Floats, lives_h: Floats) -> Floats:
    """From the lives of new components, the whole lives of those that have reached an age: hazards add."""
    larger = np.maximum(np.maximum(ages_h, lives_h), 1e-300)
    return larger * ((ages_h / larger) ** shape + (lives_h / larger) ** shape) ** (1 / shape)


class Pace:
    """How fast a mode's lives are used up, by `rate_factor_from_year` and by each year's own factor."""

    def __init__(self, scenario: Scenario, mode: FailureMode) -> None:
        farm, own = scenario.farm, mode.rate_factor_from_year
        factors = {1: 1.0} | ((farm.rate_factor_from_year or {}) if own is None else own)
        self._steps = [
            (scenario.calendar.years_h(year - 1 - (farm.age_years or 0)), max(factor, STANDSTILL))
            for year, factor in sorted(factors.items())
            if year - 1 < (farm.age_years or 0) + scenario.years
        ]
        stated = {max(time_h, 0): factor for time_h, factor in self._steps}
        years_h = scenario.calendar.year_edges_h[:-1] if farm.year_to_year_cv or farm.shared_rate_cv else [0]
        times_h = sorted({*stated, *years_h})
        self.changes_h = [float(time_h) for time_h in times_h[1:]]
        """When it changes, which is the same in every lifetime."""
        self.usual = np.array(list(stated.values()))[np.searchsorted(list(stated), times_h, "right") - 1]
        """In a usual year: from the start, and after each change."""
        self._years = np.searchsorted(years_h, times_h, "right") - 1
        self._spans_h = np.diff([*times_h, max(scenario.calendar.end_h, times_h[-1] + 1)])
        self._life, self._age_h = mode.weibull, scenario.age_h

    def in_years(self, factors: Floats) -> Floats:
        """`usual`, for a lifetime whose years multiply the expected failures by these factors."""
        own = factors[self._years]
        paces = self.usual * own
        if self._life and self._life.shape != 1:
            young = self._while_young(self._life, own)
            paces[: len(young)] = young
        return np.maximum(paces, STANDSTILL)

    def _while_young(self, life: Weibull, factors: Floats) -> Floats:
        """The paces that multiply the hazard of first lives by the factors.

        Wear that runs twice as fast would more than double it, so that varying years would raise the mean.
        Once renewals have mixed the components' ages, failures follow the pace itself.
        """
        scale_h = HOURS_PER_YEAR * life.scale_years
        used_h = self.used_h(np.array(-self._age_h)) + np.append(0, np.cumsum(self.usual * self._spans_h))
        young = used_h[used_h <= scale_h * _FIRST_LIVES_HAZARD ** (1 / life.shape)]
        if len(young) < 2:
            return np.empty(0)
        usual = (young / young[-1]) ** life.shape
        hazards = usual[0] + np.append(0, np.cumsum(factors[: len(young) - 1] * np.diff(usual)))
        return np.diff(young[-1] * hazards ** (1 / life.shape)) / self._spans_h[: len(young) - 1]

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
