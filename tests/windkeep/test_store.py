import errno
import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import windkeep
from simcore.engines.simpy import engine
from simcore.errors import OutOfTimeError
from windkeep.store.checkpoints import StoredCheckpoints

KILLER = """
import os
import windkeep

class Killer(windkeep.Policy):
    name = "killer"

    def start(self, farm):
        os.environ["STARTS"] = str(int(os.environ.get("STARTS", 0)) + 1)
        if os.environ["STARTS"] == os.environ.get("KILL_AT"):
            os.kill(os.getpid(), 9)
"""


@pytest.fixture(autouse=True)
def plain_report(monkeypatch):
    """Reports take long, and have tests of their own."""
    monkeypatch.setattr("windkeep.report.page.render", lambda result: result.name)


@pytest.fixture
def lifetimes(monkeypatch):
    """Counts the replications that are simulated, and raises `error` in place of number `fail_at`."""

    def simulate(scenario, replication, log=False):
        if log:  # for the report's map
            return real(scenario, replication, log=True)
        simulate.count += 1
        if simulate.count == simulate.fail_at:
            raise simulate.error
        return real(scenario, replication)

    real, simulate.count, simulate.fail_at = engine.simulate, 0, None
    monkeypatch.setattr(engine, "simulate", simulate)
    return simulate


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_stored_result_comes_back_whole_and_can_be_run_again(small_farm, tmp_path):
    (curve := tmp_path / "curve.csv").write_text("wind_speed_m_s,power_kw\n3,0\n12,3000\n25,3000\n")
    small_farm.write_text(small_farm.read_text().replace("v90-3mw", "curve.csv"))
    fresh = windkeep.run(small_farm, variant="better-boat", seed=5, workers=1, out=tmp_path / "out")
    stored = windkeep.load(tmp_path / "out")
    assert stored.to_json() == fresh.to_json() == json.loads((tmp_path / "out/result.json").read_text())
    assert all(table.equals(stored.tables[name]) for name, table in fresh.tables.items())
    assert stored.manifest["seed"] == 5 and stored.manifest["versions"]["windkeep"] == windkeep.__version__
    assert stored.manifest["files"] == {str(curve): hashlib.sha256(curve.read_bytes()).hexdigest()}
    assert windkeep.run(tmp_path / "out/resolved.yaml", workers=1).metrics.equals(fresh.metrics)
    curve.write_text("wind_speed_m_s,power_kw\n3,0\n12,4000\n25,4000\n")
    with pytest.raises(windkeep.InputError, match="another .*curve.csv"):
        windkeep.run(small_farm, variant="better-boat", seed=5, out=tmp_path / "out", resume=True)


def test_nothing_else_is_ever_overwritten(small_farm, tmp_path, cli):
    assert cli("run", small_farm, "--workers", 1, "--out", tmp_path / "out").status == 0
    before = contents(tmp_path)
    for arguments in (
        ("run", small_farm, "--out", tmp_path),
        ("run", small_farm, "--out", small_farm),
        ("run", small_farm, "--out", tmp_path / "out", "--seed", 2),
        ("run", small_farm, "--out", tmp_path / "out", "--seed", 2, "--resume"),
        ("compare", small_farm, "--out", tmp_path / "out"),
        ("new", "dinwoodie", tmp_path),
        ("export", tmp_path / "out", tmp_path),
    ):
        outcome = cli(*arguments)
        assert outcome.status == 2 and "never overwritten" in outcome.err
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("command", "total"),
    [
        (["run", "--replications", 30], 30),
        (["compare"], 12),
        (["sweep", "--vary", "technicians.count=4,5,6"], 12),
    ],
)
def test_interrupted_work_resumes_to_the_same_answer(small_farm, tmp_path, cli, lifetimes, command, total):
    arguments = [*command, small_farm, "--workers", 1, "--json"]
    unbroken = cli(*arguments).json
    arguments += ["--out", tmp_path / "out"]
    lifetimes.count, lifetimes.fail_at, lifetimes.error = 0, total - 1, KeyboardInterrupt()
    stopped = cli(*arguments)
    assert stopped.status == 130 and "--resume" in stopped.err
    assert "unfinished" in cli(*arguments).err and "unfinished" in cli("report", tmp_path / "out").err
    lifetimes.count, lifetimes.fail_at = 0, None
    assert cli(*arguments, "--resume").json == unbroken == cli(*arguments, "--resume").json
    assert lifetimes.count == total / 3


