from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optim.market import curve_model
from optim.market.case import Generator, Grid, Job, Turbine
from optim.market.planner import METHODS, plan_market
from optim.milp import Solver
from scenarios.documents import read_document
from scenarios.market.loading import load_case
from simcore.errors import InfeasibleError
from tests.market_oracle import brute_force, check_plan
from tests.markets import OBJECTIVES, TINY_OPTIMA, first_hours, known_optima, random_case, tiny


def proven(case, method=METHODS[0], **checks):
    plan = plan_market(case, Solver(), method)
    assert plan.status == "optimal"
    check_plan(case, plan, **checks)
    return plan.settlement.objective


def assert_equals_brute_force(case, methods=METHODS):
    best, _ = brute_force(case)
    for method in methods:
        if best is None:
            with pytest.raises(InfeasibleError):
                plan_market(case, Solver(), method)
        else:
            assert proven(case, method) == pytest.approx(best, abs=0.02)


@pytest.fixture(scope="module")
def optima(shared_data):
    return {name: (case, value) for name, case, value in known_optima(shared_data)}


# Each of the nine cases, and each objective with and without scenarios. benchmarks/market.py solves all 36.
KNOWN = [
    *(
        "I, system-cost",
        "I, system-cost, stochastic",
        "IV, cooperative, stochastic",
        "VII, profit, stochastic",
    ),
    *(f"{case}, cooperative" for case in ("II", "III", "V", "VI", "IX")),
    *(f"{case}, profit" for case in ("II", "IV", "VIII")),
    *(f"tiny, {objective}{kind}" for objective in OBJECTIVES for kind in ("", ", stochastic")),
]


@pytest.mark.parametrize("name", KNOWN)
def test_known_optima(optima, name):
    case, value = optima[name]
    assert proven(case, unique_prices=case.hours == 200) == pytest.approx(value, abs=0.05)


@pytest.mark.parametrize("stochastic", [False, True])
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_both_methods_equal_brute_force_on_the_tiny_case(objective, stochastic):
    case = tiny(objective=objective, stochastic=stochastic)
    best, schedules = brute_force(case)
    assert best == pytest.approx(TINY_OPTIMA[stochastic][OBJECTIVES.index(objective)])
    assert stochastic or schedules == 1932
    assert [proven(case, method) for method in METHODS] == pytest.approx([best, best])


def test_a_plan_on_a_corner_earns_less_at_pessimistic_prices():
    best = plan_market(tiny(), Solver()).settlement
    worst = plan_market(tiny(prices="pessimistic", fixed=tuple(best.jobs)), Solver()).settlement
    assert (best.farm_profit, worst.farm_profit) == pytest.approx((1281, 761))


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_methods_agree_on_twelve_hours_of_five_buses(objective):
    example = load_case(read_document("mazidi-2017")).case
    case = replace(first_hours(example, 12, turbines=2, outage_h=2), objective=objective)
    assert proven(case, "kkt") == pytest.approx(proven(case), abs=0.02)


FEATURES = {
    "plain": {},
    "pessimistic": {"prices": "pessimistic"},
    "alarm": {"alarms": {"T1": 3}},
    "forced": {"forced_outages": frozenset({("T0", 3), ("T1", 3), ("T1", 4)})},
    "transfers": {"transfers_h": {("T0", "boat"): 0, ("T1", "heli"): 1}},
    "fixed": {"fixed": (Job("T1", 3, "heli"), Job("G1", 2))},
}


@pytest.mark.parametrize("feature", FEATURES)
@settings(max_examples=4)
@given(seed=st.integers(0, 10**6))
def test_random_cases_equal_brute_force(feature, seed):
    case = replace(random_case(seed, hours=5), **FEATURES[feature])
    assert_equals_brute_force(case, METHODS[:1])


@pytest.mark.parametrize("seed", range(4))
def test_rounds_of_like_turbines_with_several_crews(seed):
    case = random_case(seed, hours=4)
    grid = replace(
        case.grid, generators=tuple(unit._replace(outage_h=unit.name == "G1") for unit in case.generators)
    )
    extra = [{}, {"alarms": {"A": 2}}, {"fixed": (Job("B", 4, "heli"),)}, {"prices": "pessimistic"}][seed]
    case = replace(case, market=grid, turbines=(Turbine("A", 1), Turbine("B", 1)), rounds=2, crews=3, **extra)
    assert_equals_brute_force(case, METHODS[:1] if seed == 3 else METHODS)


@pytest.mark.parametrize("prices", ["optimistic", "pessimistic"])
def test_losses_too_many_to_list_give_the_same_optimum(prices, monkeypatch):
    case = tiny(crews=2, prices=prices)
    listed = proven(case)
    monkeypatch.setattr(curve_model, "_MOST_LOSSES", 0)
    assert proven(case) == pytest.approx(listed)


def test_too_small_a_big_m_is_found_out():
    plan = plan_market(tiny(), Solver(), "kkt", big_m=34.5)
    assert plan.status == "optimal"
    grid = replace(tiny().grid, load_mw=tiny().grid.load_mw * 0.6)
    plan = plan_market(tiny(market=grid), Solver(), "kkt", big_m=14)
    assert plan.status == "feasible" and "big-M of 14" in plan.notes[0]


def test_a_price_taker_works_in_the_hours_that_lose_least():
    prices = np.array([0, 30, 90, -20, 5, 90, 90, 90.0])
    plan = plan_market(tiny(market=prices, objective="profit", crews=2), Solver()).settlement
    # The farm sells nothing in hours 4 and 5, and there the boat is cheaper but must be back before hour 6.
    assert plan.jobs == [Job("WT1", 4, "heli"), Job("WT2", 4, "boat")]
    margins = np.maximum(prices - 10, 0) @ [6, 10, 16, 14, 8, 1, 12, 16]
    assert plan.farm_profit == pytest.approx(margins - 50 * (2 + 0.8 * 2) - 50 * (1 + 0.1 * 3))


def test_a_price_taker_equals_a_grid_whose_price_it_cannot_move():
    grid = Grid((1,), (), (Generator("G", 1, 1000, 60),), 1, np.full((8, 1), 500.0))
    cases = (tiny(market=market, objective="profit", stochastic=True) for market in (grid, np.full(8, 60.0)))
    on_grid, taker = (plan_market(case, Solver()).settlement.objective for case in cases)
    assert on_grid == pytest.approx(taker)
