"""The estimates, against second methods and against farms whose truth is known."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import windkeep
from scenarios.fitting.evidence import Spells
from scenarios.fitting.rates import exact_interval
from scenarios.fitting.weibull import fit_weibull
from validation import round_trip


@pytest.mark.parametrize("events", [0, 1, 7, 300])
def test_an_exact_interval_leaves_two_and_a_half_percent_on_each_side(events):
    low, high = exact_interval(events, 4)
    assert stats.poisson.cdf(events, 4 * high) == pytest.approx(0.025)
    assert stats.poisson.sf(events - 1, 4 * low) == pytest.approx(0.025) if events else low == 0


def test_a_weibull_with_late_entry_maximises_the_plain_likelihood():
    random = np.random.default_rng(1)
    life, entry = 900 * random.weibull(2.5, 400), random.uniform(0, 700, 400)
    life, entry = life[life > entry], entry[life > entry]
    age, failed = np.minimum(life, entry + 400), life < entry + 400

    def cost(logs):
        law = stats.weibull_min(np.exp(logs[0]), scale=np.exp(logs[1]))
        return law.logsf(entry).sum() - np.where(failed, law.logpdf(age), law.logsf(age)).sum()

    best = optimize.minimize(cost, [1, 7], method="Nelder-Mead", tol=1e-9)
    fit = fit_weibull(Spells(entry, age, failed, np.ones(len(age))))
    assert (fit.shape, fit.scale_days) == pytest.approx(np.exp(best.x), rel=1e-6)
    steps = 1e-3 * np.eye(2)
    curvature = [
        [sum(p * q * cost(best.x + p * a + q * b) for p in (1, -1) for q in (1, -1)) / 4e-6 for a in steps]
        for b in steps
    ]
    widths = [np.log(high / low) for low, high in (fit.shape_ci95, fit.scale_ci95_days)]
    assert widths == pytest.approx(2 * 1.96 * np.diag(np.linalg.inv(curvature)) ** 0.5, rel=1e-3)


def renewals(shape, scale_years, turbines, years, seed=1):
    """A logbook of parts that are replaced at each failure, on turbines that were new in 2000."""
    ages = scale_years * np.random.default_rng(seed).weibull(shape, (turbines, 200)).cumsum(axis=1)
    turbine, _ = np.nonzero(ages < years)
    return pd.DataFrame(
        {
            "turbine": turbine,
            "start": pd.Timestamp("2000") + pd.to_timedelta(8760 * ages[ages < years], "h").round("s"),
        }
    )


def period(turbines, first, last):
    return {"turbines": turbines, "start": f"{first}-01-01", "end": f"{last}-01-01"}


@pytest.mark.parametrize(("scale_years", "are_original"), [(15, True), (2, False)])
def test_records_that_begin_on_an_old_farm_give_the_true_life(scale_years, are_original):
    facts = period(600, 2006, 2014) | {"commissioned": "2000-01-01"}
    result = windkeep.fit(renewals(3, scale_years, 600, 15), overrides=facts)
    mode = result.modes.iloc[0]
    assert mode["weibull_shape_ci95_low"] < 3 < mode["weibull_shape_ci95_high"]
    assert mode["weibull_scale_days"] == pytest.approx(365 * scale_years, rel=0.05)
    assert any("original ones" in note for note in result.notes) == are_original


def test_a_steady_rate_gets_no_weibull_and_its_back_test_is_negative_binomial():
    log = renewals(1, 0.5, 10, 4)
    facts = period(10, 2000, 2003) | {"backtest_from": "2002-01-01", "year_to_year_cv": 0}
    result = windkeep.fit(log, overrides=facts, workers=1)
    assert result.to_json()["modes"][0]["weibull"] is None
    years, row = log["start"].dt.year, result.backtest.iloc[0]
    assert row["actual"] == (years == 2002).sum()
    assert [row["p5"], row["p95"]] == pytest.approx(
        stats.nbinom.ppf([0.05, 0.95], (years < 2002).sum(), 2 / 3), abs=2
    )


def test_only_a_turbine_beyond_chance_stands_out():
    log = pd.concat([renewals(1, 0.5, 20, 5), renewals(1, 0.2, 1, 5, seed=2).assign(turbine=7)])
    turbines = windkeep.fit(log, overrides=period(20, 2000, 2005)).turbines
    assert list(turbines["turbine"][turbines["stands_out"]]) == ["7"]


def test_a_history_counts_by_age_and_keeps_two_repairs_of_one_day():
    rows = [
        ("a", 10, "repair"),
        ("a", 10, "repair"),
        ("a", 50, "end"),
        ("b", 20, "end"),
        ("c", 30, "repair"),
        ("c", 40, "end"),
    ]
    curve = windkeep.fit(pd.DataFrame(rows, columns=["unit", "days", "event"])).cumulative
    assert list(curve["mean_count"]) == pytest.approx([2 / 3, 2 / 3 + 1 / 2])


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"age": [5, 9], "failed": [1, 0]}, "Set `time_unit`"),
        ({"age_days": [5, 9], "failed": [1, 0], "entry_age_days": [0, 12]}, ":2: .*ends before it starts"),
        ({"age_h": ["about 5", "9"], "failed": [1, 0]}, ":1: .*'about 5' is not a number"),
        ({"age_h": [5, 9], "failed": ["yes", "perhaps"]}, ":2: .*'perhaps' does not say"),
        ({"unit": ["a", "b"], "days": [5, 9], "event": ["end", "repair"]}, "'b' needs exactly one row `end`"),
    ],
)
def test_a_faulty_life_table_is_refused(columns, message):
    with pytest.raises(windkeep.InputError, match=message):
        windkeep.fit(pd.DataFrame(columns))


@pytest.fixture(scope="module")
def simulated_logs():
    return [round_trip.log_of(seed) for seed in range(1, 9)]


def test_the_round_trips_intervals_cover_the_truth(simulated_logs):
    covered = [each for log in simulated_logs for each in round_trip.covered(log).values()]
    assert sum(covered) >= stats.binom.ppf(0.01, len(covered), 0.95)


def test_the_round_trip_gives_the_availability_back_unless_downtime_is_taken_as_work(simulated_logs):
    truth, refit = round_trip.availability(), round_trip.refit(simulated_logs[0], seed=1001)
    assert round_trip.availability(refit.table) == pytest.approx(truth, abs=0.3)
    assert round_trip.availability(refit.downtime_as_work, replications=1) < truth - 2
