"""The compiled engine as a user meets it: when it is chosen, what it shares, and that nothing hangs it."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import windkeep
from scenarios import engines
from scenarios.engines import choose_engine
from scenarios.loading import load_scenario
from simcore.engines.compiled import engine, runs
from simcore.engines.compiled.engine import COMPILED, CompiledEngine
from simcore.engines.native import machine
from simcore.engines.simpy.engine import SIMPY
from simcore.lifetime import prepared
from simcore.lifetime.kept import Kept
from simcore.running import replications
from simcore.running.parallel import Pool
from tests.farms import farm
from tests.random_farms import random_farm
from tests.simcore.engines.test_equality import assert_same_lifetime

SMALL = {"years": 2, "farm.life_years": 2, "farm.turbines": 8}


def test_a_run_has_the_same_tables_on_either_engine(tmp_path):
    keys = {"overrides": SMALL, "replications": 3, "events": True, "workers": 1}
    found, expected = (windkeep.run("floating", engine=name, **keys) for name in ("compiled", "simpy"))
    assert (found.facts["engine"], found.tables.keys()) == ("compiled", expected.tables.keys())
    for name, table in expected.tables.items():
        pd.testing.assert_frame_equal(found.tables[name], table, rtol=1e-9, atol=1e-6, obj=name)


@pytest.mark.parametrize(
    ("start_s", "lifetimes", "name"),
    [(1, 1, "simpy"), (1, 20, "compiled"), (30, 20, "simpy"), (30, 200, "compiled")],
)
def test_a_short_job_does_not_wait_for_it(monkeypatch, start_s, lifetimes, name):
    monkeypatch.setattr(engines, "seconds_to_start", lambda _: start_s)
    assert choose_engine(load_scenario("dinwoodie").scenario, lifetimes=lifetimes).name == name


@pytest.mark.parametrize(
    ("example", "option", "kind", "name"),
    [
        ("dinwoodie", "simpy", "simpy", "simpy"),
        ("dinwoodie", "compiled", "compiled", "compiled"),
        ("li-2022", "compiled", "compiled", "ideal-logistics"),
        ("li-2022", "ideal-logistics", "compiled", "ideal-logistics"),
    ],
)
def test_a_result_says_which_engine_ran(cli, example, option, kind, name):
    words = "run", example, "--engine", option, "--set", "years=1", "--replications", 2, "--workers", 1
    facts = cli(*words, "--json").json
    assert (facts["engine"], facts["engine_name"]) == (kind, name)
    assert f"{name} engine" in " ".join(cli(*words).out.split())


def test_the_engine_for_ideal_logistics_refuses_real_ones():
    with pytest.raises(windkeep.InputError, match="ideal-logistics engine cannot run.*logistics: ideal"):
        windkeep.run("dinwoodie", engine="ideal-logistics")


def printed(code, **settings):
    return subprocess.check_output([sys.executable, "-c", code], env=os.environ | settings, text=True).split(
        "\n"
    )


@pytest.mark.parametrize("name", ["simpy", "compiled"])
def test_neither_engine_loads_numba_unless_there_is_something_to_compile(name):
    COMPILED.prepare(farm(), print)
    run = f"windkeep.run('floating', engine={name!r}, overrides={SMALL}, replications=1, workers=1)"
    assert printed(f"import sys, windkeep; {run}; print('numba' in sys.modules)")[0] == "False"


@pytest.mark.parametrize(
    ("setting", "before", "reason"),
    [
        ({"NUMBA_DISABLE_JIT": "1"}, "", "NUMBA_DISABLE_JIT is set"),
        ({}, "sys.modules['numba'] = None", "numba failed"),
    ],
)
def test_simpy_takes_over_and_says_why_if_nothing_can_be_compiled(tmp_path, setting, before, reason):
    code = f"""
import sys, windkeep
from scenarios import engines
{before}
engines._is_worth_starting = lambda *_: True
keys = dict(overrides={SMALL}, replications=1, workers=1)
facts = windkeep.run('floating', **keys).facts
print(facts['engine'], facts['notes'][-1])
try:
    windkeep.run('floating', engine='compiled', **keys)
except windkeep.WindkeepError as error:
    print(error)
