import re
import shlex
from pathlib import Path

GUIDE = Path(__file__).parents[2] / "docs" / "guides" / "plan-schedule.md"


def test_the_guide_runs_with_a_short_search(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("optim.schedule.planning.MOST_MOVES", 40_000)
    monkeypatch.setattr("windkeep.report.page.render", lambda result: result.name)
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```(\w+)\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.S)
    commands = [line for language, code in blocks if language == "sh" for line in code.splitlines()]
    for language, code in blocks:
        if language == "yaml":
            Path(code.split()[1]).write_text(code)
        elif language == "python":
            exec(code, {})
    outcomes = [cli(*shlex.split(line, comments=True)[1:]) for line in commands]
    assert [outcome.err for outcome in outcomes if outcome.status] == []
    assert "It meets every constraint." in outcomes[-1].out
