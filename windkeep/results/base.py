"""What every kind of result shares."""

import math
import os
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from simcore.errors import Fault, InputError
from windkeep.report.blocks import Item, Section
from windkeep.store.files import read_with_care, write_atomically

FORMAT = 1
_FOR_THE_FRAME = ("title", "subtitle", "summary", "sections")
"""What the terminal and the report ask of a result. It is no part of the public API."""


class Result(ABC):
    """Tidy tables and a few facts. All else is derived from these, so a stored result equals a fresh one.

    Each table is also an attribute: `result.metrics` is `result.tables["metrics"]`.
    """

    kind: ClassVar[str]
    title: ClassVar[str]
    """What the report calls this kind."""

    def __init__(self, facts: Mapping[str, Any], tables: Mapping[str, pd.DataFrame]) -> None:
        self.facts: dict[str, Any] = jsonable(facts)
        self.tables = dict(tables)
        self.manifest: dict[str, Any] | None = None
        """The versions and input hashes of a stored result."""
        self._stored_in: Path | None = None

    @property
    def name(self) -> str:
        return self.facts.get("name", "")

    @property
    def currency(self) -> str:
        return self.facts.get("currency", "")

    @property
    def notes(self) -> list[str]:
        """What was assumed, filled in or cut short."""
        return self.facts.get("notes", [])

    @property
    def warnings(self) -> list[str]:
        """What looks like a costly slip, each with its key first."""
        return self.facts.get("warnings", [])

    @property
    def subtitle(self) -> str:
        return ""

    @abstractmethod
    def _json(self) -> dict[str, Any]:
        """The fields of `--json`."""

    @abstractmethod
    def summary(self) -> Sequence[Item]:
        """The paragraphs and tables for the terminal."""

    @abstractmethod
    def sections(self) -> Sequence[Section]:
        """The report, headline figures first."""

    def _extra_files(self) -> dict[str, str]:
        """Text files to store beside the tables, by name."""
        return {}

    def to_json(self) -> dict[str, Any]:
        """What `--json` prints."""
        return jsonable({"format": FORMAT, **self._json()})

    def report(self, file: str | os.PathLike[str]) -> Path:
        """Write the report as one HTML file."""
        from windkeep.report.page import Page, render

        if Path(file).suffix.lower() not in (".html", ".htm"):  # so that a slip overwrites no input
            raise InputError(Fault("is no name for a report", str(file), suggestion="End it with .html"))
        with read_with_care(self._stored_in):
            page = render(
                Page(
                    self.name,
                    self.title,
                    self.subtitle,
                    self.sections,
                    self.warnings,
                    self.notes,
                    self.manifest,
                )
            )
        return write_atomically(Path(file).expanduser(), page)

    def export(self, target: str | os.PathLike[str]) -> Path:
        """Write every table to a new `.xlsx` workbook, or as CSV files in a new folder."""
        from windkeep.store.export import export

        with read_with_care(self._stored_in):
            return export(self.tables, Path(target).expanduser())

    def __getattr__(self, name: str) -> pd.DataFrame:
        tables = self.__dict__.get("tables", {})
        if name not in tables:
            raise AttributeError(f"this result has no {name!r}. Its tables are: {', '.join(tables)}")
        return tables[name]

    def __dir__(self) -> list[str]:
        return [*(name for name in super().__dir__() if name not in _FOR_THE_FRAME), *self.tables]

    def __repr__(self) -> str:
        from windkeep.terminal import as_text

        warnings = [f"Warning: {warning}" for warning in self.warnings]
        return as_text([self.name, self.subtitle, *warnings, *self.summary()])


def jsonable(value: Any) -> Any:
    """Plain values that any JSON reader accepts: NaN and infinity become null."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, date):
        return str(value).removesuffix(" 00:00:00")
    if isinstance(value, Mapping):
        return {str(key): jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [jsonable(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
