"""A run's dates, against Python's own."""

from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simcore.accounts.metrics import compute_metrics
from simcore.calendar import MONTH_OF_HOUR, Calendar
from simcore.engines.simpy.simulation import simulate
from simcore.lifetime.hours import daylight
from simcore.weather.series import MeasuredWeather, Weather
from tests.farms import CTV, HLV, events, farm, service

JULY = date(2027, 7, 1)


def dates(scenario, kind):
    return [str(scenario.start + timedelta(hours=event.start_h)) for event in events(scenario, kind)]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.dates(date(2023, 1, 1), date(2101, 1, 1)), st.integers(1, 60))
def test_every_day_has_its_own_date(start, months):
    calendar = Calendar(months, start)
    days = [start + timedelta(day) for day in range(calendar.end_h // 24)]
    plain = [date(2001, day.month, min(day.day, 28) if day.month == 2 else day.day) for day in days]
    expected = [(day - date(2001, 1, 1)).days for day in plain]
    assert calendar.days_of_year.tolist() == expected
    assert [calendar.day_of_year_at(24 * day + 23.9) for day in range(len(days))] == expected
    assert (calendar.record_days // 365).tolist() == [day.year - start.year for day in days]
    for name in ("01-01", "03-01", "12-31"):
        assert calendar.each_h(name) == [24 * at for at, day in enumerate(days) if f"{day:%m-%d}" == name]
    assert calendar.month_years[: months // 12 * 12].sum() == pytest.approx(months // 12)


def test_months_begin_on_the_day_of_the_start_or_as_near_as_they_can():
    calendar = Calendar(3, date(2028, 1, 31))
    edges = [str(calendar.date_at(edge)) for edge in calendar.month_edges_h]
    assert edges == ["2028-01-31", "2028-02-29", "2028-03-31", "2028-04-30"]


def test_a_run_from_july_meets_each_months_weather_and_prices_across_a_leap_day():
    months = MONTH_OF_HOUR + 1.0
    sea = MeasuredWeather(Weather(months, np.zeros(8760)))  # 0.1 MW for each m/s
    scenario = farm(sea=sea, site={"price_per_mwh": 10 * months}, start=JULY, months=14)
    tally = simulate(scenario, 0).tally
    numbers = np.array([7, 8, 9, 10, 11, 12, 1, 2, 3, 4, 5, 6, 7, 8])
    hours = 24 * np.array([31, 31, 30, 31, 30, 31, 31, 29, 31, 30, 31, 30, 31, 31])
    assert tally.total("potential_energy_mwh")[0] == pytest.approx(0.1 * numbers * hours)
    assert tally.total("potential_revenue")[0] == pytest.approx(numbers**2 * hours)
    by_month = compute_metrics(tally.by_calendar_month(6))["energy_mwh_per_year"][0]
    assert by_month == pytest.approx(876 * np.arange(1, 13), rel=0.003)


def test_seasons_and_booked_charters_keep_their_dates():
    season = {"start": "03-01", "end": "03-31"}
    hlv = HLV | {"charter": {"duration_days": 5, "arrives_on": ["05-01"]}}
    scenario = farm(
        services={"s": service(1, None, season=season)},
        vessels={"ctv": CTV | {"closed_season": {"start": "11-01", "end": "03-09"}}, "hlv": hlv},
        start=JULY,
        years=2,
    )
    assert dates(scenario, "due") == ["2028-03-01", "2029-03-01"]
    assert dates(scenario, "work") == ["2028-03-10", "2029-03-10"]
    assert dates(scenario, "hire") == ["2027-07-01", "2028-05-01", "2029-05-01"]


def test_the_days_are_long_in_july():
    days = daylight(60, Calendar(12, JULY))
    assert (days.ends - days.starts)[[0, 173]] == pytest.approx([18.3, 5.5], abs=0.1)


def test_a_leap_year_has_a_day_more_of_hire_but_the_same_salaries_and_insurance():
    scenario = farm(
        technicians={"count": 2, "cost_per_person_year": 500},
        vessels={"ctv": CTV | {"day_rate": 1}},
        finance={"fixed_costs": {"insurance": {"per_year": 70}}},
        start=JULY,
        years=2,
    )
    years = simulate(scenario, 0).tally.by_year()
    costs = [years.total("cost", kind)[0] for kind in ("vessel", "labour", "fixed")]
    assert np.array(costs) == pytest.approx(np.array([[366, 365], [1000, 1000], [70, 70]]))


def test_a_month_that_begins_on_the_28th_pays_each_days_own_rate():
    boat = CTV | {"day_rate": 100, "day_rate_by_month": {2: 1000, 3: 10}}
    scenario = farm(vessels={"ctv": boat}, start=date(2028, 1, 28), months=3)
    paid = simulate(scenario, 0).tally.total("cost", "vessel")[0]
    assert paid == pytest.approx([4 * 100 + 27 * 1000, 2 * 1000 + 27 * 10, 4 * 10 + 27 * 100])
