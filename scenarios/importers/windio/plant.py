"""The farms of a windIO plant as one layout, with its turbine types and cables."""

import math
import re
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from scenarios.documents.includes import Part
from scenarios.farm.power_curves import PowerCurve
from scenarios.farm.turbine_files import read_windio_turbine
from scenarios.importers.conversion import Note, NoteKind, short_name
from scenarios.importers.windio.network import cable_tree
from scenarios.series.options import CurveOptions
from scenarios.tables.crs import IN_DEGREES, MERCATOR, MERCATOR_RADIUS_M, unit_m
from simcore.inputs.farm import MAX_TURBINES

SUBSTATION = "substation"
_PLAIN_NAME = re.compile(
    r"(?i)(?!(shore|total|sum|mean|average|na|nan|null|none|mm|s\d+)$)[a-z0-9][\w-]{0,39}"
)
_RESERVED = (
    SUBSTATION,
    "turbine",
    "wtg",
    "farm",
    "main-component",
    "na",
    "nan",
    "null",
    "none",
    "mm",
    "missing",
)
Point = tuple[float, float]


class Row(NamedTuple):
    name: str
    type: str
    point: Point
    connects_to: str
    cable: str


class Plant:
    def __init__(self, farms: Part) -> None:
        self.rows: list[Row] = []
        self.curves: dict[str, PowerCurve] = {}
        self.notes: list[Note] = []
        self.sizes: list[int] = []
        self._unit_m = 1.0
        """Of the last `crs`, which holds for positions that state none."""
        self._systems: set[str] = set()
        self._types: dict[int, str] = {}
        is_several = isinstance(farms.value, list) and len(farms.value) > 1
        for number, farm in enumerate(farms.each(), 1):
            self._add_farm(farm, f"F{number}-" * is_several)
        if not self.sizes:
            raise farms.error("has no wind farm")
        if "mercator" in self._systems:
            stretch = math.cosh(min(abs(self.rows[0].point[1]) / MERCATOR_RADIUS_M, 9))  # 1 / cos(latitude)
            self.rows = [
                row._replace(point=(row.point[0] / stretch, row.point[1] / stretch)) for row in self.rows
            ]
        if is_several:
            counts = ", ".join(map(str, self.sizes))
            self.note("assumed", farms, f"Its farms of {counts} turbines share one port, fleet and crew.")

    @property
    def in_degrees(self) -> bool:
        return self._systems == {"degrees"}

    @property
    def main_type(self) -> str:
        return Counter(row.type for row in self.rows if row.type != SUBSTATION).most_common(1)[0][0]

    def note(self, kind: NoteKind, part: Part, text: str) -> None:
        self.notes.append(Note(kind, Path(part.place.file or "").name, ".".join(map(str, part.key)), text))

    def _add_farm(self, farm: Part, prefix: str) -> None:
        layout = self._layout(farm)
        points = self._points(layout["coordinates"])
        hubs = [point for part in _substations(farm) for point in self._points(part["coordinates"])]
        self.sizes.append(len(points))
        if sum(self.sizes) > MAX_TURBINES or len(self.rows) + len(points) + len(hubs) > 2 * MAX_TURBINES:
            raise layout.error(f"takes the plant over the limit of {MAX_TURBINES:,} turbines")
        names = {node: prefix + name for node, name in enumerate(self._names(layout, len(points)))}
        names |= {-number: f"{prefix}S{number}" for number in range(1, len(hubs) + 1)}
        self.rows += [Row(names[-1 - place], SUBSTATION, hub, "shore", "") for place, hub in enumerate(hubs)]
        array = farm.within("electrical_collection_array")
        links, spare = cable_tree(array["edges"], len(points), len(hubs)) if array is not farm else ({}, [])
        if spare:
            edges = ", ".join(f"{names[one]} to {names[other]}" for one, other in spare[:10])
            self.note(
                "warning", array, f"Left out {len(spare)} cables that give a second way ashore: {edges}."
            )
        if not links:
            self.note(
                "assumed", farm, "It has no cables, so none fails. Each turbine feeds the nearest substation."
            )
        for node, kind in enumerate(self._turbine_types(farm, layout, len(points))):
            if node in links:
                towards, cable = names[links[node].towards], short_name(f"array {links[node].cable_type}")
            else:
                distances = [math.dist(points[node], hub) for hub in hubs]
                towards, cable = names[-1 - distances.index(min(distances))] if hubs else "shore", ""
            self.rows.append(Row(names[node], kind, points[node], towards, cable))
        for key in ("foundations", "O_&_M"):
            if key in farm:
                self.note("dropped", farm, f"`{key}` is not read.")

    def _layout(self, farm: Part) -> Part:
        layouts = farm["layouts"]
        if "coordinates" in layouts:
            return layouts
        if not (isinstance(layouts.value, list | dict) and layouts.value):
            raise layouts.error("has no layout")
        if isinstance(layouts.value, list):
            first = next(layouts.each())
        else:
            first = layouts["initial_layout" if "initial_layout" in layouts else next(iter(layouts.value))]
        if len(layouts.value) > 1:
            self.note("warning", first, f"Took this one of its {len(layouts.value)} layouts.")
        return first

    def _points(self, coordinates: Part) -> list[Point]:
        east, north = coordinates.numbers("x"), coordinates.numbers("y")
        if len(east) != len(north):
            raise coordinates.error(f"has {len(east)} x and {len(north)} y")
        if crs := " ".join(coordinates.text("crs").lower().split()):
            zone = "mercator" if MERCATOR.search(crs) else "".join(re.findall(r"\+zone=\d+", crs))
            self._systems.add("degrees" if IN_DEGREES.search(crs) else zone)
            self._unit_m = self._unit_of(coordinates, crs)
        if len(self._systems - {""}) > 1:
            raise coordinates.error("has another `crs` than those before it", "Give all positions in one")
        return [(x * self._unit_m, y * self._unit_m) for x, y in zip(east, north, strict=True)]

    def _unit_of(self, coordinates: Part, crs: str) -> float:
        size_m = 1 if IN_DEGREES.search(crs) else unit_m(crs)
        if size_m is None:
            text = (
                "Took its `crs` to be in metres. If it is in feet, write it as a PROJ string with `+units`."
            )
            self.note("assumed", coordinates, text)
        elif size_m != 1:
            self.note(
                "assumed", coordinates, f"Converted to metres from the unit of its `crs`, {size_m:.6g} m."
            )
        return size_m or 1

    def _names(self, layout: Part, count: int) -> list[str]:
        if key := next((key for key in ("turbine_identifiers", "identifiers") if key in layout), None):
            stated = layout[key]
            names = [str(part.value) if isinstance(part.value, int | str) else "" for part in stated.each()]
            if len(set(names)) == len(names) == count and all(map(_PLAIN_NAME.fullmatch, names)):
                return names
            self.note("dropped", stated, "They are not one plain name for each turbine, so numbers stand in.")
        return [f"T{node}" for node in range(count)]

    def _turbine_types(self, farm: Part, layout: Part, count: int) -> list[str]:
        if "turbine_types" not in layout:
            if key := next((key for key in ("turbines", "turbine") if key in farm), None):
                return [self._type(farm[key])] * count
            if "turbine_types" not in farm:
                raise farm.error("has no `turbines`")
        known = _by_key(farm["turbine_types"])
        if "turbine_types" in layout:
            keys = [f"{key:g}" for key in layout.numbers("turbine_types")]
        else:
            keys = known * count if len(known) == 1 else []
        if len(keys) != count or not set(keys) <= set(known):
            raise layout.error(f"needs `turbine_types` with one of {', '.join(known[:10])} for each turbine")
        types = farm["turbine_types"]
        parts = list(types.each()) if isinstance(types.value, list) else None
        names = {key: self._type(parts[int(key)] if parts else types[key]) for key in dict.fromkeys(keys)}
        return [names[key] for key in keys]

    def _type(self, turbine: Part) -> str:
        if id(turbine.value) not in self._types:  # a file that several farms include is one value
            curve = read_windio_turbine(turbine, CurveOptions())
            name = next((name for name, known in self.curves.items() if known == curve), None)
            plain = re.sub(r"[^a-zA-Z0-9]+", " ", turbine.text("name"))[:60]
            name = name or short_name(
                plain if re.match("[a-zA-Z]", plain) else f"type {plain}", (*self.curves, *_RESERVED)
            )
            self.curves[name], self._types[id(turbine.value)] = curve, name
            for text in curve.notes:
                self.note("assumed", turbine, f"It {text}.")
        return self._types[id(turbine.value)]


def _substations(farm: Part) -> list[Part]:
    parts = farm["electrical_substations"].each() if "electrical_substations" in farm else ()
    return [part.within("electrical_substation") for part in parts]


def _by_key(types: Part) -> list[str]:
    value: Any = types.value
    if not isinstance(value, list | dict):
        raise types.error("must be a mapping of turbines")
    return list(map(str, range(len(value)) if isinstance(value, list) else value))
