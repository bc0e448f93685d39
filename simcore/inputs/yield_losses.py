"""Wake and electrical losses that depend on the wind."""

from dataclasses import dataclass

import numpy as np

from simcore.calendar import Floats
from simcore.weather.series import Weather


@dataclass(frozen=True)
class LossTable:
    """Shares of output lost, linear between its points and level beyond its first and last speed."""

    speeds_m_s: tuple[float, ...]
    directions_deg: tuple[float, ...]
    """Rising, from 0 to below 360. With one direction, the loss is the same in all."""
    shares: tuple[tuple[float, ...], ...]
    """For each direction, a share for each speed."""

    @property
    def needs_direction(self) -> bool:
        return len(self.directions_deg) > 1

    def at(self, weather: Weather) -> Floats:
        if not self.needs_direction:
            return np.interp(weather.wind_speed_m_s, self.speeds_m_s, self.shares[0])
        assert weather.wind_direction_deg is not None
        first = self.directions_deg[0]
        row, across = _between(
            (weather.wind_direction_deg - first) % 360 + first, (*self.directions_deg, first + 360)
        )
        column, along = _between(weather.wind_speed_m_s, self.speeds_m_s)
        shares = np.array(self.shares)
        slopes = np.diff(shares, append=shares[:, -1:])
        before, after = (
            shares[rows, column] + along * slopes[rows, column]
            for rows in (row % len(shares), (row + 1) % len(shares))
        )
        return before + across * (after - before)


def _between(values: Floats, points: tuple[float, ...]) -> tuple[np.ndarray, Floats]:
    """The point before each value, and the share of the way from it to the next."""
    fraction, whole = np.modf(np.interp(values, points, np.arange(len(points))))
    return whole.astype(int), fraction


def share_lost(loss: float | LossTable, weather: Weather) -> float | Floats:
    return loss.at(weather) if isinstance(loss, LossTable) else loss
