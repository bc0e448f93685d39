"""Limits on time, memory and size hold, and nothing that a user does shows a traceback."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import windkeep

ROOT = Path(windkeep.__file__).parents[1]
RESET = "farm.components.turbine.failures.manual-reset"
POLICIES = """
import time
import windkeep

def helper(farm):
    return farm.price(24)

class Buggy(windkeep.Policy):
    def priority(self, job, farm):
        return helper(farm)

class Later(windkeep.Policy):
    def start(self, farm):
        farm.at(5, lambda: 1 / 0)

class Misspelt(windkeep.Policy):
    def start(self, farm):
        farm.charter("barge")

class Slow(windkeep.Policy):
    def start(self, farm):
        end = time.monotonic() + 20
        while time.monotonic() < end:
            try:
                time.sleep(0.01)
            except Exception:
                pass
        raise AssertionError("nothing stopped this")
"""
CTRL_C_AT_IMPORT = """
import os, signal, sys

class Hook:
    def find_spec(self, name, *_):
        if name == {module!r} and {condition}:
            try:
                os.mkdir(__file__ + ".pressed")  # once, however many workers start
            except FileExistsError:
                return
            try:
                os.killpg(0, signal.SIGINT)
                [None for _ in range(100_000)]
            except KeyboardInterrupt:
                raise {error}