def test_a_killed_run_resumes_to_the_same_answer(small_farm, tmp_path, cli, lifetimes, monkeypatch):
    monkeypatch.setenv("STARTS", "0")
    (tmp_path / "killer.py").write_text(KILLER)
    arguments = ["run", small_farm, "--plugin", tmp_path / "killer.py", "--set", "policy=killer", "--json"]
    arguments += ["--replications", "20", "--workers", "1"]
    killed = subprocess.run(
        [sys.executable, "-m", "windkeep", *arguments, "--out", tmp_path / "out"],
        cwd=Path(windkeep.__file__).parents[1],
        env=os.environ | {"KILL_AT": "15"},
    )
    assert killed.returncode != 0
    resumed = cli(*arguments, "--out", tmp_path / "out", "--resume").json
    assert lifetimes.count == 10 and resumed == cli(*arguments).json


def test_a_time_limit_gives_what_is_finished_and_can_be_resumed(small_farm, tmp_path, cli, lifetimes):
    arguments = ["run", small_farm, "--replications", 20, "--workers", 1, "--json", "--out", tmp_path / "out"]
    assert cli(*arguments, "--time-limit", 1e-9).status == 4 and not (tmp_path / "out").exists()
    lifetimes.fail_at, lifetimes.error = 11, OutOfTimeError()
    short = cli(*arguments)
    assert short.json["replications"] == 10 and "time limit" in short.err
    assert cli(*arguments, "--resume").json["replications"] == 20 and lifetimes.count == 21


def test_a_full_disk_keeps_what_was_finished(small_farm, tmp_path, cli, lifetimes, monkeypatch):
    def sync(descriptor):
        if lifetimes.count:
            raise OSError(errno.ENOSPC, "No space left on device")

    arguments = ["run", small_farm, "--workers", 1, "--out", tmp_path / "out"]
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", sync)
        full = cli(*arguments)
    assert full.status == 1 and "the disk is full" in full.err and "--resume" in full.err
    assert cli(*arguments, "--resume").status == 0 and lifetimes.count == 4


def test_checkpoints_are_exact_exclusive_and_outlive_a_full_disk(tmp_path):
    value = {"front": np.random.default_rng(0).random((3, 2)), "state": [2**100, 0.1, None]}
    checkpoints = StoredCheckpoints(tmp_path / "c")
    checkpoints.save("a", value)
    with pytest.raises(windkeep.InputError, match="another Windkeep"):
        StoredCheckpoints(tmp_path / "c")
    checkpoints._database.execute("PRAGMA max_page_count = 4")
    with pytest.raises(windkeep.WindkeepError, match="disk is full"):
        checkpoints.save("b", np.random.default_rng(0).random(10_000))
    checkpoints.close()
    again = StoredCheckpoints(tmp_path / "c")
    assert again.load("b") is None and again.load("a")["state"] == value["state"]
    assert np.array_equal(again.load("a")["front"], value["front"])
    again.close()


def test_a_damaged_result_is_explained(small_farm, tmp_path, cli):
    cli("run", small_farm, "--workers", 1, "--out", tmp_path / "out")
    (tmp_path / "out/tables/costs.parquet").write_bytes(b"PAR1")
    assert "costs.parquet: is missing or damaged" in cli("report", tmp_path / "out").err
    assert "holds no Windkeep result" in cli("report", tmp_path).err
