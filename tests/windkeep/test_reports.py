import csv

import openpyxl
import pytest

import windkeep

MARKUP = "</script><script>console.error('ran')</script><b>x</b>"
FORMULA = "=1+1"
TERMINAL = "[bold]x[/red]\x1b[2J"


@pytest.fixture
def odd_names(small_farm):
    text = small_farm.read_text().split("variants:")[0].replace("Small farm", f'"{MARKUP}"')
    text = text.replace("hlv", f'"{FORMULA}"').replace("repair:", f'"{MARKUP}":').replace("GBP", "<i>")
    small_farm.write_text(text + f'variants: {{"{MARKUP}": {{technicians.count: 3}}}}')
    return small_farm


def test_a_runs_report_has_every_part_and_names_stay_text(odd_names, tmp_path, open_report):
    windkeep.run(odd_names, workers=1, out=tmp_path / "out")
    page = open_report(tmp_path / "out/report.html")
    assert page.inner_text("h1") == MARKUP
    assert page.locator("h2").all_inner_texts()[:2] == ["Headline figures", "Downtime and money"]
    assert page.locator(".chart").count() == 9
    assert f"drivetrain.{MARKUP}" in page.locator(".ytick text").all_text_contents()
    assert any("<i>/year" in title for title in page.locator(".xtitle").all_text_contents())


def test_a_comparisons_report_is_written_later(odd_names, tmp_path, cli, open_report):
    windkeep.compare(odd_names, workers=1, metrics=["cost_per_year"], out=tmp_path / "out")
    (tmp_path / "out/report.html").unlink()
    assert cli("report", tmp_path / "out").status == 0
    page = open_report(tmp_path / "out/report.html")
    assert page.locator(".ytick text").first.text_content() == MARKUP
    assert f'"{MARKUP}"' in page.inner_text(".answer")


@pytest.mark.parametrize(
    ("method", "mark"), [("grid", ".hm"), ("one-at-a-time", ".bars"), ("sobol", ".bars")]
)
def test_a_sweeps_report(small_farm, tmp_path, open_report, method, mark):
    parameters = {
        "vessels.ctv.max_wave_height_m": [1, None],
        "technicians.shift": ["08:00-16:00", "06:00-22:00"],
    }
    overrides = {"sweep.metrics": ["availability_time"], "sweep.samples": 4, "replications": 2}
    windkeep.sweep(
        small_farm, parameters=parameters, method=method, overrides=overrides, workers=1, out=tmp_path / "out"
    )
    assert open_report(tmp_path / "out/report.html").locator(mark).count()


def test_names_stay_text_in_spreadsheets(odd_names, tmp_path):
    result = windkeep.run(odd_names, workers=1)
    with (result.export(tmp_path / "csv") / "vessels.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert [row["vessel"] for row in rows] == [f"'{FORMULA}", "ctv"]
    assert [float(row["cost_per_year"]) for row in rows] == list(result.vessels["cost_per_year"])
    sheet = openpyxl.load_workbook(result.export(tmp_path / "a.xlsx"))["vessels"]
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["B3"].value) == (FORMULA, "s", pytest.approx(365))


def test_names_stay_text_in_the_terminal(small_farm, cli):
    shown = cli("run", small_farm, "--workers", 1, "--set", f"currency=a{TERMINAL}:").out
    refused = cli("run", small_farm, "--set", f"{TERMINAL}=1").err
    for text in (shown, refused):
        assert "[bold]x[/red]\\x1b[2J" in text and "\x1b" not in text
