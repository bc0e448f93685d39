"""The points of a GeoJSON file as a table: a row for each, with its position and its properties."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from scenarios.tables import limits
from scenarios.tables.inline import read_inline
from scenarios.tables.table import Table
from scenarios.tables.unpack import damaged, unsupported
from simcore.errors import Fault, InputError

MAX_CHARACTERS = 50_000_000
MERCATOR_RADIUS_M = 6_378_137
_IN_DEGREES = re.compile(r"CRS84|(?<!\d)4\d{3}(?!\d)")
_WEB_MERCATOR = re.compile(r"3857|900913")


def read_geojson(file: str, text: str) -> Table:
    if not re.search(r'"type"\s*:\s*"Feature', text):
        raise unsupported(file, "JSON")
    limits.check(file, len(text), MAX_CHARACTERS, "characters of GeoJSON")
    with damaged(file, "GeoJSON"):
        document = json.loads(text)
        features = document.get("features", [document])
        crs = json.dumps(document.get("crs") or "CRS84")
        by_feature = [list(_rows(feature, crs)) for feature in features]
    rows = [row for points in by_feature for row in points]
    if not rows:
        raise InputError(Fault("has no points", file, suggestion="Export the turbines as Point features"))
    limits.check(file, len(rows) * len(set().union(*rows)), limits.MAX_WORKBOOK_CELLS, "cells")
    table = read_inline(rows, Fault("", file))
    if others := by_feature.count([]):
        table.notes.append(f"left out {others:,} features that are not points")
    return table


def _rows(feature: dict[str, Any], crs: str) -> Iterator[dict[str, Any]]:
    geometry = feature.get("geometry") or {}
    points: dict[str, Any] = {
        "Point": [geometry.get("coordinates")],
        "MultiPoint": geometry.get("coordinates"),
    }
    properties = ({"id": feature["id"]} if "id" in feature else {}) | (feature.get("properties") or {})
    plain = {name: value for name, value in properties.items() if not isinstance(value, list | dict)}
    for x, y, *_ in points.get(geometry.get("type", "")) or ():
        if _WEB_MERCATOR.search(crs):  # whose metres are not those of the ground
            x, y = (
                math.degrees(x / MERCATOR_RADIUS_M),
                math.degrees(math.atan(math.sinh(y / MERCATOR_RADIUS_M))),
            )
        elif not _IN_DEGREES.search(crs):
            yield plain | {"x_m": x, "y_m": y}
            continue
        yield plain | {"longitude_deg": x, "latitude_deg": y}
