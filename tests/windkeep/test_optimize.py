import json
import subprocess
import sys
from itertools import product
from pathlib import Path

import pandas as pd
import pytest
import yaml

import windkeep
from optim.pareto import non_dominated
from simcore.engines.simpy import engine

BOATS, CREW = "vessels.ctv.count", "technicians.count"
BLOCK = {
    "parameters": {BOATS: {"low": 1, "high": 2}, CREW: {"low": 3, "high": 7}},
    "minimise": "cost_per_year",
    "maximise": "availability_time",
    "population": 6,
    "generations": 12,
    "replications": 2,
    "final_replications": 5,
}
WAITING = """
import os, pathlib, windkeep

class Waiting(windkeep.Policy):
    name = "waiting"
    delay_h: float = 0

    def on_failure(self, job, farm):
        farm.at(farm.now_h + abs(self.delay_h - 30), lambda: farm.order(job))

    def start(self, farm):
        if fuse := os.environ.get("FUSE"):
            with open(fuse, "a") as file:
                file.write("x")
            if str(os.path.getsize(fuse)) == os.environ.get("KILL_AT"):
                os.kill(os.getpid(), 9)
"""
WAITING_BLOCK = {"parameters": {BOATS: None, CREW: None, "policy.delay_h": {"low": 0, "high": 400}}}


@pytest.fixture
def farm(small_farm):
    small_farm.write_text(small_farm.read_text() + yaml.safe_dump({"optimize": BLOCK}))
    return small_farm


@pytest.fixture
def simulated(monkeypatch):
    """The boats, crew, seed and replication of every lifetime that is simulated."""
    calls, simulate = [], engine.simulate

    def counted(scenario, replication):
        calls.append((scenario.vessels["ctv"].count, scenario.technicians.count, scenario.seed, replication))
        return simulate(scenario, replication)

    monkeypatch.setattr(engine, "simulate", counted)
    monkeypatch.setattr("scenarios.engines._is_worth_starting", lambda *_: False)  # it counts SimPy's
    return calls


def search(farm, block=None, overrides=None, **options):
    return windkeep.optimize(
        farm, overrides={"optimize": block or BLOCK, **(overrides or {})}, workers=1, **options
    )


def means(farm, point, **options):
    return windkeep.run(farm, overrides=point, workers=1, **options).metrics.set_index("metric")["mean"]


def test_the_search_finds_the_front_of_brute_force_and_runs_nothing_twice(farm, simulated):
    result = search(farm)
    on_search_seed = [call for call in simulated if call[2] == 1]
    assert len(on_search_seed) == len(set(on_search_seed)) == 2 * len(result.candidates)
    assert {call[3] for call in on_search_seed} == {0, 1}
    assert result.facts["evaluations"] == 72

    points = [{BOATS: boats, CREW: crew} for boats, crew in product((1, 2), range(3, 8))]
    found = [means(farm, point, replications=2) for point in points]
    best = non_dominated([(each["cost_per_year"], -each["availability_time"]) for each in found])
    finalists = pd.concat([result.front, result.tables.get("dropped")])[[BOATS, CREW]].to_dict("records")
    assert sorted(finalists, key=str) == sorted((points[row] for row in best), key=str)
    assert result.convergence["hypervolume"].is_monotonic_increasing


def test_the_front_is_what_its_written_scenarios_give_on_fresh_seeds(farm, cli, tmp_path):
    out, chosen = tmp_path / "out", tmp_path / "chosen.yaml"
    options = ["--workers", 1, "--json", "--engine", "simpy"]  # between engines, the last digits differ
    printed = cli("optimize", farm, *options, "--out", out, "--write-scenario", chosen).json
    marked = {mark: point for point in printed["front"] for mark in point["marks"]}
    assert marked["cost_per_year"] == min(printed["front"], key=lambda p: p["objectives"]["cost_per_year"])
    assert marked["availability_time"] == printed["front"][-1]
    losses = [point["metrics"]["cost_and_lost_revenue_per_year"]["mean"] for point in printed["front"]]
    assert marked["least_loss"]["point"] == 1 + losses.index(min(losses))

    knee, flags = marked["knee"], chosen.read_text().splitlines()[0].split()[-4:]
    assert flags == ["--seed", "2", "--replications", "5"]
    assert cli("run", chosen, *flags, *options).json["metrics"] == knee["metrics"]
    assert knee["ci95"]["cost_per_year"] == knee["metrics"]["cost_per_year"]["ci95"]
    assert knee["risk"]["cost_per_year"]["risk_95"] == knee["metrics"]["cost_per_year"]["p95"]
    assert knee["risk"]["availability_time"]["risk_90"] == knee["metrics"]["availability_time"]["p10"]
    change = knee["objectives"]["cost_per_year"] - printed["baseline"]["objectives"]["cost_per_year"]
    assert knee["difference"]["cost_per_year"]["mean"] == pytest.approx(change)

    assert windkeep.load(out).to_json() == printed
    assert cli("export", out, tmp_path / "first.yaml", "--point", 1).status == 0
    first = yaml.safe_load((tmp_path / "first.yaml").read_text())
    assert first["technicians"]["count"] == printed["front"][0]["parameters"][CREW]
    assert "never overwritten" in cli("export", out, chosen, "--point", 1).err
    assert "no point 99" in cli("export", out, tmp_path / "other.yaml", "--point", 99).err


