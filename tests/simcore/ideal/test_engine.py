"""The compiled engine against the simulator, and what it refuses."""

import numpy as np
import pytest
from pydantic import create_model

import windkeep
from policies import AgeBased, ConditionBased, Opportunistic, Periodic
from scenarios.engines import choose_engine
from scenarios.loading import load_scenario
from simcore.accounts.metrics import compute_metrics
from simcore.accounts.tally import Tally
from simcore.engines.compiled.engine import COMPILED
from simcore.engines.ideal.engine import IDEAL
from simcore.engines.simpy.engine import SIMPY
from simcore.inputs.ageing import PredictionError
from simcore.weather.series import MeasuredWeather, Weather
from tests.ageing_farms import ageing_farm, lasting, part, small_li


@pytest.mark.parametrize(
    "example, policy",
    [
        ("li-2022", Opportunistic(replace_above=0.955, repair_above=0.571)),
        ("li-2022", Opportunistic(replace_above=0.8, repair_above=0.7, aged_share=0.12)),
        ("li-2022-uncertain", Opportunistic(replace_above=0.894, repair_above=0.433, aged_share=0.08)),
        ("li-2022-uncertain", ConditionBased(replace_above=0.9, repair_above=0.8)),
        ("li-2022-uncertain", AgeBased(replace_at_mean_lives=0.6)),
        ("li-2022", Periodic(every_days=1200)),
    ],
)
def test_the_engines_agree_within_sampling_error(example, policy):
    scenario = small_li(example, policy=policy)
    slow, fast = (
        engine.run(scenario, range(count), False, 1) for engine, count in ((SIMPY, 30), (IDEAL, 4000))
    )
    assert set(fast.series) <= set(slow.series) | {key for key in fast.series if not fast.series[key].any()}
    slow_metrics, fast_metrics = compute_metrics(slow), compute_metrics(fast)
    assert slow_metrics.keys() == fast_metrics.keys()
    for name, values in fast_metrics.items():
        assert slow_metrics[name].mean() == pytest.approx(values.mean(), abs=4 * values.std() / 30**0.5), name


@pytest.mark.parametrize("price", [80.0, np.linspace(-20, 200, 3 * 8760)])
def test_without_luck_the_engines_keep_the_same_books_month_by_month(price):
    wind = np.random.default_rng(1).weibull(2, 2 * 8760) * 10
    parts = {"a": part(lasting(200)), "b": part(lasting(450), failure_replacement={"work_h": 900})}
    sea, policy = (
        MeasuredWeather(Weather(wind, 0 * wind)),
        Opportunistic(replace_above=0.99, repair_above=0.9),
    )
    scenario = ageing_farm(parts, policy, 3, years=5, sea=sea, site={"price_per_mwh": price})
    slow, fast = (engine.run(scenario, range(1), True, 1) for engine in (SIMPY, IDEAL))
    for quantity in {key.quantity for key in slow.series}:
        assert fast.total(quantity) == pytest.approx(slow.total(quantity), rel=1e-4, abs=0.01), quantity


def test_generated_weather_gives_the_climates_own_energy():
    scenario = small_li(years=20)
    slow, fast = (
        engine.run(scenario, range(count), False, 1) for engine, count in ((SIMPY, 4), (IDEAL, 500))
    )
    assert fast.total("potential_energy_mwh").mean() == pytest.approx(
        slow.total("potential_energy_mwh").mean(), rel=0.003
    )


def test_a_replication_is_the_same_in_any_batch_and_on_any_threads():
    scenario = small_li("li-2022-uncertain")
    whole = IDEAL.run(scenario, range(700), False, 1)
    pieces = Tally.stack([IDEAL.run(scenario, piece, False, 3) for piece in (range(13), range(13, 700))])
    assert all(np.array_equal(values, pieces.series[key]) for key, values in whole.series.items())
    other_seed = IDEAL.run(scenario.model_copy(update={"seed": 2}), range(700), False, 1)
    assert not set(whole.total("lost_energy_mwh").flat) & set(other_seed.total("lost_energy_mwh").flat) - {0}


