"""What a user can state about a file of weather or prices."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from scenarios.files.paths import FilePath, name_or_path
from scenarios.series.zones import valid_zone
from scenarios.tables import TableOptions
from simcore.weather.climate import BUILT_IN_CLIMATES

TimeZone = Annotated[str, AfterValidator(valid_zone)]
ClimateOrPath = Annotated[str, name_or_path(BUILT_IN_CLIMATES)]
WindUnit = Literal["m/s", "knots", "km/h", "mph", "0.1 m/s", "0.1 knots", "cm/s", "ft/s"]
Where = dict[str, str | float | Annotated[list[str | float], Field(min_length=1)]]
HOLD_H = 6
STUCK_H = 72
"""A measurement that stays the same for so long, or a price that stays at 0, is doubted."""
MAX_FILES = 2000
SHEAR_EXPONENT = 0.11


class SeriesOptions(TableOptions):
    time_column: str | None = None
    """The column of dates and times. By default it is found."""
    date_order: Literal["day-first", "month-first", "year-first"] | None = None
    """Needed only where all the dates read either way, as 01/02/2024 does."""
    time_zone: TimeZone | None = None
    """The zone of the file's times, such as `Europe/Berlin` or `UTC+1`. By default the file's, or UTC."""
    missing_values: list[float] = []
    """Numbers that mean "no value", beside the usual ones such as -999."""
    where: Where = {}
    """Keeps the rows of one station or zone: `{station_id: M2}`. A list joins several as one series."""


class WeatherOptions(SeriesOptions):
    wind_column: str | None = None
    """The wind speed column. By default the one measured nearest to hub height."""
    wind_unit: WindUnit | None = None
    """By default the file's unit, or m/s."""
    wind_height_m: Annotated[float, Field(ge=1, le=1000)] | None = None
    """The height at which the wind was measured. By default the file's, or hub height.
    A built-in climate's is assumed to be 100 m."""
    wave_column: str | None = None
    """The significant wave height column. By default it is found by its name."""
    wave_unit: Literal["m", "cm", "mm", "ft", "0.1 m"] | None = None
    """By default the file's unit, or metres."""
    direction_column: str | None = None
    """The wind direction column, in degrees. By default the one beside the wind speed, if any."""
    wave_period_column: str | None = None
    """The wave period column, in seconds. By default the peak period, or else a zero-crossing or mean one."""
    visibility_column: str | None = None
    """The visibility column. By default it is found by its name."""
    visibility_unit: Literal["km", "m", "nautical miles", "miles", "ft"] | None = None
    """By default the file's unit, or km or metres as the values suggest."""
    latitude_deg: Annotated[float, Field(ge=-90, le=90)] | None = None
    """With `longitude_deg`, chooses the nearest point of a grid."""
    longitude_deg: Annotated[float, Field(ge=-180, le=360)] | None = None
    """In degrees east."""

    @model_validator(mode="after")
    def _has_a_whole_position(self) -> Self:
        if (self.latitude_deg is None) != (self.longitude_deg is None):
            raise ValueError("give both latitude_deg and longitude_deg")
        return self


class WeatherPart(WeatherOptions):
    """One of several weather files. It takes what it leaves out from the mapping around it."""

    file: FilePath
    """A table or NetCDF file of wind, waves or both."""
    use: Literal["wind", "waves", "both"] = "both"
    """What to take from a file that has both."""


class WeatherFile(WeatherOptions):
    """Weather from files, or from a built-in climate (`generic-offshore` if no file is given)."""

    file: FilePath | None = None
    """A table or NetCDF file of wind and waves."""
    files: Annotated[list[FilePath | WeatherPart], Field(min_length=1, max_length=MAX_FILES)] | None = None
    """Several files that make one series: by year, or with wind and waves apart."""
    climate: Literal["generic-offshore", "northern-north-sea"] | None = None
    """A built-in climate."""
    sampling: Literal["stagger", "cycle", "resample", "generate"] | None = None
    """The record's years in order, from another in each replication (`stagger`, the default) or always from
    the first (`cycle`); years drawn at random; or weather generated from a fitted climate."""
    shear_exponent: Annotated[float, Field(ge=0, le=1)] = SHEAR_EXPONENT
    """Of the power law that corrects wind to hub height."""
    max_gap_h: Annotated[int, Field(ge=0, le=72)] = 6
    """The longest gap that is interpolated."""
    fill_gaps: Literal["refuse", "copy"] = "refuse"
    """For longer gaps: `copy` takes the stretch of the same season that joins up best."""
    mean_wind_speed_m_s: Annotated[float, Field(ge=0, le=30)] | None = None
    """Scales generated wind to this long-run mean, at hub height or a built-in climate's `wind_height_m`."""
    weibull_shape: Annotated[float, Field(ge=1, le=20)] | None = None
    """Gives generated wind a Weibull distribution of this shape over the whole year."""
    mean_wave_height_m: Annotated[float, Field(ge=0, le=10)] | None = None
    """Scales generated waves to this long-run mean."""
    seasons: bool = True
    """Whether generated weather differs by month."""

    @model_validator(mode="after")
    def _has_keys_that_apply(self) -> Self:
        if sum(source is not None for source in (self.file, self.files, self.climate)) > 1:
            raise ValueError("give only one of file, files and climate")
        stated = set(self.model_dump(exclude_defaults=True))
        if self.file is None and self.files is None:
            if idle := stated - ADJUSTMENTS - {"climate", "wind_height_m", "shear_exponent"}:
                raise ValueError(f"{', '.join(sorted(idle))} can be used only with a file")
        elif self.sampling != "generate" and (idle := stated & ADJUSTMENTS):
            raise ValueError(f"with a file, {', '.join(sorted(idle))} needs `sampling: generate`")
        return self


ADJUSTMENTS = {"mean_wind_speed_m_s", "weibull_shape", "mean_wave_height_m", "seasons"}


class PriceOptions(SeriesOptions):
    price_column: str | None = None
    """The price column, or a word of its name such as `Belgien`. By default the first in the currency."""
    price_unit: Literal["per MWh", "per kWh", "cents per kWh"] | None = None
    """By default the file's unit, or per MWh."""


class PriceFile(PriceOptions):
    """Electricity prices from files."""

    file: FilePath | None = None
    """An ENTSO-E or SMARD export, or a plain table of times and prices."""
    files: Annotated[list[FilePath], Field(min_length=1, max_length=MAX_FILES)] | None = None
    """Several files that make one series."""
    max_gap_h: Annotated[int, Field(ge=0, le=72)] = HOLD_H
    """The longest gap over which a price holds."""
    fill_gaps: Literal["refuse", "copy"] = "refuse"
    """For longer gaps: copy a like stretch of the same season, hours and weekdays."""

    @model_validator(mode="after")
    def _has_a_file(self) -> Self:
        if (self.file is None) == (self.files is None):
            raise ValueError("give one of file and files")
        return self


class CurveOptions(TableOptions):
    where: Where = {}
    """Chooses the turbine in a table of several: `{turbine_type: V164}`."""
    wind_column: str | None = None
    """The file's wind speed column. By default it is found by its name."""
    wind_unit: WindUnit | None = None
    """By default the file's unit, or m/s."""
    power_column: str | None = None
    """The file's power column. By default it is found by its name."""
    power_unit: Literal["W", "kW", "MW"] | None = None
    """By default the file's unit, or the one that gives a plausible turbine."""
