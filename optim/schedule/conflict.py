"""Whether any schedule exists, and if none does, which constraints are to blame."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, NoReturn

import pyomo.environ as pyo

from optim.milp import Solver, Status
from optim.schedule.case import Integers, ScheduleCase
from optim.schedule.model import STRICT, chosen_starts, constraint_model
from simcore.errors import InfeasibleError
from simcore.words import some

EXPLAINING_S = 15
MOST_NAMES = 12
Rows = list[Any]


def any_schedule(case: ScheduleCase, solver: Solver, deadline: float) -> Integers | None:
    """None if the solver's time ran out. If there is no schedule, the blame is sought until `deadline`."""
    model = constraint_model(case)
    model.nothing = pyo.Objective(expr=0 * model.begins[0, 0])
    solver = replace(solver, options=STRICT)
    outcome = solver.solve(model)
    if outcome.status is Status.INFEASIBLE:
        _refuse(case, model, replace(solver, deadline=deadline).within(EXPLAINING_S))
    return chosen_starts(model) if outcome.found else None


def _refuse(case: ScheduleCase, model: Any, solver: Solver) -> NoReturn:
    """Drops every family, and then every period, without which there is still no schedule."""
    families = [family for family in model.component_objects(pyo.Constraint) if family is not model.necessity]
    is_least = True
    for family in reversed(families):
        is_least &= _drop_needless(model, solver, [list(family.values())])
    groups: dict[tuple[str, int], Rows] = defaultdict(list)
    for family in families:
        for index, row in family.items():
            if row.active:
                groups[family.name, index[0] if isinstance(index, tuple) else index].append(row)
    is_least &= _drop_needless(model, solver, list(groups.values()))
    kept = [key for key, rows in groups.items() if rows[0].active]
    lines = [
        f"  {family}: {_subjects(case, family, [index for _, index in keys])}"
        for family, keys in groupby(kept, key=lambda key: key[0])
    ]
    advice = "Relax one of them." if is_least else "Time ran out before this list was cut to the fewest."
    raise InfeasibleError(
        "\n".join(["No schedule maintains every turbine under these constraints:", *lines, advice])
    )


def _drop_needless(model: Any, solver: Solver, groups: Sequence[Rows]) -> bool:
    """By halves. What stays active is always proved infeasible. False if some solve was undecided."""
    rows = [row for group in groups for row in group]
    if not rows:
        return True
    if not solver.seconds_left:
        return False
    for row in rows:
        row.deactivate()
    outcome = solver.within(EXPLAINING_S / 5).solve(model)
    if outcome.status is Status.INFEASIBLE:
        return True
    for row in rows:
        row.activate()
    if len(groups) == 1:
        return outcome.found
    half = len(groups) // 2
    return _drop_needless(model, solver, groups[:half]) & _drop_needless(model, solver, groups[half:])


def _subjects(case: ScheduleCase, family: str, indices: list[int]) -> str:
    def describe(index: int) -> str:
        if family == "priority":
            return "turbine {} before {}".format(
                *(case.turbines[each] for each in case.priorities_ahead[index])
            )
        if family == "overlap":
            return "{} apart from {}".format(*(case.turbines[each] for each in case.apart[index]))
        turbine = f"turbine {case.turbines[index]}"
        if family == "deadline":
            return f"{turbine} by period {case.deadlines[index] + 1}"
        if index in case.fixed:
            return f"{turbine} starts in period {case.fixed[index] + 1}"
        return f"{turbine} starts from period {case.now + 1}"

    if family not in ("priority", "overlap", "deadline", "fixed"):
        return f"period{'s' * (len(indices) > 1)} {_ranges([index + 1 for index in indices])}"
    return some(list(map(describe, indices[:MOST_NAMES])), MOST_NAMES, len(indices))


def _ranges(numbers: list[int]) -> str:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda at: at[1] - at[0])]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
