"""Power curves from tables."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from scenarios.series.options import CurveOptions
from scenarios.series.rows import keep_rows, where_hint
from scenarios.series.units import POWER_UNITS, WIND_UNITS, find_unit
from scenarios.tables.inline import read_inline
from scenarios.tables.names import bracketed
from scenarios.tables.table import Column, Table
from simcore.errors import Fault

_SPEED = re.compile(r"^(?!.*(rotor|tip|generator|rpm))(.*(wind|speed|veloc|geschw)|(ws|v|u|vhub)(_|$)|m_s$)")
_POWER = re.compile(
    r"^(?!.*(coef|beiwert|thrust))(.*(power|leistung|output|vermogen|puissance|(^|_)[km]w$)|p(_w)?$)"
)
_NAMED_SPEED = re.compile(
    r"(?:(?:[km]?w|p|power|ws|v|wind|at|@)[ _]*)*(\d\d?(?:[.,]\d+)?(?:e\+0[01])?)[ _]?(?:m.?s)?"
)
_LIST = re.compile(r"\[[-\d.eE, ]+\]|[-\d.eE ]+(\|[-\d.eE ]+){2,}\|?")
RATED_KW = (10, 100_000)


@dataclass(frozen=True)
class PowerCurve:
    power_kw: dict[float, float]
    """By wind speed in m/s."""
    wind_column: str
    power_column: str
    power_unit: str
    notes: list[str]
    hub_height_m: float | None = None


def is_power_curve(table: Table) -> bool:
    """Of a table without dates."""
    speeds = _candidates(table, _SPEED)
    if speeds == table.columns[:1] and 2 < len(table) < 1000 and (np.diff(table.parse(speeds[0])) >= 0).all():
        return True  # with a column for each turbine, say
    return bool((speeds and _candidates(table, _POWER)) or _speeds_across(table) or _lists(table))


def _speeds_across(table: Table) -> dict[Column, float]:
    """The columns that wind speeds name, in a table with a turbine on each row."""
    matches = {column: _NAMED_SPEED.fullmatch(column.header.lower()) for column in table.columns}
    speeds = {column: float(match[1].replace(",", ".")) for column, match in matches.items() if match}
    return speeds if len(speeds) > 2 and all(a < b for a, b in pairwise(speeds.values())) else {}


def _lists(table: Table) -> tuple[Column, Column] | None:
    """The columns of speeds and powers, where each cell lists a whole curve's: `3|4|5` or `[3, 4, 5]`."""
    found = [
        column
        for column in table.columns
        if not re.search("coef|thrust", column.name)
        and _LIST.fullmatch(max(column.cells[:50].to_pylist() or [""]))
    ]
    speeds = [column for column in found if re.search("wind|speed", column.name)]
    powers = [column for column in found if column not in speeds and _POWER.search(column.name)]
    return (speeds[0], powers[0]) if speeds and powers else None


def _require_one_row(table: Table, names: list[Column]) -> None:
    if len(table) > 1:
        names = [column for column in names if column.cells[0].as_py()]
        name = max(
            names,
            key=lambda c: (bool(c.name), len(c.cells.unique()), c.cells[0].as_py()[0].isalpha()),
            default=None,
        )
        tells = name and len(name.cells.unique()) > 1
        hint = where_hint(table, name) if name and tells else "Keep one row"
        cause = f"has {len(table):,} power curves, one on each row"
        raise table.error(cause, suggestion=f"Which row is it? {hint}")


def _lists_as_curve(table: Table, lists: tuple[Column, Column]) -> Table:
    _require_one_row(
        table, [column for column in table.columns if not _LIST.fullmatch(column.cells[0].as_py())]
    )
    speeds, powers = (re.findall(r"[^\[\]|, ]+", column.cells[0].as_py()) for column in lists)
    if not 0 < len(speeds) == len(powers):
        raise table.error(f"lists {len(speeds)} wind speeds and {len(powers)} powers", 0)
    units = [" ".join(f"({unit})" for unit in (*bracketed(c.header), c.unit) if unit) for c in lists]
    columns = {f"wind speed {units[0]}".strip(): speeds, f"power {units[1]}".strip(): powers}
    return read_inline(columns, Fault("", table.file, int(table.lines[0])))


