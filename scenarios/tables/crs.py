"""What the name of a coordinate reference system says of its units."""

import re

MERCATOR_RADIUS_M = 6_378_137
IN_DEGREES = re.compile(r"(?is)^(?!.*projc)(.*?)(longlat|latlong|crs84|(?<![\d=.])4[0-3]\d\d(?![\d.]))")
MERCATOR = re.compile(r"(?i)(?<![\d=.])(3857|3395|900913)(?![\d.])|proj=(web)?merc(?!.*lat_ts)")
"""Mercator's metres are not those of the ground."""
_STATED_SIZE = re.compile(r'(?i)(?:to_meter=|unit\["[^"]*(?:met|f[eo]+t|yard)[^"]*", ?)(\d{1,6}(?:\.\d+)?)')
_SIZES_M = {
    r"us-ft|ft ?us\b|us survey f": 1200 / 3937,
    r"\b(ft|feet|foot)\b": 0.3048,
    r"units=(us-)?yd": 0.9144,
    r"units=km\b": 1000.0,
    r"units=kmi": 1852.0,
    r"units=(us-)?mi\b": 1609.344,
    # PROJ's default, and the codes of the UTM zones and of some national grids.
    r"proj=(?!.*units=(?!m\b))|utm": 1.0,
    r"\b(32[67]\d\d|2[35][08]\d\d|269[01]\d|27700|28992|2154|3035|3857|3395)\b": 1.0,
}


def unit_m(crs: str) -> float | None:
    """The metres in one unit of a projection. None if only a register of codes could tell."""
    if sizes := _STATED_SIZE.findall(crs):
        return float(sizes[-1]) or None
    return next((size for name, size in _SIZES_M.items() if re.search(name, crs, re.IGNORECASE)), None)
