"""Which turbines were observed, and when. A turbine with no row was observed too, so no log can prove it."""

from bisect import insort
from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta
from itertools import accumulate

import numpy as np

from scenarios.logs.events import EventLog
from scenarios.logs.labels import Indices, identity
from scenarios.logs.options import FitOptions
from scenarios.logs.times import HOUR_S, moment_at, seconds_at, stated_period, written
from scenarios.suggest import suggest
from scenarios.tables.names import shown
from scenarios.tables.table import MAX_FAULTS
from simcore.calendar import HOURS_PER_YEAR
from simcore.errors import Fault, InputError
from simcore.inputs.farm import MAX_TURBINES
from simcore.words import some

YEAR_S = HOURS_PER_YEAR * HOUR_S


@dataclass(frozen=True, eq=False)
class Exposure:
    """Arrays by turbine. The log's own turbines come first, in its order."""

    turbines: list[str]
    begin_s: Indices
    until_s: Indices
    new_s: Indices | None
    """When each was commissioned."""

    @property
    def seconds(self) -> Indices:
        return self.until_s - self.begin_s

    @property
    def span_s(self) -> tuple[int, int]:
        observed = self.seconds > 0
        return int(self.begin_s[observed].min()), int(self.until_s[observed].max())

    def between(self, first_s: int, last_s: int) -> "Exposure":
        begin_s, until_s = (np.clip(each, first_s, last_s) for each in (self.begin_s, self.until_s))
        return replace(self, begin_s=begin_s, until_s=until_s)

    def covers(self, turbine: Indices, time_s: Indices) -> np.ndarray:
        begin_s, until_s = self.bounds_s(turbine)
        return (begin_s <= time_s) & (time_s < until_s)

    def bounds_s(self, turbine: Indices) -> list[Indices]:
        """The beginning and end for each row. For speed, one for all where the turbines share it."""
        return [each[turbine] if np.ptp(each) else each[0] for each in (self.begin_s, self.until_s)]


def find_exposure(log: EventLog, options: FitOptions, notes: list[str]) -> Exposure:
    turbines = _turbines(log, options, notes)
    begin_s, until_s = _period(log, options, len(turbines), notes)
    new_s = _commissioning(log, options, turbines, notes)
    begin_s = begin_s if new_s is None else np.clip(new_s, begin_s, until_s)
    until_s = np.where([bool(name) for name in turbines], until_s, begin_s)  # a blank is no turbine
    exposure, rows = Exposure(turbines, begin_s, until_s, new_s), log.rows
    outside = ~exposure.covers(rows.turbine, rows.start_s)
    if outside.all():
        first, last = rows.origin[[rows.start_s.argmin(), rows.start_s.argmax()]]
        cause = (
            f"has no records from {written(int(begin_s.min()), log.zone)} "
            f"to {written(int(until_s.max()), log.zone)}. "
            f"They run from {written(int(rows.start_s.min()), log.zone)}, on this line, "
            f"to {written(int(rows.start_s.max()), log.zone)} ({log.lines([last])})"
        )
        raise InputError(log.fault(first, cause, "Correct `start`, `end` or `commissioned`"))
    if len(left_out := np.sort(rows.origin[outside & (rows.mode >= 0)])):
        notes.append(f"Rows that start outside the observed period are no failures: {log.lines(left_out)}.")
    late_s = rows.end_s - exposure.bounds_s(rows.turbine)[1]
    if options.end is None and len(cut := np.flatnonzero((late_s > 0) & ~outside & (rows.mode >= 0))):
        notes.append(
            f"Downtime after the period's end is not counted: {log.lines(np.sort(rows.origin[cut]))}. "
            "A later `end` takes it in."
        )
    return exposure


def _turbines(log: EventLog, options: FitOptions, notes: list[str]) -> list[str]:
    named, stated = [name for name in log.turbines if name], options.turbines
    if len(named) > MAX_TURBINES:
        cause = f"names {len(named):,} turbines, and the limit is {MAX_TURBINES:,}"
        raise log.files[0].table.error(cause, suggestion="Check `turbine_column`")
    if stated is None:
        notes.append(
            f"Assumed that only the turbines that the log names were observed: {len(named):,}. "
            "If others had no row, the rates are too high: set `turbines`."
        )
        return log.turbines
    rows = np.bincount(log.rows.turbine, minlength=len(log.turbines))
    rarest = [index for index in np.argsort(rows, kind="stable") if rows[index]]

    def fault(index: int, cause: str, advice: str | None) -> Fault:
        origins = log.rows.origin[log.rows.turbine == index]
        return log.fault(origins.min(), f"{shown(log.turbines[index])} {cause}", advice, "turbine")

    if isinstance(stated, int):
        if len(named) > stated:
            cause = f"is one of {len(named):,} turbines in the log, but the farm has {stated:,}"
            advice = "It has the fewest rows. Correct its name, or set `turbines`"
            raise InputError(
                *(fault(int(each), cause, advice) for each in rarest[: min(len(named) - stated, MAX_FAULTS)])
            )
        return log.turbines + [f"(no rows {number + 1})" for number in range(stated - len(named))]
    known = {identity(name): name for name in stated}
    if unknown := [index for index in rarest if identity(log.turbines[index]) not in known]:
        cause = "is not one of `turbines`"
        raise InputError(
            *(fault(int(each), cause, suggest(log.turbines[each], stated)) for each in unknown[:MAX_FAULTS])
        )
    logged = set(map(identity, log.turbines))
    own = [name if identity(name) in known else "" for name in log.turbines]
    return own + [name for key, name in known.items() if key not in logged]


