"""Reading a curve off at every hour's wind speed."""

from functools import lru_cache

import numpy as np

from simcore.calendar import Floats

_CELLS_PER_M_S, _FASTEST_M_S = 4, 100


def along_curve(winds_m_s: Floats, speeds_m_s: tuple[float, ...], values: tuple[float, ...]) -> Floats:
    """Linear between its points, zero below the first, and level beyond the last."""
    lines = _lines(speeds_m_s, values)
    if lines is None:
        return np.interp(winds_m_s, speeds_m_s, values, left=0)
    positions = winds_m_s * _CELLS_PER_M_S
    cells = positions.astype(np.intp)
    firsts, rises = (each.take(cells, mode="clip") for each in lines)
    return firsts + rises * (positions - cells)


@lru_cache(maxsize=32)
def _lines(speeds_m_s: tuple[float, ...], values: tuple[float, ...]) -> tuple[Floats, Floats] | None:
    """Shortcut for speed: where its points lie on an even grid, each cell's line needs no search."""
    if speeds_m_s[-1] > _FASTEST_M_S or any(speed * _CELLS_PER_M_S % 1 for speed in speeds_m_s):
        return None
    starts_m_s = np.arange(speeds_m_s[-1] * _CELLS_PER_M_S + 1) / _CELLS_PER_M_S
    firsts = np.interp(starts_m_s, speeds_m_s, values, left=0)
    return firsts, np.diff(firsts, append=firsts[-1]) * (starts_m_s >= speeds_m_s[0])
