"""Reading a file without being told what it holds."""

from pathlib import Path
from typing import Annotated

from pydantic import Field

from scenarios.farm.power_curves import PowerCurve, is_power_curve, read_power_curve
from scenarios.series.files import read_tables, weather_records
from scenarios.series.options import CurveOptions, PriceOptions, WeatherOptions
from scenarios.series.price_columns import price_columns, price_record
from scenarios.series.record import Record
from scenarios.series.times import find_parts, find_stamp_column
from scenarios.series.weather_columns import has_weather


class InspectOptions(WeatherOptions, PriceOptions, CurveOptions):
    hub_height_m: Annotated[float, Field(ge=1, le=1000)] | None = None
    """Chooses among the wind speeds of several heights. By default 100 m."""


def read_any(path: Path, options: InspectOptions) -> list[Record] | PowerCurve:
    tables = read_tables(path, options)
    first = tables[0]
    is_dated = options.time_column or find_stamp_column(first) or "year" in find_parts(first)
    if not is_dated and (options.power_column or is_power_curve(first)):
        return read_power_curve(first, options)
    priced = [table for table in tables if options.price_column or options.price_unit or price_columns(table)]
    records = [price_record(table, options) for table in priced]
    if not priced or options.wind_column or options.wave_column or any(map(has_weather, tables)):
        records += weather_records(tables, options, options.hub_height_m)
    return records
