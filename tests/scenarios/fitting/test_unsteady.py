"""Good and bad years, trends and long stops, on logs whose truth is known."""

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, stats

import windkeep
from scenarios.fitting.backtest import interval_score
from scenarios.fitting.curves import against_the_fleet
from scenarios.fitting.rates import exact_interval
from scenarios.fitting.years import PRIOR_SCALE, Variation
from tests.scenarios.fitting.test_estimates import period, renewals
from validation.real_farms import TURBINES, simulated_log


def variation(counts, stated=None):
    return Variation(np.array(counts), np.ones(len(counts)), np.ones(len(counts)), stated)


def log_with(counts, hours=None, turbines=10):
    """So many stops in each year from 2010, evenly spaced, and the facts of the log."""
    start = [
        pd.Timestamp(2010 + year, 1, 1) + pd.Timedelta(days=365 * (turn + 0.5) / count).round("s")
        for year, count in enumerate(counts)
        for turn in range(count)
    ]
    log = pd.DataFrame({"turbine": np.arange(len(start)) % turbines, "start": start})
    facts = {"turbines": turbines, "start": "2010-01-01", "end": f"{2010 + len(counts)}-01-01"}
    return log if hours is None else log.assign(duration_h=np.resize(hours, len(log))), facts


def fitted(counts, hours=None, turbines=10, **more):
    log, facts = log_with(counts, hours, turbines)
    return windkeep.fit(log, overrides=facts | more, replications=20, workers=1)


def test_the_estimate_of_the_years_spread_equals_a_plain_integral():
    counts = [30, 55, 41, 22]

    def weight(cv, power):
        means = 37 * np.exp(np.linspace(-4, 4, 801))[:, None]
        likelihood = stats.nbinom.pmf(counts, cv**-2, 1 / (1 + means * cv**2)).prod(axis=1).sum()
        return 1e6 * cv**power * likelihood * stats.halfnorm.pdf(cv, scale=PRIOR_SCALE)

    total, squares = (integrate.quad(weight, 0.002, 2, (power,))[0] for power in (0, 2))
    assert variation(counts).cv == pytest.approx((squares / total) ** 0.5, rel=1e-3)


@pytest.mark.parametrize("counts", [[40], [0, 0, 0]])
def test_one_year_or_no_failure_leaves_the_prior(counts):
    assert variation(counts).cv == pytest.approx(PRIOR_SCALE, rel=0.01)


def test_the_years_spread_is_found_with_little_bias_and_the_interval_holds_the_rate():
    random = np.random.default_rng(1)
    fits = [
        (counts.sum(), variation(counts)) for counts in random.poisson(random.gamma(1 / 0.09, 8.1, (150, 8)))
    ]
    assert np.mean([each.cv for _, each in fits]) == pytest.approx(0.3, abs=0.045)
    intervals = [each.interval((total, total + 1), 8) for total, each in fits]
    assert 0.9 <= np.mean([low <= 90 <= high for low, high in intervals]) < 1


def test_a_known_spread_gives_the_negative_binomials_exact_interval():
    low, high = variation([10] * 4, stated=0.5).interval((40, 41), 1)
    assert stats.nbinom.sf(39, 16, 16 / (16 + low)) == pytest.approx(0.025)
    assert stats.nbinom.cdf(40, 16, 16 / (16 + high)) == pytest.approx(0.025)


def test_steady_rates_can_be_stated_and_give_the_poisson_interval():
    mode = fitted([20, 60], year_to_year_cv=0).to_json()["modes"][0]
    assert mode["rate_ci95"] == mode["rate_steady_ci95"] == pytest.approx(exact_interval(80, 20))


def test_a_simulated_log_gives_its_yearly_counts_and_spread():
    log = simulated_log(10, 0.3, 40, seed=1)
    result = windkeep.fit(log, overrides={"turbines": TURBINES, "start": "2010-01-01", "end": "2050-01-01"})
    counts = log["start"].dt.year.value_counts().sort_index()
    assert list(result.years["events"]) == list(counts)
    assert result.to_json()["year_to_year_cv"] == pytest.approx(counts.std() / counts.mean(), rel=0.06)


@pytest.mark.parametrize(
    ("start", "end", "years"),
    [
        ("2010-12-15", "2011-01-15", 1),
        ("2010-07-01", "2011-07-01", 1),
        ("2010-10-01", "2012-04-01", 1.5),
        ("2010-07-01", "2013-07-01", 3),
    ],
)
def test_a_log_is_as_sure_as_its_length_allows_wherever_new_year_falls(start, end, years):
    result = fitted([100] * 4, start=start, end=end)
    cv = result.facts["year_to_year_cv"]
    assert result.facts["shared_rate_cv"] == pytest.approx(cv / years**0.5, rel=0.005)
    assert (cv == pytest.approx(PRIOR_SCALE, rel=0.01)) == (years < 2) == ("prior alone" in repr(result))


