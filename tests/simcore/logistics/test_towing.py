"""Tows, by hand. The tug sails for 1 h, disconnects for 2 h, tows for 5 h and reconnects for 3 h."""

import pytest

from tests.farms import CTV, changeable_weather, events, failure_at, farm, service, spans, total, weather

TUG = {"speed_kn": 10, "max_wave_height_m": 2, "tow": {"speed_kn": 2, "disconnect_h": 2, "reconnect_h": 3}}


def floating(work_h=14, tug=None, **keys):
    return farm(services={"s": service(work_h, vessel="tug")}, vessels={"tug": TUG | (tug or {})}, **keys)


def test_a_turbine_is_stopped_from_disconnection_to_reconnection():
    scenario = floating(port={"berth_day_rate": 24})
    assert spans(scenario, "work") == [(8, 19), (31, 34)]
    assert spans(scenario, "away") == [(1, 42)]
    assert spans(scenario, "trip") == [(0, 8), (34, 43)]
    causes = {cause: total(scenario, "downtime_h", "s", cause) for cause in ("travel", "work", "off-shift")}
    assert causes == pytest.approx({"travel": 7 + 8, "work": 14, "off-shift": 12})
    assert total(scenario, "downtime_h") == pytest.approx(41)
    assert total(scenario, "cost", "berth") == pytest.approx(26)


def test_each_tow_needs_a_whole_window_but_the_quay_is_sheltered():
    scenario = floating(sea=weather([(8, 23), (32, 50), (58, 60)]))
    assert spans(scenario, "trip") == [(23, 31), (60, 69)]
    assert spans(scenario, "work") == [(31, 43), (55, 57)]


@pytest.mark.parametrize(("berths", "second_h"), [(1, 20), (2, 9)])
def test_a_turbine_is_fetched_only_when_a_berth_is_free(berths, second_h):
    scenario = floating(2 if berths == 1 else 9, turbines=2, port={"berths": berths})
    assert spans(scenario, "away")[1][0] == second_h


def test_the_wait_for_a_berth_is_a_cause_of_downtime():
    fault = failure_at(1000, work_h=1000, vessel="tug")
    scenario = farm({"f": fault}, turbines=2, vessels={"tug": TUG | {"count": 2}})
    assert total(scenario, "downtime_h", "part.f", "berth") > 1500


def test_other_repairs_are_done_at_the_quay_and_services_are_not():
    failures = {"small": failure_at(50, work_h=2, output_loss=0.1, renews=False)}
    services = {"tow": service(3, day=4, vessel="tug"), "oil": service(1, day=4)}
    vessels = {"tug": TUG, "ctv": CTV | {"closed_season": {"start": "01-01", "end": "01-31"}}}
    work = events(farm(failures, services, vessels=vessels), "work")
    assert [(e.task, e.start_h, e.end_h) for e in work[:2]] == [("tow", 104, 107), ("part.small", 107, 109)]
    assert next(event for event in work if event.task == "oil").vessel == "ctv 1"


@pytest.mark.parametrize(("finish_job", "hires"), [(True, [(24, 115)]), (False, [(24, 48), (130, 154)])])
def test_a_chartered_tug_stays_for_the_repair_or_is_called_again(finish_job, hires):
    charter = {"duration_days": 1, "mobilisation_days": 1, "finish_job": finish_job}
    assert spans(floating(38, {"charter": charter}), "hire") == hires


@pytest.mark.parametrize(
    "charter", [None, {"duration_days": 0.25, "finish_job": False}, {"duration_days": 3}]
)
@pytest.mark.parametrize("forecast", [None, {"wave_error_m": 0.5}])
def test_towed_turbines_come_back_and_fail_again(charter, forecast):
    fault = {"rate_per_year": 4, "work_h": 20, "technicians": 2, "vessel": "tug", "renews": True}
    vessels = {"tug": TUG | {"charter": charter}}
    scenario = farm(
        {"f": fault}, turbines=4, years=3, vessels=vessels, sea=changeable_weather(1), forecast=forecast
    )
    returns = events(scenario, "away")
    assert len(returns) >= total(scenario, "tows") - 1 > 25
    assert max(event.end_h - event.start_h for event in returns) < 20 * 24
    assert len({event.asset for event in returns if event.start_h > 8760}) == 4


def test_no_tug_is_called_while_every_berth_is_taken():
    charter = {"duration_days": 1, "mobilisation_days": 1, "finish_job": False}
    assert total(floating(500, {"charter": charter}, turbines=2), "charters") == 3
