from hypothesis import given, settings
from hypothesis import strategies as st

from policies import Corrective
from simcore.engines.simpy.simulation import simulate
from tests.farms import CTV, changeable_weather, events, farm
from tests.simcore import invariants

shifts = st.sampled_from(["07:00-19:00", "06:30-16:10", "00:00-24:00", "20:00-06:00"])
charters = st.none() | st.fixed_dictionaries(
    {
        "duration_days": st.floats(1, 20),
        "mobilisation_days": st.floats(0, 20),
        "mobilisation_cost": st.just(1000),
        "call_at_backlog": st.sampled_from([None, 2]),
        "arrives_on": st.sampled_from([(), ("01-01", "01-10", "12-28")]),
        "finish_job": st.booleans(),
    }
)
vessel_keys = {
    "count": st.integers(1, 3),
    "day_rate": st.just(240),
    "speed_kn": st.floats(6, 25),
    "max_wave_height_m": st.sampled_from([None, 1.2, 2]),
    "max_wind_speed_m_s": st.sampled_from([None, 16]),
    "shift": st.none() | shifts,
    "charter": charters,
    "transfer_minutes": st.sampled_from([0, 20, 50]),
    "min_work_window_h": st.floats(0.1, 3),
}
transfer_keys = {
    "seats": st.integers(3, 9),
    "second_job": st.booleans(),
    "max_teams": st.sampled_from([None, 2]),
}
task_keys = {
    "work_h": st.floats(0, 30) | st.just({"distribution": "exponential", "mean": 6}),
    "technicians": st.integers(0, 3),
    "vessel": st.sampled_from(["ctv", "ctv", "hlv", None]),
    "parts_cost": st.just(17),
    "stops_turbine": st.sampled_from(["during-work", "until-done", "never"]),
}
failure_keys = {
    "rate_per_year": st.floats(2, 15),
    "output_loss": st.sampled_from([1, 0.4, 0]),
    "renews": st.booleans(),
}
service_keys = {
    "every_days": st.floats(40, 200),
    "season": st.sampled_from([None, {"start": "11-01", "end": "03-01"}]),
}
farms = st.builds(
    farm,
    failures=st.dictionaries(
        st.sampled_from("abc"), st.fixed_dictionaries(task_keys | failure_keys), min_size=2
    ),
    services=st.dictionaries(st.sampled_from("st"), st.fixed_dictionaries(task_keys | service_keys)),
    turbines=st.integers(2, 7),
    technicians=st.fixed_dictionaries(
        {"count": st.integers(3, 12), "shift": shifts, "cost_per_person_year": st.just(5000)}
    ),
    sea=st.builds(changeable_weather, st.integers(0, 99)),
    vessels=st.fixed_dictionaries(
        {"ctv": st.fixed_dictionaries(vessel_keys | transfer_keys), "hlv": st.fixed_dictionaries(vessel_keys)}
    ),
    policy=st.builds(Corrective, service_overdue_days=st.sampled_from([None, 5])),
    years=st.integers(1, 2),
    seed=st.integers(0, 99),
)


@settings(max_examples=60)
@given(farms)
def test_resources_windows_and_books_hold_in_any_farm(scenario):
    run = simulate(scenario, 0, log=True)
    invariants.assert_nothing_is_used_twice(scenario, run.events)
    invariants.assert_trips_keep_to_windows(scenario, run.events)
    invariants.assert_hours_and_money_add_up(scenario, run.events, run.tally)


@settings(max_examples=10)
@given(farms)
def test_a_run_repeats_exactly_with_or_without_a_log(scenario):
    plain, logged = simulate(scenario, 0).tally.series, simulate(scenario, 0, log=True).tally.series
    assert {key: values.tolist() for key, values in plain.items()} == {
        key: values.tolist() for key, values in logged.items()
    }


def test_other_fleets_and_farm_sizes_meet_the_same_luck():
    def first_failure_h(replication=0, **changes):
        fault = {"rate_per_year": 12, "work_h": 5, "technicians": 2, "vessel": "ctv"}
        failures = events(farm({"fault": fault}, **{"turbines": 4} | changes), "failure", replication)
        return next(event.start_h for event in failures if event.asset == "turbine 3")

    assert first_failure_h() == first_failure_h(turbines=9, vessels={"ctv": CTV | {"count": 3}})
    assert len({first_failure_h(), first_failure_h(seed=2), first_failure_h(replication=1)}) == 3
