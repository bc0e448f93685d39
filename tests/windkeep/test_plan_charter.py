import highspy
import pytest
import yaml

import windkeep
from tests.charter_oracle import TINY

FEW = {"scenarios": 8, "fresh_scenarios": 50}


@pytest.fixture
def tiny(tmp_path):
    path = tmp_path / "case.yaml"
    path.write_text(yaml.safe_dump(TINY))
    return path


def test_the_tiny_case_is_proven_at_435(cli, tiny):
    found = cli("plan", "charter", tiny, "--json").json
    assert (found["status"], found["objective"]) == ("optimal", 435)
    assert (found["gap"], found["gap_without_constant"]) == pytest.approx((0, 0), abs=1e-5)
    assert found["constant"] == 30 * (0.5 * 2 + 1 * 3 + 0.5 * 1 + 0.5 * 2)
    assert sum(found["costs"].values()) == 435
    assert found["fresh_scenarios"] is None
    assert cli("check", tiny).status == 0


def test_the_reference_case_is_proven_at_435(cli, shared_data):
    assert "435.0" in cli("plan", "charter", shared_data / "cases/charter-tiny/case.yaml").out


def test_the_exported_model_has_the_same_optimum(cli, tiny, tmp_path):
    assert cli("plan", "charter", tiny, "--write-model", tmp_path / "model.lp").status == 0
    highs = highspy.Highs()
    highs.readModel(str(tmp_path / "model.lp"))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(435)
    assert cli("plan", "charter", tiny, "--write-model", tmp_path / "model.lp").status == 2


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (
            ["--set", "vessels.boat.used_by_installation=[0,0,3,0]"],
            3,
            "In month 3 installation uses 3 of boat",
        ),
        (["--set", "planned.vessel_hours.boat=21"], 3, "due by month 3 do not fit the hours of boat"),
        (["--time-limit", "1e-9"], 4, "time limit"),
        (["--gap", "2"], 2, "gap"),
    ],
)
def test_no_plan_has_an_exit_status_and_a_reason(cli, tiny, arguments, status, message):
    outcome = cli("plan", "charter", tiny, *arguments)
    assert outcome.status == status and message in outcome.err


@pytest.mark.parametrize("removed", ["failures", "planned"])
def test_visits_or_failures_may_be_left_out(removed, tmp_path):
    changes = {removed: None, "vessels.boat": {"spare_installation_hours": 0, "available": [2, 1, 2, 2]}}
    changes["vessels.boat"]["charter_cost"] = [100, 100, 120, 1000] if removed == "failures" else 1000
    result = windkeep.plan_charter(TINY, overrides=changes, out=tmp_path / "out")
    never_repaired = (30 * (2 + 3 + 2 * 1 + 2 * 2) + 30 * (2 * 3 + 2 * 1 + 3 * 2)) / 2
    assert result.facts["objective"] == (2 * 5 * 1 + 120 if removed == "failures" else never_repaired)
    assert windkeep.load(tmp_path / "out").to_json() == result.to_json()


def test_fresh_scenarios_meet_the_closed_form():
    """With free vessels to spare, a failure costs its own month and no more."""
    boat = {"charter_cost": 0, "available": 100}
    changes = {"planned": None, "vessels.boat": boat, "failures.fault.rate_per_year": 146}
    fresh = windkeep.plan_charter(TINY, overrides=changes).to_json()["fresh_scenarios"]
    low, high = fresh["ci95"]
    assert fresh["mean"] == pytest.approx(30 * (2 + 3 + 1 + 2), abs=high - low)
    assert (high - low) / 2 == pytest.approx(1.96 * 30 * (18 / 1000) ** 0.5, rel=0.1)


def test_the_example_repeats_is_stored_and_draws_its_report(tmp_path, open_report):
    hostile = {"failures.<b>odd</b>": {"rate_per_year": 0.1, "vessel_hours": {"ctv": 4, "fsv": 4}}}
    result = windkeep.plan_charter("vessel-charter", overrides=FEW | hostile, out=tmp_path / "out")
    found = result.to_json()
    assert found == windkeep.plan_charter("vessel-charter", overrides=FEW | hostile).to_json()
    assert found == windkeep.load(tmp_path / "out").to_json()
    assert 0 < found["gap"] < 0.01 and found["gap_without_constant"] > 3 * found["gap"]
    assert result.costs["cost"].sum() == pytest.approx(found["objective"])
    assert result.visits["turbine"].nunique() == 100
    assert result.values.eval("low <= value <= high").all()
    text = open_report(tmp_path / "out/report.html").inner_text("body")
    assert "Charter calendar" in text and "<b>odd</b>" in text


def test_booked_charters_are_the_same_in_every_scenario():
    result = windkeep.plan_charter("vessel-charter", variant="booked", overrides=FEW, gap=0.05)
    assert result.charters["min"].equals(result.charters["max"])
    assert result.to_json()["cost_of_booking_ahead"] > 0
