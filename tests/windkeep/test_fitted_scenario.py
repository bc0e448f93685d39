"""The scenario that `fit --out` writes."""

import numpy as np
import pytest

import windkeep
from scenarios.documents import dump_yaml, read_document
from scenarios.loading import load_scenario
from tests.scenarios.fitting.test_estimates import period, renewals
from tests.scenarios.fitting.test_unsteady import log_with

MODE = {"rate_per_year": 3, "work_h": 2, "technicians": 2, "vessel": "ctv"}
FARM = {
    "years": 1,
    "site": {"port_distance_km": 5},
    "farm": {"turbines": 10, "turbine": "v90-3mw", "components": {"all": {"failures": {"failure": MODE}}}},
    "technicians": {"count": 8, "shift": "00:00-24:00"},
    "vessels": {"ctv": {"speed_kn": 20, "seats": 12}},
    "variants": {"far": {"site.port_distance_km": 9}},
}
HOURS = [*np.linspace(3, 7, 38), 300, 700]


@pytest.fixture
def fit(tmp_path, monkeypatch):
    monkeypatch.setattr("windkeep.report.page.render", lambda page: "")

    def fit(hours=HOURS, out="fit", **options):
        log, facts = log_with([30, 60, 30], hours)
        result = windkeep.fit(log, overrides=facts, out=tmp_path / out, workers=1, **options)
        return result, load_scenario(tmp_path / out / "scenario.yaml").scenario

    return fit


def test_it_extends_the_farms_file_with_all_that_was_fitted(fit, tmp_path):
    (tmp_path / "my farm.yaml").write_text(dump_yaml(FARM))
    result, scenario = fit(scenario=tmp_path / "my farm.yaml")
    assert "extends: ../my farm.yaml\n" in (tmp_path / "fit" / "scenario.yaml").read_text()
    json, mode = result.to_json(), scenario.farm.components["all"].failures["failure"]
    assert scenario.farm.year_to_year_cv == json["year_to_year_cv"] > 0.2
    weight = json["running_years"] / (json["running_years"] + 1 / 3)  # the prior of 3 is worth one failure
    assert scenario.farm.shared_rate_cv == pytest.approx(weight * json["year_to_year_cv"] / 3**0.5, rel=0.002)
    assert mode.wait_h.share == pytest.approx(0.05) and mode.vessel == "ctv"
    assert 3 < mode.expected_work_h < 5 and mode.work_h.mean_cv, "the long stops are no work"
    _, again = fit(scenario=tmp_path / "fit" / "scenario.yaml", out="again")
    assert again.farm.components["all"].failures["failure"].wait_h.low == pytest.approx(
        mode.wait_h.low, rel=0.2
    )


def test_stops_that_the_fleet_explains_are_no_long_stops(fit):
    fleet = read_document(FARM).override({"vessels.ctv.closed_season": {"start": "01-01", "end": "03-01"}})
    assert fit(scenario=fleet)[0].to_json()["long_stops"] is None


def test_the_ordinary_stops_match_and_the_tails_mean_is_shown_apart(fit):
    result, scenario = fit(scenario=FARM)
    mode, wait = result.modes.iloc[0], scenario.farm.components["all"].failures["failure"].wait_h
    assert (mode["ordinary_downtime_h"], mode["long_wait_h"]) == pytest.approx((5, wait.expected_h), rel=1e-4)
    assert mode["simulated_downtime_h"] - mode["long_wait_h"] == pytest.approx(5, rel=0.05)
    assert "with the long stops apart" in repr(result)


@pytest.mark.parametrize(
    ("changes", "commissioned", "age", "warning"),
    [
        ({"start": "2008-01-01"}, "2000-01-01", 8, None),
        ({"start": "2008-01-01", "farm.age_years": 8.2}, "2000-01-01", 8.2, None),
        ({"start": "2008-01-01", "farm.age_years": 2}, "2000-01-01", 2, "8.0 years old"),
        ({}, "2000-01-01", None, "runs a new farm"),
        ({"start": "2008-01-01"}, None, None, "runs a new farm"),
    ],
)
def test_a_fitted_life_runs_at_the_farms_age_or_a_warning_says_why_not(
    tmp_path, fit, changes, commissioned, age, warning
):
    result = windkeep.fit(
        renewals(3, 3, 40, 8),
        overrides=period(40, 2000, 2008) | {"commissioned": commissioned},
        scenario=read_document(FARM).override(changes),
        out=tmp_path / "fit",
    )
    assert load_scenario(tmp_path / "fit" / "scenario.yaml").scenario.farm.age_years == age
    said = [each for each in result.warnings if each.startswith("farm.age_years")]
    assert warning in said[0] if warning else not said


