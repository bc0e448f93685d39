from statistics import NormalDist

import numpy as np
import pytest

from simcore.inputs.logistics import Forecast
from simcore.lifetime.forecast import Forecaster
from simcore.lifetime.luck import Luck
from tests.farms import CTV, HLV, changeable_weather, events, farm, lifetimes, service, spans, total, weather

DAILY = {"s": service(1, every_days=1)}
SOV = CTV | {"kind": "service"}


@pytest.fixture
def always_forecast_calm(monkeypatch):
    monkeypatch.setattr(Forecaster, "on_the_day", weather().record)
    return {"wave_error_m": 1}


def test_trips_are_called_off_as_often_as_the_forecast_crosses_the_limit():
    tally = lifetimes(farm(services=DAILY, years=4, forecast={"wave_error_m": 1}))
    called_off, trips = tally.total("trips_called_off").item(), tally.total("trips").item()
    assert called_off / 1460 == pytest.approx(1 - NormalDist(0.5, 1).cdf(1.5), abs=0.025)
    assert (called_off + trips, tally.total("trips_wasted").item()) == (1460, 0)


def test_trips_are_wasted_as_often_as_the_forecast_hides_rough_weather():
    scenario = farm(services=DAILY, years=4, sea=weather([(0, 8760)]), forecast={"wave_error_m": 2.5})
    assert total(scenario, "trips_wasted") / 1460 == pytest.approx(NormalDist(4, 2.5).cdf(1.5), abs=0.025)
    assert not events(scenario, "work")


def test_a_wasted_trip_sails_out_and_back_and_the_next_waits_for_the_sea(always_forecast_calm):
    scenario = farm(services={"s": service(2)}, sea=weather([(0, 12)]), forecast=always_forecast_calm)
    assert spans(scenario, "trip") == [(7, 9), (12, 17)]
    assert total(scenario, "trips_wasted") == 1


@pytest.mark.parametrize(
    ("vessel", "work"),
    [
        (CTV, [(8.5, 12.5), (32.5, 40.5)]),
        (SOV, [(7.5, 13.5), (31.5, 39.5)]),
        (HLV | {"shift": None}, [(8, 14), (31, 39)]),
    ],
)
def test_an_unbroken_job_that_the_weather_cuts_short_starts_again(always_forecast_calm, vessel, work):
    task = service(8, vessel="v", unbroken_window=True)
    keys = {"vessels": {"v": vessel}, "sea": weather([(14, 20)]), "forecast": always_forecast_calm}
    assert spans(farm(services={"s": task}, **keys), "work") == work


def test_a_forecast_with_next_to_no_error_changes_nothing():
    keys = {"services": {"s": service(15, every_days=9)}, "turbines": 5, "sea": changeable_weather(3)}
    assert spans(farm(**keys, forecast={"wave_error_m": 1e-12}), "work") == spans(farm(**keys), "work")


def test_the_error_that_a_policy_sees_grows_with_the_days_ahead():
    forecaster = Forecaster(weather().record, Forecast(wind_error_m_s=1), Luck(1, 0))
    seen = np.array([forecaster.ahead(24 * day, 96).wind_speed_m_s[[0, 95]] for day in range(360)])
    assert seen.std(axis=0) == pytest.approx([1, 2], rel=0.1)
    assert seen[5, 0] == forecaster.on_the_day.wind_speed_m_s[5 * 24]
