"""Recognising wind and waves among a table's columns."""

import re
from dataclasses import dataclass, replace

import numpy as np

from scenarios.series.conditions import read_conditions
from scenarios.series.measures import description, measure, unit_of
from scenarios.series.options import WeatherOptions
from scenarios.series.record import Kind, Record, Series, keep_rows, make_record
from scenarios.series.units import WAVE_UNITS, WIND_UNITS, Units, find_height_m
from scenarios.tables.names import listed, normalise, shown, without_brackets
from scenarios.tables.table import Column, Table
from simcore.calendar import Floats
from simcore.errors import InputError

USUAL_HUB_HEIGHT_M = 100
ABSURD_WIND_M_S, ABSURD_WAVE_M = 45, 25

_WIND = re.compile(
    r"wind_?(speed|spd|vel)|^wspd|^ws(\d|_|$)|^spd|^speed|(^|_)wind(_?\d|_(m|k|at|avg|mean|hub)\w*$|$)"
    r"|windgeschw|^ff\d*$|^w\d\d+$|^si\d+$|windsnelheid|vitesse\w*vent|vindhastigh|velocidad\w*viento"
)
_WAVES = re.compile(
    r"(^|_)(hs|hsig|v?hm0|swh|wvht)(_|$)|wave_?(height|ht|hgt)|sig\w*(wave|height)|^waves?(_(c?m|ft))?$"
    r"|wellenhoe?he|golfhoogte|b[oø]lgeh[oø]"
)
_DIRECTION = re.compile(r"wind_?dir|^wdir|^wd(\d|_|$)|windricht|^d\d\d+$|^dir(ection)?(_?\d|_deg|$)")
_COMPONENT = re.compile(
    r"(?:\d+m_)?(?:wind_)?(u|v|x(?=_wind)|y(?=_wind)|eastward|northward)(?:_?component_of)?(?:_?wi?nd)?(?:_?\d+m?)?(?:_m_?s)?"
)
_OTHER_MEASURE = re.compile(
    r"gust|(^|_)(max\w*|min(imum)?(?<!\d_min)|std\w*|sd|var|variance|qc|flag|quality|status|count|[mk]wh?|power)(_|$)"
    r"|current|period|chill|turbul|_sea$|^(?!\w*combined)\w*(swell|wind_?(wave|sea))"
)
_KNMI_WINDS = ("fh", "ff", "up")
_STATED_HEIGHT = re.compile(
    r"(?i)(?:(?:measur\w+|anemometer|sensor|wind|hub) height|messh\w+he)\D{0,9}(\d{1,3}(?:\.\d+)?)"
)


@dataclass(frozen=True)
class _Wind:
    """A column of speeds, or of the eastward and northward parts."""

    columns: tuple[Column, ...]
    height_m: float | None


def weather_record(
    table: Table, options: WeatherOptions, hub_height_m: float | None, use: str = "both"
) -> Record:
    table = _nearest_point(keep_rows(table, options.where), options)
    names = _names(table)
    series: dict[Kind, Series] = {}
    notes: list[str] = []
    if use != "waves":
        series |= _read_wind(table, names, options, hub_height_m or USUAL_HUB_HEIGHT_M, notes)
    if use != "wind" and (column := _wave_column(table, names, options)):
        series["wave_height"] = _measure(table, column, WAVE_UNITS, options.wave_unit, "wave_unit", options)
    if not (series or options.wave_period_column or options.visibility_column):
        hint = f"Set `wind_column` or `wave_column` to one of {table.listing}"
        raise table.error("has no column of wind speed or wave height", suggestion=hint)
    series |= read_conditions(table, options, use, notes)
    return make_record(table, options, series, notes)


def has_weather(table: Table) -> bool:
    patterns = (_WIND.search, _WAVES.search, _DIRECTION.search, _COMPONENT.fullmatch)
    return _is_knmi(table) or any(found(name) for name in _names(table).values() for found in patterns)


def _names(table: Table) -> dict[Column, str]:
    """The columns that could be a mean wind, a direction or a total wave height."""
    names = {column: normalise(without_brackets(description(table, column))) for column in table.columns}
    return {
        column: name
        for column, name in names.items()
        if not _OTHER_MEASURE.search(name)
        and not re.search(r"(?i)[\[(]([mk]wh?|max|min|std)[\])]", column.header)
    }


def _is_knmi(table: Table) -> bool:
    return ("stn" in table or "qup" in table) and any(name in table for name in _KNMI_WINDS)


def _nearest_point(table: Table, options: WeatherOptions) -> Table:
    names = next((pair for pair in (("latitude", "longitude"), ("lat", "lon")) if pair[0] in table), None)
    if options.latitude_deg is None or options.longitude_deg is None or names is None:
        return table
    distance = distance_deg(
        table.numbers(names[0]), table.numbers(names[1]), options.latitude_deg, options.longitude_deg
    )
    if distance.min() > 1:
        raise table.error(
            f"has no point within a degree of {options.latitude_deg:g} N, {options.longitude_deg:g} E"
        )
    return table.select(distance == distance.min())


def distance_deg(latitudes: Floats, longitudes: Floats, latitude: float, longitude: float) -> Floats:
    east = (longitudes - longitude + 180) % 360 - 180
    return np.hypot(latitudes - latitude, east * np.cos(np.radians(latitude)))


def _measure(
    table: Table, column: Column, units: Units, stated: str | None, key: str, options: WeatherOptions
) -> Series:
    unit = stated or unit_of(table, column, units, key) or _usual_unit(table, column, units)
    absurd = ABSURD_WIND_M_S if units is WIND_UNITS else ABSURD_WAVE_M
    signed = bool(_COMPONENT.fullmatch(column.name))
    return measure(table, column, units, unit, absurd, options.missing_values, signed)