def test_a_front_is_scored_again_under_another_scenario(farm, cli, tmp_path):
    before = search(farm, out=tmp_path / "out")
    options = ("--variant", "dearer-boat", "--replications", 5, "--workers", 1)
    after = cli("optimize", farm, "--front", tmp_path / "out", *options, "--json").json["front"]
    assert [point["parameters"] for point in after] == before.parameters
    costs = [point["objectives"]["cost_per_year"] for point in after]
    assert costs == pytest.approx(list(before.front["cost_per_year"] + 365_000 * before.front[BOATS]))
    again = windkeep.optimize(farm, front=before, overrides={"optimize": None}, replications=1, workers=1)
    assert again.plot_front().data[0].name == "Before: Small farm"
    assert "scored again" in repr(again)
    assert again.report(tmp_path / "again.html").exists()


def test_constraints_on_keys_and_metrics_hold_and_a_percentile_can_be_the_objective(farm, simulated):
    least = means(farm, {CREW: 3}, replications=2)["labour_cost_per_year"]
    constraints = [f"{CREW} <= vessels.ctv.seats / 4 * {BOATS}", f"labour_cost_per_year > {least + 1}"]
    simulated.clear()
    result = search(
        farm, {"minimise": "labour_cost_per_year.p90", "maximise": [], "constraints": constraints}
    )
    assert all(crew <= 3 * boats for boats, crew, seed, _ in simulated if seed == 1)
    (point,) = result.to_json()["front"]
    assert point["parameters"] == {BOATS: 2, CREW: 4}
    assert point["objectives"] == {"labour_cost_per_year.p90": pytest.approx(320_000)}
    assert result.plot_front().layout.xaxis.title.text in (BOATS, CREW)


def test_a_point_that_keeps_a_constraint_only_by_luck_gives_way_to_one_with_room(farm):
    """The day rate moves the cost one for one, so a bound on cost binds exactly."""
    rate = "vessels.ctv.day_rate"
    costs = {seed: means(farm, {}, seed=seed, replications=2)["cost_per_year"] for seed in range(1, 8)}
    seed = next(seed for seed in costs if costs[seed] < costs[seed + 1])
    limit = costs[seed + 1] * 1.5
    block = {
        "parameters": {BOATS: None, CREW: None, rate: {"low": 1750, "high": 1750 + limit / 365}},
        "minimise": [],
        "maximise": "vessel_cost_per_year",
        "constraints": f"cost_per_year <= {limit}",
        "final_replications": 2,
    }
    result = search(farm, block, seed=seed)
    assert result.dropped["verdict"].str.startswith("breaks cost_per_year").any()
    assert result.front["cost_per_year"].item() <= limit


@pytest.mark.parametrize(
    ("constraint", "said"),
    [("availability_time >= 0.9999", "its availability_time is 0."), (f"{CREW} > 50 * {BOATS}", "no values")],
)
def test_if_nothing_is_feasible_it_says_so(farm, cli, constraint, said):
    outcome = cli("optimize", farm, "--workers", 1, "--set", f"optimize.constraints=['{constraint}']")
    assert outcome.status == 3 and not outcome.out
    assert "no feasible answer" in outcome.err and constraint in outcome.err and said in outcome.err


def test_candidates_that_make_no_valid_scenario_are_passed_over_with_a_note(farm):
    result = search(farm, {"parameters": {CREW: {"low": 0}}}, evaluations=24)
    assert result.candidates[CREW].min() == 3
    assert "could not be run" in result.notes[0]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("optimize={minimise: [], maximise: []}", "needs from 1 to 6 metrics"),
        ("optimize.minimise=cost_per_yaer", "Did you mean cost_per_year?"),
        ("optimize.minimise=cost_per_year.p100", "between 0 and 100"),
        ("optimize.minimise=availability_time", "an objective twice"),
        ("optimize.parameters={vessels.ctv.cuont: {low: 1, high: 2}}", "Did you mean count?"),
        ("optimize.parameters={vessels.cvt.count: {low: 1, high: 2}}", "Did you mean ctv"),
        ("optimize.parameters={name: {low: 1, high: 2}}", "does not hold a number"),
        ("optimize.parameters={seed: {low: 1, high: 2}}", "cannot be searched"),
        (f"optimize.parameters.{CREW}.low=-1", "low is out of range"),
        (f"optimize.parameters.{CREW}.low=3.5", "must be whole"),
        (f"optimize.parameters.{CREW}.low=9", "low must not be above high"),
        (f"optimize.parameters.{CREW}={{low: 1, high: 2}}", f"{CREW}="),
        ("optimize.constraints=['technicians.cuont < 5']", f"Did you mean {CREW}?"),
        ("optimize.constraints=['__import__(\"os\").getpid() > 0']", "cannot read"),
    ],
)
def test_a_faulty_block_is_refused_before_anything_runs(farm, cli, simulated, change, said):
    outcome = cli("optimize", farm, "--workers", 1, "--set", change)
    assert outcome.status == 2 and said in outcome.err and not simulated
    assert said in cli("check", farm, "--set", change).err


