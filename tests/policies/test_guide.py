from pathlib import Path

from tests.guides import arguments, blocks

GUIDE = "guides/policies.md"


def test_the_guides_policy_runs_by_its_command_and_saves_energy(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("calm.py").write_text(blocks(GUIDE, "python")[0])
    command = arguments(blocks(GUIDE, "sh")[-1])
    small = [
        "--variant",
        "annual-service-only",
        "--set",
        "years=2",
        "--replications",
        2,
        "--workers",
        1,
        "--json",
    ]

    def lost_mwh_a_service(*words):
        metrics = cli(*words, *small).json["metrics"]
        return metrics["lost_energy_mwh_per_year"]["mean"] / metrics["services_completed_share"]["mean"]

    assert lost_mwh_a_service(*command) < 0.8 * lost_mwh_a_service("run", "dinwoodie")
    refused = cli(*command, "--set", "policy.patience_days=-1")
    assert refused.status == 2 and "policy.patience_days" in refused.err
