"""Both engines give the event logs of release 1.1.0. `FARMS=1000 pytest …` checks every stored farm."""

import os

import pytest

from simcore.engines.compiled.runs import CompiledScenario
from simcore.engines.simpy.simulation import simulate
from tests.released_logs import digest, scenario_of, stored

STORED, FARMS = stored(), int(os.environ.get("FARMS", 40))
EXAMPLES = [case for case in STORED if case.split()[0] not in ("new", "running")]


def differing(cases, events_of):
    return [case for case in cases if digest(events_of(scenario_of(case))) != STORED[case]]


@pytest.mark.parametrize("kind", ["new", "running"])
def test_random_farms_keep_their_logs_on_both_engines(kind):
    cases = [f"{kind} {seed}" for seed in range(min(FARMS, 1000))]
    assert not differing(cases, lambda scenario: CompiledScenario(scenario).events(0))
    assert not differing(cases, lambda scenario: simulate(scenario, 0, log=True).events)


def test_the_examples_keep_their_logs():
    cases = EXAMPLES if FARMS > 40 else [case for case in EXAMPLES if " " not in case]
    assert not differing(cases, lambda scenario: CompiledScenario(scenario).events(0))
    assert not differing(cases if FARMS > 40 else [], lambda scenario: simulate(scenario, 0, log=True).events)
