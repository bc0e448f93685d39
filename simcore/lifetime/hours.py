"""When a vessel may work, whatever the weather: its shift, in daylight, in season and between breaks."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_DAY, INSTANT_H, Calendar, shift_hours
from simcore.inputs.base import Season
from simcore.inputs.logistics import Vessel
from simcore.lifetime.windows import Spans
from simcore.scenario import SiteSettings

_AXIAL_TILT_DEG = 23.44
_DAYS_AFTER_SOLSTICE = 10


class Pause(NamedTuple):
    start_h: float
    end_h: float
    kind: str
    sailing_h: float
    cost: float


def allowed_hours(spec: Vessel, usual_shift: str, site: SiteSettings, calendar: Calendar) -> Spans:
    """The spans that no trip may outlast."""
    hours = Spans.daily(spec.shift or usual_shift, calendar.end_h)
    if spec.daylight_only:
        if site.latitude_deg is None:
            raise ValueError("a vessel that works only in daylight needs site.latitude_deg")
        hours &= daylight(site.latitude_deg, calendar)
    if spec.closed_season:
        hours &= Spans.where(~hours_in(spec.closed_season, calendar))
    if spec.port_call or spec.crew_change:
        hours &= _between(list(pauses(spec, usual_shift, site, calendar)), calendar.end_h)
    return hours.joined() if spec.behaviour in ("work", "tug") else hours


def pauses(spec: Vessel, usual_shift: str, site: SiteSettings, calendar: Calendar) -> Iterator[Pause]:
    """A service vessel's port calls, and its crew changes on other days."""
    opens_h, _ = shift_hours(spec.shift or usual_shift)
    for day in range(1, calendar.end_h // HOURS_PER_DAY):
        start_h = day * HOURS_PER_DAY + opens_h
        if (terms := spec.port_call) and day % terms.every_days == 0:
            limit_kn = spec.limit_kn_at(start_h, calendar)
            sailing_h = 2 * spec.sailing_h(spec.base_km(site.port_distance_km), limit_kn)
            yield Pause(start_h, start_h + terms.duration_h + sailing_h, "port-call", sailing_h, terms.cost)
        elif (terms := spec.crew_change) and day % terms.every_days == 0:
            yield Pause(start_h, start_h + terms.duration_h, "crew-change", 0, terms.cost)


def _between(breaks: list[Pause], end_h: float) -> Spans:
    starts_h = np.maximum.accumulate([0.0, *(pause.end_h for pause in breaks)])
    ends_h = np.array([*(pause.start_h for pause in breaks), end_h])
    return Spans(starts_h, ends_h).at_least(INSTANT_H)


def hours_in(season: Season, calendar: Calendar) -> NDArray[np.bool_]:
    """For each hour of the lifetime, whether it lies in the season."""
    return np.repeat(np.take(season.days(), calendar.days_of_year), HOURS_PER_DAY)


def daylight(latitude_deg: float, calendar: Calendar) -> Spans:
    """From sunrise to sunset, with the sun highest at 12:00."""
    days = np.arange(calendar.end_h // HOURS_PER_DAY)
    year_angle = 2 * np.pi * (calendar.record_days + _DAYS_AFTER_SOLSTICE) / DAYS_PER_YEAR
    declination = -np.radians(_AXIAL_TILT_DEG) * np.cos(year_angle)
    sunset_angle = np.arccos(np.clip(-np.tan(np.radians(latitude_deg)) * np.tan(declination), -1, 1))
    noons_h, half_day_h = (days + 0.5) * HOURS_PER_DAY, sunset_angle / np.pi * HOURS_PER_DAY / 2
    return Spans(noons_h - half_day_h, noons_h + half_day_h).at_least(INSTANT_H)
