"""A farm an hour from port, whose turbines make 1 MW at 100 a MWh whenever they run."""

import copy

import numpy as np
import pandas as pd
import pytest
import yaml

import windkeep

PLANNERS = {"schedule": {"evaluations": 2000}, "market": {}, "charter": {}}
CTV = {"count": 4, "speed_kn": 10, "seats": 12, "max_wave_height_m": 1.5, "transfer_minutes": 30}
CHARTERED = {
    "day_rate": 100,
    "charter": {"duration_days": 7, "mobilisation_days": 10, "mobilisation_cost": 50},
}


@pytest.fixture(autouse=True)
def short_search(monkeypatch):
    monkeypatch.setattr("windkeep.api.simple_rules.YEARS_A_TRIAL", 0.5)


def write_weather(path, storms=()):
    hours = pd.date_range("2021-01-01", periods=8760, freq="h", name="time")
    ripple = np.arange(8760) % 7 / 100  # a constant record would be taken for a gap
    waves = 0.5 + ripple
    for start, end in storms:
        waves[start:end] += 3
    pd.DataFrame({"wind_speed_m_s": 10 + ripple, "wave_height_m": waves}, hours).to_csv(path)
    return str(path)


@pytest.fixture(scope="module")
def calm(tmp_path_factory):
    check = {"every_days": 365, "work_h": 15, "technicians": 2, "vessel": "ctv", "parts_cost": 1000}
    weather = write_weather(tmp_path_factory.mktemp("calm") / "weather.csv")
    return {
        "name": "Calm <b>farm</b>",
        "replications": 2,
        "site": {"port_distance_km": 18.52, "weather": weather, "price_per_mwh": 100},
        "farm": {
            "turbines": 4,
            "turbine": {"power_curve_kw": {0: 0, 5: 1000, 25: 1000}},
            "services": {"check": check},
        },
        "technicians": {"count": 20},
        "vessels": {"ctv": CTV},
        "plan": {"market": {"days": 4}, "trials": 2},
    }


def replay(planner, scenario, **options):
    plan = getattr(windkeep, f"plan_{planner}")
    return plan(scenario, **{"replay": True, "workers": 1} | PLANNERS[planner] | options)


def assert_kept(result):
    assert [section.title for section in result.sections()][2:] == ["Slippage", "The plan"]
    counted = result.figures.dropna(subset="promised").set_index("figure")
    if "reliability" in counted.index:
        assert 0 < counted.loc["reliability", "promised"] < 1
    assert counted.loc["jobs_on_time_share", "promised"] == 0.9
    promised = counted["promised"].to_dict() | {"jobs_on_time_share": 1}
    assert counted["achieved"].to_dict() == pytest.approx(promised)
    slips = result.slips.merge(result.jobs, on="job")
    assert len(slips) >= 8
    assert (slips["start_h"] >= slips["planned_start_h"] - 1e-9).all()
    assert (slips["end_h"] <= slips["planned_end_h"] + 1e-9).all()
    return counted["achieved"], slips


