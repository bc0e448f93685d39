import gzip
import io
import os

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from scenarios.tables import TableFile, limits, read_table, read_text
from simcore.errors import InputError
from tests.saving import WAYS, workbook, zipped

CLEAN = "name,bus,capacity_mw,limit_m,is_farm\nSüd 1,1,1250.5,1.5,0\nG2,2,-0.25,,1\nG3,12,40,2,0\n"


@pytest.fixture
def table(tmp_path):
    def read(content, **options):
        path = tmp_path / "t.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(TableFile(file=str(path), **options))

    return read


@pytest.mark.parametrize("way", WAYS)
def test_every_way_of_saving_gives_the_same_table(table, way):
    read = table(WAYS[way](CLEAN))
    read.require("name", "bus", "capacity_mw", optional=("limit_m", "is_farm"))
    assert read.texts("name") == ["Süd 1", "G2", "G3"]
    assert read.texts("bus") == ["1", "2", "12"]
    assert read.integers("bus").tolist() == [1, 2, 12]
    assert read.numbers("capacity_mw").tolist() == [1250.5, -0.25, 40]
    assert read.numbers("limit_m", blank=np.inf).tolist() == [1.5, np.inf, 2]
    assert read.flags("is_farm").tolist() == [False, True, False]


@pytest.mark.parametrize(
    "text, expected",
    [
        ('n,x\na,"1,234.5"\nb,2', [1234.5, 2]),
        ("n;x\na;1.234,5\nb;2", [1234.5, 2]),
        ("n;x\na;1.234.567\nb;1.000", [1234567, 1000]),
        ("n;x\na;1\xa0234,5\nb;−2", [1234.5, -2]),
        ("n;x\na;1'234.5\nb;+2e3", [1234.5, 2000]),
        ("n;x\na;1,234\nb;2,500", [1.234, 2.5]),
        ("n,x\na,1.234\nb,2", [1.234, 2]),
        ("n;x;y\na;1.234;0,5\nb;2;1", [1234, 2]),
        ("n\tx\ty\na\t1,234\t0.5\nb\t2\t1", [1234, 2]),
        ("n;x\na;1.234\nb;2500", [1.234, 2500]),
        ("n,x\na,£1200\nb,2%", [1200, 0.02]),
        ("n,x\n#1,1\n#2,2\n#3 is out,9", [1, 2]),
        ("n,x\na,1\nn,x\nb,2\nTotal,3", [1, 2]),
        (",x\n0,1\n1,2", [1, 2]),
        ('n,x,y\n"a, ""b""\nc",1,0\nd,2,0', [1, 2]),
        ("| n | x |\n|---|---|\n| a | 1 |\n| b | 2 |", [1, 2]),
        ("sep=;\nn;x\n-;-\na;1\nb;2", [1, 2]),
        ("n,x,list\na,1,1;2\nb,2,3;4", [1, 2]),
        ("n x [m]\na 1\nb 2", [1, 2]),
        ("x\n1\n2", [1, 2]),
    ],
)
def test_spellings(table, text, expected):
    assert table(text).numbers("x").tolist() == expected


@pytest.mark.parametrize("text", ['n,x\na,"1,234"\nb,2', "n;x\na;1.234\nb;2", "n\tx\na\t1.234\nb\t2"])
def test_a_mark_that_reads_either_way_asks_for_the_setting(table, text):
    with pytest.raises(InputError, match=r":2: column 'x': .* Set `decimal`"):
        table(text).numbers("x")
    assert {table(text, decimal=mark).numbers("x")[0] for mark in ("point", "comma")} == {1.234, 1234}


