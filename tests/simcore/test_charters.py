import pytest

from tests.farms import CTV, HLV, events, failure_at, farm, service, spans, total


def chartered(work_h=10, turbines=1, spread_days=0, years=1, **terms):
    charter = {"mobilisation_days": 10, "mobilisation_cost": 500, "duration_days": 2} | terms
    return farm(
        services={"s": service(work_h, day=1, vessel="hlv", spread_days=spread_days)},
        vessels={"hlv": HLV | {"day_rate": 100, "charter": charter}},
        turbines=turbines,
        years=years,
    )


def test_a_job_calls_the_vessel_which_is_paid_from_its_arrival():
    scenario = chartered()
    assert spans(scenario, "hire") == [(264, 312)]
    assert spans(scenario, "work") == [(265, 275)]
    assert total(scenario, "cost") == pytest.approx(500 + 2 * 100)


def test_the_wait_for_mobilisation_is_blamed_on_the_vessel():
    vessels = {"hlv": HLV | {"charter": {"mobilisation_days": 10, "duration_days": 2}}}
    scenario = farm({"fault": failure_at(5000, work_h=5, vessel="hlv")}, vessels=vessels)
    assert total(scenario, "downtime_h", "part.fault", "vessel") == pytest.approx(240)


def test_a_backlog_threshold_waits_for_that_many_jobs():
    scenario = chartered(turbines=4, spread_days=40, call_at_backlog=3)
    assert spans(scenario, "mobilisation") == [(21 * 24, 31 * 24)]


def test_calendar_charters_arrive_on_their_day_whatever_the_backlog():
    scenario = chartered(arrives_on=["01-05", "03-01"], years=2)
    assert [start / 24 for start, _ in spans(scenario, "hire")] == [4, 59, 369, 424]
    assert total(scenario, "cost", "mobilisation") == 4 * 500


def test_overlapping_charters_extend_the_hire():
    assert spans(chartered(arrives_on=["02-01", "02-02"]), "hire") == [(31 * 24, 34 * 24)]


def test_a_vessel_stays_on_to_finish_its_job_or_is_called_again():
    assert spans(chartered(work_h=60), "hire") == [(264, 325)]
    assert spans(chartered(work_h=60, finish_job=False), "hire") == [(264, 312), (552, 600)]


def test_a_chartered_transfer_vessel_is_home_when_its_charter_ends():
    vessels = {"ctv": CTV | {"charter": {"duration_days": 1.5, "mobilisation_days": 5}}}
    trips = events(farm(services={"s": service(40)}, vessels=vessels), "trip")
    assert [(trip.start_h, trip.end_h) for trip in trips[:2]] == [(127, 139), (151, 156)]


def test_shift_hours_on_hire_count_every_vessel_and_only_its_charter():
    vessels = {"ctv": CTV | {"count": 3, "charter": {"duration_days": 2.5, "arrives_on": ["01-31"]}}}
    assert total(farm(vessels=vessels), "vessel_hired_shift_h") == pytest.approx(3 * (12 + 12 + 5))
