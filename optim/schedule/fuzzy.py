"""Triangular fuzzy quantities under the credibility measure. Equations are those of Zhong et al. 2019."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from simcore.calendar import Floats


@dataclass(frozen=True, eq=False)
class Triangles:
    """An array of triangular numbers. One of no width is a crisp number."""

    low: Floats
    likely: Floats
    high: Floats

    @classmethod
    def crisp(cls, values: ArrayLike) -> "Triangles":
        array = np.asarray(values, float)
        return cls(array, array, array)

    def __getitem__(self, index: Any) -> "Triangles":
        return Triangles(self.low[index], self.likely[index], self.high[index])

    def only(self, kept: NDArray[np.bool_]) -> "Triangles":
        """With zero elsewhere."""
        return Triangles(self.low * kept, self.likely * kept, self.high * kept)

    @property
    def is_crisp(self) -> bool:
        return bool(np.all(self.low == self.high))

    def quantile(self, level: Floats | float) -> Floats:
        """The inverse credibility distribution (eq. A.5)."""
        side = np.where(level < 0.5, self.likely - self.low, self.high - self.likely)
        return self.likely + (2 * level - 1) * side

    def level(self, value: float) -> Floats:
        """The credibility of being at most `value`, for the triangles that have it strictly inside."""
        inside = self[(self.low < value) & (value < self.high)]
        side = np.where(value < inside.likely, inside.likely - inside.low, inside.high - inside.likely)
        return 0.5 + np.divide(value - inside.likely, 2 * side, out=np.zeros_like(side), where=side > 0)

    def kinks(self) -> Floats:
        """The levels, apart from ½, at which a quantile changes its formula."""
        return np.empty(0)

    def mean(self) -> Floats:
        return self.likely + ((self.low - self.likely) + (self.high - self.likely)) / 4

    def mean_exp(self) -> Floats:
        """The expected value of the exponential (eq. 17)."""
        from scipy.special import exprel

        return np.exp(self.likely) * (exprel(self.low - self.likely) + exprel(self.high - self.likely)) / 2


@dataclass(frozen=True, eq=False)
class WindEnergy:
    """The energy of a period from a triangular wind speed, by the quadratic power curve (eq. 5)."""

    wind_m_s: Triangles
    rated_mwh: float
    cut_in_m_s: float
    rated_m_s: float
    cut_out_m_s: float
    clip: bool = True
    """Otherwise the mean wind picks the curve's piece, as printed, and energy can leave its range."""

    def __getitem__(self, index: Any) -> "WindEnergy":
        return replace(self, wind_m_s=self.wind_m_s[index])

    def only(self, kept: NDArray[np.bool_]) -> "WindEnergy":
        return replace(self, wind_m_s=self.wind_m_s.only(kept))

    @property
    def is_crisp(self) -> bool:
        return self.wind_m_s.is_crisp

    def quantile(self, level: Floats | float) -> Floats:
        speed, mean = self.wind_m_s.quantile(level), self.wind_m_s.mean()
        share = (speed**2 - self.cut_in_m_s**2) / (self.rated_m_s**2 - self.cut_in_m_s**2)
        if self.clip:
            share = share.clip(0, 1)
        else:
            share = np.where(mean <= self.cut_in_m_s, 0, np.where(mean >= self.rated_m_s, 1, share))
        return self.rated_mwh * share * (mean <= self.cut_out_m_s)

    def kinks(self) -> Floats:
        if not self.clip:
            return np.empty(0)
        return np.concatenate([self.wind_m_s.level(self.cut_in_m_s), self.wind_m_s.level(self.rated_m_s)])

    def mean(self) -> Floats:
        if self.is_crisp:
            return self.quantile(0.5)
        levels, weights = gauss_levels(32)
        return np.sum([weight * self.quantile(u) for u, weight in zip(levels, weights, strict=True)], axis=0)


def gauss_levels(panels: int, nodes: int = 8) -> tuple[Floats, Floats]:
    """Gauss–Legendre levels and weights, on equal panels from 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(nodes)
    levels = (np.arange(panels)[:, None] + (points + 1) / 2) / panels
    return levels.ravel(), np.tile(weights / 2 / panels, panels)
