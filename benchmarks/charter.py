"""The charter planner beside the model as written: 100 turbines, 60 months and 200 scenarios."""

import argparse
import math
import time

import pyomo.environ as pyo

from optim.charter.case import CharterCase
from optim.charter.planner import best_plan, plan_charters
from optim.charter.recourse import compile_kernels
from optim.milp import Solver, relative_gap
from optim.milp.process import close_processes
from scenarios.charter.loading import load_case
from scenarios.documents import read_document
from validation import markdown_table

GAP, SECONDS = 0.01, 30
CASES = {
    "A vessel type for each failure type": {},
    "One type serves three failure types and the visits": {
        "vessels.ctv": None,
        "vessels.hlv": None,
        "vessels.fsv.available": 4,
        "planned.vessel_hours": {"ctv": None, "fsv": 60},
        "failures.minor-repair.vessel_hours": {"ctv": None, "fsv": 7.5},
        "failures.major-replacement.vessel_hours": {"hlv": None, "fsv": 52},
    },
    "The first, with a crew vessel at every repair": {
        "failures.major-repair.vessel_hours.ctv": 10,
        "failures.major-replacement.vessel_hours.ctv": 20,
    },
    "The first, all booked ahead": {f"vessels.{name}.booked_ahead": True for name in ("ctv", "fsv", "hlv")},
}


def large_case(changes: dict, months: int = 60, scenarios: int = 200) -> CharterCase:
    """The example, made longer."""
    document = read_document("vessel-charter")
    longer = {
        f"vessels.{name}.{key}": (vessel[key] + [0] * months)[:months]
        for name, vessel in document.data["vessels"].items()
        for key in ("used_by_installation", "spare_installation_hours")
    }
    return load_case(
        document.override({"months": months, "scenarios": scenarios, **longer}).override(changes)
    ).case


def as_written(case: CharterCase) -> pyo.ConcreteModel:
    """(1) to (6), with indexed visits and sums over all earlier months. Visit 0 is commissioning."""
    scenarios, months = range(case.scenarios), range(case.months)
    vessels, failures = range(len(case.vessels)), range(len(case.failures))
    least, greatest = case.planned.min_gap_months, case.planned.max_gap_months
    indices = range(1, (case.months - 1) // least + 1)
    model = pyo.ConcreteModel()
    charters = model.charters = pyo.Var(scenarios, months, vessels, domain=pyo.NonNegativeIntegers)
    visits = model.visits = pyo.Var(months, indices, domain=pyo.NonNegativeIntegers)
    repairs = model.repairs = pyo.Var(scenarios, months, failures, domain=pyo.NonNegativeIntegers)
    rows = model.rows = pyo.ConstraintList()
    failed, costs = case.failed.cumsum(axis=1), []

    def visits_by(month, index):
        return sum(visits[m, index] if index else int(case.commissioned[m]) for m in range(month + 1))

    for m in months:
        planned = sum(visits[m, i] for i in indices)
        costs.append(case.scenarios * case.visit_cost.item(m) * planned)
        for i in indices:
            rows.add(visits[m, i] <= visits_by(m - least, i - 1) - visits_by(m - 1, i))  # (4)
            rows.add(visits[m, i] >= visits_by(m - greatest, i - 1) - visits_by(m - 1, i))  # (5)
        for s in scenarios:
            for y in vessels:
                need = sum(case.repair_hours.item(i, y) * repairs[s, m, i] for i in failures)
                supply = case.charter_hours.item(m, y) * charters[s, m, y] + case.spare_hours.item(m, y)
                rows.add(supply >= need + case.visit_hours.item(y) * planned)  # (2)
                charters[s, m, y].setub(case.most_charters.item(m, y))  # (6)
                costs.append(case.charter_cost.item(m, y) * charters[s, m, y])
                if s and case.booked[y]:
                    rows.add(charters[s, m, y] == charters[0, m, y])
            for i in failures:
                repaired = pyo.quicksum(repairs[s, before, i] for before in range(m + 1))
                rows.add(repaired <= (failed.item(s, m - 1, i) if m else 0))  # (3)
                costs.append(case.backlog_cost.item(m) * (failed.item(s, m, i) - repaired))
    model.cost = pyo.Objective(expr=pyo.quicksum(costs) / case.scenarios)  # (1)
    return model


def _written(case: CharterCase) -> tuple[float, float]:
    """Its time limit starts once the model is built."""
    model = as_written(case)
    outcome = Solver.start(gap=GAP, time_limit=SECONDS).solve(model)
    return outcome.objective, outcome.bound


def _plan(case: CharterCase) -> tuple[float, float]:
    return best_plan(case, Solver.start(gap=GAP, time_limit=SECONDS))[1:]


def _study(case: CharterCase) -> tuple[float, float]:
    return plan_charters(case, Solver.start(gap=GAP, time_limit=SECONDS), 1000).solution[1:]


def _measure(method, case: CharterCase) -> list[str]:
    """The cost, the gap with and without the constant, and the seconds."""
    start = time.perf_counter()
    cost, bound = method(case)
    close_processes()
    seconds = f"{time.perf_counter() - start:.1f}"
    if math.isnan(cost):
        return ["no plan", "–", seconds]
    gaps = (100 * relative_gap(cost - constant, bound - constant) for constant in (0, case.constant))
    return [f"{cost / 1e6:,.2f}", "{:.3f} ({:.3f})".format(*gaps), seconds]


def main(written: bool = True) -> None:
    compile_kernels()
    rows = []
    for number, (name, changes) in enumerate(CASES.items()):
        case = large_case(changes)
        rows.append([name, *_measure(_plan, case), _measure(_study, case)[-1]])
        if written and number < 2:
            rows.append(["– as written", *_measure(_written, case), ""])
    print(f"Each stops at a gap of {100 * GAP:g} % or after {SECONDS} s.\n")
    header = ["Case", "M GBP", "Gap, % (without the constant)", "Seconds"]
    print(markdown_table([*header, "With comparisons and fresh scenarios"], rows))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the model as written")
    main(written=not parser.parse_args().quick)
