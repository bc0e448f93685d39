"""Both engines against closed forms."""

import math

import numpy as np
import pytest
from scipy import stats

from policies import AgeBased, ConditionBased, Periodic
from simcore.accounts.metrics import compute_metrics
from simcore.engines.ideal.engine import IDEAL
from simcore.engines.simpy.engine import SIMPY
from tests.ageing_farms import ageing_farm, lasting, part
from validation.renewal import cost_per_year, renewal_farm

NEVER = AgeBased(replace_at_days=1e6)
YEARLY = {"inspections_per_year": 1}


@pytest.fixture(params=[(SIMPY, 8), (IDEAL, 2000)], ids=["simpy", "compiled"])
def run(request):
    engine, count = request.param
    return lambda scenario: engine.run(scenario, range(count), monthly=False, threads=1)


def assert_share(tally, chance, components):
    count = components * tally.replications
    found = tally.total("failures").sum() / count
    assert found == pytest.approx(chance, abs=4 * math.sqrt(chance * (1 - chance) / count))


@pytest.mark.parametrize(
    "life, law",
    [
        ({"scale_days": 500, "shape": 3}, stats.weibull_min(3, scale=500)),
        ({"scale_days": 2000, "shape": 3}, stats.weibull_min(3, scale=2000)),
        ({"mean_days": 400, "shape": 0.5}, stats.weibull_min(0.5, scale=200)),
        ({"distribution": "exponential", "mean_days": 600}, stats.expon(scale=600)),
        ({"distribution": "uniform", "low_days": 300, "high_days": 500}, stats.uniform(300, 200)),
        ({"distribution": "uniform", "mean_days": 600, "spread_share": 0.5}, stats.uniform(300, 600)),
        ({"distribution": "normal", "mean_days": 500, "sd_days": 500}, stats.truncnorm(-1, np.inf, 500, 500)),
    ],
)
def test_lives_follow_their_distribution(run, life, law):
    assert_share(run(ageing_farm({"part": part(life)}, NEVER, 100, YEARLY)), law.cdf(365), 100)


def test_an_uncertain_shape_keeps_the_mean_and_spreads_the_lifetimes():
    uncertain = YEARLY | {"uncertain_life": {"shape": [1, 4]}}
    scenario = ageing_farm({"part": part(lasting(800))}, NEVER, 500, uncertain)
    shares = IDEAL.run(scenario, range(4000), False, 1).total("failures") / 500
    chances = [
        stats.weibull_min.cdf(365, k, scale=800 / math.gamma(1 + 1 / k)) for k in np.linspace(1, 4, 500)
    ]
    assert shares.mean() == pytest.approx(np.mean(chances), rel=0.04)
    assert shares.std() == pytest.approx(np.std(chances), rel=0.06)


@pytest.mark.parametrize("shape", [0.7, 1, 2])
def test_critical_shocks_are_a_thinned_poisson_process(run, shape):
    shocks = {"scale_days": 100, "shape": shape, "critical_share": 0.1, "influential_share": 0.3}
    scenario = ageing_farm({"part": part(lasting(1e5), shocks=shocks)}, NEVER, 100, YEARLY)
    assert_share(run(scenario), 1 - math.exp(-0.1 * 3.65**shape), 100)


@pytest.mark.parametrize("increase, from_day", [(1, 135), ({0: 0, 0.5: 1}, 250), ([1, 0, 0, 0], 365)])
def test_an_influential_shock_multiplies_the_age(run, increase, from_day):
    # A life of 500 days ends within the year if a shock adds 135 days. Shocks are too rare to pair up often.
    shocks = {"scale_days": 36500, "influential_share": 1, "age_increase": increase}
    scenario = ageing_farm({"part": part(lasting(500), shocks=shocks)}, NEVER, 200, YEARLY)
    assert_share(run(scenario), 1 - math.exp(-(365 - from_day) / 36500), 200)


def test_the_average_prediction_error_is_that_of_a_folded_normal(run):
    error = {"prediction_error": {"mean": 0.01, "mean_slope": 0.1, "sd": 0.02, "sd_slope": 0.2}}
    tally = run(ageing_farm({"part": part(lasting(730))}, NEVER, 200, error))
    left = 1 - np.arange(1, 6) / 10
    expected = stats.foldnorm(0.5, scale=0.02 + 0.2 * left).mean().mean()
    assert compute_metrics(tally)["average_prediction_error"].mean() == pytest.approx(expected, rel=0.03)


def test_an_uncertain_repair_costs_its_expectation(run):
    spread = {"age_factor_sd": 0.1, "cost_exponent_sd": 0.5, "time_exponent_sd": 0.2}
    settings = YEARLY | {"repair_age_factors": [0.7], "uncertain_repair": spread}
    policy = ConditionBased(replace_above=1, repair_above=0.1)
    tally = run(ageing_farm({"part": part(lasting(730))}, policy, 200, settings, years=2))
    for key, full, sd in ((("cost", "parts"), 400, 0.5), (("work_h",), 8, 0.2)):
        share = stats.beta(6, 14).expect(lambda gain, sd=sd: gain**2 * np.exp((sd * np.log(gain)) ** 2 / 2))
        within = 3 / math.sqrt(200 * tally.replications)
        assert tally.total(*key).mean() / 200 == pytest.approx(full * share, rel=within)


@pytest.mark.parametrize("days", [30, 50, 100])
def test_age_replacement_costs_what_renewal_reward_says(days):
    for engine, years, count, within in ((IDEAL, 100, 400, 0.006), (SIMPY, 20, 2, 0.08)):
        tally = engine.run(renewal_farm(days, years), range(count), False, 1)
        cost = compute_metrics(tally)["cost_per_year"].mean()
        assert cost == pytest.approx(cost_per_year(days, wait_days=0.5), rel=within)


def test_blocks_do_not_change_the_failures_of_a_memoryless_life():
    life = {"distribution": "exponential", "mean_days": 300}
    tally = IDEAL.run(ageing_farm({"part": part(life)}, Periodic(every_days=146), 100), range(500), False, 1)
    assert tally.total("failures").mean() == pytest.approx(500 * (1 - math.exp(-73 / 300)), rel=0.02)