def test_months_add_up_to_the_lifetime():
    scenario = small_li("li-2022-uncertain")
    months, whole = (IDEAL.run(scenario, range(20), monthly, 1) for monthly in (True, False))
    for key, values in months.lifetime().series.items():
        assert values == pytest.approx(whole.series[key], rel=1e-5, abs=1e-3), key


def test_near_thresholds_meet_the_same_luck():
    low, high = (
        IDEAL.run(small_li(policy__repair_above=value), range(300), False, 1).total("cost")[:, 0]
        for value in (0.57, 0.571)
    )
    assert np.corrcoef(low, high)[0, 1] > 0.9


@pytest.mark.parametrize(
    "key, value, reason",
    [
        ("logistics", "real", "logistics: ideal"),
        ("policy.failures_wait", False, "policy.failures_wait"),
        ("farm.services.check", {"every_days": 365, "work_h": 1}, "farm.services"),
        ("farm.components.rotor.failures.trip", {"rate_per_year": 1, "work_h": 1}, "rotor.failures"),
        ("farm.components.pitch.ageing.basic_care.work_h", None, "pitch.ageing.basic_care.work_h"),
        ("farm.wake_loss", 0.1, "farm.wake_loss"),
        ("finance", {"discount_rate_per_year": 0.05}, "finance"),
        ("vessels.ctv.fuel", {"transit_l_per_h": 100}, "vessels.ctv.fuel"),
        ("spare_parts.blade", {"lead_time_days": 10}, "spare_parts"),
    ],
)
def test_it_says_what_it_cannot_run_and_leaves_that_to_the_rules(key, value, reason):
    overrides = {key: {"distribution": "exponential", "mean": 6} if value is None else value}
    scenario = load_scenario("li-2022", overrides=overrides).scenario
    assert reason in IDEAL.refusal(scenario)
    assert choose_engine(scenario, name="compiled").name == COMPILED.name


def test_it_refuses_a_key_that_it_has_never_heard_of():
    scenario = small_li()
    later = create_model("Later", __base__=type(scenario.technicians), overtime_share=(float, 0))
    assert "technicians.overtime_share" in IDEAL.refusal(
        scenario.model_copy(update={"technicians": later(overtime_share=0.5)})
    )


def test_it_refuses_a_policy_that_only_inherits_a_rule():
    class Mine(Opportunistic):
        def start_cycle(self, farm):
            pass

    assert "built-in" in IDEAL.refusal(small_li().model_copy(update={"policy": Mine()}))


def test_it_is_chosen_where_it_applies_and_the_output_says_so(cli):
    small = ("--replications", 2, "--set", "years=2", "--set", "farm.turbines=3", "--workers", 1)
    assert "ideal-logistics engine" in " ".join(cli("run", "li-2022", *small).out.split())
    assert cli("run", "li-2022-real", *small, "--json").json["engine"] == "simpy"
    assert "by_month" not in windkeep.run("li-2022", replications=3).tables
    assert len(windkeep.run("li-2022", replications=3, monthly=True).by_year["year"].unique()) == 20


@pytest.mark.parametrize("aged_share", [0.004, 0.1])
def test_shocks_that_run_ahead_of_the_clock_change_nothing(aged_share):
    """A prediction error, even one of zero, makes the kernel take each shock in its own interval."""
    shocks = {"scale_days": 300, "critical_share": 0.01, "influential_share": 0.2, "age_increase": 0.3}
    parts = {name: part({"scale_days": 2000, "shape": 3}, shocks=shocks) for name in "ab"}
    policy = Opportunistic(replace_above=0.9, repair_above=0.6, aged_share=aged_share)
    scenario = ageing_farm(parts, policy, 10, years=10)
    ageing = scenario.farm.ageing.model_copy(update={"prediction_error": PredictionError()})
    in_step = scenario.model_copy(update={"farm": scenario.farm.model_copy(update={"ageing": ageing})})
    ahead, expected = (IDEAL.run(each, range(100), True, 1) for each in (scenario, in_step))
    assert expected.total("failures").any()
    for key, values in expected.series.items():
        assert np.array_equal(ahead.series[key], values), key
