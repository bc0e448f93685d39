"""Fitting with a scenario, and what `--out` writes."""

import shutil

import pandas as pd
import pytest
from scipy import stats

import windkeep
from scenarios.documents import read_document
from scenarios.loading import load_scenario
from tests.guides import blocks, follow
from tools.samples import FIXTURES

YEARS = {"start": "2020-01-01", "end": "2021-12-31"}
REPAIR = "farm.components.drivetrain.failures.repair"


def log(events=12, hours=None, component="drivetrain", category="repair", **columns):
    starts = pd.Timestamp("2020-01-01") + pd.to_timedelta(
        [(n * n * 1777) % 17_000 for n in range(events)], "h"
    )
    ends = {} if hours is None else {"end": starts + pd.Timedelta(hours=hours)}
    turbines = [n % 3 for n in range(events)]
    return pd.DataFrame(
        {
            "turbine": turbines,
            "start": starts,
            **ends,
            "component": component,
            "category": category,
            **columns,
        }
    )


def fit(table, farm, changes=None, **facts):
    scenario = read_document(farm).override(changes)
    return windkeep.fit(table, overrides=YEARS | facts, scenario=scenario, replications=4, workers=1)


def test_the_scenarios_rates_are_priors_also_for_a_mode_with_no_failure(small_farm):
    result = fit(log(), small_farm, {f"{REPAIR}.rate_per_year": {"mean": 3, "sd": 0.5}})
    repair, replacement = result.to_json()["modes"]
    posterior = stats.gamma(36 + 12, scale=1 / (12 + 6))
    assert [repair["rate_per_year"], *repair["rate_steady_ci95"]] == pytest.approx(
        [posterior.mean(), *posterior.interval(0.95)]
    )
    assert (replacement["events"], replacement["rate_per_year"]) == (0, pytest.approx(1 / (5 + 6)))
    assert result.failures["rate_per_year.sd"][0] == pytest.approx(posterior.std(), rel=1e-5)


@pytest.mark.parametrize(
    ("table", "facts", "tasks"),
    [
        (log(category="replacement"), {}, ["drivetrain.replacement", "drivetrain.repair"]),
        (log(), {"where.category": "repair"}, ["drivetrain.repair", "drivetrain.replacement"]),
    ],
)
def test_a_mode_that_the_log_would_not_show_is_kept_as_stated(table, facts, tasks, small_farm):
    result = fit(table, small_farm, **facts)
    assert list(result.failures["component"] + "." + result.failures["mode"]) == tasks
    assert len(result.modes) == 1 and result.failures["notes"][1] == "as in the scenario"


def test_modes_of_other_names_replace_the_scenarios_and_borrow_its_vessel(small_farm):
    result = fit(log(component="Pitch system", category="Forced outage"), small_farm)
    assert result.failures[["component", "mode", "vessel"]].values.tolist() == [
        ["pitch-system", "forced-outage", "ctv"]
    ]


def test_a_factor_by_age_is_not_applied_twice(small_farm):
    result = fit(
        log(component="pitch"),
        small_farm,
        {"farm.rate_factor_from_year": {1: 5, 3: 3, 4: 1}},
        commissioned="2018-01-01",
    )
    assert result.failures["rate_per_year"][0] == pytest.approx(
        result.modes["rate_per_year"][0] / 2, rel=1e-3
    )


def test_work_time_is_matched_to_the_downtime(small_farm):
    mode = fit(log(hours=70), small_farm).modes.iloc[0]
    assert mode["work_source"] == "matched" and mode["work_h"] < 35
    assert mode["simulated_downtime_h"] == pytest.approx(mode["mean_downtime_h"], rel=0.05)


def test_a_scenario_with_only_a_fleet_lends_its_own_boat(small_farm):
    result = fit(log(hours=70), small_farm, {"farm.components": None})
    assert result.failures[["vessel", "technicians"]].values.tolist() == [["ctv", 2]]
    assert result.modes["simulated_downtime_h"][0] == pytest.approx(
        result.modes["mean_downtime_h"][0], rel=0.05
    )


def test_it_is_said_when_no_work_time_gives_the_downtime(small_farm):
    result = fit(log(hours=0.5), small_farm)
    assert "no work time gives the logged downtime of 0.5 h" in " ".join(result.warnings)
    assert result.failures["work_h"][0] == 7.5


def test_logged_labour_beats_downtime(small_farm):
    assert fit(log(hours=70, labour_h=9), small_farm).failures["work_h"][0] == 4.5


