"""The stages of fitting an event log."""

import math
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from scenarios.fitting import backtest
from scenarios.fitting.evidence import gather
from scenarios.fitting.fitted_scenario import STAND_IN_TURBINE
from scenarios.fitting.long_stops import doubted_ends
from scenarios.fitting.model import Model, fit_model
from scenarios.fitting.modes import FOR_LOGS, NEARLY_CONSTANT
from scenarios.fitting.stops import Failures, Stops, with_trusted_ends
from scenarios.fitting.trial import Simulator, Trial
from scenarios.fitting.variability import add_long_stops, add_years, match_with_long_stops
from scenarios.fitting.years import Years, most_whole_years
from scenarios.loading import LoadedScenario, load_scenario
from scenarios.logs.account import RowAccount
from scenarios.logs.amounts import check_costs
from scenarios.logs.doubts import doubts
from scenarios.logs.events import EventLog, read_events
from scenarios.logs.exposure import YEAR_S, find_exposure, missing_files
from scenarios.logs.labels import identity
from scenarios.logs.options import FitOptions
from scenarios.logs.times import HOUR_S, moment_at, seconds_at, written
from scenarios.tables import TableFile
from simcore.calendar import HOURS_PER_DAY, Calendar
from simcore.errors import Fault, InputError
from simcore.scenario import MAX_YEARS
from simcore.words import some

_SIMULATED_FAILURES = 300
"""Of the rarest mode whose work time is matched, unless that takes more than `_SIMULATED_TURBINE_YEARS`."""
_SIMULATED_TURBINE_YEARS = 8000
_LEAST_REPLICATIONS, _MOST_REPLICATIONS = 4, 200
_STEADY = {"farm.year_to_year_cv": 0, "farm.shared_rate_cv": 0}
_YEARS_TO_SHOW_BURSTS = 2
"""In a longer log, the counts of its years show what bursts add to their spread."""


