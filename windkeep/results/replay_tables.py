"""From the tallies of a replay to its tables. Jobs and replications count from 1."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from simcore.accounts.statistics import estimate
from simcore.accounts.tally import Key, Tally
from simcore.calendar import INSTANT_H, Floats
from simcore.engines.simpy.replay import FOLLOW_H, WAITS
from windkeep.results.estimates import differences_table, stack
from windkeep.results.promises import Promise
from windkeep.results.replay import FIGURES

_SIDES = ("achieved", "own_policy", "difference")
_ENDS = ("", "_ci95_low", "_ci95_high")


def replay_tables(promise: Promise, planned: Tally, own: Tally) -> dict[str, pd.DataFrame]:
    jobs, slips, timing = _slippage(promise, planned)
    values = {"planned": timing | _sums(promise, planned), "own": _sums(promise, own)}
    promised = promise.figures | {"counted_cost": sum(promise.figures[name] for name in _costs(promise))}
    if promise.jobs:
        promised |= {"jobs_on_time_share": 1, "slip_h": 0}
    each = {
        name: pd.DataFrame({"replication": np.arange(planned.replications) + 1, **figures})
        for name, figures in values.items()
    }
    return {
        "figures": _figures(promised, values["planned"], values["own"]),
        "jobs": jobs,
        "slips": slips,
        "replications": stack(each, "policy"),
    }


def _costs(promise: Promise) -> list[str]:
    return [name for name in promise.figures if FIGURES[name][1] == "{currency}"]


def _sums(promise: Promise, tally: Tally) -> dict[str, Floats]:
    def total(quantity: str, items: Sequence[str | None] = (None,), kind: str | None = None) -> Floats:
        parts = [tally.total(quantity, kind, item) if kind else tally.total(quantity, item) for item in items]
        return sum((part[:, 0] for part in parts), np.zeros(tally.replications))

    services = promise.services
    items = {
        "services_completed": total("services_completed", services),
        "service_downtime_h": total("downtime_h", services),
        "service_lost_revenue": total("lost_revenue", services),
        "service_parts_cost": total("cost", services, "parts"),
        "charter_cost": total("cost", promise.vessels, "vessel")
        + total("cost", promise.vessels, "mobilisation"),
        "failure_lost_revenue": total("lost_revenue", promise.failures),
    }
    return {name: values for name, values in items.items() if name in promise.figures} | {
        "counted_cost": sum((items[name] for name in _costs(promise)), np.zeros(tally.replications)),
        "availability_time": 1 - total("downtime_h") / total("turbine_h"),
        "lost_revenue": total("lost_revenue"),
        "cost": total("cost"),
        "cost_and_lost_revenue": total("cost") + total("lost_revenue"),
    }


def _figures(promised: dict[str, float], achieved: dict[str, Floats], own: dict[str, Floats]) -> pd.DataFrame:
    differences = differences_table(achieved, own).set_index("metric")
    rows = []
    for name, values in achieved.items():
        rest: list[Any] = [np.nan] * 6 + [False]
        if name in own:
            rest = [*estimate(own[name])[:3], *differences.loc[name]]
        rows.append([name, float(promised.get(name, np.nan)), *estimate(values)[:3], *rest])
    columns = [side + end for side in _SIDES for end in _ENDS]
    return pd.DataFrame(rows, columns=["figure", "promised", *columns, "within_noise"])


def _slippage(promise: Promise, tally: Tally) -> tuple[pd.DataFrame, pd.DataFrame, dict[str, Floats]]:
    """A job that is never finished slips for as long as it was followed."""
    jobs, replications = promise.jobs, tally.replications

    def by_job(quantity: str, detail: str = "") -> Floats:
        columns = [tally.series[Key(quantity, str(job), detail)] for job in range(len(jobs))]
        return np.hstack([np.empty((replications, 0)), *columns])

    start_h, end_h = by_job("job_start_h"), by_job("job_end_h")
    late_h = np.nan_to_num(end_h, nan=promise.end_h + FOLLOW_H) - [job.planned_end_h for job in jobs]
    slip_h = np.where(late_h > INSTANT_H, late_h, 0)
    table = pd.DataFrame(
        {
            "job": np.arange(len(jobs)) + 1,
            "turbine": pd.Series([job.turbine for job in jobs], dtype="string"),
            "vessel": pd.Series([job.order.vessel for job in jobs], dtype="string"),
            "planned_start_h": np.array([job.planned_start_h for job in jobs], float),
            "planned_end_h": np.array([job.planned_end_h for job in jobs], float),
            "on_time_share": (slip_h == 0).mean(axis=0),
            "finished_share": np.isfinite(end_h).mean(axis=0),
            "slip_h": slip_h.mean(axis=0),
            "slip_p95_h": np.array([np.percentile(column, 95) for column in slip_h.T]),
            **{f"wait_{cause.label}_h": by_job("job_wait_h", cause.label).mean(axis=0) for cause in WAITS},
        }
    )
    slips = {
        "replication": np.repeat(np.arange(replications) + 1, len(jobs)),
        "job": np.tile(table["job"], replications),
        "start_h": start_h.ravel(),
        "end_h": end_h.ravel(),
        "slip_h": slip_h.ravel(),
    }
    timing = {"jobs_on_time_share": (slip_h == 0).mean(axis=1), "slip_h": slip_h.mean(axis=1)} if jobs else {}
    if promise.reliability:
        timing["reliability"] = promise.reliability(start_h, end_h)
    return table, pd.DataFrame(slips), timing
