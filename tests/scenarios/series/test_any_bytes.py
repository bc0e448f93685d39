"""Any bytes give a result or an input error. A warning from a library counts as a failure."""

import contextlib
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import windkeep
from scenarios.site import SiteFile, load_site
from scenarios.tables import read_table
from simcore.errors import InputError
from tests.saving import WAYS
from tests.scenarios.series.test_formats import FORMATS

pytestmark = pytest.mark.filterwarnings("error")

PLAIN = "time,wind,hs,price\n2021-03-01 00:00,5.5,1.5,-3\n2021-03-01 01:00,6,,40\n"
TEXTS = [text.encode() for text, *_ in FORMATS.values()] + [b"wind,power\n3,0\n12,3000\n25,3000\n"]
SAMPLES = TEXTS + [save(PLAIN) for save in WAYS.values()]
PIECES = [
    *'\n\r\t ,;|"#:-./()[]%\0\ufeff²٣', "", "0", "99", "1e308", "-1e308", "1e999", "NaN", "9" * 30, "1,234",
    "24:00", "2021-10-31 02:00", "0001-01-01", "9999-12-31", "1800-01-01", "2200-12-31 24:00", "20210301",
    "+99:99", "Z", "time", "wind", "hs", "u10", "v10", "price", "power", "year", "month", "day", "hour",
    "area", "stn", "fh", "value",
]  # fmt: skip
pieces = st.sampled_from([piece.encode() for piece in PIECES])


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(data)))
        data = data[:at] + draw(pieces | st.binary(max_size=3)) + data[at + draw(st.integers(0, 12)) :]
    return data


@st.composite
def wrong_cells(draw):
    rows = [line.split(b",") for line in draw(st.sampled_from([PLAIN.encode(), *TEXTS])).split(b"\n")]
    for _ in range(draw(st.integers(1, 3))):
        row = draw(st.sampled_from(rows))
        row[draw(st.integers(0, len(row) - 1))] = draw(pieces)
    return b"\n".join(b",".join(row) for row in rows)


def read_in_every_role(path):
    with contextlib.suppress(InputError):
        result = windkeep.inspect(path)
        assert json.dumps(result.to_json(), allow_nan=False) and result.summary()
        for key in ("weather", "price_per_mwh"):
            with contextlib.suppress(InputError):
                load_site(SiteFile(**{key: str(path)}), path.parent, 100)
    with contextlib.suppress(InputError):
        table = read_table(path)
        for name in table.names[:6]:
            assert len(table.texts(name, blank="")) == len(table)
            with contextlib.suppress(InputError):
                assert len(table.integers(name, blank=0)) == len(table)


@settings(max_examples=200)
@given(data=st.binary(max_size=99) | st.lists(pieces, max_size=40).map(b"".join) | damaged() | wrong_cells())
def test_any_bytes(tmp_path, data):
    (tmp_path / "f").write_bytes(data)
    read_in_every_role(tmp_path / "f")


def test_a_netcdf_file_in_which_its_library_loops_for_ever(tmp_path, monkeypatch):
    xarray = pytest.importorskip("xarray")
    data = bytearray(xarray.Dataset({"swh": ("time", [1.0])}, {"time": [0]}).to_netcdf(engine="h5netcdf"))
    first_object = data.index(b"GCOL") + 16
    data[first_object : first_object + 16] = bytes(16)  # an object of no size, in the heap of references
    (tmp_path / "f.nc").write_bytes(data)
    monkeypatch.setattr("scenarios.series.netcdf.TRIAL_LIMIT_S", 1)
    with pytest.raises(InputError, match="cannot be read as NetCDF"):
        windkeep.inspect(tmp_path / "f.nc")