"""
    automatic, required, _ = printed(code, NUMBA_CACHE_DIR=str(tmp_path), **setting)
    assert automatic.startswith("simpy This ran on SimPy") and reason in automatic
    assert reason in required and "--engine simpy" in required


@pytest.mark.parametrize("seed", range(6))
def test_memory_that_is_collected_at_every_turn_changes_nothing(monkeypatch, seed):
    monkeypatch.setattr(machine, "_LEAST_ROOM_BYTES", 0)
    monkeypatch.setattr(machine, "_ROOM_FOR_EACH_IN_USE", 0.05)
    assert_same_lifetime(random_farm(seed))


def test_it_asks_for_more_memory_and_more_random_numbers_when_it_runs_out(monkeypatch):
    monkeypatch.setattr(machine, "_FIRST_BYTES", 64)
    monkeypatch.setattr(runs, "_MACHINE", machine.Machine())
    fault = {
        "rate_per_year": 1,
        "work_h": {"distribution": "exponential", "mean": 1},
        "rate_factor_from_year": {1: 900},
    }
    assert_same_lifetime(farm({"f": fault}, turbines=2))


@pytest.mark.parametrize("seed", range(8))
def test_what_it_keeps_for_one_candidate_never_serves_another_wrongly(seed):
    """Two farms swap one part at a time, on the same weather and seed."""
    one, other = random_farm(seed), random_farm(seed + 100)
    vessels = {name: other.vessels.get(name, vessel) for name, vessel in one.vessels.items()}
    site = one.site.model_copy(update={"port_distance_km": 3, "price_per_mwh": 7})
    swaps = [{}, {"vessels": vessels}, {"site": site}, {"years": 3 - one.years}]
    swaps += [{key: getattr(other, key)} for key in ("technicians", "forecast", "policy")]
    swaps += [
        {"farm": one.farm.model_copy(update=change)}
        for change in ({"wake_loss": 0.3}, {"age_years": 4}, {"ageing": other.farm.ageing})
    ]
    for swap in swaps:
        scenario = one.model_copy(update=swap)
        kept, fresh = (
            each.run(scenario.model_copy(), range(2), True, 1).series
            for each in (COMPILED, CompiledEngine(shares_lifetimes=False))
        )
        assert kept.keys() == fresh.keys() and all(np.array_equal(kept[key], fresh[key]) for key in kept), (
            swap
        )


@pytest.mark.parametrize(("years_kept", "times"), [(1300, 1), (10, 2)])
def test_a_sweep_makes_each_lifetimes_weather_once_in_bounded_memory(monkeypatch, years_kept, times):
    """The second sweep has more lifetimes than are kept, so its points take turns.

    It then makes them once more, for its verdict.
    """
    made, make = [], prepared._weather_and_prices
    monkeypatch.setattr(prepared, "_weather_and_prices", lambda *given: made.append(given[2]) or make(*given))
    monkeypatch.setattr(CompiledEngine, "batch_size", lambda *_: 2)
    monkeypatch.setattr(replications, "YEARS_KEPT", years_kept)
    monkeypatch.setattr(engine, "_LIFETIMES", Kept(years_kept * 400_000))
    result = windkeep.sweep("dinwoodie", overrides=SMALL, replications=12, engine="compiled", workers=1)
    assert (len(made), len(set(made))) == (12 * times, 12)
    alone = windkeep.run(
        "dinwoodie",
        overrides=SMALL | {"vessels.ctv.count": 5, "technicians.count": 40},
        replications=12,
        engine="compiled",
    )
    assert result.points["cost_per_year"].iloc[-1] == pytest.approx(
        alone.replications["cost_per_year"].mean(), rel=1e-12
    )


@pytest.mark.parametrize("worth_processes", [100, 1000])
def test_neither_processes_nor_threads_change_anything(monkeypatch, worth_processes):
    monkeypatch.setattr(engines, "_MANY_LIFETIMES", worth_processes)
    assert choose_engine(farm(), name="compiled", lifetimes=120, alone=True).runs_in_threads == (
        worth_processes > 120
    )
    one, two = (
        windkeep.run("far-shore", overrides=SMALL, replications=120, engine="compiled", workers=count)
        for count in (1, 2)
    )
    assert one.to_json() == two.to_json()


def test_a_short_time_limit_is_not_spent_on_starting_processes(monkeypatch):
    monkeypatch.setattr(Pool, "map", None)
    result = windkeep.run("operating-farm", replications=10**6, workers=2, time_limit=4)
    assert 0 < result.facts["replications"] < 10**6


@pytest.mark.parametrize("workers", [1, 2])
def test_a_time_limit_stops_it_within_a_lifetime_and_the_other_engine_resumes(tmp_path, workers):
    fault = {"rate_per_year": 5000, "work_h": 0}
    endless = {
        "farm": {"turbines": 500, "turbine": "v90-3mw", "components": {"part": {"failures": {"f": fault}}}},
        "years": 8,
    }
    COMPILED.prepare(farm(), print)
    with pytest.raises(windkeep.OutOfTimeError):
        windkeep.run(endless, engine="compiled", time_limit=0.5, workers=workers, replications=2)
    keys = {"overrides": SMALL, "replications": 2, "out": tmp_path / "out", "workers": workers}
    first = windkeep.run("dinwoodie", engine=SIMPY.name, **keys)
    assert windkeep.run("dinwoodie", engine="compiled", resume=True, **keys).to_json() == first.to_json()