def _usual_unit(table: Table, column: Column, units: Units) -> str | None:
    """Of formats that fix their units."""
    if units is WAVE_UNITS:
        return "m" if column.name in ("wvht", "swh", "vhm0") or "hs_swell" in table else None
    if _is_knmi(table) and column.name in _KNMI_WINDS:
        return "0.1 m/s"
    return "m/s" if re.fullmatch(r"wspd|[uv]\d+", column.name) or "hs_swell" in table else None


def _only(table: Table, columns: list[Column], what: str, key: str) -> Column | None:
    if len(columns) > 1:
        hint = f"Set `{key}` to one of {listed([column.header for column in columns])}"
        raise table.error(f"has several columns of {what}", suggestion=hint)
    return columns[0] if columns else None


def _wave_column(table: Table, names: dict[Column, str], options: WeatherOptions) -> Column | None:
    if options.wave_column:
        return table.column(options.wave_column)
    found = [column for column, name in names.items() if _WAVES.search(name) and "dir" not in name]
    return _only(table, found, "wave height", "wave_column")


def _winds(table: Table, names: dict[Column, str], stated: str | None) -> list[_Wind]:
    if _is_knmi(table) and (stated is None or normalise(stated) in _KNMI_WINDS):
        return [_Wind((table.column(stated or next(name for name in _KNMI_WINDS if name in table)),), 10)]
    parts = {
        column: match[1][0] in "uxe"
        for column, name in names.items()
        if (match := _COMPONENT.fullmatch(name))
    }
    eastward = {find_height_m(column.header): column for column, is_east in parts.items() if is_east}
    northward = {find_height_m(column.header): column for column, is_east in parts.items() if not is_east}
    pairs = [
        _Wind((east, northward[height]), height) for height, east in eastward.items() if height in northward
    ]
    speeds = [column for column, name in names.items() if _WIND.search(name) and "dir" not in name]
    if stated:
        speeds = [table.column(stated)]
        pairs = [pair for pair in pairs if speeds[0] in pair.columns]
    # A lone `v` is a usual name for speed, but a lone `v10` is half of a wind.
    speeds = [column for column in speeds if column not in parts or (stated and len(parts) == 1)]
    winds = [_Wind((column,), find_height_m(description(table, column))) for column in speeds]
    winds += [pair for pair in pairs if pair.height_m not in [wind.height_m for wind in winds]]
    if not winds and eastward and northward:
        east, north = next(iter(eastward.values())), next(iter(northward.values()))
        pair = f"{shown(east.header)} and {shown(north.header)}"
        cause = f"{pair} are at different heights, so they give no wind speed"
        raise table.error(cause, suggestion="Download u and v at one height, such as u100 and v100")
    return winds


def _read_wind(
    table: Table, names: dict[Column, str], options: WeatherOptions, hub_height_m: float, notes: list[str]
) -> dict[Kind, Series]:
    winds = _winds(table, names, options.wind_column)
    if not winds:
        return _read_direction(table, names, options, None)

    def remoteness(wind: _Wind) -> float:
        return round(abs(np.log(wind.height_m / hub_height_m)), 9) if wind.height_m else 0

    wind = min(winds, key=lambda wind: (remoteness(wind), -(wind.height_m or 0)))
    rivals = [other.columns[0] for other in winds if wind.height_m in (None, other.height_m)]
    _only(table, rivals, "wind speed", "wind_column")
    first, *rest = (
        _measure(table, part, WIND_UNITS, options.wind_unit, "wind_unit", options) for part in wind.columns
    )
    above = _STATED_HEIGHT.search("\n".join(" ".join(row) for row in table.preamble))
    speed = replace(
        first, height_m=options.wind_height_m or wind.height_m or (float(above[1]) or None if above else None)
    )
    if rest:
        east, north = first.values, rest[0].values
        speed = replace(speed, column=f"hypot({first.column},{rest[0].column})", values=np.hypot(east, north))
    if len(winds) > 1:
        notes.append(f"took {shown(speed.column)}, the nearest to {hub_height_m:g} m of {len(winds)} heights")
    if rest and not options.direction_column:
        degrees = np.degrees(np.arctan2(-east, -north)) % 360
        return {
            "wind_speed": speed,
            "wind_direction": Series(f"atan2({first.column},{rest[0].column})", degrees, "degrees"),
        }
    return {"wind_speed": speed, **_read_direction(table, names, options, wind.height_m)}


def _read_direction(
    table: Table, names: dict[Column, str], options: WeatherOptions, height_m: float | None
) -> dict[Kind, Series]:
    """Where the wind comes from. It is optional, so a column that is not plain degrees is left out."""
    found = [
        column
        for column, name in names.items()
        if _DIRECTION.search(name) or (name == "dd" and _is_knmi(table))
    ]
    found.sort(key=lambda column: abs((find_height_m(column.header) or 0) - (height_m or 0)))
    if options.direction_column:
        found = [table.column(options.direction_column)]
    elif not found or "rad" in found[0].name + found[0].unit:
        return {}
    try:
        degrees = table.parse(found[0])
    except InputError:
        if options.direction_column:
            raise
        return {}
    valid = (degrees >= 0) & (degrees <= 360) & ~np.isin(degrees, options.missing_values)
    return {"wind_direction": Series(found[0].header, np.where(valid, degrees, np.nan), "degrees")}
