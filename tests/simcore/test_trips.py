"""Days at sea, worked out by hand. The shift is 07:00-19:00, port is 1 h away and a transfer takes 30 min."""

import numpy as np
import pytest

from simcore.engines.simpy.simulation import simulate
from tests.farms import CTV, HLV, events, failure_at, farm, lifetimes, service, spans, total, weather


def test_teams_are_dropped_and_collected_in_turn():
    scenario = farm(services={"s": service(3)}, turbines=3)
    assert spans(scenario, "work") == [(8.5, 11.5), (9, 12), (9.5, 12.5)]
    assert spans(scenario, "trip") == [(7, 14)]
    assert total(scenario, "technician_busy_h") == 6 * 7


def test_a_long_job_carries_over_and_the_vessel_is_home_by_the_end_of_the_shift():
    scenario = farm(services={"s": service(20)})
    assert spans(scenario, "work") == [(8.5, 17.5), (32.5, 41.5), (56.5, 58.5)]
    assert spans(scenario, "trip") == [(7, 19), (31, 43), (55, 60)]
    assert total(scenario, "downtime_h") == pytest.approx(20)


def test_downtime_by_cause_of_a_job_that_waits_out_a_storm():
    scenario = farm(services={"s": service(12, stops_turbine="until-done")}, sea=weather([(24, 48)]))
    causes = {cause: total(scenario, "downtime_h", "s", cause) for cause in ("work", "travel", "weather")}
    assert causes == pytest.approx({"work": 12, "travel": 1.5 + 1.5, "weather": 24})
    assert total(scenario, "downtime_h", "s", "off-shift") == pytest.approx(5 + 7)
    assert total(scenario, "lost_revenue") == pytest.approx((59.5 - 8.5) * 100)


def test_teams_are_collected_before_the_weather_closes():
    scenario = farm(services={"s": service(9)}, turbines=2, sea=weather([(14, 20)]))
    assert spans(scenario, "work")[:2] == [(8.5, 12), (9, 12.5)]
    assert spans(scenario, "trip")[0] == (7, 14)


def test_a_window_shorter_than_the_least_useful_one_is_passed_over():
    vessels = {"ctv": CTV | {"min_work_window_h": 5}}
    assert spans(farm(services={"s": service(1)}, vessels=vessels, sea=weather([(14, 20)])), "trip") == [
        (31, 35)
    ]


def test_wind_limits_apply_as_well_as_waves():
    vessels = {"ctv": CTV | {"max_wind_speed_m_s": 10}}
    assert not events(farm(services={"s": service(1)}, vessels=vessels, sea=weather(wind=10.1)), "trip")
    assert events(farm(services={"s": service(1)}, vessels=vessels, sea=weather(wind=10)), "trip")


@pytest.mark.parametrize(("second_job", "start_h"), [(True, 11.5), (False, 13.5)])
def test_a_team_that_finishes_early_moves_on_only_if_allowed(second_job, start_h):
    vessels = {"ctv": CTV | {"second_job": second_job}}
    scenario = farm(services={"s": service(2)}, turbines=2, technicians=2, vessels=vessels)
    assert spans(scenario, "work") == [(8.5, 10.5), (start_h, start_h + 2)]


@pytest.mark.parametrize(
    ("vessel", "technicians", "teams"),
    [({}, 20, 6), ({"seats": 5}, 20, 2), ({"max_teams": 4}, 20, 4), ({}, 7, 3)],
)
def test_seats_teams_and_technicians_each_limit_a_trip(vessel, technicians, teams):
    scenario = farm(
        services={"s": service(30)}, turbines=9, technicians=technicians, vessels={"ctv": CTV | vessel}
    )
    assert len([start for start, _ in spans(scenario, "work") if start < 24]) == teams


def test_a_night_shift_runs_past_midnight():
    scenario = farm(services={"s": service(9, day=0.5)}, technicians={"count": 2, "shift": "20:00-08:00"})
    assert spans(scenario, "work") == [(21.5, 30.5)]


def test_a_work_vessel_sails_once_and_waits_beside_its_job():
    scenario = farm(
        services={"s": service(30, vessel="hlv")}, turbines=2, vessels={"hlv": HLV}, sea=weather([(20, 50)])
    )
    assert spans(scenario, "work") == [(1, 20), (50, 61), (61, 91)]
    assert [event.asset for event in events(scenario, "work")] == ["turbine 1", "turbine 1", "turbine 2"]


def test_a_remote_reset_needs_no_shift_or_weather():
    scenario = farm(
        {"reset": failure_at(5000, work_h=2, vessel=None, technicians=0)}, sea=weather([(0, 8760)])
    )
    (failure,) = events(scenario, "failure")
    assert spans(scenario, "stopped") == [pytest.approx((failure.start_h, failure.start_h + 2))]


def test_a_service_falls_due_and_starts_only_in_season():
    task = service(5, season={"start": "04-01", "end": "04-02"}, first_due_day=None)
    april_h = 90 * 24
    assert spans(farm(services={"s": task}), "work") == [(april_h + 8.5, april_h + 13.5)]
    assert not events(farm(services={"s": task}, sea=weather([(april_h, april_h + 48)])), "work")


def test_services_are_spread_over_their_interval_by_default():
    scenario = farm(services={"s": service(1, every_days=200, spread_days=None)}, turbines=2)
    assert [start / 24 for start, _ in spans(scenario, "due")] == [0, 100, 200, 300]


def test_lost_energy_is_valued_at_each_hours_price_and_booked_to_its_month():
    prices = np.where(np.arange(8760) < 744, 10.0, -30.0)
    task = service(10, day=31 - 4 / 24, vessel=None, technicians=0)
    tally = simulate(farm(services={"s": task}, site={"price_per_mwh": prices}), 0).tally
    assert tally.total("lost_revenue")[0, :3] == pytest.approx([40, 0, 0])  # it curtails below 0
    assert tally.total("downtime_h")[0, :3] == pytest.approx([4, 6, 0])


def test_costs_of_a_quiet_year():
    scenario = farm(
        services={"s": service(1, parts_cost=7)},
        turbines=3,
        technicians={"count": 4, "cost_per_person_year": 1000},
        vessels={"ctv": CTV | {"count": 2, "day_rate": 10}},
    )
    tally = lifetimes(scenario)
    costs = {kind: tally.total("cost", kind).item() for kind in ("parts", "labour", "vessel")}
    assert costs == pytest.approx({"parts": 21, "labour": 4000, "vessel": 7300})
