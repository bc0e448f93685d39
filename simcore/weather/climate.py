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

_FINE_SCORES = np.linspace(-5, 5, 1001)
_FINE_WEIGHTS = np.exp(-(_FINE_SCORES**2) / 2) / np.exp(-(_FINE_SCORES**2) / 2).sum()
PROBABILITIES = np.array([NormalDist().cdf(score) for score in SCORES])
_MONTH_WEIGHTS = np.array(DAYS_IN_MONTH) / DAYS_PER_YEAR


@dataclass(frozen=True, eq=False)
class Scores:
    """Standard normal scores by year and hour."""

    wind: Floats
    waves: Floats
    slow_waves: Floats
    slow_variance: float

    def boosted_waves(self, boost_by_month: Floats) -> Floats:
        middles_h = (MONTH_EDGES_H[:-1] + MONTH_EDGES_H[1:]) / 2
        boost = np.interp(np.arange(HOURS_PER_YEAR), middles_h, boost_by_month, period=HOURS_PER_YEAR)
        return (self.waves + boost * self.slow_waves) / np.sqrt(1 + self.slow_variance * boost * (2 + boost))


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

    def sample(self, years: int, random: np.random.Generator) -> Weather:
        scores = self.draw_scores(years, random)
        wave_scores = scores.boosted_waves(self.slow_boost)
        return Weather(
            _values(self.wind_quantiles_m_s, scores.wind), _values(self.wave_quantiles_m, wave_scores)
        )

    def draw_scores(self, years: int, random: np.random.Generator) -> "Scores":
        # Filtering noise in the frequency domain needs no loop over hours, and no warm-up.
        hours = years * HOURS_PER_YEAR
        size = _fast_fourier_size(hours)
        gain = _gain(tuple(self.memory.flat), tuple(self.noise.flat), size)
        first, second = random.standard_normal((2, 2 * gain.shape[-1])).view(np.complex128)
        spectra = gain[:, 0] * first + gain[:, 1] * second
        slow = size // SLOW_PERIOD_H + 1
        wind, waves, slow_waves = (
            np.fft.irfft(spectrum, size)[:hours].reshape(years, -1)
            for spectrum in (*spectra, spectra[1, :slow])
        )
        return Scores(wind, waves, slow_waves, float(_variance(gain[1, :, :slow], size)))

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


@lru_cache(maxsize=2)
def _gain(memory: tuple[float, ...], noise: tuple[float, ...], size: int) -> NDArray[np.complex128]:
    """By series, noise source and frequency: the autoregression's response, scaled to unit variance."""
    lags = np.zeros((2, 2, SPANS_H[-1][1]))
    lags[:, :, 0] = np.eye(2)
    for weights, (near, far) in zip(np.reshape(memory, (-1, 2, 2)), SPANS_H, strict=True):
        lags[:, :, near:far] = -weights[:, :, None] / (far - near)
    (a, b), (c, d) = np.fft.rfft(lags, size)
    inverse = np.array([[d, -b], [-c, a]]) / (a * d - b * c)
    gain = np.einsum("ijf,jk->ikf", inverse, np.linalg.cholesky(np.reshape(noise, (2, 2))))
    gain[:, :, [0, -1]] = 0  # the mean and the highest frequency are real, so would need other noise
    return gain / np.sqrt(_variance(gain, size))[:, None, None]


def _variance(gain: NDArray[np.complex128], size: int) -> Floats:
    return 4 * (np.abs(gain) ** 2).sum(axis=(-2, -1)) / size**2


def _values(quantiles: Floats, scores: Floats) -> Floats:
    """Linear interpolation in each hour's month. Even spacing spares the search that `np.interp` makes."""
    position = np.clip((scores - SCORES[0]) / (SCORES[1] - SCORES[0]), 0, len(SCORES) - 1)
    below = position.astype(np.intp)
    cell = below + MONTH_OF_HOUR * len(SCORES)
    slopes = np.diff(quantiles, append=quantiles[:, -1:])
    return (quantiles.take(cell) + (position - below) * slopes.take(cell)).ravel()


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