def test_a_trend_is_a_warning_that_the_scenario_repeats(tmp_path, fit):
    log, facts = log_with([100, 120, 140, 170, 200, 230], [0.01])
    result = windkeep.fit(log, overrides=facts, out=tmp_path / "fit")
    (warning,) = (each for each in result.warnings if "trend" in each)
    assert "23 a running year in 2015" in warning and "whole log's 16," in warning
    assert (tmp_path / "fit" / "scenario.yaml").read_text().startswith(f"# {warning[:60]}")
    assert load_scenario(tmp_path / "fit" / "scenario.yaml").scenario.years == 1


def test_a_variant_is_kept(fit, tmp_path):
    (tmp_path / "farm.yaml").write_text(dump_yaml(FARM))
    assert fit(None, scenario=tmp_path / "farm.yaml", variant="far")[1].site.port_distance_km == 9


def test_ageing_stays_and_what_names_a_replaced_mode_is_left_out_with_a_warning(fit):
    ageing = {"life": {"mean_days": 5000, "shape": 3}, "failure_replacement": {"work_h": 9}}
    changes = {
        "farm.components": {"all": None, "pitch": {"failures": {"f": MODE}}, "blade": {"ageing": ageing}},
        "farm.age_years": 3,
        "state.open_jobs": [{"turbine": 1, "task": "pitch.f"}],
        "state.components": [{"turbine": 1, "component": "blade", "age_days": 9}],
    }
    result, scenario = fit(None, scenario=read_document(FARM).override(changes))
    assert set(scenario.farm.components) == {"all", "blade"} and scenario.farm.components["blade"].ageing
    assert not scenario.state.open_jobs and scenario.state.components
    assert any(each.startswith("state.open_jobs: left out") for each in result.warnings)


def test_without_a_farm_it_runs_the_year_after_the_log(fit):
    _, scenario = fit()
    assert (str(scenario.start), scenario.years, scenario.farm.turbines) == ("2013-01-01", 1, 10)
    assert scenario.farm.components["all"].failures["failure"].wait_h.low > 24


def test_logged_labour_without_a_farm_needs_no_team_to_run(tmp_path, fit):
    log, facts = log_with([9], HOURS)
    windkeep.fit(
        log.assign(labour_h=4), overrides=facts | {"commissioned": "2005-01-01"}, out=tmp_path / "fit"
    )
    farm = load_scenario(tmp_path / "fit" / "scenario.yaml").scenario.farm
    assert (
        farm.age_years == pytest.approx(6, abs=0.01)
        and not farm.components["all"].failures["failure"].technicians
    )


def test_no_scenario_is_written_that_could_not_run(tmp_path, fit):
    log, facts = log_with([9])
    result = windkeep.fit(log, overrides=facts, out=tmp_path / "fit")
    assert not (tmp_path / "fit" / "scenario.yaml").exists() and "No scenario is written" in " ".join(
        result.notes
    )


def test_a_weibull_life_is_written_with_the_errors_of_its_intervals():
    result = windkeep.fit(
        renewals(3, 15, 200, 8), overrides=period(200, 2000, 2008) | {"commissioned": "2000-01-01"}
    )
    mode, row = result.modes.iloc[0], result.failures.iloc[0]
    for name, key in (("scale_days", "scale_cv"), ("shape", "shape_cv")):
        width = np.log(mode[f"weibull_{name}_ci95_high"] / mode[f"weibull_{name}_ci95_low"])
        assert row[f"weibull.{key}"] == pytest.approx(width / 3.92, rel=1e-3)
    assert row["weibull.correlation"] < -0.8
