"""Good and bad years, heavy tails and the errors of estimates, against closed forms."""

from random import Random

import numpy as np
import pytest
from hypothesis import given
from pydantic import ValidationError
from scipy import integrate

from simcore.engines.compiled.engine import COMPILED
from simcore.inputs.durations import RandomHours, RandomWait
from simcore.inputs.tasks import FailureMode, Task
from simcore.lifetime.estimates import drawn_hours, drawn_law
from simcore.lifetime.luck import Luck
from simcore.lifetime.prepared import Lifetime
from simcore.lifetime.setting import Setting
from tests.farms import events, farm, service, total
from tests.random_farms import random_farm, seeds, so_many, with_tasks_changed
from tests.running_farms import running_farm
from tests.simcore.engines.test_equality import assert_same_lifetime

PARETO = {"distribution": "pareto", "low": 24, "shape": 0.9, "high": 4000}


def varying(scenario, cv, **keys):
    return scenario.model_copy(
        update={"farm": scenario.farm.model_copy(update={"year_to_year_cv": cv} | keys)}
    )


def yearly_counts(scenario, replications):
    months = COMPILED.run(scenario, range(replications), True, 1).total("failures")
    return months.reshape(replications, -1, 12).sum(axis=2)


def test_a_years_count_is_negative_binomial_and_the_years_are_independent():
    modes = {name: {"rate_per_year": 1, "work_h": 0} for name in "ab"}
    counts = yearly_counts(varying(farm(modes, turbines=20, years=20, vessels={}), 0.3), 200)
    assert counts.mean() == pytest.approx(40, rel=0.02)
    assert counts.var() == pytest.approx(40 + (0.3 * 40) ** 2, rel=0.08)
    assert abs(np.corrcoef(counts[:, 1:].ravel(), counts[:, :-1].ravel())[0, 1]) < 0.05


@pytest.mark.parametrize(
    ("shape", "scale_years", "age_years"), [(3, 3, None), (0.5, 200, None), (2.5, 12, 3)]
)
def test_the_years_leave_the_mean_of_a_young_wearing_mode_unchanged(shape, scale_years, age_years):
    """A pace of the factor itself would give 75 % more failures in the first case."""
    mode = {"weibull": {"shape": shape, "scale_years": scale_years}, "work_h": 0}
    steady = farm({"wear": mode}, turbines=300, vessels={})
    before, after = (yearly_counts(varying(steady, cv, age_years=age_years), 600) for cv in (0, 0.5))
    assert after.mean() == pytest.approx(before.mean(), rel=0.07)
    assert after.var() == pytest.approx(after.mean() + (0.5 * after.mean()) ** 2, rel=0.3)


def test_the_error_that_rates_share_holds_for_all_modes_and_years():
    modes = {name: {"rate_per_year": 1, "work_h": 0} for name in "ab"}
    counts = yearly_counts(
        varying(farm(modes, turbines=20, years=2, vessels={}), 0, shared_rate_cv=0.3), 1000
    )
    assert counts.mean() == pytest.approx(40, rel=0.03)
    assert np.cov(counts.T)[0, 1] == pytest.approx((0.3 * 40) ** 2, rel=0.15)


def test_variants_meet_the_same_good_and_bad_years():
    def counts(name, cv, years):
        mode = {name: {"rate_per_year": 10, "work_h": 0}}
        return yearly_counts(varying(farm(mode, turbines=30, years=years, vessels={}), cv), 20)[:, :3].ravel()

    assert np.corrcoef(counts("a", 0.3, 3), counts("b", 0.5, 4))[0, 1] > 0.95


def test_shocks_follow_the_years():
    shocks = {"scale_days": 365 / 30, "critical_share": 1}
    ageing = {"life": {"mean_days": 1e6, "shape": 5}, "shocks": shocks, "failure_replacement": {"work_h": 0}}
    scenario = farm(years=20, vessels={})
    part = type(scenario.farm.components["part"])(ageing=ageing)
    counts = yearly_counts(varying(scenario, 0.3, components={"part": part}), 100)
    assert counts.mean() == pytest.approx(30, rel=0.03)
    assert counts.var() == pytest.approx(30 + 9**2, rel=0.12)


@pytest.mark.parametrize("shape", [0.5, 1, 1 + 1e-13, 3])
def test_a_capped_pareto_time_has_the_mean_of_its_survival_curve(shape):
    hours = RandomHours(**PARETO | {"shape": shape})
    assert hours.expected_h == pytest.approx(24 + integrate.quad(lambda h: (24 / h) ** shape, 24, 4000)[0])
    drawn = hours.draw(np.random.default_rng(1), (400_000,))
    assert drawn.mean() == pytest.approx(hours.expected_h, rel=0.02)
    assert 24 <= drawn.min() < drawn.max() <= 4000


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (PARETO | {"high": None}, "high is the cap"),
        (PARETO | {"low": 0}, "low must be above 0"),
        (PARETO | {"mean_cv": 0.1}, "is shape_cv"),
        ({"distribution": "exponential", "mean": 3, "shape_cv": 0.1}, "is mean_cv"),
    ],
)
def test_a_time_that_makes_no_sense_is_refused(keys, cause):
    with pytest.raises(ValidationError, match=cause):
        RandomHours(**keys)


