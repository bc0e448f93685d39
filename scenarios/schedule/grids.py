"""Values by turbine and period, from one number or a table."""

from dataclasses import dataclass, field

import numpy as np

from optim.schedule.case import Integers
from optim.schedule.fuzzy import Triangles
from scenarios.documents import Document
from scenarios.schedule.schema import Grid, TriangleGrids
from scenarios.suggest import suggest
from scenarios.tables import Table, TableSource, read_table
from scenarios.tables.names import shown
from simcore.calendar import Floats
from simcore.errors import InputError

LARGEST = 1e15
PERIOD_PREFIXES = ("w", "week", "p", "period", "")


@dataclass
class GridReader:
    document: Document
    turbines: list[str] = field(default_factory=list)
    """The name of each job: its turbine's, and after a slash any of its own."""
    owners: list[str] = field(default_factory=list)
    """The turbine of each job."""
    periods: int = 0
    _tables: list[Table] = field(default_factory=list)

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(note for table in self._tables for note in table.named_notes()))

    def table(self, key: str, source: TableSource) -> Table:
        table = read_table(source, place=self.document.fault(key, ""))
        if not len(table):
            raise table.error("has no rows")
        self._tables.append(table)
        return table

    def grid(self, key: str, source: Grid, low: float = 0, high: float = LARGEST) -> Floats:
        shape = (len(self.turbines), self.periods)
        if isinstance(source, int | float):
            if not low <= source <= high:
                raise InputError(
                    self.document.fault(key, f"must be from {low:g} to {high:g}, not {source:g}")
                )
            return np.full(shape, float(source))
        table = self.table(key, source)
        if "turbine" not in table and "period" in table:
            values = table.numbers(_value_column(table, "period"), low=low, high=high)
            return np.broadcast_to(values[self.period_rows(table)], shape).copy()
        rows = self.turbine_rows(table)
        columns = [table.numbers(name, low=low, high=high) for name in self._period_columns(table)]
        return np.broadcast_to(np.column_stack(columns)[rows], shape).copy()

    def triangles(
        self, key: str, source: Grid | TriangleGrids, low: float = 0, high: float = LARGEST
    ) -> Triangles:
        if not isinstance(source, TriangleGrids):
            return Triangles.crisp(self.grid(key, source, low, high))
        made = Triangles(*(self.grid(f"{key}.{corner}", grid, low, high) for corner, grid in source))
        for turbine, period in np.argwhere((made.low > made.likely) | (made.likely > made.high))[:1]:
            values = ", ".join(
                f"{corner[turbine, period]:g}" for corner in (made.low, made.likely, made.high)
            )
            place = f"turbine {self.turbines[turbine]} in period {period + 1}"
            cause = f"low, likely and high must rise, but they are {values} for {place}"
            raise InputError(self.document.fault(key, cause))
        return made

    def turbine_rows(self, table: Table) -> Integers:
        """The row of each job: its own, or else its turbine's."""
        table.texts("turbine", unique=True)
        names = list(dict.fromkeys([*self.turbines, *self.owners]))
        rows = {names[number]: row for row, number in enumerate(turbines_in(table, names))}
        for job, owner in zip(self.turbines, self.owners, strict=True):
            if job not in rows and owner not in rows:
                raise table.error(f"has no row for turbine {shown(owner)}")
            rows.setdefault(job, rows.get(owner, 0))
        return np.array([rows[job] for job in self.turbines])

    def period_rows(self, table: Table) -> Integers:
        """The row of each period."""
        if len(table) != self.periods:
            raise table.error(f"has {len(table)} rows for {self.periods} periods")
        numbers = table.integers("period", low=1, high=self.periods).tolist()
        for row, number in enumerate(numbers):
            if numbers.index(number) < row:
                raise table.error(f"period {number} is repeated", row, "period")
        return np.argsort(numbers)

    def _period_columns(self, table: Table) -> list[str]:
        found = max((table.numbered(prefix) for prefix in PERIOD_PREFIXES), key=len)
        if not found:
            return [_value_column(table, "turbine")]
        wanted, hint = range(1, self.periods + 1), f"The case has periods 1 to {self.periods}"
        for number in sorted(found.keys() ^ set(wanted))[:1]:
            raise table.error(
                f"has {'a' if number in found else 'no'} column for period {number}", suggestion=hint
            )
        table.require("turbine", *found.values(), optional=())
        return list(found.values())


def turbines_in(table: Table, turbines: list[str] | tuple[str, ...]) -> list[int]:
    """The turbine that each row names."""
    index = {name: number for number, name in enumerate(turbines)}
    return [
        find_turbine(name, index, table, row, "turbine") for row, name in enumerate(table.texts("turbine"))
    ]


def find_turbine(name: str, index: dict[str, int], table: Table, row: int, column: str) -> int:
    for spelling in (name, name.removeprefix("'")):  # our CSV files mark a name such as =1 as text
        if spelling in index:
            return index[spelling]
    raise table.error(f"there is no turbine {shown(name)}", row, column, suggest(name, index))


def _value_column(table: Table, key: str) -> str:
    others = [column.name for column in table.columns if column.name and column is not table.column(key)]
    if len(others) != 1:
        hint = "Give `turbine` with w1, w2 and so on, or one column of values beside `turbine` or `period`"
        raise table.error(f"has the columns {table.listing}", suggestion=hint)
    return others[0]
