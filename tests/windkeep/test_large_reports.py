"""Reports hold up with a real farm's amount of data: on a desk, on a phone and on paper."""

import re

import pytest

import windkeep
from scenarios.catalogue import bundled_examples
from scenarios.documents import read_document
from scenarios.loading import load_scenario
from scenarios.planners import planner_of
from simcore.inputs.farm import task_name
from tests.large_farm import large_farm
from tools.samples import FIXTURES
from windkeep.report.assumptions import assumptions
from windkeep.report.blocks import Table
from windkeep.report.charts import THINGS
from windkeep.store.manifest import Inputs

QUICK = {"workers": 1, "engine": "simpy", "replications": 2}
JARGON = re.compile(r"engine|\bseed|without the constant|Pareto|milp|nsga", re.I)
OF_EACH_KIND = ("compare", "sweep", "optimize", "schedule", "market", "market-cases", "charter", "replay")
STICKS_OUT = """() => [...document.querySelectorAll(".chart")].flatMap(chart => {
    const box = chart.parentElement.getBoundingClientRect();
    return [...chart.querySelectorAll(".ytick text, .xtitle, .legendtext")].filter(text => {
        const own = text.getBoundingClientRect();
        return own.width && (own.left < box.left - 2 || own.right > box.right + 2);
    }).map(text => text.textContent);
})"""


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    out = tmp_path_factory.mktemp("large") / "run"
    return windkeep.run(large_farm(turbines=12, years=2), out=out, **QUICK), out


def tables_of(items):
    return {item.title: item.rows for item in items if isinstance(item, Table)}


def check_on_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.wait_for_function("() => [...document.querySelectorAll('.chart')].every(each => each.drawnAt < 390)")
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 390
    assert not page.evaluate(STICKS_OUT)


def test_fifty_modes_become_eleven_bars_with_the_same_sum(stored):
    result, _ = stored
    assert len(result.tasks) == 52
    totals = (100 * (1 - result.mean("availability_time")), result.mean("cost_per_year") / 1e6)
    for chart, total in zip((result.plot_downtime(), result.plot_costs()), totals, strict=True):
        names = chart.data[0].y
        assert len(names) == 11 and names[0].startswith("other (") and not any("." in name for name in names)
        assert sum(sum(bars.x) for bars in chart.data) == pytest.approx(total)
        assert all(bars.marker.color == THINGS[bars.name] for bars in chart.data)
        assert len({bars.marker.pattern.shape for bars in chart.data}) > 2


def test_the_map_adds_up_to_the_downtime(stored):
    """Here the map has both lifetimes, and it comes from their event logs, not from their tallies."""
    result, out = stored
    chart = next(item for item in windkeep.load(out)._assumed() if hasattr(item, "layout"))
    shares = next(trace.marker.color for trace in chart.data if trace.name == "turbine")
    assert sum(shares) / 12 == pytest.approx(100 * (1 - result.mean("availability_time")))
    assert "map" not in result.to_json() and "assumed" not in result.to_json()


