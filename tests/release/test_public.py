"""What was released stays: its names, its input files and its stored results."""

import json

import pandas as pd
import pytest

import windkeep
from tools.pins import listing, pinned
from tools.public import public_names
from tools.samples import FIXTURES, run_samples
from windkeep.results.kinds import KINDS

RESULTS = sorted((FIXTURES / "results").iterdir())


@pytest.fixture(scope="module")
def names(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    return public_names(folder, run_samples(folder))


def test_no_public_name_is_gone(names):
    gone = pinned() - names
    assert not gone, f"Users depend on these:\n{listing(gone)}"


def test_every_public_name_is_pinned(names):
    new = names - pinned()
    assert not new, f"If these are to be public for good, run `make pins`:\n{listing(new)}"


def test_every_kind_of_result_has_a_fixture():
    kinds = {json.loads((folder / "manifest.json").read_bytes())["windkeep_result"] for folder in RESULTS}
    assert kinds == set(KINDS), "Add a command to tools/samples.py, and run `make pins`"


@pytest.mark.parametrize("file", sorted(FIXTURES.glob("inputs/*.yaml")), ids=lambda file: file.name)
def test_an_input_of_format_1_has_no_fault(file):
    assert f"name: {windkeep.check(file)['name']}" in file.read_text(encoding="utf-8")


def assert_holds(found, stored, place=""):
    """A later release may add fields."""
    if isinstance(stored, dict):
        for key, value in stored.items():
            assert_holds(found[key], value, f"{place}.{key}")
    elif isinstance(stored, list):
        for each, value in zip(found, stored, strict=True):
            assert_holds(each, value, f"{place}[]")
    else:
        assert found == (pytest.approx(stored) if isinstance(stored, float) else stored), place


@pytest.mark.parametrize("folder", RESULTS, ids=lambda folder: folder.name)
def test_a_stored_result_of_format_1_opens_whole(folder):
    result = windkeep.load(folder)
    for file in folder.glob("tables/*.parquet"):
        stored = pd.read_parquet(file)
        pd.testing.assert_frame_equal(result.tables[file.stem][stored.columns], stored)
    assert_holds(result.to_json(), json.loads((folder / "result.json").read_bytes()))
    assert result.name in repr(result)
    assert any(section.items for section in result.sections())
