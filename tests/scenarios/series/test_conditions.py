"""Wave period and visibility are taken where they can be, and never cost a file its reading."""

import numpy as np
import pandas as pd
import pytest

import windkeep
from scenarios.loading import load_scenario

HOURS = pd.date_range("2021", "2022", freq="h", inclusive="left")
PERIOD = 5.0 + HOURS.hour / 4


def inspected(columns, **keys):
    frame = pd.DataFrame({"wind": 8, "hs": 1, **columns}, HOURS[:2])
    return windkeep.inspect(frame, overrides=keys).to_json()


@pytest.mark.parametrize(
    "columns, column, meaning",
    [
        ({"APD": 5, "DPD": 7}, "DPD", "peak period"),
        ({"APD": 7, "DPD": 99}, "APD", "zero-crossing period"),
        ({"valid_time": HOURS[:2], "tp": 0.001, "mwp": 7}, "mwp", "mean period"),
        ({"tp_sea": 3, "tp": 7, "tp_swell": 9, "tm2": 4}, "tp", "peak period"),
        ({"VTM02": 5, "VTM01_WW": 3, "VTPK": 7}, "VTPK", "peak period"),
        ({"swell_wave_period (s)": 9, "wave_period (s)": 7}, "wave_period (s)", "mean period"),
        ({"Tz (Zero upcross period) (s)": 7}, "Tz (Zero upcross period) (s)", "zero-crossing period"),
    ],
)
def test_which_period_is_taken(columns, column, meaning):
    period = inspected(columns)["conditions"]["wave_period"]
    assert (period["column"], period["meaning"], period["mean"]) == (column, meaning, 7)


@pytest.mark.parametrize(
    "columns, keys, km",
    [
        ({"visibility (m)": 9999}, {}, 9.999),
        ({"VIS [nmi]": [2, 99]}, {}, 3.704),
        ({"visibility": [500, 1500]}, {}, 1),
        ({"vis": 12}, {}, 12),
        ({"STN": 320, "VV": [15, 81]}, {}, (1.5 + 35) / 2),
        ({"sight": 2}, {"visibility_column": "sight", "visibility_unit": "miles"}, 3.218688),
    ],
)
def test_visibility_in_its_units(columns, keys, km):
    assert inspected(columns, **keys)["conditions"]["visibility"]["mean"] == pytest.approx(km)


@pytest.fixture
def site(small_farm):
    def load(columns, **keys):
        frame = pd.DataFrame({"wind": 8 + HOURS.hour % 2, "hs": PERIOD / 5, **columns}, HOURS)
        overrides = {"site.weather": {"file": frame, **keys}}
        return load_scenario(small_farm, overrides=overrides).scenario.site

    return load


def test_they_reach_the_simulator_hour_by_hour(site):
    loaded = site({"tp": np.where(np.arange(8760) == 5, np.nan, PERIOD), "vis_m": 1000 * HOURS.month})
    np.testing.assert_allclose(loaded.weather.record.wave_period_s, PERIOD)
    np.testing.assert_allclose(loaded.weather.record.visibility_km, HOURS.month)
    assert "took 'tp' as the peak period, and filled 1 hours" in str(loaded.notes)


@pytest.mark.parametrize(
    "columns, note",
    [
        ({"tp": np.where(HOURS.day_of_year == 9, np.nan, PERIOD)}, "lacks 24 hours. Set `fill_gaps: copy`"),
        ({"tp_a": 7, "tp_b": 8}, "Set `wave_period_column`"),
        ({"tp": 280.0}, "no wave period"),
        ({"tp": "long"}, "not a number"),
        ({"visibility (octas)": 3}, "not a known unit"),
        ({"visibility_km": 5000}, "runs from 5000"),
    ],
)
def test_a_doubtful_column_is_left_out_with_a_note(site, columns, note):
    loaded = site(columns)
    assert loaded.weather.record.wave_period_s is None and loaded.weather.record.visibility_km is None
    assert any("left out" in text and note in text for text in loaded.notes)


def test_a_copied_gap_follows_the_waves(site):
    loaded = site({"tp": np.where(HOURS.day_of_year == 9, np.nan, PERIOD)}, fill_gaps="copy")
    np.testing.assert_allclose(loaded.weather.record.wave_period_s, PERIOD)
