"""The simulator's invariants, with every optional part on at once."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from policies import Corrective, ValueFirst
from simcore.engines.simpy.simulation import SimpySimulation, simulate
from simcore.inputs.farm import Farm, task_name
from simcore.inputs.layout import Place
from tests.farms import changeable_weather, farm, service
from tests.simcore import invariants
from tests.simcore import test_properties as plain
from tests.simcore.invariants import SLACK_H, group, inside, most_at_once

vessel_keys = plain.vessel_keys | {
    "cost_per_transit_h": st.just(3),
    "port_distance_km": st.sampled_from([None, 0, 25]),
    "daylight_only": st.booleans(),
    "closed_season": st.sampled_from([None, {"start": "12-20", "end": "01-20"}]),
    "speed_limit": st.sampled_from([None, {"start": "03-01", "end": "06-30", "speed_kn": 7}]),
}
seated_keys = vessel_keys | plain.transfer_keys
breaks = st.none() | st.fixed_dictionaries(
    {"every_days": st.integers(2, 20), "duration_h": st.floats(0, 30), "cost": st.just(11)}
)
vessels = {
    "ctv": seated_keys,
    "hlv": vessel_keys,
    "sov": seated_keys
    | {"kind": st.just("service"), "seats": st.integers(3, 4), "port_call": breaks, "crew_change": breaks},
    "air": seated_keys | {"kind": st.just("helicopter"), "speed_kn": st.floats(20, 120)},
    "tug": vessel_keys | {"tow": st.just({"speed_kn": 5, "disconnect_h": 1, "reconnect_h": 2})},
}
task_keys = plain.task_keys | {
    "work_h": st.floats(0, 14) | st.just({"distribution": "uniform", "low": 1, "high": 5}),
    "vessel": st.lists(st.sampled_from(list(vessels)), min_size=1, max_size=3),
    "unbroken_window": st.sampled_from([False, False, True]),
    "spare_part": st.sampled_from([None, "box"]),
}


def whole_farm(spacing_km, **keys):
    """With a substation, cables, losses, ageing failure rates and a farm-wide task."""
    scenario = farm(**keys)
    fault = {"rate_per_year": 3, "work_h": 5, "technicians": 2, "vessel": ["sov", "hlv"], "output_loss": 0.5}
    turbines = [f"turbine {number}" for number in range(scenario.farm.turbines)]
    places = [
        Place(name, None, (spacing_km * (turn // 2), spacing_km * (turn % 2)), towards, "array")
        for turn, (name, towards) in enumerate(zip(turbines, ["hub", *turbines], strict=False))
    ]
    parts = {
        "layout": (Place("hub", "platform", (-spacing_km, 0)), *places),
        "substations": {"platform": {"components": {"transformer": {"failures": {"fault": fault}}}}},
        "cables": {"array": {"failures": {"cut": fault | {"rate_per_year": 0.5, "output_loss": 1}}}},
        "farm_wide": {"services": {"survey": service(9, vessel=["air", "ctv"], every_days=60)}},
        "rate_factor_from_year": {1: 1.5},
        "wake_loss": 0.1,
    }
    return scenario.model_copy(update={"farm": Farm(**dict(scenario.farm) | parts)})


farms = st.builds(
    lambda spacing_km, **keys: whole_farm(spacing_km, **keys) if spacing_km else farm(**keys),
    spacing_km=st.sampled_from([0.7, 4, None]),
    failures=st.fixed_dictionaries(
        {
            name: st.fixed_dictionaries(task_keys | plain.failure_keys | own)
            for name, own in {"any": {}, **{name: {"vessel": st.just(name)} for name in vessels}}.items()
        }
    ),
    services=st.dictionaries(st.sampled_from("st"), st.fixed_dictionaries(task_keys | plain.service_keys)),
    turbines=st.integers(3, 6),
    technicians=st.fixed_dictionaries({"count": st.integers(15, 24), "shift": plain.shifts}),
    sea=st.builds(changeable_weather, st.integers(0, 99)),
    site=st.fixed_dictionaries({"latitude_deg": st.sampled_from([-30, 55, 75])}),
    vessels=st.fixed_dictionaries({name: st.fixed_dictionaries(keys) for name, keys in vessels.items()}),
    port=st.fixed_dictionaries({"berths": st.integers(1, 2), "berth_day_rate": st.just(48)}),
    spare_parts=st.sampled_from([{"stock": 0}, {"stock": 4, "reorder_point": 1}]).map(
        lambda rule: {"box": rule | {"lead_time_days": 6, "holding_cost_per_part_year": 90}}
    ),
    forecast=st.sampled_from([None, {"wave_error_m": 0.4, "wind_error_m_s": 2}]),
    policy=st.sampled_from([Corrective(), ValueFirst()]),
    seed=st.integers(0, 99),
)


def assert_towed_turbines_are_left_alone(scenario, events):
    assert most_at_once([event for event in events if event.kind == "berth"]) <= scenario.port.berths
    work, berths, stops = (group(events, kind, "asset") for kind in ("work", "berth", "stopped"))
    for asset, absences in group(events, "away", "asset").items():
        for away in absences:
            stopped = [stop for stop in stops[asset] if inside(stop, [away])]
            assert invariants.hours(stopped) >= away.end_h - away.start_h - SLACK_H
            assert any(inside(berth, [away]) for berth in berths[asset])
            for stint in (stint for stint in work[asset] if stint.vessel):
                assert stint.end_h <= away.start_h + SLACK_H or away.end_h <= stint.start_h + SLACK_H


def assert_unbroken_jobs_are_done_in_one_go(scenario, events):
    tasks = {task_name(key): task for key, task in scenario.farm.tasks_by_key().items()}
    done = {(event.asset, event.task, round(event.end_h, 4)) for event in events if event.kind == "done"}
    for stint in events:
        if stint.kind == "work" and stint.vessel and (task := tasks[stint.task]).unbroken_window:
            finished = (stint.asset, stint.task, round(stint.end_h, 4)) in done
            assert finished or scenario.forecast
            if finished and isinstance(task.work_h, float) and stint.end_h > stint.start_h:
                assert stint.end_h - stint.start_h >= task.work_h - SLACK_H or "tug" in task.vessels


@settings(max_examples=20, phases=[Phase.generate])  # shrinking so large a farm takes minutes
@given(farms)
def test_resources_windows_and_books_hold_with_all_parts_on(scenario):
    run = simulate(scenario, 0, log=True)
    invariants.assert_nothing_is_used_twice(scenario, run.events)
    invariants.assert_trips_keep_to_windows(scenario, run.events)
    invariants.assert_hours_and_money_add_up(scenario, run.events, run.tally)
    assert_towed_turbines_are_left_alone(scenario, run.events)
    assert_unbroken_jobs_are_done_in_one_go(scenario, run.events)


@settings(max_examples=4, phases=[Phase.generate])
@given(farms)
def test_no_fleet_sleeps_through_a_job_that_it_could_start(scenario):
    def wake_all():
        for fleet in prodded.fleets.vessels.values():
            fleet.wake()

    prodded = SimpySimulation(scenario, 0)
    prodded.view.every(7.137, wake_all)
    expected = simulate(scenario, 0).tally.total("downtime_h")
    assert prodded.run().tally.total("downtime_h") == pytest.approx(expected)
