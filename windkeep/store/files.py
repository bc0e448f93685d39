"""Writes that leave the old file or the new one, never half of either."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from simcore.errors import Fault, InputError, WindkeepError

PARTIAL = ".windkeep-partial"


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
    partial = path.parent / f".{path.name}{PARTIAL}"
    try:
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            with partial.open("wb") as file:
                file.write(content.encode(errors="replace") if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
    finally:
        with suppress(OSError):
            partial.unlink()
    return path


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
