"""Machine code on disk. What is loaded is whole, and was made from this source for this machine."""

import json
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from simcore.engines.native.dialect import CannotCompile, Dialect
from simcore.engines.native.forms import form_of_attribute, spelled

_MOST_FILES = 60
_SUFFIX = ".windkeep-code"


class MachineCode(NamedTuple):
    image: bytes
    reads: dict[str, list[list[Any]]]
    """For each given class, the name and form of each attribute that the code reads."""
    asks: list[Any]
    """The number and description of each call that it leaves to Python."""
    texts: list[str]

    def fits(self, dialect: Dialect) -> bool:
        """Whether the given classes still have what it reads. Those of a user are part of its key."""
        asked = [
            (forms[0][1], [[name, result]])
            for _, (name, _, forms, result) in self.asks
            if forms[0][0] == "given"
        ]
        for name, reads in [*self.reads.items(), *asked]:
            module, _, qualified = name.partition(":")
            cls = getattr(sys.modules.get(module), qualified, None)
            try:
                if cls and any(
                    spelled(form_of_attribute(cls, each, dialect)) != form for each, form in reads
                ):
                    return False
            except CannotCompile:
                return False
        return True


def symbol_of(function: Callable[..., Any], key: str) -> str:
    return f"windkeep_{key[:16]}_{function.__qualname__}"


def target_machine() -> Any:
    from llvmlite import binding

    with suppress(RuntimeError):  # newer versions do this themselves, and refuse the call
        binding.initialize()
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    target, (cpu, features) = binding.Target.from_triple(binding.get_process_triple()), _processor()
    relocation = "static" if target.name.startswith("x86") else "default"
    return target.create_target_machine(
        cpu, features, opt=2, reloc=relocation, codemodel="jitdefault", jit=True
    )


def _processor() -> tuple[str, str]:
    """Numba's own settings for it hold here too."""
    from llvmlite import binding

    features = ""
    if not (cpu := os.environ.get("NUMBA_CPU_NAME")):
        with suppress(RuntimeError):
            features = binding.get_host_cpu_features().flatten()
    return cpu or binding.get_host_cpu_name(), os.environ.get("NUMBA_CPU_FEATURES", features)


@cache
def _tools() -> str:
    return repr((version("numba"), version("llvmlite"), sys.version, sys.platform, _processor()))


def _folders() -> Iterator[Path]:
    """Where numba would keep it: where it is told to, or else beside the source, or else with the user."""
    if stated := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(stated) / "windkeep"
        return
    yield Path(__file__).with_name("__pycache__")
    with suppress(RuntimeError):  # there is no home folder
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "windkeep"


def has_any_stored() -> bool:
    """Shortcut for speed: it spares a first run the search for its own."""
    return any(next(folder.glob(f"*{_SUFFIX}"), None) for folder in _folders())


def _name(key: str) -> str:
    return sha256(f"{key}{_tools()}".encode()).hexdigest()[:40] + _SUFFIX


def _seal(name: str, contents: bytes) -> bytes:
    return sha256(name.encode() + contents).digest()


def stored(key: str, dialect: Dialect) -> MachineCode | None:
    """A file that is damaged, or is another's under this name, counts as absent and will be replaced."""
    for folder in _folders():
        with suppress(OSError):
            whole = (file := folder / _name(key)).read_bytes()
            if whole[:32] == _seal(file.name, whole[32:]):
                description, _, image = whole[32:].partition(b"\n")
                if (code := MachineCode(image, *json.loads(description))).fits(dialect):
                    with suppress(OSError):
                        file.touch()
                    return code
    return None


def store(key: str, code: MachineCode) -> None:
    """In one step, or else not at all. The files that have gone unused longest make room."""
    name, contents = _name(key), json.dumps(code[1:]).encode() + b"\n" + code.image
    for folder in _folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder) as beside:
                (file := Path(beside, name)).write_bytes(_seal(name, contents) + contents)
                file.replace(folder / name)
            with suppress(OSError):
                for old in sorted(folder.glob(f"*{_SUFFIX}"), key=os.path.getmtime)[:-_MOST_FILES]:
                    old.unlink()
            return
