"""Plans for a farm: its measured room, the promise on fresh luck, and the simple rule to beat."""

import numpy as np
import pandas as pd
import pytest
import yaml

import windkeep
from scenarios.derive.caution import Trial
from scenarios.documents import dump_yaml
from simcore.running.replications import Runner
from tests.hand_farm import hand_farm
from windkeep.api.bench import Bench
from windkeep.api.planning import open_case

QUICK = {"evaluations": 3000, "workers": 1}
SERVICE = "farm.services.yearly"
JACK_UP = {
    "farm.turbines": 20,
    "farm.services": None,
    "farm.components.gear.failures.swap": {"rate_per_year": 0.2, "work_h": 10, "vessel": "jack"},
    "vessels.jack": {"day_rate": 500, "speed_kn": 10, "charter": {"duration_days": 5}},
    "plan.charter": {"months": 12, "scenarios": 10},
    "replications": 6,
}


@pytest.fixture(autouse=True)
def short_climate_and_search(monkeypatch):
    monkeypatch.setattr("windkeep.api.simple_rules.YEARS_A_TRIAL", 0.5)
    monkeypatch.setattr("scenarios.derive.derivation.CLIMATE_YEARS", 20)


def achieved(result, figure):
    return result.figures.set_index("figure").loc[figure, "achieved"]


def test_a_short_repair_takes_its_team_from_the_room_for_the_whole_day(tmp_path):
    """One team sails once a day, for 9 h of service, or else for one of the year's 100 or so resets."""
    reset = {"rate_per_year": 25, "work_h": 1, "technicians": 3, "vessel": "boat"}
    boat = {"count": 1, "second_job": False, "min_work_window_h": 8}
    changes = {"technicians.count": 3, "vessels.boat": boat, f"{SERVICE}.work_h": 900}

    def room_h(more):
        farm = open_case("market", hand_farm(tmp_path, changes | more | {"plan.market.days": 200})).farm
        return Bench(Runner(), False).room(farm).person_h.mean(axis=0) / 3

    assert room_h({})[:2] == pytest.approx([24 * 9, 28 * 9])
    assert 358 * 9 - room_h({"farm.components.gear.failures.reset": reset}).sum() > 5 * 100


def test_an_overloaded_farm_gets_a_plan_for_the_services_that_fit(tmp_path):
    """Four teams have 8.5 h on each of 357 days, which is 6.07 services of 2,000 h."""
    farm = hand_farm(
        tmp_path,
        JACK_UP
        | {"farm.turbines": 8}
        | {
            "farm.services": {
                "yearly": {"every_days": 365, "work_h": 2000, "technicians": 3, "vessel": "boat"}
            }
        },
    )
    replayed = windkeep.plan_schedule(
        farm, overrides={"plan.trials": 2}, replay=True, replications=2, **QUICK
    )
    planned, (warning, *_) = set(replayed.plan.schedule()["turbine"]), replayed.plan.warnings
    assert f"room for {len(planned)} of 8 services" in warning and 4 <= len(planned) <= 6
    assert {*warning.rpartition("those of ")[2].split(", "), *planned} == {
        f"turbine {n + 1}" for n in range(8)
    }
    assert achieved(replayed, "services_done_share") <= len(planned) / 8
    charters = windkeep.plan_charter(farm, overrides={"plan.charter.booked_ahead": True}, workers=1)
    assert charters.visits.empty and "overloaded" in charters.warnings[0]


@pytest.mark.parametrize(("planner", "confidence"), [("schedule", 0.7), ("schedule", 0.9), ("market", 0.9)])
def test_the_promise_holds_on_fresh_luck(planner, confidence, monkeypatch):
    monkeypatch.setattr("scenarios.derive.rules._CAMPAIGNS", [(0.375, 0.25)])
    monkeypatch.setattr("windkeep.api.simple_rules._DAYS_HELD", [0.5])
    smaller = {"farm.turbines": 10, "vessels.ctv.count": 2, "technicians.count": 9, "years": 1}
    plan = {"plan": {"confidence": confidence, "trials": 8}}
    options = QUICK if planner == "schedule" else {"workers": 1}
    result = getattr(windkeep, f"plan_{planner}")(
        "dinwoodie", overrides=smaller | plan, replay=True, replications=8, **options
    )
    assert result.plan.to_json()["trials"]["holds"]
    assert achieved(result, "jobs_on_time_share") >= confidence - 0.07
    assert achieved(result, "services_done_share") >= 0.99
    if planner == "schedule":
        assert 15 < result.plan.schedule("recommended")["start"].mean() < 35


