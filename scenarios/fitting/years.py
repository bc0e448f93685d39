"""Good and bad years: how much a farm's yearly counts vary beyond chance, and whether they have a trend."""

import math
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import betainc, gammaln, logsumexp, stdtr, stdtrit

from scenarios.fitting.rates import TAILS
from scenarios.fitting.stops import Failures, Stops
from scenarios.logs.exposure import YEAR_S
from scenarios.logs.labels import Indices
from scenarios.logs.times import DAY_S, moment_at, seconds_at
from simcore.calendar import Floats

PRIOR_SCALE = 0.45
"""Of the half-normal prior of `year_to_year_cv`. With no evidence it is the estimate."""
LEAST_YEARS_FOR_A_TREND = 4
TREND_P_BELOW = 0.05
_WHOLE_YEAR_S = 330 * DAY_S
"""So much of a year has nearly all of its seasons. A log's first and last rows seldom fall on New Year."""
_CVS = np.geomspace(0.002, 2, 140)
_LOG_PRIOR = np.log(_CVS) - (_CVS / PRIOR_SCALE) ** 2 / 2  # the grid is even in logarithms
_LEVELS = np.linspace(-8, 8, 161)
"""Standard errors of the logarithm of the long-run rate, about its estimate."""


class Years:
    """A log's failures and running time in each calendar year, or in years counted back from its end."""

    def __init__(self, stops: Stops, failures: Failures, from_the_end: bool = False) -> None:
        first_s, last_s = stops.exposure.span_s
        zone = stops.log.zone
        first, last = moment_at(first_s, zone).year, moment_at(last_s - 1, zone).year
        anchor = moment_at(last_s, zone) if from_the_end else datetime(last + 1, 1, 1)
        days = [anchor - pd.DateOffset(years=back) for back in range(last - first + 1, 0, -1)]
        new_years_s = [each for day in days if (each := seconds_at(day.to_pydatetime(), zone)) > first_s]
        self.numbers = np.arange(last - len(new_years_s), last + 1)
        """The calendar year in which each ends."""
        self.edges_s = np.array([first_s, *new_years_s, last_s])
        self.is_whole = np.diff(self.edges_s) >= _WHOLE_YEAR_S
        """A part of a year shows its season, and so cannot be compared with the others."""
        self.running_years = np.diff([stops.running_by_s(edge_s) for edge_s in self.edges_s], axis=0) / YEAR_S
        """By year and turbine."""
        self._year = np.searchsorted(new_years_s, stops.chosen.start_s[failures.first], "right")
        self._turbine, self._failures = stops.chosen.turbine[failures.first], failures

    @property
    def middles(self) -> Floats:
        return (self.edges_s[1:] + self.edges_s[:-1]) / 2 / YEAR_S

    @property
    def lengths(self) -> Floats:
        """As shares of a year."""
        return np.minimum(np.diff(self.edges_s) / YEAR_S, 1)

    def counts(self, modes: Sequence[int] | None = None) -> Indices:
        own = self._year if modes is None else self._year[np.isin(self._failures.mode, modes)]
        return np.bincount(own, minlength=len(self.numbers))

    def counts_by_turbine(self) -> Indices:
        years, turbines = self.running_years.shape
        return np.bincount(self._year * turbines + self._turbine, minlength=years * turbines).reshape(
            years, -1
        )

    def downtime_h(self) -> Floats:
        """Of the failures that begin in each."""
        return np.bincount(self._year, self._failures.downtime_h, len(self.numbers)).astype(float)


def most_whole_years(calendar: Years, stops: Stops, failures: Failures) -> Years:
    """The calendar years, unless more whole years can be counted back from the log's end."""
    if calendar.is_whole.all():
        return calendar
    return max(calendar, Years(stops, failures, from_the_end=True), key=lambda each: each.is_whole.sum())


