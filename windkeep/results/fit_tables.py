"""The tables of a fit."""

import json
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import pdtrik

from scenarios.fitting import curves
from scenarios.fitting.event_logs import LogFit
from scenarios.fitting.evidence import moments
from scenarios.fitting.model import Model
from scenarios.fitting.modes import FittedMode, mean_of
from scenarios.fitting.work_times import mean_work_h
from scenarios.fitting.years import find_trend
from scenarios.logs.exposure import YEAR_S
from scenarios.logs.times import written

Made = tuple[dict[str, Any], dict[str, pd.DataFrame]]
"""Facts, and tables by name."""

ALL_MODES = "all modes"
MERGES_H, LEAST_DURATIONS_H = (0, 1, 24), (0, 1, 24)
_FIRST_COLUMNS = (
    "component",
    "mode",
    "rate_per_year",
    "weibull",
    "work_h",
    "technicians",
    "vessel",
    "wait_h",
)
_WORK_NOTES = {
    "logged": "work from logged hours",
    "matched": "work matched to logged downtime",
    "downtime": "work_h and wait_h are the whole downtime so add no vessel or team",
    "scenario": "work as in the scenario",
    "none": "fill in work_h",
}


def of_lives(model: Model) -> Made:
    years = max(mode.evidence.running_years for mode in model.modes)
    facts = dict.fromkeys(("turbines", "start", "end", "definition", "repeated_rows"))
    return facts | {"turbine_years": years, "running_years": years}, _of_modes(model)


def of_log(model: Model, fitting: LogFit) -> Made:
    stops, options = fitting.stops, fitting.options
    exposure, log = stops.exposure, stops.log
    first, last = (written(each, log.zone) for each in exposure.span_s)
    definition = options.model_dump(include={"where", "merge_within_h", "min_duration_h"})
    facts = {
        "turbine_years": exposure.seconds.sum() / YEAR_S,
        "running_years": stops.running_s.sum() / YEAR_S,
        "turbines": int((exposure.seconds > 0).sum()),
        "start": first,
        "end": last,
        "definition": definition,
        "repeated_rows": log.repeats,
        "ages_known": exposure.new_s is not None,
    }
    tables = _of_modes(model, len(model.modes) > 1)
    tables |= {"turbines": _turbines(fitting), "definitions": _definitions(fitting)}
    of_years, tables["years"] = _years(model, fitting)
    return facts | of_years | {"long_stops": _long_stops(model)}, tables | {"events": _events(fitting)}


def _years(model: Model, fitting: LogFit) -> tuple[dict[str, Any], pd.DataFrame]:
    years, variation, exposure = fitting.years, model.variation, fitting.stops.exposure
    assert variation
    counts, running_years = years.counts(), years.running_years.sum(axis=1)
    trend = find_trend(fitting.compared_years, variation.cv, years)
    per_year = 1 / np.where(running_years > 0, running_years, np.nan)
    expected = np.maximum(counts.sum() * running_years / running_years.sum(), 1e-9)
    low, high = (np.ceil(pdtrik(chance, expected)) * per_year for chance in (0.05, 0.95))
    table = {
        "year": years.numbers,
        "turbine_years": [
            exposure.between(*edges).seconds.sum() / YEAR_S for edges in pairwise(years.edges_s)
        ],
        "running_years": running_years,
        "events": counts,
        "rate_per_year": counts * per_year,
        "steady_rate_p5": low,
        "steady_rate_p95": high,
        "trend_rate_per_year": trend.rates_per_year if trend else np.nan,
        "downtime_h": years.downtime_h() if fitting.stops.log.has_ends else np.nan,
    }
    facts = {
        **{key.removeprefix("farm."): value for key, value in model.farm_keys.items()},
        "year_to_year_cv_ci95": None if variation.is_stated else variation.cv_ci95,
        "prior_overlap": variation.prior_overlap,
        "trend": trend
        and {key: getattr(trend, key) for key in ("change_per_year", "change_ci95", "p_value")},
    }
    return facts, pd.DataFrame(table)