sys.meta_path.insert(0, Hook())
"""
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and ulimit")


@pytest.fixture
def plugin(tmp_path):
    (file := tmp_path / "mine.py").write_text(POLICIES)
    return file


def command(*arguments, path=(), **options):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, [ROOT, *path]))}
    environment["OPENBLAS_NUM_THREADS"] = "1"
    words = [sys.executable, "-m", "windkeep", *map(str, arguments)]
    return subprocess.run(words, env=environment, capture_output=True, text=True, timeout=120, **options)


@pytest.mark.parametrize(
    ("policy", "workers", "told"),
    [
        ("Buggy", 1, "mine.py:6: in helper: AttributeError"),
        ("Buggy", 2, "mine.py:6: in helper: AttributeError"),
        ("Later", 1, "mine.py:14: in <lambda>: ZeroDivisionError"),
        ("Misspelt", 1, "mine.py:18: in start: "),
    ],
)
def test_an_error_in_a_policy_shows_its_file_and_line(small_farm, plugin, cli, policy, workers, told):
    options = ["--plugin", plugin, "--set", f"policy={policy}", "--workers", workers, "--replications", 20]
    outcome = cli("run", small_farm, *options)
    assert outcome.status == 2 and told in outcome.err and outcome.err.count("\n") == 1


@pytest.mark.parametrize(
    ("method", "body", "told"),
    [
        (
            "priority(self, job, farm)",
            "return 'high'",
            "odd.py:3: in priority: it returned 'high', which is not",
        ),
        ("priority(self, job, farm)", "return float('nan')", "odd.py:3: in priority: it returned nan"),
        ("priority(self, job, farm)", "return (1, job.due_h)", "odd.py:3: in priority: it returned (1, "),
        ("start(self, farm)", "farm.at(5, print())", "odd.py:4: in start: the policy gave None"),
        ("start(self, farm)", "farm.every(5, 'check')", "odd.py:4: in start: the policy gave 'check'"),
        ("start(self, farm)", "farm.charter('hlv', 0.5)", "odd.py:4: in start: the policy chartered 0.5"),
    ],
)
def test_a_value_that_cannot_be_used_is_traced_to_the_policy(small_farm, tmp_path, cli, method, body, told):
    (file := tmp_path / "odd.py").write_text(
        f"from windkeep import Policy\nclass Odd(Policy):\n    def {method}:\n        {body}\n"
    )
    outcome = cli("run", small_farm, "--plugin", file, "--set", "policy=Odd", "--workers", 1)
    assert outcome.status == 2 and told in outcome.err and outcome.err.count("\n") == 1


def test_a_time_limit_stops_a_replication_in_any_thread(small_farm, plugin):
    def run():
        with pytest.raises(windkeep.OutOfTimeError):
            windkeep.run(small_farm, plugins=plugin, overrides={"policy": "Slow"}, workers=1, time_limit=0.3)
        time.sleep(0.7)  # no second exception follows

    run()
    with ThreadPoolExecutor(1) as thread:
        thread.submit(run).result()


def test_a_time_limit_stops_the_start(small_farm, tmp_path, monkeypatch):
    monkeypatch.setattr("windkeep.api.running.LEAST_START_S", 0, raising=False)
    (file := tmp_path / "slow.py").write_text("import time\nfor _ in range(1000): time.sleep(0.01)")
    with pytest.raises(windkeep.OutOfTimeError):
        windkeep.run(small_farm, plugins=file, time_limit=0.2)


@posix
@pytest.mark.parametrize(
    ("module", "condition", "error"),
    [
        ("typer", "True", ""),
        ("numpy", "True", "ImportError('broken off')"),
        ("loky", "'--process-name' in sys.orig_argv", ""),
    ],
    ids=["first import", "a library's own error", "a worker's start"],
)
def test_ctrl_c_during_the_start_shows_no_traceback(small_farm, tmp_path, module, condition, error):
    hook = CTRL_C_AT_IMPORT.format(module=module, condition=condition, error=error)
    (tmp_path / "sitecustomize.py").write_text(hook)
    options = {"start_new_session": True, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    ended = command("run", small_farm, "--workers", 2, "--replications", 99, path=[tmp_path], **options)
    assert (ended.returncode, ended.stdout, ended.stderr) == (130, "", "Interrupted.\n")


@pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v")
def test_too_many_replications_for_the_memory_are_refused_at_the_start():
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9,) * 2)

    ended = command("run", "li-2022", "--replications", 10**7, "--workers", 1, preexec_fn=cap)
    assert ended.returncode == 2 and "replications: 10,000,000 need about" in ended.stderr


@pytest.mark.parametrize("name", ["run", "compare", "sweep"])
def test_the_memory_refuses_a_study_or_ends_one_that_may_end_early(small_farm, cli, monkeypatch, name):
    monkeypatch.setattr("simcore.running.memory._limits", lambda: [10_000])
    arguments = [name, small_farm, "--replications", 1000, "--workers", 1, "--json"]
    refused = cli(
        *arguments,
        "--out",
        out := small_farm.with_name("out"),
        *["--vary", "technicians.count=4,5"] * (name == "sweep"),
    )
    assert refused.status == 2 and "of memory" in refused.err and not out.exists()
    if name != "sweep":
        short = cli(*arguments, "--time-limit", 1000, "--engine", "simpy")
        assert short.json["replications"] == 10 and "memory" in short.err


def test_expected_events_have_a_limit():
    often = {RESET: {"rate_per_year": 10_000, "work_h": 0, "technicians": 0, "vessel": None}}
    with pytest.raises(windkeep.InputError, match="manual-reset: gives 1,604,000,000 .* most is 100,000,000"):
        windkeep.check("dinwoodie", overrides=often | {"farm.rate_factor_from_year": {6: 400, 11: 1000}})
    assert windkeep.check("dinwoodie", overrides=often | {"farm.rate_factor_from_year": {11: 1000}})
    with pytest.raises(windkeep.InputError, match="manual-reset: gives 8,000,000,000"):
        aged = {"farm.rate_factor_from_year": {11: 1000}, "farm.age_years": 10}
        windkeep.check("dinwoodie", overrides=often | aged)
    assert windkeep.check("dinwoodie", overrides={"farm.turbines": 5000, "years": 200})
    inspected = {"farm.turbines": 5000, "farm.ageing.inspections_per_year": 8760}
    with pytest.raises(windkeep.InputError, match="ageing: gives"):
        windkeep.check("li-2022", overrides=inspected)


@pytest.mark.parametrize(("mean", "sd"), [(1, 1e300), (1e-300, 1)])
def test_a_spread_that_would_overflow_is_a_fault_with_its_key(mean, sd):
    spread = {f"{RESET}.work_h": {"distribution": "lognormal", "mean": mean, "sd": sd}}
    with pytest.raises(windkeep.InputError, match="manual-reset.work_h: sd may be at most"):
        windkeep.check("dinwoodie", overrides=spread)