def test_on_a_calm_sea_a_schedule_is_done_in_its_weeks(calm):
    result = replay("schedule", calm)
    achieved, slips = assert_kept(result)
    weeks = result.plan.schedule().set_index("turbine")["start"]
    assert list(slips["start_h"] // 168 + 1) == list(weeks[slips["turbine"]])
    assert achieved["counted_cost"] == pytest.approx(4 * (1000 + 15 * 100))


def test_on_a_calm_sea_a_job_list_is_done_to_the_hour(calm):
    result = replay("market", calm)
    achieved, slips = assert_kept(result)
    june_h, first = 151 * 24, slips[slips["replication"] == 1]
    planned = [(job.unit, june_h + job.start_hour - 1) for job in result.plan.jobs.itertuples()]
    assert sorted(zip(first["turbine"], first["start_h"].round(6), strict=True)) == sorted(planned)
    assert achieved["service_lost_revenue"] == pytest.approx(4 * 15 * 100)


def test_on_a_calm_sea_a_charter_calendar_is_kept_and_costs_what_it_said(calm):
    result = replay("charter", calm, overrides={"vessels.ctv": CHARTERED})
    achieved, _ = assert_kept(result)
    assert achieved["charter_cost"] == pytest.approx(result.plan.charters["mean"].sum() * 4 * (100 * 7 + 50))
    assert achieved["charter_cost"] > 0


def test_a_storm_makes_a_hand_worked_slip(calm, tmp_path):
    """Week 2's job meets a storm of 6 days. It gets 9 h on day 7, and its last 6 h end at 14:30 on day 8."""
    stormy = copy.deepcopy(calm)
    stormy["site"]["weather"] = write_weather(tmp_path / "weather.csv", [(168, 168 + 144)])
    (tmp_path / "mine.csv").write_text(
        "turbine,start\n" + "".join(f"turbine {n},{2 * n}\n" for n in (1, 2, 3, 4))
    )
    result = replay("schedule", stormy, score=tmp_path / "mine.csv", evaluations=None)
    assert list(result.jobs["slip_h"]) == pytest.approx([14.5, 0, 0, 0])
    assert list(result.jobs["wait_weather_h"]) == pytest.approx([6 * 24, 0, 0, 0])
    assert result.to_json()["figures"]["jobs_on_time_share"]["achieved"]["mean"] == 0.75


def test_the_stored_policy_does_in_a_run_what_the_replay_did(calm, tmp_path):
    result = replay("schedule", calm, out=tmp_path / "out")
    policy = yaml.safe_load((tmp_path / "out" / "policy.yaml").read_text())
    run = windkeep.run(calm | policy | {"years": 1}, workers=1)
    assert run.mean("lost_revenue_per_year") == pytest.approx(6000)
    assert [job["week"] for job in policy["policy"]["jobs"]] == sorted(result.plan.schedule()["start"])


SMALL = [
    "--set",
    "farm.turbines=6",
    "--set",
    "plan={trials: 1, charter: {months: 12}}",
    "--replications",
    3,
    "--seed",
    5,
]


def test_the_own_policy_is_that_of_a_plain_run_and_differences_are_paired(cli, tmp_path):
    figures = cli(
        "plan",
        "charter",
        "dinwoodie",
        "--replay",
        *SMALL,
        "--workers",
        1,
        "--json",
        "--out",
        tmp_path / "out",
    ).json["figures"]
    run = windkeep.run(
        "dinwoodie", overrides={"farm.turbines": 6, "years": 2}, replications=3, seed=5, workers=1
    )
    first_year = run.by_year.query("year == 1 and metric == 'lost_revenue_per_year'")["mean"].item()
    assert figures["lost_revenue"]["own_policy"]["mean"] == pytest.approx(first_year)
    each = windkeep.load(tmp_path / "out").replications.pivot(
        index="replication", columns="policy", values="cost"
    )
    change = each["planned"] - each["own"]
    margin = 4.302653 * change.std() / 3**0.5
    assert figures["cost"]["difference"]["ci95"] == pytest.approx(
        [change.mean() - margin, change.mean() + margin]
    )


def test_the_report_shows_the_slippage_and_workers_change_nothing(tmp_path, open_report):
    options = {"overrides": {"farm.turbines": 6, "name": "<b>Farm</b>", "plan.trials": 1}, "replications": 3}
    result = replay("schedule", "dinwoodie", out=tmp_path / "out", **options)
    stored = windkeep.load(tmp_path / "out")
    assert (
        stored.to_json()
        == result.to_json()
        == replay("schedule", "dinwoodie", workers=2, **options).to_json()
    )
    assert repr(stored) == repr(result)
    text = open_report(tmp_path / "out" / "report.html").inner_text("body")
    assert all(part in text for part in ("<b>Farm</b>", "Slippage", "Jobs finished", "The plan leaves out"))


def test_a_plan_with_no_jobs_is_replayed(tmp_path):
    overrides = {"farm.turbines": 4, "farm.services": None, "plan": {"charter": {"months": 3}, "trials": 1}}
    result = replay("charter", "dinwoodie", overrides=overrides, replications=1, out=tmp_path / "out")
    assert result.jobs.empty and "slip_h" not in result.to_json()["figures"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["schedule", "zhong-2018", "--replay"], "needs a farm"),
        (["charter", "dinwoodie", "--replications", 3], "needs --replay"),
        (["schedule", "zhong-2018", "--workers", 1], "needs --replay, or a farm"),
        (["market", "dinwoodie", "--replay", "--workers", 0], "--workers"),
        (["market", "dinwoodie", "--replay", "--replications", 0], "--replications"),
        (["market", "dinwoodie", "--replay", "--nine-cases"], "--nine-cases"),
        (["schedule", "dinwoodie", "--replay", "--csv", "compromise"], "--csv"),
    ],
)
def test_what_cannot_be_replayed_is_refused(cli, arguments, message):
    outcome = cli("plan", *arguments)
    assert outcome.status == 2 and message in outcome.err
