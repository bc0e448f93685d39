"""The planner against brute force and against the model as written."""

import math
import time
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.charter import CASES, as_written, large_case
from optim.charter import kernels
from optim.charter.groups import split
from optim.charter.plan import Plan, broken_rules
from optim.charter.planner import best_plan, plan_charters
from optim.charter.search import solve
from optim.milp import Solver, Status, relative_gap
from scenarios.charter.loading import load_case
from scenarios.documents import read_document
from simcore.errors import InfeasibleError, OutOfTimeError
from tests.charter_oracle import TINY, checked_cost, cost_table, from_today, random_case


def typed(keys, overrides=None):
    return load_case(read_document(keys).override(overrides)).case


def test_the_brute_force_gives_the_known_optimum():
    assert cost_table(TINY).mean(axis=1).min() == 435


@pytest.mark.parametrize("seed", range(120))
def test_random_cases_equal_the_brute_force(seed):
    keys = random_case(seed, booking=seed >= 60) if seed < 90 else from_today(seed)
    case, optimum = typed(keys), min(map(np.mean, cost_table(keys)), default=math.inf)
    if optimum == math.inf:
        with pytest.raises(InfeasibleError, match=r"due by month \d"):
            best_plan(case, Solver())
        return
    quick, best = solve(case, Solver(), finish=False), best_plan(case, Solver())
    assert quick.bound - 1e-6 <= optimum <= quick.cost + 1e-6
    assert (best.cost, best.bound) == pytest.approx((optimum, optimum))
    for found in (quick, best):
        assert checked_cost(keys, **vars(found.plan)) == pytest.approx(found.cost)


def test_the_random_cases_share_vessels_in_both_ways():
    groups = [group.case for seed in range(60) for group in split(typed(random_case(seed)))]
    assert sum(len(group.vessels) > 1 for group in groups) > 10
    assert sum(len(group.failures) > 1 and bool(group.planned) for group in groups) > 10


@pytest.mark.parametrize("seed", [1, 3, 6, 9])
def test_the_comparisons_equal_the_brute_force(seed):
    keys = random_case(seed)
    keys["vessels"] = {"a": keys["vessels"]["a"] | {"hours_per_charter": 10, "available": 2}}
    for task in (keys["planned"], *keys["failures"].values()):
        task["vessel_hours"] = {"a": task["vessel_hours"].get("a", 3)}
    table, found = cost_table(keys), plan_charters(typed(keys), Solver()).comparisons
    booked = cost_table(keys | {"vessels": {"a": keys["vessels"]["a"] | {"booked_ahead": True}}})
    assert found["perfect_information"] == pytest.approx([table.min(axis=0).mean()] * 2)
    assert found["charters_booked"] == pytest.approx([booked.mean(axis=1).min()] * 2)
    assert np.isclose(table.mean(axis=1), found["mean_failures"].found).any()


def test_the_plan_for_the_mean_books_too_little():
    """Two faults in one scenario of two: the mean books one boat, and leaves one fault waiting at 300."""
    changes = {"months": 2, "commissioned": 2, "planned": None, "turbine_output_mw": 10}
    changes["failures.fault.scenarios"] = [[0, 0], [2, 0]]
    keys = TINY | {
        "vessels": {
            "boat": {"hours_per_charter": 6, "charter_cost": 100, "available": 2, "booked_ahead": True}
        }
    }
    study = plan_charters(typed(keys, changes), Solver())
    assert study.solution.cost == 300 + 200
    assert study.comparisons["mean_failures"].found == 300 + 100 + 300 / 2
    assert study.comparisons["perfect_information"].found == 300 + 200 / 2


@pytest.mark.parametrize("gaps", [(1, 3), (2, 4), (3, 3)])
def test_visits_without_an_index_give_the_optimum_of_the_model_as_written(gaps):
    changes = {
        "months": 9,
        "commissioned": [3, 0, 2, 1],
        "turbine_output_mw": [2, 3, 1, 2, 5, 1, 1, 4, 2],
        "planned": dict(zip(("min_gap_months", "max_gap_months"), gaps, strict=True)),
        "vessels.boat": {"charter_cost": 90, "used_by_installation": 0, "spare_installation_hours": 3},
        "failures.fault": {"scenarios": None, "rate_per_year": 30},
        "scenarios": 2,
    }
    case = typed(TINY, changes)
    assert best_plan(case, Solver()).cost == pytest.approx(Solver().solve(as_written(case)).objective)


