"""From a front, or a user's own schedule, to a result's tables. Here schedules and periods count from 1."""

from typing import Any

import numpy as np
import pandas as pd

from optim.pareto import knee
from optim.schedule.case import ScheduleCase
from optim.schedule.corrective import break_even
from optim.schedule.planning import Bounds, Front
from optim.schedule.reliability import period_reliability
from optim.schedule.scoring import Schedule, Scores, score
from scenarios.schedule.loading import LoadedCase
from windkeep.results.base import Result
from windkeep.results.schedule import ScheduleResult


def front_result(loaded: LoadedCase, front: Front, method: str) -> ScheduleResult:
    case, table = loaded.case, _objectives(loaded, front.scores)
    points = np.column_stack([front.scores.cost, front.scores.loss(case)])
    rows = {"cost_priority": 0, "compromise": knee(points), "reliability_priority": len(table) - 1}
    if "total_cost" in table:
        rows["least_total_cost"] = int(table["total_cost"].to_numpy().argmin())
        if (row := break_even(table["total_cost"].to_numpy())) is not None:
            rows["break_even"] = row
    table["marks"] = [" ".join(mark for mark in rows if rows[mark] == row) for row in range(len(table))]
    schedules = {row + 1: Schedule.of_starts(case, starts) for row, starts in enumerate(front.starts)}
    marked = {row + 1: schedules[row + 1] for row in sorted(set(rows.values()))}
    tables = {"front": table, "schedules": _spells(schedules), **_by_period(marked)}
    facts = _facts(loaded) | {"method": method, "evaluations": front.evaluations, "seed": loaded.file.seed}
    facts["marks"] = {mark: row + 1 for mark, row in rows.items()}
    if front.bounds:
        facts |= {"status": front.bounds.status, "gap": front.bounds.gap}
        tables["bound"] = _bound(front.bounds, case.objective)
    return ScheduleResult(facts, tables)


def with_recommended(result: Result, case: ScheduleCase, number: int) -> ScheduleResult:
    """With a mark on the schedule that did best in the simulator."""
    marks, tables = {"recommended": number, **result.facts["marks"]}, dict(result.tables)
    labels = [" ".join(mark for mark in marks if marks[mark] == row) for row in result.front["schedule"]]
    starts = result.schedules.groupby(["schedule", "turbine"], sort=False)["start"].min() - 1
    marked = {each: Schedule.of_starts(case, starts[each].to_numpy()) for each in sorted(set(marks.values()))}
    tables |= {"front": result.front.assign(marks=labels), **_by_period(marked)}
    return ScheduleResult(result.facts | {"marks": marks}, tables)


def scored_result(loaded: LoadedCase, schedule: Schedule) -> ScheduleResult:
    case = loaded.case
    table = _objectives(loaded, score(case, schedule.stopped[None])).assign(marks="scored")
    broken = schedule.violations()
    violations = {
        "family": pd.Series([each.family for each in broken], dtype="string"),
        "turbine": pd.Series(
            [None if each.turbine is None else case.turbines[each.turbine] for each in broken], dtype="string"
        ),
        "period": pd.Series([each.period for each in broken], dtype="Int64") + 1,
        "detail": pd.Series([each.detail for each in broken], dtype="string"),
    }
    tables = {
        "front": table,
        "schedules": _spells({1: schedule}),
        "violations": pd.DataFrame(violations),
        **_by_period({1: schedule}),
    }
    return ScheduleResult(_facts(loaded) | {"marks": {"scored": 1}}, tables)


def _spells(schedules: dict[int, Schedule]) -> pd.DataFrame:
    rows = [
        (number, schedule.case.turbines[turbine], first + 1, last + 1)
        for number, schedule in schedules.items()
        for turbine, first, last in sorted(schedule.spells)
    ]
    return pd.DataFrame(rows, columns=["schedule", "turbine", "start", "end"])


def _facts(loaded: LoadedCase) -> dict[str, Any]:
    case = loaded.case
    return {
        "name": loaded.file.name,
        "currency": loaded.file.currency,
        "notes": loaded.notes,
        "turbines": case.turbines,
        "further_jobs": len(case.same_turbine),
        "periods": case.periods,
        "first_period": case.now + 1,
        "closed_periods": [period + 1 for period in case.closed_ahead],
        "objective": case.objective,
        "fuzzy": not case.is_crisp,
        "power_unit": "MWh" if loaded.file.power is None else "",
    }


def _objectives(loaded: LoadedCase, scores: Scores) -> pd.DataFrame:
    table = pd.DataFrame({"schedule": np.arange(len(scores.cost)) + 1, **scores._asdict()})
    if loaded.case.objective != "squared_reserves":
        del table["squared_reserves"]
    if loaded.file.corrective:
        table["corrective_cost"] = loaded.file.corrective.cost(scores.reliability)
        table["total_cost"] = table["cost"] + table["corrective_cost"]
    return table


def _bound(bounds: Bounds, objective: str) -> pd.DataFrame:
    cost, loss = bounds.points.T
    return pd.DataFrame({"cost": cost, objective: 1 - loss if objective == "reliability" else loss})


def _by_period(schedules: dict[int, Schedule]) -> dict[str, pd.DataFrame]:
    periods, resources = [], []
    for number, schedule in schedules.items():
        case, stopped = schedule.case, schedule.case.standing(schedule.stopped)
        keys = {"schedule": number, "period": np.arange(case.periods) + 1}
        columns = {
            "turbines_stopped": stopped.sum(axis=0),
            "cost": (schedule.stopped * case.cost).sum(axis=0),
            "gross_reserve": case.gross_reserve,
            "net_reserve": case.gross_reserve - (stopped * case.mean_power).sum(axis=0),
            "reliability": [period_reliability(case, t, stopped[None, :, t])[0] for t in range(case.periods)],
        }
        periods.append(pd.DataFrame(keys | columns))
        for limit in case.limits:
            ceiling = np.where(np.isfinite(limit.ceiling), limit.ceiling, np.nan)
            if limit.during.any() or limit.first.any():
                resources.append(
                    pd.DataFrame(
                        keys | {"resource": limit.name, "used": schedule.use(limit), "limit": ceiling}
                    )
                )
    return {
        "periods": pd.concat(periods, ignore_index=True),
        "resources": pd.concat(resources, ignore_index=True),
    }
