"""The farm as it is, its levers and its search: a public function each, and a view of its result."""

import math
from typing import Any

import pandas as pd

from optim.search.ranking import LEAST_LOSS
from simcore.accounts.metrics import TOTAL_COST
from windkeep.api.levers import levers as rank_levers
from windkeep.api.optimize import optimize
from windkeep.api.run import run
from windkeep.browser import charts
from windkeep.browser.farm import Farm
from windkeep.browser.form import described
from windkeep.browser.lane import Job
from windkeep.browser.what_if import WhatIf
from windkeep.judge.tables import read_verdicts
from windkeep.judge.verdicts import PAYS
from windkeep.judge.words import Speaker
from windkeep.report.numbers import count, horizon
from windkeep.results.base import Result
from windkeep.results.cards import figures_view, gain_scale, gain_view, verdict_view


def as_it_is(farm: Farm, job: Job) -> dict[str, float]:
    """Also returns the energy that each task loses."""
    result = run(**farm.options, engine=farm.engine_for())
    means = dict(zip(result.metrics["metric"], result.metrics["mean"], strict=True))
    card = {
        "title": "The farm as it is",
        "sentences": result.answer(),
        "period": f"Yearly means over {horizon(result.facts)}",
    }
    job.update(
        card=card | {"figures": figures_view(means, None, result.currency)},
        chart=charts.downtime(_sums(result, "downtime", "cause", "availability_lost")),
        warnings=result.warnings,
        basis=f"From {count(result.facts['replications'], 'simulation')}.",
    )
    return _sums(result, "tasks", "task", "lost_energy_mwh_per_year")


def _sums(result: Result, table: str, by: str, column: str) -> dict[str, float]:
    rows = result.tables.get(table, pd.DataFrame(columns=[by, column]))
    return {str(name): float(total) for name, total in rows.groupby(by)[column].sum().items()}


def levers(farm: Farm, job: Job) -> None:
    result = rank_levers(**farm.options)
    verdicts, job.choices = read_verdicts(result.verdicts), result.changes
    scale, rows = gain_scale([each.gain_per_year for each in verdicts.values()], result.currency), []
    for name, unpriced in zip(result.levers["lever"], result.levers["unpriced"], strict=True):
        row = {"name": name, **verdict_view(verdicts[name], scale)}
        if unpriced:
            row["remark"] = f"Before paying for {unpriced}"
            if verdicts[name].verdict == PAYS:
                row["verdict"] |= {"words": "Gains", "tone": "unsure"}
        rows.append(row)
    job.update(rows=rows, unit=scale.words, **_in_words(result))


def search(farm: Farm, job: Job) -> None:
    """The search gives a verdict on its best point alone. A click on any other gets it one."""
    result = optimize(**farm.options)
    points = {f"Point {point['point']}": point for point in result.to_json()["front"]}
    job.choices = {name: point["parameters"] for name, point in points.items()}
    costs = {name: point.get("difference", {}).get(TOTAL_COST) for name, point in points.items()}
    scale, rows = gain_scale([cost["mean"] for cost in costs.values() if cost], result.currency), []
    for name, point in points.items():
        changes = described(WhatIf(farm).loading(name, job.choices[name]))
        row: dict[str, Any] = {
            "name": name,
            "changes": changes,
            "remark": "The farm as it is" * (not changes),
        }
        if cost := costs[name]:
            low, high = (math.nan if end is None else -end for end in reversed(cost["ci95"]))
            row["gain"] = gain_view(-cost["mean"], low, high, scale)
        if point["gains_with_fewer_services"]:
            row["remark"] = "It does fewer services, so its gain may not be real"
        if LEAST_LOSS in point["marks"] and "verdicts" in result.tables:
            row |= verdict_view(read_verdicts(result.verdicts)[LEAST_LOSS], scale)
            row["remark"] = row["remark"] or "The best that was found"
        rows.append(row)
    rows.sort(key=lambda row: ("verdict" not in row, -(row.get("gain") or {}).get("mean", 0)))
    job.update(rows=rows, unit=scale.words, chart=charts.as_json(result.plot_front()), **_in_words(result))


def _in_words(result: Result) -> dict[str, Any]:
    return {
        "sentences": result.answer(),
        "warnings": result.warnings,
        "basis": Speaker(result.facts).meaning(),
    }
