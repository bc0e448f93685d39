"""From Python, a DataFrame stands wherever a path can."""

import gc
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import windkeep
from scenarios.loading import load_scenario
from scenarios.tables import read_table
from simcore.errors import InputError

HOURS = pd.date_range("2021", "2022", freq="h", inclusive="left", tz="Europe/Berlin")


@pytest.fixture
def frames():
    return {
        "site.weather": pd.DataFrame({"wind (kn)": 10 + HOURS.hour, "hs": HOURS.hour / 20}, HOURS),
        "site.price_per_mwh": pd.Series(50.0 + HOURS.month, HOURS),
        "farm.turbine": pd.DataFrame({"wind": [3, 12, 25], "power_kw": [0, 4000, 4000]}),
        "farm.layout": pd.DataFrame({"x_km": [0, 1.234, 2], "y_km": 0}, pd.Index(list("abc"), name="name")),
    }


def test_a_scenario_takes_frames(small_farm, frames):
    scenario = load_scenario(small_farm, overrides=frames).scenario
    weather = scenario.site.weather.record
    np.testing.assert_allclose(weather.wind_speed_m_s[:24], (10 + np.arange(24)) * 1852 / 3600)
    assert scenario.site.price_per_mwh[[0, -1]].tolist() == [51, 62]
    assert scenario.farm.turbine.rated_mw == 4
    assert [place.name for place in scenario.farm.layout] == list("abc")


def test_a_changed_frame_is_read_anew_and_a_pickled_one_lives_on(small_farm, frames):
    pickled = pickle.dumps(load_scenario(small_farm, overrides=frames).document)
    frames["site.weather"]["hs"] = 0.25
    assert load_scenario(small_farm, overrides=frames).scenario.site.weather.record.wave_height_m[0] == 0.25
    gc.collect()
    assert load_scenario(pickle.loads(pickled)).scenario.site.weather.record.wave_height_m[0] == 0


def test_a_stored_result_keeps_its_frames(small_farm, frames, tmp_path):
    first = windkeep.run(small_farm, overrides=frames, replications=1, workers=1, out=tmp_path / "out")
    again = windkeep.run(tmp_path / "out" / "resolved.yaml", workers=1)
    assert again.to_json()["metrics"] == first.to_json()["metrics"]
    frames["site.price_per_mwh"] += 1
    with pytest.raises(InputError, match="other settings"):
        windkeep.run(small_farm, overrides=frames, replications=1, workers=1, out=tmp_path / "out")


def test_cells_of_any_type_and_faults_by_row():
    frame = pd.DataFrame({"id": [1, "b", None], "hours": pd.array([1, None, 3]), "open": [True, False, True]})
    table = read_table(frame.assign(took=pd.to_timedelta([1, 2, 3], "h")))
    assert table.texts("id", blank="") == ["1", "b", ""]
    assert table.flags("open").tolist() == [True, False, True]
    with pytest.raises(InputError, match="DataFrame.*:2: column 'hours'.*no number"):
        table.numbers("hours")
    with pytest.raises(InputError, match="is not a number"):
        table.numbers("took")
    with pytest.raises(InputError, match="2 columns named 'id'"):
        read_table(frame[["id", "id"]]).texts("id")


def test_inspect_and_planners_take_frames(frames):
    assert windkeep.inspect(frames["site.weather"]).facts["start"] == "2020-12-31T23:00:00"
    schedule = pd.DataFrame({"turbine": ["nobody"], "start": [1]})
    with pytest.raises(InputError, match="DataFrame for score.*nobody"):
        windkeep.plan_schedule("zhong-2018", score=schedule)


def test_a_searchs_point_is_written_with_its_frames(frames, tmp_path):
    farm = Path(__file__).parents[1] / "release/format-1/inputs/farm.yaml"
    weather = {"site.weather": frames["site.weather"]}
    found = windkeep.optimize(farm, overrides=weather, workers=1, out=tmp_path / "out")
    for name, result in (("fresh", found), ("stored", windkeep.load(tmp_path / "out"))):
        (tmp_path / name).mkdir()
        written = result.write_scenario(tmp_path / name / "point.yaml")
        assert load_scenario(written).scenario.site.weather.record.wave_height_m[1] == 0.05
