"""Writes that leave the old file or the new one, and reads and writes that no planted link leads astray."""

import errno
import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from simcore.errors import Fault, InputError, WindkeepError

PARTIAL = ".windkeep-partial"
PLAIN_NAME = r"^\w[\w .-]{0,199}$"
"""A name that cannot lead out of its folder, on any system."""


def damaged(path: Path, how: str) -> InputError:
    state = "missing or damaged" if path.suffix == ".parquet" else "damaged"
    advice = "Get a fresh copy of the folder, or repeat the command that made it with a new --out"
    return InputError(Fault(f"is {state}: {how}", str(path), suggestion=advice))


def busy(folder: Path) -> InputError:
    advice = "Wait for it, or give --out a new or empty folder"
    return InputError(Fault("another Windkeep is at work here", str(folder), suggestion=advice))


def disk_full(path: Path) -> WindkeepError:
    return WindkeepError(f"{path}: cannot be written, because the disk is full")


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Explains whatever stops `path` from being written."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise disk_full(path) from error
        raise InputError(Fault(f"cannot be written: {error.strerror or error}", str(path))) from error


def write_atomically(path: Path, content: str | bytes) -> Path:
    """A link at `path` is replaced, not followed."""
    partial = path.parent / f".{secrets.token_hex(8)}{PARTIAL}"
    try:
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            with partial.open("xb") as file:
                file.write(content.encode(errors="replace") if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
    finally:
        with suppress(OSError):
            partial.unlink()
    return path


def named_in(folder: Path, name: str) -> Path:
    if not re.fullmatch(PLAIN_NAME, name):
        raise InputError(Fault(f"{name!r} cannot be the name of a file", str(folder)))
    return folder / name


def require_own(folder: Path, name: str) -> Path:
    """Refuses a link that leads out of the folder."""
    if not Path(os.path.realpath(folder / name)).is_relative_to(os.path.realpath(folder)):
        raise damaged(folder / name, "it is a link that leads out of its folder")
    return folder / name


def read_within(folder: Path, name: str) -> bytes:
    path = require_own(folder, name)
    if not os.path.isfile(path):  # a pipe would be read for ever
        raise damaged(path, "there is no such file")
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(Fault(f"cannot be read: {error.strerror}", str(path))) from error


@contextmanager
def read_with_care(stored: Path | None) -> Iterator[None]:
    """Whatever goes wrong in making sense of stored content is damage. None stands for a fresh result."""
    try:
        yield
    except (WindkeepError, MemoryError, ImportError):
        raise
    except Exception as error:
        if stored is None:
            raise
        raise damaged(stored, f"it cannot be understood ({type(error).__name__}: {error!s:.200})") from error


def is_vacant(path: Path) -> bool:
    """Whether there is nothing here, or only an empty folder."""
    with writing(path):
        if path.is_dir():
            return all(entry.name.endswith(PARTIAL) for entry in path.iterdir())
    return not os.path.lexists(path)


def require_vacant(path: Path) -> None:
    if not is_vacant(path):
        advice = "Give a new or empty folder"
        raise InputError(
            Fault("holds something else, which is never overwritten", str(path), suggestion=advice)
        )
