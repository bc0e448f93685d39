"""Columns that look like something else, in the forms that providers use. All lines are invented."""

import numpy as np
import pandas as pd
import pytest

import windkeep
from scenarios.series.options import PriceOptions
from scenarios.series.price_columns import price_record
from scenarios.tables import read_table
from simcore.errors import InputError

HOURS = pd.date_range("2023-01-13", periods=72, freq="h")
HOUR = pd.Timedelta("1h")
WIND = np.round(8 + 2 * np.sin(np.arange(72) * np.pi / 12), 2)


def inspected(columns, **keys):
    return windkeep.inspect(pd.DataFrame(columns), overrides=keys).to_json()


@pytest.mark.parametrize(
    "name, labels",
    [("wave_buoy", "AB"), ("temp_id", "AB"), ("flag", "AB"), ("wind_height", (10, 100)), ("k", (10.5, 99.5))],
)
def test_places_that_take_turns_under_any_name(name, labels):
    columns = {"time": HOURS, name: [*labels] * 36, "ws": WIND * np.tile([0.5, 1], 36)}
    with pytest.raises(InputError, match=f"`where: {{{name}: '{labels[0]}'}}`"):
        inspected(columns)
    assert inspected(columns, where={name: labels[1]})["series"]["wind_speed"]["mean"] == pytest.approx(8)


def test_like_places_mixed_at_random_are_noted():
    times = pd.date_range("2023", periods=300, freq="h")
    who = np.random.default_rng(1).choice(["A", "B"], len(times))
    waves = 2 + 0.5 * np.sin(np.arange(len(times)) / 4) + 0.2 * (who == "B")
    assert "'who' differs" in str(inspected({"time": times, "who": who, "hs": waves})["notes"])


@pytest.mark.parametrize("name", ["turbine_state", "mast_voltage", "Altura del mar"])
def test_what_is_said_of_a_place_is_no_place(name):
    states = np.random.default_rng(1).integers(11, 14, 72)
    assert inspected({"time": HOURS, "ws": WIND, name: states})["rows"] == 72


@pytest.mark.parametrize(
    "columns, height_m",
    [
        ({"ws 80m": WIND, "Wind speed 100m, standard deviation": 1}, 80),
        ({"100m Wind Speed": WIND, "100m Wind Speed Dispersion": 1, "100m Z-wind": 0.1}, 100),
        ({"Middelvind": WIND, "Høyeste middelvind (1 t)": 15}, None),
        ({"wind_speed": WIND * 3.6, "wind_speed_unit": "km/h"}, None),
        ({"Wind Speed 330 ft (mph)": WIND / 0.44704}, 100.6),
        ({"windsnelheid knopen": WIND * 3600 / 1852}, None),
        ({"Vindhastighet (km/t)": WIND * 3.6}, None),
    ],
)
def test_the_mean_wind_with_its_unit_and_height(columns, height_m):
    wind = inspected({"time": HOURS, **columns})["series"]["wind_speed"]
    assert (wind["mean"], wind["height_m"]) == (pytest.approx(8), height_m)


def test_a_height_among_the_parameters_of_a_request(tmp_path):
    (tmp_path / "f").write_text(
        '# {"params": {"lat": "54", "height": "80"}}\ntime,wind_speed\n2023-01-13 00:00,8'
    )
    assert windkeep.inspect(tmp_path / "f").to_json()["series"]["wind_speed"]["height_m"] == 80


@pytest.mark.parametrize("columns", [{"VAVH": 2}, {"VAVH": 1.9, "VHM0": 2}])
def test_copernicus_marines_wave_heights(columns):
    assert inspected({"time": HOURS, **columns})["series"]["wave_height"]["mean"] == 2


def local(hours):
    return (HOURS + hours * HOUR).strftime("%d.%m.%Y %H:%M")


@pytest.mark.parametrize(
    "columns",
    [
        {"time_EET": local(2)},
        {"time Europe/Berlin": local(1)},
        {"time": local(1), "utc_offset": "+01:00"},
        {"Ajatempel (UTC)": HOURS.as_unit("s").asi8, "Kuupäev": local(2)},
        {"Date (HE)": local(1)},
        {"Data": HOURS.strftime("%Y%m%d"), "Godzina": HOURS.hour + 1},
    ],
)
def test_the_same_hours(columns):
    found = inspected({**columns, "price": WIND})
    assert (found["start"], found["end"], found["rows"]) == ("2023-01-13T00:00:00", "2023-01-15T23:00:00", 72)


