import math

import numpy as np
import pytest
from pytest import approx

from scenarios.farm.exposure import expected_failures
from simcore.engines.simpy.simulation import SimpySimulation
from simcore.errors import InputError
from simcore.inputs.tasks import FailureMode
from tests.hand_farm import HOUR, hand_farm, hourly_file
from windkeep.api.planning import open_case

SERVICE = "farm.services.yearly"
JACK_UP = {
    "vessels.jack": {
        "day_rate": 1000,
        "speed_kn": 10,
        "transfer_minutes": 0,
        "shift": "00:00-24:00",
        "max_wave_height_m": 2,
        "charter": {"duration_days": 20, "mobilisation_cost": 500},
    },
    "farm.components.gear.failures": {
        "swap": {"rate_per_year": 0.5, "work_h": 40, "vessel": "jack"},
        "reset": {"rate_per_year": 5, "work_h": 8.5, "technicians": 3, "vessel": "boat"},
    },
}


def close(value):
    return approx(value, rel=1e-4)


@pytest.fixture
def derive(tmp_path):
    return lambda planner, changes=None, **sea: open_case(planner, hand_farm(tmp_path, changes, **sea))


@pytest.fixture
def two_types(tmp_path):
    """A, B and C stand 3.704 km apart, which is 0.1 h. C gives 3 MW, and has a service of its own."""
    (tmp_path / "layout.csv").write_text("name,type,x_km,y_km\nA,,0,0\nB,,3.704,0\nC,big,7.408,0\n")
    service = {"every_days": 365, "work_h": 140, "technicians": 3, "vessel": "boat"}
    big = {"turbine": {"power_curve_kw": {0: 0, 10: 6000, 25: 6000}}, "services": {"yearly": service}}
    return {"farm.turbines": None, "farm.layout": str(tmp_path / "layout.csv"), "farm.turbine_types.big": big}


def test_weeks(derive):
    opened = derive("schedule")
    case = opened.loaded.case
    assert case.turbines == ("turbine 1", "turbine 2", "turbine 3", "turbine 4")
    assert case.mean_power == close(np.full((4, 52), 168))
    assert case.demand.mean() == close(np.full(52, 1.5 * 168))
    assert case.closed == {0, 1, 50, 51}  # the storm, a week too few before it, and the reserve
    assert case.duration.tolist() == [2] * 4  # 70 h, at 7 x 8.5 h a week
    assert case.needs.crew_vessel == close([3 * 70 / 119] * 4)
    assert case.capacity["crew"][:3] == close([12, 0, 12])
    assert case.job_cost[0, 5] == close(1000 + 70 * 100)
    assert opened.derived.edges_h[[0, -1]].tolist() == [0, 52 * 168]
    assert "schedule.demand_mw: 1.5" in opened.loaded.notes[0]


@pytest.mark.parametrize(
    ("changes", "cost"),
    [
        ({f"{SERVICE}.stops_turbine": "never"}, 1000),
        ({f"{SERVICE}.stops_turbine": "until-done"}, 1000 + 70 / 8.5 * 24 * 100),
        ({"farm.wake_loss": 0.1}, 1000 + 70 * 90),
        # Nine trips, each with 3.5 h of travel and transfers, and each shared by two teams.
        ({"technicians.day_rate": 120}, 8000 + 3 * 10 * (70 + 9 * 3.5)),
        ({"vessels.boat.cost_per_transit_h": 50}, 8000 + 9 * 2 * 50 / 2),
        ({"vessels.boat.fuel": {"transit_l_per_h": 100, "price_per_l": 2}}, 8000 + 9 * 2 * 200 / 2),
        ({"vessels.boat.charter": {"duration_days": 30}}, 8000 + 9 * 2000 / 2),
    ],
)
def test_a_jobs_cost(derive, changes, cost):
    assert derive("schedule", changes).loaded.case.job_cost[0, 5] == close(cost)


