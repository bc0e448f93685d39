"""From the tallies of a replay to its tables. Jobs and replications count from 1."""

from collections.abc import Sequence
from functools import partial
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
_RULE_SIDES = ("simple_rule", "difference_from_rule")
_ENDS = ("", "_ci95_low", "_ci95_high")


def replay_tables(
    promise: Promise, confidence: float, planned: Tally, own: Tally, simple: Tally
) -> dict[str, pd.DataFrame]:
    jobs, slips, timing = _slippage(promise, planned)
    others_due = None if promise.own_jobs is None else promise.due
    values = {
        "planned": timing | sums_of(promise, planned, promise.due),
        "own": sums_of(promise, own, others_due),
        "simple_rule": sums_of(promise, simple, others_due),
    }
    promised = promise.figures | {"counted_cost": sum(promise.figures[name] for name in _costs(promise))}
    if promise.jobs:
        promised |= {"jobs_on_time_share": confidence, "slip_h": 0}
    each = {
        name: pd.DataFrame({"replication": np.arange(planned.replications) + 1, **figures})
        for name, figures in values.items()
    }
    figures = _figures(promised, values["planned"], values["own"])
    against_rule = _figures(promised, values["planned"], values["simple_rule"]).iloc[:, 5:]
    against_rule.columns = [*(side + end for side in _RULE_SIDES for end in _ENDS), "within_noise_of_rule"]
    return {
        "figures": pd.concat([figures, against_rule], axis=1),
        "jobs": jobs,
        "slips": slips,
        "replications": stack(each, "policy"),
    }


def _costs(promise: Promise) -> list[str]:
    return [name for name in promise.figures if FIGURES[name][1] == "{currency}"]


def sums_of(promise: Promise, tally: Tally, due: int | None) -> dict[str, Floats]:
    """`due` is the services that the side had to do, if not those of its own calendar."""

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
    done, price = items["services_completed"], promise.price
    owed = total("services_due", services) if due is None else np.full(tally.replications, float(due))
    missing = np.maximum(owed - done, 0)
    hours_left = np.clip(owed * price.work_h - total("work_h", services), 0, missing * price.work_h)
    undone = total("undone_work_cost") - total("undone_work_cost", services)
    ends = {"undone_work_cost": undone + missing * price.parts_cost + hours_left * price.cost_per_h}
    if promise.failures:
        standing = (
            promise.opening_backlog
            + total("failures", promise.failures)
            - total("completed", promise.failures)
        )
        ends["end_penalty"] = promise.end_penalty * np.maximum(standing, 0)
    share = {"services_done_share": 1 - np.divide(missing, owed, out=np.zeros_like(owed), where=owed > 0)}
    return {name: values for name, values in items.items() if name in promise.figures} | {
        "counted_cost": sum((items[name] for name in _costs(promise)), np.zeros(tally.replications)),
        "availability_time": 1 - total("downtime_h") / total("turbine_h"),
        "lost_revenue": total("lost_revenue"),
        "cost": total("cost"),
        "cost_and_lost_revenue": total("cost") + total("lost_revenue"),
        **ends,
        "total_cost": total("cost") + total("lost_revenue") + sum(ends.values()),
        **(share if services else {}),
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


def _by_job(promise: Promise, tally: Tally, quantity: str, detail: str = "") -> Floats:
    columns = [tally.series[Key(quantity, str(job), detail)] for job in range(len(promise.jobs))]
    return np.hstack([np.empty((tally.replications, 0)), *columns])


def slips_h(promise: Promise, tally: Tally) -> Floats:
    """By replication and job. One that is never finished slips for as long as it was followed."""
    end_h = np.nan_to_num(_by_job(promise, tally, "job_end_h"), nan=promise.end_h + FOLLOW_H)
    late_h = end_h - [job.planned_end_h for job in promise.jobs]
    return np.where(late_h > INSTANT_H, late_h, 0)


def _slippage(promise: Promise, tally: Tally) -> tuple[pd.DataFrame, pd.DataFrame, dict[str, Floats]]:
    jobs, replications, by_job = promise.jobs, tally.replications, partial(_by_job, promise, tally)
    start_h, end_h, slip_h = by_job("job_start_h"), by_job("job_end_h"), slips_h(promise, tally)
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