def test_a_plan_that_is_late_in_its_trials_is_made_again_and_one_that_never_holds_says_so(tmp_path):
    """Each service waits 30 days for its part, of which the derivation knows nothing."""
    parts = {f"{SERVICE}.spare_part": "kit", "spare_parts.kit": {"lead_time_days": 30}}
    held = windkeep.plan_schedule(hand_farm(tmp_path, parts), **QUICK)
    spells = held.schedule()
    assert held.facts["trials"]["rounds"] > 1 and not held.warnings
    assert set(spells["end"] - spells["start"] + 1) == {6}  # 30 days, and 8 or 9 of work
    hopeless = windkeep.plan_schedule(
        hand_farm(tmp_path, parts | {"plan.schedule.weeks": 5, "plan.schedule.start": "03-01"}), **QUICK
    )
    assert "no plan was found that keeps to 0.9" in hopeless.warnings[0]


def test_a_plan_whose_trials_leave_services_undone_does_not_hold(tmp_path, monkeypatch):
    real = Bench.trial
    monkeypatch.setattr(Bench, "trial", lambda *given: real(*given)._replace(done_share=np.array([0.992])))
    monkeypatch.setattr("windkeep.api.holding.MOST_ROUNDS", 1)
    result = windkeep.plan_schedule(hand_farm(tmp_path, {"plan.trials": 1}), **QUICK)
    trials = result.to_json()["trials"]
    assert (trials["jobs_on_time_share"], trials["holds"]) == (1, False)
    assert "does 99.5 % of its services" in result.warnings[0]


def test_only_a_plan_that_holds_and_is_clearly_cheaper_is_recommended_over_another():
    def trial(late, *costs):
        return Trial(np.full((3, 1), late), np.zeros(1), np.ones(3), np.array(costs, float))

    held = trial(0, 10, 20, 30)
    assert trial(0, 9, 19, 29.5).beats(held, 0.9)
    assert not trial(0, 2, 26, 30).beats(held, 0.9)
    assert not trial(5, 1, 1, 1).beats(held, 0.9) and held.beats(trial(5, 1, 1, 1), 0.9)


def test_wide_gaps_skip_no_service(tmp_path):
    farm = hand_farm(tmp_path, {"plan.charter.months": 48, "plan.charter.max_gap_months": 24})
    visits = windkeep.plan_charter(farm, workers=1).months["planned_visits"]
    assert visits.cumsum()[11::12].tolist() == [4, 8, 12, 16]


def test_a_saving_by_fewer_services_is_flagged_and_priced(tmp_path):
    three = pd.DataFrame({"turbine": [f"turbine {n}" for n in (1, 2, 3)], "start": 20})
    farm = hand_farm(tmp_path, {"replications": 2, "plan.trials": 1})
    result = windkeep.plan_schedule(farm, score=three, replay=True, workers=1)
    assert achieved(result, "services_done_share") == 0.75
    assert achieved(result, "undone_work_cost") == pytest.approx(1000 + 70 * 100)
    assert "lower, with fewer services" in repr(result)
    assert "The plan does not beat the best simple rule" in repr(result)


def test_a_cheap_vessel_is_left_on_call_and_a_calendar_is_told_that_it_loses(tmp_path):
    """A charter costs a day of a turbine's revenue, so waiting for a calendar cannot pay."""
    farm = hand_farm(tmp_path, JACK_UP)
    free = windkeep.plan_charter(farm, replay=True, workers=1).to_json()
    assert free["on_call"] == {"jack": {"call_at_backlog": 1}} and not free["beats_simple_rule"]
    assert free["figures"]["total_cost"]["difference_from_rule"]["mean"] == 0
    booked = windkeep.plan_charter(
        farm, overrides={"plan.charter.booked_ahead": True}, replay=True, workers=1
    )
    assert booked.to_json()["figures"]["total_cost"]["difference_from_rule"]["ci95"][0] > 0
    assert all(part in repr(booked) for part in ("does not beat", "Charters by month", "The plan leaves out"))
    assert achieved(booked, "charter_cost") >= 5 * 500 * booked.plan.charters["mean"].sum()


