import pytest

import windkeep
from scenarios.loading import load_scenario

IDLE = """
import windkeep

class Idle(windkeep.Policy):
    name = "idle"
    patience_days: float = 1

    def priority(self, job, farm):
        return None
"""


class Eager(windkeep.Policy):
    haste: float = 1


def test_a_plugin_is_chosen_by_name_and_its_parameters_are_checked(small_farm, tmp_path, cli):
    (tmp_path / "policies.py").write_text(IDLE)
    run = (
        "run",
        small_farm,
        "--plugin",
        tmp_path / "policies.py",
        "--set",
        "policy.name=idle",
        "--workers",
        1,
    )
    assert cli(*run, "--json").json["metrics"]["parts_cost_per_year"]["mean"] == 0
    assert "Did you mean patience_days?" in cli(*run, "--set", "policy.patience=2").err


def test_a_policy_from_python_keeps_its_parameters(small_farm):
    assert load_scenario(small_farm, policy=Eager(haste=3)).scenario.policy == Eager(haste=3)
    assert load_scenario(small_farm, policy=Eager, overrides={"policy.haste": 2}).scenario.policy == Eager(
        haste=2
    )


def test_an_installed_package_offers_a_policy(small_farm, tmp_path, monkeypatch):
    (tmp_path / "idle_package.py").write_text(IDLE)
    (about := tmp_path / "idle_package-1.dist-info").mkdir()
    (about / "METADATA").write_text("Name: idle-package\nVersion: 1\n")
    (about / "entry_points.txt").write_text("[windkeep.policies]\nidle = idle_package:Idle\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert load_scenario(small_farm, overrides={"policy": "idle"}).scenario.policy.patience_days == 1


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("x = 1\ndef (", "mine.py:2: SyntaxError"),
        ("\n\nimport not_a_module", "mine.py:3: ModuleNotFoundError"),
        ("x = 1", "defines no subclass"),
        (IDLE.replace('"idle"', '"corrective"'), "already a policy named corrective"),
    ],
)
def test_a_faulty_plugin_is_explained(small_farm, tmp_path, cli, source, words):
    (tmp_path / "mine.py").write_text(source)
    outcome = cli("check", small_farm, "--plugin", tmp_path / "mine.py")
    assert outcome.status == 2 and words in outcome.err
