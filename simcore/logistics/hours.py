"""When a vessel may work, whatever the weather: its shift, in daylight and in season."""

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_DAY
from simcore.clock import INSTANT_H
from simcore.inputs.base import Season
from simcore.inputs.logistics import Vessel
from simcore.weather.windows import Spans

_AXIAL_TILT_DEG = 23.44
_DAYS_AFTER_SOLSTICE = 10


def allowed_hours(spec: Vessel, usual_shift: str, latitude_deg: float | None, end_h: float) -> Spans:
    hours = Spans.daily(spec.shift or usual_shift, end_h)
    if spec.daylight_only:
        if latitude_deg is None:
            raise ValueError("a vessel that works only in daylight needs site.latitude_deg")
        hours &= daylight(latitude_deg, end_h)
    if spec.closed_season:
        hours &= Spans.where(~hours_in(spec.closed_season, end_h))
    return hours


def hours_in(season: Season, end_h: float) -> NDArray[np.bool_]:
    """For each hour of the lifetime, whether it lies in the season."""
    days = [season.contains(day * HOURS_PER_DAY) for day in range(DAYS_PER_YEAR)]
    return np.resize(np.repeat(days, HOURS_PER_DAY), int(end_h))


def daylight(latitude_deg: float, end_h: float) -> Spans:
    """From sunrise to sunset, with the sun highest at 12:00."""
    days = np.arange(end_h // HOURS_PER_DAY)
    year_angle = 2 * np.pi * (days + _DAYS_AFTER_SOLSTICE) / DAYS_PER_YEAR
    declination = -np.radians(_AXIAL_TILT_DEG) * np.cos(year_angle)
    sunset_angle = np.arccos(np.clip(-np.tan(np.radians(latitude_deg)) * np.tan(declination), -1, 1))
    noons_h, half_day_h = (days + 0.5) * HOURS_PER_DAY, sunset_angle / np.pi * HOURS_PER_DAY / 2
    return Spans(noons_h - half_day_h, noons_h + half_day_h).at_least(INSTANT_H)