@dataclass
class LogFit:
    """Fits the whole of a log, or its earlier part."""

    stops: Stops
    options: FitOptions
    farm: LoadedScenario | None
    simulator: Simulator
    settings: dict[str, Any]
    """`seed` and `replications`, where they were given."""

    def __post_init__(self) -> None:
        self.failures = self._failures(self.stops)
        self.years = Years(self.stops, self.failures)
        self.compared_years = most_whole_years(self.years, self.stops, self.failures)

    def model(self) -> Model:
        stops, log = self.stops, self.stops.log
        *logged, no_events = gather(stops, self.failures, [*log.modes, ()])
        if not no_events.running_years:
            cause = "shows every turbine stopped for the whole period, so there is no running time"
            raise log.files[0].table.error(cause, suggestion="Check the ends, or set `stops`")
        farm = self.farm.scenario if self.farm else None
        model = fit_model(logged, farm, FOR_LOGS, None if self._chooses_modes() else no_events)
        if len(during := stops.during_other_stops(self.failures)):
            model.notes.append(
                "Failures that begin while a row that is no failure stops the turbine count all the same: "
                f"{log.lines(np.sort(during))}. If they are its alarms, the rates are too high."
            )
        add_years(
            model, self.compared_years, stops, farm.farm if farm else None, self.options.year_to_year_cv
        )
        is_short = np.ptp(self.years.edges_s) < _YEARS_TO_SHOW_BURSTS * YEAR_S
        bursts = model.named(lambda mode: mode.weibull and mode.weibull.shape < NEARLY_CONSTANT[0])
        if bursts and is_short:
            model.warnings.append(
                f"merge_within_h: failures of {bursts} tend to follow each other closely, and the log is too "
                "short to show how much that adds to chance, so turbines stand out too easily. If a burst is "
                "one fault, raise merge_within_h or min_duration_h."
            )
        elif bursts:
            model.notes.append(
                f"Failures of {bursts} tend to follow each other closely. If a burst is one fault, raise "
                "merge_within_h or min_duration_h."
            )
        if self.farm and log.has_ends and model.tasks:
            model.warnings += match_with_long_stops(model, self._trial(self.farm, model))
        elif log.has_ends:
            add_long_stops(model)
        if any(mode.long_stops for mode in model.modes):
            model.warnings += doubted_ends(stops)
        return model

    def backtest(self, notes: list[str]) -> tuple[pd.DataFrame, dict[str, str]]:
        """The comparison for each tested period, and the dates that they span."""
        zone, (first_s, last_s) = self.stops.log.zone, self.stops.exposure.span_s
        first, last = moment_at(first_s, zone).date(), moment_at(last_s, zone).date()
        if stated := self.options.backtest_from:
            split, key = stated.date(), "backtest_from"
        elif days := backtest.new_years_days(first, last):
            split, key = days[0], "backtest_each_year"
            if split.year > first.year + 1:
                notes.append(
                    f"The back-test leaves out {split.year - 1}, which has less than a year of records "
                    f"before it: they begin on {first}. `backtest_from` sets the first day to test."
                )
        else:
            cause = "needs a New Year's Day with a year of records before it, and a month after"
            raise InputError(Fault(cause, key="backtest_each_year", suggestion="Set `backtest_from`"))
        months = backtest.whole_months(split, last)
        if self._seconds_at(split) <= first_s or months < 1:
            span = f"{written(first_s, zone)} and a month before {written(last_s, zone)}"
            raise InputError(Fault(f"must lie between {span}", key=key))
        steps = [*range(0, months, 12 if self.options.backtest_each_year else months), months]
        edges = [(pd.Timestamp(split) + pd.DateOffset(months=step)).date() for step in steps]
        start, end = (written(self._seconds_at(day), zone) for day in (edges[0], edges[-1]))
        if self._seconds_at(edges[-1]) < last_s:
            notes.append(f"The back-test covers whole months, and so ends on {end}.")
        periods = zip(edges, edges[1:], np.diff(steps).tolist(), strict=False)
        tables = [table for period in periods if (table := self._test(*period, notes)) is not None]
        if not tables:
            raise InputError(Fault("leaves no failure before it to fit, or no turbine after it", key=key))
        return pd.concat(tables, ignore_index=True), {"start": tables[0]["start"][0], "end": end}

    def _test(self, split: date, end: date, months: int, notes: list[str]) -> pd.DataFrame | None:
        """Fits all that came before one period, and compares its forecast with what happened."""
        log, exposure = self.stops.log, self.stops.exposure
        split_s, end_s = self._seconds_at(split), self._seconds_at(end)
        model = replace(self, stops=Stops(log, exposure.between(exposure.span_s[0], split_s))).model()
        later = Stops(log, exposure.between(split_s, end_s))
        turbines = int((later.exposure.seconds > 0).sum())
        if not (turbines and any(mode.task for mode in model.modes)):
            notes.append(
                f"The back-test leaves out {split} to {end}: it has no turbine, or no failure before."
            )
            return None
        farm = self.farm or load_scenario({"farm": {"turbines": turbines, "turbine": STAND_IN_TURBINE}})
        expected = sum(mode.rate_per_year for mode in model.modes) * turbines * months / 12
        trial = Trial(
            farm, self.simulator, {"replications": backtest.replications_for(expected)} | self.settings
        )
        if not isinstance(farm.file.farm.layout, str | TableFile):
            trial = trial.with_keys({"farm.turbines": turbines})
        elif turbines < farm.scenario.farm.turbines:
            notes.append(
                "The back-test's availability is the whole farm's, which varies less than the log's."
            )
        trial = trial.over(split, months, self.age_years(split_s))
        table = backtest.compare(model, trial, later, self._failures(later), has_fleet=self.farm is not None)
        return table.assign(start=written(split_s, log.zone), end=written(end_s, log.zone))

    def _seconds_at(self, day: date) -> int:
        return seconds_at(datetime.combine(day, time()), self.stops.log.zone)

    def _failures(self, stops: Stops) -> Failures:
        return stops.failures(self.options.merge_within_h).lasting(self.options.min_duration_h)

    def _chooses_modes(self) -> bool:
        """Whether `where` picks among the modes, so that the absence of one proves nothing."""
        log, stated = self.stops.log.files[0], self.options.group_by
        names = (
            [stated]
            if isinstance(stated, str)
            else stated or {"component", "category", "code"} & set(log.roles)
        )
        return bool(set(map(log.column, names)) & set(map(log.column, self.options.where)))

    def age_years(self, time_s: int) -> float:
        """In the calendar's years, as a run that starts on that day counts back to commissioning."""
        exposure = self.stops.exposure
        new_s = exposure.span_s[0] if exposure.new_s is None else int(exposure.new_s.mean())
        new, now = (moment_at(each, self.stops.log.zone).date() for each in (min(new_s, time_s), time_s))
        calendar = Calendar(1, now)
        years = np.arange(now.year - new.year + 2)
        return float(
            np.interp(-calendar.time_h(new), [-calendar.years_h(-int(each)) for each in years], years)
        )

    def age_on(self, day: date | None) -> float | None:
        """The farm's age, if the log's commissioning date is known."""
        if day is None or self.stops.exposure.new_s is None:
            return None
        return self.age_years(self._seconds_at(day))

    def _trial(self, farm: LoadedScenario, model: Model) -> Trial:
        """Over the log's own seasons and ages."""
        first_s, last_s = self.stops.exposure.span_s
        months = min(max(round(12 * (last_s - first_s) / YEAR_S), 1), 12 * MAX_YEARS)
        turbine_years = farm.scenario.farm.turbines * months / 12
        rarest = min(
            (mode.rate_per_year for mode in model.modes if mode.work_source == "matched"), default=np.inf
        )
        wanted = min(_SIMULATED_FAILURES / rarest, _SIMULATED_TURBINE_YEARS) / turbine_years
        replications = min(max(math.ceil(wanted), _LEAST_REPLICATIONS), _MOST_REPLICATIONS)
        trial = Trial(farm, self.simulator, {"replications": replications} | self.settings | _STEADY)
        return trial.over(moment_at(first_s, self.stops.log.zone).date(), months, self.age_years(first_s))