@pytest.mark.parametrize(
    ("start", "end", "years"),
    [("2010-11-01", "2013-03-01", 2), ("2010-05-01", "2015-07-01", 5), ("2010-01-01", "2014-07-01", 4)],
)
def test_seasons_are_neither_bad_years_nor_a_trend(start, end, years):
    log, facts = log_with([730] * 6)
    winters = log[log["start"].dt.month.isin([11, 12, 1, 2])]
    found = windkeep.fit(winters, overrides=facts | {"start": start, "end": end}).to_json()
    assert found["year_to_year_cv"] == pytest.approx(variation([240] * years).cv, rel=0.02)
    assert years < 4 or found["trend"]["change_per_year"] == pytest.approx(0, abs=0.005)


def test_a_long_log_with_few_failures_says_that_the_spread_is_the_priors():
    assert "largely on the prior" in repr(fitted([1, 0, 2, 1, 0, 1]))
    assert "the prior" not in repr(fitted([100] * 6))


def test_a_run_draws_the_shared_error_only_as_far_as_the_rates_rest_on_the_log():
    """Ten turbine-years beside a prior worth 90, and beside none. The scenario's third mode is kept."""
    log, facts = log_with([40])
    rates = {"firm": {"mean": 2, "sd": (2 / 90) ** 0.5}, "kept": 4}
    components = {
        name: {"failures": {"f": {"rate_per_year": rate, "work_h": 1}}} for name, rate in rates.items()
    }
    result = windkeep.fit(
        log.assign(component=["firm", "new"] * 20),
        overrides=facts | {"year_to_year_cv": 0.4},
        scenario={"farm": {"turbines": 10, "turbine": "v90-3mw", "components": components}},
    )
    shared, sd = result.facts["shared_rate_cv"], result.failures.set_index("component")["rate_per_year.sd"]
    assert shared == pytest.approx(0.4 * (0.1 * 2 + 2) / 8)
    assert sd["firm"] == pytest.approx(200**0.5 / 100, rel=1e-4)
    assert (1 + (sd["new"] / 2) ** 2) * (1 + shared**2) == pytest.approx((1 + 1 / 20) * 1.16, rel=1e-4)


def test_an_empty_year_and_a_replaced_spread_are_told():
    assert any("ends in 2011" in each for each in fitted([50, 0, 50]).warnings)
    assert not any("ends in" in each for each in fitted([3, 0, 3]).warnings)
    log, facts = log_with([9])
    farm = {"turbines": 10, "turbine": "v90-3mw", "year_to_year_cv": 0.1}
    assert "the scenario's 0.1" in " ".join(windkeep.fit(log, overrides=facts, scenario={"farm": farm}).notes)


@pytest.mark.parametrize(
    ("days", "count", "is_doubted"), [(400, 3, True), (100, 200, True), (100, 20, False)]
)
def test_an_end_that_may_be_mistyped_is_named(days, count, is_doubted):
    warnings = fitted([count] * 3, [24 * days, *[2] * 999]).warnings
    assert any(f"up to {days} days" in each for each in warnings) == is_doubted


@pytest.mark.parametrize(
    ("age", "first_row", "start", "warns"),
    [(7, 0, "2010-01-01", False), (6, 0, "2010-01-01", True), (6, 200, "2011-01-01", False)],
)
def test_an_age_is_in_calendar_years_and_drops_no_row_after_a_stated_start(age, first_row, start, warns):
    log, facts = log_with([200] * 7)
    farm = {"start": "2017-01-01", "farm": {"turbines": 10, "turbine": "v90-3mw", "age_years": age}}
    result = windkeep.fit(log[first_row:], overrides=facts, scenario=farm)
    assert (result.facts["start"], result.modes["events"].sum()) == (start, 1400 - first_row)
    assert any(each.startswith("farm.age_years") for each in result.warnings) == warns


def test_a_year_that_is_not_back_tested_is_named():
    result = fitted([20] * 3, start="2010-01-03", backtest_each_year=True)
    assert list(result.backtest["start"]) == ["2012-01-01"] and "leaves out 2011" in " ".join(result.notes)


def test_factors_by_age_that_the_scenario_states_are_no_bad_years():
    log, facts = log_with([300, 100, 100, 100, 100, 100])
    farm = {"turbines": 10, "turbine": "v90-3mw", "rate_factor_from_year": {1: 3, 2: 1}}
    with_them = windkeep.fit(log, overrides=facts, scenario={"farm": farm})
    assert (
        with_them.to_json()["year_to_year_cv"]
        < 0.1
        < 0.4
        < fitted([300, *[100] * 5]).facts["year_to_year_cv"]
    )


