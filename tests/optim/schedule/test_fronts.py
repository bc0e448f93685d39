"""The methods against brute force and the paper's own equations."""

from functools import cache

import numpy as np
import pytest

import windkeep
from optim.milp import Solver, Status
from optim.pareto import hypervolume
from optim.schedule.conflict import any_schedule
from optim.schedule.proof import Proof
from scenarios.catalogue import FOLDER
from scenarios.documents import read_document
from scenarios.schedule.loading import load_case
from tests.schedule_oracle import Paper, read_rows, small_case

NO_SUPPLY = ["supply", "max_turbines", "crew", "vessels", "moving_vessels", "ghg_kg"]
CASES = {
    "crisp": small_case(1),
    "tight": small_case(2),
    "contrast": small_case(3) | {"objective": "squared_reserves"},
    "shortages allowed": small_case(2) | {"ignore": NO_SUPPLY},
    "fuzzy": small_case(5, fuzzy=True),
    "fuzzy, with shortages": small_case(7, fuzzy=True) | {"ignore": ["supply"]},
}


@cache
def brute_force(name):
    return np.array(Paper(CASES[name]).front())


def assert_true_to_paper(result, data, most=None):
    paper, front = Paper(data), result.to_json()["front"]
    for point in front[:: len(front) // most + 1 if most else 1]:
        assert not paper.broken(point["starts"])
        stated = point["cost"], point[data.get("objective", "reliability")]
        assert stated == pytest.approx(paper.objectives(point["starts"]), rel=1e-9, abs=1e-7)


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize(("method", "evaluations"), [("annealing", None), ("nsga2", 3000)])
def test_a_search_finds_the_whole_front(name, method, evaluations):
    result = windkeep.plan_schedule(CASES[name], method=method, evaluations=evaluations)
    found = result.front[["cost", CASES[name].get("objective", "reliability")]].to_numpy()
    assert len(found) > 2
    assert found == pytest.approx(brute_force(name), abs=1e-7)
    assert_true_to_paper(result, CASES[name])


def test_the_papers_operators_reach_both_extremes():
    settings = {
        "nsga2": {"operators": "paper", "generations": 30, "mutation_index": 2, "mutation_probability": 0.2}
    }
    result = windkeep.plan_schedule(CASES["crisp"] | settings, method="nsga2")
    assert result.facts["evaluations"] == 3000
    ends = result.front[["cost", "reliability"]].to_numpy()[[0, -1]]
    assert ends == pytest.approx(brute_force("crisp")[[0, -1]])
    assert_true_to_paper(result, CASES["crisp"])


@pytest.mark.parametrize("name", ["tight", "contrast", "shortages allowed"])
def test_the_solver_alone_finds_and_proves_the_whole_front(name):
    case = load_case(read_document(CASES[name])).case
    proof = Proof(case, Solver(), any_schedule(case, Solver(), np.inf)[None])
    best = brute_force(name) if name == "contrast" else brute_force(name) * (1, -1) + (0, 1)

    def the_bound_holds():
        assert all((proof.bound <= point + 1e-7).all(axis=1).any() for point in best)

    assert proof.search(None, 0, the_bound_holds) is Status.OPTIMAL
    assert np.array([found[:2] for found in proof.front]) == pytest.approx(best)
    assert all((best <= corner + (1e-3, 1e-6)).all(axis=1).any() for corner in proof.bound)


def test_a_few_solves_prove_the_extremes_and_leave_a_gap():
    result = windkeep.plan_schedule(CASES["crisp"], method="milp", evaluations=5)
    facts = result.to_json()
    assert (facts["status"], facts["evaluations"]) == ("feasible", 5)
    assert 0 < facts["gap"] < 1
    assert facts["bound"][0]["cost"] == pytest.approx(brute_force("crisp")[0, 0])
    assert facts["bound"][-1]["reliability"] == pytest.approx(brute_force("crisp")[-1, 1], abs=1e-7)
    assert_true_to_paper(result, CASES["crisp"])


@pytest.mark.parametrize("method", ["annealing", "nsga2", "milp"])
def test_no_method_finds_a_schedule_where_brute_force_has_none(method):
    assert not Paper(small_case(4)).front()
    with pytest.raises(windkeep.InfeasibleError):
        windkeep.plan_schedule(small_case(4), method=method, evaluations=200)


@pytest.mark.parametrize("method", ["annealing", "nsga2"])
def test_a_budget_repeats_exactly_and_a_seed_matters(method):
    def plan(seed):
        return windkeep.plan_schedule("zhong-2018", method=method, evaluations=777, seed=seed).to_json()

    first = plan(1)
    assert first["evaluations"] == 777
    assert first == plan(1)
    assert first["front"] != plan(2)["front"]


def example_data(periods="periods"):
    tables = {
        key: read_rows(FOLDER / "zhong-2018" / f"{key}.csv")
        for key in ("turbines", "power", "cost", "exponents")
    }
    rates = {"vessel_per_km": 1e-5, "helicopter_per_km": 2e-4, "person_kg": 65}
    return tables | {
        "periods": read_rows(FOLDER / "zhong-2018" / f"{periods}.csv"),
        "attitude": "rational",
        "emissions": rates,
    }


def test_the_front_of_50_turbines_is_near_its_bound():
    result = windkeep.plan_schedule("zhong-2018", evaluations=6_000_000)
    points = result.front[["cost", "reliability"]].to_numpy()
    assert 1.575 <= hypervolume(points * (1e-6, -1), (10, -0.6)) <= 1.5843
    assert points[0, 0] == 5_163_000
    assert 0.945 <= points[-1, 1] <= 0.946650
    assert_true_to_paper(result, example_data(), most=40)


def test_a_tight_case_with_real_values_is_solved():
    data, rng = example_data("periods-tight"), np.random.default_rng(0)
    for row in data["power"] + data["cost"]:
        row |= {key: value * rng.uniform(0.95, 1.05) for key, value in row.items() if key != "turbine"}
    result = windkeep.plan_schedule(data, evaluations=400_000)
    assert len(result.front) > 20
    assert_true_to_paper(result, data, most=20)


def test_the_solver_starts_a_search_that_has_found_nothing():
    result = windkeep.plan_schedule("zhong-2018", variant="tight", evaluations=1)
    assert_true_to_paper(result, example_data("periods-tight"))


def test_the_example_is_the_reference_case(shared_data):
    for table in (shared_data / "cases" / "schedule").glob("*.csv"):
        assert read_rows(table) == read_rows(FOLDER / "zhong-2018" / table.name)