def read_stops(
    account: RowAccount,
    options: FitOptions,
    farm: LoadedScenario | None,
    notes: list[str],
    warnings: list[str],
) -> Stops:
    files, log = account.files, read_events(account, options, notes, warnings)
    exposure = find_exposure(log, _with_the_farms_facts(options, log, farm, notes, warnings), notes)
    if empty := [Path(file.table.file).name for file in files if not len(file.table)]:
        notes.append(f"Files with no records count as free of failures: {some(empty)}.")
    if options.min_duration_h and not log.has_ends:
        raise InputError(Fault("needs a log with ends or durations", key="min_duration_h"))
    if not log.has_ends:
        notes.append("The log has no ends, so there is no downtime, and rates are per calendar year.")
    elif len(unended := np.sort(log.rows.origin[(log.rows.mode >= 0) & ~log.rows.has_end])):
        notes.append(f"Failures with no end count, but add no downtime: {log.lines(unended)}.")
    if not log.merges_across_modes(options.merge_within_h) and len(log.modes) > 1:
        notes.append(
            "Work orders, and entries with no end or no time of day, are merged only within one mode."
        )
    for file in files:
        check_costs(file, farm.scenario.currency if farm else None, notes)
    if not (options.where or options.components):
        notes.append(
            "Every stop that is left counts as a failure, though it may be a service or a grid loss. `where` "
            "chooses among them."
        )
    stops = Stops(with_trusted_ends(log, exposure, warnings), exposure)
    warnings += doubts(log, exposure, stops.running_s) + missing_files(log)
    if len(hidden := stops.enter_rows(options.merge_within_h, options.min_duration_h)):
        notes.append(
            f"A merged stop belongs to its first row, so {len(hidden):,} rows of other modes are no failures "
            f"of their own: {log.lines(hidden)}."
        )
    if stops.log.has_ends:
        stopped_s = (exposure.seconds - stops.running_s).sum()
        notes.append(
            f"Rates are per running year: {stopped_s / HOUR_S:,.1f} h of stops of every kind, or "
            f"{100 * stopped_s / exposure.seconds.sum():.2f} % of the time, were taken off."
        )
    return stops


def _with_the_farms_facts(
    options: FitOptions, log: EventLog, farm: LoadedScenario | None, notes: list[str], warnings: list[str]
) -> FitOptions:
    if farm is None:
        return options
    scenario, facts = farm.scenario, dict[str, Any]()
    if options.turbines is None:
        names = [place.name for place in scenario.farm.turbine_places()]
        is_named = scenario.farm.layout and set(map(identity, names)) & set(map(identity, log.turbines))
        facts["turbines"] = names if is_named else len(names)
        notes.append(
            f"Assumed that all the scenario's {len(names):,} turbines were observed. The log names "
            f"{sum(map(bool, log.turbines)):,}. If it covers only some, set `turbines`."
        )
    if options.commissioned is None and scenario.start and scenario.farm.age_years:
        day = scenario.start - timedelta(round(scenario.age_h / HOURS_PER_DAY))
        facts["commissioned"] = _commissioning(day, options.start, log, notes, warnings)
    return options.model_copy(update=facts)


def _commissioning(
    by_age: date, start: datetime | None, log: EventLog, notes: list[str], warnings: list[str]
) -> datetime:
    """An age is often rounded, so it gives way to a stated `start` that the log's rows bear out."""
    moment, rows_s = datetime.combine(by_age, time()), log.rows.start_s
    new_s = seconds_at(moment, log.zone)
    note = f"Took the farm as commissioned on {by_age}, from the scenario's start and age."
    if start and (start_s := seconds_at(start, log.zone)) < new_s:
        if ((start_s <= rows_s) & (rows_s < new_s)).any():
            warnings.append(
                f"farm.age_years: puts commissioning on {by_age}, but the log has earlier rows. The farm was "
                f"taken as commissioned at `start`, {start:%Y-%m-%d}. Correct the age, or set `commissioned`."
            )
            return start
        note += " The observed period begins then, and not at `start`."
    notes.append(note)
    return moment
