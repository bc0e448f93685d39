"""A site's weather and prices, from their files."""

from dataclasses import replace
from datetime import UTC, tzinfo
from pathlib import Path

import numpy as np

from scenarios.series.files import read_tables, weather_records
from scenarios.series.gaps import copy_into_gaps, interpolate
from scenarios.series.hourly import (
    LONGEST_STEP_H,
    Hourly,
    Years,
    files_of,
    label,
    local_hours,
    shared_span,
    whole_years,
)
from scenarios.series.loaded import LoadedPrices, LoadedWeather
from scenarios.series.options import PriceFile, WeatherFile, WeatherOptions, WeatherPart
from scenarios.series.plausibility import doubts, impossible_values, padding
from scenarios.series.price_columns import held_note, price_record
from scenarios.series.record import CONDITIONS, Kind, Record, Series
from scenarios.tables.names import shown
from simcore.calendar import Floats
from simcore.errors import Fault, InputError
from simcore.weather.fitting import fit
from simcore.weather.series import MeasuredWeather, Weather, WeatherSource
from simcore.words import some

MAX_MISSING_SHARE = 0.25
"""Of the hours of a series that the weather can do without."""
MAX_FAULTS = 20


def load_weather(
    spec: WeatherFile, folder: Path, hub_height_m: float | None, site_zone: tzinfo | None
) -> LoadedWeather:
    records = [
        record
        for path, options, use in _parts(spec)
        for record in weather_records(read_tables(folder / path, options), options, hub_height_m, use)
    ]
    if faults := [fault for record in records for fault in impossible_values(record)]:
        raise InputError(*faults[:MAX_FAULTS])
    file, notes = files_of(records), file_notes(records, site_zone)
    records = [at_hub_height(record, hub_height_m, spec.shear_exponent, notes) for record in records]
    zone = site_zone or next((record.zone for record in records if record.zone), None)
    if zone and not site_zone:
        notes.append((file, f"shifts follow its clock, {zone}. Set `site.time_zone` for another"))
    found: dict[Kind, tuple[Hourly, int]] = {}
    for kind in ("wind_speed", "wave_height"):
        if not (hourly := local_hours(records, kind, zone or UTC)):
            hint = f"List a file that has it under `files`, or set `{kind[:4]}_column`"
            raise InputError(Fault(f"has no {label(kind)}", file, suggestion=hint))
        found[kind] = hourly
    steps: list[str] = []
    if spec.sampling == "generate":
        return LoadedWeather(_fit(file, found, spec.max_gap_h), zone, _gathered(notes))
    years = whole_years(file, found, spec.max_gap_h, spec.fill_gaps == "copy", steps)
    wind, waves = years.series
    direction = _direction(records, zone or UTC, years.hours, steps)
    period, visibility = (_condition(records, kind, zone or UTC, years, spec, steps) for kind in CONDITIONS)
    weather = Weather(wind, waves, direction, period, visibility)
    notes += [(file, step) for step in steps]
    source = MeasuredWeather(weather, spec.sampling or "stagger")
    return LoadedWeather(
        source, zone, _gathered(notes), range(years.first_year, years.first_year + weather.years)
    )


def load_prices(
    spec: PriceFile, folder: Path, site_zone: tzinfo | None, currency: str | None = None
) -> LoadedPrices:
    paths = spec.files or [str(spec.file)]
    records = [
        price_record(table, spec, currency) for path in paths for table in read_tables(folder / path, spec)
    ]
    file, notes = files_of(records), file_notes(records, site_zone)
    columns = list(dict.fromkeys(record.series["price"].column for record in records))
    if len(columns) > 1:
        notes.append((file, f"joined price columns of different names: {', '.join(map(shown, columns[:5]))}"))
    if records[0].zone and not site_zone:
        notes.append((file, f"took its clock, {records[0].zone}, as the site's. Set `site.time_zone` if not"))
    hourly = local_hours(records, "price", site_zone or records[0].zone or UTC, spec.max_gap_h)
    if hourly is None:
        raise InputError(Fault("has no prices", file))
    steps = [note for record in records for note in held_note(record, spec.max_gap_h)]
    years = whole_years(file, {"price": hourly}, spec.max_gap_h, spec.fill_gaps == "copy", steps)
    notes += [(file, step) for step in steps]
    return LoadedPrices(years.series[0], years.first_year, _gathered(notes))


def _parts(spec: WeatherFile) -> list[tuple[str, WeatherOptions, str]]:
    parts: list[tuple[str, WeatherOptions, str]] = []
    shared = set(WeatherOptions.model_fields)
    for part in spec.files or [str(spec.file)]:
        if isinstance(part, WeatherPart):
            stated = {
                name: getattr(part, name) for name in part.model_dump(include=shared, exclude_defaults=True)
            }
            parts.append((part.file, spec.model_copy(update=stated), part.use))
        else:
            parts.append((part, spec, "both"))
    return parts


