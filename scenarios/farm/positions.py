"""The positions in a layout table, in degrees, metres or kilometres."""

import re

import numpy as np

from scenarios.tables.names import bracketed, shown, squash, without_brackets
from scenarios.tables.table import Column, Table
from simcore.calendar import Floats

EARTH_RADIUS_KM = 6371.0
MAX_SPAN_KM = 500
_ASIDES = re.compile(
    r"wgs(19)?84|etrs(19)?89|ed50|nad83|osgb(36)?|bng|epsg\d+|utm(z?\d\d?(n(?!orth))?)?|zone\d\d?(n(?!orth))?"
    r"|pos(ition)?|coord(inate)?|point|layout|deg(rees?)?|dec(imal)?|dms|ddm?"
)
"""What a name may say beside its axis."""
_ON_GLOBE = (
    re.compile(r"x?(longitude|long?|lng)e?|langengrad"),
    re.compile(r"y?(latitude|lat)n?|breitengrad"),
)
_ON_MAP = tuple(
    re.compile(rf"({names})(?P<unit>k?m)?")
    for names in ("x|e|x?east(ings?)?x?|rechtswert", "y|n|y?north(ings?)?y?|hochwert")
)
_ANGLE = re.compile(
    r"([NSEW-]?) ?(\d{1,3})[°º -]+(?:(\d\d?(?:\.\d+)?)['′’ ]*)?(?:(\d\d?(?:\.\d+)?)[\"″”' ]*)?([NSEW]?)"
)


def local_km(latitudes_deg: Floats, longitudes_deg: Floats) -> tuple[Floats, Floats]:
    """East and north of the first point, on a flat map that is true at the farm's mean latitude."""
    east_deg = (longitudes_deg - longitudes_deg[0] + 180) % 360 - 180
    east_km = EARTH_RADIUS_KM * np.radians(east_deg) * np.cos(np.radians(latitudes_deg.mean()))
    return east_km, EARTH_RADIUS_KM * np.radians(latitudes_deg - latitudes_deg[0])


def _bare(column: Column) -> str:
    return _ASIDES.sub("", squash(without_brackets(column.header)))


def is_position(column: Column) -> bool:
    return any(pattern.fullmatch(_bare(column)) for pattern in (*_ON_GLOBE, *_ON_MAP))


def read_positions(table: Table) -> list[tuple[float, float] | None]:
    """In km east and north. Degrees come first, since they need no guess at a unit or a projection."""
    on_globe, on_map = _pair(table, _ON_GLOBE), _pair(table, _ON_MAP)
    if on_globe:
        east_km, north_km = local_km(
            _degrees(table, on_globe[1], -90, 90), _degrees(table, on_globe[0], -180, 360)
        )
        if on_map:
            table.notes.append(
                f"took the positions from {shown(on_globe[1].header)} and {shown(on_globe[0].header)}"
            )
    elif on_map:
        east_km, north_km = _map_km(table, *on_map)
    else:
        for column in [c for c in table.columns if is_position(c) and len(c.name) > 1][:1]:
            raise table.error(f"has {shown(column.header)}, but not the other half of the position")
        return [None] * len(table)
    away_km = np.hypot(east_km - np.median(east_km), north_km - np.median(north_km))
    if away_km.max() > MAX_SPAN_KM:
        cause = f"lies {away_km.max():,.0f} km from the middle of the farm"
        hint = "Check it, and the unit in the columns' names. For metres, name them x_m and y_m"
        raise table.error(cause, int(away_km.argmax()), suggestion=hint)
    return list(zip(east_km.tolist(), north_km.tolist(), strict=True))


def _pair(table: Table, patterns: tuple[re.Pattern[str], ...]) -> tuple[Column, Column] | None:
    """Of several, the last: a GeoJSON file's own points stand after its properties."""
    east, north = ([column for column in table.columns if one.fullmatch(_bare(column))] for one in patterns)
    return (east[-1], north[-1]) if east and north else None


def _degrees(table: Table, column: Column, low: float, high: float) -> Floats:
    """Decimal, or with minutes and seconds as in 54°01'30"N."""
    cells = table.texts(column.header)
    if not any(re.search(r"[°ºNSEW]$|^[NSEW]|°|\d \d\d?[ .]", cell) for cell in cells):
        angles = table.numbers(column.header, low=low, high=high)
        return -np.abs(angles) if re.search(r"[(\[](°|deg\w*)? ?[WS][)\]]", column.header) else angles
    signed = []
    for row, cell in enumerate(cells):
        text = cell.upper().replace(",", ".")
        match = _ANGLE.fullmatch(text) or re.fullmatch(
            r"([NSEW-]?) ?(\d{1,3}\.?\d*)[°º ]*()()([NSEW]?)", text
        )
        degrees, minutes, seconds = (
            (float(part or 0) for part in match.groups()[1:4]) if match else (0, 60, 0)
        )
        if not match or max(minutes, seconds) >= 60 or degrees > high:
            raise table.error(f"{shown(cell)} is not an angle", row, column.header)
        signed.append(
            (degrees + minutes / 60 + seconds / 3600) * (-1 if set(match[1] + match[5]) & set("-SW") else 1)
        )
    return np.array(signed)


def _unit(table: Table, column: Column) -> str | None:
    match = _ON_MAP[0].fullmatch(_bare(column)) or _ON_MAP[1].fullmatch(_bare(column))
    for text in (match and match["unit"], column.unit, *bracketed(column.header)):
        if text and (unit := re.search(r"(?i)\b(?:(km|kilomet)|(m\b|met)|(ft|feet)|(deg|°))", text)):
            return ("km", "m", "ft", "degrees")[(unit.lastindex or 1) - 1]
    return None


def _map_km(table: Table, east: Column, north: Column) -> tuple[Floats, Floats]:
    x, y = (table.numbers(column.header, low=-1e9, high=1e9) for column in (east, north))
    unit, other = _unit(table, east), _unit(table, north)
    if unit != other:
        raise table.error(f"{shown(east.header)} and {shown(north.header)} are in different units")
    gaps = np.hypot(x[:200, None] - x, y[:200, None] - y)
    spacing = float(np.median(np.where(gaps > 0, gaps, np.inf).min(axis=1)))
    if unit is None:
        # Turbines stand 0.2 to 20 km apart, which reads plausibly in only one unit.
        unit = "m" if spacing > 20 else "km" if spacing >= 0.2 else None
        if unit is None:
            hint = "If they are degrees, name them longitude and latitude. If km, name them x_km and y_km"
            raise table.error(
                f"{shown(east.header)} and {shown(north.header)} state no unit", suggestion=hint
            )
        table.notes.append(f"states no unit, so took its positions as in {unit}")
    if unit == "degrees":
        return local_km(table.numbers(north.header, low=-90, high=90), x)
    if unit == "m" and spacing < 20:
        raise table.error(
            f"puts the turbines {spacing:g} m apart", suggestion="Check the unit in the columns' names"
        )
    size = {"km": 1, "m": 1e-3, "ft": 0.3048e-3}[unit]
    return x * size, y * size
