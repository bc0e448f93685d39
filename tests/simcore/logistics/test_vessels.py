"""Each kind of vessel, by hand. The shift is 07:00-19:00, port is 1 h away and a transfer takes 30 min."""

import pytest

from simcore.calendar import Calendar
from simcore.inputs.layout import Place
from simcore.lifetime.hours import daylight
from tests.farms import CTV, HLV, ONE_HOUR_AWAY_KM, events, failure_at, farm, service, spans, total, weather

SOV = {"kind": "service", "speed_kn": 10, "seats": 6, "max_wave_height_m": 3, "transfer_minutes": 30}
HELICOPTER = {
    "kind": "helicopter",
    "speed_kn": 20,
    "seats": 2,
    "transfer_minutes": 15,
    "daylight_only": False,
}


def in_a_row(scenario, hop_h):
    """The same farm, with so long a sail between neighbours."""
    layout = [Place(f"t{n}", None, (n * hop_h * ONE_HOUR_AWAY_KM, 0)) for n in range(scenario.farm.turbines)]
    return scenario.model_copy(update={"farm": scenario.farm.model_copy(update={"layout": tuple(layout)})})


def test_a_vessel_sails_between_turbines_to_drop_and_to_collect():
    scenario = in_a_row(farm(services={"s": service(20)}, turbines=2), hop_h=0.25)
    assert spans(scenario, "work")[:2] == [(8.5, 16.75), (9.25, 17.5)]
    assert spans(scenario, "trip")[0] == (7, 19)
    short = in_a_row(farm(services={"s": service(3)}, turbines=2), hop_h=0.25)
    assert total(short, "vessel_sailing_h") == pytest.approx(2 + 3 * 0.25)


def test_a_team_that_moves_on_sails_to_its_next_turbine():
    scenario = in_a_row(farm(services={"s": service(2)}, turbines=2, technicians=2), hop_h=0.25)
    assert spans(scenario, "work") == [(8.5, 10.5), (11.75, 13.75)]


def test_a_turbine_too_far_for_the_same_trip_waits():
    scenario = in_a_row(farm(services={"s": service(9)}, turbines=2), hop_h=3)
    assert spans(scenario, "work") == [(8.5, 17.5), (32.5, 41.5)]


def test_turbines_with_no_distance_between_them_are_served_as_without_a_layout():
    plain = farm(services={"s": service(2.1), "t": service(13.3)}, turbines=7, technicians=7)
    assert spans(in_a_row(plain, hop_h=0), "work") == spans(plain, "work")


def test_a_work_vessel_sails_between_turbines():
    scenario = farm(services={"s": service(5, vessel="hlv")}, turbines=2, vessels={"hlv": HLV})
    assert spans(in_a_row(scenario, hop_h=2), "work") == [(1, 6), (8, 13)]


def test_a_service_vessel_loses_no_time_in_transit():
    scenario = farm(services={"s": service(20, vessel="sov")}, vessels={"sov": SOV})
    assert spans(scenario, "work") == [(7.5, 18.5), (31.5, 40.5)]


def test_a_service_vessel_sends_a_team_to_a_job_that_arises_while_others_are_out():
    services = {
        "long": service(11, day=1, vessel="sov", spread_days=20),
        "late": service(2, day=0.5, vessel="sov", spread_days=2),
    }
    scenario = farm(services=services, turbines=2, vessels={"sov": SOV})
    assert spans(scenario, "work")[1:3] == [(31.5, 42.5), (36.5, 38.5)]


def test_a_port_call_takes_the_sail_both_ways_and_a_crew_change_does_not():
    breaks = {
        "port_call": {"every_days": 2, "duration_h": 4, "cost": 100},
        "crew_change": {"every_days": 1, "duration_h": 1, "cost": 1},
    }
    scenario = farm(services={"s": service(25, vessel="sov")}, vessels={"sov": SOV | breaks})
    assert spans(scenario, "work") == [(7.5, 18.5), (32.5, 42.5), (61.5, 65.5)]
    assert total(scenario, "cost", "vessel") == 182 * 100 + 182 * 1
    assert total(scenario, "vessel_sailing_h") == pytest.approx(182 * 2)


@pytest.mark.parametrize(
    ("charter", "teams"), [(None, 1), ({"duration_days": 9, "arrives_on": ["06-01"]}, 4)]
)
def test_technicians_who_live_aboard_are_not_ashore(charter, teams):
    vessels = {"ctv": CTV, "sov": SOV | {"charter": charter}}
    services = {"s": service(9), "later": service(1, day=100, vessel="sov")}
    scenario = farm(services=services, turbines=5, technicians=8, vessels=vessels)
    assert len([start for start, _ in spans(scenario, "work") if start < 24]) == teams


def test_a_helicopter_flies_each_team_out_and_back_and_is_paid_by_the_hour():
    vessels = {"air": HELICOPTER | {"cost_per_transit_h": 1000}}
    scenario = farm(services={"s": service(4, vessel="air")}, turbines=2, vessels=vessels)
    assert spans(scenario, "work") == [(7.75, 11.75), (9, 13)]
    assert spans(scenario, "team") == [(7, 12.5), (7, 13.75)]
    assert total(scenario, "cost", "vessel") == pytest.approx(8 * 0.5 * 1000)


