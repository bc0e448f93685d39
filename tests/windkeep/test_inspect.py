import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def buoy(tmp_path):
    """January is calm on every other day, February is rough, and five hours are missing."""
    times = pd.date_range("2021-01-02", "2021-03", freq="h", inclusive="left")
    waves = np.where((times.month == 1) & (times.day % 2 == 0), 1.0, 2.0)
    frame = pd.DataFrame({"time": times, "wind": 30 + times.hour, "hs": waves}).drop(range(1000, 1005))
    frame.to_csv(tmp_path / "buoy.csv", index=False)
    return tmp_path / "buoy.csv"


def test_json(cli, buoy):
    found = cli("inspect", buoy, "--json").json
    assert (found["rows"], found["start"], found["end"]) == (
        1387,
        "2021-01-02T00:00:00",
        "2021-02-28T23:00:00",
    )
    waves = found["series"]["wave_height"]
    assert (waves["column"], waves["missing"], waves["gaps"], waves["longest_gap_h"]) == ("hs", 0, 1, 5)
    assert waves["mean"] == pytest.approx(2 - 360 / 1387)
    assert [month["access_share"] for month in found["months"]] == [0.5, 0]
    assert found["months"][0]["window_access_share"] == pytest.approx(13 / 48)
    assert cli("inspect", buoy, "--json", "--max-wave-height-m", 2).json["months"][1]["access_share"] == 1


def test_a_wind_in_km_h_is_doubted_until_its_unit_is_stated(cli, buoy):
    outcome = cli("inspect", buoy)
    assert outcome.status == 0 and "implausible" in outcome.err and "km/h" in outcome.err
    assert "m/s (assumed)" in outcome.out and "2021-02-12 16:00" in outcome.out
    assert "implausible" not in cli("inspect", buoy, "--set", "wind_unit=km/h").err


def test_a_stuck_sensor_is_pointed_out(cli, buoy):
    assert "'hs' stays at 2 for 696 hours from 2021-01-31 00:00" in cli("inspect", buoy).err


def test_a_power_curve(cli, tmp_path):
    (tmp_path / "c.csv").write_text("wind,power\n3,0\n4,100\n12,3000\n25,3000\n")
    curve = cli("inspect", tmp_path / "c.csv", "--json").json["power_curve"]
    assert (curve["power_unit"], curve["rated_mw"], curve["rated_m_s"], curve["cut_out_m_s"]) == (
        "kW",
        3,
        12,
        25,
    )
    assert "Rated power" in cli("inspect", tmp_path / "c.csv").out


def test_bad_input(cli, buoy):
    assert cli("inspect", buoy.with_name("absent.csv")).status == 2
    assert "wind_unit" in cli("inspect", buoy, "--set", "wind_units=knots").err
    assert cli("inspect", buoy, "--max-wave-height-m", -1).status == 2
