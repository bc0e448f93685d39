"""Reading wind and waves from a table's columns."""

import re
from dataclasses import dataclass, replace

import numpy as np

from scenarios.series.conditions import read_conditions
from scenarios.series.day_parts import first_cells
from scenarios.series.measures import descriptions, measure, unit_of
from scenarios.series.options import WeatherOptions
from scenarios.series.preamble import lines_above
from scenarios.series.providers import provider_of
from scenarios.series.record import MAIN, Kind, Record, Series, make_record
from scenarios.series.rows import by_variable, keep_rows, nearest_point
from scenarios.series.times import find_parts, value_columns
from scenarios.series.units import WAVE_UNITS, WIND_UNITS, Units, find_height_m
from scenarios.series.weather_names import COMPONENT, DIRECTION, WAVES, WIND, extreme_columns, usable_names
from scenarios.tables.names import shown, words_of
from scenarios.tables.table import Column, Table
from simcore.errors import InputError

USUAL_HUB_HEIGHT_M = 100
ABSURD_WIND_M_S, ABSURD_WAVE_M = 45, 25

_STATED_HEIGHT = re.compile(
    r"(?i)(?:(?:(?:measur\w+|anemometer|sensor|wind|hub)[ _-]|params\b.{0,300}?\b)height|messh\w+he)"
    r"\D{0,9}(\d{1,3}(?:\.\d+)?)"
)
_BARE_DIRECTION = re.compile("d(ir|_?\\d)")
_HEIGHT_COLUMN = re.compile(r"((hub|sensor|measurement|wind)_)?(height|z)(_m|_agl)?")


@dataclass(frozen=True)
class _Wind:
    """A column of speeds, or of the eastward and northward parts."""

    columns: tuple[Column, ...]
    height_m: float | None


def weather_record(
    table: Table, options: WeatherOptions, hub_height_m: float | None, use: str = "both"
) -> Record:
    table = nearest_point(keep_rows(table, options.where), options.latitude_deg, options.longitude_deg)
    if not any(name in table for name in (options.wind_column, options.wave_column) if name):
        table = by_variable(table)
    names = usable_names(table)
    series: dict[Kind, Series] = {}
    notes: list[str] = []
    if use != "waves":
        series |= _read_wind(table, names, options, hub_height_m or USUAL_HUB_HEIGHT_M, notes)
    if use != "wind" and (column := _wave_column(table, names, options, notes)):
        series["wave_height"] = _measure(table, column, WAVE_UNITS, options.wave_unit, "wave_unit", options)
    extremes = extreme_columns(
        table, [WIND] * ("wind_speed" not in series) + [WAVES] * ("wave_height" not in series)
    )
    if extremes and not series.keys() & set(MAIN):
        is_daily = not any(":" in cell for column in table.columns[:9] for cell in first_cells(column))
        what = (
            "daily maxima or minima"
            if is_daily and "hour" not in find_parts(table)
            else "maxima, minima or gusts"
        )
        hint = "Download the mean wind speed and the significant wave height, hour by hour"
        raise table.error(
            f"has only {what}, such as {shown(extremes[0])}, which cannot be used", suggestion=hint
        )
    if not (series or options.wave_period_column or options.visibility_column):
        choices = table.choices(value_columns(table) or table.columns)
        hint = f"Set `wind_column` or `wave_column` to one of {choices}"
        raise table.error("has no column of wind speed or wave height", suggestion=hint)
    if use == "both":
        notes += [f"left out {shown(name)}: maxima, minima and gusts cannot be used" for name in extremes[:1]]
    series |= read_conditions(table, options, use, notes)
    return make_record(table, options, series, notes)


def _measure(
    table: Table, column: Column, units: Units, stated: str | None, key: str, options: WeatherOptions
) -> Series:
    provider, is_wind = provider_of(table), units is WIND_UNITS
    usual = provider.wind_unit if is_wind else provider.wave_unit
    if provider.winds and column.name not in provider.winds:
        usual = None
    if re.fullmatch(r"[uv]\d+|wvht|swh|vhm0", column.name):
        usual = "m/s" if is_wind else "m"
    subject = r"(?i)wind.?speed|windgeschw" if is_wind else r"(?i)wave.?height"
    unit = stated or unit_of(table, column, units, key, subject) or usual
    absurd = ABSURD_WIND_M_S if is_wind else ABSURD_WAVE_M
    signed = bool(COMPONENT.fullmatch(words_of(column.header)))
    return measure(table, column, units, unit, absurd, options.missing_values, signed)


def _only(table: Table, columns: list[Column], what: str, key: str, notes: list[str]) -> Column | None:
    """Of columns with one name the first, as hindcasts list the total sea before its parts."""
    if len({re.sub(r"(?<=\D)\.\d$", "", column.header) for column in columns}) > 1:
        raise table.error(
            f"has several columns of {what}", suggestion=f"Set `{key}` to one of {table.choices(columns)}"
        )
    if len(columns) > 1:
        first = f"the first of {len(columns)} columns named {shown(columns[0].header)}"
        notes.append(f"took {first} as the {what}. `{key}` can choose {table.choices(columns[1:])}")
    return columns[0] if columns else None


