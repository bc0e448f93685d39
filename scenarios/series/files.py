"""From a path to its records."""

from dataclasses import replace
from pathlib import Path

from scenarios.series.netcdf import read_netcdf
from scenarios.series.options import WeatherOptions
from scenarios.series.record import Record
from scenarios.series.weather_columns import weather_record
from scenarios.series.weather_names import has_weather
from scenarios.tables.names import listed
from scenarios.tables.options import TableOptions
from scenarios.tables.read import NETCDF_MARKS, chosen_contents, parse
from scenarios.tables.table import Table
from scenarios.tables.unpack import Content
from simcore.errors import InputError


def read_tables(path: Path, options: TableOptions) -> list[Table]:
    return tables_of(chosen_contents(path, options), options)


def tables_of(contents: list[Content], options: TableOptions) -> list[Table]:
    """One table, or each of an archive's, as ERA5 comes with wind and waves apart."""
    tables = []
    for content in contents:
        try:
            if content.data.startswith(NETCDF_MARKS) and isinstance(options, WeatherOptions):
                tables.append(read_netcdf(content, options))
            else:
                tables.append(parse(content, options))
        except InputError as error:
            if not (others := [Path(other.file).name for other in contents if other is not content]):
                raise
            own = error.faults[0].suggestion or "Mend it"
            hint = f"{own}. If it is not needed, set `sheet` to one of {listed(others)}"
            raise InputError(replace(error.faults[0], suggestion=hint)) from None
    return tables


def weather_records(
    tables: list[Table], options: WeatherOptions, hub_height_m: float | None, use: str = "both"
) -> list[Record]:
    tables = [table for table in tables if has_weather(table)] or tables
    return [weather_record(table, options, hub_height_m, use) for table in tables]