def test_every_key_of_a_mode_survives_the_written_table(small_farm, tmp_path, monkeypatch):
    monkeypatch.setattr("windkeep.report.page.render", lambda result: "")
    keys = {
        "vessel": ["ctv", "hlv"],
        "renews": True,
        "work_h": {"distribution": "uniform", "low": 2, "high": 9},
        "rate_factor_from_year": {1: 1, 9: 2},
        "detection": {"share": 0.5, "warning_days": 30, "repair": {"work_h": 2, "vessel": "ctv"}},
    }
    scenario = read_document(small_farm).override({REPAIR: keys})
    windkeep.fit(log(), overrides=YEARS, scenario=scenario, out=tmp_path / "fit")
    before, after = (
        load_scenario(scenario, overrides=changes).scenario.farm.components["drivetrain"].failures["repair"]
        for changes in ({}, {"farm.components": tmp_path / "fit" / "failures.csv"})
    )
    assert {key for key, value in after if value != getattr(before, key)} == {"rate_per_year"}


def test_without_a_scenario_the_table_gives_the_logged_downtime_back():
    result = windkeep.fit(log(hours=30), overrides=YEARS)
    farm = {"years": 5, "farm": {"turbines": 20, "turbine": "v90-3mw", "components": result.failures}}
    run = windkeep.run(farm, replications=20, workers=1)
    assert 1 - run.mean("availability_time") == pytest.approx(12 * 30 / (6 * 8760), rel=0.2)


def test_the_report_draws_and_a_stored_fit_equals_a_fresh_one(tmp_path, cli, open_report):
    file = tmp_path / "log.csv"
    file.write_text((FIXTURES / "inputs" / "log.csv").read_text().replace("repair", "=<b>pitch"))
    command = ["fit", file, "--set", "backtest_from=2023-01-01", "--replications", 20, "--workers", 1]
    printed = cli(*command, "--out", tmp_path / "fit", "--json").json
    assert windkeep.load(tmp_path / "fit").to_json() == printed
    assert (tmp_path / "fit" / "failures.csv").read_text().splitlines()[1].startswith("b-pitch,failure,")
    page = open_report(tmp_path / "fit" / "report.html")
    assert page.locator(".chart").count() == 9 and "=<b>pitch" in page.inner_text("body")


def test_a_weather_file_with_a_station_and_two_times_is_no_log():
    hours = pd.date_range("2020-01-01", periods=48, freq="h")
    weather = pd.DataFrame(
        {"station": "A", "start": hours, "end": hours + pd.Timedelta("1h"), "wind_speed_m_s": range(48)}
    )
    assert windkeep.inspect(weather).kind == "inspect" and windkeep.inspect(log()).kind == "inspect-log"


def test_the_guides_commands_run(small_farm, cli, monkeypatch):
    monkeypatch.chdir(small_farm.parent)
    monkeypatch.setattr("windkeep.report.page.render", lambda page: "")
    monkeypatch.setattr("simcore.running.parallel.pool._cores", lambda: 1)
    monkeypatch.setattr("scenarios.fitting.backtest.REPLICATIONS", 3)
    shutil.copy(FIXTURES / "inputs" / "log.csv", "log.csv")
    follow("guides/fit.md", cli)
    small_farm.with_name("table.csv").write_text(blocks("guides/fit.md", "csv")[0])
    farm = load_scenario(small_farm, overrides=["farm.components=table.csv"]).scenario.farm
    assert farm.components["pitch"].failures["minor"].expected_work_h == pytest.approx(8.05)


def test_a_mode_with_no_failure_and_no_forecast_is_no_success_of_the_back_test():
    facts = YEARS | {"group_by": "component", "components": {"drive": "drivetrain", "yaw": "yaw"}}
    result = windkeep.fit(log(), overrides=facts | {"backtest_from": "2021-01-01"}, replications=4, workers=1)
    assert list(result.modes["name"]) == ["drive", "yaw"]
    assert list(result.backtest["name"]) == ["all", "drive"]


@pytest.mark.parametrize(("name", "is_warned"), [("pitch", True), ("Pitch System", False)])
def test_a_component_under_two_names_gets_a_warning(name, is_warned, small_farm):
    pitch = {"farm.components.pitch-system.failures.repair": {"rate_per_year": 2, "work_h": 3}}
    result = fit(log(component=["drivetrain", name] * 6), small_farm, pitch)
    warned = [each for each in result.warnings if "pitch.repair beside the scenario's pitch-system" in each]
    assert len(warned) == len(result.warnings) == is_warned


def test_names_that_look_like_formulas_come_back_from_the_fitted_table(small_farm, tmp_path):
    """Reference designations under RDS-PP begin with an equals sign."""
    mode = {"rate_per_year": 1, "work_h": 2, "technicians": 2, "vessel": "@boat"}
    changes = {"farm.components.=MDA10.failures.+minor": mode, "vessels.@boat": {"speed_kn": 20, "seats": 12}}
    scenario, table = read_document(small_farm).override(changes), tmp_path / "fit" / "failures.csv"
    windkeep.fit(log(), overrides=YEARS, scenario=scenario, out=table.parent)
    assert "'=MDA10,'+minor," in table.read_text()
    before, after = (
        load_scenario(scenario, overrides=changes).scenario.farm.components["=MDA10"].failures["+minor"]
        for changes in ({}, {"farm.components": table})
    )
    assert after.vessel == before.vessel