def test_bursts_keep_the_rate_that_was_logged_but_early_failures_keep_their_life():
    log, facts = log_with([50] * 4)
    bursts = pd.concat([log.assign(start=log["start"] + pd.Timedelta(hours=hours)) for hours in (0, 1, 2)])
    result = windkeep.fit(bursts, overrides=facts | {"commissioned": "2010-01-01"})
    assert result.modes["weibull_shape"][0] < 0.8
    assert result.failures["rate_per_year"][0] == pytest.approx(15, rel=0.01)
    early = windkeep.fit(
        renewals(0.5, 10, 300, 4), overrides=period(300, 2000, 2004) | {"commissioned": "2000-01-01"}
    )
    assert early.failures["weibull.shape"][0] == pytest.approx(0.5, abs=0.07)


def test_a_trend_is_told_but_a_bad_year_is_none():
    rising = fitted([100, 125, 140, 175, 205, 250])
    assert rising.to_json()["trend"]["change_per_year"] == pytest.approx(0.2, abs=0.01)
    assert "risen by 20 % a year" in rising.answer()[-1]
    assert "no clear trend" in repr(fitted([100, 90, 110, 95, 100, 250]))
    assert fitted([100, 200, 400]).to_json()["trend"] is None


def test_a_turbine_is_not_blamed_for_running_only_in_a_bad_year():
    running = np.ones((2, 10))
    running[0, 0] = 0
    assert not against_the_fleet((running * [[10], [100]]).astype(int), running)["stands_out"].any()


def test_turbines_with_bad_years_of_their_own_seldom_stand_out_but_a_bad_turbine_does():
    def standing_out(seed, factor):
        random = np.random.default_rng(seed)
        counts = random.poisson(random.gamma(4, 5, (8, 20)) * [factor, *[1] * 19])
        return against_the_fleet(counts, np.ones((8, 20)))["stands_out"]

    assert np.mean([standing_out(seed, 1).any() for seed in range(100)]) < 0.2
    assert np.mean([standing_out(seed, 3)[0] for seed in range(20)]) > 0.9


def test_long_stops_become_a_wait_with_their_share_and_tail():
    long_h = 24 * (1 - (np.arange(100) + 0.5) / 100) ** (-1 / 1.5)
    hours = np.random.default_rng(0).permutation([*long_h, *np.linspace(0.5, 3.5, 900)])
    row = fitted([200] * 5, hours, turbines=100).failures.iloc[0]
    assert (row["wait_h.share"], row["wait_h.shape"], row["work_h"]) == pytest.approx((0.1, 1.5, 2), rel=0.03)
    assert (row["wait_h.low"], row["wait_h.high"]) == (24, 8760)
    assert row["work_h.mean_cv"] == pytest.approx(3 / 12**0.5 / 2 / 30, rel=0.01)


@pytest.mark.parametrize(
    ("hours", "has_tail"), [([3], False), ([50, 60, 90], False), ([0.02, 0.1, 1, 6, 20], True)]
)
def test_without_a_long_stop_only_widely_spread_stops_get_a_tail(hours, has_tail):
    assert ("wait_h.share" in fitted([30], hours).failures) == has_tail


def test_a_rolling_back_test_is_each_years_own_and_sees_nothing_of_that_year():
    counts = [20, 30, 25, 400]
    rolling = fitted(counts, [2, 5], backtest_each_year=True)
    rows = rolling.backtest.query("quantity == 'failures'")
    assert list(rows["start"]) == ["2011-01-01", "2012-01-01", "2013-01-01"]
    assert list(rows["actual"]) == counts[1:] and list(rows["inside"]) == [True, True, False]
    alone = fitted(counts, [2, 5], backtest_from="2013-01-01").backtest
    pd.testing.assert_frame_equal(rolling.backtest.tail(2).reset_index(drop=True), alone)
    assert "failures in 2 of 3 years" in rolling.answer()[-1]
    assert list(rolling.plot_backtest("availability").data[0].x) == ["2011", "2012", "2013"]


def test_a_rolling_back_test_needs_a_year_to_start_from():
    with pytest.raises(windkeep.InputError, match="backtest_each_year.*a year of records before"):
        fitted([20], backtest_each_year=True)


def test_a_score_is_the_width_and_twenty_times_the_miss():
    assert interval_score(np.e**3, np.e, np.e**2, 0.5) == pytest.approx(21)