def _period(log: EventLog, options: FitOptions, turbines: int, notes: list[str]) -> tuple[Indices, Indices]:
    """An end cannot be trusted to lie within the period, so only starts count."""
    periods = [period for file in log.files if (period := stated_period(file))]
    if from_headers := len(periods) == len(log.files):
        first, last = min(first for first, _ in periods), max(last for _, last in periods)
    else:
        days = (
            moment_at(int(each), log.zone).date() for each in (log.rows.start_s.min(), log.rows.start_s.max())
        )
        first, last = (datetime.combine(day, time()) for day in days)
        last += timedelta(days=1)
        if "count" in log.amounts and _are_by_month(log):
            last = (last + timedelta(days=31)).replace(day=1)
    edges = [
        np.full(turbines, seconds_at(edge, log.zone))
        for edge in (options.start or first, options.end or last)
    ]
    if edges[0][0] >= edges[1][0]:
        span = f"from {written(edges[0][0], log.zone)} to {written(edges[1][0], log.zone)}"
        raise InputError(
            Fault(f"leaves a period with no records, {span}", key="end" if options.end else "start")
        )
    for index, own in _periods_by_turbine(log).items() if from_headers else ():
        edges[0][index] = seconds_at(options.start or own[0][0], log.zone)
        edges[1][index] = seconds_at(options.end or max(last for _, last in own), log.zone)
    if unstated := [f"`{key}`" for key in ("start", "end") if getattr(options, key) is None]:
        source = "the files' headers" if from_headers else "the days of the first and last rows"
        notes.append(
            f"Assumed the period {written(edges[0].min(), log.zone)} to {written(edges[1].max(), log.zone)}, "
            f"from {source}. If the turbines were observed for longer, set {' and '.join(unstated)}."
        )
    return edges[0], np.maximum(*edges)


def _are_by_month(log: EventLog) -> bool:
    return all(moment_at(each, log.zone).day == 1 for each in np.unique(log.rows.start_s))


def _periods_by_turbine(log: EventLog) -> dict[int, list[tuple[datetime, datetime]]]:
    """What the headers say, in order of time, where each file is one turbine's."""
    numbers = {identity(name): number for number, name in enumerate(log.turbines)}
    periods: dict[int, list[tuple[datetime, datetime]]] = {}
    for file in log.files:
        name, period = file.stated("turbine"), stated_period(file)
        if name and period and identity(name) in numbers:
            insort(periods.setdefault(numbers[identity(name)], []), period)
    return periods


def missing_files(log: EventLog) -> list[str]:
    return [
        f"The log has no records of {log.turbines[number]} from {reach:%Y-%m-%d} to {first:%Y-%m-%d}, "
        "between two of its files. That time counts as free of failures, so add the missing file."
        for number, periods in _periods_by_turbine(log).items()
        for reach, (first, _) in zip(
            accumulate((last for _, last in periods), max), periods[1:], strict=False
        )
        if first - reach > timedelta(days=1)
    ][:MAX_FAULTS]


def _commissioning(
    log: EventLog, options: FitOptions, turbines: list[str], notes: list[str]
) -> Indices | None:
    stated = options.commissioned
    if not isinstance(stated, dict):
        return None if stated is None else np.full(len(turbines), seconds_at(stated, log.zone))
    dates = {identity(name): seconds_at(moment, log.zone) for name, moment in stated.items()}
    if missing := [name for name in turbines if name and identity(name) not in dates]:
        advice = "Give a date for each turbine, and name those that have no rows in `turbines`"
        raise InputError(Fault(f"has no date for {some(missing)}", key="commissioned", suggestion=advice))
    if unknown := [name for name in stated if identity(name) not in set(map(identity, turbines))]:
        notes.append(
            f"`commissioned` names {some(unknown)}, which `turbines` and the log do not, so it is not "
            "counted."
        )
    return np.array([dates.get(identity(name), max(dates.values())) for name in turbines])
