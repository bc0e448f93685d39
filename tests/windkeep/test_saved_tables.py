"""Results do not depend on how the tables were saved."""

import numpy as np
import pandas as pd
import pytest

import windkeep
from simcore.weather.climate import built_in_climate
from tests.saving import WAYS


@pytest.fixture(scope="module")
def tables():
    weather = built_in_climate("generic-offshore").sample(1, np.random.default_rng(1))
    frame = pd.DataFrame({"wind_speed": weather.wind_speed_m_s, "wave_height": weather.wave_height_m})
    frame.insert(0, "time", pd.date_range("2021", periods=len(frame), freq="h").strftime("%Y-%m-%d %H:%M"))
    frame["price"] = 120 - 8 * frame.wind_speed
    return {
        "site.weather": frame[["time", "wind_speed", "wave_height"]][::3].round(2).to_csv(index=False),
        "site.price_per_mwh": frame[["time", "price"]][::3].round(2).to_csv(index=False),
        "farm.turbine": "wind_speed,power_kw\n3.5,0\n8,1250.5\n13,3000\n25,3000\n",
    }


def metrics(farm, tables, save):
    for key, text in tables.items():
        farm.with_name(key).write_bytes(save(text))
    overrides = {key: str(farm.with_name(key)) for key in tables} | {"years": 1, "currency": "EUR"}
    return windkeep.run(farm, overrides=overrides, replications=1, workers=1, engine="simpy").to_json()[
        "metrics"
    ]


def test_a_scenario(small_farm, tables):
    clean = metrics(small_farm, tables, str.encode)
    assert clean["lost_revenue_per_year"]["mean"] > 0
    for way, save in WAYS.items():
        assert metrics(small_farm, tables, save) == clean, way


def test_lost_energy_is_valued_hour_by_hour(small_farm):
    """Power is made only at noon, when the price is 500."""
    times = pd.date_range("2021", periods=8760, freq="h")
    noon = times.hour == 12
    text = pd.DataFrame(
        {"time": times, "wind": 20 * noon, "hs": 1, "price": np.where(noon, 500, -10)}
    ).to_csv()
    found = metrics(small_farm, {"site.weather": text, "site.price_per_mwh": text}, str.encode)
    assert found["lost_energy_mwh_per_year"]["mean"] > 0
    assert found["lost_revenue_per_year"]["mean"] == pytest.approx(
        500 * found["lost_energy_mwh_per_year"]["mean"]
    )


def test_a_planning_case(tmp_path):
    folder = tmp_path / "case"
    windkeep.new("zhong-2018", folder)
    tables = {path: path.read_text("utf-8") for path in folder.glob("*.csv")}

    def front():
        return windkeep.plan_schedule(folder / "case.yaml", evaluations=2000, seed=1).to_json()["front"]

    clean = front()
    assert len(clean) > 1
    for way, save in WAYS.items():
        for path, text in tables.items():
            path.write_bytes(save(text))
        assert front() == clean, way
