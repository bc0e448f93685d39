"""What is valid but seldom meant gets a warning that names its key, and a sound farm gets none."""

import pytest
import yaml

import windkeep
from scenarios.loading import load_scenario
from scenarios.slips.ageing import missed_shares
from scenarios.slips.workload import loads
from simcore.inputs.ageing import PredictionError

REPAIR = "farm.components.wtg.failures.repair"
SOV = {"kind": "service", "day_rate": 30000, "speed_kn": 11, "seats": 24, "max_wave_height_m": 3}
FARM = yaml.safe_load("""
years: 1
replications: 2
site: {port_distance_km: 40, price_per_mwh: 85}
farm:
  turbines: 20
  turbine: generic-8mw
  components:
    wtg: {failures: {repair: {rate_per_year: 4, work_h: 8, technicians: 3, vessel: ctv}}}
technicians: {count: 9}
vessels:
  ctv: {day_rate: 3000, speed_kn: 22, seats: 12, max_wave_height_m: 1.5}
""")
AGEING = yaml.safe_load("""
years: 10
replications: 5
site: {price_per_mwh: 100}
farm:
  turbines: 10
  turbine: v90-3mw
  components:
    pitch:
      ageing:
        life: {mean_days: 700, shape: 3}
        failure_replacement: {work_h: 8, technicians: 3, vessel: ctv}
technicians: {count: 12}
vessels:
  ctv: {speed_kn: 20, seats: 12}
""")
BARGE = {
    "vessels.barge": {"speed_kn": 8, "charter": {"duration_days": 5}},
    "farm.components.wtg.failures.lift": {"rate_per_year": 1e-9, "work_h": 5, "vessel": "barge"},
}
SLIPS = {
    "site.price_per_mwh": {"site.price_per_mwh": None},
    f"{REPAIR}.vessel": {f"{REPAIR}.vessel": None},
    "vessels.ctv.seats": {"vessels.ctv.seats": None},
    "vessels.ctv.shift": {"vessels.ctv.shift": "00:00-24:00"},
    "vessels.sov": {"vessels.sov": SOV, "technicians.count": 33},
    "technicians.count": {"vessels.sov": SOV, f"{REPAIR}.vessel": ["ctv", "sov"]},
    "technicians.shift": {"technicians.shift": "00:00-24:00", "technicians.cost_per_person_year": 1e5},
    "technicians.crews.all.shift": {
        "technicians.crews.all": {"count": 3, "shift": "00:00-24:00", "day_rate": 500}
    },
    "vessels.small.seats": {
        "vessels.small": {"speed_kn": 30, "seats": 2},
        f"{REPAIR}.vessel": ["small", "ctv"],
    },
    "vessels.ctv.charter.arrives_on": {
        "vessels.ctv.charter": {"duration_days": 90, "arrives_on": ["03-15"]},
        "vessels.ctv.closed_season": {"start": "11-01", "end": "03-31"},
    },
    "farm.services.oil.overdue": {
        "farm.services.oil": {"every_days": 365, "work_h": 1, "overdue": {"after_days": 60}}
    },
    "vessels.ctv.count": {"vessels.ctv.seats": 3, f"{REPAIR}.rate_per_year": 40},
}


def keys(warnings):
    return [warning.split(":")[0] for warning in warnings]


@pytest.mark.parametrize("key", SLIPS)
def test_a_slip_is_named_in_a_check_and_in_a_run(key):
    assert key in keys(windkeep.check(FARM, overrides=SLIPS[key])["warnings"])
    assert key in keys(windkeep.run(FARM, overrides=SLIPS[key], replications=1, workers=1).warnings)


@pytest.mark.parametrize(
    "meant",
    [
        {},
        {"vessels.ctv.seats": None, "vessels.ctv.kind": "work"},
        {"vessels.ctv.shift": "08:00-16:00"},
        {"vessels.ctv.shift": "00:00-24:00", "technicians.crews.night": {"count": 3, "shift": "19:00-07:00"}},
        {"vessels.sov": SOV | {"count": 0}},
        {
            "months": 1,
            "farm.services.annual": {"every_days": 365, "work_h": 150, "technicians": 2, "vessel": "ctv"},
        },
        {"farm.components.wtg.failures.reset": {"rate_per_year": 5, "work_h": 1}},
    ],
)
def test_what_is_meant_gets_no_warning(meant):
    assert windkeep.check(FARM, overrides=meant)["warnings"] == []
    assert windkeep.run(FARM, overrides=meant, replications=1, workers=1).warnings == []


