"""A column's numbers in standard units, with the codes for no value taken out."""

import re
from dataclasses import replace

import numpy as np

from scenarios.series.preamble import legend, lines_above
from scenarios.series.record import Series
from scenarios.series.rows import stated_beside
from scenarios.series.units import Units, find_unit, unit_among
from scenarios.tables.table import Column, Table

MISSING_CODES = (99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 99999, 999999, 32767, 32768, 65535)
"""With either sign. Only where the number would be absurd: 99 is a real wind in tenths of m/s."""


def descriptions(table: Table) -> dict[Column, str]:
    """Each header, or for FINO's column `Value` the parameter above it."""
    parameter = legend(table).get("parameter")
    return {c: (c.name in ("value", "wert") and parameter) or c.header for c in table.columns}


def unit_of(table: Table, column: Column, units: Units, key: str, subject: str) -> str | None:
    """From the column itself, a column of units, its line of a legend, or a title about the `subject`."""
    entries, described = legend(table), descriptions(table)[column]
    if described != column.header and not column.unit:
        column = replace(column, unit=entries.get("unit") or entries.get("einheit", ""))
    if unit := find_unit(table, column, units, key, described):
        return unit
    beside = stated_beside(table, rf"^({column.name}_)?units?$", lambda text: unit_among(f"in {text}", units))
    sentences = [part for line in lines_above(table) for part in re.split(r"[,;] |\. ", line)]
    # A height, such as `at 10 m`, is no unit.
    titles = [
        re.sub(r"(?i)(?<![\d.])\d{1,3} ?m\b(?!/)", "", part) for part in sentences if re.search(subject, part)
    ]
    for texts in (beside, [entries.get(column.name, "")], titles):
        found = {unit for text in texts if (unit := unit_among(f"in {text}", units))}
        if len(found) == 1:
            return found.pop()
    return None


def measure(
    table: Table,
    column: Column,
    units: Units,
    unit: str | None,
    absurd: float,
    missing_values: list[float],
    signed: bool = False,
) -> Series:
    """Without a `unit`, the standard one is assumed. Only a `signed` quantity can be a true negative."""
    name = unit or next(name for name, (size, _) in units.items() if size == 1)
    size, values = units[name][0], table.parse(column)
    codes = [code for code in MISSING_CODES if code * size > absurd]
    negatives = codes if signed else [*MISSING_CODES, 9, 9.9, 9.99]
    missing = np.isin(values, [*codes, *np.negative(negatives), *missing_values]) | (np.abs(values) >= 1e9)
    return Series(
        column.header, np.where(missing, np.nan, values) * size, name, unit is None, sources=(column,)
    )
