"""Gaps in an hourly series, and filling them."""

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import HOURS_PER_DAY, Floats

PIECE_H = 240
GUIDED_PIECE_H = 48
"""Short enough to follow the wind, where only the waves are missing, and the other way round."""
EDGE_H = 4
SEASON_WIDTHS_DAYS = (21, 45)


def runs(flags: NDArray[np.bool_]) -> NDArray[np.intp]:
    """The start and end of each run of true flags."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def interpolate(values: Floats, longest_h: int, hold: bool = False) -> Floats:
    """Bridges each gap of up to `longest_h`. At either end of the series, the nearest value is held.

    With `hold`, the value before the gap lasts through it.
    """
    missing = np.isnan(values)
    if missing.all() or not missing.any():
        return values
    lengths = np.diff(runs(missing)).ravel()
    hours = np.flatnonzero(missing)[np.repeat(lengths <= longest_h, lengths)]
    bridged = values.copy()
    known = np.flatnonzero(~missing)
    bridged[hours] = (
        values[known[np.maximum(np.searchsorted(known, hours) - 1, 0)]]
        if hold
        else np.interp(hours, known, values[known])
    )
    return bridged


def copy_into_gaps(series: Floats, wanted: NDArray[np.bool_], period_days: int = 1) -> Floats:
    """Fills the wanted hours of series that go together, such as wind and waves, one to a row.

    Each piece of a gap is copied from measured hours of the same season, in any year, a whole number of
    periods away. That keeps seasons and persistence. The stretch that best matches the hours on each
    side, and the other series during the gap, is taken. A gap with no such stretch is left.
    """
    filled, spread = series.copy(), np.nanstd(series, axis=1, keepdims=True) + 1e-9
    times_copied = np.zeros(series.shape[1])
    pieces = []
    for start, end in runs(np.isnan(series).any(axis=0) & wanted):
        length = PIECE_H if np.isnan(series[:, start:end]).mean() > 0.75 else GUIDED_PIECE_H
        pieces += [(at, min(at + length, end)) for at in range(start, end, length)]
    pieces.reverse()
    while pieces:
        start, end = pieces.pop()
        shift = _best_shift(series, filled, spread, times_copied, start, end, period_days)
        if shift is not None:
            piece = filled[:, start:end]
            np.copyto(piece, series[:, start + shift : end + shift], where=np.isnan(piece))
            times_copied[start + shift : end + shift] += 1
        elif end - start > HOURS_PER_DAY:
            pieces += [((start + end) // 2, end), (start, (start + end) // 2)]
        else:
            break
    return filled


def _best_shift(
    series: Floats,
    filled: Floats,
    spread: Floats,
    times_copied: Floats,
    start: int,
    end: int,
    period_days: int,
) -> int | None:
    length = series.shape[1]
    around = np.arange(max(start - EDGE_H, 0), min(end + EDGE_H, length))
    inside = (around >= start) & (around < end)
    years = np.arange(-min(length // 8766, 10) - 1, min(length // 8766, 10) + 2)
    for width in SEASON_WIDTHS_DAYS:
        days = np.add.outer(np.round(365.25 * years).astype(int), np.arange(-width, width + 1)).ravel()
        shifts = HOURS_PER_DAY * days[days % period_days == 0]
        shifts = shifts[(around[0] + shifts >= 0) & (around[-1] + shifts < length)]
        hours = around + shifts[:, None]
        needed = np.isnan(filled[:, None, start:end])
        whole = ~(np.isnan(series[:, hours[:, inside]]) & needed).any(axis=(0, 2))
        if whole.any():
            hours, known = hours[whole], ~np.isnan(filled[:, None, around])
            # An hour that cannot be compared counts as much as two unrelated hours would.
            misfit = known * np.nan_to_num(
                ((series[:, hours] - filled[:, None, around]) / spread[:, None]) ** 2, nan=2
            )
            score = misfit[:, :, ~inside].sum(axis=(0, 2)) / (2 * EDGE_H) + misfit[:, :, inside].mean(
                axis=(0, 2)
            )
            return int(shifts[whole][np.argmin(score + times_copied[hours].mean(axis=1))])
    return None
