"""What every planner, and every kind of result, does alike."""

import json
import shutil

import pytest

import windkeep
from scenarios.planners import PLANNERS
from tools.samples import FIXTURES


@pytest.fixture
def inputs(tmp_path):
    return shutil.copytree(FIXTURES / "inputs", tmp_path / "inputs")


@pytest.mark.parametrize("planner", PLANNERS)
def test_check_looks_into_every_variant_of_a_case(planner, inputs, cli):
    case = inputs / f"{planner}.yaml"
    case.write_text(case.read_text() + "variants:\n  sound: {seed: 2}\n  faulty: {seed: -1}\n")
    outcome = cli("check", case)
    assert outcome.status == 2 and "in variant faulty" in outcome.err and "sound" not in outcome.err
    assert cli("check", case, "--variant", "sound").status == 0


@pytest.mark.parametrize("planner", PLANNERS)
def test_a_guessed_encoding_is_noted(planner, inputs, cli):
    case = inputs / f"{planner}.yaml"
    case.write_bytes(case.read_bytes() + "# Nordsø\n".encode("cp1252"))
    for command in (["check"], ["plan", planner]):
        assert "Windows-1252" in " ".join(cli(*command, case, "--json").json["notes"])


@pytest.mark.parametrize("planner", ["market", "charter"])
@pytest.mark.parametrize("flag", ["--gap", "--time-limit"])
def test_a_bad_flag_is_named_as_it_was_typed(planner, flag, inputs, cli):
    outcome = cli("plan", planner, inputs / f"{planner}.yaml", flag, "-1")
    assert outcome.status == 2 and f"{flag}: must be" in outcome.err


def test_a_tilde_is_the_home_folder_wherever_a_file_is_written(inputs, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setattr("windkeep.report.page.render", lambda result: result.name)
    monkeypatch.chdir(inputs)
    result = windkeep.plan_market("market.yaml", write_model="~/model.lp", out="~/plan")
    result.report("~/report.html")
    result.export("~/tables")
    assert {path.name for path in (tmp_path / "home").iterdir()} == {
        "model.lp",
        "plan",
        "report.html",
        "tables",
    }


@pytest.mark.parametrize("part", ["tables", "facts", "status"])
def test_a_manifest_that_lacks_a_part_is_called_damaged(part, tmp_path):
    file = shutil.copytree(FIXTURES / "results" / "charter", tmp_path / "plan") / "manifest.json"
    file.write_text(
        json.dumps({key: value for key, value in json.loads(file.read_text()).items() if key != part})
    )
    with pytest.raises(windkeep.InputError, match="is damaged"):
        windkeep.load(file.parent)
