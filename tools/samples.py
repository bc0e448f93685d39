"""One small use of each command, on the frozen inputs of format 1."""

import io
import json
import shlex
import shutil
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any
from unittest.mock import patch

from windkeep.cli import main

FIXTURES = Path(__file__).parents[1] / "tests" / "release" / "format-1"
STORED = {
    "run": "run every-part.yaml --events --workers 1",
    "run-dated": "run farm.yaml --set start=2027-04-01 --set months=3 --set contract.guarantee=0.97 "
    "--set contract.bonus_per_point=1 --events --workers 1",
    "compare": "compare farm.yaml --workers 1",
    "compare-schedules": "compare schedule.yaml schedule.yaml --evaluations 200",
    "compare-markets": "compare market.yaml market.yaml",
    "compare-charters": "compare charter.yaml charter.yaml",
    "sweep": "sweep farm.yaml --workers 1",
    "sweep-one-at-a-time": "sweep farm.yaml --method one-at-a-time --workers 1",
    "sweep-sobol": "sweep farm.yaml --method sobol --set sweep.samples=2 "
    "--vary vessels.ctv.speed_kn=15..25 --vary vessels.ctv.day_rate=1000..2000 --workers 1",
    "sweep-morris": "sweep farm.yaml --method morris --set sweep.samples=2 "
    "--vary vessels.ctv.speed_kn=15..25 --vary vessels.ctv.day_rate=1000..2000 --workers 1",
    "optimize": "optimize farm.yaml --workers 1",
    "optimize-again": "optimize farm.yaml --variant better-boat --front optimize --workers 1",
    "fit": "fit log.csv --scenario farm.yaml --set commissioned=2020-01-01 --set backtest_from=2023-01-01 "
    "--set end=2024-02-01 --replications 2 --workers 1",
    "levers": "levers farm.yaml --workers 1",
    "schedule": "plan schedule schedule.yaml --method milp --evaluations 20",
    "schedule-scored": "plan schedule schedule.yaml --score own-schedule.csv",
    "market": "plan market market.yaml",
    "market-cases": "plan market market.yaml --nine-cases",
    "charter": "plan charter charter.yaml",
    "replay": "plan schedule farm.yaml --evaluations 200 --set plan.trials=2 --replay --workers 1",
    "replay-market": "plan market planned-farm.yaml --set plan.trials=2 --replay --workers 1",
    "replay-charter": "plan charter planned-farm.yaml --set plan.trials=2 --replay --workers 1",
}
"""By the folder that `--out` is given."""
PRINTED = {
    "check": "check farm.yaml",
    "examples": "examples",
    "inspect": "inspect weather.csv",
    "inspect-curve": "inspect power-curve.csv",
    "inspect-log": "inspect log.csv",
}
OTHERS = [
    "new dinwoodie my-farm",
    "schema",
    "serve farm.yaml --workers 1",
    "report run",
    "export run run.xlsx",
    "export run run-csv",
    "export optimize point.yaml",
    "import wombat library bay.yaml --out from-wombat",
    "import windio plant.yaml --out from-windio",
    "run li-2022 --replications 10",
    "run farm.yaml --replications 2 --engine compiled",
    "run farm.yaml --replications 20 --workers 2",
    "plan schedule schedule.yaml --evaluations 200",
]
"""Uses with no JSON to pin. `tools.every_command` runs them after the others, in the same folder."""


def run_samples(folder: Path) -> dict[str, Any]:
    """The JSON of each sample. The inputs and the stored results are left in `folder`."""
    shutil.copytree(FIXTURES / "inputs", folder, dirs_exist_ok=True)
    commands = {name: f"{command} --out {name}" for name, command in STORED.items()} | PRINTED
    with chdir(folder), patch("windkeep.report.page.render", return_value=""):
        return {name: _json_of(command) for name, command in commands.items()}


def _json_of(command: str) -> Any:
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main([*shlex.split(command), "--json"])
    if status:
        raise RuntimeError(f"windkeep {command}\n{err.getvalue()}")
    return json.loads(out.getvalue())


def keep_new_results(folder: Path) -> list[str]:
    """Copy the results that have no fixture yet, without their reports or this machine's folders."""
    new = [name for name in STORED if not (FIXTURES / "results" / name).exists()]
    for name in new:
        kept = FIXTURES / "results" / name
        shutil.copytree(folder / name, kept, ignore=shutil.ignore_patterns("*.html"))
        for file in [*kept.rglob("*.json"), *kept.rglob("*.yaml")]:
            text = file.read_text(encoding="utf-8").replace(folder.resolve().as_posix(), "../../inputs")
            file.write_text(text, encoding="utf-8", newline="\n")
    return new