def test_a_helicopter_keeps_to_daylight_and_its_wind_limit():
    air = HELICOPTER | {"daylight_only": True, "max_wind_speed_m_s": 15, "shift": "00:00-24:00"}
    keys = {
        "services": {"s": service(15, vessel="air")},
        "vessels": {"air": air},
        "site": {"latitude_deg": 0},
    }
    assert spans(farm(**keys, sea=weather([(0, 99)])), "work") == [(6.75, 17.25), (30.75, 35.25)]
    assert not events(farm(**keys, sea=weather(wind=16)), "work")


def test_the_length_of_the_day():
    days = daylight(60, Calendar.of_years(1))
    assert (days.ends - days.starts)[[171, 354]] == pytest.approx([18.5, 5.5], abs=0.02)
    assert len(daylight(80, Calendar.of_years(1)).starts) < 250
    assert daylight(-60, Calendar.of_years(1)).starts[0] < 3


@pytest.mark.parametrize(
    ("listed", "storms", "used"),
    [(["ctv", "air"], [], "ctv 1"), (["air", "ctv"], [], "air 1"), (["ctv", "air"], [(0, 24)], "air 1")],
)
def test_a_job_goes_to_the_first_listed_vessel_that_can_go(listed, storms, used):
    vessels = {"air": HELICOPTER, "ctv": CTV}
    scenario = farm(services={"s": service(2, vessel=listed)}, vessels=vessels, sea=weather(storms))
    assert [(event.vessel, event.start_h < 24) for event in events(scenario, "work")] == [(used, True)]


def test_a_closed_season_keeps_a_vessel_in_port():
    vessels = {"ctv": CTV | {"closed_season": {"start": "12-01", "end": "01-10"}}}
    assert spans(farm(services={"s": service(1)}, vessels=vessels), "trip") == [(247, 251)]


def test_a_speed_limit_lengthens_the_passage_only_in_its_season():
    vessels = {"ctv": CTV | {"speed_limit": {"start": "01-02", "end": "01-02", "speed_kn": 5}}}
    scenario = farm(services={"s": service(25)}, vessels=vessels)
    assert spans(scenario, "work") == [(8.5, 17.5), (33.5, 40.5), (56.5, 65.5)]


def test_a_vessel_may_have_its_own_base():
    vessels = {"ctv": CTV | {"port_distance_km": 0}}
    assert spans(farm(services={"s": service(1)}, vessels=vessels), "trip") == [(7, 9)]


@pytest.mark.parametrize(("share", "failures"), [(0.25, 1), (0.6, 3)])
def test_a_charter_is_called_by_lost_output(share, failures):
    hlv = HLV | {"charter": {"duration_days": 100, "call_at_output_loss": share}}
    scenario = farm({"f": failure_at(5000, work_h=1, vessel="hlv")}, turbines=4, vessels={"hlv": hlv})
    assert events(scenario, "hire")[0].start_h == pytest.approx(
        events(scenario, "failure")[failures - 1].start_h
    )


@pytest.mark.parametrize(
    ("vessel", "start_h"),
    [(CTV, 32.5), (SOV, 31.5), (HLV, 20), (HELICOPTER | {"max_wave_height_m": 2}, 31.75)],
)
def test_an_unbroken_job_waits_for_a_window_that_holds_all_of_it(vessel, start_h):
    task = service(8, vessel="v", unbroken_window=True)
    scenario = farm(services={"s": task}, vessels={"v": vessel}, sea=weather([(5, 7), (14, 20)]))
    assert spans(scenario, "work") == [(start_h, start_h + 8)]


def test_other_work_goes_ahead_while_an_unbroken_job_waits():
    services = {"lift": service(8, unbroken_window=True), "small": service(2)}
    scenario = farm(services=services, sea=weather([(14, 20)]))
    assert spans(scenario, "work") == [(8.5, 10.5), (32.5, 40.5)]


def test_no_team_boards_if_its_transfers_would_break_an_unbroken_job():
    scenario = farm(services={"s": service(8.5, unbroken_window=True)}, turbines=3)
    assert spans(scenario, "work") == [(8.5, 17), (9, 17.5), (32.5, 41)]


@pytest.mark.parametrize("vessel", [CTV, SOV, HLV])
def test_the_wait_for_a_long_enough_window_is_booked_to_the_weather(vessel):
    gusts = [(hour, hour + 1) for hour in range(5, 8760, 6)]
    fault = failure_at(1000, work_h=8, vessel="v", unbroken_window=True)
    scenario = farm({"f": fault}, vessels={"v": vessel | {"shift": "00:00-24:00"}}, sea=weather(gusts))
    assert total(scenario, "downtime_h", "part.f", "weather") > 0.99 * total(scenario, "downtime_h") > 7000


def test_a_charter_is_not_called_to_arrive_in_its_closed_season():
    charter = {"duration_days": 1, "mobilisation_days": 3}
    hlv = HLV | {"charter": charter, "closed_season": {"start": "01-01", "end": "01-10"}}
    assert spans(farm(services={"s": service(1, vessel="hlv")}, vessels={"hlv": hlv}), "hire") == [(240, 264)]


def test_a_wait_is_blamed_on_the_first_listed_vessel_that_there_is():
    ctv = CTV | {"closed_season": {"start": "01-01", "end": "02-28"}}
    fault = failure_at(1000, work_h=1, vessel=["sov", "ctv"])
    scenario = farm({"f": fault}, vessels={"sov": SOV | {"count": 0}, "ctv": ctv}, sea=weather([(0, 8760)]))
    (failure,) = events(scenario, "failure")
    assert total(scenario, "downtime_h", "part.f", "vessel") == pytest.approx(59 * 24 - failure.start_h)
    assert total(scenario, "downtime_h", "part.f", "weather") == pytest.approx(306 * 24)
