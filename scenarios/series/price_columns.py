"""Recognising prices among a table's columns."""

import re

import numpy as np
import pyarrow.compute as pc

from scenarios.series.currencies import currencies_in, currencies_meant
from scenarios.series.day_parts import first_cells
from scenarios.series.hours_across import hour_columns, hours_down
from scenarios.series.options import PriceOptions
from scenarios.series.preamble import lines_above
from scenarios.series.record import Record, Series, make_record
from scenarios.series.rows import keep_rows, stated_beside
from scenarios.series.steps import HOUR_S, durations_s, holding_s
from scenarios.series.times import value_columns
from scenarios.series.units import PRICE_UNITS, find_price_unit
from scenarios.tables.names import bracketed, listed, shown, squash, without_brackets
from scenarios.tables.numerals import BLANK_WORDS, as_mask, blanks
from scenarios.tables.table import Column, Table

MAX_PRICES = 200
MISSING_CODES = (-999, -9999, -99999, 99999)
_PRICE = re.compile(
    r"(?i)pri[cjx]|preis|pris|precio|prezzo|spot"
    r"|\blb?mp|\brrp\b|day.?ahead|(/|per)[ _]?([mk]wh|megawatt)|(eur|gbp|usd).?mwh"
)
_NO_PRICE = re.compile(r"area|zone|period|(?<!real.)time|date|unit$|currency")
_ZONE_NAME = re.compile(r"(price|bidding|market)?(area|zone)(name|code)?|mapcode|country|region|sequence")


def names_a_price(text: str) -> bool:
    return bool(_PRICE.search(text))


def price_columns(table: Table) -> list[Column]:
    return [
        column
        for column in table.columns
        if names_a_price(f"{column.header[:300]} {column.unit}")
        and not _NO_PRICE.search(without_brackets(column.header).lower())
        and not {"MW", "MWh", "GWh"} & {*bracketed(column.header), column.unit}
        and any(re.search(r"\d", cell) or cell.lower() in BLANK_WORDS for cell in first_cells(column))
    ]


def seems_priced(table: Table, has_weather: bool) -> bool:
    """By a name or its title; or as one unnamed series, which pandas heads `0`."""
    lone = [column.name for column in value_columns(table)] in (["0"], ["value"])
    return bool(price_columns(table)) or (
        not has_weather and (lone or bool(hour_columns(table)) or any(map(names_a_price, lines_above(table))))
    )


def price_record(table: Table, options: PriceOptions, currency: str | None = None) -> Record:
    """With a `currency`, prices that state another are refused."""
    notes: list[str] = []
    table, options = hours_down(table, options)
    table = _first_zone(keep_rows(table, options.where), options, notes)
    wanted = currencies_meant(currency or "")
    column = _chosen_column(table, options.price_column, wanted, notes)
    if stated := _currencies(table, column):
        found = " or ".join(sorted(stated))
        if wanted and not wanted & stated:
            code = "USD" if "USD" in stated else min(stated)
            hint = f"Convert them, or set `currency: {code}` if the costs are in it too"
            raise table.error(
                f"has prices in {found}, and `currency` is {currency}", None, column.header, hint
            )
        if currency and not wanted:
            notes.append(f"has prices in {found}, and `currency` is {currency}. Nothing is converted")
    units = [options.price_unit, *map(find_price_unit, _about(table, column))]
    unit = next(filter(None, units), None)
    for other in [] if unit else re.findall(r"(?i)(?:/|per )\s*(?:therm|gj|mmbtu|gwh)", column.header)[:1]:
        hint = f"Set `price_unit` to one of {', '.join(PRICE_UNITS)}"
        raise table.error(f"{shown(other)} is not a known unit", column=column.header, suggestion=hint)
    values = table.parse(column)
    missing = np.isin(values, [*MISSING_CODES, *options.missing_values]) | (np.abs(values) >= 1e9)
    values = np.where(missing, np.nan, values) * PRICE_UNITS[unit or "per MWh"]
    series = Series(column.header, values, unit or "per MWh", not unit, sources=(column,))
    return make_record(table, options, {"price": series}, notes)


def held_note(record: Record, longest_h: int) -> list[str]:
    known = ~np.isnan(prices := record.series["price"].values)
    seconds = record.utc_s[known]
    extra_s = holding_s(seconds, prices[known], longest_h) - (steps_s := durations_s(seconds))
    hours = extra_s[extra_s > steps_s / 2].sum() / HOUR_S
    return [f"held the last price through {hours:,.6g} hours that have none"] if hours else []


def _about(table: Table, column: Column) -> list[str]:
    """Where its unit and currency may be stated, the nearest first."""
    beside = stated_beside(table, "currency|unit$", _money_in)
    titles = [
        line for line in lines_above(table) if names_a_price(line) or re.search("(?i)currency|unit", line)
    ]
    return [f"{column.header} {column.unit}", " ".join([first_cells(column)[0], *beside]), *titles]


def _money_in(text: str) -> list[str]:
    return [*sorted(currencies_in(text)), *filter(None, [find_price_unit(text)])]


def _currencies(table: Table, column: Column) -> set[str]:
    # A column of currencies beats the header of a lone price, which may be the same in every export.
    cells = stated_beside(table, "^currency$", _money_in)
    cells = cells if cells and len(price_columns(table)) == 1 else []
    remarks = [rest for line in lines_above(table) for rest in re.findall(r"\bin (\S+)", line)]
    return next(filter(None, map(currencies_in, [*cells, *_about(table, column), *remarks])), set())


def _first_zone(table: Table, options: PriceOptions, notes: list[str]) -> Table:
    """Of a file that lists several zones or auctions one under another."""
    for name in [column.name for column in table.columns if _ZONE_NAME.fullmatch(squash(column.header))][:3]:
        column = table.column(name)
        zones = [zone for zone in column.cells.unique()[:1000].to_pylist() if zone]
        zones = sorted(zones) if name == "sequence" else zones  # the first auction is the main one
        if len(zones) > 1 and column not in map(table.column, options.where):
            table = table.select(as_mask(pc.equal(column.cells, zones[0])))
            notes.append(
                f"took the rows of {shown(zones[0])}. Set `where: {{{name}: ...}}` for {listed(zones[1:], 5)}"
            )
    return table


def _in_currency(table: Table, columns: list[Column], wanted: set[str]) -> list[Column]:
    """Without those that state another, unless all do."""
    fitting = [column for column in columns[:MAX_PRICES] if wanted & (_currencies(table, column) or wanted)]
    return fitting or columns


def _chosen_column(table: Table, stated: str | None, wanted: set[str], notes: list[str]) -> Column:
    found = price_columns(table)
    if stated:
        if stated in table:
            return table.column(stated)
        matches = [column for column in found or table.columns if squash(stated) in squash(column.header)]
        matches = _in_currency(table, matches, wanted)
        if len(matches) == 1:
            return matches[0]
        hint = f"Set `price_column` to one of {table.choices(matches or found or value_columns(table))}"
        raise table.error(f"has {len(matches) or 'no'} columns like {shown(stated)}", suggestion=hint)
    if not found:
        found = value_columns(table)
        if len(found) != 1:
            hint = f"Set `price_column` to one of {table.choices(found or table.columns)}"
            raise table.error("does not say which column has the prices", suggestion=hint)
        notes.append(f"took {shown(found[0].header)}, its only column of values, as the price")
    found = _in_currency(
        table, [column for column in found if not blanks(column.cells).all()] or found[:1], wanted
    )
    if len(found) > 1:
        notes.append(f"took {shown(found[0].header)}, the first of {len(found)} prices. See `price_column`")
    return found[0]
