import pytest

from tests.guides import DOCS, follow


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.setattr("windkeep.report.page.render", lambda result: result.name)
    monkeypatch.chdir(tmp_path)


def test_the_schedule_guide_runs_with_a_short_search(cli, monkeypatch):
    monkeypatch.setattr("optim.schedule.planning.MOST_MOVES", 40_000)
    assert any("It meets every constraint." in text for _, text in follow("guides/plan-schedule.md", cli))


def test_the_market_guide_runs_and_prints_what_it_shows(cli):
    page = "guides/plan-market.md"
    printed = [text for language, text in follow(page, cli) if language == "python"]
    assert any(printed) and all(text in (DOCS / page).read_text(encoding="utf-8") for text in printed)


def test_the_charter_guide_runs_on_few_scenarios(cli):
    printed = follow("guides/plan-charter.md", cli, "--set", "scenarios=9", "--set", "fresh_scenarios=20")
    assert all(text for _, text in printed)
