"""A result folder may come from anyone."""

import json
import os
import shutil
import sqlite3
import threading
import zlib
from concurrent.futures import ThreadPoolExecutor

import pytest

import windkeep
from tools.samples import FIXTURES
from windkeep.results.run import RunResult
from windkeep.store import folder as store
from windkeep.store.manifest import Inputs

pytestmark = pytest.mark.skipif(os.name != "posix", reason="links need rights on Windows")


@pytest.fixture(autouse=True)
def plain_report(monkeypatch, tmp_path):
    monkeypatch.setattr("windkeep.report.page.render", lambda result: result.name)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def fresh(small_farm, tmp_path):
    windkeep.run(small_farm, workers=1, replications=2, out=tmp_path / "out")
    return tmp_path / "out"


@pytest.fixture
def released(tmp_path):
    return lambda name: shutil.copytree(FIXTURES / "results" / name, tmp_path / "out")


@pytest.fixture(params=["fresh", "of 1.0.0"])
def out(request, released):
    return request.getfixturevalue("fresh") if request.param == "fresh" else released("run")


@pytest.fixture
def budget(tmp_path):
    """A file of the reader's, which must outlive the test."""
    (file := tmp_path / "budget.csv").write_text("mine")
    yield file
    assert file.read_text() == "mine"


def edit(folder, change):
    manifest = json.loads((folder / "manifest.json").read_text())
    change(manifest)
    (folder / "manifest.json").write_text(json.dumps(manifest))


def assert_damaged(outcome):
    assert outcome.status == 2 and "damaged" in outcome.err, outcome.err


def run_again(cli, *more):
    return cli("run", "farm.yaml", "--workers", 1, "--replications", 2, "--out", "out", *more)


@pytest.mark.parametrize("name", ["../budget", "..\\budget", "{absolute}"])
def test_a_tables_name_is_no_path(released, budget, cli, name):
    out = released("run")
    for place in (out, out.parent):
        shutil.copy(out / "tables/costs.parquet", place / "budget.parquet")
    edit(out, lambda manifest: manifest["tables"].append(name.format(absolute=budget.with_suffix(""))))
    assert_damaged(cli("export", out, "csv"))


@pytest.mark.parametrize("name", [".report.html.windkeep-partial", "report.html"])
def test_a_report_follows_no_link(released, budget, cli, name):
    out = released("run")
    (out / name).symlink_to(budget)
    assert cli("report", out).status == 0 and (out / "report.html").read_text() == "Every optional part"


@pytest.mark.parametrize("name", ["tables", "checkpoints.sqlite", "checkpoints.sqlite-journal"])
def test_a_run_follows_no_link(fresh, tmp_path, cli, name):
    (mine := tmp_path / "mine").mkdir()
    shutil.rmtree(fresh / "tables")
    (fresh / name).symlink_to(mine if name == "tables" else mine / "new")
    assert_damaged(run_again(cli))
    assert not list(mine.iterdir())


def test_a_journal_cannot_name_a_file_to_delete(fresh, budget, cli):
    with sqlite3.connect(fresh / "checkpoints.sqlite") as database:
        database.execute("CREATE TABLE checkpoints (name TEXT PRIMARY KEY, value BLOB)")
    magic, name = bytes.fromhex("d9d505f920a163d7"), bytes(budget)
    header = magic + b"".join(number.to_bytes(4) for number in (0, 0, 3, 512, 4096))
    ending = name + len(name).to_bytes(4) + sum(name).to_bytes(4) + magic
    (fresh / "checkpoints.sqlite-journal").write_bytes(header.ljust(1024, b"\0") + ending)
    assert_damaged(run_again(cli))


def test_no_table_is_read_from_outside_or_from_a_pipe(out, tmp_path, cli):
    table = out / "tables/costs.parquet"
    table.symlink_to(table.rename(tmp_path / "private.parquet"))
    assert_damaged(cli("export", out, "csv"))
    table.unlink()
    os.mkfifo(table)
    assert_damaged(cli("export", out, "csv"))


