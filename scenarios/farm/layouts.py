"""The `farm.layout` key: a table of places, or plain strings of turbines."""

from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import numpy as np
from pydantic import Field

from scenarios.suggest import suggest
from scenarios.tables import TableFile, read_table
from simcore.calendar import Floats
from simcore.errors import Fault, InputError
from simcore.inputs.base import Input, NonNegative
from simcore.inputs.farm import MAX_TURBINES
from simcore.inputs.layout import Place

if TYPE_CHECKING:
    from scenarios.tables.table import Table

EARTH_RADIUS_KM = 6371.0
MAX_SPAN_KM = 500
MAX_FAULTS = 10
SHORE = "shore"
_COLUMNS = ("type", "x_km", "y_km", "latitude_deg", "longitude_deg", "connects_to", "cable")


class Strings(Input):
    """Parallel strings of like turbines, which all lead to one substation."""

    turbines_per_string: Annotated[int, Field(ge=1)]
    """The last string takes those that are left."""
    spacing_km: Annotated[NonNegative, Field(le=50)] = 0
    """Between neighbours. With 0, there is no travel inside the farm."""
    substation: str | None = None
    """One of `farm.substations`."""
    array_cable: str | None = None
    """One of `farm.cables`, for the length on the shore side of each turbine."""
    export_cable: str | None = None
    """One of `farm.cables`, from the substation to the shore."""

    def places(self, turbines: int) -> tuple[Place, ...]:
        def position(along: float, across: float) -> tuple[float, float] | None:
            return (along * self.spacing_km, across * self.spacing_km) if self.spacing_km else None

        hub = "substation" if self.substation else None
        middle = (turbines - 1) // self.turbines_per_string / 2
        places = [Place(hub, self.substation, position(0, middle), None, self.export_cable)] if hub else []
        for number in range(turbines):
            string, order = divmod(number, self.turbines_per_string)
            towards = f"turbine {number}" if order else hub
            places.append(
                Place(f"turbine {number + 1}", None, position(order + 1, string), towards, self.array_cable)
            )
        return tuple(places)


def local_km(latitudes_deg: Floats, longitudes_deg: Floats) -> tuple[Floats, Floats]:
    """East and north of the first point, on a flat map that is true at the farm's mean latitude."""
    east_deg = (longitudes_deg - longitudes_deg[0] + 180) % 360 - 180
    east_km = EARTH_RADIUS_KM * np.radians(east_deg) * np.cos(np.radians(latitudes_deg.mean()))
    return east_km, EARTH_RADIUS_KM * np.radians(latitudes_deg - latitudes_deg[0])


def read_layout(
    source: str | TableFile,
    folder: Path,
    turbine_types: Collection[str],
    substations: Collection[str],
    cables: Collection[str],
) -> tuple[tuple[Place, ...], list[str]]:
    """The places, and what was assumed in reading them."""
    from scenarios.tables.numerals import BLANK_WORDS  # late, because it loads Arrow

    table = read_table(source, folder)
    table.require("name", optional=_COLUMNS)
    names = table.texts("name", unique=True)
    if not 0 < len(names) <= 2 * MAX_TURBINES:
        raise table.error(f"has {len(names):,} rows, and a farm has 1 to {MAX_TURBINES:,} turbines")
    faults: list[Fault] = []

    def choices(column: str, known: Collection[str], plain: str, advice: str) -> list[str | None]:
        """A blank cell, or the word `plain`, is None."""
        cells = [
            None if cell.lower() in (*BLANK_WORDS, plain) and cell not in known else cell
            for cell in table.texts(column, blank="")
        ]
        for cell in dict.fromkeys(cell for cell in cells if cell is not None and cell not in known):
            faults.append(table.fault(f"{cell} {advice}", cells.index(cell), column, suggest(cell, known)))
        return cells

    kinds = [*turbine_types, *substations]
    types = choices("type", kinds, "turbine", "is not in farm.turbine_types or farm.substations")
    towards = choices("connects_to", dict.fromkeys(names), SHORE, "is not the name of a row")
    links = choices("cable", cables, "", "is not in farm.cables")
    if faults:
        raise InputError(*faults[:MAX_FAULTS])
    _refuse_loops(table, dict(zip(names, towards, strict=True)))
    return tuple(map(Place, names, types, _positions(table), towards, links)), table.named_notes()


def _refuse_loops(table: "Table", towards: dict[str, str | None]) -> None:
    ashore: set[str | None] = {None}
    for row, start in enumerate(towards):
        path: set[str | None] = set()
        name: str | None = start
        while name is not None and name not in ashore:
            if name in path:
                cause = f"the cables from {start} run in a loop through {name} and never reach the shore"
                raise table.error(cause, row, "connects_to", "Leave the cell blank for the export cable")
            path.add(name)
            name = towards[name]
        ashore |= path


def _positions(table: "Table") -> list[tuple[float, float] | None]:
    on_globe = "latitude_deg" in table or "longitude_deg" in table
    on_map = "x_km" in table or "y_km" in table
    if on_globe and on_map:
        raise table.error(
            "has two kinds of position", suggestion="Keep x_km and y_km, or latitude_deg and longitude_deg"
        )
    if on_globe:
        east_km, north_km = local_km(
            table.numbers("latitude_deg", low=-90, high=90),
            table.numbers("longitude_deg", low=-180, high=360),
        )
    elif on_map:
        east_km, north_km = table.numbers("x_km"), table.numbers("y_km")
    else:
        return [None] * len(table)
    away_km = np.hypot(east_km - np.median(east_km), north_km - np.median(north_km))
    if away_km.max() > MAX_SPAN_KM:
        cause = f"lies {away_km.max():,.0f} km from the middle of the farm"
        raise table.error(
            cause, int(away_km.argmax()), suggestion="Positions are in km or degrees, not metres"
        )
    return list(zip(east_km.tolist(), north_km.tolist(), strict=True))
