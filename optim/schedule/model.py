"""The constraints as a Pyomo model. Equations are those of Zhong et al. 2018.

The variables are the paper's b. Its x is their sum over a job's length, so eqs. 14–16 hold by construction.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pyomo.environ as pyo

from optim.schedule.case import Integers, Limit, ScheduleCase
from simcore.calendar import Floats

STRICT = {"mip_feasibility_tolerance": 1e-9}
"""HiGHS must be as strict with a limit as the exact check is."""


def constraint_model(case: ScheduleCase) -> Any:
    """Each family but necessity is indexed first by the period, turbine or pair that it is about."""
    model = pyo.ConcreteModel("schedule")
    turbines, duration = range(len(case.turbines)), case.duration.tolist()
    starts = [range(case.periods - periods + 1) for periods in duration]
    model.begins = pyo.Var([(i, t) for i in turbines for t in starts[i]], domain=pyo.Binary)

    def begins_in(turbine: int, periods: Iterable[int]) -> Any:
        return pyo.quicksum(model.begins[turbine, t] for t in periods if t in starts[turbine])

    def necessity(_: Any, turbine: int) -> Any:  # eq. 13
        return begins_in(turbine, starts[turbine]) == 1

    def fixed(_: Any, turbine: int) -> Any:
        return _at_most(begins_in(turbine, np.flatnonzero(~case.possible_starts[turbine]).tolist()), 0)

    def priority(_: Any, pair: int, period: int) -> Any:  # eqs. 18–19
        before, after = case.priorities_ahead[pair]
        return begins_in(after, range(period + 1)) <= begins_in(before, range(period - duration[before] + 1))

    def overlap(_: Any, pair: int, period: int) -> Any:
        jobs = case.apart[pair]
        return _at_most(sum(begins_in(job, range(period - duration[job] + 1, period + 1)) for job in jobs), 1)

    def deadline(_: Any, turbine: int) -> Any:  # eq. 20
        late = range(case.deadlines[turbine] - duration[turbine] + 2, case.periods)
        return _at_most(begins_in(turbine, late), 0)

    def weather(_: Any, period: int) -> Any:  # eq. 21
        return _at_most(while_stopped(model, case, np.ones(len(turbines)), period), 0)

    model.necessity = pyo.Constraint(turbines, rule=necessity)
    model.fixed = pyo.Constraint(turbines, rule=fixed)
    model.priority = pyo.Constraint(range(len(case.priorities_ahead)), range(case.periods), rule=priority)
    model.overlap = pyo.Constraint(range(len(case.apart)), range(case.periods), rule=overlap)
    model.deadline = pyo.Constraint(list(case.deadlines_ahead), rule=deadline)
    model.weather = pyo.Constraint(case.closed_ahead, rule=weather)
    for limit in case.limits:
        _add_limit(model, case, limit)
    return model


def _add_limit(model: Any, case: ScheduleCase, limit: Limit) -> None:
    unit = limit.unit

    def within_ceiling(_: Any, period: int) -> Any:  # eqs. 12, 17 and 22–26
        used = while_stopped(model, case, limit.during[:, period] / unit, period)
        used += _weighted(model, limit.first / unit, np.full(len(case.turbines), period))
        used += _weighted(model, limit.last / unit, period - case.duration + 1)
        ceiling = float(limit.ceiling[period] / unit)
        if isinstance(used, int) and ceiling < -limit.slack / unit:
            return model.necessity[0].body <= 0  # never true: demand exceeds the power, whatever is stopped
        return _at_most(used, ceiling)

    periods = np.flatnonzero(np.isfinite(limit.ceiling)).tolist()
    model.add_component(limit.name, pyo.Constraint(periods, rule=within_ceiling))


def while_stopped(model: Any, case: ScheduleCase, amounts: Floats, period: int) -> Any:
    """The sum of amount × x over the turbines."""
    return sum(
        _weighted(model, amounts * (ago < case.duration), np.full(len(amounts), period - ago))
        for ago in range(min(int(case.duration.max()), period + 1))
    )


def _weighted(model: Any, amounts: Floats, starts: Integers) -> Any:
    terms = zip(amounts.tolist(), enumerate(starts.tolist()), strict=True)
    return pyo.quicksum(amount * model.begins[key] for amount, key in terms if amount and key in model.begins)


def _at_most(total: Any, ceiling: float) -> Any:
    return pyo.Constraint.Skip if isinstance(total, int) else total <= ceiling


def chosen_starts(model: Any) -> Integers:
    return np.array([start for (_, start), begins in model.begins.items() if begins.value > 0.5])
