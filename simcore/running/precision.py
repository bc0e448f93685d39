"""When a run has enough replications."""

import math
from collections.abc import Mapping

import numpy as np

from simcore.accounts.statistics import t_95
from simcore.calendar import Floats

LEAST_REPLICATIONS = 10
"""Fewer can agree by luck, and end the run with an interval that is too narrow."""


class Precision:
    """Reached when each metric's 95 % interval lies within a share of its mean, on either side."""

    def __init__(self, shares: Mapping[str, float]) -> None:
        self.shares = dict(shares)
        self._count = 0
        self._means = np.zeros(len(shares))
        self._squares = np.zeros(len(shares))

    def add(self, metrics: Mapping[str, Floats]) -> None:
        """Chan's update of the means and of the summed squares around them."""
        values = np.array([metrics[name] for name in self.shares])
        count, means = values.shape[1], values.mean(axis=1)
        shift, total = means - self._means, self._count + count
        self._squares += count * values.var(axis=1) + shift**2 * self._count * count / total
        self._means += shift * count / total
        self._count = total

    def replications_needed(self) -> int:
        """An estimate from the spread so far. The precision is reached once this many have run."""
        if self._count < LEAST_REPLICATIONS:
            return LEAST_REPLICATIONS
        spread = t_95(self._count) * np.sqrt(self._squares / (self._count - 1))
        allowed = np.abs(self._means) * list(self.shares.values())
        ratios = np.divide(spread, allowed, out=np.where(spread > 0, 1e9, 0), where=allowed > 0)
        return max(LEAST_REPLICATIONS, math.ceil(min(ratios.max(), 1e9) ** 2))
