"""The bytes of a file, whether plain, compressed or in an archive. Content tells the kind, not the name."""

import bz2
import gzip
import io
import lzma
import os
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from scenarios.files.frames import held_file
from scenarios.tables import limits
from simcore.errors import Fault, InputError

MAX_NESTING = 3


@dataclass(frozen=True)
class Content:
    file: str
    """The name in messages: the path, then the name within any archive."""
    data: bytes


@contextmanager
def damaged(file: str, kind: str) -> Iterator[None]:
    """Libraries raise errors of every type for a broken file."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        detail = ascii(str(error).partition("\n")[0][:120] or type(error).__name__)[1:-1]
        cause = f"cannot be read as {kind} ({detail})"
        raise InputError(Fault(cause, file, suggestion="Download or save it again")) from None


def unsupported(file: str, kind: str) -> InputError:
    hint = "Download or save the table as CSV or XLSX"
    return InputError(Fault(f"is {kind}, a format that is not supported here", file, suggestion=hint))


def read_bytes(path: Path | str, max_bytes: int) -> bytes:
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            kind = "a folder" if os.path.isdir(path) else "a pipe or device"
            raise InputError(Fault(f"is {kind}, not a file", str(path)))
        limits.check(str(path), os.path.getsize(path), max_bytes, "bytes")
        return Path(path).read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(Fault(f"cannot be read: {getattr(error, 'strerror', error)}", str(path))) from None


def unpack(path: Path | str) -> list[Content]:
    """One content, or one for each file of an archive."""
    if frame := held_file(path):
        return [Content(frame.label, frame.data)]
    contents = [Content(str(path), read_bytes(path, limits.MAX_BYTES))]
    for _ in range(MAX_NESTING + 1):
        inner: list[Content] = []
        for content in contents:
            inner += _open(content, limits.MAX_BYTES - sum(len(done.data) for done in inner))
            limits.check(str(path), len(inner), limits.MAX_ARCHIVE_FILES, "files")
        if not inner:
            raise InputError(Fault("is an empty archive", str(path)))
        if inner == contents:
            return contents
        contents = inner
    raise InputError(Fault(f"is compressed more than {MAX_NESTING} times over", str(path)))


def _open_zstandard(stream: io.BytesIO) -> Any:
    import pyarrow as pa

    return pa.CompressedInputStream(stream, "zstd")


_STREAMS: dict[bytes, tuple[str, Callable[[io.BytesIO], Any]]] = {
    b"\x1f\x8b": ("gzip", gzip.open),
    b"\xfd7zXZ\x00": ("xz", lzma.open),
    b"\x28\xb5\x2f\xfd": ("Zstandard", _open_zstandard),
    **{b"BZh%d" % level: ("bzip2", bz2.open) for level in range(1, 10)},
}


def _open(content: Content, room: int) -> list[Content]:
    for magic, (kind, opener) in _STREAMS.items():
        if content.data.startswith(magic):
            with damaged(content.file, kind), opener(io.BytesIO(content.data)) as stream:
                return [Content(content.file, _drain(stream, content.file, room))]
    if content.data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with damaged(content.file, "a ZIP archive or workbook"):
            return _open_zip(content, room)
    if content.data[257:263] in (b"ustar\x00", b"ustar "):
        with damaged(content.file, "a tar archive"):
            return _open_tar(content, room)
    return [content]


def _drain(stream: Any, file: str, room: int) -> bytes:
    pieces = []
    while piece := stream.read(1 << 20):
        pieces.append(piece)
        room -= len(piece)
        _check_room(file, room)
    return b"".join(pieces)


def _check_room(file: str, room: int) -> None:
    limits.check(file, limits.MAX_BYTES - room, limits.MAX_BYTES, "bytes when unpacked")


def _is_clutter(name: str) -> bool:
    last = name.rpartition("/")[2].lower()
    return not last or last.startswith((".", "readme", "licen")) or name.startswith("__MACOSX")


def _open_zip(content: Content, room: int) -> list[Content]:
    with zipfile.ZipFile(io.BytesIO(content.data)) as archive:
        _check_room(content.file, room - sum(entry.file_size for entry in archive.infolist()))
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            return [content]  # an office document
        names = [name for name in archive.namelist() if not _is_clutter(name)]
        limits.check(content.file, len(names), limits.MAX_ARCHIVE_FILES, "files")
        return [
            Content(f"{content.file}/{name}", _drain(archive.open(name), content.file, room))
            for name in names
        ]


def _open_tar(content: Content, room: int) -> list[Content]:
    contents = []
    with tarfile.open(fileobj=io.BytesIO(content.data), mode="r:") as archive:
        for count, entry in enumerate(archive, 1):
            limits.check(content.file, count, limits.MAX_ARCHIVE_FILES, "files")
            if entry.isfile() and not _is_clutter(entry.name):
                data = _drain(archive.extractfile(entry), content.file, room)
                room -= len(data)
                contents.append(Content(f"{content.file}/{entry.name}", data))
    return contents