def test_a_wait_holds_the_job_back_and_ties_up_nobody():
    scenario = farm(services={"late": service(2, wait_h=33), "prompt": service(2)})
    assert [(each.task, each.start_h) for each in events(scenario, "work")] == [
        ("prompt", 8.5),
        ("late", 34.5),
    ]


def test_a_stopped_turbines_wait_is_downtime_with_a_cause_of_its_own():
    scenario = farm({"f": {"rate_per_year": 5, "work_h": 1, "wait_h": 10}})
    assert total(scenario, "downtime_h", "part.f", "delay") == pytest.approx(10 * total(scenario, "failures"))
    assert total(scenario, "downtime_h", "part.f", "parts") == 0
    assert total(scenario, "failures") > 0


def test_the_errors_of_a_time_are_drawn_once_a_lifetime():
    work = RandomHours(distribution="triangular", low=1, mode=2, high=6, mean_cv=0.2)
    wait = RandomWait(**PARETO, shape_cv=0.1, share=0.05, share_cv=0.3)
    lucks = [Luck(1, each) for each in range(1500)]
    means = np.array([drawn_hours(("work", "a"), work, luck).expected_h for luck in lucks])
    waits = [drawn_hours(("wait", "a"), wait, luck) for luck in lucks]
    shapes, shares = np.array([(each.shape, each.share) for each in waits]).T
    for values, mean, cv in ((means, 3, 0.2), (shapes, 0.9, 0.1), (shares, 0.05, 0.3)):
        assert (values.mean(), values.std()) == pytest.approx((mean, mean * cv), rel=0.06)
    assert {(each.low, each.high) for each in waits} == {(24, 4000)}


def test_a_drawn_weibull_life_has_the_stated_errors():
    life = {"scale_years": 20, "shape": 2, "scale_cv": 0.1, "shape_cv": 0.05, "correlation": -0.8}
    mode = FailureMode(weibull=life, work_h=1)
    drawn = [drawn_law("a", mode, Luck(1, each)) for each in range(2000)]
    logs = np.log([(each.scale_years, each.shape) for each in drawn]).T
    assert np.exp(np.median(logs, axis=1)) == pytest.approx([20, 2], rel=0.01)
    assert logs.std(axis=1) == pytest.approx([0.1, 0.05], rel=0.06)
    assert np.corrcoef(logs)[0, 1] == pytest.approx(-0.8, abs=0.03)


@pytest.mark.parametrize("source", ["estimates", "years", "weather", "chance"])
def test_redrawing_one_kind_of_luck_leaves_the_others(source):
    def luck_of(scenario):
        lifetime = Lifetime(Setting(scenario), 0)
        fault = lifetime.setting.plant.faults[0]
        return {
            "estimates": drawn_law("part.f", fault.spec, lifetime.luck),
            "years": lifetime.lives.paces(fault.pace)[0],
            "weather": lifetime.luck.stream("weather").random(),
            "chance": lifetime.lives.work_h("part.f", fault.spec.work_h, 1).block(0)[0, 0],
        }

    scenario = varying(farm({"f": {"rate_per_year": {"mean": 2, "sd": 1}, "work_h": PARETO}}), 0.3)
    before, after = luck_of(scenario), luck_of(scenario.model_copy(update={"redrawn": frozenset([source])}))
    assert [name for name in before if before[name] != after[name]] == [source]


def _with_every_risk(scenario):
    dice = Random(scenario.seed)

    def change(task):
        if not isinstance(task, Task):
            return {}
        keys = {"wait_h": dice.choice([0, 7.5, RandomWait(**PARETO, share=0.3, shape_cv=0.2, share_cv=0.3)])}
        if not task.unbroken_window and dice.random() < 0.3:
            keys["work_h"] = RandomHours(distribution="lognormal", mean=5, sd=4, mean_cv=0.3)
        if life := getattr(task, "weibull", None):
            keys["weibull"] = life.model_copy(update={"scale_cv": 0.3, "shape_cv": 0.2, "correlation": -0.5})
        return keys

    risky = scenario.model_copy(update={"farm": with_tasks_changed(scenario.farm, change)})
    return varying(risky, dice.choice([0, 0.3, 1.5]), shared_rate_cv=dice.choice([0, 0.4]))


@so_many(12)
@given(seeds.map(random_farm) | seeds.map(running_farm))
def test_the_engines_agree_on_any_farm_with_all_of_it(scenario):
    assert_same_lifetime(_with_every_risk(scenario))
