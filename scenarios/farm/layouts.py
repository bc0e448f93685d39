"""The `farm.layout` key: a table of places, or plain strings of turbines."""

import re
from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from scenarios.suggest import closest, suggest
from scenarios.tables import TableFile, read_table
from scenarios.tables.names import shown
from simcore.errors import Fault, InputError
from simcore.inputs.base import Input, NonNegative
from simcore.inputs.farm import MAX_TURBINES
from simcore.inputs.layout import Place

if TYPE_CHECKING:
    from scenarios.tables.table import Table

MAX_FAULTS = 10
SHORE = "shore"
_COLUMNS = ("type", "connects_to", "cable")
_NAMES = (
    "name",
    "turbine_name",
    "turbine_id",
    "wtg_name",
    "wtg_id",
    "wtg",
    "label",
    "turbine",
    "ref",
    "title",
    "id",
    "location",
    "position",
)
_SUBSTATION = re.compile(r"(?i)(.{0,40}[-_ ])?(os[sp]|ohvs|(offshore )?sub.?station)[-_ ]?\w{0,2}")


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


def read_layout(
    source: str | TableFile,
    folder: Path,
    turbine_types: Collection[str],
    substations: Collection[str],
    cables: Collection[str],
) -> tuple[tuple[Place, ...], list[str]]:
    """The places, and what was assumed in reading them."""
    from scenarios.farm.positions import read_positions
    from scenarios.tables.numerals import BLANK_WORDS  # late, because it loads Arrow

    table = read_table(source, folder)
    if not 0 < len(table) <= 2 * MAX_TURBINES:
        raise table.error(f"has {len(table):,} rows, and a farm has 1 to {MAX_TURBINES:,} turbines")
    positions, (names, name_column) = read_positions(table), _names(table)
    if name_column is None and positions[0] is None:
        raise table.error("has no column of names or positions", suggestion=f"It has {table.listing}")
    faults: list[Fault] = []

    def choices(column: str, known: Collection[str], plain: list[str], advice: str) -> list[str | None]:
        """A blank cell, or one of the `plain` words, is None."""
        cells = [
            None if cell.lower() in (*BLANK_WORDS, *plain) and cell not in known else cell
            for cell in table.texts(column, blank="")
        ]
        for cell in dict.fromkeys(cell for cell in cells if cell is not None and cell not in known):
            faults.append(table.fault(f"{cell} {advice}", cells.index(cell), column, suggest(cell, known)))
        return cells

    kinds = [*turbine_types, *substations]
    plain = ["turbine", "wtg", "wind turbine"]
    if not kinds and len(models := set(table.texts("type", blank=""))) == 1 and (model := min(models)):
        plain.append(model.lower())
        table.notes.append(f"took every row, of the type {shown(model)}, as `farm.turbine`")
    types = choices("type", kinds, plain, "is not in farm.turbine_types or farm.substations")
    towards = choices("connects_to", dict.fromkeys(names), [SHORE], "is not the name of a row")
    links = choices("cable", cables, [], "is not in farm.cables")
    if faults:
        raise InputError(*faults[:MAX_FAULTS])
    _refuse_loops(table, dict(zip(names, towards, strict=True)))
    _note_other_columns(table, name_column, types, positions[0] is not None)
    return tuple(map(Place, names, types, positions, towards, links)), table.named_notes()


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


def _names(table: "Table") -> tuple[list[str], str | None]:
    """The rows' names, and the column that has them."""
    found = [name for name in _NAMES if name in table]
    whole = [name for name in found if len(set(table.texts(name, blank="")) - {""}) == len(table)]
    if "name" in table and "connects_to" in table:
        whole = []
    if whole or "name" in table or "connects_to" in table:
        name = (whole or found or ["name"])[0]
        return table.texts(name, unique=True), name
    table.notes.append("has no column that names each row, so numbered them")
    return [f"turbine {number}" for number in range(1, len(table) + 1)], None


def _note_other_columns(
    table: "Table", name_column: str | None, types: list[str | None], is_placed: bool
) -> None:
    """Remarks and the like are left out, but not what looks like a slip for a column that is missing."""
    from scenarios.farm.positions import is_position

    used = [table.column(name) for name in (name_column, *_COLUMNS) if name and name in table]
    others = [
        column for column in table.columns if column.name and column not in used and not is_position(column)
    ]
    absent = [name for name in _COLUMNS if name not in table]
    for column in others:
        if (near := closest(column.name, absent)) and len(column.name) <= len(near) + 2:
            raise table.error(f"has an unknown column {column.header!r}", suggestion=f"Did you mean {near}?")
    if others:
        unplaced = ". It found no positions, so there is no travel inside the farm" * (not is_placed)
        table.notes.append(f"left out the columns {table.choices(others)}{unplaced}")
    for column in [*used[:1], *others[:50]]:
        cells = column.cells.to_pylist()
        rows = [row for row, cell in enumerate(cells) if types[row] is None and _SUBSTATION.fullmatch(cell)]
        if 0 < 2 * len(rows) < len(cells):
            table.notes.append(
                f"counted {cells[rows[0]]!r} as a turbine. A substation needs a `type` of farm.substations"
            )
            return
