"""From a path to its records."""

from pathlib import Path

from scenarios.series.netcdf import read_netcdf
from scenarios.series.options import PriceOptions, WeatherOptions
from scenarios.series.price_columns import price_record
from scenarios.series.record import Record
from scenarios.series.weather_columns import has_weather, weather_record
from scenarios.tables.options import TableOptions
from scenarios.tables.read import NETCDF_MARKS, chosen_contents, parse
from scenarios.tables.table import Table


def read_tables(path: Path, options: TableOptions) -> list[Table]:
    """One table, or each of an archive's, as ERA5 comes with wind and waves apart."""
    return [
        read_netcdf(content, options)
        if content.data.startswith(NETCDF_MARKS) and isinstance(options, WeatherOptions)
        else parse(content, options)
        for content in chosen_contents(path, options)
    ]


def weather_records(
    tables: list[Table], options: WeatherOptions, hub_height_m: float | None, use: str = "both"
) -> list[Record]:
    tables = [table for table in tables if has_weather(table)] or tables
    return [weather_record(table, options, hub_height_m, use) for table in tables]


def price_records(tables: list[Table], options: PriceOptions) -> list[Record]:
    return [price_record(table, options) for table in tables]
