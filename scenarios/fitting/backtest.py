"""A forecast from the earlier part of a log, beside what the later part holds."""

from datetime import date

import numpy as np
import pandas as pd

from scenarios.fitting.model import Model
from scenarios.fitting.modes import spread_of
from scenarios.fitting.stops import Failures, Stops
from scenarios.fitting.trial import Trial
from scenarios.logs.times import HOUR_S
from simcore.calendar import Calendar, Floats

REPLICATIONS = 200
RANGE = (5, 95)
ALL = "all"


def whole_months(start: date, end: date) -> int:
    months = 12 * (end.year - start.year) + end.month - start.month
    return months - (Calendar(1, start).month_start_h(months) > 24 * (end - start).days)


def compare(model: Model, trial: Trial, later: Stops, failures: Failures, has_fleet: bool) -> pd.DataFrame:
    """A row for the failures of each mode and of all, and for the availability that they leave."""
    tasks = dict(model.tasks)
    for mode in model.modes:
        if mode.task and not has_fleet:  # no waits are simulated, so each stop lasts as the logged ones did
            law = {key: mode.task[key] for key in ("rate_per_year", "weibull") if key in mode.task}
            tasks[mode.key] = law | {
                "work_h": spread_of(mode.evidence.downtime_h, np.nan_to_num(mode.mean_downtime_h))
            }
    tally, observed_h = trial.run(tasks), later.exposure.seconds.sum() / HOUR_S
    turbine_h = tally.total("turbine_h")[:, 0]
    counts = dict(
        zip(later.log.modes, np.bincount(failures.mode, minlength=len(later.log.modes)), strict=True)
    )

    def row(quantity: str, name: str, actual: float, predicted: Floats) -> tuple[object, ...]:
        low, high = np.percentile(predicted, RANGE, method="inverted_cdf")
        return quantity, name, float(actual), predicted.mean(), low, high, bool(low <= actual <= high)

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
    return pd.DataFrame(rows, columns=["quantity", "name", "actual", "mean", "p5", "p95", "inside"])
