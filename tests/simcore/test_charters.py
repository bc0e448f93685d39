import pytest

from simcore.engines.compiled.engine import COMPILED
from simcore.engines.simpy.engine import SIMPY
from simcore.inputs.farm import Farm
from simcore.inputs.layout import Place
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


@pytest.mark.parametrize("engine", [SIMPY, COMPILED], ids=["simpy", "compiled"])
def test_two_thresholds_do_not_wait_for_each_other(engine):
    """Once each turbine stands for one vessel or the other, neither backlog can grow."""
    vessels = dict.fromkeys(("a", "b"), HLV | {"charter": {"duration_days": 5, "call_at_backlog": 4}})
    failures = {name: failure_at(2000, work_h=5, vessel=name) for name in vessels}
    scenario = farm(failures, turbines=4, vessels=vessels)
    tally = engine.run(scenario, range(8), False, 1)
    assert tally.total("failures", "part.a").any() and tally.total("failures", "part.b").any()
    assert tally.total("completed").min() >= 16  # half of those that a vessel on the spot would do


@pytest.mark.parametrize("engine", [SIMPY, COMPILED], ids=["simpy", "compiled"])
def test_a_threshold_does_not_wait_for_turbines_that_its_own_job_stops(engine):
    """A cable stops two turbines, which cannot fail meanwhile. The third has nothing that fails."""
    layout = [
        Place("hub", "platform", (0, 0), None, None),
        Place("t0", None, (1, 0), "hub", "array"),
        Place("t1", None, (2, 0), "t0", None),
        Place("t2", "sound", (0, 1), "hub", None),
    ]
    keys = {
        "turbines": 3,
        "turbine": {"power_curve_kw": {0: 0, 20: 2000}},
        "layout": layout,
        "turbine_types": {"sound": {"turbine": {"power_curve_kw": {0: 0, 20: 2000}}, "components": {}}},
        "components": {"part": {"failures": {"late": failure_at(50_000, work_h=5, vessel="hlv")}}},
        "substations": {"platform": {}},
        "cables": {"array": {"failures": {"cut": failure_at(5000, work_h=5, vessel="hlv")}}},
    }
    vessels = {"hlv": HLV | {"charter": {"duration_days": 5, "call_at_backlog": 3}}}
    scenario = farm(vessels=vessels).model_copy(update={"farm": Farm(**keys)})
    assert engine.run(scenario, range(1), False, 1).total("downtime_h").sum() == pytest.approx(2 * 6, abs=0.5)


def test_a_boat_is_not_called_while_a_speed_limit_leaves_it_no_time_for_the_job():
    """Slowed to a third it sails 6 hours of its 12, and the job needs 8 unbroken. February begins at 744."""
    slowed = {"speed_limit": {"start": "01-01", "end": "01-31", "speed_kn": CTV["speed_kn"] / 3}}
    scenario = farm(
        services={"s": service(8, day=1, unbroken_window=True)},
        vessels={"ctv": CTV | slowed | {"charter": {"duration_days": 1}}},
    )
    ((arrives_h, leaves_h),), ((starts_h, _),) = spans(scenario, "hire"), spans(scenario, "work")
    assert arrives_h < starts_h < leaves_h and 744 < starts_h < 744 + 48