def test_seasons_close_weeks_and_a_speed_limit_shortens_them(derive):
    limit = {"start": "03-08", "end": "03-14", "speed_kn": 10}
    changes = {f"{SERVICE}.season": {"start": "03-01", "end": "03-30"}, "vessels.boat.speed_limit": limit}
    opened = derive("schedule", changes)
    case = opened.loaded.case
    assert opened.derived.start_h == 59 * 24
    assert set(range(52)) - case.closed == {0, 1, 2, 3}
    assert case.capacity["crew"][:2] == close(12 * np.array([8.5, 6.5]) / 8)


def test_an_unbroken_job_that_needs_the_whole_day_has_a_boat_to_itself(derive):
    case = derive("schedule", {SERVICE: {"work_h": 9, "unbroken_window": True}}).loaded.case
    assert (case.needs.crew_vessel, case.capacity["crew"][5]) == (close([3 / 7] * 4), close(2 * 3))


def test_a_lone_turbine_may_stop(derive):
    assert not derive("schedule", {"farm.turbines": 1}).loaded.case.demand.mean().any()


def test_work_from_shore_has_every_hour(derive):
    changes = {f"{SERVICE}.vessel": None}
    weekly, hourly = (derive(planner, changes).loaded.case for planner in ("schedule", "market"))
    assert (weekly.closed, weekly.needs.crew_onshore) == ({51}, close([3 * 70 / 168] * 4))
    assert (hourly.rounds, hourly.turbines[0].work_h, hourly.vessels[0].transfer_h) == (3, 24, 0)


def test_hourly_prices_count_in_the_hours_of_work(derive, tmp_path):
    prices = np.where((HOUR % 24 >= 8) & (HOUR % 24 < 18), 200.0, 20.0) + (HOUR >= 151 * 24) * 10
    changes = {"site.price_per_mwh": hourly_file(tmp_path / "prices.csv", price_per_mwh=prices)}
    assert derive("schedule", changes).loaded.case.job_cost[0, [5, 30]] == close([15_000, 15_700])
    assert derive("market", changes).loaded.case.market.tolist() == prices[151 * 24 : 179 * 24].tolist()
    assert derive("charter", changes).loaded.case.revenue_per_turbine_h[4:6] == close([95, 105])


def test_a_layout_of_two_types(derive, two_types):
    weekly = derive("schedule", two_types)
    case = weekly.loaded.case
    assert weekly.derived.services == {"A": "yearly", "B": "yearly", "C": "big.yearly"}
    assert case.mean_power[:, 0] == close([168, 168, 504])
    assert case.duration.tolist() == [2, 2, 3]
    assert case.needs.crew_vessel[2] == close(3 * 140 / (3 * 7 * 8.4))
    assert case.job_cost[:, 5] == close([8000, 8000, 140 * 300])
    hourly = derive("market", two_types | {"plan.market.turbines": ["C", "A"]}).loaded.case
    assert hourly.offers_mw[:, 0, 0] == close([1, 1, 3])
    assert (hourly.rounds, [turbine.work_h for turbine in hourly.turbines]) == (18, [4, 0, 8])
    monthly = derive("charter", two_types).loaded.case
    assert monthly.revenue_per_turbine_h[0] == close(500 / 3)
    assert monthly.planned.downtime_h == close(280 / 3)


def test_hours(derive):
    opened = derive("market", {"plan.market": {"start": "01-02", "days": 20}, "technicians.day_rate": 120})
    case = opened.loaded.case
    assert (case.hours, case.shift, case.crews, case.rounds) == (480, "09:00-17:00", 2, 9)
    assert case.vessels == (("boat", 2, 0, 1.5),)
    assert [turbine.work_h for turbine in case.turbines] == [8, 0, 0, 0]  # half of 13 days x 2 boats
    assert np.flatnonzero(case.wave_height_m > 1.5).tolist() == [
        *range(6 * 24, 13 * 24),
        *range(18 * 24, 20 * 24),
    ]
    assert case.trip_cost(case.turbines[0], case.vessels[0]) == close(3 * 10 * 11)
    assert opened.derived.start_h == 24


