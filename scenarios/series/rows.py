"""Choosing a table's rows: by `where`, by position, or by the variable that each one holds."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from scenarios.series.options import Where
from scenarios.series.preamble import places_above
from scenarios.tables.names import listed, shown, words_of
from scenarios.tables.numerals import as_mask
from scenarios.tables.table import Column, Table
from simcore.calendar import Floats
from simcore.errors import Fault, InputError

MAX_VARIABLES = 200


def keep_rows(table: Table, where: Where) -> Table:
    if not len(table):
        raise table.error("has a header but no data")
    for name, wanted in where.items():
        choices = wanted if isinstance(wanted, list) else [wanted]
        table = table.select(np.any([_rows_with(table, name, one) for one in choices], axis=0))
    return table


def _rows_with(table: Table, name: str, wanted: str | float) -> NDArray[np.bool_]:
    cells = table.column(name).cells
    text = wanted if isinstance(wanted, str) else f"{wanted:.15g}"
    rows = as_mask(pc.equal(pc.utf8_lower(cells), text.lower()))
    if not rows.any() and not isinstance(wanted, str):
        rows = table.parse(table.column(name)) == wanted
    if not rows.any():
        hint = f"It has {listed(cells.unique()[:1000].to_pylist())}"
        raise table.error(f"no row has {shown(text)}", column=name, suggestion=hint)
    return rows


def where_hint(table: Table, column: Column) -> str:
    first, *others = [cell for cell in column.cells.unique()[:1000].to_pylist() if cell] or [""]
    if not column.name:
        return "Give that column a name, and choose by it with `where`"
    return f"Set `where: {{{column.name}: {shown(first, 200)}}}`" + f", or {listed(others, 8)}" * bool(others)


def stated_beside(table: Table, names: str, meaning: Callable[[str], object]) -> list[str]:
    """The unit or currency that columns of such `names` give. It must be the same on every row."""
    texts = []
    for column in [column for column in table.columns if re.search(names, column.name)][:9]:
        cells = [cell for cell in column.cells.unique()[:99].to_pylist() if meaning(cell)]
        if any(meaning(cell) != meaning(cells[0]) for cell in cells):
            hint = f"Convert the rows to one. {where_hint(table, column)}, to take a part"
            raise table.error("the unit changes among the rows", column=column.header, suggestion=hint)
        texts += cells[:1]
    return texts


def positions(table: Table) -> tuple[Floats, Floats] | None:
    """Each row's latitude and longitude, from its own cells or from a list of places above the header."""
    by_name = {words_of(column.header).removesuffix("_deg"): column.header for column in table.columns}
    for north, east in (("latitude", "longitude"), ("lat", "lon"), ("lat", "long"), ("lat", "lng")):
        if north in by_name and east in by_name:
            return table.numbers(by_name[north], blank=np.nan), table.numbers(by_name[east], blank=np.nan)
    key, places = places_above(table)
    if key is None:
        return None
    try:
        known = {place[key]: (float(place["latitude"]), float(place["longitude"])) for place in places}
    except (KeyError, ValueError):
        return None
    keys = table.column(key).cells.dictionary_encode()
    points = np.array([known.get(name, (np.nan, np.nan)) for name in keys.dictionary.to_pylist()])
    latitudes, longitudes = points[keys.indices.to_numpy()].T
    return latitudes, longitudes


def distance_deg(
    file: str, latitudes: Floats, longitudes: Floats, latitude: float, longitude: float
) -> Floats:
    """From a point, which must be within a degree of one of them."""
    east = (longitudes - longitude + 180) % 360 - 180
    distance = np.hypot(latitudes - latitude, east * np.cos(np.radians(latitude)))
    if not (distance <= 1).any():
        raise InputError(Fault(f"has no point within a degree of {latitude:g} N, {longitude:g} E", file))
    return np.nan_to_num(distance, nan=np.inf)


def nearest_point(table: Table, latitude: float | None, longitude: float | None) -> Table:
    if latitude is None or longitude is None or (points := positions(table)) is None:
        return table
    distance = distance_deg(table.file, *points, latitude, longitude)
    row = distance.argmin()
    rows = (points[0] == points[0][row]) & (points[1] == points[1][row])
    if not rows.all():
        table.notes.append(f"took the point at {points[0][row]:.4g} N, {points[1][row]:.4g} E, the nearest")
    return table.select(rows)


def by_variable(table: Table) -> Table:
    """A table of `variable` and `value` gets a column for each variable."""
    named = {column.name: column for column in table.columns}
    names = next((named[name] for name in ("variable", "variable_name", "parameter") if name in named), None)
    values = named.get("value") or named.get("meting")
    if names is None or values is None:
        return table
    units = named.get("unit") or named.get("units") or named.get("eenheid")

    def cells(variable: str) -> object:
        return pc.if_else(pc.equal(names.cells, variable), values.cells, "")

    columns = [column for column in table.columns if column not in (names, values, units)]
    for variable in names.cells.unique()[:MAX_VARIABLES].to_pylist():
        unit = units.cells[pc.index(names.cells, variable).as_py()].as_py() if units else ""
        columns.append(Column(variable, unit, partial(cells, variable)))
    return replace(table, columns=columns)
