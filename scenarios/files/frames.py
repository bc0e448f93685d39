"""A DataFrame from Python stands wherever a path can, as a Parquet file that is held in memory."""

import hashlib
import io
import os
import re
import sys
from collections.abc import Callable, Iterable
from typing import Any
from weakref import WeakValueDictionary


class HeldFile(str):
    """The file's name. It follows from the content, so caches and stored results tell frames apart."""

    data: bytes

    @property
    def label(self) -> str:
        return f"the DataFrame for {self.rpartition('-')[0]}"

    def __reduce__(self) -> tuple[Any, ...]:
        return _hold, (str(self), self.data)


_held: WeakValueDictionary[str, HeldFile] = WeakValueDictionary()


def _hold(name: str, data: bytes) -> HeldFile:
    file = HeldFile(name)
    file.data = data
    return _held.setdefault(name, file)


def held_file(path: str | os.PathLike[str]) -> HeldFile | None:
    """The frame that a path names, for as long as a document or a model holds it."""
    return _held.get(os.path.basename(path))


def held_among(files: Iterable[str]) -> list[HeldFile]:
    """To be written beside a YAML file that names them."""
    return [file for file in files if isinstance(file, HeldFile)]


def restored(files: Iterable[str], read: Callable[[str], bytes]) -> list[HeldFile]:
    """The frames among a stored result's files, if their content is what their names say."""
    named = filter(None, (re.fullmatch(r"\w*-([0-9a-f]{16})\.parquet", file, re.ASCII) for file in files))
    return [_hold(name[0], data) for name in named if _digest(data := read(name[0])) == name[1]]


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def is_frame(value: object) -> bool:
    """A Series counts if it is dated. Any other is a list of values."""
    pd = sys.modules.get("pandas")  # if it is not loaded, nobody has made a frame
    return pd is not None and (
        isinstance(value, pd.DataFrame)
        or (isinstance(value, pd.Series) and isinstance(value.index, pd.DatetimeIndex | pd.PeriodIndex))
    )


def hold(frame: Any, key: str = "table") -> HeldFile:
    """A copy of the frame as it is now. Its index is a column too, unless it only numbers the rows."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    frame = frame.to_frame("value" if frame.name is None else frame.name) if frame.ndim == 1 else frame
    levels = map(frame.index.get_level_values, range(frame.index.nlevels))
    columns = [
        (level.name or ("time" if level.dtype.kind == "M" else "index"), level)
        for level in levels
        if level.name not in frame.columns and (level.name or level.dtype.kind not in "iu")
    ]
    columns += frame.items()
    names = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name, _ in columns]
    # Parquet cannot hold a name twice, and look-ups ignore blanks.
    names = [name + " " * names[:place].count(name) for place, name in enumerate(names)]
    out = io.BytesIO()
    pq.write_table(pa.table([_as_arrow(values) for _, values in columns], names), out)
    data = out.getvalue()
    stem = re.sub(r"\W", "_", key.rpartition(".")[2], flags=re.ASCII)[:40]
    return _hold(f"{stem}-{_digest(data)}.parquet", data)


def _as_arrow(values: Any) -> Any:
    import pandas as pd
    import pyarrow as pa

    values = pd.Series(values)
    if isinstance(values.dtype, pd.PeriodDtype):
        values = values.dt.to_timestamp()
    if values.dtype.kind in "biufMm":
        return pa.array(values, from_pandas=True)
    cells = zip(values, values.isna(), strict=True)
    texts = [None if blank else str(cell).encode(errors="replace") for cell, blank in cells]
    return pa.array(texts, pa.string())