def test_wind_and_a_closed_season_bar_hours(derive):
    closed = {"start": "06-03", "end": "06-03"}
    changes = {"vessels.boat": {"max_wave_height_m": None, "max_wind_speed_m_s": 12, "closed_season": closed}}
    case = derive("market", changes, wind=np.where(HOUR == 151 * 24 + 10, 15.0, 5.0)).loaded.case
    barred = np.flatnonzero(case.wave_height_m > case.vessels[0].max_wave_height_m)
    assert barred[barred < 26 * 24].tolist() == [7, 8, 9, 10, *range(48 + 7, 48 + 19)]  # 3 h are no window


@pytest.mark.parametrize(("start", "days_to_june"), [(None, 151), ("2026-10-01", 243)])
def test_the_forecast_is_the_first_replications_weather(small_farm, start, days_to_june):
    opened = open_case("market", small_farm, seed=7, overrides={"start": start, "plan.market.start": "06-01"})
    weather = SimpySimulation(opened.derived.farm.scenario, 0).lifetime.source.sky.weather
    met = weather.wave_height_m[days_to_june * 24 :][: 28 * 24]
    shown = opened.loaded.case.wave_height_m
    is_barred = (shown == 2.5) & (met <= 1.5)
    assert shown[~is_barred] == approx(met[~is_barred], abs=1e-3) and is_barred.mean() < 0.2
    assert (shown > 1.5)[met > 1.5].all()


def test_months(derive):
    case = derive("charter", JACK_UP).loaded.case
    boat, jack = case.vessels
    assert case.months == 24
    assert case.revenue_per_turbine_h == close([100] * 24)
    assert case.end_penalty == 876_000
    assert jack.hours_per_charter[:2] == close([20 * 24 * 24 / 31, 20 * 24])
    assert jack.charter_cost[:2].tolist() == [20_500] * 2 and jack.charter_days == 20
    assert jack.booked_ahead
    (swap,) = case.failures
    assert (swap.name, swap.rate_per_year, swap.vessel_hours) == ("gear.swap", 0.5, {"jack": 40})
    assert boat.spare_hours[:2] == close([4 * 8.5 * 24, 4 * 8.5 * 28])  # until the room is measured
    assert not boat.available.any()
    assert case.planned.vessel_hours == {"boat": 70}
    assert case.planned.min_visits == {11: 4, 23: 8}
    assert (case.planned.downtime_h, case.planned.min_gap_months, case.planned.max_gap_months) == (70, 9, 15)
    assert sum(case.last_serviced) == 4


