"""The compiled engine gives the same lifetimes as SimPy: every figure of every month, and every event."""

import numpy as np
import pytest
from hypothesis import given

from scenarios.loading import load_scenario
from simcore.accounts.finance import settle
from simcore.accounts.metrics import compute_metrics
from simcore.engines.compiled.runs import CompiledScenario
from simcore.engines.simpy.simulation import simulate
from simcore.lifetime.kept import NOTHING_KEPT
from tests.random_farms import random_farm, seeds, so_many
from tests.running_farms import running_farm


def assert_same_lifetime(scenario, replication=0):
    """Figures are sums of differences between running totals, so a tiny one is as exact as its neighbours."""
    compiled = CompiledScenario(scenario)  # unlike the engine, it never leaves a lifetime to SimPy
    expected = simulate(scenario, replication, log=True)
    for line, pair in enumerate(zip(compiled.events(replication), expected.events, strict=True)):
        assert pair[0] == pair[1], f"the engines part at line {line} of the event log"
    tally = settle(scenario, compiled.tally(range(replication, replication + 1), NOTHING_KEPT))
    for key in {*tally.series, *expected.tally.series}:
        found, wanted = (each.series.get(key, 0) for each in (tally, expected.tally))
        assert np.allclose(found, wanted, rtol=1e-9, atol=1e-9 * max(1, np.abs(wanted).max())), key
        assert (key in tally.series) == (key in expected.tally.series), key
    metrics = compute_metrics(tally.lifetime())
    for name, values in compute_metrics(expected.tally.lifetime()).items():
        assert metrics[name] == pytest.approx(values, rel=1e-9, abs=1e-9), name


@so_many(40)
@given(seeds)
def test_the_engines_agree_on_any_new_farm(seed):
    assert_same_lifetime(random_farm(seed), seed % 3)


@so_many(25)
@given(seeds.map(running_farm))
def test_the_engines_agree_on_any_running_farm(scenario):
    assert_same_lifetime(scenario)


@pytest.mark.parametrize(
    ("example", "variant"),
    [
        ("dinwoodie", None),
        ("far-shore", "helicopter"),
        ("far-shore", "service-vessel"),
        ("floating", "summer-tows"),
        ("iea-task-26", None),
        ("li-2022-real", None),
        ("li-2022-uncertain", None),
        ("operating-farm", None),
        ("carroll-2016", None),
    ],
)
def test_the_engines_agree_on_the_examples(example, variant):
    assert_same_lifetime(load_scenario(example, variant=variant, overrides={"years": 2}).scenario)


@pytest.mark.parametrize("example", ["dinwoodie", "li-2022-real"])
def test_the_engines_agree_on_a_farm_so_large_that_the_clock_has_its_shortest_slots(example):
    assert_same_lifetime(load_scenario(example, overrides={"months": 3, "farm.turbines": 600}).scenario)
