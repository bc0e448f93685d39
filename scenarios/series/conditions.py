"""Wave period and visibility. Only some limits need them, so a doubtful column is left out with a note."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from scenarios.series.measures import descriptions, measure, unit_of
from scenarios.series.options import WeatherOptions
from scenarios.series.providers import provider_of
from scenarios.series.record import Kind, Series
from scenarios.series.units import PERIOD_UNITS, VISIBILITY_UNITS
from scenarios.tables.names import listed, shown, words_of
from scenarios.tables.table import Column, Table
from simcore.errors import InputError

PERIODS = {
    "peak period": re.compile(
        r"(^|_)(tp|dpd|pp1d|vtpk|tpeak|tps)(_|$)|(peak|dominant)\w*period|period\w*(peak|density_maximum)"
    ),
    "zero-crossing period": re.compile(
        r"(^|_)(tz|v?tm0?2|t02|apd|mp2)(_|$)|zero\w*cross\w*period|period\w*(zero\w*cross|second_frequency)"
    ),
    "mean period": re.compile(
        r"(^|_)(mwp|mp1|tm|v?tm0?1|v?tm_?10)(_|$)|(wave|mean|average)_?(mean_)?period|(wellen|golf)periode"
    ),
}
"""In order of preference."""
_VISIBILITY = re.compile(r"(^|_)(vis|visib\w*|vsby|sicht(weite)?|zicht)(_|$)")
_PART_OR_STATISTIC = re.compile(
    r"(^|_)(max|min|std\w*|sd|qc|flag|quality|status|ww|sw\d)(_|$)|_sea$|dir|swell|wind_?(wave|sea)"
)
MEAN_PERIOD_S, LONGEST_PERIOD_S, FARTHEST_KM = (1.5, 20), 40, 400


def read_conditions(table: Table, options: WeatherOptions, use: str, notes: list[str]) -> dict[Kind, Series]:
    names = {column: words_of(text) for column, text in descriptions(table).items()}
    names = {column: name for column, name in names.items() if not _PART_OR_STATISTIC.search(name)}
    if "valid_time" in table:  # in ERA5, tp is total precipitation
        names = {column: name for column, name in names.items() if name != "tp"}
    periods = [[column for column in names if pattern.search(names[column])] for pattern in PERIODS.values()]
    sights = [[column for column in names if _VISIBILITY.search(names[column]) or _is_coded(table, column)]]
    found: dict[Kind, Series | None] = {
        "wave_period": None
        if use == "wind"
        else _best(table, options, "wave_period", periods, _period, notes),
        "visibility": _best(table, options, "visibility", sights, _visibility, notes),
    }
    return {kind: series for kind, series in found.items() if series}


def _best(
    table: Table,
    options: WeatherOptions,
    kind: Kind,
    ranks: list[list[Column]],
    read: Callable[[Table, Column, WeatherOptions], Series],
    notes: list[str],
) -> Series | None:
    """The first that can be read, unless a later one has over twice its values."""
    key, label = f"{kind}_column", kind.replace("_", " ")
    if stated := getattr(options, key):
        return read(table, table.column(stated), options)
    found, reasons = [], []
    for columns in filter(None, ranks):
        if len(headers := list(dict.fromkeys(column.header for column in columns))) > 1:
            reasons.append(f"it has several. Set `{key}` to one of {listed(headers)}")
            break
        try:
            found.append(read(table, columns[0], options))
        except InputError as error:
            reasons.append(str(replace(error.faults[0], file=None, line=None)))
    counts = [np.isfinite(series.values).sum() for series in found]
    best = next((one for one, count in zip(found, counts, strict=True) if 2 * count >= max(*counts, 1)), None)
    if best is None and reasons:
        notes.append(f"left out the {label}: {reasons[0]}")
    return best


def _period(table: Table, column: Column, options: WeatherOptions) -> Series:
    unit = unit_of(table, column, PERIOD_UNITS, "", "(?i)wave period") or "s"
    series = measure(table, column, PERIOD_UNITS, unit, LONGEST_PERIOD_S, options.missing_values)
    # Buoys write 0 where a flat sea has no period.
    values = np.where((series.values > 0) & (series.values <= LONGEST_PERIOD_S), series.values, np.nan)
    written = series.values[np.isfinite(series.values)]
    if len(written) and not MEAN_PERIOD_S[0] <= written.mean() <= MEAN_PERIOD_S[1]:
        raise table.error(f"averages {written.mean():.3g} s, which is no wave period", column=column.header)
    name = words_of(descriptions(table)[column])
    meaning = next((meaning for meaning, pattern in PERIODS.items() if pattern.search(name)), "period")
    return replace(series, values=values, meaning=meaning)


def _is_coded(table: Table, column: Column) -> bool:
    return column.name == "vv" and "stn" in table


def _visibility(table: Table, column: Column, options: WeatherOptions) -> Series:
    if _is_coded(table, column) and not options.visibility_unit:
        # KNMI writes WMO code 4377, each number the lower end of a class.
        km = np.interp(table.parse(column), [0, 50, 55, 80, 88], [0, 5, 5, 30, 70])
        return Series(column.header, km, "WMO code", sources=(column,))
    stated = options.visibility_unit or unit_of(
        table, column, VISIBILITY_UNITS, "visibility_unit", "(?i)visib"
    )
    likely = provider_of(table).visibility_unit or "km"
    series = measure(table, column, VISIBILITY_UNITS, stated or likely, 98, options.missing_values)
    if not stated and (series.values > FARTHEST_KM).any():
        series = measure(table, column, VISIBILITY_UNITS, "m", 98, options.missing_values)
    known = series.values[np.isfinite(series.values)]
    if len(known) and not (known.min() >= 0 and 0.2 < known.max() <= FARTHEST_KM):
        cause = f"runs from {known.min():g} to {known.max():g} km, if it is in {shown(series.unit)}"
        raise table.error(
            cause, column=column.header, suggestion="Check `visibility_unit` and `missing_values`"
        )
    return replace(series, unit_assumed=not stated)
