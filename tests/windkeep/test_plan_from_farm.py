import inspect

import pandas as pd
import pytest

import windkeep
from scenarios.planners import PLANNERS
from simcore.errors import InputError
from tests.hand_farm import hand_farm
from windkeep.api.planning import open_case

QUICK = {"schedule": {"evaluations": 20_000}, "market": {}, "charter": {}}
SHORT = {"plan.market.days": 10, "plan.charter": {"months": 14, "scenarios": 4}, "plan.trials": 2}


def assert_same_answer(one, other):
    assert one.tables.keys() == other.tables.keys()
    for name, table in one.tables.items():
        if "recommended" in one.facts.get("marks", ()):  # which only the farm can give
            table = table[table["schedule"].isin(other.tables[name]["schedule"])].reset_index(drop=True)
            table = table.replace({"marks": "^recommended ?"}, "", regex=True) if name == "front" else table
        pd.testing.assert_frame_equal(table, other.tables[name], check_exact=True)


@pytest.mark.parametrize("planner", PLANNERS)
def test_a_written_case_gives_the_same_answer(planner, small_farm, tmp_path):
    plan, folder = getattr(windkeep, f"plan_{planner}"), tmp_path / "case"
    derived = plan(small_farm, overrides=SHORT, seed=3, write_case=folder, **QUICK[planner])
    assert "left at their defaults: service: service" in derived.notes[0]
    assert_same_answer(derived, plan(folder, **QUICK[planner]))


def test_a_grid_comes_from_the_block_and_is_written_too(tmp_path):
    generators = [
        {"name": "gas", "bus": 1, "capacity_mw": 50, "variable_cost": 70, "is_farm": 0},
        {"name": "wind", "bus": 1, "capacity_mw": 8, "variable_cost": 0, "is_farm": 1},
    ]
    market = {"days": 1, "turbines": 1, "generators": generators}
    market["load"] = {"hour": list(range(1, 25)), "bus1": [20] * 24}
    farm = hand_farm(tmp_path, {"plan.market": market, "farm.services.yearly.work_h": 5})
    result = windkeep.plan_market(farm, write_case=tmp_path / "case")
    assert result.facts["objective"] == pytest.approx(70 * (4 * 24 - 5))
    assert_same_answer(result, windkeep.plan_market(tmp_path / "case"))


@pytest.mark.parametrize("planner", ["schedule", "market"])
def test_a_name_like_a_formula_is_written_as_text_and_read_back(planner, tmp_path):
    (tmp_path / "layout.csv").write_text("name\n=A1\n007\n")
    farm = hand_farm(tmp_path, {"farm.turbines": None, "farm.layout": str(tmp_path / "layout.csv")})
    plan, folder = getattr(windkeep, f"plan_{planner}"), tmp_path / "case"
    derived = plan(farm, write_case=folder, **QUICK[planner])
    assert "\n'=A1," in (folder / "turbines.csv").read_text()
    assert_same_answer(derived, plan(folder, **QUICK[planner]))


def test_nothing_is_overwritten(cli, small_farm, tmp_path):
    kept = tmp_path / "mine" / "case.yaml"
    kept.parent.mkdir()
    kept.write_text("mine")
    done = cli("plan", "schedule", small_farm, "--write-case", kept.parent, "--out", tmp_path / "out")
    assert (done.status, kept.read_text()) == (2, "mine")
    assert "never overwritten" in done.err
    assert not (tmp_path / "out").exists()
    assert (
        cli("plan", "schedule", small_farm, "--write-case", tmp_path / "new", "--out", kept.parent).status
        == 2
    )
    assert not (tmp_path / "new").exists()


def test_a_case_with_no_answer_is_still_written(cli, small_farm, tmp_path):
    done = cli(
        "plan",
        "schedule",
        small_farm,
        "--set",
        "plan={trials: 1, schedule: {resource_share: 0.001}}",
        "--write-case",
        tmp_path / "case",
    )
    assert done.status == 3
    assert windkeep.check(tmp_path / "case")["name"] == "Small farm"


def test_cases_are_told_apart(tmp_path):
    with pytest.raises(InputError, match="windkeep plan charter"):
        open_case("schedule", "vessel-charter")
    with pytest.raises(InputError, match="a case already"):
        open_case("charter", "vessel-charter", write_case=tmp_path / "case")


def test_check_reads_the_block(small_farm):
    with pytest.raises(InputError, match=r"plan\.market\.turbines"):
        windkeep.check(small_farm, overrides={"plan.market.turbines": 4})


@pytest.fixture(autouse=True)
def short_climate(monkeypatch):
    monkeypatch.setattr("scenarios.derive.derivation.CLIMATE_YEARS", 40)
    monkeypatch.setattr("simcore.running.parallel.pool._cores", lambda: 1)


@pytest.mark.parametrize("planner", PLANNERS)
def test_the_reference_farm_gives_every_planner_a_case(planner):
    derived = open_case(planner, "dinwoodie").derived
    assert (set(derived.services.values()), derived.vessel) == ({"annual-service"}, "ctv")


def test_the_planners_list_their_shared_options_in_one_order():
    lists = [list(inspect.signature(getattr(windkeep, f"plan_{name}")).parameters) for name in PLANNERS]
    shared = [[option for option in each if all(option in other for other in lists)] for each in lists]
    assert shared[0] == shared[1] == shared[2]
    assert {"variant", "overrides", "plugins", "seed", "time_limit", "write_case", "out"} <= set(shared[0])