class Variation:
    """The posterior of `year_to_year_cv`, from negative binomial counts whose long-run level is unknown.

    `expected` is in proportion to each year's count in a usual year, or 0 to leave the count out.
    `running_years` is each year's exposure, and `lengths` is the share of it that the log spans.
    """

    def __init__(
        self,
        counts: Indices,
        expected: Floats,
        running_years: Floats,
        stated: float | None = None,
        lengths: Floats | float = 1,
    ) -> None:
        self.is_stated = stated is not None
        self._unevenness = min(float(((running_years / running_years.sum()) ** 2 / lengths).sum()), 1)
        """One over the log's length in years, if they are alike, wherever New Year falls in it."""
        self._cvs: Floats = _CVS if stated is None else np.array([stated])
        self._weights: Floats = self._posterior(counts, expected) if stated is None else np.ones(1)

    def _posterior(self, counts: Indices, expected: Floats) -> Floats:
        log_weights = _LOG_PRIOR.copy()
        counts, expected = counts[expected > 0], expected[expected > 0]
        if total := counts.sum():
            shapes, errors = _CVS[:, None] ** -2, np.sqrt(1 / total + _CVS**2 * self._unevenness)
            levels = total / expected.sum() * np.exp(errors[:, None] * _LEVELS)
            likelihood = np.zeros(levels.shape)
            for count, means in zip(counts, (levels * each for each in expected), strict=True):
                likelihood += gammaln(count + shapes) - gammaln(shapes) - shapes * np.log1p(means / shapes)
                likelihood += count * np.log(means / (shapes + means))
            log_weights += logsumexp(likelihood, axis=1) + np.log(errors)
        return np.exp(log_weights - logsumexp(log_weights))

    @property
    def cv(self) -> float:
        """The root of the posterior's mean square, so that a run's years vary as much as the next may."""
        return math.sqrt(self._weights @ self._cvs**2)

    @property
    def prior_overlap(self) -> float:
        """The probability that the posterior has in common with the prior: 1 if the log says nothing."""
        prior = np.exp(_LOG_PRIOR - logsumexp(_LOG_PRIOR))
        return 0 if self.is_stated else float(np.minimum(self._weights, prior).sum())

    @property
    def cv_ci95(self) -> tuple[float, float]:
        low, high = np.interp(TAILS, np.cumsum(self._weights) - self._weights / 2, self._cvs)
        return float(low), float(high)

    @property
    def shared_rate_cv(self) -> float:
        """How far the mean factor of the logged years may be from 1, which moves all rates together."""
        return self.cv * math.sqrt(self._unevenness)

    def interval(self, events: tuple[float, float], years: float, weight: float = 1) -> tuple[float, float]:
        """Widens the 95 % interval whose ends are quantiles of gamma distributions of these shapes.

        The rate is such a gamma variable over the logged years' mean factor, which is another. `weight` is
        the share of the estimate that rests on the log, beside a prior.
        """
        shapes = 1 / np.maximum((weight * self._cvs) ** 2 * self._unevenness, 1e-9)

        def quantile(count: float, chance: float) -> float:
            def excess(log_mean: float) -> float:
                mean = math.exp(log_mean)
                return float(self._weights @ betainc(count, shapes, mean / (mean + shapes))) - chance

            return math.exp(brentq(excess, -100, 100)) / years if count and excess(-100) < 0 else 0.0

        return quantile(events[0], TAILS[0]), quantile(events[1], TAILS[1])


class Trend(NamedTuple):
    """A rate that changes by the same share each year."""

    change_per_year: float
    change_ci95: tuple[float, float]
    p_value: float
    rates_per_year: Floats
    """On the fitted curve, in each year."""


def find_trend(years: Years, cv: float, calendar: Years) -> Trend | None:
    """Weighted least squares on the logarithms of the yearly rates.

    The scatter about the line is the error, so good and bad years alone show no trend. Only whole `years`
    count, and the curve is given for those of the `calendar`.
    """
    counts, running_years = years.counts(), years.running_years.sum(axis=1)
    expected = counts.sum() * running_years / running_years.sum()
    seen = years.is_whole & (expected >= 1)
    if seen.sum() < LEAST_YEARS_FOR_A_TREND:
        return None
    weights, logs = 1 / (1 / expected[seen] + cv**2), np.log((counts[seen] + 0.5) / running_years[seen])
    centre = np.average(years.middles[seen], weights=weights)
    times, level, freedom = years.middles[seen] - centre, np.average(logs, weights=weights), seen.sum() - 2
    shares = weights * times / (weights @ times**2)
    slope = float(shares @ logs)
    scatter = weights @ (logs - level - slope * times) ** 2 / freedom
    error = math.sqrt(max(scatter / (weights @ times**2), shares**2 @ (1 / expected[seen])))
    low, high = np.expm1(slope + error * stdtrit(freedom, TAILS)).tolist()
    p_value = 2 * float(stdtr(freedom, -abs(slope) / error))
    curve = np.exp(level + slope * (calendar.middles - centre))
    return Trend(math.expm1(slope), (low, high), p_value, np.where(calendar.is_whole, curve, np.nan))