@pytest.mark.parametrize("name", CASES)
def test_large_cases_come_within_one_percent_with_no_milp(name):
    case = large_case(CASES[name], scenarios=50)
    plan, cost, bound = solve(case, Solver(), finish=False)
    assert relative_gap(cost, bound) < 0.01
    assert not broken_rules(case, plan)


@pytest.mark.parametrize(
    ("rule", "part", "place", "value"),
    [
        ("(2)", "charters", (0, 2, 0), 0),
        ("(3)", "repairs", (1, 1, 0), 1),
        ("(4)", "visits", 0, 1),
        ("(5)", "visits", 2, 1),
        ("(6)", "charters", (0, 1, 0), 2),
        ("whole numbers", "charters", (0, 0, 0), 0.5),
    ],
)
def test_the_check_finds_each_broken_rule(rule, part, place, value):
    case = typed(TINY)
    parts = {name: values.astype(float) for name, values in vars(best_plan(case, Solver()).plan).items()}
    assert not broken_rules(case, Plan(**parts))
    parts[part][place] = value
    assert rule in broken_rules(case, Plan(**parts))


def test_with_no_time_there_is_no_plan():
    with pytest.raises(OutOfTimeError):
        plan_charters(typed(TINY), Solver(deadline=0))


def test_a_plan_that_needs_no_solver_outlives_the_deadline():
    case = replace(large_case(list(CASES.values())[1], 60, 200), planned=None)
    study = plan_charters(case, Solver(deadline=0))
    assert study.status is Status.TIME_LIMIT
    assert not study.comparisons and "Time ran out" in study.notes[0]


def test_overdue_turbines_are_visited_as_fast_as_the_vessels_allow():
    boat = {"hours_per_charter": 8, "charter_cost": 10, "available": 1}
    planned = TINY["planned"] | {"min_gap_months": 4, "max_gap_months": 5}
    changes = {"last_serviced": [0, 1, 0, 0, 0, 0, 5], "commissioned": 0, "failures": {}}
    keys = TINY | changes | {"planned": planned, "vessels": {"boat": boat}}
    # Two visits fit a month. The sixth turbine is due by the fourth month, and joins the last overdue one.
    assert best_plan(typed(keys), Solver()).plan.visits.tolist() == [2, 2, 2, 0]


@pytest.mark.parametrize("seed", range(60, 66))
def test_months_that_there_was_no_time_to_price_still_give_a_plan_that_keeps_the_rules(seed, monkeypatch):
    keys = random_case(seed, booking=True)
    optimum = cost_table(keys).mean(axis=1).min()
    monkeypatch.setattr("optim.charter.kernels.bound_month", hurried(kernels.bound_month))
    plan, _, bound = solve(typed(keys), Solver(), finish=False)
    assert bound - 1e-6 <= optimum <= checked_cost(keys, **vars(plan)) + 1e-6


def hurried(bound_month):
    return lambda arrivals, *rest: np.empty(0) if arrivals.any() else bound_month(arrivals, *rest)


def test_past_the_deadline_the_programs_stop_with_a_plan_and_a_bound_that_hold():
    """Unhurried, these 48,000 failures take the two programs some 10^10 steps."""
    boat = {"hours_per_charter": 1, "charter_cost": 400, "available": 3000}
    fault = {"vessel_hours": {"boat": 1}, "scenarios": [[1000] * 48] * 10}
    changes = {"months": 48, "commissioned": 9000, "turbine_output_mw": 1, "planned": None}
    case = typed(TINY | changes | {"vessels": {"boat": boat}, "failures": {"fault": fault}})
    plan, cost, bound = solve(case, Solver(deadline=time.monotonic()), finish=False)
    assert not broken_rules(case, plan)
    assert case.constant <= bound <= cost
    assert (plan.repairs[1:] == case.repairable[1:]).all()
