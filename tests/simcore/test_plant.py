"""Substations, cables, mixed turbines, yield losses and age, on farms whose answers are known."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import RegularGridInterpolator

from policies import ByLevel
from simcore.engines.simpy.simulation import SimpySimulation, simulate
from simcore.inputs.layout import Place
from simcore.inputs.yield_losses import LossTable
from simcore.weather.series import Weather
from tests.farms import events, failure_at, farm, lifetimes, mean, service, total
from tests.plants import LAYOUT, with_farm, with_grid
from tests.simcore import invariants, test_properties

ONE_FAULT = failure_at(6000, work_h=100, vessel=None, technicians=0)
"""Mended from shore, so it lasts exactly 100 hours."""
DERATING = ONE_FAULT | {"output_loss": 0.25, "stops_turbine": "never"}
DOUBLE = {"turbine": {"power_curve_kw": {0: 0, 20: 4000}}}
MIXED = (Place("small"), Place("large 1", "large"), Place("large 2", "large"))


def station(failure):
    return {"components": {"transformer": {"failures": {"fault": failure}}}}


def test_a_cable_cuts_off_only_the_turbines_behind_it():
    scenario = with_grid(farm(), array={"failures": {"cut": ONE_FAULT}})
    assert {event.asset for event in events(scenario, "stopped")} == {"a2", "a3"}
    assert total(scenario, "lost_energy_mwh", "array.cut") == pytest.approx(200)


def test_a_partial_cable_fault_derates_and_stops_nothing():
    scenario = with_grid(farm(), export={"failures": {"cut": DERATING}})
    assert total(scenario, "lost_energy_mwh") == pytest.approx(4 * 100 * 0.25)
    assert total(scenario, "downtime_h") == 0


def test_a_substation_outage_is_the_same_for_each_turbine_and_for_the_farm():
    scenario = with_grid(farm(), station=station(ONE_FAULT))
    for stops in invariants.group(events(scenario, "stopped"), "stopped", "asset").values():
        assert invariants.hours(stops) == pytest.approx(100)
    for metric in ("availability_time", "availability_energy"):
        assert mean(scenario, metric) == pytest.approx(1 - 100 / 8760)


def test_a_substation_cuts_off_another_that_feeds_it():
    layout = (*LAYOUT, Place("outer", "plain", (5, 5), "hub"), Place("c1", None, (6, 5), "outer"))
    substations = {"station": station(ONE_FAULT), "plain": {}}
    scenario = with_grid(farm(), layout=layout, turbines=5, substations=substations)
    assert total(scenario, "downtime_h") == pytest.approx(500)


def test_deratings_in_series_multiply_and_overlapping_stops_count_once():
    def both(loss):
        never_mended = failure_at(1, work_h=9000, vessel=None, technicians=0, stops_turbine="never")
        fault = never_mended | {"output_loss": loss}
        return with_grid(farm(), station=station(fault), export={"failures": {"cut": fault}})

    assert mean(both(0.5), "availability_energy") == pytest.approx(0.25, abs=1e-3)
    assert mean(both(1), "availability_time") == pytest.approx(0, abs=1e-3)


def test_a_cable_that_stops_the_farm_and_is_renewed_fails_again():
    cut = failure_at(2000, work_h=4, renews=True)
    assert total(with_grid(farm(), export={"failures": {"cut": cut}}), "failures") == 4


def test_each_length_of_cable_fails_at_its_rate():
    layout = tuple(Place(f"t{number}", cable="array") for number in range(200))
    cables = {"array": {"failures": {"cut": {"rate_per_year": 0.5, "work_h": 0}}}}
    failures = lifetimes(with_farm(farm(), layout=layout, turbines=200, cables=cables), 8).total("failures")
    assert failures.sum() == pytest.approx(800, abs=3 * 800**0.5)


def test_a_cable_is_worked_on_at_its_midpoint():
    sim = SimpySimulation(with_grid(farm(), array={"services": {"survey": service(1)}}), 0)
    sim.start()
    sim.clock.run(until=1)
    (order,) = sim.book.open_orders()
    assert (order.asset.x_km, order.asset.y_km, order.job.turbine) == (1.5, 0, None)


def test_a_farm_wide_task_happens_once_and_stops_nothing_unless_told_to():
    def survey(**keys):
        return with_farm(
            farm(turbines=3), farm_wide={"services": {"survey": service(5, parts_cost=70, **keys)}}
        )

    assert (total(survey(), "cost", "parts", "farm.survey"), total(survey(), "downtime_h")) == (70, 0)
    assert total(survey(stops_turbine="during-work"), "downtime_h") == pytest.approx(15)
    failing = with_farm(farm(turbines=3), farm_wide={"failures": {"scour": ONE_FAULT}})
    assert (total(failing, "failures", "farm.scour"), total(failing, "lost_energy_mwh")) == (1, 0)


def test_each_type_of_turbine_loses_its_own_power():
    scenario = with_farm(
        farm({"fault": ONE_FAULT}), turbines=3, layout=MIXED, turbine_types={"large": DOUBLE}
    )
    assert total(scenario, "potential_energy_mwh") == pytest.approx(5 * 8760)
    assert total(scenario, "lost_energy_mwh", "part.fault") == pytest.approx(500)


def test_a_type_with_tasks_of_its_own_has_none_of_the_farms():
    own = (
        DOUBLE
        | station(ONE_FAULT)
        | {"services": {"oil": service({"distribution": "exponential", "mean": 1})}}
    )
    usual = farm({"fault": ONE_FAULT}, {"oil": service(1)})
    scenario = with_farm(usual, turbines=3, layout=MIXED, turbine_types={"large": own})
    done = {
        task: len(jobs) for task, jobs in invariants.group(events(scenario, "done"), "done", "task").items()
    }
    assert done == {"part.fault": 1, "oil": 1, "large.transformer.fault": 2, "large.oil": 2}


def test_wake_and_electrical_losses_multiply_and_leave_availability_alone():
    by_speed = LossTable((5, 15), (0,), ((0.3, 0.1),))
    scenario = with_farm(farm({"fault": ONE_FAULT}), wake_loss=by_speed, electrical_loss=0.05)
    assert mean(scenario, "energy_mwh_per_year") == pytest.approx(8660 * 0.8 * 0.95)
    assert mean(scenario, "availability_energy") == pytest.approx(8660 / 8760)


def test_a_loss_table_agrees_with_scipy_and_wraps_round_north():
    random = np.random.default_rng(1)
    shares, speeds, directions = random.random((3, 4)), (3, 8, 12, 25), (30, 100, 300)
    wind, bearing = random.uniform(0, 30, 500), random.uniform(0, 360, 500)
    wrapped = RegularGridInterpolator(((-60, *directions, 390), speeds), shares[[2, 0, 1, 2, 0]])
    table = LossTable(speeds, directions, tuple(map(tuple, shares)))
    assert table.at(Weather(wind, wind, bearing)) == pytest.approx(wrapped((bearing, wind.clip(3, 25))))


def test_rates_follow_the_farms_age_unless_a_mode_has_its_own_factors():
    fault = {"rate_per_year": 10, "work_h": 0}
    modes = {"usual": fault, "own": fault | {"rate_factor_from_year": {2: 2}}}
    scenario = with_farm(farm(modes, turbines=40, years=4), rate_factor_from_year={3: 0, 1: 3, 4: 0.5})
    years = simulate(scenario, 0).tally.by_year()
    for task, factors in (("part.usual", [3, 3, 0, 0.5]), ("part.own", [1, 2, 2, 2])):
        expected = 400 * np.array(factors)
        assert (abs(years.total("failures", task)[0] - expected) <= 3.5 * np.sqrt(expected)).all()


def test_a_life_that_spans_a_change_of_factor_is_used_up_at_both_paces():
    def fails_at_h(**keys):
        return events(farm({"fault": failure_at(12_000, work_h=1, **keys)}, years=2), "failure")[0].start_h

    assert fails_at_h(rate_factor_from_year={2: 4}) == pytest.approx(8760 + (fails_at_h() - 8760) / 4)


def test_by_level_finishes_a_started_job_and_then_goes_by_level():
    services = {"started": service(12), "low": service(1, day=1), "high": service(1, day=1)}
    scenario = farm(services=services, policy=ByLevel(levels={"high": 2, "low": 1}))
    assert [event.task for event in events(scenario, "done")] == ["started", "high", "low"]


_failures = st.fixed_dictionaries(
    {"x": st.fixed_dictionaries(test_properties.task_keys | test_properties.failure_keys)}
)
_services = st.fixed_dictionaries(
    {"y": st.fixed_dictionaries(test_properties.task_keys | test_properties.service_keys)}
)
_tasks = st.fixed_dictionaries({"failures": _failures, "services": _services})
_upkeep = st.fixed_dictionaries(
    {
        "components": st.fixed_dictionaries({"c": st.fixed_dictionaries({"failures": _failures})}),
        "services": _services,
    }
)
plant_keys = {
    "station": _upkeep,
    "array": _tasks,
    "export": _tasks,
    "farm_wide": _tasks,
    "turbine_types": _upkeep.map(lambda upkeep: {"large": DOUBLE | upkeep}),
    "layout": st.just((*LAYOUT[:-1], replace(LAYOUT[-1], type="large"))),
    "wake_loss": st.floats(0, 0.3),
    "rate_factor_from_year": st.dictionaries(st.integers(1, 3), st.floats(0, 2)),
}


@settings(max_examples=25)
@given(st.builds(with_grid, test_properties.farms, **plant_keys))
def test_resources_windows_and_books_hold_with_every_part_of_the_plant(scenario):
    run = simulate(scenario, 0, log=True)
    invariants.assert_nothing_is_used_twice(scenario, run.events)
    invariants.assert_trips_keep_to_windows(scenario, run.events)
    invariants.assert_hours_and_money_add_up(scenario, run.events, run.tally)
    assert (run.tally.total("lost_energy_mwh") <= run.tally.total("potential_energy_mwh") + 1e-6).all()
