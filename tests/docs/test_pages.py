"""The docs' examples run as they are written, on a smaller farm, and their links lead somewhere."""

import re
from pathlib import Path

import pytest
import yaml

from scenarios.documents import Document, read_document
from scenarios.loading import ScenarioBuilder, load_scenario
from scenarios.schema import ScenarioFile
from tests.guides import blocks, follow
from tests.large_farm import log_of
from tools.reference import pages
from windkeep.report.page import render

ROOT = Path(__file__).parents[2]
SMALL = {"years": 1, "replications": 2, "farm.turbines": 2, "plan.trials": 1}
SMALL_SEARCH = {"optimize.years": 1, "optimize.generations": 1, "optimize.final_replications": 2}
SMALL_SEARCH |= {"optimize.replications": 2, "optimize.population": 6}


@pytest.fixture
def small_runs(tmp_path, monkeypatch):
    def build(builder, document: Document):
        small = SMALL | (SMALL_SEARCH if "optimize" in document.data else {})
        if "state" in document.data:  # it names its turbines
            del small["farm.turbines"]
        small["farm.life_years"] = 2 + (document.data.get("farm") or {}).get("age_years", 0)
        return real(builder, document.override(small))

    real = ScenarioBuilder.build
    monkeypatch.setattr(ScenarioBuilder, "build", build)
    monkeypatch.setattr("simcore.running.parallel.pool._cores", lambda: 1)
    monkeypatch.setattr("windkeep.report.page.render", lambda result: result.name)
    monkeypatch.setattr("windkeep.serve", lambda scenario, **_: load_scenario(scenario))  # it never ends
    monkeypatch.chdir(tmp_path)


def write_weather():
    import pandas as pd

    hours = pd.date_range("2021-01-01", periods=8760, freq="h", name="time")
    rough = hours.day_of_year % 7 / 7 + hours.hour / 100
    pd.DataFrame({"wind_speed_m_s": 5 + 8 * rough, "wave_height_m": 0.5 + 1.5 * rough}, hours).to_csv(
        "weather.csv"
    )


GUIDES = (
    "browser",
    "studies",
    "verdicts",
    "condition-based",
    "optimize",
    "results",
    "policies",
    "plan-from-a-farm",
    "replay",
    "operating-farm",
)


@pytest.mark.parametrize("page", ["../README.md", *(f"guides/{name}.md" for name in GUIDES)])
def test_a_pages_examples_run(page, small_runs, cli):
    write_weather()
    follow(page, cli)


def test_the_tutorial_leads_from_a_download_and_a_log_to_a_strategy(small_runs, cli, monkeypatch):
    monkeypatch.setattr("windkeep.report.page.render", render)
    write_weather()
    (farm, *_) = map(yaml.safe_load, blocks("tutorial.md", "yaml"))
    farm["farm"]["components"]["pitch"]["failures"]["repair"]["rate_per_year"] = 1.5  # half the guess
    log_of(farm, years=4).to_csv("log.csv", index=False)
    follow("tutorial.md", cli)
    best = load_scenario("best.yaml").scenario
    assert best.farm.components["pitch"].failures["repair"].mean_rate_per_year == pytest.approx(1.5, rel=0.25)
    report = Path("strategy/report.html").read_text(encoding="utf-8").replace("<wbr>", "")
    assert "comes out best in cost and lost revenue" in report and "weather.csv: 1 year" in report


def test_the_logistics_guides_parts_make_a_scenario():
    document = read_document("far-shore").override({"variants": None})
    for code in blocks("guides/logistics.md", "yaml"):
        document = document.override(yaml.safe_load(code))
    scenario = load_scenario(document).scenario
    assert scenario.vessels["tugs"].tow and scenario.forecast.wave_error_m == 0.2


def test_the_data_guides_keys_are_valid(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for code in blocks("guides/data-files.md", "yaml"):
        for name in re.findall(r"[\w-]+\.(?:csv|txt|xlsx)", code):
            Path(name).touch()
        farm = read_document({"farm": {"turbines": 1, "turbine": "v90-3mw"}})
        assert farm.override(yaml.safe_load(code)).validate(ScenarioFile).site


def test_the_generated_reference_is_current():
    stale = [file.name for file, text in pages().items() if file.read_text(encoding="utf-8") != text]
    assert not stale, "run `make reference`"


def links_of(page):
    for path, anchor in re.findall(
        r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8")
    ):
        yield (page.parent / path).resolve() if path else page, anchor


def anchors_of(page):
    prose = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.S)
    titles = re.findall(r"^#+ (.*)", prose, re.M)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def test_every_link_leads_to_a_file_and_a_heading():
    for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]:
        for target, anchor in links_of(page):
            assert target.exists(), f"{page.name} links to {target}"
            assert not anchor or anchor in anchors_of(target), f"{page.name} links to {target.name}#{anchor}"


def test_the_readme_lists_every_page():
    listed = {target for target, _ in links_of(ROOT / "README.md")}
    assert {page.resolve() for page in ROOT.glob("docs/**/*.md")} - listed == set()