@pytest.mark.parametrize(("limit", "note"), [(12, "ended the search"), (34, "cut the fresh seeds short")])
def test_a_time_limit_leaves_an_answer_and_resumes_to_the_whole_one(
    farm, simulated, monkeypatch, tmp_path, limit, note
):
    with monkeypatch.context() as patch:  # each lifetime takes one second
        patch.setattr("time.monotonic", lambda: float(len(simulated)))
        cut = search(farm, time_limit=limit, out=tmp_path / "out")
    assert len(simulated) <= limit + 2 and len(cut.front)
    assert cut.facts["status"] == "time_limit" and note in " ".join(cut.notes)
    assert search(farm, out=tmp_path / "out", resume=True).to_json() == search(farm).to_json()


def test_a_time_limit_that_is_not_reached_changes_nothing(farm):
    limited, free = (search(farm, evaluations=7, time_limit=limit) for limit in (1e6, None))
    assert limited.to_json() == free.to_json()


def test_a_time_limit_that_leaves_no_answer_says_so(farm, cli):
    assert cli("optimize", farm, "--workers", 1, "--time-limit", 1e-9).status == 4


def test_a_search_of_a_users_policy_that_is_killed_twice_resumes_to_the_unbroken_answer(
    farm, cli, tmp_path, monkeypatch
):
    plugin, fuse = tmp_path / "waiting.py", tmp_path / "fuse"
    plugin.write_text(WAITING)
    command = ["optimize", farm, "--plugin", plugin, "--workers", 1, "--json", "--set", "policy.name=waiting"]
    command += ["--set", f"optimize={json.dumps(WAITING_BLOCK | {'minimise': []})}"]
    monkeypatch.setenv("FUSE", str(fuse))
    unbroken = cli(*command).json
    assert unbroken["front"][0]["parameters"]["policy.delay_h"] == pytest.approx(30, abs=15)
    lifetimes = fuse.stat().st_size
    fuse.unlink()

    command += ["--out", tmp_path / "out", "--resume"]
    for moment in (lifetimes // 2, lifetimes - 1):  # in the search, and on the fresh seeds
        monkeypatch.setenv("KILL_AT", str(moment))
        arguments = [sys.executable, "-m", "windkeep", *map(str, command)]
        assert subprocess.run(arguments, cwd=Path(windkeep.__file__).parents[1]).returncode == -9
    assert cli(*command).json == unbroken
    assert fuse.stat().st_size <= lifetimes + 2 + 3  # each kill loses only the batch in hand


def test_the_report_draws_the_front_with_settings_on_hover(farm, tmp_path, open_report):
    name = "<script>alert(1)</script>"
    result = search(farm, overrides={"name": name})
    page = open_report(result.report(tmp_path / "report.html"))
    assert page.locator(".chart").count() == 4
    assert name in page.locator("h1").inner_text()
    page.locator(".chart").nth(1).locator(".scatterlayer .trace").last.locator(".point").first.hover(
        force=True
    )
    label = page.wait_for_selector(".hovertext").text_content()
    assert "Point 1" in label and f"{CREW}: {result.parameters[0][CREW]}" in label


@pytest.mark.parametrize("maximise", [[], "availability_time"])
def test_a_point_that_skips_services_is_flagged_and_never_recommended(farm, tmp_path, maximise):
    """One team cannot do three services of 900 hours a year, and saves their parts."""
    services = {"farm.services.service": {"work_h": 900, "parts_cost": 2e6, "spread_days": 0}}
    block = {"parameters": {BOATS: None, CREW: {"low": 3, "high": 12, "step": 3}}, "maximise": maximise}
    result = search(farm, block, services | {"farm.components": None}, evaluations=12)
    front = result.to_json()["front"]
    marked = {mark: point for point in front for mark in point["marks"]}
    done = {mark: point["metrics"]["services_completed_share"]["mean"] for mark, point in marked.items()}
    assert done["cost_per_year"] < 0.95 and marked["cost_per_year"]["gains_with_fewer_services"]
    assert min(done["least_loss"], done.get("knee", 1)) >= 0.95
    assert not marked["least_loss"]["gains_with_fewer_services"]
    assert "Services done" in repr(result) and "with fewer services" in repr(result)
    written = yaml.safe_load(result.write_scenario(tmp_path / "chosen.yaml").read_text())
    assert written["technicians"]["count"] >= marked["least_loss"]["parameters"][CREW]
