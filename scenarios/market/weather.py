"""A case's weather: a table of its hours, or a dated forecast in any form that a site's weather can have."""

from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from scenarios.market.reading import Reading, hour_order
from scenarios.market.schema import MOST_MW, WeatherTable
from scenarios.series.files import read_tables, weather_records
from scenarios.series.gaps import interpolate
from scenarios.series.hourly import Hourly, bin_hours, label
from scenarios.series.load import at_hub_height, file_notes
from scenarios.series.options import HOLD_H, SHEAR_EXPONENT, WeatherOptions
from scenarios.series.plausibility import impossible_values
from scenarios.series.record import Kind, Record, Series, make_record, stamp
from scenarios.series.steps import HOUR_S
from scenarios.series.times import find_parts, find_stamp_column
from scenarios.series.weather_names import has_weather
from scenarios.tables import Table, TableFile, read_table
from scenarios.tables.options import InlineTable
from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.errors import Fault, InputError
from simcore.inputs.farm import TurbineType

_NEEDS_A_CURVE = (
    "gives wind speeds, which need a power curve",
    "Give the case a `turbine`, such as generic-8mw",
)


class Weather(NamedTuple):
    clock: Floats
    wind_mw: Floats
    wave_height_m: Floats
    start: datetime | None = None
    """Of hour 1, if the weather is dated."""


def read_weather(
    reading: Reading, source: str | WeatherTable | InlineTable, turbine: TurbineType | None
) -> Weather | None:
    """None if it has a fault."""
    options = source if isinstance(source, WeatherTable) else WeatherOptions()
    try:
        if isinstance(source, list | dict):
            tables = [read_table(source, place=reading.document.fault("weather", ""))]
        else:
            tables = read_tables(Path(source.file if isinstance(source, TableFile) else source), options)
        first = tables[0]
        is_dated = options.time_column or find_stamp_column(first) or "year" in find_parts(first)
        if is_dated and not ("hour" in first and "clock" in first):
            return _of_forecast(tables, options, turbine, reading.notes)
        for key in sorted(options.model_fields_set - TableFile.model_fields.keys())[:1]:
            raise first.error(f"is a table of hours, and `{key}` is for a dated forecast")
        weather = _of_hours(first, turbine)
    except InputError as error:
        reading.faults += error.faults
        return None
    reading.notes += first.named_notes()
    return weather


def _of_hours(table: Table, turbine: TurbineType | None) -> Weather:
    if turbine is None and "wind_mw" not in table and "wind_speed_m_s" in table:
        raise table.error(_NEEDS_A_CURVE[0], suggestion=_NEEDS_A_CURVE[1])
    table.require("hour", "clock", "wind_speed_m_s" if turbine else "wind_mw", "wave_height_m")
    order = hour_order(table)
    if turbine:
        wind = turbine.power_mw(table.numbers("wind_speed_m_s", low=0, high=90))
    else:
        wind = table.numbers("wind_mw", low=0, high=MOST_MW)
    clock = table.numbers("clock", low=0, high=HOURS_PER_DAY) % HOURS_PER_DAY
    return Weather(clock[order], wind[order], table.numbers("wave_height_m", low=0, high=40)[order])


def _of_forecast(
    tables: list[Table], options: WeatherOptions, turbine: TurbineType | None, notes: list[str]
) -> Weather:
    """Over the hours that have both wind and waves."""
    first, hub_height_m = tables[0], turbine.hub_height_m if turbine else None
    if turbine is None and "wind_mw" not in first and has_weather(first):
        raise first.error(_NEEDS_A_CURVE[0], suggestion=_NEEDS_A_CURVE[1])
    records = weather_records(tables, options, hub_height_m, "both" if turbine else "waves")
    if faults := [fault for record in records for fault in impossible_values(record)]:
        raise InputError(*faults)
    said = file_notes(records, None)
    if turbine:
        records = [at_hub_height(record, hub_height_m, SHEAR_EXPONENT, said) for record in records]
    else:  # a turbine's power takes the place of the wind
        power = Series("wind_mw", first.numbers("wind_mw", blank=np.nan, low=0, high=MOST_MW), "MW")
        records.append(make_record(first, options, {"wind_speed": power}, []))
    wind, waves = (_hourly(records, kind) for kind in ("wind_speed", "wave_height"))
    begin, end = max(wind.first, waves.first), min(wind.end, waves.end)
    if begin >= end:
        raise first.error("has no hour with both wind and waves")
    values = [
        interpolate(each.between(each.first, each.end), HOLD_H)[begin - each.first : end - each.first]
        for each in (wind, waves)
    ]
    for hour in np.flatnonzero(np.isnan(values).any(axis=0))[:1]:
        cause = f"has a gap of more than {HOLD_H} hours, from {stamp((begin + hour) * HOUR_S)} UTC"
        raise first.error(cause, suggestion="Fill it, or end the forecast before it")
    zone = next((record.zone for record in records if record.zone), UTC)
    times = pd.to_datetime(np.arange(begin, end), unit="h", utc=True).tz_convert(zone)
    filled = np.isnan([each.between(begin, end) for each in (wind, waves)]).any(axis=0).sum()
    span = f"hour 1 is {times[0]:%Y-%m-%d %H:%M} in the zone {zone}, whose clock the shift follows"
    said.append((first.file, span + f". {filled:,} hours were interpolated" * bool(filled)))
    notes += [f"{Path(file).name}: {note}" for file, note in said]
    power_mw = turbine.power_mw(values[0]) if turbine else values[0]
    return Weather(times.hour.to_numpy(float), power_mw, values[1], times[0].to_pydatetime())


def _hourly(records: list[Record], kind: Kind) -> Hourly:
    for record in records:
        if kind in record.series and (known := ~np.isnan(values := record.series[kind].values)).any():
            return bin_hours(record.utc_s[known], values[known], hold=False)
    raise InputError(Fault(f"has no {label(kind)}", records[0].file, suggestion=f"Set `{kind[:4]}_column`"))
