"""The mixed-integer program, with equations (1) to (6).

Running totals of visits and of waiting failures replace the sums over earlier months, and visits carry no
index (see `visits`). The optimum is the same, and each row stays short.
"""

from typing import Any

import numpy as np
import pyomo.environ as pyo

from optim.charter.case import CharterCase
from optim.charter.plan import Plan
from optim.charter.recourse import Commitment


def build_model(case: CharterCase) -> Any:
    model = pyo.ConcreteModel("charter")
    scenarios, months = range(case.scenarios), range(case.months)
    vessels, failures = range(len(case.vessels)), range(len(case.failures))
    whole = pyo.NonNegativeIntegers
    model.visits = pyo.Var(months, domain=whole, bounds=(0, int(case.turbines[-1]) if case.planned else 0))
    model.visits_so_far = pyo.Var(months, domain=pyo.NonNegativeReals)
    model.charters = pyo.Var(_charter_keys(case), domain=whole)
    model.repairs = pyo.Var(scenarios, months, failures, domain=whole)
    model.waiting = pyo.Var(scenarios, months, failures, domain=pyo.NonNegativeReals)

    def charters(scenario: int, month: int, vessel: int) -> Any:
        return model.charters[0 if case.booked[vessel] else scenario, month, vessel]

    def visits_by(month: int) -> Any:
        return model.visits_so_far[month] if month >= 0 else 0

    def cycles_by(month: int) -> Any:
        return case.cycles_started_by(month) + visits_by(month)

    def expected_cost(_: Any) -> Any:  # (1)
        hire = pyo.quicksum(
            case.charter_cost.item(month, vessel) / (1 if case.booked[vessel] else case.scenarios) * count
            for (_, month, vessel), count in model.charters.items()
        )
        waits = pyo.quicksum(
            case.backlog_cost.item(month) / case.scenarios * count
            for (_, month, _), count in model.waiting.items()
        )
        visits = pyo.quicksum(case.visit_cost.item(month) * model.visits[month] for month in months)
        return hire + visits + waits + case.constant

    def enough_hours(_: Any, scenario: int, month: int, vessel: int) -> Any:  # (2)
        used = case.visit_hours.item(vessel) * model.visits[month] + sum(
            case.repair_hours.item(failure, vessel) * model.repairs[scenario, month, failure]
            for failure in failures
        )
        hired = case.charter_hours.item(month, vessel) * charters(scenario, month, vessel)
        return used - hired <= case.spare_hours.item(month, vessel)

    def repair_after_failure(_: Any, scenario: int, month: int, failure: int) -> Any:  # (3)
        key, before = (scenario, month, failure), model.waiting[scenario, month - 1, failure] if month else 0
        return model.waiting[key] == before + case.repairable.item(key) - model.repairs[key]

    def count_visits(_: Any, month: int) -> Any:
        return visits_by(month) == visits_by(month - 1) + model.visits[month]

    def availability(_: Any, scenario: int, month: int, vessel: int) -> Any:  # (6)
        return model.charters[scenario, month, vessel] <= case.most_charters.item(month, vessel)

    model.expected_cost = pyo.Objective(rule=expected_cost)
    model.enough_hours = pyo.Constraint(scenarios, months, vessels, rule=enough_hours)
    model.repair_after_failure = pyo.Constraint(scenarios, months, failures, rule=repair_after_failure)
    model.count_visits = pyo.Constraint(months, rule=count_visits)
    model.availability = pyo.Constraint(model.charters.index_set(), rule=availability)
    if planned := case.planned:

        def least_gap(_: Any, month: int) -> Any:  # (4)
            return visits_by(month) <= cycles_by(month - planned.min_gap_months)

        def greatest_gap(_: Any, month: int) -> Any:  # (5)
            return visits_by(month) >= case.first_visits_due_by(month) + visits_by(
                month - planned.max_gap_months
            )

        def none_skipped(_: Any, months: int) -> Any:
            return visits_by(months - 1) >= planned.min_visits[months]

        model.none_skipped = pyo.Constraint(sorted(planned.min_visits), rule=none_skipped)
        model.least_gap = pyo.Constraint(months, rule=least_gap)
        model.greatest_gap = pyo.Constraint(months, rule=greatest_gap)
    return model


def _charter_keys(case: CharterCase) -> list[tuple[int, ...]]:
    """A booked type has the first scenario's charters alone, which all scenarios share."""
    keys = np.ndindex(case.scenarios, case.months, len(case.vessels))
    return [key for key in keys if key[0] == 0 or not case.booked[key[2]]]


def start_from(model: Any, case: CharterCase, plan: Plan) -> None:
    totals = {
        "visits_so_far": np.cumsum(plan.visits),
        "waiting": np.cumsum(case.repairable - plan.repairs, axis=1),
    }
    for name, values in (vars(plan) | totals).items():
        for key, variable in getattr(model, name).items():
            variable.set_value(values.item(key), skip_validation=True)


def fix(model: Any, case: CharterCase, commitment: Commitment) -> None:
    for month, visits in enumerate(commitment.visits.tolist()):
        model.visits[month].bounds = visits, visits
        for vessel in np.flatnonzero(case.booked).tolist():
            model.charters[0, month, vessel].bounds = (commitment.bookings.item(month, vessel),) * 2


def read_plan(model: Any, case: CharterCase) -> Plan:
    def read(variables: Any, *shape: int) -> np.ndarray:
        values = np.zeros(shape, np.int64)
        for key, variable in variables.items():
            values[key] = round(variable.value)
        return values

    charters = read(model.charters, case.scenarios, *case.most_charters.shape)
    charters = np.where(case.booked, charters[0], charters)
    return Plan(read(model.visits, case.months), charters, read(model.repairs, *case.failed.shape))
