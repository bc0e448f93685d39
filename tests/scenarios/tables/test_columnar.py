"""The shortcuts for long files give what the careful way gives."""

from codecs import BOM_UTF8
from unittest.mock import patch

import numpy as np
import pyarrow as pa
from hypothesis import given, settings
from hypothesis import strategies as st

from scenarios.series import dates
from scenarios.tables import TableOptions, delimited
from scenarios.tables.text import as_utf_8, decode
from scenarios.tables.unpack import Content
from simcore.errors import InputError

CELLS = [
    "1",
    "2.5",
    "",
    " ",
    " a ",
    "\xa0é",
    "name",
    '"x,y"',
    '"a""b"',
    '" c"',
    ' "d,e"',
    '"open',
    '5"',
    '"l\nm"',
    '"f"g',
]
ROWS = st.lists(st.sampled_from(CELLS), min_size=3, max_size=3).map(",".join)
ODD_LINES = st.sampled_from(["", "# a note", '# a,"b,c"', "name,size,note", "1,2", "1,2,3,4", "Total,3,"])


def read(text, least_bytes):
    with patch.object(delimited, "LEAST_BYTES", least_bytes):
        try:
            table = delimited.read_delimited(Content("t.csv", text.encode()), TableOptions())
        except InputError as error:
            return str(error)
    return {each.header: each.cells.to_pylist() for each in table.columns}, table.lines.tolist(), table.notes


@settings(max_examples=150)
@given(st.lists(st.one_of(ROWS, ROWS, ROWS, ODD_LINES), max_size=3), st.sampled_from(["\n", "\r\n"]))
def test_arrows_parser_reads_the_same_table(lines, ending):
    text = ending.join(["# A title", "name,size,note", *["a,1,2"] * 4, *lines, ""])
    assert read(text, 0) == read(text, 10**9)


def test_a_regular_file_takes_the_shortcut():
    with patch.object(delimited, "_any_rows", side_effect=AssertionError):
        assert read('name,size\n"a,b",1\n c ,2\n', 0)[0] == {"name": ["a,b", "c"], "size": ["1", "2"]}


def test_iso_dates_read_the_same_either_way():
    cells = pa.array(["2024-02-29 23:59:58", "2024-03-01T07:05", "1999-12-31"])
    with patch.object(dates, "_iso_s", return_value=None):
        careful = dates.parse_stamps(cells, None).wall_s
    assert np.array_equal(dates._iso_s(cells), careful)
    assert all(dates._iso_s(pa.array([cell])) is None for cell in ("2024-01-01T00:00Z", "0024-01-01", ""))


@settings(max_examples=300)
@given(st.lists(st.sampled_from([b"a", b"\r", b"\n", b"\x1a", b"\0", BOM_UTF8, "é".encode(), b"\xe9"])))
def test_plain_ascii_gives_the_same_text_undecoded(pieces):
    def outcome(reader):
        try:
            text, encoding = reader(b"".join(pieces), "t.csv")
        except InputError as error:
            return str(error)
        return text if isinstance(text, bytes) else text.encode(errors="replace"), encoding

    assert outcome(as_utf_8) == outcome(decode)
