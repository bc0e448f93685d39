"""The answer does not depend on who does the work, or on who dies doing it."""

import os
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

import windkeep
from simcore.errors import OutOfTimeError, WindkeepError
from simcore.running.parallel import Pool, cluster

MORTAL = """
import os
import windkeep
from neighbour import RANK

class Mortal(windkeep.Policy):
    name = "mortal"
    token: str = ""

    def priority(self, job, farm):
        return RANK[job.kind]

    def start(self, farm):
        try:
            os.remove(self.token)
        except OSError:
            return
        os.kill(os.getpid(), 9)
"""


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    """A scheduler and two workers of its own on loopback, in a folder that holds none of the inputs."""
    folder = tmp_path_factory.mktemp("dask")
    environment = os.environ | {"PYTHONPATH": str(Path(windkeep.__file__).parents[1])}
    shared = ["--scheduler-file", "address.json", "--host", "127.0.0.1", "--no-dashboard"]
    shared += ["--dashboard-address", "127.0.0.1:0"]
    worker = ["worker", *shared, "--nthreads", "1", "--no-nanny", "--local-directory", "."]
    processes = [
        subprocess.Popen(
            [sys.executable, "-m", "dask", *command], cwd=folder, env=environment, stderr=subprocess.DEVNULL
        )
        for command in (["scheduler", *shared, "--port", "0"], worker, worker)
    ]
    try:
        with cluster.Client(
            scheduler_file=str(folder / "address.json"), set_as_default=False, timeout=120
        ) as client:
            client.wait_for_workers(2, timeout=120)
            yield client.scheduler.address
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.parametrize("engine", ["simpy", "compiled"])
def test_any_workers_give_the_same_search(small_farm, scheduler, engine):
    block = {
        "parameters": {
            "technicians.count": {"low": 3, "high": 9},
            "vessels.hlv.charter.duration_days": {"low": 5, "high": 30},
        },
        "minimise": ["cost_per_year", "lost_energy_mwh_per_year.p90"],
        "population": 5,
        "generations": 3,
        "final_replications": 4,
    }
    alone, two, remote = (
        windkeep.optimize(small_farm, overrides={"optimize": block}, engine=engine, **where)
        for where in ({"workers": 1}, {"workers": 2}, {"scheduler": scheduler})
    )
    assert alone.facts["engine"] == engine
    assert alone.to_json() == two.to_json() == remote.to_json()
    assert alone.candidates.equals(two.candidates) and alone.candidates.equals(remote.candidates)


def test_any_workers_give_the_same_result_even_if_one_is_killed(small_farm, tmp_path, scheduler):
    (tmp_path / "neighbour.py").write_text("RANK = {'repair': 0, 'service': 1}")
    (tmp_path / "mortal.py").write_text(MORTAL)
    token = tmp_path / "token"
    options = {
        "plugins": [tmp_path / "mortal.py"],
        "overrides": {"policy": {"name": "mortal", "token": str(token)}},
    }
    alone = windkeep.run(small_farm, replications=25, workers=1, **options)
    for where in ({"workers": 2}, {"scheduler": scheduler}):
        assert windkeep.run(small_farm, replications=25, **options, **where).to_json() == alone.to_json()
        token.touch()
        survived = windkeep.run(small_farm, replications=25, **options, **where)
        assert not token.exists(), "no worker was killed"
        assert all(table.equals(alone.tables[name]) for name, table in survived.tables.items())


def test_a_sweep_on_a_cluster_equals_the_local_one(small_farm, scheduler):
    parameters = {"vessels.ctv.max_wave_height_m": [1, 2]}
    far, near = (
        windkeep.sweep(small_farm, parameters=parameters, **where)
        for where in ({"scheduler": scheduler}, {"workers": 1})
    )
    assert far.to_json() == near.to_json()


@pytest.mark.parametrize("remote", [False, True])
def test_shared_data_reaches_each_worker_once(remote, scheduler):
    visits = []

    def visit(number):
        visits.append(number)
        return os.getpid(), len(visits)

    with Pool(scheduler=scheduler) if remote else Pool(2) as pool:
        pool.share(visits)
        answers = list(pool.map(visit, range(12)))
    assert len(set(answers)) == 12  # a fresh copy for each task would count to 1 each time
    assert not visits


def test_work_that_always_kills_its_worker_ends_in_a_clear_error(monkeypatch):
    monkeypatch.setattr("simcore.running.parallel.pool.RETRIES", 1)
    with pytest.raises(WindkeepError, match="a worker died 2 times"), Pool(2) as pool:
        list(pool.map(os._exit, [1, 1]))


def test_a_deadline_ends_work_that_would_go_on():
    with pytest.raises(OutOfTimeError), Pool(2) as pool:
        list(pool.map(time.sleep, [3600, 3600], deadline=time.monotonic() + 0.05))


@pytest.mark.parametrize("listening", [False, True])
def test_a_scheduler_that_does_not_answer_is_reported(small_farm, cli, monkeypatch, listening):
    monkeypatch.setattr(cluster, "CONNECT_S", 0.3)
    with socket.create_server(("127.0.0.1", 0)) if listening else socket.socket() as silent:
        if not listening:
            silent.bind(("127.0.0.1", 0))
        outcome = cli("run", small_farm, "--scheduler", f"tcp://127.0.0.1:{silent.getsockname()[1]}")
    assert outcome.status == 2 and "no Dask scheduler answers" in outcome.err
