"""Facts about records as they were read: before resampling, filling or correction to hub height."""

import numpy as np
import pandas as pd

from scenarios.series.gaps import interpolate, runs
from scenarios.series.hourly import LONGEST_STEP_H, bin_hours, label
from scenarios.series.options import HOLD_H
from scenarios.series.record import CONDITIONS, MAIN, Kind, Record
from scenarios.series.steps import HOUR_S, Seconds, durations_s, holding_s, step_s
from simcore.calendar import Floats

WINDOW_H = 12


def all_times(records: list[Record]) -> Seconds:
    return (
        records[0].utc_s if len(records) == 1 else np.unique(np.concatenate([one.utc_s for one in records]))
    )


def _known(records: list[Record], kind: Kind) -> tuple[Seconds, Floats]:
    having = [record for record in records if kind in record.series]
    seconds = np.concatenate([record.utc_s for record in having])
    values = np.concatenate([record.series[kind].values for record in having])
    seconds, values = seconds[~np.isnan(values)], values[~np.isnan(values)]
    if len(having) == 1:
        return seconds, values
    seconds, first = np.unique(seconds, return_index=True)
    return seconds, values[first]


def _kinds(records: list[Record], among: tuple[Kind, ...] = MAIN) -> list[Kind]:
    return [kind for kind in among if any(kind in record.series for record in records)]


def _mean(records: list[Record], kind: Kind, seconds: Seconds, values: Floats) -> float:
    """Weighted by time, since a step may change."""
    if not len(values):
        return np.nan
    if kind == "price":
        return float(np.average(values, weights=holding_s(seconds, values, HOLD_H)))
    times = all_times([record for record in records if kind in record.series])
    return float(np.average(values, weights=durations_s(times)[np.searchsorted(times, seconds)]))


def series_table(records: list[Record], among: tuple[Kind, ...] = MAIN) -> pd.DataFrame:
    rows, count = [], len(all_times(records))
    for kind in _kinds(records, among):
        first = next(record.series[kind] for record in records if kind in record.series)
        seconds, known = _known(records, kind)
        values = pd.Series(known)
        rows.append(
            (
                kind,
                first.column,
                first.unit,
                first.unit_assumed,
                first.height_m or np.nan,
                count - len(values),
            )
            + (_mean(records, kind, seconds, known), values.min(), values.max())
        )
    names = ["series", "column", "unit", "unit_assumed", "height_m", "missing", "mean", "min", "max"]
    return pd.DataFrame(rows, columns=names)


def conditions_table(records: list[Record]) -> pd.DataFrame:
    """Wave period and visibility, with the kind of each period."""
    table = series_table(records, CONDITIONS).drop(columns="height_m")
    meanings = {kind: one.meaning for record in records[::-1] for kind, one in record.series.items()}
    return table.assign(meaning=[meanings[kind] or label(kind) for kind in table.series])


def _hourly(records: list[Record], kind: Kind) -> pd.Series:
    """Over the file's whole period. The hours between regular steps are no gap."""
    seconds, values = _known(records, kind)
    times = all_times(records)
    span = bin_hours(times, np.zeros(len(times)), hold=False)
    first, end, hours = span.first, span.end, np.full(len(span.values), np.nan)
    if len(seconds):
        hourly = bin_hours(seconds, values, hold=kind == "price")
        first, end = min(first, hourly.first), max(end, hourly.end)
        step_h = step_s(seconds) // HOUR_S
        hours = interpolate(
            hourly.between(first, end), step_h - 1 if step_h <= LONGEST_STEP_H and kind != "price" else 0
        )
    return pd.Series(hours, pd.DatetimeIndex((np.arange(first, end) * HOUR_S).astype("datetime64[s]")))


def gaps_and_months(records: list[Record], wave_limit_m: float) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Every run of hours without a value; and by calendar month, the means and the access."""
    gaps, columns = [], {}
    for kind in _kinds(records):
        hourly = columns[str(kind)] = _hourly(records, kind)
        starts, ends = runs(hourly.isna().to_numpy()).T
        gaps.append(pd.DataFrame({"series": kind, "start": hourly.index[starts], "hours": ends - starts}))
    if (waves := columns.get("wave_height")) is not None:
        columns["access_share"] = (waves <= wave_limit_m).astype(float).where(waves.notna())
        columns["window_access_share"] = columns["access_share"].rolling(WINDOW_H).min().shift(1 - WINDOW_H)
    months = pd.DataFrame({name: hours.groupby(hours.index.month).mean() for name, hours in columns.items()})
    return pd.concat(gaps, ignore_index=True), months.rename_axis("month").reset_index()
