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
    assert scenario.farm.shared_rate_cv == pytest.approx(json["year_to_year_cv"] / 3**0.5, rel=0.01)
    assert mode.wait_h.share == pytest.approx(0.05) and mode.vessel == "ctv"
    assert 3 < mode.expected_work_h < 5 and mode.work_h.mean_cv, "the long stops are no work"
    _, again = fit(scenario=tmp_path / "fit" / "scenario.yaml", out="again")
    assert again.farm.components["all"].failures["failure"].wait_h.low == pytest.approx(
        mode.wait_h.low, rel=0.2
    )


def test_stops_that_the_fleet_explains_are_no_long_stops(fit):
    fleet = read_document(FARM).override({"vessels.ctv.closed_season": {"start": "01-01", "end": "03-01"}})
    assert fit(scenario=fleet)[0].to_json()["long_stops"] is None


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
