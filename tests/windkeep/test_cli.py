import os
import subprocess
import sys
from pathlib import Path

import pytest

import windkeep
from scenarios.catalogue import bundled_examples

ENVIRONMENT = os.environ | {"PYTHONPATH": str(Path(windkeep.__file__).parents[1])}


def python(*arguments, folder=None):
    return subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=ENVIRONMENT, capture_output=True, text=True
    )


def test_help_imports_nothing_heavy():
    heavy = "{'numpy', 'pandas', 'pydantic', 'scipy', 'plotly', 'numba', 'pyomo'}"
    done = python(
        "-c", f"import sys, windkeep.cli; windkeep.cli.main(['--help']); print({heavy} & set(sys.modules))"
    )
    assert "compare" in done.stdout and done.stdout.endswith("set()\n")


def test_a_users_file_that_hides_a_package_is_named(tmp_path):
    (tmp_path / "policies.py").write_text("")
    command = python("-m", "windkeep", "examples", folder=tmp_path)
    assert command.returncode == 2 and command.stderr.count("\n") == 1
    for done in (command, python("-c", "import windkeep; windkeep.run", folder=tmp_path)):
        assert "policies.py hides Windkeep's own `policies` package" in done.stderr


def test_every_public_name_exists():
    assert all(callable(getattr(windkeep, name)) for name in windkeep.__all__)


@pytest.mark.parametrize("name", bundled_examples())
def test_every_example_is_described_and_its_copy_is_sound(name, tmp_path, cli):
    assert f"{name} " in cli("examples").out and bundled_examples()[name].description
    assert cli("new", name, tmp_path / "mine").status == 0
    checked = cli("check", tmp_path / "mine")
    assert "no faults found" in checked.out, checked.err


@pytest.mark.parametrize("block", ["sweep", "optimize", "plan"])
def test_check_takes_a_block_that_is_null_as_absent(small_farm, cli, block):
    assert "no faults found" in cli("check", small_farm, "--set", f"{block}=null").out


def test_check_looks_into_every_variant(small_farm, cli):
    small_farm.write_text(small_farm.read_text() + "  a: {years: 0}\n  b: {vessels.ctv.seat: 3}\n")
    outcome = cli("check", small_farm)
    assert (outcome.status, outcome.out) == (2, "")
    assert "farm.yaml:35: years: must be at least 1, not 0 (in variant a)" in outcome.err
    assert "farm.yaml:36: vessels.ctv.seat: unknown key (in variant b). Did you mean seats?" in outcome.err


def test_the_schema_has_each_keys_meaning_and_limits(cli):
    schema = cli("schema").json
    assert schema["required"] == ["farm"] and schema["properties"]["years"]["maximum"] == 200
    assert schema["$defs"]["Vessel"]["properties"]["speed_kn"]["description"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--replications", 0], "--replications: must be at least 1"),
        (["--workers", 0], "--workers: must be from 1"),
        (["--time-limit", "nan"], "--time-limit"),
        (["--engine", "simpi"], "Did you mean simpy?"),
        (["--precision", "cost=1%"], "Did you mean cost_per_year?"),
        (["--precision", "5"], "between 0 and 1"),
        (["--resume"], "needs --out"),
        (["--events"], "needs --out"),
        (["--plugin", "absent.py"], "no such Python file"),
    ],
)
def test_a_bad_option_exits_with_2(small_farm, cli, arguments, words):
    outcome = cli("run", small_farm, *arguments)
    assert (outcome.status, outcome.out) == (2, "") and words in outcome.err


def test_a_misspelt_example_gets_a_suggestion(cli):
    assert "Did you mean dinwoodie?" in cli("run", "dinwoody").err
