"""From a case file to the planner's case, with every fault reported at once."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from optim.charter.case import CharterCase, FailureType, PlannedVisit, VesselType, sample_failures
from optim.charter.visits import catching_up
from scenarios.charter.schema import CharterCaseFile, Failure, Vessel
from scenarios.documents import Document, Problem
from scenarios.planners import HowRead
from scenarios.suggest import suggest
from simcore.calendar import DAYS_IN_MONTH, HOURS_PER_DAY, HOURS_PER_YEAR

DEFAULT_SCENARIOS = 100
MOST_TURBINES = 10_000
MOST_CELLS = 30_000_000  # scenarios x months x types
MOST_FAILURES = 1_000_000  # in one scenario
_TWELVE = HowRead(
    "The horizon has twelve months. Lists of installation, failures and signed charters were read from its "
    "first month, and other lists of twelve from January."
)


class LoadedCase(NamedTuple):
    case: CharterCase
    file: CharterCaseFile
    notes: tuple[str, ...]


def load_case(document: Document) -> LoadedCase:
    file = document.validate(CharterCaseFile)
    reader = _Reader(file)
    case = reader.case()
    document.refuse([*reader.problems, *_check_tasks(file), *_check_size(file, case, reader.scenarios)])
    failures = tuple(reader.sampled(case, failure) for failure in case.failures)
    if case.planned and (overdue := sum(case.last_serviced[case.planned.max_gap_months :])):
        reader.notes.append(f"overdue turbines, {overdue} in all, are visited as fast as the vessels allow")
        case = replace(case, catching_up=catching_up(case))
    return LoadedCase(replace(case, failures=failures), file, (*document.notes, *reader.notes))


class _Reader:
    def __init__(self, file: CharterCaseFile) -> None:
        self.file = file
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        given = [len(failure.scenarios) for failure in file.failures.values() if failure.scenarios]
        self.scenarios = file.scenarios or (given[0] if given else DEFAULT_SCENARIOS)

    def case(self) -> CharterCase:
        """Without the scenarios that are to be sampled."""
        file, hours = self.file, self.file.hours_per_month
        output_mw = self._monthly(file.turbine_output_mw, "turbine_output_mw")
        prices = self._monthly(file.price_per_mwh, "price_per_mwh")
        if (prices < 0).any():
            self.notes.append("a month with a negative price loses nothing, since a farm can stop for free")
        return CharterCase(
            hours=self._from_january(np.array(DAYS_IN_MONTH) * HOURS_PER_DAY)
            if hours is None
            else self._monthly(hours, "hours_per_month"),
            revenue_per_turbine_h=1.0 * output_mw * np.maximum(prices, 0),
            commissioned=self._commissioned(),
            vessels=tuple(self._vessel(name, vessel) for name, vessel in file.vessels.items()),
            failures=tuple(self._failure(name, failure) for name, failure in file.failures.items()),
            planned=PlannedVisit(**dict(file.planned)) if file.planned else None,
            last_serviced=tuple(np.trim_zeros(file.last_serviced, "b")),
            end_penalty=file.end_penalty_per_failure,
            start_month=file.start_month,
            name=file.name,
            currency=file.currency,
        )

    def sampled(self, case: CharterCase, failure: FailureType) -> FailureType:
        if len(failure.scenarios):
            return failure
        hours = case.turbines * case.hours
        drawn = sample_failures(
            failure.name, failure.rate_per_year or 0, hours, self.scenarios, self.file.seed
        )
        return replace(failure, scenarios=drawn)

    def _monthly(self, value: Any, *key: str | int) -> np.ndarray:
        """Twelve values for twelve months are a season, from January, unless they are of dated events."""
        months = self.file.months
        dated = key[0] == "failures" or key[-1] == "signed" or "installation" in str(key[-1])
        if not isinstance(value, list):
            return np.full(months, value)
        if len(value) == months == 12 and self.file.start_month != 1 and _TWELVE not in self.notes:
            self.notes.append(_TWELVE)
        if len(value) == months and (dated or months != 12):
            return np.array(value)
        if len(value) == 12:
            return self._from_january(np.array(value))
        hint = f"Give one number, twelve from January, or one for each of the {months} months"
        self.problems.append(Problem(key, f"has {len(value)} values", hint))
        return np.zeros(months, np.int64)

    def _from_january(self, year: np.ndarray) -> np.ndarray:
        return year[(self.file.start_month - 1 + np.arange(self.file.months)) % 12]

    def _commissioned(self) -> np.ndarray:
        stated, months = np.atleast_1d(self.file.commissioned).astype(np.int64), self.file.months
        if stated[months:].any():
            self.problems.append(Problem(("commissioned",), f"has turbines after the last month, {months}"))
        return np.pad(stated[:months], (0, max(0, months - len(stated))))

    def _vessel(self, name: str, vessel: Vessel) -> VesselType:
        def monthly(key: str) -> np.ndarray:
            return self._monthly(getattr(vessel, key), "vessels", name, key)

        return VesselType(
            name,
            monthly("hours_per_charter"),
            monthly("charter_cost"),
            monthly("available"),
            monthly("used_by_installation"),
            monthly("spare_installation_hours"),
            vessel.booked_ahead,
            monthly("signed"),
            vessel.charter_days,
        )

    def _failure(self, name: str, failure: Failure) -> FailureType:
        key, given = ("failures", name, "scenarios"), failure.scenarios or []
        if not given and failure.rate_per_year is None and not failure.backlog:
            self.problems.append(Problem(key[:2], "needs rate_per_year or scenarios, or a backlog"))
        if given and len(given) != self.scenarios:
            hint = "Give every failure type the same number, and leave out the top-level scenarios"
            self.problems.append(Problem(key, f"has {len(given)}, but the case has {self.scenarios}", hint))
        rows = [self._monthly(row, *key, index) for index, row in enumerate(given)]
        rate = failure.rate_per_year if given else failure.rate_per_year or 0
        return FailureType(name, failure.vessel_hours, np.array(rows, np.int64), rate, failure.backlog)


def _check_tasks(file: CharterCaseFile) -> Iterator[Problem]:
    tasks: dict[tuple[str, ...], Any] = {("failures", name): each for name, each in file.failures.items()}
    if planned := file.planned:
        tasks["planned",] = planned
        if planned.max_gap_months < planned.min_gap_months:
            yield Problem(("planned", "max_gap_months"), f"is below min_gap_months, {planned.min_gap_months}")
        if max(planned.min_visits, default=0) > file.months:
            yield Problem(("planned", "min_visits"), f"names a month after the last, {file.months}")
    if not tasks:
        yield Problem(("failures",), "there is nothing to plan", "Give failures, planned visits or both")
    for key, task in tasks.items():
        for name in task.vessel_hours:
            if name not in file.vessels:
                cause = f"there is no vessel type {name}"
                yield Problem((*key, "vessel_hours", name), cause, suggest(name, file.vessels))


def _check_size(file: CharterCaseFile, case: CharterCase, scenarios: int) -> Iterator[Problem]:
    if not 0 < case.turbines[-1] <= MOST_TURBINES:
        cause = (
            f"with last_serviced, must give from 1 to {MOST_TURBINES:,} turbines, not {case.turbines[-1]:,}"
        )
        yield Problem(("commissioned",), cause)
    if (down := case.opening_backlog.sum()) > case.turbines[0]:
        yield Problem(
            ("failures",), f"have a backlog of {down}, and the first month has {case.turbines[0]} turbines"
        )
    most = MOST_CELLS // (file.months * max(1, len(file.vessels) + len(file.failures)))
    for key, count in (("scenarios", scenarios), ("fresh_scenarios", file.fresh_scenarios)):
        if count > most:
            yield Problem((key,), f"must be at most {most:,} for a case of this size")
    turbine_years = case.turbines @ case.hours / HOURS_PER_YEAR
    for failure in case.failures:
        given = failure.scenarios.sum(axis=-1).max()
        if max(given, (failure.rate_per_year or 0) * turbine_years) > MOST_FAILURES:
            yield Problem(("failures", failure.name), f"has over {MOST_FAILURES:,} failures in a scenario")
