"""Pareto fronts. Points are rows, objectives are columns, and every objective is minimised."""

import moocore
import numpy as np
from numpy.typing import ArrayLike, NDArray

from simcore.calendar import Floats

Indices = NDArray[np.intp]


def non_dominated(points: ArrayLike) -> Indices:
    """The rows that no other beats, by rising first objective. Of equal rows only the first is kept."""
    rows = np.asarray(points, float)
    if not len(rows):
        return np.zeros(0, np.intp)
    distinct, first = np.unique(rows, axis=0, return_index=True)
    return first[:1] if rows.shape[1] == 1 else first[moocore.is_nondominated(distinct)]


def ranks(points: Floats) -> Indices:
    """0 for the front, 1 for the front of the rest, and so on."""
    if points.shape[1] == 1:
        return np.unique(points[:, 0], return_inverse=True)[1]
    return np.unique(moocore.pareto_rank(points), return_inverse=True)[1]


def crowding(front: Floats) -> Floats:
    """How much room each point of one front has (Deb et al. 2002). It is infinite at the ends."""
    room = np.zeros(len(front))
    for column in front.T:
        order = np.argsort(column, kind="stable")
        values = column[order]
        if values[-1] > values[0]:
            room[order[1:-1]] += (values[2:] - values[:-2]) / (values[-1] - values[0])
            room[order[[0, -1]]] = np.inf
    return room


def hypervolume(points: ArrayLike, reference: ArrayLike) -> float:
    """The volume that the points dominate, up to the reference point."""
    corner = np.asarray(reference, float)
    rows = np.asarray(points, float).reshape(-1, len(corner))
    rows = rows[(rows < corner).all(axis=1)]
    if not len(rows):
        return 0.0
    return float(corner[0] - rows.min() if len(corner) == 1 else moocore.hypervolume(rows, ref=corner))


def knee(front: ArrayLike) -> int:
    """The row with the least sum of objectives, once each is scaled to run from 0 to 1 over the front.

    With two objectives this is the point farthest below the line between the extremes. If none lies below
    it, the front has no bend to prefer, and the row nearest to the ideal point is taken.
    """
    rows = np.asarray(front, float)
    span = np.ptp(rows, axis=0)
    scaled = (rows - rows.min(axis=0)) / np.where(span > 0, span, 1)
    sums = scaled.sum(axis=1)
    has_bend = sums.min() < sums[scaled.argmin(axis=0)].min() - 1e-9
    return int(np.argmin(sums if has_bend else np.linalg.norm(scaled, axis=1)))
