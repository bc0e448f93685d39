"""The docs' examples run as they are written, on a smaller farm, and their links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

from scenarios.documents import Document
from scenarios.loading import ScenarioBuilder
from tools.reference import pages

ROOT = Path(__file__).parents[2]
SMALL = {"years": 1, "replications": 2, "farm.turbines": 2}
SMALL_SEARCH = {"optimize.years": 1, "optimize.generations": 1, "optimize.final_replications": 2}


@pytest.fixture
def small_runs(tmp_path, monkeypatch):
    def build(builder, document: Document):
        return real(builder, document.override(SMALL | (SMALL_SEARCH if "optimize" in document.data else {})))

    real = ScenarioBuilder.build
    monkeypatch.setattr(ScenarioBuilder, "build", build)
    monkeypatch.setattr("simcore.parallel.pool._cores", lambda: 1)
    monkeypatch.setattr("windkeep.report.page.render", lambda result: result.name)
    monkeypatch.chdir(tmp_path)


def write_weather():
    import pandas as pd

    hours = pd.date_range("2021-01-01", periods=8760, freq="h", name="time")
    rough = hours.day_of_year % 7 / 7 + hours.hour / 100
    pd.DataFrame({"wind_speed_m_s": 5 + 8 * rough, "wave_height_m": 0.5 + 1.5 * rough}, hours).to_csv(
        "weather.csv"
    )


@pytest.mark.parametrize(
    "page",
    [
        "tutorial.md",
        "guides/studies.md",
        "guides/condition-based.md",
        "guides/optimize.md",
        "guides/results.md",
    ],
)
def test_a_pages_examples_run(page, small_runs, cli):
    write_weather()
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.S)
    assert blocks
    for language, code in blocks:
        if language == "yaml":
            Path(code.split()[1]).write_text(code)
        elif language == "python":
            exec(code, {})
        else:
            for line in code.splitlines():
                outcome = cli(*shlex.split(line, comments=True)[1:])
                assert outcome.status == 0, f"{line}\n{outcome.err}"


def test_the_generated_reference_is_current():
    stale = [file.name for file, text in pages().items() if file.read_text(encoding="utf-8") != text]
    assert not stale, "run `make reference`"


def test_every_link_leads_to_a_file():
    for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]:
        for target in re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