def _long_stops(model: Model) -> dict[str, Any] | None:
    modes = [(mode, mode.long_stops) for mode in model.modes if mode.long_stops]
    if not modes:
        return None
    every_h = np.concatenate([mode.evidence.downtime_h for mode in model.modes])
    repairs_h = np.concatenate([mode.repair_downtime_h for mode in model.modes])
    limits_h = [long.above_h for _, long in modes]
    return {
        "events": len(every_h) - len(repairs_h),
        "downtime_share": 1 - repairs_h.sum() / every_h.sum(),
        "above_h": [min(limits_h), max(limits_h)],
        "shape": modes[0][1].shape,
        "shape_cv": modes[0][1].shape_cv,
        "cap_h": max(long.cap_h for _, long in modes),
    }


def _of_modes(model: Model, with_total: bool = False) -> dict[str, pd.DataFrame]:
    """Only modes that were watched over the same ages have a total."""
    evidence = [mode.evidence for mode in model.modes]
    counts = [(each.name, curves.mean_cumulative_count(each.watched, each.ages)) for each in evidence]
    if with_total:
        ages = moments(np.concatenate([each.ages.exit for each in evidence]))
        counts.insert(0, (ALL_MODES, curves.mean_cumulative_count(evidence[0].watched, ages)))
    return {
        "modes": pd.DataFrame(map(_mode, model.modes)),
        "failures": _failures(model),
        "cumulative": _stacked(counts),
        "lives": _stacked([(mode.evidence.name, curves.shares_failed(mode.lives)) for mode in model.modes]),
    }


def _stacked(named: list[tuple[str, curves.Curve]]) -> pd.DataFrame:
    names = [name for name, curve in named for _ in next(iter(curve.values()))]
    columns = {column: np.concatenate([curve[column] for _, curve in named]) for column in named[0][1]}
    return pd.DataFrame({"name": pd.Series(names, dtype=str), **columns})


def _mode(mode: FittedMode) -> dict[str, Any]:
    evidence, life, unknown = mode.evidence, mode.weibull, (np.nan, np.nan)
    hours, work = evidence.downtime_h, mode.task.get("work_h")
    spread = np.percentile(hours, (10, 50, 90)) if hours is not None and len(hours) else [np.nan] * 3

    def interval(name: str, bounds: tuple[float, float]) -> dict[str, float]:
        return {f"{name}_ci95_low": bounds[0], f"{name}_ci95_high": bounds[1]}

    return {
        "name": evidence.name,
        "component": evidence.parts[0],
        "task": mode.task_name,
        "events": evidence.events,
        "running_years": evidence.running_years,
        "rate_per_year": mode.rate_per_year,
        **interval("rate", mode.rate_ci95),
        **interval("rate_steady", mode.rate_steady_ci95),
        "prior_rate_per_year": mode.prior.mean if mode.prior else np.nan,
        "weibull_shape": life.shape if life else np.nan,
        **interval("weibull_shape", life.shape_ci95 if life else unknown),
        "weibull_scale_days": life.scale_days if life else np.nan,
        **interval("weibull_scale_days", life.scale_ci95_days if life else unknown),
        "weibull_p_value": mode.weibull_p_value,
        "downtime_h": np.nan if hours is None else hours.sum(),
        "mean_downtime_h": mode.mean_downtime_h,
        **dict(zip(("downtime_p10_h", "downtime_p50_h", "downtime_p90_h"), spread, strict=True)),
        "simulated_downtime_h": mode.simulated_downtime_h,
        "long_above_h": mode.long_stops.above_h if mode.long_stops else np.nan,
        "long_share": mode.long_stops.share if mode.long_stops else np.nan,
        "ordinary_downtime_h": mean_of(mode.repair_downtime_h),
        "long_wait_h": mode.long_wait_h,
        "work_h": np.nan if work is None else mean_work_h(work),
        "work_sd_h": work.get("sd", np.nan) if isinstance(work, dict) else np.nan,
        "work_source": mode.work_source,
        "technicians": mean_of(evidence.amounts.get("technicians")),
        "parts_cost": mean_of(evidence.amounts.get("cost")),
    }


