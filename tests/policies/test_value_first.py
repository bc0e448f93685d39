import numpy as np
import pytest

from policies import Corrective, ValueFirst
from simcore.weather.series import MeasuredWeather, Weather
from tests.farms import CTV, HLV, events, failure_at, farm, mean, service, spans, weather


def windy_until(day):
    wind = np.where(np.arange(8760) < 24 * day, 15.0, 4.0)
    return MeasuredWeather(Weather(wind, np.full(8760, 0.5)))


@pytest.mark.parametrize(("calm_day", "done_day"), [(3, 3), (300, 60)])
def test_a_service_waits_for_little_wind_but_not_for_ever(calm_day, done_day):
    scenario = farm(services={"s": service(2)}, sea=windy_until(calm_day), policy=ValueFirst())
    assert spans(scenario, "work") == [(24 * done_day + 8.5, 24 * done_day + 10.5)]


def test_a_service_is_done_in_any_wind_on_a_turbine_that_is_already_stopped():
    vessels = {"ctv": CTV, "hlv": HLV | {"charter": {"duration_days": 1, "mobilisation_days": 20}}}
    failures = {"gearbox": failure_at(100, work_h=1, vessel="hlv")}
    scenario = farm(failures, {"s": service(2)}, sea=windy_until(365), vessels=vessels, policy=ValueFirst())
    first, failure = events(scenario, "work")[0], events(scenario, "failure")[0]
    assert first.task == "s"
    assert failure.start_h < first.start_h < failure.start_h + 24


@pytest.mark.parametrize(
    ("policy", "loss", "first"),
    [(Corrective(), 0.5, "part.long"), (ValueFirst(), 0.5, "part.quick"), (ValueFirst(), 0.05, "part.long")],
)
def test_repairs_go_by_the_revenue_at_stake_for_each_technician_hour(policy, loss, first):
    """The long repair wins 0.5 / 8 of the revenue an hour, and the quick one `loss` / 1."""
    failures = {
        "long": failure_at(50, work_h=8, output_loss=0.5),
        "quick": failure_at(100, work_h=1, output_loss=loss),
    }
    assert events(farm(failures, sea=weather([(0, 200)]), policy=policy), "work")[0].task == first


def test_a_short_fleet_loses_less_than_with_the_oldest_job_first():
    failures = {
        name: {"rate_per_year": rate, "work_h": work_h, "technicians": 2, "vessel": "ctv"}
        for name, rate, work_h in (("reset", 15, 1), ("repair", 4, 40))
    }
    value_first, corrective = (
        mean(farm(failures, turbines=15, technicians=2, policy=policy), "lost_revenue_per_year", 2)
        for policy in (ValueFirst(), Corrective())
    )
    assert value_first < 0.9 * corrective
