"""Monitoring, and what else a policy is told."""

import numpy as np
import pytest

from policies import BUILT_IN, Corrective
from simcore.engines.simpy.simulation import simulate
from tests.farms import HLV, events, failure_at, farm, lifetimes, mean, spans, total, weather

EARLY = {"work_h": 4, "technicians": 2, "vessel": "ctv", "parts_cost": 40}


def watched(mode, share=1, warning_days=10, repair=EARLY, **more):
    return {
        "f": mode | {"detection": {"share": share, "warning_days": warning_days, "repair": repair, **more}}
    }


def test_with_ample_logistics_30_percent_of_faults_become_failures():
    mode, quick = {"rate_per_year": 0.2, "work_h": 0}, {"work_h": 0}
    plain, monitored = (
        lifetimes(farm(modes, turbines=2000, years=10, vessels={}))
        for modes in ({"f": mode}, watched(mode, 0.7, 90, quick))
    )
    faults = plain.total("failures").item()
    assert faults == pytest.approx(4000, rel=0.05)
    assert monitored.total("failures").item() / faults == pytest.approx(0.3, abs=0.02)
    beyond_the_end = 2000 * 0.2 * 0.7 * 90 / 365
    found = (monitored.total("failures") + monitored.total("alarms")).item()
    assert found - faults == pytest.approx(beyond_the_end, abs=3.5 * beyond_the_end**0.5)


def test_each_alarm_comes_its_warning_before_the_failure_that_it_prevents():
    mode = failure_at(2000, work_h=0, technicians=0, vessel=None)
    failures = [start_h for start_h, _ in spans(farm({"f": mode}), "failure")]
    monitored = farm(watched(mode, repair={"work_h": 0}))
    assert [start_h + 240 for start_h, _ in spans(monitored, "alarm")] == pytest.approx(failures)
    assert total(monitored, "failures") == 0


def test_a_fault_that_is_nearer_than_the_warning_raises_its_alarm_at_once():
    assert spans(farm(watched(failure_at(6000, work_h=1), warning_days=300)), "alarm")[0] == (0, 0)


def test_the_turbine_runs_on_and_fails_if_the_repair_is_late():
    mode = failure_at(5000, work_h=1, parts_cost=900)
    (due,) = spans(farm({"f": mode}), "failure")
    scenario = farm(watched(mode), sea=weather([(4000, 6000)]))
    assert spans(scenario, "failure") == [due]
    assert [event.task for event in events(scenario, "work")] == ["part.f"]
    assert total(scenario, "cost", "parts") == 900
    assert min(spans(scenario, "stopped"))[0] == due[0]


def test_a_repair_in_hand_is_given_up_when_the_failure_overtakes_it():
    slow = EARLY | {"work_h": 500, "stops_turbine": "never"}
    scenario = farm(watched(failure_at(5000, work_h=1), repair=slow))
    assert [event.task for event in events(scenario, "done")] == ["part.f"]
    assert total(scenario, "work_h", "part.f.early-repair") < 120


def test_alarms_that_nobody_answers_spare_an_old_farm_no_failure():
    class Deaf(Corrective):
        def on_alarm(self, job, farm):
            pass

    def failures(modes):
        scenario = farm(modes, turbines=50, vessels={}, policy=Deaf())
        old = scenario.farm.model_copy(update={"age_years": 8})
        return total(scenario.model_copy(update={"farm": old}), "failures")

    mode = {"rate_per_year": 2, "work_h": 0}
    assert failures(watched(mode, 0.7, 365, {"work_h": 0})) == failures({"f": mode}) > 50


@pytest.mark.parametrize("backlog, alarms", [(1, 1), (3, 3), (9, 4)])
def test_a_vessel_for_early_repairs_is_called_at_its_backlog(backlog, alarms):
    """Or when every turbine has its alarm, and no more can come."""
    ship = HLV | {"charter": {"duration_days": 5, "mobilisation_days": 1, "call_at_backlog": backlog}}
    mode = failure_at(6000, work_h=0, technicians=0, vessel=None)
    modes = watched(mode, warning_days=100, repair={"work_h": 1, "vessel": "ship"})
    scenario = farm(modes, turbines=4, vessels={"ship": ship})
    assert spans(scenario, "mobilisation")[0][0] == spans(scenario, "alarm")[alarms - 1][0]


def test_an_open_alarm_has_the_rest_of_its_warning():
    state = {"open_jobs": [{"turbine": 1, "task": "part.f.early-repair", "days_open": 7}]}
    modes = watched({"rate_per_year": 0, "work_h": 1})
    assert spans(farm(modes, state=state, sea=weather([(0, 100)])), "failure") == [(72, 72)]
    assert total(farm(modes, state=state), "completed", "part.f.early-repair") == 1


def test_false_alarms_cost_a_visit_and_the_system_its_fee():
    fees = {"false_alarms_per_year": 2, "cost_per_year": 1000, "cost_per_turbine_year": 10}
    scenario = farm(watched({"rate_per_year": 0, "work_h": 1}, **fees), turbines=100, technicians=50)
    tally = lifetimes(scenario)
    visits = tally.total("completed", "part.f.false-alarm").item()
    assert tally.total("false_alarms").item() == pytest.approx(200, abs=45)
    assert visits == pytest.approx(tally.total("false_alarms").item(), abs=4)
    assert tally.total("downtime_h").item() == pytest.approx(2 * visits, abs=4)
    assert tally.total("cost").item() == pytest.approx(2000)


def test_a_policy_cannot_tell_a_false_alarm_from_a_true_one():
    seen = set()

    class Curious(Corrective):
        def on_alarm(self, job, farm):
            assert job in farm.alarms(job.turbine)
            seen.add((job.task, job.kind, job.work_h, job.technicians, job.vessels, job.warning_h))
            farm.order(job)

    modes = watched(failure_at(3000, work_h=1), false_alarms_per_year=5, false_alarm_visit={"work_h": 1})
    scenario = farm(modes, policy=Curious())
    assert total(scenario, "alarms") and total(scenario, "false_alarms")
    assert seen == {("part.f.early-repair", "alarm", 4, 2, ("ctv",), 240)}


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_built_in_policy_acts_on_an_alarm(name):
    keys = {"age-based": {"replace_at_days": 9}, "periodic": {"every_days": 9}}.get(name, {})
    scenario = farm(watched(failure_at(5000, work_h=1)), policy=BUILT_IN[name](**keys))
    assert mean(scenario, "alarms_per_year") == pytest.approx(1)
    assert (total(scenario, "failures"), total(scenario, "cost", "parts")) == (0, 40)


@pytest.mark.parametrize("error", [0, 5])
def test_a_policy_gets_the_prices_of_the_coming_hours(error):
    told = []

    class Trader(Corrective):
        def start(self, farm):
            farm.every(24, lambda: told.append(farm.price_forecast(96) - farm.now_h - 181 * 24))

    site, forecast = {"price_per_mwh": np.arange(8760.0)}, {"price_error_per_mwh": error}
    simulate(farm(site=site, start="2027-07-01", months=6, forecast=forecast, policy=Trader()), 0)
    misses = np.array(told[:-4]) - np.arange(96)
    assert np.sqrt((misses**2).mean(axis=0))[[0, 95]] == pytest.approx([error, 2 * error], rel=0.15)
    assert len(told[-1]) == 24
