"""Values that cannot be right, and values that are probably not."""

import numpy as np

from scenarios.series.options import STUCK_H
from scenarios.series.record import CONDITIONS, Kind, Record, Series, stamp
from scenarios.series.steps import step_s
from scenarios.tables.names import shown
from simcore.errors import Fault

POSSIBLE: dict[Kind, tuple[float, str]] = {"wind_speed": (120, "m/s"), "wave_height": (35, "m")}


def impossible_values(record: Record) -> list[Fault]:
    faults = []
    for kind, series in record.series.items():
        most, unit = POSSIBLE.get(kind, (None, ""))
        if most and len(rows := np.flatnonzero((series.values < 0) | (series.values > most))):
            row = rows[np.argmin(record.lines[rows])]
            cause = f"{series.values[row]:g} {unit} is not a possible {kind.replace('_', ' ')}"
            cause += f", nor are {len(rows) - 1:,} more" if len(rows) > 1 else ""
            hint = f"Set `{kind[:4]}_unit`, or list a code for no value in `missing_values`"
            faults.append(
                Fault(cause, record.file, int(record.lines[row]), f"column {shown(series.column)}", hint)
            )
    return faults


def doubts(record: Record) -> list[str]:
    found = []
    for kind, series in record.series.items():
        known = ~np.isnan(series.values)
        if kind in ("wind_direction", *CONDITIONS) or not known.any():
            continue
        if doubt := _doubt_about_level(kind, series):
            found.append(f"{shown(series.column)} {doubt}")
        found += [] if kind == "price" else _stuck(record, series)
    return found


def padding(record: Record) -> list[str]:
    """A fixed tariff stays at one price, but no market stays at exactly 0 for days."""
    prices = record.series.get("price")
    return _stuck(record, prices, at=0) if prices and np.nan_to_num(prices.values).any() else []


def _stuck(record: Record, series: Series, at: float | None = None) -> list[str]:
    known = ~np.isnan(series.values)
    seconds, values = record.utc_s[known], series.values[known]
    starts = np.flatnonzero(np.diff(values, prepend=np.nan) != 0)
    ends = np.append(starts[1:], len(values)) - 1
    step = step_s(seconds) if len(seconds) > 1 else 0  # the last value lasts one too
    hours = (seconds[ends] - seconds[starts] + step) // 3600
    hours = (
        np.minimum(hours, 3 * (ends - starts + 1))
        if at is None
        else hours * (values[starts] == at) * (ends > starts)
    )
    if not (stuck := (hours >= STUCK_H).sum()):
        return []
    others = f", the longest of {stuck} such stretches" if stuck > 1 else ""
    start = starts[hours.argmax()]
    return [
        f"{shown(series.column)} stays at {values[start]:g} for {hours.max():,} hours from "
        f"{stamp(seconds[start])}{others}. If that means no value, list it in `missing_values`"
    ]


def _doubt_about_level(kind: Kind, series: Series) -> str | None:
    mean, most = np.nanmean(series.values), np.nanmax(series.values)
    level = f"is implausible: it averages {mean:.1f} and reaches {most:.0f}"
    if kind == "wind_speed" and (mean > (12.5 if series.unit_assumed else 15) or most > 50):
        likely = "km/h or tenths of m/s" if mean > 30 else "km/h, knots or mph"
        return f"{level} m/s. If it is in {likely}, set `wind_unit`"
    if kind == "wind_speed" and mean < 2:
        return f"{level} m/s. Check `wind_unit`"
    if kind == "wave_height" and (mean > (4 if series.unit_assumed else 5) or most > 20):
        return f"{level} m. If it is in feet or cm, set `wave_unit`"
    if kind == "price" and not 2 < np.nanmean(np.abs(series.values)) < 5000:
        return f"{level} per MWh. Check `price_unit`"
    return None
