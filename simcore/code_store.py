"""Compiled code on disk. What is read is whole, and was written under the same key for this machine."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

_MOST_FILES = 200
_SEAL_BYTES = sha256().digest_size


def read(kind: str, key: str) -> bytes | None:
    """A file that is damaged, or is another's under this name, counts as absent and will be replaced."""
    for folder in _folders():
        with suppress(OSError):
            whole = (file := folder / _name(kind, key)).read_bytes()
            if whole[:_SEAL_BYTES] == _seal(file.name, contents := whole[_SEAL_BYTES:]):
                with suppress(OSError):
                    file.touch()
                return contents
    return None


def write(kind: str, key: str, contents: bytes) -> None:
    """In one step, or else not at all. The files that have gone unused longest make room."""
    name = _name(kind, key)
    for folder in _folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder) as beside:
                (file := Path(beside, name)).write_bytes(_seal(name, contents) + contents)
                file.replace(folder / name)
            with suppress(OSError):
                for old in sorted(_files_in(folder, kind), key=os.path.getmtime)[:-_MOST_FILES]:
                    old.unlink()
            return


def has_any(kind: str) -> bool:
    with suppress(OSError):
        return any(next(_files_in(folder, kind), None) for folder in _folders())
    return False


def processor() -> tuple[str, str]:
    """Its name and features. Numba's own settings for them hold here too."""
    from llvmlite import binding

    features = ""
    if not (cpu := os.environ.get("NUMBA_CPU_NAME")):
        with suppress(RuntimeError):
            features = binding.get_host_cpu_features().flatten()
    return cpu or binding.get_host_cpu_name(), os.environ.get("NUMBA_CPU_FEATURES", features)


def _folders() -> Iterator[Path]:
    """Where numba would keep it: where it is told to, or else beside the source, or else with the user."""
    if stated := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(stated) / "windkeep"
        return
    yield Path(__file__).with_name("__pycache__")
    with suppress(RuntimeError):  # there is no home folder
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "windkeep"


def _files_in(folder: Path, kind: str) -> Iterator[Path]:
    return folder.glob(f"*.windkeep-{kind}")


@cache
def _tools() -> str:
    return repr((*map(version, ("numba", "llvmlite", "numpy")), sys.version, sys.platform, processor()))


def _name(kind: str, key: str) -> str:
    return f"{sha256(f'{key}{_tools()}'.encode()).hexdigest()[:40]}.windkeep-{kind}"


def _seal(name: str, contents: bytes) -> bytes:
    return sha256(name.encode() + contents).digest()
