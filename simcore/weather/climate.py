"""A seeded weather generator with seasons, persistence and wind-wave correlation.

Wind and waves are two standard normal processes, turned into real values through each month's quantiles
(a Gaussian copula). Each hour's two scores follow from the means of both over ever longer spans of the
past (a vector autoregression), so that storms build and fade, and waves lag the wind. The slowest
changes of the waves are strengthened or weakened by month, which makes whole stormy or calm seasons.
"""

import json
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from importlib import resources
from itertools import pairwise
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import (
    DAYS_IN_MONTH,
    DAYS_PER_YEAR,
    HOURS_PER_DAY,
    HOURS_PER_YEAR,
    MONTH_EDGES_H,
    MONTH_OF_HOUR,
    Floats,
)
from simcore.weather.series import Weather, WeatherSource

BUILT_IN_CLIMATES = ("generic-offshore", "northern-north-sea")
BUILT_IN_WIND_HEIGHT_M = 100
"""An assumption: their records state no height."""
SCORES = np.linspace(-4, 4, 33)
"""The standard normal scores at which each month's quantiles are kept."""
SPANS_H = tuple(pairwise((1, 2, 3, 5, 9, 17, 33, 65, 129, 257, 513)))
"""The spans of the past, each from so many hours ago up to so many."""
SLOW_PERIOD_H = 1500
"""Changes of a longer period than this are slow."""
_SLOW_STEP_H = 8
"""Shortcut for speed: slow changes are worked out only this often."""
_MOST_YEARS_AT_ONCE = 40
"""Shortcut for speed: more are made decade by decade, which fits the processor's caches."""
_NOISE_BITS = 12

_FINE_SCORES = np.linspace(-5, 5, 1001)
_FINE_WEIGHTS = np.exp(-(_FINE_SCORES**2) / 2) / np.exp(-(_FINE_SCORES**2) / 2).sum()
PROBABILITIES = np.array([NormalDist().cdf(score) for score in SCORES])
_MONTH_WEIGHTS = np.array(DAYS_IN_MONTH) / DAYS_PER_YEAR
_FIRST_CELL_OF_HOUR = MONTH_OF_HOUR * len(SCORES)


@dataclass(frozen=True, eq=False)
class Scores:
    """Standard normal scores by year and hour."""

    wind: Floats
    waves: Floats
    slow_waves: Floats
    slow_variance: float

    def boosted_waves(self, boost_by_month: Floats) -> Floats:
        boost, scale = _boost_by_hour(tuple(boost_by_month), self.slow_variance)
        boosted = boost * self.slow_waves
        boosted += self.waves
        boosted *= scale
        return boosted


