"""The facts and tables of a charter plan. Months, scenarios and turbines count from 1."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from optim.charter.case import CharterCase
from optim.charter.plan import Plan, Visit, backlog, hours_used, scenario_costs, turbine_visits
from optim.charter.planner import Cost, Study
from optim.milp import relative_gap
from simcore.accounts.statistics import estimate
from windkeep.results.charter import CharterResult


def charter_result(case: CharterCase, study: Study, notes: Sequence[str]) -> CharterResult:
    plan, cost, bound = study.solution
    costs = {"planned": scenario_costs(case, plan)}
    if study.fresh_costs is not None:
        costs["fresh"] = study.fresh_costs
    facts = {
        "name": case.name,
        "currency": case.currency,
        "notes": [*notes, *study.notes],
        "status": str(study.status),
        "objective": cost,
        "bound": bound,
        "constant": case.constant,
        "gap": relative_gap(cost, bound),
        "gap_without_constant": relative_gap(cost - case.constant, bound - case.constant),
        "scenarios": case.scenarios,
        "fresh_scenarios": _fresh(study.fresh_costs),
    }
    tables = {
        "months": _months(case, plan),
        "visits": pd.DataFrame(turbine_visits(case, plan.visits), columns=Visit._fields, dtype=int)
        + [1, 1, 0],
        "charters": _charters(case, plan),
        "backlog": _backlog(case, plan),
        "costs": _costs(case, plan),
        "values": _values({"plan": Cost(cost, bound), **study.comparisons}),
        "scenario_costs": pd.concat(
            [
                pd.DataFrame({"sample": sample, "scenario": np.arange(1, len(each) + 1), "cost": each})
                for sample, each in costs.items()
            ],
            ignore_index=True,
        ),
        "scenario_charters": _by_scenario(plan.charters + case.signed, "vessel", case.vessels, "charters"),
        "scenario_repairs": _by_scenario(plan.repairs, "failure", case.failures, "repairs").assign(
            failures=case.failed.ravel()
        ),
    }
    return CharterResult(facts, tables)


def _fresh(costs: np.ndarray | None) -> dict[str, Any] | None:
    if costs is None:
        return None
    found = estimate(costs)
    spread = {"p5": found.p5, "p50": found.p50, "p95": found.p95}
    return {"count": len(costs), "mean": found.mean, "ci95": [found.ci95_low, found.ci95_high], **spread}


def _months(case: CharterCase, plan: Plan) -> pd.DataFrame:
    month = np.arange(case.months)
    columns = {
        "month": month + 1,
        "calendar_month": (month + case.start_month - 1) % 12 + 1,
        "turbines": case.turbines,
        "planned_visits": plan.visits,
        "expected_backlog": backlog(case, plan).sum(axis=2).mean(axis=0),
        "revenue_per_turbine_h": case.revenue_per_turbine_h,
    }
    return pd.DataFrame(columns)


def _rows(kind: str, types: Sequence[Any], **counts: int) -> pd.DataFrame:
    levels = [*(np.arange(1, count + 1) for count in counts.values()), [each.name for each in types]]
    return pd.MultiIndex.from_product(levels, names=[*counts, kind]).to_frame(index=False).astype({kind: str})


def _by_scenario(values: np.ndarray, kind: str, types: Sequence[Any], column: str) -> pd.DataFrame:
    return _rows(kind, types, scenario=len(values), month=values.shape[1]).assign(**{column: values.ravel()})


def _spread(values: np.ndarray) -> dict[str, np.ndarray]:
    """Over scenarios. Each percentile is the count in some scenario, so it is whole."""
    flat = values.reshape(len(values), -1)
    shares = {"min": 0, "p5": 0.05, "p50": 0.5, "p95": 0.95, "max": 1}
    counts = {name: np.quantile(flat, share, axis=0, method="inverted_cdf") for name, share in shares.items()}
    return {"mean": flat.mean(axis=0), **counts}


def _charters(case: CharterCase, plan: Plan) -> pd.DataFrame:
    return _rows("vessel", case.vessels, month=case.months).assign(
        **_spread(plan.charters + case.signed),
        share_chartered=(plan.charters + case.signed > 0).mean(axis=0).ravel(),
        booked_ahead=np.tile(case.booked, case.months),
        available=(case.most_charters + case.signed).ravel(),
        signed=case.signed.ravel(),
        expected_hours=hours_used(case, plan).mean(axis=0).ravel(),
    )


def _backlog(case: CharterCase, plan: Plan) -> pd.DataFrame:
    return _rows("failure", case.failures, month=case.months).assign(
        **_spread(backlog(case, plan)), expected_repairs=plan.repairs.mean(axis=0).ravel()
    )


def _costs(case: CharterCase, plan: Plan) -> pd.DataFrame:
    """The rows add up to the objective."""
    lost = case.revenue_per_turbine_h * case.hours
    hire = ((plan.charters.mean(axis=0) + case.signed) * case.charter_cost).sum(axis=0)
    new, unrepaired = case.failed.mean(axis=0), backlog(case, plan).mean(axis=0)
    by_type: tuple[tuple[str, Sequence[Any], np.ndarray], ...] = (
        ("charters", case.vessels, hire),
        ("failure_month", case.failures, lost @ new),
        ("waiting", case.failures, lost @ (unrepaired - new)),
        ("end_penalty", case.failures, case.end_penalty * unrepaired[-1]),
    )
    rows = [("planned_downtime", "", float(plan.visits @ case.visit_cost))]
    for kind, types, costs in by_type:
        rows += [(kind, each.name, cost) for each, cost in zip(types, costs, strict=True)]
    return pd.DataFrame(rows, columns=["kind", "item", "cost"])


def _values(costs: dict[str, Cost]) -> pd.DataFrame:
    """Each is one cost less another. `low` and `high` enclose what it would be if both were proven."""
    pairs = {
        "value_of_stochastic_solution": ("mean_failures", "plan"),
        "value_of_perfect_information": ("plan", "perfect_information"),
        "cost_of_booking_ahead": ("charters_booked", "charters_on_demand"),
    }
    rows = []
    for name, (dearer, cheaper) in pairs.items():
        if dearer in costs and cheaper in costs:
            more, less = costs[dearer], costs[cheaper]
            gaps = more.found - less.found, more.bound - less.found, more.found - less.bound
            rows.append((name, *(max(0.0, float(gap)) for gap in gaps)))
    return pd.DataFrame(rows, columns=["name", "value", "low", "high"])
