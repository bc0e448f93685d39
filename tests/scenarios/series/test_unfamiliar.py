"""Files that were once misread, or refused for a wrong cause. All are invented."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import windkeep
from scenarios.site import SiteFile, load_site
from simcore.errors import InputError

FILES = Path(__file__).with_name("files")
YEAR = pd.date_range("2023", "2024", freq="h", inclusive="left")
DAYS = YEAR[:240]


def inspected(file, **keys):
    return windkeep.inspect(FILES / file if isinstance(file, str) else file, overrides=keys).to_json()


def means(file, **keys):
    return {kind: one["mean"] for kind, one in inspected(file, **keys)["series"].items()}


@pytest.mark.parametrize(
    "file, keys, expected",
    [
        ("two_buoys.csv", {"where": {"buoy_id": 1}}, {"wave_height": 1.5}),
        ("two_buoys.csv", {"where": {"name": "South"}}, {"wave_height": 4.5}),
        ("two_buoys.csv", {"where": {"name": ["North", "South"]}}, {"wave_height": 3}),
        ("hour_then_quarter.csv", {}, {"price": 55}),
        ("unit_before_name.csv", {}, {"wind_speed": 8}),
        ("knmi_legend.txt", {}, {"wind_speed": 8}),
        ("logger_toa5.csv", {}, {"wind_speed": 8}),
        ("hour_date.csv", {}, {"wind_speed": 8, "wave_height": 1.5}),
        ("three_hs.txt", {}, {"wind_speed": 8, "wave_height": 1.5}),
        ("three_hs.txt", {"wave_column": "HS #3"}, {"wind_speed": 8, "wave_height": 0.9}),
        ("vortex.txt", {}, {"wind_speed": 8}),
        ("settlement_periods.csv", {}, {"price": 50}),
        ("nordpool.csv", {"price_column": "DK1"}, {"price": 50}),
        ("series_to_csv.csv", {}, {"price": 50.5}),
    ],
)
def test_means(file, keys, expected):
    assert means(file, **keys) == pytest.approx(expected, abs=0.001)


def test_what_else_they_state():
    assert inspected("wtk_two_zones.csv")["start"] == "2021-03-10T00:00:00"
    assert "the first of 3 columns named 'HS'" in str(inspected("three_hs.txt")["notes"])
    vortex = inspected("vortex.txt")
    assert (vortex["series"]["wind_speed"]["height_m"], vortex["direction_column"]) == (164, "D(deg)")
    british = inspected("settlement_periods.csv")
    assert (british["start"], british["end"]) == ("2023-10-27T23:00:00", "2023-10-30T23:30:00")
    assert (british["rows"], british["series"]["price"]["gaps"]) == (48 + 50 + 48, 0)


@pytest.mark.parametrize(
    "file, message",
    [
        ("two_buoys.csv", "`where: {buoy_id: '1'}`"),
        ("daily_max.csv", "daily maxima.*cannot be used"),
        ("curves_by_row.csv", "Which row.*`where: {turbine_type: 'A/3000'}`, or 'B/5000'"),
    ],
)
def test_refusals(file, message):
    with pytest.raises(InputError, match=message):
        inspected(file)


def test_turbines():
    assert inspected("curves_by_row.csv", where={"turbine_type": "B/5000"})["power_curve"]["rated_mw"] == 5
    curve = inspected("windio_turbine.yaml")["power_curve"]
    assert [curve[key] for key in ("rated_mw", "rated_m_s", "cut_out_m_s", "hub_height_m")] == [
        10,
        11,
        25,
        119,
    ]


def test_a_position_chooses_among_the_places_above_the_header(tmp_path):
    (tmp_path / "f").write_text(
        "location_id,latitude,longitude,elevation,utc_offset_seconds\n0,54.0,6.5,0.0,0\n1,55.0,6.5,0.0,3600\n\n"
        "location_id,time,wind_speed_100m (km/h)\n"
        + "".join(
            f"{place},2023-01-01T0{hour}:00,{18 + 18 * place}\n" for place in (0, 1) for hour in range(5)
        )
    )
    with pytest.raises(InputError, match="`where: {location_id: '0'}`.*`latitude_deg` and `longitude_deg`"):
        inspected(tmp_path / "f")
    north = inspected(tmp_path / "f", latitude_deg=54.9, longitude_deg=6.4)
    assert (north["start"], north["series"]["wind_speed"]["mean"]) == ("2022-12-31T23:00:00", 10)
    assert means(tmp_path / "f", latitude_deg=54, longitude_deg=6.5) == {"wind_speed": 5}


@pytest.fixture
def prices(tmp_path):
    def load(frame, currency="EUR", **keys):
        frame.to_csv(tmp_path / "p.csv")
        stated = SiteFile(price_per_mwh={"file": str(tmp_path / "p.csv"), **keys})
        return load_site(stated, tmp_path, 100, currency).price_per_mwh

    return load


def test_the_price_is_in_the_scenarios_currency(prices):
    frame = pd.DataFrame({"SpotPriceDKK": 372.5, "SpotPriceEUR": 50}, YEAR)
    assert (prices(frame).sum(), prices(frame, "DKK")[0], prices(frame, "€")[0]) == (438_000, 372.5, 50)
    for other in (frame[["SpotPriceDKK"]], pd.DataFrame({"price": 372.5, "currency": "DKK"}, YEAR)):
        with pytest.raises(InputError, match="has prices in DKK, and `currency` is EUR"):
            prices(other)
    with pytest.raises(InputError, match="has prices in EUR, and `currency` is GBP"):
        load_site(
            SiteFile(price_per_mwh={"file": str(FILES / "nordpool.csv"), "price_column": "DK1"}),
            FILES,
            100,
            "GBP",
        )


@pytest.mark.parametrize(
    "name, per_mwh",
    [
        ("ct/kWh price", 50),
        ("Price per kWh (EUR)", 5000),
        ("Price per kWh (cents)", 50),
        ("price [€/MWh]", 5),
    ],
)
def test_a_price_unit_anywhere_in_the_name(name, per_mwh):
    assert means(pd.DataFrame({name: 5}, DAYS)) == {"price": per_mwh}


@pytest.mark.parametrize("repeats", [5, 11])
def test_a_price_holds_until_the_next(prices, repeats):
    true = pd.Series(np.where((YEAR.hour >= 10) & (YEAR.hour <= 10 + repeats), 0, 100 + YEAR.hour % 2), YEAR)
    np.testing.assert_array_equal(prices(true[true.diff() != 0].rename("price")), true)


def test_quarters_and_months_hold_too_but_a_lost_week_does_not(prices):
    quarters = pd.Series(
        [10, 50, 30], pd.to_datetime(["2023-01-01 00:00", "2023-01-01 00:45", "2023-01-01 01:00"])
    )
    assert prices(pd.concat([quarters, pd.Series(30, YEAR[2:])]))[:2].tolist() == [20, 30]
    months = pd.Series(range(41, 53), pd.date_range("2023", periods=12, freq="MS"))
    np.testing.assert_array_equal(prices(months), 40 + YEAR.month)
    with pytest.raises(InputError, match="price lacks 168 hours"):
        prices(pd.Series(40 + YEAR.hour, YEAR).drop(YEAR[1000:1168]))


def test_the_shared_files_of_a_whole_year(shared_data):
    folder = shared_data / "faults/files"
    for file, lost in (("dkk_then_eur.csv", 438_000), ("repeats_left_out.csv", 660_285)):
        result = windkeep.run(
            folder / "always-off.yaml", overrides={"site.price_per_mwh": folder / file}, workers=1
        )
        assert result.mean("lost_revenue_per_year") == pytest.approx(lost)
    by_place = [means(folder / "two_places.csv", where={"location_id": place}) for place in (0, 1)]
    assert means(folder / "two_places.csv", latitude_deg=55, longitude_deg=6.5) == by_place[1] != by_place[0]


def test_a_height_chosen_by_where_is_the_winds_height():
    frame = pd.concat([pd.DataFrame({"height": height, "wind": height / 10}, DAYS) for height in (40, 80)])
    wind = inspected(frame, where={"height": 80})["series"]["wind_speed"]
    assert (wind["mean"], wind["height_m"]) == (8, 80)


def test_columns_that_are_no_places():
    random, times = np.random.default_rng(1), YEAR[:2000]
    for wind in (8 + np.cumsum(random.normal(0, 0.3, len(times))) % 9, 10 * random.weibull(2, len(times))):
        columns = {
            "a": random.choice(["G", "Y"], len(times)),
            "b": times.hour,
            "c": times.day_name(),
            "d": np.where(times.hour.isin(range(8, 20)), "peak", "base"),
            "e": np.round((wind / 0.836) ** (2 / 3)),
            "f": wind < 10,
            "g": random.choice(list("NESW"), len(times)),
            "h": times.strftime("%H:%M"),
        }
        found = inspected(pd.DataFrame({"wind": wind, **columns}, times))
        assert found["series"]["wind_speed"]["mean"] == pytest.approx(wind.mean())
        assert "one series" not in str(found["notes"])


def test_one_after_another_is_refused_for_a_station_and_noted_for_an_instrument():
    labels = np.where(np.arange(len(DAYS)) < 100, "A", "B")
    with pytest.raises(InputError, match="`where: {station: 'A'}`"):
        inspected(pd.DataFrame({"station": labels, "hs": 1}, DAYS))
    assert "'serial' differs" in str(inspected(pd.DataFrame({"serial": labels, "hs": 1}, DAYS))["notes"])


def test_half_of_a_repeated_hour_is_noted():
    frame = pd.DataFrame({"time (CET)": ["2021-10-31 02:00", "2021-10-31 03:00"], "price": 5})
    assert "2021-10-31T02:00 once" in str(inspected(frame)["notes"])


def test_places_that_take_turns_by_the_day():
    frame = pd.DataFrame(
        {"who": np.where(DAYS.day % 2, "N", "S"), "hs": 1 + DAYS.hour / 99 + 3 * (DAYS.day % 2)}, DAYS
    )
    with pytest.raises(InputError, match="`where: {who: 'N'}`"):
        inspected(frame)


@pytest.mark.parametrize(
    "columns, start, note",
    [
        ({"time (AEST)": "2021-03-01 10:00"}, "2021-03-01T00:00:00", ""),
        ({"time": "2021-03-01 01:00", "timezone": "Europe/Berlin"}, "2021-03-01T00:00:00", "from 'timezone'"),
        ({"time (LST)": "2021-03-01 01:00"}, "2021-03-01T01:00:00", "does not know the time zone 'LST'"),
        ({"time": "2021-03-01 01:00:00 +0100 UTC"}, "2021-03-01T00:00:00", ""),
    ],
)
def test_zones_beside_the_times(columns, start, note):
    found = inspected(pd.DataFrame({**columns, "hs": [1]}))
    assert found["start"] == start and note in str(found["notes"])


def test_a_markets_hours_count_from_one_through_a_day_of_25():
    local = pd.date_range("2023-10-28", "2023-10-31", freq="h", tz="Europe/Rome", inclusive="left")
    numbers = pd.Series(1, local).groupby(local.date).cumsum().to_numpy()
    frame = pd.DataFrame({"Data": local.strftime("%Y%m%d"), "Ora": numbers, "Prezzo": 50})
    found = inspected(frame, time_zone="Europe/Rome")
    assert (found["start"], found["rows"], found["series"]["price"]["gaps"]) == ("2023-10-27T22:00:00", 73, 0)


def test_netcdf_by_standard_names_and_levels(tmp_path):
    xarray = pytest.importorskip("xarray")
    waves = (
        ("TIME", "DEPTH"),
        [[np.nan, 1], [np.nan, 2]],
        {"standard_name": "sea_surface_wave_significant_height"},
    )
    data = xarray.Dataset({"VAVH": waves}, {"TIME": DAYS[:2], "LATITUDE": 54.0, "LONGITUDE": 6.0})
    data.to_netcdf(tmp_path / "f.nc", engine="scipy")
    assert means(tmp_path / "f.nc") == {"wave_height": 1.5}
