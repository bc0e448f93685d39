"""Replications cover the weather record, and prices keep step with it."""

import numpy as np
import pandas as pd
import pytest

import windkeep
from policies import Opportunistic
from scenarios.loading import load_scenario
from simcore.engines.ideal.engine import IDEAL
from simcore.engines.simpy.engine import SIMPY
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting
from simcore.weather.series import MeasuredWeather, Weather
from tests.ageing_farms import ageing_farm, lasting, part

YEAR = 8760
REPAIR = {"rate_per_year": 6, "work_h": 4, "technicians": 2, "vessel": "ctv"}


def write(file, first, last, **by_year):
    times = pd.date_range(str(first), str(last + 1), freq="h", inclusive="left")
    pd.DataFrame({"time": times} | {name: of(times) for name, of in by_year.items()}).to_csv(
        file, index=False
    )
    return str(file)


def farm(**site):
    return {
        "years": 1,
        "replications": 10,
        "site": {"price_per_mwh": 100} | site,
        "farm": {"turbines": 20, "turbine": "v90-3mw", "components": {"t": {"failures": {"repair": REPAIR}}}},
        "technicians": {"count": 12},
        "vessels": {"ctv": {"speed_kn": 20, "seats": 12, "max_wave_height_m": 1.5}},
    }


@pytest.fixture(scope="module")
def dated(tmp_path_factory):
    """2021 to 2023, with a wind of 6, 7 and 8 m/s."""
    file = tmp_path_factory.mktemp("weather") / "dated.csv"
    return write(file, 2021, 2023, wind=lambda times: times.year - 2015, hs=lambda _: 1)


def years_met(scenario, replication):
    """Of the weather, and of the prices."""
    lifetime = Lifetime(Setting(scenario), replication)
    made = lifetime.productions[0]
    prices = (made.revenue_per_h / made.power_mw)[::YEAR].round()
    return (lifetime.sky.weather.wind_speed_m_s[::YEAR] + 2015).tolist(), prices.tolist()


def test_a_one_year_run_spans_a_calm_year_and_a_rough_one(tmp_path):
    def waves(times):
        return np.where((times.year == 2022) & (times.day_of_year % 20 < 16), 3, 0.5)

    scenario = farm(weather=write(tmp_path / "w.csv", 2021, 2022, wind=lambda _: 9, hs=waves))
    default, cycled = (
        windkeep.run(scenario, overrides=overrides, workers=1).replications["availability_time"]
        for overrides in ({}, {"site.weather.sampling": "cycle"})
    )
    # A fault of the rough year waits 16 / 20 * 8 days on average, once in 61 days.
    assert default[1::2].mean() == pytest.approx(61 / (61 + 6.4 + 0.5), abs=0.015)
    assert default[::2].tolist() == cycled[::2].tolist() and cycled.min() > 0.99


@pytest.mark.parametrize("years", [1, 2, 3, 5, 10, 31, 44])
@pytest.mark.parametrize("seed", [0, 1, 2**63 - 1])
def test_any_leading_run_of_replications_covers_the_record_evenly(years, seed):
    record = Weather(np.zeros(years * YEAR), np.zeros(years * YEAR))
    firsts = MeasuredWeather(record, "stagger").first_years(seed)
    assert sorted(firsts) == list(range(years))
    for count in range(1, years):
        starts = np.sort(firsts[:count])
        assert np.diff(starts, append=starts[0] + years).max() <= 2 * years / count + 1


def test_over_seeds_no_year_is_favoured():
    source = MeasuredWeather(Weather(np.zeros(7 * YEAR), np.zeros(7 * YEAR)), "stagger")
    assert [source.first_years(seed)[0] for seed in range(1, 8)] == list(range(7))


@pytest.mark.parametrize("sampling", ["stagger", "resample"])
@pytest.mark.parametrize("priced", [(2021, 2023), (2022, 2023), (2019, 2024)])
def test_a_year_of_weather_always_meets_its_own_prices(dated, tmp_path, sampling, priced):
    prices = write(tmp_path / "p.csv", *priced, price=lambda times: times.year)
    stated = farm(weather={"file": dated, "sampling": sampling}, price_per_mwh=prices) | {"years": 7}
    scenario = load_scenario(stated).scenario
    for replication in range(4):
        pairs = zip(*years_met(scenario, replication), strict=True)
        assert all(price == year for year, price in pairs if year >= priced[0])
    assert ("2019, 2020, 2024 are not used" in str(scenario.site.notes)) == (priced[0] == 2019)


def test_a_forecast_of_prices_runs_in_its_own_order(dated, tmp_path):
    prices = write(tmp_path / "p.csv", 2030, 2031, price=lambda times: times.year)
    scenario = load_scenario(farm(weather=dated, price_per_mwh=prices) | {"years": 3}).scenario
    assert years_met(scenario, 1) == ([2023, 2021, 2022], [2030, 2031, 2030])


@pytest.mark.parametrize("follow", [False, True])
def test_the_ideal_engines_give_a_replication_the_same_years(follow):
    wind = np.repeat([6.0, 8, 10, 12, 14], YEAR)
    sea = MeasuredWeather(Weather(wind, 0 * wind), "stagger")
    site = {"price_per_mwh": np.repeat([10.0, 50, 90], YEAR), "prices_follow_weather": follow}
    scenario = ageing_farm({"a": part(lasting(200))}, Opportunistic(), 2, years=2, sea=sea, site=site)
    scenario = scenario.model_copy(update={"seed": 4})
    slow, fast = (engine.run(scenario, range(2, 8), True, 1) for engine in (SIMPY, IDEAL))
    assert fast.total("potential_revenue") == pytest.approx(slow.total("potential_revenue"), rel=1e-3)


def test_a_key_can_be_set_under_a_plain_name(dated):
    climate = load_scenario(farm(weather="generic-offshore"), overrides={"site.weather.seasons": False})
    assert np.ptp(climate.scenario.site.weather.wave_quantiles_m, axis=0).max() == 0
    assert climate.override({"site.weather": "generic-offshore"}).override({"site.weather.file": dated})
