"""A column's numbers in standard units, with the codes for no value taken out."""

import re
from dataclasses import replace

import numpy as np

from scenarios.series.record import Series
from scenarios.series.units import Units, find_unit
from scenarios.tables.table import Column, Table

MISSING_CODES = (99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 99999, 999999, 32767, 32768, 65535)
"""With either sign. Only where the number would be absurd: 99 is a real wind in tenths of m/s."""


def description(table: Table, column: Column) -> str:
    """The header, or for FINO's column `Value` the parameter above it."""
    return (column.name in ("value", "wert") and _fact(table, "parameter")) or column.header


def unit_of(table: Table, column: Column, units: Units, key: str) -> str | None:
    described = description(table, column)
    if described != column.header and not column.unit:
        column = replace(column, unit=_fact(table, "unit|einheit"))
    return find_unit(table, column, units, key, described)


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
    return Series(column.header, np.where(missing, np.nan, values) * size, name, unit_assumed=unit is None)


def _fact(table: Table, label: str) -> str:
    """From a line above the header, such as `# Unit: m/s`."""
    lines = (
        re.fullmatch(rf"(?i)[# ]*(?:{label}) ?[:=] ?(.+)", " ".join(row).strip()) for row in table.preamble
    )
    return next((line[1].strip() for line in lines if line), "")
