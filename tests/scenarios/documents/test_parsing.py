import pytest
from hypothesis import given
from hypothesis import strategies as st

from scenarios.documents import dump_yaml, read_document
from scenarios.documents.parsing import parse_yaml
from simcore.errors import InputError


def parse(text):
    return parse_yaml(text, "f.yaml", "")[0]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.5e6", 1_500_000.0),
        ("1e3", 1000.0),
        ("1_000", 1000),
        ("010", 10),
        ("18:00", "18:00"),
        ("NO", "NO"),
        ("off", "off"),
        ("04-01", "04-01"),
        ("2024-04-01", "2024-04-01"),
        ("'3'", "3"),
        ("True", True),
        ("~", None),
    ],
)
def test_scalars_mean_what_was_meant(text, value):
    found = parse(f"key: {text}")["key"]
    assert found == value and isinstance(found, type(value))


def test_duplicate_keys_name_both_lines():
    _, faults = parse_yaml("a:\n  b: 1\n  b: 2\ncurve: {4: 1, 4.0: 2}", "f.yaml", "")
    assert [(fault.line, fault.key) for fault in faults] == [(3, "a.b"), (4, "curve.4.0")]
    assert "line 2" in faults[0].cause


def test_a_merged_mapping_yields_to_stated_keys():
    data, faults = parse_yaml("a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}\nc: {<<: *a, y: 4}", "f.yaml", "")
    assert (data["b"], data["c"], faults) == ({"x": 1, "y": 3}, {"x": 1, "y": 4}, [])


DOUBLING = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 30))
DEEP_BY_ALIAS = "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}]\n" for n in range(1, 60))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (DOUBLING, "more than 500,000 values"),
        (DEEP_BY_ALIAS, "levels deep"),
        ("a: " + "[" * 100_000, "levels deep|nesting depth"),
        ("a: &a [*a]", "no finished &a"),
        ("a: !!python/name:os.getcwd", "tag"),
        ("a: 1\n---\nb: 2", "one document"),
        ("a:\n\tb: 1", "not tabs"),
        ('a: "C:\\data\\wind.csv"', "single quotes"),
        ("a: {b: 1\nc: 2", "line 1"),
        ("a: \x07", "control character"),
        ("[a]: 1", "plain name"),
    ],
    ids=lambda value: value[:12],
)
def test_refusals_name_the_file_and_line(text, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        parse(text)
    assert refusal.value.faults[0].file == "f.yaml" and refusal.value.faults[0].line


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings_and_windows_line_ends(tmp_path, encoding):
    (tmp_path / "a.yaml").write_bytes("name: Rødsand\r\nyears: 3\r\n".encode(encoding))
    document = read_document(tmp_path / "a.yaml")
    assert document.data == {"name": "Rødsand", "years": 3}
    assert bool(document.notes) == (encoding == "cp1252")  # only a guess is announced


def test_no_break_spaces_are_spaces():
    assert parse("a:\n\u00a0\u00a0b:\u00a01") == {"a": {"b": 1}}


texts = st.text(st.characters(exclude_categories=["Cs", "Cc"]), max_size=8) | st.sampled_from(
    ["1e3", "NO", "~"]
)
scalars = st.none() | st.booleans() | st.integers(-(10**15), 10**15) | st.floats(-1e30, 1e30) | texts
keys = st.text("abc-. ", min_size=1, max_size=4).filter(lambda key: key == key.strip())


@given(st.dictionaries(keys, st.recursive(scalars, lambda inner: st.lists(inner, max_size=3), max_leaves=4)))
def test_what_is_written_reads_back_the_same(data):
    assert parse(dump_yaml(data)) == data
