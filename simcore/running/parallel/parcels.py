"""How work travels. Large or slow objects go to a worker once, and a task holds only their tokens."""

import io
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

import cloudpickle

_received: dict[str, bytes] = {}
_opened: dict[str, Any] = {}


class _Packer(cloudpickle.Pickler):
    def __init__(self, file: io.BytesIO, tokens: dict[int, str]) -> None:
        super().__init__(file)
        self.tokens = tokens

    def persistent_id(self, item: Any) -> str | None:
        return self.tokens.get(id(item))


def pack(item: Any, tokens: dict[int, str]) -> bytes:
    """Pickle with users' code by value, and the objects whose `id` is in `tokens` by reference."""
    file = io.BytesIO()
    _Packer(file, tokens).dump(item)
    return file.getvalue()


class _Unpacker(pickle.Unpickler):
    def __init__(self, parcel: bytes, folder: str | None) -> None:
        super().__init__(io.BytesIO(parcel))
        self.folder = folder

    def persistent_load(self, token: str) -> Any:
        if token not in _opened:
            parcel = Path(self.folder, token).read_bytes() if self.folder else _received[token]
            _opened[token] = _Unpacker(parcel, self.folder).load()
        return _opened[token]


def call(parcel: bytes, folder: str | None = None) -> bytes:
    """Run a packed task on a worker. Shared objects are in `folder`, or else were received beforehand."""
    if folder:
        for token in [token for token in _opened if not Path(folder, token).exists()]:
            forget(token)  # left by an earlier pool
    function: Callable[[Any], Any]
    function, item = _Unpacker(parcel, folder).load()
    return cloudpickle.dumps(function(item))


def receive(token: str, parcel: bytes) -> None:
    _received[token] = parcel


def forget(token: str) -> None:
    _received.pop(token, None)
    _opened.pop(token, None)
