import math
from statistics import NormalDist

import numpy as np
import pytest

from scenarios.loading import load_scenario
from scenarios.site import SiteFile, load_site
from simcore.calendar import MONTH_OF_HOUR
from simcore.errors import InputError
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting
from simcore.weather.climate import built_in_climate
from simcore.weather.fitting import fit, mean_wait_h
from simcore.weather.series import Weather

GENERIC = built_in_climate("generic-offshore")


def decades(climate, count):
    random = np.random.default_rng(7)
    samples = [climate.sample(10, random) for _ in range(count)]
    return Weather(*np.hstack([(one.wind_speed_m_s, one.wave_height_m) for one in samples]))


def monthly(values):
    return np.bincount(MONTH_OF_HOUR, values.reshape(-1, 8760).mean(axis=0)) / np.bincount(MONTH_OF_HOUR)


def assert_alike(generated, record):
    for series in ("wind_speed_m_s", "wave_height_m"):
        np.testing.assert_allclose(
            monthly(getattr(generated, series)), monthly(getattr(record, series)), rtol=0.1
        )
    calm, truly_calm = generated.wave_height_m <= 1.5, record.wave_height_m <= 1.5
    assert calm.mean() == pytest.approx(truly_calm.mean(), abs=0.03)
    assert mean_wait_h(calm) == pytest.approx(mean_wait_h(truly_calm), rel=0.15)
    correlations = [np.corrcoef(one.wind_speed_m_s, one.wave_height_m)[0, 1] for one in (generated, record)]
    assert correlations[0] == pytest.approx(correlations[1], abs=0.1)


def test_the_wait_against_counting_hour_by_hour():
    workable = np.random.default_rng(1).random(300) < 0.7
    twice = np.tile(workable, 2)
    waits = [next(wait for wait in range(300) if twice[hour + wait :][:4].all()) for hour in range(300)]
    assert mean_wait_h(workable, 4) == pytest.approx(np.mean(waits))


@pytest.mark.parametrize(
    "climate, record",
    [("generic-offshore", "us-east-1990-2020"), ("northern-north-sea", "northern-north-sea-1980-2023")],
)
def test_a_built_in_climate_is_the_fit_to_its_record_and_matches_it(shared_data, climate, record):
    file, built_in = str(shared_data / f"weather/{record}.csv.gz"), built_in_climate(climate)
    record = load_site(SiteFile(weather=file), shared_data, None).weather.record
    for name, fitted in vars(fit(record)).items():
        np.testing.assert_allclose(getattr(built_in, name), fitted, atol=1e-3)
    generated = decades(built_in, 40)
    assert_alike(generated, record)
    for limit_m in (1, 1.5, 2):
        waits_h = [mean_wait_h(each.wave_height_m <= limit_m) for each in (generated, record)]
        assert waits_h[0] == pytest.approx(waits_h[1], rel=0.2)


@pytest.mark.parametrize(
    "weather, hub_height_m, mean_m_s, assumed",
    [
        ("generic-offshore", 100, 8.88, False),
        ("generic-offshore", None, 8.88, False),
        ("northern-north-sea", 150, 10.13 * 1.5**0.11, True),
        ({"climate": "northern-north-sea", "shear_exponent": 0.2}, 50, 10.13 * 0.5**0.2, True),
        ({"mean_wind_speed_m_s": 9}, 150, 9, False),
        ({"mean_wind_speed_m_s": 9, "wind_height_m": 10}, 150, 9 * 15**0.11, False),
    ],
)
def test_a_climates_wind_is_corrected_to_hub_height(tmp_path, weather, hub_height_m, mean_m_s, assumed):
    site = load_site(SiteFile(weather=weather), tmp_path, hub_height_m)
    assert decades(site.weather, 4).wind_speed_m_s.mean() == pytest.approx(mean_m_s, rel=0.01)
    assert ("an assumed 100 m" in str(site.notes)) == assumed