@pytest.mark.parametrize("scenario", ["farm.yaml", {"extends": "farm.yaml"}])
def test_a_search_cannot_copy_the_readers_file_into_a_point(released, small_farm, cli, scenario):
    out = released("optimize")
    edit(out, lambda manifest: manifest["facts"].update(scenario=scenario))
    assert_damaged(cli("export", out, "point.yaml"))


@pytest.mark.parametrize(
    ("source", "target"), [("costs", "metrics"), ("tasks", "downtime"), ("by_year", "by_month")]
)
def test_a_swapped_table_is_damage(out, cli, source, target):
    shutil.copy(out / f"tables/{source}.parquet", out / f"tables/{target}.parquet")
    outcome = cli("export", out, "csv")
    assert_damaged(outcome)
    assert f"{target}.parquet" in outcome.err


def test_the_figures_of_another_run_are_damage(out, small_farm, tmp_path, cli):
    windkeep.run(small_farm, workers=1, seed=99, out=tmp_path / "other")
    shutil.copy(tmp_path / "other/tables/metrics.parquet", out / "tables")
    assert_damaged(cli("report", out))


def test_each_missing_fact_or_field_is_damage(out, cli):
    whole = (out / "manifest.json").read_text()
    changes = [lambda manifest, key=key: manifest["facts"].pop(key) for key in ("name", "years", "seed")]
    for key in json.loads(whole).keys() - {"seed", "seals", "resumable"}:
        changes += [
            lambda manifest, key=key: manifest.pop(key),
            lambda manifest, key=key: manifest.update({key: [3]}),
        ]
    for change in changes:
        edit(out, change)
        assert_damaged(cli("report", out))
        (out / "manifest.json").write_text(whole)


@pytest.mark.parametrize("kept", [0, 9, 400])
def test_a_cut_off_manifest_is_damage(released, cli, kept):
    out = released("run")
    os.truncate(out / "manifest.json", kept)
    assert_damaged(cli("report", out))


def test_a_garbled_checkpoint_is_damage(fresh, cli):
    edit(fresh, lambda manifest: manifest.update(status="started"))
    with sqlite3.connect(fresh / "checkpoints.sqlite") as database:
        database.execute("CREATE TABLE checkpoints (name TEXT PRIMARY KEY, value BLOB)")
        database.execute("INSERT INTO checkpoints VALUES ('run/0-2', ?)", [zlib.compress(b"{")])
    assert_damaged(run_again(cli, "--resume"))


@pytest.mark.parametrize("seeds", [(1, 1), (1, 2)])
def test_of_two_studies_that_start_together_one_is_refused(tmp_path, monkeypatch, seeds):
    looked, decided, is_vacant = threading.Barrier(2, timeout=20), threading.Barrier(2), store.is_vacant
    monkeypatch.setattr(store, "is_vacant", lambda path: (is_vacant(path), looked.wait())[0])

    def start(seed):
        try:
            with store.open_store(tmp_path / "out", RunResult, Inputs({"seed": seed}), False):
                decided.wait(20)
                return json.loads((tmp_path / "out/manifest.json").read_text())["seed"] == seed
        except windkeep.InputError as error:
            decided.wait(20)
            return error.faults[0].cause

    for _ in range(10):
        with ThreadPoolExecutor(2) as threads:
            assert set(threads.map(start, seeds)) == {True, "another Windkeep is at work here"}


def test_a_killed_plan_is_told_only_to_run_again(cli, tmp_path):
    plan = ["plan", "market", FIXTURES / "inputs/market.yaml", "--out", "out"]
    assert cli(*plan).status == 0
    edit(tmp_path / "out", lambda manifest: manifest.update(status="started"))
    told = cli("report", "out").err
    assert "Repeat the command" in told and "--resume" not in told
    assert cli(*plan).status == cli("report", "out").status == 0


def test_unfinished_work_of_1_0_0_is_not_resumed(fresh, cli):
    edit(fresh, lambda manifest: manifest.update(status="started", versions={"windkeep": "1.0.0"}))
    for outcome in (run_again(cli, "--resume"), cli("report", fresh)):
        assert outcome.status == 2 and "Windkeep 1.0.0" in outcome.err and "--resume" not in outcome.err
