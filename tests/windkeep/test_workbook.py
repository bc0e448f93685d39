import shutil

import openpyxl
import pandas as pd
import pytest

import windkeep
from tools.samples import FIXTURES

STORED = sorted((FIXTURES / "results").iterdir())


def cells(sheet):
    return [cell for row in sheet.iter_rows() for cell in row if cell.value is not None]


@pytest.mark.parametrize("folder", STORED, ids=lambda folder: folder.name)
def test_every_stored_result_makes_a_workbook_that_opens_with_its_answer(folder, tmp_path):
    result = windkeep.load(folder)
    book = openpyxl.load_workbook(result.export(tmp_path / "a.xlsx"), read_only=True)
    assert book.sheetnames[0] == "Summary" and "Assumptions" in book.sheetnames
    assert book.sheetnames[-len(result.tables) :] == list(result.tables)
    assert book["Summary"]["A3"].value == " ".join(result.answer()) != ""
    assert "<script" not in result._repr_html_() and "<table" in result._repr_html_()


def test_the_months_add_up_to_each_year_and_the_kinds_to_the_cost(small_farm, tmp_path):
    changes = {"start": "2027-04-01", "months": 15, "years": None}
    result = windkeep.run(small_farm, overrides=changes, monthly=True, engine="simpy", workers=1)
    file = result.export(tmp_path / "a.xlsx")
    budget = pd.read_excel(file, "Monthly budget")
    assert list(budget.columns[3:6]) == ["Total", "Apr", "May"]
    assert list(budget.loc[:, "Apr":].sum(axis=1)) == pytest.approx(list(budget["Total"]))
    for (_, rows), year in zip(budget.groupby("Year", sort=False), (1, 2), strict=True):
        totals = rows.set_index("Item")["Total"]
        lifetimes = result.replications_by_year.query(f"year == {year}")["cost"]
        assert totals["O&M cost in all"] == pytest.approx(lifetimes.mean())
        assert totals[:"O&M cost in all"].iloc[:-1].sum() == pytest.approx(lifetimes.mean())

    pd.testing.assert_frame_equal(pd.read_excel(file, "metrics"), result.metrics, check_dtype=False)
    book = openpyxl.load_workbook(file)
    formats = {row[0].value: row[1].number_format for row in book["metrics"].iter_rows()}
    assert (formats["availability_time"], formats["cost_per_year"]) == ("0.00%", '#,##0" GBP/year"')
    assert all(sheet.freeze_panes for sheet in book)
    assert book["metrics"].column_dimensions["A"].width > len("cost_and_lost_revenue_per_year")
    shown = next(row[1].value for row in book["Summary"].iter_rows() if row[0].value == "Time availability")
    assert shown == pytest.approx(100 * result.mean("availability_time"), abs=0.005)


def test_names_stay_text_on_every_sheet_and_in_a_notebook(small_farm, tmp_path):
    names = {"=1+1": {"technicians.count": 9}, "007": {"name": "=2+2"}, "<img src=x>": {"seed": 2}}
    changes = {"name": "=3+3", "currency": '";@'}
    result = windkeep.compare(small_farm, variants=names, overrides=changes, engine="simpy", workers=1)
    book = openpyxl.load_workbook(result.export(tmp_path / "a.xlsx"))
    found = [cell for sheet in book for cell in cells(sheet)]
    assert not [cell for cell in found if cell.data_type == "f" or "@" in cell.number_format]
    assert {*names, "=3+3"} <= {cell.value for cell in cells(book["Summary"])}
    assert "<img" not in result._repr_html_() and "&lt;img src=x&gt;" in result._repr_html_()


def test_a_result_of_the_first_release_shows_its_assumptions_without_its_input_files(tmp_path):
    folder = shutil.copytree(FIXTURES / "results" / "compare", tmp_path / "forwarded")
    book = openpyxl.load_workbook(windkeep.load(folder).export(tmp_path / "a.xlsx"))
    rows = [[cell for cell in row if cell is not None] for row in book["Assumptions"].values]
    assert ["better-boat", "vessels.ctv.max_wave_height_m", 1.5, 2.5] in rows
    assert ["ctv", "crew transfer vessel", 1, 1750, 12, "up to 1.5 m waves", "all year"] in rows
