"""The points of a GeoJSON file as a table: a row for each, with its position and its properties."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from scenarios.tables import limits
from scenarios.tables.crs import IN_DEGREES, MERCATOR, MERCATOR_RADIUS_M, unit_m
from scenarios.tables.inline import read_inline
from scenarios.tables.names import squash
from scenarios.tables.table import Table
from scenarios.tables.unpack import damaged, unsupported
from simcore.errors import Fault, InputError

MAX_CHARACTERS = 50_000_000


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
    if any(isinstance(y := row.get("latitude_deg"), int | float) and abs(y) > 1000 for row in rows):
        hint = "Export it in WGS 84, or with its `crs`"
        raise InputError(
            Fault("has points that are not in degrees, and does not say how", file, suggestion=hint)
        )
    limits.check(file, len(rows) * len(set().union(*rows)), limits.MAX_WORKBOOK_CELLS, "cells")
    table = read_inline(rows, Fault("", file))
    if not (IN_DEGREES.search(crs) or MERCATOR.search(crs) or unit_m(crs) not in (None, 1)):
        table.notes.append(
            "took the coordinates of its `crs` as metres. If they are feet, export it in WGS 84"
        )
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
    # Of names that differ only in their marks, as OpenStreetMap's `id` and `@id` do, the first.
    names = set({squash(name): name for name in reversed(properties)}.values())
    plain = {
        name: cell for name, cell in properties.items() if name in names and not isinstance(cell, list | dict)
    }
    for x, y, *_ in points.get(geometry.get("type", "")) or ():
        if MERCATOR.search(crs):
            x, y = (
                math.degrees(x / MERCATOR_RADIUS_M),
                math.degrees(math.atan(math.sinh(y / MERCATOR_RADIUS_M))),
            )
        elif not IN_DEGREES.search(crs):
            size_m = unit_m(crs) or 1
            yield plain | ({"x_m": x, "y_m": y} if size_m == 1 else {"x_m": x * size_m, "y_m": y * size_m})
            continue
        yield plain | {"longitude_deg": x, "latitude_deg": y}
