"""The tables of a search."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from optim.pareto import hypervolume, non_dominated
from optim.search import ranking
from optim.search.finals import Finalist
from optim.search.goals import Goals
from optim.search.space import Point
from optim.search.trials import Search
from windkeep.results.estimates import UnseenIn, differences_table, estimates_table, stack

RISK_LEVELS = {"worst": 100, "95": 95, "90": 90, "85": 85}
"""The share of lifetimes, in percent, that turn out no worse (Li et al., Table 7)."""
REFERENCE = 1.1
"""The corner of the hypervolume, where the fronts of all generations span 0 to 1."""
Cells = Callable[[Point], Mapping[str, Any]]
"""Gives a point's settings as a table holds them. The empty point is the scenario as it is."""


def number_the_front(
    finalists: Sequence[Finalist], goals: Goals, keep_all: bool
) -> tuple[dict[int, Finalist], dict[Finalist, str]]:
    """The points from 1, and every finalist's verdict. Unless `keep_all`, beaten points get no number."""
    found = [each for each in finalists if each.point]
    if not keep_all:
        found.sort(key=lambda each: goals.costs(each.values))
    verdicts = dict(zip(found, _verdicts(found, goals, keep_ties=keep_all), strict=True))
    return dict(enumerate((each for each in found if keep_all or not verdicts[each]), 1)), verdicts


def front_tables(
    front: Mapping[int, Finalist],
    verdicts: Mapping[Finalist, str],
    base: Finalist | None,
    goals: Goals,
    cells: Cells,
    keep_all: bool,
    unseen: Callable[[Finalist, Finalist | None], UnseenIn],
) -> dict[str, pd.DataFrame]:
    sound = [each for each in front.values() if not verdicts[each]]
    marks = {name: sound[row] for name, row in ranking.marks(goals, [each.values for each in sound]).items()}
    rows = [
        {"point": number, "marks": " ".join(name for name in marks if marks[name] is each)}
        | _row(each, goals, cells, unseen(each, None))
        | ({"verdict": verdicts[each]} if keep_all else {})
        for number, each in front.items()
    ]
    tables = {"front": pd.DataFrame(rows)}
    if dropped := [each for each in verdicts if verdicts[each] and not keep_all]:
        tables["dropped"] = pd.DataFrame(
            [_row(each, goals, cells, unseen(each, None)) | {"verdict": verdicts[each]} for each in dropped]
        )
    everyone = dict(front)
    if base:
        tables["baseline"] = pd.DataFrame([{"point": 0, **_row(base, goals, cells, unseen(base, None))}])
        changes = {
            number: differences_table(each.sample, base.sample, unseen(each, base))
            for number, each in front.items()
        }
        tables["differences"] = stack(changes, "point")
        everyone = {0: base} | everyone
    tables["metrics"] = stack(
        {n: estimates_table(each.sample, unseen(each, None)) for n, each in everyone.items()}, "point"
    )
    tables["risk"] = stack({number: _risk(each, goals) for number, each in everyone.items()}, "point")
    return tables


def _row(finalist: Finalist, goals: Goals, cells: Cells, unseen: UnseenIn) -> dict[str, Any]:
    row = dict(cells(finalist.point))
    for statistic in goals.statistics:
        name, (low, high) = statistic.name, statistic.interval(finalist.sample, unseen(statistic.metric))
        row |= {name: finalist.values[name], f"{name}_ci95_low": low, f"{name}_ci95_high": high}
    return row


def _verdicts(found: Sequence[Finalist], goals: Goals, keep_ties: bool) -> list[str]:
    """Empty for a point that keeps the constraints and that no other such point beats."""
    verdicts = [f"breaks {broken[0].text}" if (broken := goals.broken(each.values)) else "" for each in found]
    feasible = [row for row, verdict in enumerate(verdicts) if not verdict]
    kept = ranking.front(goals, [found[row].values for row in feasible], keep_ties)
    for row in np.delete(np.array(feasible, int), kept):
        verdicts[row] = "dominated"
    return verdicts


def _risk(finalist: Finalist, goals: Goals) -> pd.DataFrame:
    rows = []
    for metric, maximise in {each.statistic.metric: each.maximise for each in goals.objectives}.items():
        values = finalist.sample[metric]
        levels = np.percentile(values, [100 - level if maximise else level for level in RISK_LEVELS.values()])
        rows.append((metric, *levels, values.mean()))
    names = [name if name == "worst" else f"risk_{name}" for name in RISK_LEVELS]
    return pd.DataFrame(rows, columns=["metric", *names, "mean"])


def search_tables(search: Search, cells: Cells) -> dict[str, pd.DataFrame]:
    """Both hold the search's own figures, from the random numbers on which the front was chosen."""
    rows = [
        {"generation": trial.generation, "feasible": trial.slack >= 0, "replications": trial.replications}
        | dict(cells(trial.point))
        | {each.name: each.of(trial.sample) for each in search.goals.statistics}
        | trial.means
        for trial in search.trials
    ]
    return {"candidates": pd.DataFrame(rows), "convergence": _convergence(search)}


def _convergence(search: Search) -> pd.DataFrame:
    objectives = search.goals.objectives
    arrivals: list[list[tuple[float, ...]]] = [[] for _ in search.spent]
    for trial in search.trials:
        if trial.slack >= 0:
            arrivals[trial.generation - 1].append(search.goals.costs(trial.values))
    fronts = [np.zeros((0, len(objectives)))]
    for new in arrivals:
        points = np.vstack([fronts[-1], *new])
        fronts.append(points[non_dominated(points)])
    everything = np.vstack(fronts)
    ideal, span = everything.min(axis=0), np.ptp(everything, axis=0)
    corner = np.full(len(objectives), REFERENCE)
    signs = np.array([objective.sign for objective in objectives])
    rows = []
    for generation, (spent, front) in enumerate(zip(search.spent, fronts[1:], strict=True), 1):
        volume = hypervolume((front - ideal) / np.where(span > 0, span, 1), corner) / corner.prod()
        best = signs * (front.min(axis=0) if len(front) else np.nan)
        rows.append((generation, spent, len(front), volume, *best))
    names = [objective.statistic.name for objective in objectives]
    return pd.DataFrame(rows, columns=["generation", "evaluations", "front_size", "hypervolume", *names])
