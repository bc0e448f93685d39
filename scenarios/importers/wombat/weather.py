"""The weather record, cut to the simulated years."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from scenarios.importers.wombat.library import Library
from scenarios.series.options import WeatherOptions
from scenarios.series.steps import step_s
from scenarios.series.weather_columns import weather_record
from scenarios.tables import read_table
from simcore.calendar import HOURS_PER_YEAR

FILE = "weather.csv"
CALM_WAVES_M = 1.0
_LONGEST_INTERPOLATED_H = 72


class Climate(NamedTuple):
    key: dict[str, Any]
    """The value of `site.weather`."""
    table: pd.DataFrame
    first_year: int
    years: int


def convert_weather(library: Library) -> Climate:
    path = library.file_at("weather", library.config, "weather")
    table = read_table(path)
    table.require("datetime", "windspeed")
    has_waves = "waveheight" in table
    is_iso = bool(len(table)) and table.texts("datetime", blank="")[0][:4].isdigit()
    options = WeatherOptions(
        time_column="datetime",
        date_order=None if is_iso else "month-first",
        wind_column="windspeed",
        wind_unit="m/s",
        wave_column="waveheight" if has_waves else None,
        wave_unit="m",
    )
    record = weather_record(table, options, None, "both" if has_waves else "wind")
    for text in record.notes:
        library.note("assumed", f"The reader {text}.", path.name)
    if not has_waves:
        library.note("warning", "Has no waveheight column, so the sea is flat calm, as in WOMBAT.", path.name)
    hours = pd.DataFrame(
        {
            "time": record.utc_s.astype("datetime64[s]"),
            "wind_speed_m_s": record.series["wind_speed"].values,
            "wave_height_m": record.series["wave_height"].values if has_waves else 0.0,
        }
    )
    step = step_s(record.utc_s)
    hours, first_year, years = _cut(library, hours, step)
    if 0 < (waves_m := hours["wave_height_m"].mean()) < CALM_WAVES_M:
        library.note("warning", f"The mean wave height is only {waves_m:.2f} m, a very calm sea.", path.name)
    key: dict[str, Any] = {"file": FILE, "sampling": "cycle"}  # WOMBAT runs the years as they stand
    if hours.isna().any(axis=None) or hours["time"].diff().max().total_seconds() > step:
        text = "Has gaps, which are filled from the weather around them. WOMBAT takes a blank as flat calm."
        library.note("warning", text, path.name)
        key |= {"max_gap_h": _LONGEST_INTERPOLATED_H, "fill_gaps": "copy"}
    return Climate(key, hours, first_year, years)


def _cut(library: Library, hours: pd.DataFrame, step: int) -> tuple[pd.DataFrame, int, int]:
    config, calendar_years = library.config, hours["time"].dt.year
    first, last = int(calendar_years.iloc[0]), int(calendar_years.iloc[-1])
    start, end = config.whole("start_year", first), config.whole("end_year", last)
    for key, year, earliest in (("start_year", start, first), ("end_year", end, start)):
        if not earliest <= year <= last:
            raise config.error(key, f"is {year}, and the weather allows {earliest} to {last}")
    hours = hours[calendar_years.between(start, end)]
    span_h = (np.ptp(hours["time"].to_numpy()) / np.timedelta64(1, "s") + step) / 3600 if len(hours) else 0
    years = int(span_h // HOURS_PER_YEAR)
    if not years:
        raise config.error("weather", f"covers {span_h / 24:.0f} days, and Windkeep simulates whole years")
    if years < end - start + 1:
        config.note("dropped", "weather", f"Part of a year is left out: the run is {years} whole years long.")
    return hours, start, years
