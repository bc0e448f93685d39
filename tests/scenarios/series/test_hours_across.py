"""Prices with a column for each hour, and dated forecasts in a market case."""

import numpy as np
import pandas as pd
import pytest

import windkeep
from scenarios.documents import read_document
from scenarios.market.loading import load_case
from scenarios.series.options import PriceOptions
from scenarios.series.price_columns import price_record
from scenarios.tables import read_table
from scenarios.tables.crs import unit_m

DAYS = ["2023-03-25", "2023-03-26", "2023-03-27", "2023-10-28", "2023-10-29", "2023-10-30"]


def hours_of(day):
    return pd.date_range(day, pd.Timestamp(day) + pd.Timedelta("1D"), freq="h", tz="Europe/Berlin")[:-1]


def price(hour):
    return hour.timestamp() / 3600 % 500


def by_the_clock(day):
    names = (f"Hour {each.hour + 1}" + "AB"[each.fold] * (each.hour == 2) for each in hours_of(day))
    return {"Hour 1": None, "Hour 2": None, "Hour 3A": None, "Hour 3B": None} | dict(
        zip(names, map(price, hours_of(day)), strict=True)
    )


def as_they_pass(day):
    return {f"H{number}": price(hour) for number, hour in enumerate(hours_of(day), 1)}


def check(path, days, **keys):
    record = price_record(read_table(path), PriceOptions(**keys))
    hours = [hour for day in days for hour in hours_of(day)]
    assert list(record.utc_s) == [hour.timestamp() for hour in hours]
    assert list(record.series["price"].values) == [*map(price, hours)]


@pytest.mark.parametrize("no_such_hour", ["", "0.00"])
@pytest.mark.parametrize("row", [by_the_clock, as_they_pass])
def test_each_price_keeps_its_hour_when_the_clocks_change(row, no_such_hour, tmp_path):
    rows = [{"Delivery day": day, **row(day), "Baseload": 9} for day in reversed(DAYS)]
    pd.DataFrame(rows).to_csv(tmp_path / "prices.csv", index=False, na_rep=no_such_hour)
    check(tmp_path / "prices.csv", DAYS)


@pytest.mark.parametrize("day", [DAYS[0], DAYS[1], DAYS[4]])
def test_a_report_of_one_day(day, tmp_path):
    hours = hours_of(day)
    lines = [
        f"Market;Issued :01/01/2023 - 13:00;;{hours[0]:%d/%m/%Y};Price (EUR/MWh);;",
        "",
        ";" + "".join(f"{number};" for number in range(1, len(hours) + 1)),
        "North price (EUR/MWh);" + "1,5;" * len(hours),
        "South price (EUR/MWh);" + "".join(f"{price(hour):.0f},00;" for hour in hours),
    ]
    (tmp_path / "report.txt").write_text("\n".join(lines))
    check(tmp_path / "report.txt", [day], price_column="South")


def test_a_25th_hour_on_an_ordinary_day_is_refused():
    row = {"Date": "2023-05-01"} | {f"H{number}": 5 for number in range(1, 26)}
    with pytest.raises(
        windkeep.InputError, match=r"'H25': has a price for an hour that this day does not have"
    ):
        windkeep.inspect(pd.DataFrame([row]))


def test_a_dated_forecast_is_converted_as_any_weather_and_dates_the_prices(tmp_path):
    times = pd.date_range("2027-06-07 03:00", periods=4, freq="3h", name="time")
    pd.DataFrame({"ws_10m": 10.0, "Hs (cm)": [100, 130, 160, 190]}, times).to_csv(tmp_path / "forecast.csv")
    hours = pd.date_range("2027-06-07", periods=24, freq="h", name="time (UTC)")
    pd.DataFrame({"price": 50 + hours.hour}, hours).to_csv(tmp_path / "prices.csv")
    keys = {
        "turbine": "generic-8mw",
        "turbines": {"name": ["A"], "work_h": [2]},
        "vessels": [{"name": "ctv", "transfer_h": 1, "cost_factor": 1}],
        "weather": {
            "file": str(tmp_path / "forecast.csv"),
            "wind_unit": "knots",
            "time_zone": "Europe/Berlin",
        },
        "price_per_mwh": str(tmp_path / "prices.csv"),
        "work_cost_per_h": 300,
    }
    case = load_case(read_document(keys)).case
    assert list(case.clock) == list(range(3, 13)) and list(case.market) == list(range(51, 61))
    assert case.wave_height_m == pytest.approx(np.linspace(1, 1.9, 10))
    wind = 10 * 1852 / 3600 * 11**0.11
    assert case.wind_mw == pytest.approx(8 * (wind**3 - 27) / (12.5**3 - 27), rel=0.03)


def test_a_run_warns_of_prices_that_stay_at_zero(small_farm):
    hours = pd.date_range("2023-01-01", periods=8760, freq="h")
    prices = pd.Series(np.where(hours.month < 12, 50.0 + hours.hour, 0), hours, name="price")
    warnings = windkeep.check(small_farm, overrides={"site.price_per_mwh": prices})["warnings"]
    assert "is exactly 0 for 744 hours" in " ".join(warnings)


@pytest.mark.parametrize(
    ("crs", "size_m"),
    [
        ("+proj=lcc +units=ft", 0.3048),
        ("+proj=tmerc +to_meter=0.5", 0.5),
        ("+proj=utm +zone=31 +units=km", 1000),
        ('PROJCS["x",GEOGCS["y",UNIT["degree",0.017]],UNIT["US survey foot",0.3048006]]', 0.3048006),
        ("EPSG:32631", 1),
        ("EPSG:2263", None),
    ],
)
def test_the_unit_of_a_coordinate_system(crs, size_m):
    assert unit_m(crs) == size_m
