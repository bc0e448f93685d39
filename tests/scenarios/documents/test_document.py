from typing import Literal

import pytest

from scenarios.documents import read_document
from scenarios.files.paths import FilePath
from simcore.errors import InputError
from simcore.inputs.base import Input, Share


class Boat(Input):
    speed_kn: float
    count: int = 1


class Case(Input):
    name: str = ""
    boats: dict[str, Boat] = {}
    spare: float | Boat | list[Boat] = 0
    share: Share = 0
    table: FilePath | None = None
    wake: bool = False
    goal: Literal["cost", "profit"] = "cost"
    curve: dict[float, float] = {}


BASE = """\
boats:
  ctv: {speed_kn: 20, count: 3}
  ctv-1.5: {speed_kn: 15}
curve: {3: 0, 12: 5}
variants:
  slow: {boats.ctv.speed_kn: 10}
  broken: {boats.ctv.count: many}
"""


@pytest.fixture
def base(tmp_path):
    (tmp_path / "base.yaml").write_text(BASE)
    return read_document(tmp_path / "base.yaml")


def faults_of(document):
    with pytest.raises(InputError) as refusal:
        document.validate(Case)
    return refusal.value.faults


def test_all_faults_come_at_once_with_line_and_suggestion(tmp_path):
    lines = ["boats:", "  a: {sped_kn: 3}", "  b: {speed_kn: true}", "share: 40", "goal: proft", "share: 50"]
    (tmp_path / "a.yaml").write_text("\n".join([*lines, "spare: {speed_kn: 1, count: 1,500}"]))
    faults = faults_of(read_document(tmp_path / "a.yaml"))
    assert [(fault.line, fault.key, fault.suggestion) for fault in faults] == [
        (2, "boats.a.sped_kn", "Did you mean speed_kn?"),
        (3, "boats.b.speed_kn", None),
        (5, "goal", "Did you mean profit?"),
        (6, "share", "Keep one"),
        (6, "share", "Shares are fractions: 50 % is 0.5"),
        (7, "spare.500", "Write numbers with a decimal point and no commas"),
    ]


@pytest.mark.parametrize(
    ("value", "key", "cause"),
    [
        ("lots", "spare", "must be a number or a mapping of keys or a list, not 'lots'"),
        (False, "spare", "must be a number, not false"),
        ({"count": 2}, "spare.speed_kn", "this key is required"),
        (
            [{"speed_kn": 1}, {"speed_kn": 1, "count": 1.5}],
            "spare.1.count",
            "must be a whole number, not 1.5",
        ),
    ],
)
def test_a_union_reports_only_the_member_that_fits(value, key, cause):
    assert [(fault.key, fault.cause) for fault in faults_of(read_document({"spare": value}))] == [
        (key, cause)
    ]


def test_values_take_the_type_of_their_key(base):
    case = base.override(["name=2030", "wake=yes", "boats.ctv.count=1e1"]).validate(Case)
    assert (case.name, case.wake, case.boats["ctv"].count) == ("2030", True, 10)


@pytest.mark.parametrize("text", ["Farm #2", "a: b", "=1+1", "*", "C:\\wind\\a.csv", "- x", "?"])
def test_set_keeps_text_whole(base, text):
    assert base.override([f"name={text}"]).validate(Case).name == text


def test_overrides_merge_remove_and_leave_the_original(base):
    changed = base.override({"boats": {"ctv": {"count": 5}}, "boats.ctv-1.5.count": 2, "curve": {4: 1}})
    case = changed.validate(Case)
    assert case.boats == {"ctv": Boat(speed_kn=20, count=5), "ctv-1.5": Boat(speed_kn=15, count=2)}
    assert case.curve == {4: 1}
    assert list(base.override(["boats.ctv=null"]).validate(Case).boats) == ["ctv-1.5"]
    assert base.validate(Case).boats["ctv"].count == 3


@pytest.mark.parametrize(
    ("assignment", "words"),
    [
        ("boats.cvt.count=2", "Did you mean ctv"),
        ("boats.cvt=null", "Did you mean ctv"),
        ("boats.ctvs.count=null", "Did you mean ctv"),
        ("boats.ctv.cuont=null", "Did you mean count"),
        ("boats.ctv.count.x=1", "single value"),
        ("boats.ctv.count", "not key.path=value"),
        ("boats={ctv", "not valid YAML"),
    ],
)
def test_a_mistaken_set_is_never_ignored(base, assignment, words):
    (fault,) = faults_of(base.override([assignment]))
    assert fault.file == "--set" and words in str(fault)


def test_a_fault_in_a_variant_has_the_variants_line(base):
    assert base.variant("slow").validate(Case).boats["ctv"].speed_kn == 10
    assert [(fault.line, fault.key) for fault in faults_of(base.variant("broken"))] == [
        (7, "boats.ctv.count")
    ]
    with pytest.raises(InputError, match="Did you mean slow"):
        base.variant("slwo")


def test_paths_are_from_the_file_that_states_them(tmp_path, monkeypatch):
    for folder in ("parent", "child", "current"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "t.csv").touch()
    (tmp_path / "parent/a.yaml").write_text("table: t.csv\nshare: 0.5\nname: A")
    (tmp_path / "child/b.yaml").write_text(
        "extends: ../parent/a.yaml\nshare: null\nvariants: {own: {table: t.csv}}"
    )
    monkeypatch.chdir(tmp_path / "current")
    child = read_document("../child/b.yaml")
    documents = {"parent": child, "child": child.variant("own"), "current": child.override(["table=t.csv"])}
    for folder, document in documents.items():
        assert (
            document.validate(Case).table
            == document.resolved()[0]["table"]
            == str(tmp_path / folder / "t.csv")
        )
    assert (child.validate(Case).name, child.validate(Case).share) == ("A", 0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("extends: a.yaml", "in turn"),
        ("extends: b.yaml", "no file"),
        ("format: 2", "format 1"),
        ("", "empty"),
    ],
)
def test_a_file_that_cannot_be_used_is_refused(tmp_path, text, cause):
    (tmp_path / "a.yaml").write_text(text)
    with pytest.raises(InputError, match=f"a.yaml.*{cause}"):
        read_document(tmp_path / "a.yaml")