@pytest.mark.parametrize(
    "content, message",
    [
        ("Title\n\nn,x\na,1\n\nb,one", r":6: column 'x': 'one' is not a number"),
        ('n,x\n"a\nb",1\nc,', r":4: column 'x': the cell gives no number"),
        ("n,x\na,1\nb,inf", ":3: .*not a finite number"),
        ("n,x\na,1\nb,-1", ":3: .*below 0"),
        ("n;x\na;1.5\nb;2.5\nc;1,5", ":4: .*decimal point"),
        ("n,x\na,1\nb,1,5\nc,2", ":3: has 3 cells, but the header has 2"),
        ("n y x\na 1 2\nb 1\nc 1 2", ":3: has 2 of 3 cells"),
        ("x,n\n1,a\n#REF!,b", ":3: .*'#REF!' is not a number"),
        ('x,n\n1,a\n2,"b\n3,c\n4,d\n', ":3: has a quote that is never closed"),
        ('x,n\n1,a\n2,"b\n3,c"\n4,d\n', ":3: has a quote that is never closed"),
        ("n,x,y\na,1,2\nn,y,x\nb,2,1", ":3: the columns change"),
        ("n,x,X\na,1,2", "2 columns named 'x'"),
        ("n,y\na,1", "no column 'x'. It has 'n', 'y'"),
        ("1,2\n3,4", "no header"),
        ("\n \n", "is empty"),
        ("<!DOCTYPE html><p>Not found", "web page"),
        (b"\xd0\xcf\x11\xe0....", "old or password-protected Excel"),
        (gzip.compress(b"n,x\na,1\n" * 99)[:-12], "cannot be read as gzip"),
        (workbook({"A": [["n", "x"], ["a", "=1+1"], ["b", 2]]}), "cell B2 has never been calculated"),
        (
            workbook({"A": [["n", "x"], ["a", 1]], "B": [["n", "x"], ["a", 2]]}),
            "Set `sheet` to one of 'A', 'B'",
        ),
        (zipped({"a.csv": "x\n1", "b.csv": "x\n2"}), "Set `sheet` to one of 'a.csv', 'b.csv'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "bytes",
)
def test_faults_name_the_place_and_the_cause(table, content, message):
    with pytest.raises(InputError, match=message):
        table(content).numbers("x", low=0)


def test_what_cannot_be_told_can_be_stated(table):
    sheets = {"A": [["n", "x"], ["a", 1]], "B 2": [["n", "x"], ["a", 2]]}
    assert table(workbook(sheets), sheet="b2").numbers("x") == [2]
    assert table(zipped({"a.csv": "x\n1", "b.csv": "x\n2"}), sheet="b.csv").numbers("x") == [2]
    assert table("n,x\nŁeba,1".encode("cp1250"), encoding="cp1250").texts("n") == ["Łeba"]
    assert table("a,b\n1,2\nn,x\n3,4", header_line=3).numbers("x") == [4]


def test_na_is_a_blank_only_where_a_text_is_optional(table):
    read = table("name,after\nNA,NA\nb,1.0")
    assert (read.texts("name"), read.texts("after", blank="")) == (["NA", "b"], ["", "1"])


def test_names(table):
    read = table("Bus 2,BUS_1,Capacity (MW),Duration [weeks],Distance\n,,,,km\n1,2,3,4,5")
    assert read.numbered("bus") == {1: "bus_1", 2: "bus_2"}
    assert [read.numbers(name)[0] for name in ("capacity_mw", "duration", "distance_km")] == [3, 4, 5]
    assert "capacity_kw" not in read
    with pytest.raises(InputError, match="unknown column 'Dedline'. Did you mean deadline"):
        table("n,Dedline\na,1").require("n", optional=("deadline",))
    with pytest.raises(InputError, match=":3: column 'n': 'a' is repeated"):
        table("n,x\na,1\na,2").texts("n", unique=True)


def repeated_text_parquet():
    out = io.BytesIO()
    column = pa.DictionaryArray.from_arrays(np.zeros(500, np.int32), ["a" * 1000])
    pq.write_table(pa.table({"x": column}), out, store_schema=False)
    return out.getvalue()


@pytest.mark.parametrize("way", ["gzip", "bzip2", "xz", "zstandard", "zip", "tar", "xlsx"])
def test_the_size_limit_holds_after_decompression(table, monkeypatch, way):
    monkeypatch.setattr(limits, "MAX_BYTES", 50_000)
    packed = WAYS[way]("n,x\n" + f"{'a' * 100},1\n" * 1000)
    assert len(packed) < 50_000
    with pytest.raises(InputError, match="limit of 50,000 bytes when unpacked"):
        table(packed)


def test_other_limits(table, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 50_000)
    with pytest.raises(InputError, match="50,000 bytes when unpacked"):
        table(repeated_text_parquet())
    with pytest.raises(InputError, match="50,000 bytes when unpacked"):
        table(zipped({f"{n}.gz": gzip.compress(b"1" * 20_000) for n in range(3)}))
    with pytest.raises(InputError, match="compressed more than 3 times"):
        table(gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"x\n1")))))
    monkeypatch.setattr(limits, "MAX_ROWS", 2)
    for way in ("gzip", "parquet"):
        with pytest.raises(InputError, match="limit of 2 "):
            table(WAYS[way](CLEAN))


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
def test_a_pipe_is_refused_without_waiting(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="pipe"):
        read_table(tmp_path / "pipe")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_text_in_any_encoding(tmp_path, encoding):
    (tmp_path / "a.yaml").write_bytes("name: Süd €\r\n".encode(encoding))
    assert read_text(tmp_path / "a.yaml") == "name: Süd €\n"


def test_the_planning_cases_tables_read_as_pandas_reads_them_however_saved(table, shared_data):
    paths = [path for name in ("market", "schedule") for path in (shared_data / "cases" / name).glob("*.csv")]
    assert len(paths) > 10
    for path in paths:
        numbers = pd.read_csv(path).select_dtypes("number")
        for way in ("utf-16", "single spaces", "aligned", "decimal commas", "titles and units", "xlsx"):
            read = table(WAYS[way](path.read_text()))
            for name in numbers.columns[:12]:
                np.testing.assert_array_equal(
                    read.numbers(name, blank=np.nan), numbers[name], f"{path} {way}"
                )