@dataclass(frozen=True, eq=False)
class Climate(WeatherSource):
    wind_quantiles_m_s: Floats
    """By month and score."""
    wave_quantiles_m: Floats
    memory: Floats
    """By span, series and past series: the weight of the past mean. Wind is first, then waves."""
    noise: Floats
    """The covariance of what the past does not explain."""
    slow_boost: Floats
    """By month: how many times the slow part of the wave scores is added again."""

    def sample(self, years: int, random: np.random.Generator, first_day: int = 0) -> Weather:
        if years > _MOST_YEARS_AT_ONCE:
            parts = [self.sample(min(10, left), random, first_day) for left in range(years, 0, -10)]
            return Weather(
                np.concatenate([part.wind_speed_m_s for part in parts]),
                np.concatenate([part.wave_height_m for part in parts]),
            )
        scores = self.draw_scores(years, random, first_day)
        wave_scores = scores.boosted_waves(self.slow_boost)
        return Weather(
            _values(self.wind_quantiles_m_s, scores.wind), _values(self.wave_quantiles_m, wave_scores)
        )

    def draw_scores(self, years: int, random: np.random.Generator, first_day: int = 0) -> Scores:
        # Filtering noise in the frequency domain needs no loop over hours, and no warm-up.
        hours = years * HOURS_PER_YEAR
        size = _fast_fourier_size(hours)
        gain, slow_variance = _gain(self.memory.tobytes(), self.noise.tobytes(), size)
        first, second = _noise(random, gain.shape[-1])
        spectra = gain[:, 0] * first
        spectra += gain[:, 1] * second
        slow = np.fft.irfft(spectra[1, _slow(size)], size // _SLOW_STEP_H) / _SLOW_STEP_H

        def by_year(series: Floats) -> Floats:
            turn = hours - first_day * HOURS_PER_DAY
            series = np.concatenate((series[turn:hours], series[:turn])) if first_day else series[:hours]
            return series.reshape(years, -1)

        wind, waves = np.fft.irfft(spectra, size)
        return Scores(by_year(wind), by_year(waves), by_year(slow.repeat(_SLOW_STEP_H)), slow_variance)

    def adjusted(
        self,
        mean_wind_speed_m_s: float | None = None,
        weibull_shape: float | None = None,
        mean_wave_height_m: float | None = None,
        seasons: bool = True,
    ) -> "Climate":
        """The same persistence and correlation, with other long-run distributions."""
        wind, waves, boost = self.wind_quantiles_m_s, self.wave_quantiles_m, self.slow_boost
        if not seasons:
            boost = np.full(12, boost.mean())
            wind, waves = _without_seasons(wind), _without_seasons(waves)
        if weibull_shape is not None:
            wind = _as_weibull(wind, weibull_shape)
        wind = _with_mean(wind, mean_wind_speed_m_s, self.wind_quantiles_m_s)
        waves = _with_mean(waves, mean_wave_height_m, self.wave_quantiles_m)
        return replace(self, wind_quantiles_m_s=wind, wave_quantiles_m=waves, slow_boost=boost)

    def to_json(self) -> str:
        blocks = []
        for name, array in vars(self).items():
            rows = np.round(array, 3 if "quantiles" in name else 6).tolist()
            blocks.append(f' "{name}": [\n  ' + ",\n  ".join(map(json.dumps, rows)) + "\n ]")
        return "{\n" + ",\n".join(blocks) + "\n}\n"


@cache
def built_in_climate(name: str) -> Climate:
    text = (resources.files("simcore.weather") / f"{name}.json").read_text("utf-8")
    return Climate(**{key: np.array(value) for key, value in json.loads(text).items()})


def _fast_fourier_size(hours: int) -> int:
    return min(factor << ((hours - 1) // factor).bit_length() for factor in (1, 3, 5, 9, 15, 45))


def _noise(random: np.random.Generator, count: int) -> NDArray[np.complex128]:
    """Two rows of complex noise, whose parts are standard normal.

    Shortcut for speed: each part comes from a table of quantiles, whose steps vanish in a sum of many.
    """
    bits = random.bit_generator.random_raw(count).astype("<u8", copy=False).view("<u2")
    return _normal_quantiles().take(bits >> (16 - _NOISE_BITS)).view(np.complex128).reshape(2, count)


@cache
def _normal_quantiles() -> Floats:
    middles = (np.arange(1 << _NOISE_BITS) + 0.5) / (1 << _NOISE_BITS)
    quantiles = np.array(list(map(NormalDist().inv_cdf, middles.tolist())))
    return quantiles / quantiles.std()


def _slow(size: int) -> slice:
    return slice(size // SLOW_PERIOD_H + 1)


@lru_cache(maxsize=2)
def _gain(memory: bytes, noise: bytes, size: int) -> tuple[NDArray[np.complex128], float]:
    """The autoregression's response by series, noise source and frequency, scaled to unit variance.

    And the variance of the slow part of the waves.
    """
    lags = np.zeros((2, 2, SPANS_H[-1][1]))
    lags[:, :, 0] = np.eye(2)
    for weights, (near, far) in zip(np.frombuffer(memory).reshape(-1, 2, 2), SPANS_H, strict=True):
        lags[:, :, near:far] = -weights[:, :, None] / (far - near)
    (a, b), (c, d) = np.fft.rfft(lags, size)
    inverse = np.array([[d, -b], [-c, a]]) / (a * d - b * c)
    gain = np.einsum("ijf,jk->ikf", inverse, np.linalg.cholesky(np.frombuffer(noise).reshape(2, 2)))
    # The mean and the highest frequency count once, and take only the real part of their noise.
    weights = np.full(gain.shape[-1], 4.0)
    gain[:, :, [0, -1]], weights[[0, -1]] = np.sqrt(2) * gain[:, :, [0, -1]], 1
    variances = (weights * np.abs(gain) ** 2).sum(axis=1) / size**2
    total = variances.sum(axis=1)
    return gain / np.sqrt(total)[:, None, None], float(variances[1, _slow(size)].sum() / total[1])


@lru_cache(maxsize=2)
def _boost_by_hour(boost_by_month: tuple[float, ...], slow_variance: float) -> tuple[Floats, Floats]:
    """And the scale that gives the boosted scores unit variance again."""
    middles_h = (MONTH_EDGES_H[:-1] + MONTH_EDGES_H[1:]) / 2
    boost = np.interp(np.arange(HOURS_PER_YEAR), middles_h, boost_by_month, period=HOURS_PER_YEAR)
    return boost, 1 / np.sqrt(1 + slow_variance * boost * (2 + boost))


@lru_cache(maxsize=8)
def _lines(quantiles: bytes) -> tuple[Floats, Floats]:
    """By month and score, the intercept and slope of the line to the next quantile."""
    values = np.frombuffer(quantiles).reshape(-1, len(SCORES))
    slopes = np.diff(values, append=values[:, -1:])
    return values - np.arange(len(SCORES)) * slopes, slopes


def _values(quantiles: Floats, scores: Floats) -> Floats:
    """Linear interpolation in each hour's month. Even spacing spares the search that `np.interp` makes."""
    intercepts, slopes = _lines(quantiles.tobytes())
    values = scores - SCORES[0]
    values *= 1 / (SCORES[1] - SCORES[0])
    cells = values.clip(0, len(SCORES) - 1, out=values).astype(np.intp)
    cells += _FIRST_CELL_OF_HOUR
    values *= slopes.take(cells)
    values += intercepts.take(cells)
    return values.ravel()


def _pooled(quantiles: Floats) -> tuple[Floats, Floats]:
    """The whole year's distribution, as rising values and their weights."""
    values = np.concatenate([np.interp(_FINE_SCORES, SCORES, month) for month in quantiles])
    order = np.argsort(values, kind="stable")
    return values[order], np.outer(_MONTH_WEIGHTS, _FINE_WEIGHTS).ravel()[order]


def _without_seasons(quantiles: Floats) -> Floats:
    values, weights = _pooled(quantiles)
    return np.tile(np.interp(PROBABILITIES, np.cumsum(weights) - weights / 2, values), (12, 1))


def _as_weibull(quantiles: Floats, shape: float) -> Floats:
    """Keeps each value's rank in the year, and so the seasons."""
    values, weights = _pooled(quantiles)
    below = np.interp(quantiles, values, np.cumsum(weights) - weights / 2)
    return (-np.log1p(-np.minimum(below, PROBABILITIES[-1]))) ** (1 / shape)


def _with_mean(quantiles: Floats, mean: float | None, original: Floats) -> Floats:
    if mean is None:
        if quantiles is original:
            return original
        mean = float(np.dot(*_pooled(original)))
    present = np.dot(*_pooled(quantiles))
    return quantiles * mean / present if present else np.full_like(quantiles, mean)
