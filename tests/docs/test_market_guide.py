import re
import shlex
from pathlib import Path

GUIDE = Path(__file__).parents[2] / "docs" / "guides" / "plan-market.md"


def test_the_guide_runs_and_prints_what_it_shows(cli, capsys, tmp_path, monkeypatch):
    monkeypatch.setattr("windkeep.report.page.render", lambda result: result.name)
    monkeypatch.chdir(tmp_path)
    text, names = GUIDE.read_text(encoding="utf-8"), {}
    for language, code in re.findall(r"```(\w+)\n(.*?)```", text, re.S):
        if language == "yaml":
            Path(code.split()[1]).write_text(code)
        elif language == "python":
            exec(code, names)
            assert capsys.readouterr().out in text
        elif language == "sh":
            for line in code.splitlines():
                outcome = cli(*shlex.split(line, comments=True)[1:])
                assert outcome.status == 0, f"{line}\n{outcome.err}"