def _row_as_curve(table: Table, speeds: dict[Column, float]) -> Table:
    names = [column for column in table.columns if column not in speeds]
    _require_one_row(table, names)
    points = {
        speed: power for column, speed in speeds.items() if not np.isnan(power := table.parse(column)[0])
    }
    if max(points.values(), default=0) < 1:
        raise table.error("has no powers on this row, or only power coefficients, which are not supported", 0)
    about = [next(iter(speeds)).header, *(c.cells[0].as_py() for c in names), *map(" ".join, table.preamble)]
    units = (re.search(r"(?:^|[(\[_]|in )([kM]?W)(?:$|[)\]_ ])", text) for text in about)
    power = next((f"power ({unit[1]})" for unit in units if unit), "power")
    columns = {"wind speed": list(points), power: list(map(float, points.values()))}
    curve = read_inline(columns, Fault("", table.file, int(table.lines[0])))
    curve.notes += table.notes
    if unread := [column for column in table.columns[1:] if column not in speeds and column.name]:
        curve.notes.append(f"left out {table.choices(unread)}, which name no wind speed")
    return curve


def read_power_curve(table: Table, options: CurveOptions) -> PowerCurve:
    table = keep_rows(table, options.where)
    if not options.power_column and (across := _speeds_across(table)):
        table = _row_as_curve(table, across)
    elif not options.power_column and (lists := _lists(table)):
        table = _lists_as_curve(table, lists)
    wind = _column(table, options.wind_column, _SPEED, "wind_column")
    power = _column(table, options.power_column, _POWER, "power_column")
    speeds = table.numbers(wind.header, low=0)
    speeds = (
        speeds * WIND_UNITS[options.wind_unit or find_unit(table, wind, WIND_UNITS, "wind_unit") or "m/s"][0]
    )
    powers = table.numbers(power.header, low=0, high=1e9)
    if len(table) < 2 or not powers.any():
        raise table.error("a power curve needs at least two points, and some power")
    # No turbine's rated power reads plausibly in two of the units.
    likely = "MW" if powers.max() < 100 else "kW" if powers.max() < 100_000 else "W"
    unit = options.power_unit or find_unit(table, power, POWER_UNITS, "power_unit") or likely
    powers_kw = np.round(powers * POWER_UNITS[unit][0], 9)
    is_share = unit == "MW" and float(powers.max()) == 1  # of a rated power that the file does not give
    if not options.power_unit and (is_share or not RATED_KW[0] <= powers_kw.max() <= RATED_KW[1]):
        cause = f"in {unit} the rated power would be {powers_kw.max():g} kW"
        hint = (
            "Set `power_unit` to W, kW or MW" + ". For shares of the rating, MW, with `rated_mw`" * is_share
        )
        raise table.error(cause, column=power.header, suggestion=hint)
    if speeds[powers > 0].max() > 45:
        cause = f"gives power at {speeds[powers > 0].max():g} m/s"
        raise table.error(cause, column=wind.header, suggestion="Set `wind_unit`")
    return PowerCurve(_points(table, wind, speeds, powers_kw), wind.header, power.header, unit, table.notes)


def _candidates(table: Table, pattern: re.Pattern[str]) -> list[Column]:
    found = [column for column in table.columns if pattern.search(column.name)]
    return [column for column in found if pattern is _POWER or not _POWER.search(column.name)]


def _column(table: Table, stated: str | None, pattern: re.Pattern[str], key: str) -> Column:
    found = [table.column(stated)] if stated else _candidates(table, pattern)
    if len(found) != 1:
        hint = f"Set `{key}` to one of {table.choices(found) or table.listing}"
        what = key.removesuffix("_column")
        raise table.error(f"has {'several columns' if found else 'no column'} of {what}", suggestion=hint)
    return found[0]


def _points(table: Table, wind: Column, speeds: np.ndarray, powers_kw: np.ndarray) -> dict[float, float]:
    """A speed may stand twice only to draw the step at cut-in or cut-out."""
    running = speeds[powers_kw > 0]
    points: dict[float, float] = {}
    for row in np.lexsort((-powers_kw, speeds)):
        speed, power = float(speeds[row]), float(powers_kw[row])
        if points.setdefault(speed, power) == power:
            continue
        if power or running.min() < speed < running.max():
            curves = int(np.median(np.unique(speeds, return_counts=True)[1]))
            names = [c for c in table.columns if c is not wind and 1 < len(c.cells.unique()) <= curves]
            hint = where_hint(table, names[0]) if names else None
            raise table.error(f"{speed:g} m/s has two different powers", row, wind.header, hint)
        points = {speed: points[speed]} if speed == running.min() else points
        if speed == running.max():
            break
    if len(points) < 2:
        raise table.error("a power curve needs at least two wind speeds")
    return points