def _wave_column(
    table: Table, names: dict[Column, str], options: WeatherOptions, notes: list[str]
) -> Column | None:
    if options.wave_column:
        return table.column(options.wave_column)
    found = [column for column, name in names.items() if WAVES.search(name) and "dir" not in name]
    return _only(table, found, "wave height", "wave_column", notes)


def _height_above_or_beside(table: Table) -> float | None:
    """From a line above the header, or a column that gives every row the same height."""
    for column in table.columns:
        if _HEIGHT_COLUMN.fullmatch(words_of(column.header)) and len(cells := column.cells.unique()) == 1:
            return find_height_m(f"{cells[0].as_py().rstrip(' m')} m")
    above = _STATED_HEIGHT.search("\n".join(lines_above(table)))
    return float(above[1]) or None if above else None


def _winds(table: Table, names: dict[Column, str], stated: str | None) -> list[_Wind]:
    provider, texts = provider_of(table), descriptions(table)

    def height_m(column: Column) -> float | None:
        return provider.wind_height_m if column.name in provider.winds else find_height_m(texts[column])

    parts = {
        column: match[1][0] in "uxe" for column, name in names.items() if (match := COMPONENT.fullmatch(name))
    }
    eastward = {find_height_m(column.header): column for column, is_east in parts.items() if is_east}
    northward = {find_height_m(column.header): column for column, is_east in parts.items() if not is_east}
    pairs = [
        _Wind((east, northward[height]), height) for height, east in eastward.items() if height in northward
    ]
    speeds = [column for column, name in names.items() if WIND.search(name) and "dir" not in name]
    if stated:
        speeds = [table.column(stated)]
        pairs = [pair for pair in pairs if speeds[0] in pair.columns]
    # A lone `v` is a usual name for speed, but a lone `v10` is half of a wind.
    speeds = [column for column in speeds if column not in parts or (stated and len(parts) == 1)]
    winds = [_Wind((column,), height_m(column)) for column in speeds]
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
    _only(table, rivals, "wind speed", "wind_column", notes)
    first, *rest = (
        _measure(table, part, WIND_UNITS, options.wind_unit, "wind_unit", options) for part in wind.columns
    )
    speed = replace(first, height_m=options.wind_height_m or wind.height_m or _height_above_or_beside(table))
    if rest:
        east, north = first.values, rest[0].values
        speed = replace(
            speed,
            column=f"hypot({first.column},{rest[0].column})",
            values=np.hypot(east, north),
            sources=wind.columns,
        )
    if (heights := len({other.height_m for other in winds})) > 1:
        notes.append(f"took {shown(speed.column)}, the nearest to {hub_height_m:g} m of {heights} heights")
    if rest and not options.direction_column:
        degrees = np.degrees(np.arctan2(-east, -north)) % 360
        return {
            "wind_speed": speed,
            "wind_direction": Series(f"atan2({first.column},{rest[0].column})", degrees, "degrees"),
        }
    return {"wind_speed": speed, **_read_direction(table, names, options, wind.height_m)}


def _follows_the_wind(column: Column, table: Table, names: dict[Column, str]) -> bool:
    """A direction that does not say of what belongs to the wind or the waves before it, or else after it."""
    place = table.columns.index(column)
    for other in [*table.columns[:place][::-1], *table.columns[place + 1 :]]:
        name = names.get(other, "")
        if WAVES.search(name) or ((WIND.search(name) or COMPONENT.fullmatch(name)) and "dir" not in name):
            return not WAVES.search(name)
    return True


def _read_direction(
    table: Table, names: dict[Column, str], options: WeatherOptions, height_m: float | None
) -> dict[Kind, Series]:
    """Where the wind comes from. It is optional, so a column that is not plain degrees is left out."""
    found = [column for column, name in names.items() if DIRECTION.search(name)]
    bare = [column for column in found if _BARE_DIRECTION.match(names[column])]
    found = [column for column in found if column not in bare or _follows_the_wind(column, table, names)]
    if not any(
        re.search(r"\d ?m", column.header) for column in bare
    ):  # a number alone may be a spectrum's bin
        found = [column for column in found if column not in bare] or found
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
    degrees = degrees * (10 if re.search("10s_deg|tens_of_deg", found[0].name) else 1)
    valid = (degrees >= 0) & (degrees <= 360) & ~np.isin(degrees, options.missing_values)
    degrees = np.where(valid, (degrees + 180) % 360 if "wind_to_dir" in found[0].name else degrees, np.nan)
    return {"wind_direction": Series(found[0].header, degrees, "degrees", sources=(found[0],))}