def test_quarters_numbered_beside_their_hours():
    times = pd.date_range("2023-01-13", periods=192, freq="15min")
    columns = {"Data": times.date, "Ora": times.hour + 1, "n": np.arange(192) % 96 + 1, "price": 5}
    assert inspected(columns)["end"] == "2023-01-14T23:45:00"


def test_a_column_of_zones_that_changes_with_the_clocks():
    times = pd.date_range("2023-10-28 22:00", periods=6, freq="h", tz="UTC").tz_convert("Europe/Berlin")
    found = inspected(
        {"Datum": times.strftime("%F %R"), "Zeitzone von": times.strftime("%Z"), "Preis": range(6)}
    )
    assert (found["start"], found["end"], found["rows"]) == ("2023-10-28T22:00:00", "2023-10-29T03:00:00", 6)


@pytest.fixture
def price(tmp_path):
    def read(text, currency="EUR"):
        (tmp_path / "p").write_text(text, "utf-8")
        return price_record(read_table(tmp_path / "p"), PriceOptions(), currency).series["price"].values[0]

    return read


@pytest.mark.parametrize(
    "top, cells, code",
    [
        ("time,Cena (Kč/MWh)", "5", "CZK"),
        ("time,PTF (TL/MWh)", "5", "TRY"),
        ("time,price (ZAR/MWh)", "5", "ZAR"),
        ("time,価格(円/MWh)", "5", "JPY"),
        ("All figures in DKK\ntime,price", "5", "DKK"),
        ("time,Price [EUR/MWh],Currency", "5,PLN", "PLN"),
    ],
)
def test_other_currencies(price, top, cells, code):
    text = f"{top}\n2023-01-13 00:00,{cells}"
    with pytest.raises(InputError, match=f"`currency: {code}`"):
        price(text)
    assert price(text, code) == 5


@pytest.mark.parametrize(
    "column, name, units", [("price", "currency", ["EUR", "PLN"]), ("wind", "unit", ["m/s", "knots"])]
)
def test_a_unit_that_changes_is_never_joined(column, name, units):
    columns = {"time": HOURS, column: WIND, name: np.repeat(units, 36)}
    for keys in ({}, {"where": {name: units}}):
        with pytest.raises(InputError, match="the unit changes"):
            inspected(columns, **keys)
    assert inspected(columns, where={name: units[0]})["rows"] == 36


def test_words_are_no_prices_and_the_first_auction_is_the_main_one(price):
    rows = "".join(f"2023-01-13 00:00,spot,Sequence {number},{10 * number}\n" for number in (2, 1))
    assert price(f"time,price_type,Sequence,price\n{rows}") == 10


def test_a_file_of_unknown_values_may_hold_prices():
    with pytest.raises(InputError, match="For prices, set `price_column`"):
        inspected({"time": HOURS, "a": 1, "b": 2})


def test_a_height_that_is_measured_is_no_place():
    assert (
        inspected({"time": HOURS, "ws": WIND, "height": np.round(np.sin(np.arange(72) / 2), 1)})["rows"] == 72
    )


@pytest.mark.parametrize(
    "clock", ["{0}:00-{1}:00", "{0:02} - {1:02}", "{0:02}\xa0–\xa0{1:02}", "{0:02}:00-00:00"]
)
def test_spans_of_hours_in_either_column(clock):
    clocks = [clock.format(hour, hour + 1) for hour in HOURS.hour]
    days = HOURS.strftime("%F")
    for columns in ({"date": days, "hours": clocks}, {"time": days + " " + clocks}):
        found = inspected({**columns, "price": WIND})
        assert (found["start"], found["end"]) == ("2023-01-13T00:00:00", "2023-01-15T23:00:00")


def test_minutes_after_a_dash_are_no_span():
    with pytest.raises(InputError, match="is not a date"):
        inspected({"time": [f"2023-01-13 00-{minute}0" for minute in range(6)], "ws": 8})