def test_the_stored_policy_drops_the_scenarios_own_dates_as_the_replay_did(tmp_path):
    farm = hand_farm(tmp_path, JACK_UP | {"vessels.jack.charter.arrives_on": ["12-01"], "years": 1})
    result = windkeep.plan_charter(farm, replay=True, workers=1, out=tmp_path / "out")
    stored = yaml.safe_load((tmp_path / "out" / "policy.yaml").read_text())
    run = windkeep.run(farm, overrides=stored, workers=1)
    assert run.mean("cost_per_year") == pytest.approx(achieved(result, "cost"))


def test_the_rule_against_a_charter_plan_may_also_service_in_the_calm_season(tmp_path):
    """A turbine earns 100 an hour until July, and 20 after. The farm spreads its services over the year."""
    wind = np.where(np.arange(8760) < 181 * 24, 5.0, 1.0)
    changes = {"plan.charter.months": 24, "replications": 1, "plan.trials": 1}
    found = windkeep.plan_charter(hand_farm(tmp_path, changes, wind), replay=True, workers=1).to_json()
    lost = found["figures"]["lost_revenue"]
    assert "first_due_day: 182" in found["simple_rule"] and not found["beats_simple_rule"]
    assert lost["own_policy"]["mean"] == pytest.approx(2 * 70 * (2 * 100 + 2 * 20))
    assert lost["simple_rule"]["mean"] == pytest.approx(2 * 4 * 70 * 20)


def test_a_vessel_that_is_slow_to_come_is_booked_ahead(tmp_path):
    slow = {"vessels.jack.charter.mobilisation_days": 300}
    result = windkeep.plan_charter(hand_farm(tmp_path, JACK_UP | slow), workers=1)
    assert result.charters["booked_ahead"].all()


def test_a_service_under_way_is_finished_and_not_begun_again(tmp_path):
    state = {"open_jobs": [{"turbine": 1, "task": "yearly", "worked_h": 52}]}
    changes = {"start": "2027-07-01", "state": state, "farm.turbines": 1, "replications": 1, "plan.trials": 1}
    for plan, options in ((windkeep.plan_schedule, QUICK), (windkeep.plan_market, {"workers": 1})):
        result = plan(hand_farm(tmp_path, changes), replay=True, **options)
        assert achieved(result, "lost_revenue") == pytest.approx(18 * 100)
        assert achieved(result, "services_done_share") == pytest.approx(1)
        assert result.figures.set_index("figure").loc["cost", "difference"] == pytest.approx(
            0
        )  # all its parts


def test_a_turbine_stands_between_the_visits_of_a_service_that_stops_it_until_done(tmp_path):
    changes = {
        f"{SERVICE}.stops_turbine": "until-done",
        "farm.turbines": 1,
        "replications": 1,
        "plan.trials": 1,
    }
    result = windkeep.plan_market(hand_farm(tmp_path, changes), replay=True, workers=1)
    stood_h = result.slips["end_h"].max() - result.slips["start_h"].min()
    assert stood_h > 7 * 24 and achieved(result, "service_downtime_h") == pytest.approx(stood_h)
    assert "stopped between visits" in result.warnings[0]


@pytest.mark.parametrize(
    ("changes", "services"),
    [
        (
            {
                "start": "2027-07-01",
                "state.open_jobs": [{"turbine": 1, "task": "yearly", "since": "2026-10-01"}],
            },
            5,
        ),
        ({"plan.schedule.weeks": 104}, 8),
    ],
)
def test_a_service_that_falls_due_again_is_planned_again(changes, services, tmp_path):
    farm = hand_farm(tmp_path, changes | {"replications": 1, "plan.trials": 1})
    result = windkeep.plan_schedule(farm, replay=True, write_case=tmp_path / "case", **QUICK)
    assert achieved(result, "services_completed") == services and not result.plan.warnings
    assert achieved(result, "service_parts_cost") == 1000 * services
    assert achieved(result, "undone_work_cost") == 0
    assert result.plan.subtitle.startswith(f"{services} jobs on 4 turbines")
    starts = result.plan.schedule().set_index("turbine")["start"]
    assert (
        starts["turbine 1"] < starts["turbine 1/service 2"] == (14 if services == 5 else 52)
    )  # 54 is stormy
    assert len(windkeep.plan_schedule(tmp_path / "case", replay=True, **QUICK).jobs) == services