TODAY = {
    "start": "2027-07-01",
    "state": {
        "open_jobs": [
            {"turbine": 2, "task": "gear.swap"},
            {"turbine": 3, "task": "yearly", "days_open": 40, "worked_h": 52},
        ],
        "last_services": [{"turbine": n, "service": "yearly", "days_ago": 100 * n // 2} for n in (1, 2, 4)],
        "charters": [{"vessel": "jack", "arrives": "2027-08-27", "days": 10}],
    },
    "vessels.jack.charter.mobilisation_days": 70,
}


def test_months_from_today(derive):
    rates = {"vessels.jack.day_rate_by_month": {10: 3000}}
    case = derive("charter", JACK_UP | TODAY | rates).loaded.case
    jack = case.vessels[1]
    assert (case.start_month, case.hours[[0, 7]].tolist(), case.opening_backlog) == (7, [744, 29 * 24], [1])
    assert case.signed[:4, 1].tolist() == [0, 1, 1, 0]
    assert case.most_charters[:4, 1].tolist() == [0, 0, 0, 1]  # none can come before 9 September
    assert jack.charter_cost[1:5] == close([5500, 5000, 60_500, 20_500])
    assert case.vessels[0].spare_hours[6] == close(4 * 8.5 * 24)  # January's storm
    assert np.flatnonzero(case.last_serviced).tolist() == [1, 3, 6, 13]


def test_weeks_and_hours_from_today(derive):
    overdue = {f"{SERVICE}.overdue": {"stop_after_days": 10}}
    case = derive("schedule", JACK_UP | TODAY | overdue).loaded.case
    assert case.capacity["crew"][[27, 28]] / case.capacity["crew"][1] == close(
        [2 / 7, 5 / 7]
    )  # January's storm
    assert (case.turbines[4], case.fixed) == ("turbine 3/service 2", {2: 0, 4: 46})
    assert case.needs.crew_vessel[[2, 4]] / case.needs.crew_vessel[0] == close([18 / 70, 1])
    # Turbine 4 is due on day 165, so it stands from day 175, as week 26 begins. It earns 16,800 a week.
    assert case.job_cost[3, [20, 25, 30]] - 8000 == approx([0, 1.5 * 16_800, 6.5 * 16_800], abs=1)
    hourly = derive("market", JACK_UP | TODAY | {"plan.market.turbines": 2})
    assert hourly.derived.start_h == 0
    assert [turbine.work_h for turbine in hourly.loaded.case.turbines] == [0, 0, 2, 8]


def test_an_hourly_plan_keeps_its_trips_within_one_crews_shift(derive):
    changes = {
        "vessels.boat.shift": "00:00-24:00",
        "technicians.crews.night": {"count": 6, "shift": "19:00-07:00"},
    }
    assert derive("market", changes).loaded.case.shift == "09:00-17:00"


def test_a_farm_of_some_age_has_the_failures_of_that_age(derive):
    changes = JACK_UP | {"farm.rate_factor_from_year": {10: 3}, "farm.age_years": 8}
    assert derive("charter", changes).loaded.case.failures[0].rate_per_year == close((0.5 + 1.5) / 2)


def test_a_chartered_boat_costs_its_months_rate(derive):
    changes = {"vessels.boat": {"charter": {"duration_days": 30}, "day_rate_by_month": {2: 4000}}}
    assert derive("schedule", changes).loaded.case.job_cost[0, [5, 12]] == close([26_000, 17_000])


def test_expected_failures():
    def weibull(scale_years, shape):
        return FailureMode(work_h=1, weibull={"scale_years": scale_years, "shape": shape})

    assert expected_failures(FailureMode(work_h=1, rate_per_year=2), {2: 3}, 2.5) == 2 * (1 + 1.5 * 3)
    assert expected_failures(weibull(0.5, 1), None, 2) == close(4)
    assert expected_failures(weibull(20, 3), None, 2) == approx(1 - math.exp(-0.001), rel=1e-3)
    mean = 0.01 * math.gamma(1.5)
    assert expected_failures(weibull(0.01, 2), None, 2) == close(2 / mean + 2 / math.pi - 1)  # the asymptote


@pytest.mark.parametrize(
    ("planner", "changes", "words"),
    [
        ("schedule", {"plan.service": "yerly"}, "Did you mean yearly"),
        ("schedule", {"farm.services": None}, "no service"),
        ("schedule", {"plan.schedule.demand_mw": 4}, "4 MW in week 3"),
        ("schedule", {"plan.schedule.demand_mw": [1, 2]}, "2 values for 52 weeks"),
        ("schedule", {"plan.schedule": {"start": "01-08", "weeks": 1}}, "close all 1 weeks"),
        ("schedule", {"plan.schedule.weeks": 1}, "takes 2 weeks"),
        ("market", {"plan.market.days": 5}, "allows 5 visits"),
        ("market", {"plan.market.turbines": 5}, "at most 4"),
        ("market", {"plan.market.turbines": ["turbine 9"]}, "no turbine turbine 9"),
        ("market", {"plan.market.objective": "system-cost"}, "needs a grid"),
        ("market", {f"{SERVICE}.work_h": 9, f"{SERVICE}.unbroken_window": True}, "cannot be one visit"),
        ("market", {"plan.market.load": {"hour": [1]}}, "a grid needs"),
        ("charter", {"logistics": "ideal"}, "nothing to plan"),
        ("charter", {"farm.services": None}, "nothing to plan"),
        ("charter", {f"{SERVICE}.every_days": 7}, "once a month"),
        ("charter", {"plan.charter.max_gap_months": 3}, "plan.charter.max_gap_months"),
    ],
)
def test_refusals(derive, planner, changes, words):
    with pytest.raises(InputError, match=words):
        derive(planner, changes)
