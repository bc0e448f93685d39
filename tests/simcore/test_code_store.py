"""Whatever happens to compiled code on disk, what is read was written under that key, or is nothing."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from simcore import code_store


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    return tmp_path / "windkeep"


@pytest.mark.parametrize("fault", [OSError, KeyboardInterrupt])
@pytest.mark.parametrize("step", ["mkdir", "write_bytes", "replace", "glob"])
@pytest.mark.parametrize("has_begun", [False, True])
def test_a_write_that_breaks_at_any_step_leaves_the_right_code_or_none(monkeypatch, step, has_begun, fault):
    code_store.write("kernel", "old", b"old code")
    original = getattr(Path, step)

    def breaks(path, *arguments, **options):
        if has_begun:
            original(path, *[each[:40] if isinstance(each, bytes) else each for each in arguments], **options)
        raise fault

    with monkeypatch.context() as patch:
        patch.setattr(Path, step, breaks)
        try:
            code_store.write("kernel", "new", b"new code" * 9)
        except KeyboardInterrupt:
            assert fault is KeyboardInterrupt
    assert code_store.read("kernel", "new") in (None, b"new code" * 9)
    assert code_store.read("kernel", "old") == b"old code"
    code_store.write("kernel", "new", b"new code")
    assert code_store.read("kernel", "new") == b"new code"


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(place=st.integers(0, 39), bit=st.integers(0, 7), is_cut=st.booleans())
def test_a_file_with_any_bit_changed_or_cut_short_is_not_read(folder, place, bit, is_cut):
    code_store.write("kernel", "key", b"8 bytes!")
    [file] = folder.iterdir()
    damaged = bytearray(file.read_bytes())
    damaged[place] ^= 1 << bit
    file.write_bytes(damaged[:place] if is_cut else damaged)
    assert code_store.read("kernel", "key") is None


def test_old_code_under_a_new_name_is_not_read(folder):
    code_store.write("kernel", "old", b"old code")
    [old] = folder.iterdir()
    code_store.write("kernel", "new", b"new code")
    old.replace(*set(folder.iterdir()) - {old})
    assert code_store.read("kernel", "new") is None


def test_code_for_another_processor_is_not_read(monkeypatch):
    monkeypatch.setattr(code_store, "_tools", code_store._tools.__wrapped__)
    code_store.write("kernel", "key", b"code")
    with monkeypatch.context() as patch:
        patch.setenv("NUMBA_CPU_NAME", "generic")
        assert code_store.read("kernel", "key") is None
    assert code_store.read("kernel", "key") == b"code"


def test_with_nowhere_to_write_nothing_is_kept(folder):
    folder.write_text("a file in the folder's place")
    code_store.write("kernel", "key", b"code")
    assert code_store.read("kernel", "key") is None and not code_store.has_any("kernel")


def test_the_code_that_has_gone_unused_longest_makes_room(monkeypatch, folder):
    monkeypatch.setattr(code_store, "_MOST_FILES", 2)
    for key in "ab":
        code_store.write("kernel", key, b"code")
    for file in folder.iterdir():
        os.utime(file, (0, 0))
    code_store.read("kernel", "a")
    code_store.write("kernel", "c", b"code")
    assert [bool(code_store.read("kernel", key)) for key in "abc"] == [True, False, True]