def test_a_large_runs_report(stored, open_report):
    page = open_report(stored[1] / "report.html")
    assumed = page.locator("section", has=page.locator("h2", has_text="What was assumed")).inner_text()
    for fact in (
        "12 turbines (generic-8mw), 96 MW",
        "85 EUR/MWh",
        "90,000 EUR a year",
        "140,000",
        "built-in",
    ):
        assert fact in assumed
    row = page.locator("td", has_text="transformer.replacement").first
    assert not row.is_visible()
    page.click("text=Each task, a year")
    assert row.is_visible()
    check_on_a_phone(page)
    page.evaluate("() => dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 1000})  # A4 within its margins
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 688
    assert page.locator("td", has_text="0.9 a year").is_visible()


@pytest.mark.parametrize("name", OF_EACH_KIND)
def test_a_report_of_the_first_release_opens_with_its_answer_and_fits_a_phone(name, tmp_path, open_report):
    result = windkeep.load(FIXTURES / "results" / name)
    page = open_report(result.report(tmp_path / "report.html"))
    assert page.locator("main p").first.inner_text().split() == " ".join(result.answer()).split()
    assert page.locator("h2").all_inner_texts()[-2:] == ["What was assumed", "Method"]
    assert not JARGON.search(page.inner_text("header") + page.inner_text(".opening"))
    check_on_a_phone(page)


def test_what_another_file_changes_is_shown_and_no_folder_is(small_farm, tmp_path):
    (tmp_path / "curve.csv").write_text("wind_speed_m_s,power_kw\n3,0\n12,4000\n25,4000\n")
    other = tmp_path / "other.yaml"
    other.write_text("extends: farm.yaml\nfarm: {turbine: curve.csv}\nvessels: {ctv: {count: 2}}\n")
    result = windkeep.compare(small_farm, other, variants=["dearer-boat"], **QUICK)
    assert tables_of(result._assumed())["What each variant changes"] == [
        ["other", "farm.turbine", "v90-3mw", "curve.csv"],
        ["other", "vessels.ctv.count", "not stated", "2"],
        ["dearer-boat", "vessels.ctv.day_rate", "1,750", "2,750"],
    ]
    assert str(tmp_path) not in str(result.facts["assumed"])


@pytest.mark.parametrize("example", bundled_examples())
def test_every_example_and_variant_tells_its_assumptions(example):
    document = read_document(example)
    if planner_of(document.data):
        assert "Settings" in tables_of(assumptions(Inputs.of_case(document).assumed()))
        return
    loaded = load_scenario(document)
    options = {"variants": ["base", *document.variants]}
    tables = tables_of(assumptions(Inputs.of_scenario(loaded, **options).assumed()))
    assert {row[0] for row in tables.get("What each variant changes", ())} == set(document.variants)
    assert [row[0] for row in tables["Fleet"]] == list(loaded.scenario.vessels)
    (tasks,) = (rows for title, rows in tables.items() if title.startswith("Failures and services"))
    stated = [key for key in loaded.scenario.farm.tasks_by_key() if key[-2:] != ("ageing", "repair")]
    assert sorted(row[0] for row in tasks) == sorted(map(task_name, stated))


def test_a_farm_with_nothing_but_a_power_curve_tells_its_assumptions():
    farm = {"farm": {"turbines": 1, "turbine": {"power_curve_kw": {3: 0, 12: 2000}}}}
    overview = dict(tables_of(assumptions(Inputs.of_scenario(load_scenario(farm)).assumed()))[""])
    assert overview["Farm"] == "1 turbine, 2 MW in all" and "costs nothing" in overview["Price of power"]


def test_files_of_one_name_keep_their_own_changes(small_farm, tmp_path):
    files = [tmp_path / folder / "farm.yaml" for folder in ("a", "b")]
    for count, file in enumerate(files, 7):
        file.parent.mkdir()
        file.write_text(f"extends: ../farm.yaml\ntechnicians: {{count: {count}}}\n")
    result = windkeep.compare(small_farm, *files, **QUICK)
    rows = tables_of(result._assumed())["What each variant changes"]
    assert [(row[0], row[-1]) for row in rows] == list(zip(result.to_json()["variants"], "78", strict=True))


def test_an_inspections_report(browser, tmp_path):
    hours = "".join(f"2021-01-01 {hour:02}:00,{5 + hour % 2},{1 + hour % 2}\n" for hour in range(24))
    (tmp_path / "sea.csv").write_text(f"time,wind_speed_m_s,wave_height_m\n{hours}")
    page = browser.new_page()
    page.goto(windkeep.inspect(tmp_path / "sea.csv").report(tmp_path / "report.html").as_uri())
    assert "a mean wind of 5.5 m/s and a mean wave height of 1.50 m" in page.inner_text(".answer")
    check_on_a_phone(page)
    page.close()
