"""Weather limits of a step, each worked by hand. A boat takes an hour to the farm."""

import numpy as np
import pytest

import windkeep
from scenarios.slips import warnings_of
from simcore.weather.series import MeasuredWeather, Weather
from tests.farms import CTV, HLV, farm, service, spans, total


def sea(**spells):
    """Fair, but for a value of some series from one hour to another."""
    fair = {"wind_speed_m_s": 10, "wave_height_m": 0.5, "wave_period_s": 9, "visibility_km": 20}
    series = {name: np.full(8760, float(value)) for name, value in fair.items()}
    for name, (start, end, value) in spells.items():
        series[name][start:end] = value
    return MeasuredWeather(Weather(**series))


def test_a_jack_up_sails_in_seas_in_which_it_cannot_work():
    def work(**vessel):
        vessels = {"hlv": HLV | {"speed_kn": 1} | vessel}
        return spans(
            farm(
                services={"s": service(5, vessel="hlv")}, vessels=vessels, sea=sea(wave_height_m=(0, 30, 3))
            ),
            "work",
        )

    assert work() == [(40, 45)]
    assert work(transit={"max_wave_height_m": 3.5}) == [(30, 35)]


def test_a_jack_up_works_on_in_seas_in_which_it_could_not_sail():
    vessels = {"hlv": HLV | {"max_wave_height_m": None, "transit": {"max_wave_height_m": 2}}}
    for storm, expected in (((3, 30, 3), (1, 9)), ((0, 30, 3), (31, 39))):
        scenario = farm(
            services={"s": service(8, vessel="hlv")}, vessels=vessels, sea=sea(wave_height_m=storm)
        )
        assert spans(scenario, "work") == [expected]


def test_a_boat_sails_home_through_seas_in_which_it_cannot_transfer():
    def first_trip(**vessel):
        scenario = farm(
            services={"s": service(9)}, vessels={"ctv": CTV | vessel}, sea=sea(wave_height_m=(14, 24, 2))
        )
        return spans(scenario, "work")[0], spans(scenario, "trip")[0]

    assert first_trip() == ((8.5, 12.5), (7, 14))
    assert first_trip(transit={"max_wave_height_m": 2.5}) == ((8.5, 13.5), (7, 15))


@pytest.mark.parametrize("kind", ["transfer", "work", "service", "helicopter"])
def test_blade_work_stops_in_a_wind_in_which_other_work_goes_on(kind):
    vessels = {"ctv": CTV | {"kind": kind, "daylight_only": False}}

    def work(**limits):
        scenario = farm(
            services={"s": service(6, **limits)}, vessels=vessels, sea=sea(wind_speed_m_s=(12, 48, 14))
        )
        return spans(scenario, "work")

    (whole,), (first, second) = work(), work(max_wind_speed_m_s=12)
    assert whole[1] > 12 >= first[1] >= 11.5 and 55 < second[0] < 57
    assert first[1] - first[0] + second[1] - second[0] == pytest.approx(6)


def test_a_job_goes_when_its_own_weather_comes_and_its_wait_is_weather():
    task = service(2, max_wind_speed_m_s=12, overdue={"stop_after_days": 0})
    scenario = farm(services={"s": task}, sea=sea(wind_speed_m_s=(0, 12, 14)))
    assert spans(scenario, "work") == [(12.5, 14.5)]
    assert total(scenario, "downtime_h", "s", "weather") == pytest.approx(11)


@pytest.mark.parametrize(("period_s", "day"), [(6.9, 1), (7, 0)])
def test_the_wave_limit_is_linear_in_the_period(period_s, day):
    vessels = {"ctv": CTV | {"max_wave_height_m": None, "max_wave_height_m_by_period_s": {5: 1, 9: 2}}}
    weather = sea(wave_height_m=(0, 24, 1.5), wave_period_s=(0, 24, period_s))
    assert spans(farm(services={"s": service(1)}, vessels=vessels, sea=weather), "trip")[0][0] == 24 * day + 7


def test_a_helicopter_waits_for_the_fog_to_lift():
    vessels = {"ctv": CTV | {"kind": "helicopter", "daylight_only": False, "min_visibility_km": 5}}
    assert (
        spans(farm(services={"s": service(1)}, vessels=vessels, sea=sea(visibility_km=(0, 11, 4.9))), "trip")[
            0
        ][0]
        == 11
    )


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("vessels.ctv.min_visibility_km", 3, "no visibility_km"),
        ("vessels.ctv.transit.max_wave_height_m_by_period_s", {5: 1}, "no wave_period_s"),
        ("farm.services.annual-service.min_visibility_km", 3, "no visibility_km"),
        ("farm.services.annual-service.max_wind_speed_m_s", 1e-9, "never within its limits"),
    ],
)
def test_a_limit_that_the_weather_lacks_or_never_meets_is_an_error(key, value, cause):
    with pytest.raises(windkeep.InputError, match=f"{key}.*{cause}"):
        windkeep.check(
            "dinwoodie",
            overrides={
                key: value,
                "variants": None,
                "farm.services.annual-service.unbroken_window": value == 1e-9,
                "farm.services.annual-service.work_h": 8,
            },
        )


@pytest.mark.parametrize(
    ("limits", "fault"),
    [
        ({"transit": {"max_wave_height_m": 1e-9}}, "transit: can never sail"),
        ({"transit": {"max_wave_height_m": 3}, "max_wave_height_m": 1e-9}, "can never work"),
    ],
)
def test_a_work_vessel_must_be_able_both_to_sail_and_to_work(small_farm, limits, fault):
    overrides = {f"vessels.hlv.{key}": value for key, value in limits.items()}
    with pytest.raises(windkeep.InputError, match=f"vessels.hlv.*{fault}"):
        windkeep.check(small_farm, overrides=overrides)


@pytest.mark.parametrize(("points", "warned"), [({5: 1.2, 9: 1.8}, False), ({1.2: 5, 1.8: 9}, True)])
def test_swapped_heights_and_periods_are_warned_of(points, warned):
    scenario = farm(vessels={"ctv": CTV | {"transit": {"max_wave_height_m_by_period_s": points}}}, sea=sea())
    key = "vessels.ctv.transit.max_wave_height_m_by_period_s"
    assert any(warning.startswith(key) for warning in warnings_of(scenario)) == warned