def file_notes(records: list[Record], site_zone: tzinfo | None) -> list[tuple[str, str]]:
    """Each a file and a sentence."""
    zones_matter = any(zone not in (None, UTC) for zone in (site_zone, *(record.zone for record in records)))
    notes = []
    for record in records:
        notes += [(record.file, note) for note in record.notes + doubts(record) + padding(record)]
        if assumed := [
            f"{shown(one.column)} as {one.unit}" for one in record.series.values() if one.unit_assumed
        ]:
            notes.append((record.file, f"states no unit, so took {' and '.join(assumed)}"))
        if record.zone is None and zones_matter:
            notes.append(
                (record.file, "states no time zone, so its times were taken as UTC. Set `time_zone` if not")
            )
    return notes


def _gathered(notes: list[tuple[str, str]]) -> tuple[str, ...]:
    """What is true of many files is said once."""
    files: dict[str, list[str]] = {}
    for file, note in notes:
        files.setdefault(note, []).append(file)
    return tuple(f"{some([Path(file).name for file in own], 1)}: {note}" for note, own in files.items())


def at_hub_height(
    record: Record, hub_height_m: float | None, exponent: float, notes: list[tuple[str, str]]
) -> Record:
    if (wind := record.series.get("wind_speed")) is None or wind.height_m == hub_height_m:
        return record
    if wind.height_m is None:
        notes.append(
            (record.file, "gives no height, so took its wind as at hub height. Set `wind_height_m` if not")
        )
        return record
    if hub_height_m is None:
        cause = f"its wind is at {wind.height_m:g} m, and the turbine has no hub height to correct it to"
        raise InputError(Fault(cause, record.file, suggestion="Set `farm.turbine.hub_height_m`"))
    factor = (hub_height_m / wind.height_m) ** exponent
    notes.append(
        (
            record.file,
            f"corrected wind from {wind.height_m:g} m to {hub_height_m:g} m, by a factor of {factor:.3f}",
        )
    )
    return replace(record, series={**record.series, "wind_speed": replace(wind, values=wind.values * factor)})


def _fit(file: str, found: dict[Kind, tuple[Hourly, int]], max_gap_h: int) -> WeatherSource:
    """All the hours count, and long gaps need no filling."""
    first, end = shared_span(file, found)
    wind, waves = (interpolate(hourly.between(first, end), max(max_gap_h, 2)) for hourly, _ in found.values())
    months = np.arange(first, end).astype("datetime64[h]").astype("datetime64[M]").astype(np.int64) % 12
    try:
        return fit(Weather(wind, waves), months)
    except InputError as error:
        raise InputError(Fault(str(error), file)) from None


def _direction(records: list[Record], zone: tzinfo, hours: np.ndarray, notes: list[str]) -> Floats | None:
    """Averaged and interpolated as a vector, so that 350° and 10° make north."""
    kind: Kind = "wind_direction"
    parts = []
    for project in (np.sin, np.cos):
        projected = [
            replace(record, series={kind: Series("", project(np.radians(record.series[kind].values)), "")})
            for record in records
            if kind in record.series
        ]
        if not (found := local_hours(projected, kind, zone)):
            return None
        parts.append(interpolate(found[0].at(hours), 2))
    missing = int(np.isnan(parts[0]).sum())
    if missing > MAX_MISSING_SHARE * len(hours):
        notes.append(f"left out the wind direction, which lacks {missing / len(hours):.0%} of its hours")
        return None
    if missing:
        notes.append(f"interpolated {missing:,} hours of wind direction")
    return np.degrees(np.arctan2(*(interpolate(part, len(part)) for part in parts))) % 360


def _condition(
    records: list[Record], kind: Kind, zone: tzinfo, years: Years, spec: WeatherFile, notes: list[str]
) -> Floats | None:
    """Wave period or visibility, with its gaps treated as the wind's are. None if that leaves any."""
    taken = [record.series[kind] for record in records if kind in record.series]
    left_out = f"left out the {label(kind)}"
    if len(meanings := sorted({series.meaning for series in taken})) > 1:
        notes.append(f"{left_out}: the files have a {' and a '.join(meanings)}. Set `{kind}_column`")
        return None
    try:
        found = local_hours(records, kind, zone)
    except InputError as error:
        notes.append(f"{left_out}: {error.faults[0].cause}")
        return None
    if not found:
        return None
    hourly, step_h = found
    measured = interpolate(hourly.at(years.hours), step_h - 1 if step_h <= LONGEST_STEP_H else 0)
    missing, values = np.isnan(measured), interpolate(measured, spec.max_gap_h)
    can_fill = bool(missing.mean() <= MAX_MISSING_SHARE)
    if can_fill and spec.fill_gaps == "copy":
        values = copy_into_gaps(np.array([*years.series, values]), np.isnan(values))[-1]
    if lacking := int(np.isnan(values).sum()):
        hint = ". Set `fill_gaps: copy` to fill them" * (can_fill and spec.fill_gaps != "copy")
        notes.append(f"{left_out}, which lacks {lacking:,} hours{hint}")
        return None
    filled = f", and filled {missing.sum():,} hours of it" if missing.any() else ""
    notes.append(f"took {shown(taken[0].column)} as the {taken[0].meaning or label(kind)}{filled}")
    return values
