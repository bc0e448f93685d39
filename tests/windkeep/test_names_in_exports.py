"""Any name stays text in one cell of every CSV file and workbook, and Windkeep reads it again."""

import csv
import errno
import io
import re
import tempfile

import openpyxl
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import windkeep
from scenarios.documents.case_files import files_of
from scenarios.loading import load_scenario
from scenarios.tables import TableFile, read_table
from windkeep.store.export import to_csv

AWKWARD = [
    *"=+-@'\",;|#\t\r\n \x00\x01\x1a\x85\u2028\ufeff\uffff\ud800é風",
    "//",
    "_x0041_",
    "total",
    "NA",
    "\r\n",
]
TEXTS = st.lists(st.one_of(st.sampled_from(AWKWARD), st.characters()), min_size=1, max_size=5).map("".join)
NAMES = st.lists(TEXTS.filter(str.strip), min_size=1, max_size=5)
CANNOT_HOLD = {
    "csv": "[\x00\x1a\ufeff\ud800-\udfff]",
    "xlsx": "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]",
}


def as_kept(name, form):
    """What a format cannot hold becomes U+FFFD, and a workbook has one kind of line break."""
    name = re.sub(CANNOT_HOLD[form], "\ufffd", name)
    return re.sub("\r\n?", "\n", name) if form == "xlsx" else name


def check_csv(text, names, path):
    rows = list(csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline="")))
    assert [len(row) for row in rows] == [3] * (len(names) + 1)
    for name, row in zip(names, rows[1:], strict=True):
        assert row[0] in (as_kept(name, "csv"), "'" + as_kept(name, "csv"))
        assert not row[0].lstrip().startswith(("=", "+", "-", "@"))
    path.write_bytes(text.encode())
    found = read_table(path).texts("component")
    assert [each.strip() for each in found] == [as_kept(name, "csv").strip() for name in names]


@settings(max_examples=150)
@given(NAMES)
@example(["x\r=1+1", "'=1", "=1", "#a", "a\nb,c,d", "a\n#b", " '-", "component", "total"])
def test_names_come_back_from_every_csv_file(tmp_path_factory, names):
    path = tmp_path_factory.getbasetemp() / "names.csv"
    rows = [[name, -1.5, 2] for name in names]
    header = ["component", "rate_per_year", "work_h"]
    check_csv(to_csv(pd.DataFrame(rows, columns=header, dtype=object)), names, path)
    check_csv(files_of({"turbines": [header, *rows]})["turbines.csv"], names, path)


@pytest.fixture(scope="module")
def fitted():
    log = pd.DataFrame({"turbine": "A", "start": ["2023-01-05", "2023-06-05"], "component": "pitch"})
    return windkeep.fit(log)


@settings(max_examples=12)
@given(NAMES)
@example(["x\r=1+1", "=1", "a\uffff", "_x0041_", "\x01", "#a", "total"])
def test_names_come_back_from_a_results_exports(tmp_path_factory, fitted, names):
    folder = tmp_path_factory.mktemp("export")
    table = pd.DataFrame({"component": pd.Series(names, dtype=object), "rate": -1.5, "work_h": 2})
    result = type(fitted)(fitted.facts | {"name": names[0]}, fitted.tables | {"named": table})
    check_csv(
        (result.export(folder / "csv") / "named.csv").read_bytes().decode(), names, folder / "again.csv"
    )
    book = openpyxl.load_workbook(result.export(folder / "book.xlsx"))
    assert [cell.data_type for cell in book["named"]["A"]] == ["s"] * (len(names) + 1)
    found = read_table(TableFile(file=str(folder / "book.xlsx"), sheet="named")).texts("component")
    assert [each.strip() for each in found] == [as_kept(name, "xlsx").strip() for name in names]


@settings(max_examples=8)
@given(NAMES)
@example(["total", "NA x", "mean", "=1", "a\rb", "12"])
def test_a_scenario_reads_the_table_that_a_fit_of_any_names_writes(tmp_path_factory, names):
    folder, days = tmp_path_factory.mktemp("fit"), pd.date_range("2023-01-01", periods=len(names), freq="9D")
    log = pd.DataFrame(
        {"turbine": "A", "start": days, "duration_h": 3, "component": pd.Series(names, dtype=object)}
    )
    result = windkeep.fit(log)
    (folder / "failures.csv").write_text(result._extra_files()["failures.csv"], encoding="utf-8")
    keys = {"turbines": 1, "turbine": "v90-3mw", "components": str(folder / "failures.csv")}
    assert set(load_scenario({"farm": keys}).scenario.farm.components) == set(result.failures["component"])


def test_a_full_temporary_folder_is_the_machines_failure(cli, tmp_path, monkeypatch):
    log = pd.DataFrame({"turbine": "A", "start": ["2023-01-05", "2023-06-05"]})
    windkeep.fit(log, out=tmp_path / "fit")

    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tempfile, "_mkstemp_inner", full)
    outcome = cli("export", tmp_path / "fit", tmp_path / "fit.xlsx")
    assert outcome.status == 1 and "temporary folder: No space left" in outcome.err
    assert "damaged" not in outcome.err and not (tmp_path / "fit.xlsx").exists()