def test_a_fit_matches_a_record_made_another_way():
    """Smoothed noise, with waves that lag the wind."""
    noise = np.random.default_rng(3).standard_normal((2, 4 * 8760 + 59))
    storms, swell = (np.convolve(row, np.hanning(60), "valid") / 4.7 for row in noise)
    season = 1 + 0.3 * np.cos(np.arange(len(storms)) * 2 * np.pi / 8760)
    waves = 1.2 * season * np.exp(0.4 * np.roll(storms, 4) + 0.3 * swell)
    record = Weather(9 * season * np.exp(0.35 * storms), waves)
    assert_alike(decades(fit(record), 10), record)


def test_the_scores_are_standard_normal_far_into_their_tails():
    random = np.random.default_rng(4)
    scores = np.array([GENERIC.draw_scores(1, random).wind[0, ::120] for _ in range(1500)])
    for limit in (-3, -2, 0, 1, 2, 3):
        share = NormalDist().cdf(-abs(limit))
        beyond = (scores < limit if limit < 0 else scores > limit).mean()
        assert beyond == pytest.approx(share, abs=4 * math.sqrt(share / scores.size))


def test_runs_of_one_year_differ_as_much_as_the_years_of_a_long_run():
    random = np.random.default_rng(2)
    short = [GENERIC.sample(1, random).wind_speed_m_s.mean() for _ in range(400)]
    long = decades(GENERIC, 40).wind_speed_m_s.reshape(400, -1).mean(axis=1)
    assert np.std(short) == pytest.approx(long.std(), rel=0.15)
    assert np.std(short) / np.mean(short) == pytest.approx(0.025, rel=0.25)  # the record's


def test_a_run_from_july_has_its_seasons_and_no_jump_at_the_new_year():
    scenario = load_scenario("operating-farm", overrides={"start": "2027-07-01", "state": None}).scenario
    setting, new_year = Setting(scenario), 184 * 24
    waves = np.array([Lifetime(setting, number).sky.weather.wave_height_m for number in range(60)])
    assert waves.shape == (60, 366 * 24)
    expected = monthly(decades(GENERIC, 6).wave_height_m)
    assert waves[:, : 31 * 24].mean() == pytest.approx(expected[6], rel=0.08)
    assert waves[:, new_year : new_year + 31 * 24].mean() == pytest.approx(expected[0], rel=0.08)
    assert np.corrcoef(waves[:, new_year - 1], waves[:, new_year])[0, 1] > 0.95


def test_a_long_lifetime_has_all_its_years_and_none_twice():
    weather = GENERIC.sample(47, np.random.default_rng(1))
    assert len(set(weather.wind_speed_m_s[::8760])) == len(weather.wave_height_m) / 8760 == 47


def test_the_seed_decides_the_weather():
    first, again, other = (GENERIC.sample(3, np.random.default_rng(seed)) for seed in (1, 1, 2))
    assert first.years == 3 and first.wave_height_m.min() > 0
    np.testing.assert_array_equal(first.wave_height_m, again.wave_height_m)
    assert abs(np.corrcoef(first.wind_speed_m_s, other.wind_speed_m_s)[0, 1]) < 0.2


@pytest.mark.parametrize("seasons", [True, False])
def test_a_stated_climate_has_its_weibull_distribution(seasons):
    weather = decades(GENERIC.adjusted(8, 2.4, 1.1, seasons), 10)
    scale = 8 / math.gamma(1 + 1 / 2.4)
    for speed in (3, 8, 14):
        assert (weather.wind_speed_m_s > speed).mean() == pytest.approx(
            math.exp(-((speed / scale) ** 2.4)), abs=0.01
        )
    assert weather.wave_height_m.mean() == pytest.approx(1.1, rel=0.02)
    assert (np.ptp(monthly(weather.wind_speed_m_s)) > 2) == seasons


def test_a_month_without_data_is_refused():
    waves = np.where(MONTH_OF_HOUR == 4, np.nan, 1.0)
    with pytest.raises(InputError, match="month 5 has 0"):
        fit(Weather(np.ones(8760), waves))