def test_warnings_reach_the_terminal_the_json_and_the_report(cli, tmp_path):
    file = tmp_path / "farm.yaml"
    file.write_text(yaml.safe_dump(FARM | {"variants": {"slip": SLIPS["vessels.ctv.seats"]}}))
    checked = cli("check", file)
    assert checked.status == 0 and "1 warning" in checked.out and "ctv (transfer)" in checked.out
    assert "Warning: vessels.ctv.seats: " in checked.err and "(in variant slip)" in checked.err
    compared = cli("compare", file, "--json", "--workers", 1, "--out", tmp_path / "out")
    (warning,) = compared.json["warnings"]
    assert warning in compared.err and warning in (tmp_path / "out/report.html").read_text("utf-8")
    assert windkeep.load(tmp_path / "out").warnings == [warning]


def test_a_sweep_says_at_which_points():
    result = windkeep.sweep(FARM, parameters={"site.price_per_mwh": [0, 50]}, replications=1, workers=1)
    assert (
        keys(result.warnings) == ["site.price_per_mwh"] and "(at site.price_per_mwh=0)" in result.warnings[0]
    )


def test_a_search_warns_too():
    block = {"parameters": {"technicians.count": {"low": 6, "high": 9}}, "final_replications": 2}
    overrides = {"optimize": block | {"minimise": ["cost_per_year"]}, "site.price_per_mwh": 0, **BARGE}
    result = windkeep.optimize(FARM, overrides=overrides, evaluations=2, replications=1, workers=1)
    assert {"site.price_per_mwh", "vessels.barge"} <= set(keys(result.to_json()["warnings"]))


def test_only_a_run_shows_that_a_vessel_made_no_trip():
    assert windkeep.check(FARM, overrides=BARGE)["warnings"] == []
    (warning,) = windkeep.run(FARM, overrides=BARGE, workers=1).warnings
    assert warning.startswith("vessels.barge: made no trip")


def test_a_run_says_how_many_people_the_night_would_take():
    result = windkeep.run(FARM, overrides=SLIPS["vessels.ctv.shift"], workers=1)
    assert f"would take {result.mean('technicians_needed_off_shift'):.2g} more people" in result.warnings[0]


def test_the_load_by_hand():
    changes = {"site.port_distance_km": 0, "vessels.ctv.max_wave_height_m": None}
    found = loads(load_scenario(FARM, overrides=changes).scenario)
    # 80 jobs of 8 h, in shifts that leave 11.5 h after transfers: for 3 teams, or the boat's 4.
    assert found["technicians", "count"] == pytest.approx(640 / (3 * 365 * 11.5))
    assert found["vessels", "ctv", "count"] == pytest.approx(640 / (4 * 365 * 11.5))


def test_failures_that_wait_are_named_as_the_cause():
    farm = AGEING | {"variants": {"never": {"policy": {"name": "age-based", "replace_at_days": 100_000}}}}
    result = windkeep.compare(farm, workers=1)
    means = result.metrics.query("metric == 'availability_time'")["mean"]
    # A failure every 700 days waits for half of the 61 days between inspections.
    assert means.tolist() == pytest.approx([0.999, 700 / 731], abs=0.005)
    alone = windkeep.run(farm, variant="never", replications=1, workers=1)
    for warnings in (result.warnings, windkeep.check(farm)["warnings"], alone.warnings):
        assert keys(warnings) == ["policy.failures_wait"]
    assert windkeep.check(farm, variant="never", overrides={"policy.failures_wait": True})["warnings"] == []


@pytest.mark.parametrize(
    "inspections, persistent, warned", [(52, False, True), (52, True, False), (4, False, False)]
)
def test_an_error_that_is_redrawn_often_misses_no_failure(inspections, persistent, warned):
    error = {"sd": 0.2, "persistent": persistent}
    overrides = {
        "farm.ageing": {"inspections_per_year": inspections, "prediction_error": error},
        "policy": {"name": "condition-based", "replace_above": 0.9, "failures_wait": False},
        "farm.components.pitch.ageing.life.shape": 30,
    }
    result = windkeep.run(AGEING, overrides=overrides, workers=1)
    assert keys(result.warnings) == ["farm.ageing.prediction_error.persistent"] * warned
    failed = result.tasks["failures_per_year"].sum() / result.tasks["completed_per_year"].sum()
    expected = missed_shares(PredictionError(**error), 0.9, 365 / inspections / 700)[persistent]
    assert (failed < 0.01) == warned and failed == pytest.approx(expected, abs=0.08)
