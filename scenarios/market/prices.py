"""Prices that the farm takes as given."""

from datetime import UTC, datetime

import numpy as np

from scenarios.market.reading import Reading, hour_order
from scenarios.market.schema import MOST_PER_MWH, MarketCaseFile, PriceTable
from scenarios.series.options import HOLD_H
from scenarios.tables import Table
from simcore.calendar import Floats


def given_prices(reading: Reading, file: MarketCaseFile, hours: int, start: datetime | None) -> Floats:
    """`start` is that of a dated forecast."""
    stated = file.price_per_mwh
    if isinstance(stated, int | float):
        return np.full(hours, float(stated))
    if isinstance(stated, PriceTable) and stated.start:
        prices = reading.table("price_per_mwh", stated, _read_dated, stated, hours, file.currency)
    else:
        prices = reading.table("price_per_mwh", stated, _read_hourly, hours, start, file.currency)
    reading.settle()
    return np.asarray(prices)


def _read_hourly(table: Table, hours: int, start: datetime | None, currency: str) -> Floats:
    from scenarios.series.times import find_stamp_column

    if start and ("hour" not in table or (find_stamp_column(table) and len(table) != hours)):
        return _read_dated(table, PriceTable(file=table.file, start=start), hours, currency)
    if "hour" not in table:
        hint = (
            "For a file of dates and prices, state hour 1 as in {file: prices.csv, start: 2026-06-01 00:00}"
        )
        raise table.error("has no column 'hour'", suggestion=hint)
    return table.numbers("price_per_mwh", low=-MOST_PER_MWH, high=MOST_PER_MWH)[hour_order(table, hours)]


def _read_dated(table: Table, stated: PriceTable, hours: int, currency: str) -> Floats:
    from scenarios.series.hourly import bin_hours
    from scenarios.series.plausibility import padding
    from scenarios.series.price_columns import held_note, price_record
    from scenarios.series.record import stamp
    from scenarios.series.steps import HOUR_S

    assert stated.start is not None
    record = price_record(table, stated, currency)
    series, zone = record.series["price"], stated.start.tzinfo or record.zone or UTC
    start_s, known = int(stated.start.replace(tzinfo=zone).timestamp()), ~np.isnan(series.values)
    prices = np.full(hours, np.nan)
    if known.any():
        prices = bin_hours(record.utc_s[known] - start_s, series.values[known], True, HOLD_H).between(
            0, hours
        )
    for hour in np.flatnonzero(np.isnan(prices))[:1].tolist():
        raise table.error(f"has no price for hour {hour + 1}, which is {stamp(start_s + hour * HOUR_S)} UTC")
    notes = [
        *record.notes,
        *padding(record),
        *held_note(record, HOLD_H),
        f"hour 1 is {stated.start:%Y-%m-%d %H:%M} in the zone {zone}",
    ]
    table.notes += [note for note in notes if note not in table.notes]
    return prices
