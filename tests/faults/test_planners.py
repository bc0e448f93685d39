"""Cases that start from today, on which release 1.0.0 was wrong."""

from pathlib import Path

import pytest

import windkeep

FOLDER = Path(__file__).with_name("planners")


def test_turbines_that_are_down_now_get_a_charter_in_the_first_month():
    down = {"failures.gearbox": {"scenarios": None, "backlog": 2}}
    result = windkeep.plan_charter(FOLDER / "c-down-now.yaml", overrides=down)
    assert result.charters["mean"].tolist() == [1, 0, 0]
    assert result.facts["objective"] == result.costs["cost"].sum() == 50_000


def test_a_signed_charter_is_shown_paid_for_and_used():
    changes = {"vessels.hlv.signed": [0, 1, 1]}
    result = windkeep.plan_charter(FOLDER / "c-down-now.yaml", overrides=changes)
    assert result.charters["mean"].tolist() == [0, 1, 1]
    assert result.facts["objective"] == result.costs["cost"].sum() == 2 * 50_000 + 2 * 744 * 100


def test_two_lists_of_twelve_are_explained():
    with pytest.raises(windkeep.InfeasibleError, match="from January in `available`, but .* July"):
        windkeep.plan_charter(FOLDER / "c-twelve.yaml")


def test_no_trip_leaves_in_the_past():
    jobs = windkeep.plan_market(FOLDER / "m-replan.yaml", overrides={"replan.from_hour": 7}).jobs
    assert jobs[["unit", "start_hour", "end_hour"]].to_numpy().tolist() == [["A1", 2, 3], ["A2", 10, 11]]


def test_a_job_under_way_pauses_for_a_closed_week():
    spells = windkeep.plan_schedule(FOLDER / "s-storm-replan.yaml", evaluations=2000).schedule()
    assert spells[spells["turbine"] == "A"].to_numpy().tolist() == [["A", 2, 2], ["A", 4, 4]]


@pytest.mark.parametrize(("name", "week"), [("s-past-lull", 1), ("s-storm-week", 2)])
def test_a_week_that_is_over_or_closed_needs_no_reserve(name, week):
    result = windkeep.plan_schedule(FOLDER / f"{name}.yaml", evaluations=2000)
    assert week not in set(result.schedules["start"])
    assert set(result.periods.loc[result.periods["period"] == week, "reliability"]) == {1}
