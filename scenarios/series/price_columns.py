"""Recognising prices among a table's columns."""

import re

import numpy as np
import pyarrow.compute as pc

from scenarios.series.options import PriceOptions
from scenarios.series.record import Record, Series, keep_rows, make_record
from scenarios.series.times import find_parts, find_stamp_column
from scenarios.series.units import PRICE_UNITS, find_unit
from scenarios.tables.names import listed, shown, squash, without_brackets
from scenarios.tables.numerals import as_mask, blanks
from scenarios.tables.table import Column, Table

MISSING_CODES = (-999, -9999, -99999, 99999)
_PRICE = re.compile(
    r"(?i)pri[cjx]|preis|pris|precio|prezzo|spot|\blmp|day.?ahead|(/|per)[ _]?[mk]wh|(eur|gbp|usd).?mwh"
)
_ZONE_NAME = re.compile(r"(price|bidding|market)?(area|zone)(name|code)?|mapcode|country|region|sequence")


def price_columns(table: Table) -> list[Column]:
    return [
        column
        for column in table.columns
        if _PRICE.search(f"{column.header[:300]} {column.unit}")
        and not re.search(
            r"area|zone|period|time|date|unit$|currency", without_brackets(column.header).lower()
        )
    ]


def price_record(table: Table, options: PriceOptions) -> Record:
    notes: list[str] = []
    table = _first_zone(keep_rows(table, options.where), notes)
    column = _chosen_column(table, options.price_column, notes)
    unit = options.price_unit or find_unit(table, column, PRICE_UNITS, "price_unit")
    values = table.parse(column)
    missing = np.isin(values, [*MISSING_CODES, *options.missing_values]) | (np.abs(values) >= 1e9)
    values = np.where(missing, np.nan, values) * PRICE_UNITS[unit or "per MWh"][0]
    return make_record(
        table, options, {"price": Series(column.header, values, unit or "per MWh", not unit)}, notes
    )


def _first_zone(table: Table, notes: list[str]) -> Table:
    """Of a file that lists several zones or auctions one under another."""
    for name in [column.name for column in table.columns if _ZONE_NAME.fullmatch(squash(column.header))][:3]:
        column = table.column(name)
        zones = [zone for zone in column.cells.unique()[:1000].to_pylist() if zone]
        if len(zones) > 1:
            table = table.select(as_mask(pc.equal(column.cells, zones[0])))
            notes.append(
                f"took the rows of {shown(zones[0])}. Set `where: {{{name}: ...}}` for {listed(zones[1:], 5)}"
            )
    return table


def _chosen_column(table: Table, stated: str | None, notes: list[str]) -> Column:
    found = price_columns(table)
    if stated:
        if stated in table:
            return table.column(stated)
        matches = [column for column in found or table.columns if squash(stated) in squash(column.header)]
        if len(matches) == 1:
            return matches[0]
        choices = [column.header.partition("[")[0].strip() for column in matches or found or table.columns]
        hint = f"Choose from {listed(choices, 20)}"
        raise table.error(f"has {len(matches) or 'no'} columns like {shown(stated)}", suggestion=hint)
    if not found:
        times = [find_stamp_column(table), *find_parts(table).values()]
        found = [column for column in table.columns if column.name and column not in times]
        if len(found) != 1:
            hint = f"Set `price_column` to one of {table.listing}"
            raise table.error("has no column of prices", suggestion=hint)
        notes.append(f"took {shown(found[0].header)}, its only column of values, as the price")
    found = [column for column in found if not blanks(column.cells).all()] or found[:1]
    if len(found) > 1:
        notes.append(f"took {shown(found[0].header)}, the first of {len(found)} prices. See `price_column`")
    return found[0]
