"""Show how a file of weather, prices, power or failures is understood."""

import os
import shlex
from dataclasses import replace
from pathlib import Path

import pandas as pd

from scenarios.documents import Overrides, read_document
from scenarios.farm.power_curves import PowerCurve
from scenarios.files.frames import hold, is_frame
from scenarios.fitting.life_tables import read_lives
from scenarios.inspection import InspectOptions, read_any
from scenarios.logs.account import RowAccount
from scenarios.logs.events import read_events
from scenarios.logs.guesses import read_without_bad_guesses
from scenarios.logs.labels import distinct
from scenarios.logs.options import FitOptions
from scenarios.logs.sources import read_logs
from scenarios.logs.stated import check_stated
from scenarios.series import description
from scenarios.series.plausibility import doubts, impossible_values, padding
from scenarios.series.record import Record
from scenarios.series.steps import step_s
from scenarios.tables.names import listed
from simcore.errors import InputError
from windkeep.results.inspection import CurveInspection, Inspection, LogInspection


def inspect(
    file: str | os.PathLike[str] | pd.DataFrame,
    *,
    max_wave_height_m: float = 1.5,
    overrides: Overrides | None = None,
) -> Inspection | CurveInspection | LogInspection:
    """Read a file as a scenario would, and describe it in UTC, m/s and metres.

    `overrides` are the keys that a scenario can state about a file, such as `wind_unit`, or those of `fit`.
    """
    if not 0 < max_wave_height_m < 100:
        raise InputError(f"the wave limit must be above 0 and below 100 m, not {max_wave_height_m:g}")
    stated = hold(file, "inspect") if is_frame(file) else file
    path, document = Path(os.path.expanduser(stated)), read_document({}).override(overrides)
    keys = set(document.data)
    if keys - InspectOptions.model_fields.keys() and keys <= FitOptions.model_fields.keys():
        return _describe_log(path, document.validate(FitOptions))
    found = read_any(path, document.validate(InspectOptions))
    if found is None:
        return _describe_log(path, document.validate(FitOptions))
    if isinstance(found, PowerCurve):
        return _describe_curve(path, found)
    return _describe_records(path, found, max_wave_height_m)


def _describe_log(path: Path, options: FitOptions) -> LogInspection:
    """Read as far as `fit` reads it, since only its values show what some columns are."""
    logs, notes = read_logs([str(path)], options)
    account, log, found = RowAccount(logs), logs[0], list[str]()

    def read(rows: RowAccount, said: list[str], warned: list[str]) -> object:
        return (
            read_lives(rows, options, said) if log.is_life_table else read_events(rows, options, said, warned)
        )

    try:
        notes += check_stated(logs, options)
        account, _ = read_without_bad_guesses(logs, read, found, found)
    except InputError as error:
        found.append(f"`fit` would refuse it: {replace(error.faults[0], file=path.name)}")
    roles = account.columns().groupby("column")["read_as"].agg(", ".join)
    values = {
        column: [text for text in distinct(column)[0] if text] for column in log.table.columns if column.name
    }
    rows = [
        (each.header, roles.get(each.header, ""), len(texts), listed(texts, 4))
        for each, texts in values.items()
    ]
    facts = {
        "name": path.name,
        "holds": "life_table" if log.is_life_table else "event_log",
        "rows": account.read,
        "command": f"windkeep fit {shlex.quote(str(path))}",
        "notes": list(dict.fromkeys([*log.table.named_notes(), *notes, *found])),
    }
    return LogInspection(
        facts, {"columns": pd.DataFrame(rows, columns=["column", "read_as", "distinct", "values"])}
    )


def _describe_curve(path: Path, curve: PowerCurve) -> CurveInspection:
    points = pd.DataFrame(curve.power_kw.items(), columns=["wind_speed_m_s", "power_kw"])
    facts = {
        name: getattr(curve, name)
        for name in ("wind_column", "power_column", "power_unit", "hub_height_m", "notes")
    }
    return CurveInspection({"name": path.name, **facts}, {"curve": points})


def _describe_records(path: Path, records: list[Record], wave_limit_m: float) -> Inspection:
    times = description.all_times(records)
    start, end = times[[0, -1]].astype("datetime64[s]").astype(str)
    directions = [
        record.series["wind_direction"].column for record in records if "wind_direction" in record.series
    ]
    if not (series := description.series_table(records)).size:
        raise InputError(f"{path}: has no wind speed or wave height")
    conditions = description.conditions_table(records)
    gaps, months = description.gaps_and_months(records, wave_limit_m)
    facts = {
        "name": path.name,
        "rows": len(times),
        "start": start,
        "end": end,
        "step_minutes": step_s(times) / 60,
        "time_zone": str(records[0].zone) if records[0].zone else None,
        "direction_column": directions[0] if directions else None,
        "max_wave_height_m": wave_limit_m,
        "notes": list(dict.fromkeys(note for record in records for note in _notes(record))),
        "warnings": [f"{Path(record.file).name}: {each}" for record in records for each in padding(record)],
    }
    return Inspection(facts, {"series": series, "conditions": conditions, "gaps": gaps, "months": months})


def _notes(record: Record) -> list[str]:
    name = Path(record.file).name
    refusals = [str(replace(fault, file=name)) for fault in impossible_values(record)]
    return [f"{name}: {note}" for note in record.notes + doubts(record)] + refusals
