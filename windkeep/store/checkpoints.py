"""Checkpoints in one SQLite file. They hold JSON and arrays, never pickles, so opening them runs no code."""

import io
import json
import os
import sqlite3
import stat
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np

from simcore.accounts.tally import Key, Tally
from simcore.errors import Fault, InputError, WindkeepError
from simcore.running.checkpoints import Checkpoints
from windkeep.store.files import busy, damaged, disk_full, read_with_care

_JOURNAL_MAGIC = bytes.fromhex("d9d505f920a163d7")


class StoredCheckpoints(Checkpoints):
    """While it is open, no other process can work in the same folder."""

    def __init__(self, path: Path) -> None:
        self.path = path
        _require_plain_files(path)
        with self._explained():
            self._database = sqlite3.connect(path, timeout=0.2, isolation_level=None, check_same_thread=False)
            try:
                # The lock is kept only once it is won, or two that start together would lock each other out.
                self._database.executescript(
                    "PRAGMA synchronous = NORMAL; BEGIN EXCLUSIVE; PRAGMA locking_mode = EXCLUSIVE;"
                    "CREATE TABLE IF NOT EXISTS checkpoints (name TEXT PRIMARY KEY, value BLOB); COMMIT"
                )
            except sqlite3.Error:
                self._database.close()
                raise

    def load(self, name: str) -> Any:
        with self._explained():
            row = self._database.execute("SELECT value FROM checkpoints WHERE name = ?", (name,)).fetchone()
        with read_with_care(self.path):
            return _decode(row[0]) if row else None

    def save(self, name: str, value: Any) -> None:
        with self._explained():
            self._database.execute("REPLACE INTO checkpoints VALUES (?, ?)", (name, _encode(value)))

    def is_empty(self) -> bool:
        with self._explained():
            return not self._database.execute("SELECT 1 FROM checkpoints LIMIT 1").fetchone()

    def close(self) -> None:
        self._database.close()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            code = getattr(error, "sqlite_errorname", "SQLITE_CORRUPT")
            if code == "SQLITE_FULL":
                raise disk_full(self.path) from error
            if code in ("SQLITE_BUSY", "SQLITE_READONLY_DBMOVED"):
                raise busy(self.path.parent) from error
            if code in ("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_ERROR"):
                raise InputError(
                    Fault("is damaged", str(self.path), suggestion="Remove it, and resume")
                ) from error
            raise WindkeepError(f"{self.path}: cannot be written ({error}). The disk may be full") from error


def _require_plain_files(database: Path) -> None:
    """SQLite follows a link, and deletes whatever file a journal names before its closing magic number."""
    for suffix in ("", "-journal", "-wal", "-shm"):
        path = database.with_name(database.name + suffix)
        with suppress(OSError):
            if not stat.S_ISREG(path.lstat().st_mode):
                raise damaged(path, "it is a link, or no plain file")
            if suffix == "-journal":
                with path.open("rb") as journal:
                    journal.seek(-len(_JOURNAL_MAGIC), os.SEEK_END)
                    if journal.read() == _JOURNAL_MAGIC:
                        raise damaged(path, "it names another file")


def _encode(value: Any) -> bytes:
    arrays = io.BytesIO()

    def stand_in(item: Any) -> Any:
        if isinstance(item, Tally):
            return {"$tally": list(item.series), "values": np.stack(list(item.series.values()))}
        if isinstance(item, np.generic):
            return item.item()
        if not isinstance(item, np.ndarray):
            raise TypeError(f"a checkpoint cannot hold a {type(item).__name__}")
        offset = arrays.tell()
        np.save(arrays, item, allow_pickle=False)
        return {"$array": offset}

    outline = json.dumps(value, default=stand_in).encode()
    return zlib.compress(outline + b"\n" + arrays.getvalue(), 1)


def _decode(blob: bytes) -> Any:
    outline, _, rest = zlib.decompress(blob).partition(b"\n")
    arrays = io.BytesIO(rest)

    def restore(item: dict[str, Any]) -> Any:
        if "$array" in item:
            arrays.seek(item["$array"])
            return np.load(arrays, allow_pickle=False)
        if "$tally" in item:
            return Tally(
                {Key(*key): values for key, values in zip(item["$tally"], item["values"], strict=True)}
            )
        return item

    return json.loads(outline, object_hook=restore)
