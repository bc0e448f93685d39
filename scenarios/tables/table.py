import re

import numpy as np
from numpy.typing import NDArray

from simcore.calendar import Floats
from simcore.errors import Fault, InputError


class Table:
    def __init__(self, file: str, header: list[str], rows: list[list[str]]) -> None:
        self.file, self._rows = file, rows
        self.names = [re.sub(r"\W+", "_", name.lower()).strip("_") for name in header]

    def __len__(self) -> int:
        return len(self._rows)

    def __contains__(self, name: str) -> bool:
        return name in self.names

    def require(self, *names: str, optional: tuple[str, ...] | None = None) -> None:
        for name in names:
            if name not in self:
                raise self.error(f"has no column {name}")

    def numbered(self, prefix: str) -> dict[int, str]:
        matches = (re.fullmatch(rf"{prefix}_?(\d+)", name) for name in self.names)
        return dict(sorted((int(match[1]), match[0]) for match in matches if match))

    def texts(self, name: str, *, blank: str | None = None, unique: bool = False) -> list[str]:
        if name not in self and blank is not None:
            return [blank] * len(self)
        self.require(name)
        return [row[self.names.index(name)].strip() or blank or "" for row in self._rows]

    def numbers(
        self, name: str, *, blank: float | None = None, low: float = -np.inf, high: float = np.inf
    ) -> Floats:
        return np.array(self.texts(name, blank=None if blank is None else str(blank)), float)

    def integers(
        self, name: str, *, blank: int | None = None, low: float = -np.inf, high: float = np.inf
    ) -> NDArray[np.int64]:
        return self.numbers(name, blank=blank).astype(np.int64)

    def flags(self, name: str, *, blank: bool | None = None) -> NDArray[np.bool_]:
        return self.numbers(name, blank=None if blank is None else int(blank)) > 0

    def fault(
        self, cause: str, row: int | None = None, column: str | None = None, suggestion: str | None = None
    ) -> Fault:
        return Fault(cause, self.file, None if row is None else row + 2, column, suggestion)

    def error(
        self, cause: str, row: int | None = None, column: str | None = None, suggestion: str | None = None
    ) -> InputError:
        return InputError(self.fault(cause, row, column, suggestion))