def test_a_charter_plan_owes_the_services_that_the_own_policy_owes(tmp_path):
    late = [{"turbine": 1, "task": "yearly", "since": "2026-10-01"}]
    changes = {"start": "2027-07-01", "state.open_jobs": late, "plan.charter.months": 12}
    farm = hand_farm(tmp_path, changes | {"replications": 1, "plan.trials": 1})
    result = windkeep.plan_charter(farm, replay=True, workers=1)
    assert achieved(result, "services_done_share") == achieved(result, "services_completed") / 5
    assert "1 in all, each leave their turbine one visit short" in result.warnings[0]
    assert not any("twelve months" in note for note in result.notes)


@pytest.mark.parametrize(
    ("terms", "job"),
    [({"stops_turbine": "until-done"}, {"worked_h": 52}), ({"overdue": {"stop_after_days": 10}}, {})],
)
def test_a_turbine_that_stands_does_not_wait_for_the_open_weeks(terms, job, tmp_path):
    """Until April the sea is calm only on one day a week, which closes those weeks."""
    days = np.arange(8760) // 24
    waves = np.where((days < 91) & (days % 7 > 0), 3.0, 1.0)
    state = {"open_jobs": [{"turbine": 1, "task": "yearly", "since": "2026-12-31", **job}]}
    changes = {"start": "2027-01-01", "state": state, "replications": 1, "plan.trials": 1}
    changes |= {f"{SERVICE}.{key}": value for key, value in terms.items()}
    result = windkeep.plan_schedule(hand_farm(tmp_path, changes, waves=waves), replay=True, **QUICK)
    starts = result.plan.schedule().set_index("turbine")["start"]
    assert starts["turbine 1"] == 1 and starts.drop("turbine 1").min() > 13
    assert achieved(result, "jobs_on_time_share") == 1 and "2027-01-01" in repr(result)


def test_an_edited_case_is_replayed_in_its_farm(tmp_path, cli):
    farm, folder = hand_farm(tmp_path, {"replications": 1, "plan.trials": 1}), tmp_path / "case"
    windkeep.plan_schedule(farm, write_case=folder, **QUICK)
    turbines = pd.read_csv(folder / "turbines.csv").assign(fixed_start=[30, None, None, None])
    turbines.to_csv(folder / "turbines.csv", index=False)
    result = windkeep.plan_schedule(folder, replay=True, **QUICK)
    first = result.slips.merge(result.jobs, on="job").set_index("turbine").loc["turbine 1"]
    assert first["start_h"] // 168 == 29
    turbines.replace("turbine 2", "T2").to_csv(folder / "turbines.csv", index=False)
    refused = cli("plan", "schedule", folder, "--replay")
    assert refused.status == 2 and "T2 is no turbine with the service" in refused.err


@pytest.mark.parametrize("planner", ["market", "charter"])
def test_a_written_case_is_replayed_as_its_farm_is(planner, tmp_path):
    jack = {key: value for key, value in JACK_UP.items() if key != "farm.services"}
    farm = hand_farm(
        tmp_path, jack | {"farm.turbines": 2, "replications": 2, "plan.trials": 1, "plan.market.days": 12}
    )
    plan = getattr(windkeep, f"plan_{planner}")
    direct = plan(farm, write_case=tmp_path / "case", replay=True, workers=1)
    assert plan(tmp_path / "case", replay=True, workers=1).replications.equals(direct.replications)


def test_a_time_limit_that_ends_the_trials_is_told(tmp_path, monkeypatch, cli):
    def late(*_):
        raise windkeep.OutOfTimeError

    monkeypatch.setattr(Bench, "trial", late)
    result = windkeep.plan_schedule(hand_farm(tmp_path), time_limit=60, **QUICK)
    assert result.warnings == ["--time-limit: time ran out before the plan's trials began"]

    (farm := tmp_path / "farm.yaml").write_text(dump_yaml(hand_farm(tmp_path).resolved()[0]))
    as_csv = cli("plan", "schedule", farm, "--csv", 1, "--evaluations", 3000, "--workers", 1)
    assert as_csv.out.startswith("turbine,") and f"Warning: {result.warnings[0]}" in as_csv.err
