"""Reading a file without being told what it holds."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from pydantic import Field

from scenarios.farm.positions import is_position
from scenarios.farm.power_curves import PowerCurve, is_power_curve, read_power_curve
from scenarios.farm.turbine_files import read_turbine_file
from scenarios.logs.columns import LogTable
from scenarios.logs.options import FitOptions
from scenarios.logs.sources import is_log
from scenarios.series.files import tables_of, weather_records
from scenarios.series.hours_across import hour_columns
from scenarios.series.options import CurveOptions, PriceOptions, WeatherOptions
from scenarios.series.price_columns import names_a_price, price_columns, price_record, seems_priced
from scenarios.series.record import Record
from scenarios.series.times import find_parts, find_stamp_column
from scenarios.series.weather_names import has_weather
from scenarios.tables import Table
from scenarios.tables.read import chosen_contents
from simcore.errors import Fault, InputError


class InspectOptions(WeatherOptions, PriceOptions, CurveOptions):
    hub_height_m: Annotated[float, Field(ge=1, le=1000)] | None = None
    """Chooses among the wind speeds of several heights. By default 100 m."""


def read_any(path: Path, options: InspectOptions) -> list[Record] | PowerCurve | None:
    """None for what `fit` reads."""
    contents = chosen_contents(path, options)
    if curve := read_turbine_file(contents[0], options):
        return curve
    if path.suffix.lower() in (".yaml", ".yml"):
        advice = "`windkeep check` reads scenarios and cases, and `windkeep import windio` a windIO plant"
        raise InputError(Fault("is not a table of weather, prices or power", str(path), suggestion=advice))
    tables = tables_of(contents, options)
    first = tables[0]
    has_series = len(tables) == 1 or any(has_weather(table) or price_columns(table) for table in tables)
    if any(_is_a_log(table, options) for table in (tables[:1] if has_series else tables)):
        return None
    is_day_report = hour_columns(first) and any(map(names_a_price, first.columns[0].cells[:99].to_pylist()))
    is_dated = options.time_column or find_stamp_column(first) or "year" in find_parts(first) or is_day_report
    if not is_dated and (options.power_column or is_power_curve(first)):
        return read_power_curve(first, options)
    if not is_dated and not has_weather(first) and sum(map(is_position, first.columns)) > 1:
        advice = "Name it as `farm.layout` in a scenario, and `windkeep check` reads it"
        raise first.error("has positions and no dates, so seems to be a layout", suggestion=advice)
    priced = [
        table
        for table in tables
        if options.price_column or options.price_unit or seems_priced(table, has_weather(table))
    ]
    records = [price_record(table, options) for table in priced]
    is_weather = options.wind_column or options.wave_column or any(map(has_weather, tables))
    try:
        if is_weather or not priced:
            records += weather_records(tables, options, options.hub_height_m)
    except InputError as error:
        fault = error.faults[0]
        if is_weather or "`wind_column`" not in (fault.suggestion or ""):
            raise
        raise InputError(
            replace(
                fault,
                suggestion=f"{fault.suggestion}. For prices, set `price_column`; for a log, `start_column`",
            )
        ) from None
    return records


def _is_a_log(table: Table, options: InspectOptions) -> bool:
    """An alarm list may give the wind at each alarm, and a series the station, start and end of each hour."""
    if any(key.endswith(("_column", "_unit")) for key in options.model_fields_set) or not is_log(table):
        return False
    roles = LogTable(table, FitOptions()).roles.keys()
    has_alarms = roles & {"end", "duration"} and roles & {"code", "component"} and "turbine" in roles
    return bool(has_alarms) or not (has_weather(table) or price_columns(table))
