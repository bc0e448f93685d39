"""What became of every row of a log, so that none is lost unseen."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal, get_args

import numpy as np
import pandas as pd

from scenarios.logs.columns import LogTable
from scenarios.logs.labels import Indices, Mask
from scenarios.tables.table import MAX_FAULTS
from simcore.errors import Fault, InputError
from simcore.words import some

Fate = Literal["filtered", "repeated", "merged", "dropped", "counted"]
FATES: tuple[Fate, ...] = get_args(Fate)
Flaws = dict[tuple[str, str], Mask]
"""The rows that have each flaw, by the role of its column and its cause."""


class RowAccount:
    """A row's `origin` is its number among the rows of all the files, end to end."""

    def __init__(self, files: Sequence[LogTable]) -> None:
        self.files = files
        self.read = sum(len(log.table) for log in files)
        self.readings: dict[str, tuple[str, str]] = {}
        """By role: a column that only its values showed to play it, or how its values were taken."""
        self.open = np.ones(self.read, bool)
        """The rows that have no fate yet."""
        self._entries: list[tuple[Fate, str, int, str]] = []

    def enter(self, rows: Indices | Mask, fate: Fate, reason: str) -> Indices:
        """Gives a fate to those of the rows that have none yet, and returns them."""
        if rows.dtype != bool:
            origins, rows = rows, np.zeros(self.read, bool)
            rows[origins] = True
        if len(origins := np.flatnonzero(rows & self.open)):
            self.open = self.open & ~rows
            self._entries.append((fate, reason, len(origins), self.lines(origins)))
        return origins

    def table(self) -> pd.DataFrame:
        assert not self.open.any(), f"rows without a fate: {self.lines(np.flatnonzero(self.open))}"
        entries = sorted(self._entries, key=lambda entry: FATES.index(entry[0]))
        return pd.DataFrame(entries, columns=["fate", "reason", "rows", "lines"])

    def columns(self) -> pd.DataFrame:
        found = {(role, column.header): "" for log in self.files for role, column in log.roles.items()}
        found |= {(role, header): values for role, (header, values) in self.readings.items()}
        rows = [(header, role, values) for (role, header), values in found.items()]
        return pd.DataFrame(rows, columns=["column", "read_as", "meaning"])

    def drop(self, flaws: Flaws, messages: list[str]) -> None:
        for (_, cause), wrong in flaws.items():
            if len(origins := self.enter(wrong, "dropped", f"It {cause}")):
                messages.append(f"Left out each row that {cause}: {self.lines(origins)}.")

    def drop_faulty(self, flaws: Flaws, notes: list[str], advice: dict[str, str] | None = None) -> None:
        """Refuses the rows that have a flaw, with advice by role, unless `drop_faulty_rows` is set."""
        if self.files[0].options.drop_faulty_rows:
            self.drop(flaws, notes)
        faults = []
        for (role, cause), wrong in flaws.items():
            if not len(origins := np.flatnonzero(wrong & self.open)):
                continue
            hint = "Correct it, or set `drop_faulty_rows=true`" + (advice or {}).get(role, "")
            faults += [self.fault(origin, cause, hint, role) for origin in origins[:MAX_FAULTS]]
            if len(origins) > MAX_FAULTS:
                more = f"{cause}, as do {len(origins) - MAX_FAULTS - 1:,} more rows"
                faults.append(self.fault(origins[MAX_FAULTS], more, role=role))
        if faults:
            raise InputError(*faults)

    def fault(self, origin: int, cause: str, suggestion: str | None = None, role: str = "") -> Fault:
        for log in self.files:
            if origin < len(log.table):
                break
            origin -= len(log.table)
        column = log.roles[role].header if role in log.roles else None
        return log.table.fault(cause, origin, column, suggestion)

    def error(self, origin: int, cause: str, suggestion: str | None = None, role: str = "") -> InputError:
        return InputError(self.fault(origin, cause, suggestion, role))

    def lines(self, origins: Sequence[int] | Indices) -> str:
        """Where some rows stand, for a note."""
        places = [self.fault(origin, "") for origin in origins[:MAX_FAULTS]]
        files = [Path(place.file or "").name for place in places]
        names = [
            f"{place.line}" if file == before else f"{file}:{place.line}"
            for place, file, before in zip(places, files, ["/", *files], strict=False)
        ]
        return some(names, MAX_FAULTS, len(origins))
