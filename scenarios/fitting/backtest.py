"""A forecast from the earlier part of a log, beside what the later part holds."""

import math
from datetime import date

import numpy as np
import pandas as pd

from scenarios.fitting.model import Model
from scenarios.fitting.stops import Failures, Stops
from scenarios.fitting.trial import Trial
from scenarios.logs.times import HOUR_S
from simcore.calendar import Calendar, Floats

REPLICATIONS, LEAST_REPLICATIONS = 1000, 200
_MOST_SIMULATED_FAILURES = 2_000_000
RANGE = (5, 95)
ALL = "all"


def whole_months(start: date, end: date) -> int:
    months = 12 * (end.year - start.year) + end.month - start.month
    return months - (Calendar(1, start).month_start_h(months) > 24 * (end - start).days)


def new_years_days(first: date, last: date) -> list[date]:
    """Those with a year of records before them, and a month after."""
    days = (date(year, 1, 1) for year in range(first.year + 1, last.year + 1))
    return [day for day in days if whole_months(first, day) >= 12 and whole_months(day, last) >= 1]


def replications_for(failures: float) -> int:
    """Enough to place the ends of a range well, unless the farm is very large."""
    affordable = int(_MOST_SIMULATED_FAILURES / max(failures, 1))
    return min(max(affordable, LEAST_REPLICATIONS), REPLICATIONS)


def interval_score(actual: float, low: float, high: float, least: float) -> float:
    """Gneiting and Raftery's, in logarithms: the range's width, and 20 times any miss. Less is better."""
    actual, low, high = (math.log(max(each, least)) for each in (actual, low, high))
    return high - low + 100 / RANGE[0] * max(low - actual, actual - high, 0)


def compare(model: Model, trial: Trial, later: Stops, failures: Failures, has_fleet: bool) -> pd.DataFrame:
    """A row for the failures of each mode and of all, and for the availability that they leave."""
    tasks = model.tasks if has_fleet else model.tasks_without_a_fleet
    tally, observed_h = trial.with_keys(model.farm_keys).run(tasks), later.exposure.seconds.sum() / HOUR_S
    turbine_h = tally.total("turbine_h")[:, 0]
    counts = dict(
        zip(later.log.modes, np.bincount(failures.mode, minlength=len(later.log.modes)), strict=True)
    )

    def row(quantity: str, name: str, actual: float, predicted: Floats) -> tuple[object, ...]:
        low, high = np.percentile(predicted, RANGE, method="inverted_cdf")
        if quantity == "availability":  # scored as downtime, of which a minute counts as none
            score = interval_score(1 - actual, 1 - high, 1 - low, 1 / (60 * observed_h))
        else:
            score = interval_score(actual, low, high, 0.5)
        return quantity, name, float(actual), predicted.mean(), low, high, bool(low <= actual <= high), score

    # Where the log covers a share of the simulated turbine-hours, it sees each failure with that chance.
    share, random = min(observed_h / turbine_h[0], 1), np.random.default_rng(0)
    simulated = {mode: tally.total("failures", mode.task_name)[:, 0].astype(int) for mode in model.modes}
    each = {mode: random.binomial(counts, share).astype(float) for mode, counts in simulated.items()}
    rows = [row("failures", ALL, len(failures.mode), np.sum(list(each.values()), axis=0))]
    if later.log.has_ends:
        downtime_h = sum(tally.total("downtime_h", mode.task_name)[:, 0] for mode in model.modes)
        rows.append(
            row("availability", ALL, 1 - failures.downtime_h.sum() / observed_h, 1 - downtime_h / turbine_h)
        )
    if len(each) > 1:
        rows += [
            row("failures", m.evidence.name, int(counts.get(m.evidence.parts, 0)), each[m])
            for m in model.modes
            if m.task or counts.get(m.evidence.parts)  # none against no forecast is no success
        ]
    return pd.DataFrame(rows, columns=["quantity", "name", "actual", "mean", "p5", "p95", "inside", "score"])