def _failures(model: Model) -> pd.DataFrame:
    """As `farm.components` reads it."""
    notes = {
        mode.key: f"{mode.evidence.events} logged - {_WORK_NOTES[mode.work_source]}" for mode in model.modes
    }
    rows = [
        {
            "component": key[0],
            "mode": key[1],
            **dict(_cells(task)),
            "notes": notes.get(key, "as in the scenario"),
        }
        for key, task in model.tasks.items()
    ]
    table = pd.DataFrame(
        rows, columns=list(dict.fromkeys(["component", "mode", "work_h", *(n for r in rows for n in r)]))
    )
    order = {name: place for place, name in enumerate(_FIRST_COLUMNS)} | {"notes": len(table.columns) + 9}
    return table[sorted(table, key=lambda name: (order.get(name.split(".")[0], len(order)), name))]


def _cells(keys: dict[str, Any], above: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in keys.items():
        name = above[:-1] if key == "mean" else above + key
        if isinstance(value, dict) and value and all(isinstance(inner, str) for inner in value):
            yield from _cells(value, f"{name}.")
        elif isinstance(value, dict | tuple):
            yield name, json.dumps(value, ensure_ascii=False)
        elif isinstance(value, bool):
            yield name, "yes" if value else "no"
        elif value != "lognormal":
            yield name, value if isinstance(value, str) else float(f"{value:.6g}")


def _turbines(fitting: LogFit) -> pd.DataFrame:
    stops, failures = fitting.stops, fitting.failures
    names, turbine = stops.exposure.turbines, stops.chosen.turbine[failures.first]
    observed = stops.exposure.seconds > 0
    counts, running_years = fitting.years.counts_by_turbine(), fitting.years.running_years
    table = curves.against_the_fleet(counts[:, observed], running_years[:, observed])
    table.insert(0, "turbine", np.array(names)[observed])
    downtime_h = np.bincount(turbine, failures.downtime_h, len(names))[observed]
    table["downtime_h"] = downtime_h if stops.log.has_ends else np.nan
    return table.sort_values(["events", "turbine"], ascending=[False, True], ignore_index=True)


def _definitions(fitting: LogFit) -> pd.DataFrame:
    """Each mode's count under other definitions of a failure. No prior enters these rates."""
    stops, used = fitting.stops, (fitting.options.merge_within_h, fitting.options.min_duration_h)
    names, years, rows = [".".join(parts) for parts in stops.log.modes], stops.running_s.sum() / YEAR_S, []
    leasts_h = sorted({*LEAST_DURATIONS_H, used[1]}) if stops.log.has_ends else [0]
    for merge_h in sorted({*MERGES_H, used[0]}):
        for least_h, counts in zip(leasts_h, stops.counts(merge_h, leasts_h), strict=True):
            rows += [
                (float(merge_h), float(least_h), name, events, events / years, (merge_h, least_h) == used)
                for name, events in sorted(zip(names, counts.tolist(), strict=True))
            ]
    columns = ["merge_within_h", "min_duration_h", "name", "events", "rate_per_year", "used"]
    return pd.DataFrame(rows, columns=columns)


def _events(fitting: LogFit) -> pd.DataFrame:
    """The merged failures, so that they can be checked against the log."""
    stops, failures = fitting.stops, fitting.failures
    rows, log = stops.chosen, stops.log

    def named(numbers: np.ndarray, names: list[str]) -> pd.Categorical:
        known, codes = np.unique(names, return_inverse=True)
        return pd.Categorical.from_codes(codes[numbers], known)

    return pd.DataFrame(
        {
            "turbine": named(rows.turbine[failures.first], log.turbines),
            "start_utc": rows.start_s[failures.first].astype("datetime64[s]").astype("datetime64[ms]"),
            "name": named(failures.mode, [".".join(parts) for parts in log.modes]),
            "downtime_h": np.where(np.isfinite(failures.duration_h), failures.downtime_h, np.nan),
        }
    )
