"""The twin as a user meets it: when it is chosen, what it shares, and that nothing can overrun or hang it."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from numba.core.errors import TypingError
from pydantic import create_model

import windkeep
from policies import Corrective
from scenarios import engines
from scenarios.engines import choose_engine
from scenarios.loading import load_scenario
from simcore.engines.simpy.engine import SIMPY
from simcore.engines.twin import engine, kernel
from simcore.engines.twin.engine import LONE_TWIN, TWIN, TwinEngine
from simcore.engines.twin.host import translation
from simcore.engines.twin.scope import KNOWN
from simcore.errors import WindkeepError
from simcore.lifetime import prepared
from simcore.lifetime.kept import Kept
from simcore.running import replications
from simcore.running.parallel import Pool
from tests.farms import farm
from tests.random_farms import random_farm
from tests.simcore.twin.test_equality import assert_same_lifetime

SMALL = {"years": 2, "farm.turbines": 8}


def test_a_run_has_the_same_tables_on_either_engine(tmp_path):
    keys = {"overrides": SMALL, "replications": 3, "events": True, "workers": 1}
    found, expected = (windkeep.run("floating", engine=name, **keys) for name in ("compiled", "simpy"))
    assert (found.facts["engine"], found.tables.keys()) == ("compiled", expected.tables.keys())
    for name, table in expected.tables.items():
        pd.testing.assert_frame_equal(found.tables[name], table, rtol=1e-9, atol=1e-6, obj=name)


@pytest.mark.parametrize(
    ("is_compiled", "lifetimes", "name"),
    [(True, 1, "simpy"), (True, 20, "compiled"), (False, 20, "simpy"), (False, 200, "compiled")],
)
def test_a_short_job_does_not_wait_for_it(monkeypatch, is_compiled, lifetimes, name):
    monkeypatch.setattr(TwinEngine, "is_compiled", lambda _: is_compiled)
    assert choose_engine(load_scenario("dinwoodie").scenario, lifetimes=lifetimes).name == name


def test_numba_is_loaded_only_if_there_is_a_cache_to_ask_it_about(tmp_path):
    def ask(**settings):
        code = f"import sys, {engine.__name__} as e; print(e.TWIN.is_compiled(), 'numba' in sys.modules)"
        return subprocess.check_output([sys.executable, "-c", code], env=os.environ | settings).split()

    TWIN.prepare(None, print)
    assert ask() == [b"True", b"True"]
    assert ask(NUMBA_CACHE_DIR=str(tmp_path)) == [b"False", b"False"]


def test_a_policy_of_ones_own_runs_on_simpy_and_the_result_says_why():
    class Mine(Corrective):
        pass

    result = windkeep.run("dinwoodie", policy=Mine(), overrides=SMALL, replications=1)
    assert result.facts["engine"] == "simpy"
    assert any("times as long" in note and "policy of your own" in note for note in result.facts["notes"])
    with pytest.raises(windkeep.InputError, match="policy of your own"):
        windkeep.run("dinwoodie", policy=Mine(), engine="compiled")


def test_it_knows_every_key_and_ignores_no_new_one():
    for kind, names in KNOWN.items():
        assert set(kind.model_fields) - {"policy"} == set(names.split()), f"teach the twin the keys of {kind}"
    scenario = farm()
    later = create_model("Later", __base__=type(scenario.technicians), overtime_share=(float, 0))
    changed = scenario.model_copy(update={"technicians": later(overtime_share=0.5)})
    assert "technicians.overtime_share" in choose_engine(changed).notes[0]


def test_it_asks_for_more_memory_and_more_random_numbers_when_it_runs_out(monkeypatch):
    monkeypatch.setattr(translation._ARENA, "words", np.empty(4, np.int64))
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
            each.run(scenario.model_copy(), range(2), True, 1).series for each in (TWIN, LONE_TWIN)
        )
        assert kept.keys() == fresh.keys() and all(np.array_equal(kept[key], fresh[key]) for key in kept), (
            swap
        )


@pytest.mark.parametrize("years_kept", [1300, 10])
def test_a_sweep_makes_each_lifetimes_weather_once_in_bounded_memory(monkeypatch, years_kept):
    """The second sweep has more lifetimes than are kept, so its points take turns."""
    made, make = [], prepared._weather_and_prices
    monkeypatch.setattr(prepared, "_weather_and_prices", lambda *given: made.append(given[2]) or make(*given))
    monkeypatch.setattr(TwinEngine, "batch_size", lambda *_: 2)
    monkeypatch.setattr(replications, "YEARS_KEPT", years_kept)
    monkeypatch.setattr(engine, "_LIFETIMES", Kept(years_kept * 400_000))
    result = windkeep.sweep("dinwoodie", overrides=SMALL, replications=12, engine="compiled", workers=1)
    assert len(made) == len(set(made)) == 12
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
    result = windkeep.run("operating-farm", replications=10**6, workers=2, time_limit=2)
    assert 0 < result.facts["replications"] < 10**6


@pytest.mark.parametrize("workers", [1, 2])
def test_a_time_limit_stops_it_within_a_lifetime_and_the_other_engine_resumes(tmp_path, workers):
    fault = {"rate_per_year": 5000, "work_h": 0}
    endless = {
        "farm": {"turbines": 500, "turbine": "v90-3mw", "components": {"part": {"failures": {"f": fault}}}},
        "years": 8,
    }
    TWIN.prepare(None, print)
    with pytest.raises(windkeep.OutOfTimeError):
        windkeep.run(endless, engine="compiled", time_limit=0.5, workers=workers, replications=2)
    keys = {"overrides": SMALL, "replications": 2, "out": tmp_path / "out", "workers": workers}
    first = windkeep.run("dinwoodie", engine=SIMPY.name, **keys)
    assert windkeep.run("dinwoodie", engine="compiled", resume=True, **keys).to_json() == first.to_json()


def test_a_numba_that_cannot_compile_it_is_named_with_the_way_round(monkeypatch):
    def refuse(_):
        raise TypingError("no such attribute")

    monkeypatch.setattr(kernel.advance, "compile", refuse)
    with pytest.raises(WindkeepError, match="cannot compile the simulator.*--engine simpy"):
        windkeep.run("floating", overrides=SMALL, engine="compiled")
