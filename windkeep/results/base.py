"""What every kind of result shares."""

import math
import os
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
import pandas as pd

from simcore.errors import Fault, InputError
from windkeep.report.blocks import Item, Section
from windkeep.report.numbers import count
from windkeep.store.files import read_with_care, read_within, write_atomically

if TYPE_CHECKING:
    from windkeep.report.page import Page

FORMAT = 1
_FOR_THE_FRAME = ("title", "subtitle", "answer", "summary", "sections", "method")
"""What the terminal and the report ask of a result. It is no part of the public API."""
_NOT_IN_JSON = ("assumed", "map")
RESOLVED = "resolved.yaml"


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
    def answer(self) -> list[str]:
        """Two or three plain sentences, with which all else opens: the question, the outcome and how sure."""

    def method(self) -> list[str]:
        """The closing paragraphs. The terminal shows the first."""
        facts = self.facts
        if "engine" not in facts:
            return []
        return [
            f"{count(facts['replications'], 'replication')}, seed {facts['seed']}, "
            f"{engine_of(facts)} engine.",
            "A replication is one simulated lifetime of the farm, with weather and failures of its own. "
            "A 95 % interval says how well their mean is known, and narrows with more of them. "
            "It does not cover errors in what was assumed.",
        ]

    @abstractmethod
    def summary(self) -> Sequence[Item]:
        """For the terminal, a notebook and a workbook's first sheet, with the table that decides first."""

    @abstractmethod
    def sections(self) -> Sequence[Section]:
        """The body of the report, with what decides first."""

    def _extra_files(self) -> dict[str, str]:
        """Text files to store beside the tables, by name."""
        return {}

    def _own_sheets(self) -> dict[str, pd.DataFrame]:
        """What a workbook has after its summary, by name."""
        return {}

    def _stated(self) -> dict[str, Any]:
        """What was assumed. A result of 1.0.0 has it only in its folder."""
        from windkeep.results.assumed import stated_in_yaml

        if assumed := self.facts.get("assumed"):
            return dict(assumed)
        if not (self._stored_in and self.manifest and os.path.lexists(self._stored_in / RESOLVED)):
            return {}
        with read_with_care(self._stored_in):
            return stated_in_yaml(read_within(self._stored_in, RESOLVED).decode(), self.manifest)

    def _assumed(self) -> list[Item]:
        from windkeep.report.assumptions import assumptions
        from windkeep.report.farm_map import farm_map

        if assumed := self.facts.get("assumed"):
            places = assumed.get("found", {}).get("places")
            return [*assumptions(assumed), *(farm_map(places, self.facts.get("map")) if places else [])]
        stated = self._stated()
        return [f"As the folder's {RESOLVED} states it.", *assumptions(stated)] if stated else []

    def _page(self) -> "Page":
        from windkeep.report.page import Page

        opening = self.name, self.title, self.subtitle, self.answer(), self.warnings, self.notes
        return Page(*opening, self.summary, self.sections, self._assumed, self.method(), self.manifest)

    def to_json(self) -> dict[str, Any]:
        """What `--json` prints."""
        fields = {key: value for key, value in self._json().items() if key not in _NOT_IN_JSON}
        return jsonable({"format": FORMAT, **fields})

    def report(self, file: str | os.PathLike[str]) -> Path:
        """Write the report as one HTML file."""
        from windkeep.report.page import render

        if Path(file).suffix.lower() not in (".html", ".htm"):  # so that a slip overwrites no input
            raise InputError(Fault("is no name for a report", str(file), suggestion="End it with .html"))
        with read_with_care(self._stored_in):
            page = render(self._page())
        return write_atomically(Path(file).expanduser(), page)

    def export(self, target: str | os.PathLike[str]) -> Path:
        """Write every table to a new `.xlsx` workbook, after a summary, or as CSV files in a new folder."""
        from windkeep.store.export import export

        def book() -> bytes:
            from windkeep.store.workbook import workbook

            return workbook(self.tables, self._page(), self.currency, self._own_sheets())

        with read_with_care(self._stored_in):
            return export(self.tables, Path(target).expanduser(), book)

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
        opening = [self.name, self.subtitle, *self.answer(), *warnings]
        return as_text([*opening, *self.summary(), *self.method()[:1]])

    def _repr_html_(self) -> str:
        from windkeep.report.page import render_summary

        return render_summary(self._page())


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


def engine_of(facts: Mapping[str, Any]) -> str:
    """Results from before 1.2.0 call both engines that run machine code `compiled`."""
    return facts.get("engine_name", facts["engine"])
