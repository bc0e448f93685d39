import pytest

from scenarios.loading import load_scenario
from validation.li_2022 import CERTAIN, UNCERTAIN, flat_wait_gap, gaps, lifetimes, solved, spread_gaps


@pytest.mark.parametrize("solution", CERTAIN, ids=lambda solution: solution.solution)
def test_a_certain_solution_agrees_with_table_6(solution):
    cost, loss = gaps(solution, lifetimes(solved(solution).scenario, 2000))
    assert abs(cost) < 0.02
    assert abs(loss) < 0.05


@pytest.mark.parametrize("solution", UNCERTAIN, ids=lambda solution: solution.solution)
def test_an_uncertain_solution_costs_about_what_table_6_says(solution):
    cost, _ = gaps(solution, lifetimes(solved(solution).scenario, 1000))
    assert abs(cost) < 0.08


def test_the_two_sensitivities_come_near_table_6():
    assert abs(flat_wait_gap(CERTAIN[2], 2000)) < 0.01
    assert abs(spread_gaps(UNCERTAIN[0], 0.5, 300)[0]) < 0.025


def test_the_19_cases_are_variants_that_all_differ():
    loaded = load_scenario("li-2022")
    cases = loaded.variants(name for name in loaded.document.variants if name.startswith("case-"))
    assert len({lifetimes(case.scenario, 5)["cost_per_year"].mean() for case in cases.values()}) == 19
