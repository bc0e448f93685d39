"""Fitting the weather generator to a record."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import MONTH_OF_HOUR, Floats
from simcore.errors import InputError
from simcore.weather.climate import PROBABILITIES, SCORES, SPANS_H, Climate
from simcore.weather.series import Weather

MIN_HOURS_A_MONTH = 240
WINDOW_H = 12
WAVE_LIMIT_M = 1.5
TRIAL_DECADES = 30


def fit(record: Weather, months: NDArray[np.int64] | None = None) -> Climate:
    """The climate of a record, in which NaN is a gap. `months`, from 0, date a partial one."""
    if months is None:
        months = np.tile(MONTH_OF_HOUR, record.years)
    wind_quantiles, wind = _fit_months(record.wind_speed_m_s, months)
    wave_quantiles, waves = _fit_months(record.wave_height_m, months)
    memory, noise = _fit_memory(np.column_stack((wind, waves)))
    climate = Climate(wind_quantiles, wave_quantiles, memory, noise, slow_boost=np.zeros(12))
    return replace(
        climate, slow_boost=_fit_slow_boost(climate, record.wave_height_m, _unevenness(waves, months))
    )


def mean_wait_h(workable: NDArray[np.bool_], window_h: int = WINDOW_H) -> float:
    """From any hour to the start of the next window, in a record that repeats."""
    workable_so_far = np.cumsum(np.concatenate(([False], workable, workable[: window_h - 1])))
    starts = np.flatnonzero(workable_so_far[window_h:] - workable_so_far[:-window_h] == window_h)
    if not len(starts):
        return np.inf
    spacings = np.diff(starts, append=starts[0] + len(workable))
    return float((spacings * (spacings - 1) / 2).sum() / len(workable))


def _fit_months(values: Floats, months: NDArray[np.int64]) -> tuple[Floats, Floats]:
    """Each month's quantiles, and each value's normal score within its month."""
    from scipy.special import ndtri

    quantiles, scores = np.empty((12, len(SCORES))), np.full(len(values), np.nan)
    for month in range(12):
        hours = (months == month) & ~np.isnan(values)
        known = np.sort(values[hours])
        if len(known) < MIN_HOURS_A_MONTH:
            raise InputError(
                f"a climate needs {MIN_HOURS_A_MONTH} hours a month, and month {month + 1} has {len(known)}"
            )
        quantiles[month] = np.quantile(known, PROBABILITIES)
        twice_rank = np.searchsorted(known, values[hours]) + np.searchsorted(known, values[hours], "right")
        scores[hours] = ndtri(twice_rank / (2 * len(known)))
    return quantiles, scores


def _fit_memory(scores: Floats) -> tuple[Floats, Floats]:
    """Least squares of each hour's scores on their past means. A gap in the past counts as average."""
    depth = SPANS_H[-1][1]
    sums = np.cumsum(np.vstack((np.zeros((depth, 2)), np.nan_to_num(scores))), axis=0)
    known = ~np.isnan(scores.sum(axis=1))
    hours = np.flatnonzero(known[2:] & known[1:-1] & known[:-2]) + 2
    if len(hours) < MIN_HOURS_A_MONTH:
        raise InputError("a climate needs wind and waves of the same hours, and the record has too few")
    now = hours + depth
    past = np.hstack([(sums[now - near] - sums[now - far]) / (far - near) for near, far in SPANS_H])
    weights = np.linalg.lstsq(past, scores[hours], rcond=1e-6)[0]
    # The floor keeps the covariance positive for a series that never changes.
    noise = np.cov((scores[hours] - past @ weights).T) + 1e-6 * np.eye(2)
    return weights.reshape(-1, 2, 2).transpose(0, 2, 1).astype(float), noise


def _unevenness(scores: Floats, months: NDArray[np.int64]) -> Floats:
    """By month, up to 1: how much that month of one year differs from the same month of another."""
    spell = np.cumsum(np.diff(months, prepend=months[0]) != 0)
    known = ~np.isnan(scores)
    spell_means = np.bincount(spell[known], scores[known]) / np.maximum(np.bincount(spell[known]), 1)
    variance = np.bincount(months[known], spell_means[spell[known]] ** 2) / np.bincount(months[known])
    return (variance + 0.01) / (variance.max() + 0.01)


def _fit_slow_boost(climate: Climate, wave_height_m: Floats, unevenness: Floats) -> Floats:
    """The boost under which the mean wait for a window is the record's.

    Least squares alone misses it, because it is ruled by the few longest spells of bad weather.
    """
    waves = wave_height_m[~np.isnan(wave_height_m)]
    limit_m = np.clip(WAVE_LIMIT_M, *np.quantile(waves, (0.25, 0.95)))
    target_h = mean_wait_h(waves <= limit_m)
    if not 0 < target_h < np.inf:
        return np.zeros(12)
    limits = np.array([np.interp(limit_m, month, SCORES) for month in climate.wave_quantiles_m])[
        MONTH_OF_HOUR
    ]
    random = np.random.default_rng(0)
    trials = [climate.draw_scores(10, random) for _ in range(TRIAL_DECADES)]

    def boost(strength: float) -> Floats:
        return strength * unevenness if strength > 0 else np.full(12, strength)

    low, high = -1.0, 7.0
    for _ in range(9):
        middle = (low + high) / 2
        workable = np.concatenate([trial.boosted_waves(boost(middle)) <= limits for trial in trials])
        low, high = (middle, high) if mean_wait_h(workable.ravel()) < target_h else (low, middle)
    return boost((low + high) / 2)
