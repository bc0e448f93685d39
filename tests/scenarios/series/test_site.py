"""From files to the simulator's years."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import windkeep
from scenarios.farm.turbines import BUILT_IN_TURBINES, TurbineFile, load_turbine
from scenarios.site import SiteFile, load_site
from simcore.calendar import MONTH_OF_HOUR
from simcore.errors import InputError
from simcore.weather.climate import built_in_climate

YEAR = 8760
JULY_1 = 181 * 24


def hours(start, end, step="h"):
    return pd.date_range(start, end, freq=step, inclusive="left")


def dated(times):
    """A wind that spells out its own month and day, and waves that spell out the hour."""
    return {"wind": times.month + times.day / 100, "hs": times.hour / 10}


CALENDAR = dated(hours("2021", "2022"))


@pytest.fixture
def write(tmp_path):
    def write_table(name, times, header="time", **columns):
        stamps = np.datetime_as_string(times.to_numpy(), "m")
        pd.DataFrame({header: stamps, **columns}).to_parquet(tmp_path / name)
        return str(tmp_path / name)

    return write_table


@pytest.fixture
def site(tmp_path):
    return lambda hub=100, **keys: load_site(SiteFile(**keys), tmp_path, hub, "EUR")


@pytest.mark.parametrize(
    "start, end, years",
    [
        ("2020", "2021", 1),
        ("2019-10-21 23:00", "2022", 2),
        ("2019-07", "2021-08", 2),
        ("2020-02-29", "2021-03", 1),
    ],
)
def test_whole_years_from_january_without_leap_days(write, site, start, end, years):
    times = hours(start, end)
    record = site(weather=write("w", times, **dated(times))).weather.record
    np.testing.assert_array_equal(record.wind_speed_m_s, np.tile(CALENDAR["wind"], years))
    np.testing.assert_array_equal(record.wave_height_m, np.tile(CALENDAR["hs"], years))


def test_less_than_a_year_is_refused(write, site):
    times = hours("2021", "2021-12-20")
    file = write("w", times, **dated(times))
    with pytest.raises(InputError, match="covers 353 days.*whole year"):
        site(weather=file)
    assert "filled wave height" in str(site(weather={"file": file, "fill_gaps": "copy"}).notes)


def test_ten_minutes_are_averaged_and_three_hours_interpolated(write, site):
    fine, coarse = hours("2021", "2022", "10min"), hours("2021", "2022", "3h")
    wind = write("a", fine, wind=5 + fine.minute / 10, wind_direction=np.where(fine.minute < 30, 350, 20))
    files = [wind, write("b", coarse, hs=coarse.hour / 10)]
    record = site(weather={"files": files, "max_gap_h": 0}).weather.record
    np.testing.assert_allclose(record.wind_speed_m_s, 7.5)
    np.testing.assert_allclose(record.wind_direction_deg, 5)
    np.testing.assert_allclose(record.wave_height_m[:22], np.arange(22) / 10)


def test_files_by_year_with_their_own_units_and_heights(write, site):
    first, second = hours("2021", "2022"), hours("2022", "2023")
    files = [
        {"file": write("b", second, wind=36, hs=2), "wind_unit": "km/h", "wind_height_m": 100},
        write("a", first, wind_speed_10m=5, hs=1),
    ]
    loaded = site(weather={"files": files, "shear_exponent": 0.2})
    np.testing.assert_allclose(loaded.weather.record.wind_speed_m_s[[0, -1]], [5 * 10**0.2, 10])
    assert "corrected wind from 10 m to 100 m" in str(loaded.notes)
    with pytest.raises(InputError, match="hub_height_m"):
        site(None, weather={"files": files})


def test_files_that_disagree_are_refused(write, site):
    times = hours("2021", "2022")
    both, wind = write("a", times, wind=5, hs=1), write("b", times, wind=8)
    with pytest.raises(InputError, match="wind speed differs from another file's"):
        site(weather={"files": [both, wind]})
    assert (
        site(weather={"files": [{"file": both, "use": "waves"}, wind]}).weather.record.wind_speed_m_s[0] == 8
    )
    with pytest.raises(InputError, match="has no wave height"):
        site(weather=wind)


@pytest.mark.parametrize(
    "zone, winter, summer", [("Europe/Berlin", 11, 10), ("UTC-5", 17, 17), ("Asia/Kolkata", 6, 6)]
)
def test_hours_follow_local_time(write, site, zone, winter, summer):
    times = hours("2021", "2022")
    record = site(weather=write("w", times, **dated(times)), time_zone=zone).weather.record
    assert (10 * record.wave_height_m[[24 + 12, JULY_1 + 12]]).round().tolist() == [winter, summer]


def test_a_blank_is_never_calm(write, site):
    times = hours("2021", "2022")
    waves = np.full(YEAR, 2.0)
    waves[100:103], waves[103] = np.nan, 4
    loaded = site(weather=write("w", times, wind=5, hs=waves))
    assert loaded.weather.record.wave_height_m[99:104].tolist() == [2, 2.5, 3, 3.5, 4]
    assert "interpolated 3 hours of wave height" in str(loaded.notes)
    waves[240:247] = -999
    with pytest.raises(InputError, match="lacks 7 hours, 2021-01-11 00:00 to 2021-01-11 06:00.*fill_gaps"):
        site(weather=write("w", times, wind=5, hs=waves))
    waves[240:247] = -3
    with pytest.raises(InputError, match="w:241: .*-3 m is not a possible wave height"):
        site(weather=write("w", times, wind=5, hs=waves))


def test_copied_gaps_keep_season_and_persistence(write, site):
    true = built_in_climate("generic-offshore").sample(3, np.random.default_rng(1))
    winter, summer = slice(YEAR - 700, YEAR + 1400), slice(JULY_1 - 700, JULY_1 + 1400)
    waves = true.wave_height_m.copy()
    waves[winter] = waves[summer] = np.nan
    file = write("w", hours("2021", "2024"), wind=true.wind_speed_m_s, hs=waves)
    loaded = site(weather={"file": file, "fill_gaps": "copy"})
    filled = loaded.weather.record.wave_height_m
    np.testing.assert_array_equal(filled[~np.isnan(waves)], waves[~np.isnan(waves)])
    assert "4,200 hours in 2 gaps" in str(loaded.notes)
    for gap in (winter, summer):
        season = np.isin(np.tile(MONTH_OF_HOUR, 3), np.tile(MONTH_OF_HOUR, 3)[gap])
        assert filled[gap].mean() == pytest.approx(np.nanmean(waves[season]), rel=0.15)
        assert np.corrcoef(filled[gap][6:], filled[gap][:-6])[0, 1] > 0.75
        assert np.corrcoef(filled[gap], true.wind_speed_m_s[gap])[0, 1] > 0.25


def test_a_season_that_no_year_has_cannot_be_copied(write, site):
    times = hours("2021", "2022")
    file = write("w", times, wind=5, hs=np.where(times.quarter.isin([2, 3]), np.nan, 1))
    with pytest.raises(InputError, match="No year has values of that season"):
        site(weather={"file": file, "fill_gaps": "copy"})


def test_sampling(write, site):
    times = hours("2021", "2023")
    file, random = write("w", times, wind=times.year - 2015, hs=1), np.random.default_rng(1)
    assert site(weather=file).weather.sample(5, random).wind_speed_m_s[::YEAR].tolist() == [6, 7, 6, 7, 6]
    drawn = (
        site(weather={"file": file, "sampling": "resample"}).weather.sample(20, random).wind_speed_m_s[::YEAR]
    )
    assert set(drawn) == {6, 7} and (np.diff(drawn) == 0).any()
    generated = site(weather={"file": file, "sampling": "generate", "mean_wave_height_m": 2}).weather.sample(
        1, random
    )
    np.testing.assert_allclose(generated.wave_height_m, 2)
    assert generated.wind_speed_m_s.min() >= 6 and generated.wind_speed_m_s.max() <= 7


def test_quarter_hour_prices_over_both_clock_changes(write, site):
    local = pd.date_range("2021", "2022", freq="15min", inclusive="left", tz="Europe/Berlin")
    file = write(
        "p", local.tz_localize(None), "MTU (CET/CEST)", **{"EUR/MWh": local.hour - 5 + local.minute / 15}
    )
    np.testing.assert_allclose(
        site(price_per_mwh=file).price_per_mwh[JULY_1:], np.arange(JULY_1, YEAR) % 24 - 3.5
    )
    london = site(price_per_mwh=file, time_zone="Europe/London")
    assert london.price_per_mwh[[12, JULY_1 + 12]].tolist() == [9.5, 9.5]
    with pytest.raises(InputError, match="has prices in EUR, and `currency` is GBP"):
        load_site(SiteFile(price_per_mwh=file), Path(), 100, "GBP")


def test_a_year_of_prices_meets_its_own_weather(write, site):
    windy, priced = hours("2021", "2024"), hours("2022", "2024")
    loaded = site(
        weather=write("w", windy, wind=5, hs=1), price_per_mwh=write("p", priced, price=priced.year)
    )
    assert np.resize(loaded.price_per_mwh, 3 * YEAR)[::YEAR].tolist()[1:] == [2022, 2023]


def test_a_file_is_read_again_only_when_it_changes(write, site):
    times = hours("2021", "2022")
    file = write("w", times, wind=5, hs=1)
    assert site(weather=file).weather is site(weather=file, port_distance_km=9).weather
    write("w", times, wind=6.5, hs=1)
    assert site(weather=file).weather.record.wind_speed_m_s[0] == 6.5


@pytest.mark.parametrize(
    "text",
    [
        "Wind Speed [m/s],Power [kW],Cp [-],,\n3,100,0.1,,\n12,5000,0.4,,\n25,5000,0.1,,",
        "v;P (MW)\n25;5\n12;5\n3;0,1",
        "windspeed_ms,power\n3,0\n3,100000\n12,5000000\n25,5000000\n25,0\n30,0",
        "speed (km/h),rotor speed (rpm),output\n10.8,5,100\n43.2,9,5000\n90,9,5000",
    ],
)
def test_power_curves(tmp_path, text):
    (tmp_path / "c.csv").write_text(text)
    turbine = load_turbine(str(tmp_path / "c.csv"), tmp_path)
    np.testing.assert_allclose(turbine.power_mw(np.array([2.9, 7.5, 24.9, 25.1])), [0, 2.55, 5, 0])


@pytest.mark.parametrize(
    "text, message",
    [
        ("wind,power (kW)\n3,0\n12,5", "rated power would be 5 kW"),
        ("wind,power\n3,0\n12,1", "Set `power_unit`"),
        ("wind,power\n3,0\n9,900\n9,800\n12,3000", ":4: .*two different powers"),
        ("wind,power\n3,0\n12,", ":3: .*gives no number"),
    ],
)
def test_bad_power_curves(tmp_path, text, message):
    (tmp_path / "c.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        load_turbine(str(tmp_path / "c.csv"), tmp_path)


def test_a_scenario_passes_on_what_was_assumed_of_its_power_curve(tmp_path, small_farm):
    (tmp_path / "c.csv").write_bytes("wind,power,Größe\n3,0,a\n12,5000,b\n".encode("cp1252"))
    assumed = windkeep.inspect(tmp_path / "c.csv").notes
    notes = windkeep.check(small_farm, overrides={"farm.turbine": str(tmp_path / "c.csv")})["notes"]
    assert assumed and notes == [f"c.csv: {note}" for note in assumed]


def test_built_in_turbines(tmp_path):
    for name in BUILT_IN_TURBINES:
        assert name.endswith(f"-{load_turbine(name, tmp_path).rated_mw:g}mw")
    taller = load_turbine(TurbineFile(type="v90-3mw", hub_height_m=105), tmp_path)
    assert (taller.hub_height_m, taller.power_mw(np.array(10.0))) == (105, 1.688)


def test_the_idealised_15_mw_curve_is_near_the_reference_turbine(shared_data):
    reference = load_turbine(str(shared_data / "files/curve_nrel_iea15mw.csv"), shared_data)
    wind = 10 * np.random.default_rng(1).weibull(2, 10_000)
    own = load_turbine("generic-15mw", shared_data)
    assert own.power_mw(wind).mean() == pytest.approx(reference.power_mw(wind).mean(), rel=0.03)
