"""The result of `windkeep optimize`."""

import os
from copy import deepcopy
from functools import cached_property, partial
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from optim.search.ranking import KNEE, LEAST_LOSS
from scenarios.documents import dump_yaml, read_document
from scenarios.files.frames import held_among, restored
from scenarios.studies.searches import read_statistic
from scenarios.suggest import suggest
from simcore.errors import Fault, InputError
from windkeep.report import search_charts, study_charts
from windkeep.report.blocks import Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import count, setting
from windkeep.report.search_charts import Dots
from windkeep.results import optimize_answer
from windkeep.results import optimize_items as items
from windkeep.results.base import Result, engine_of
from windkeep.results.optimize_best import by_weight
from windkeep.results.optimize_front import Front
from windkeep.results.optimize_json import search_json
from windkeep.results.services import FLAG
from windkeep.store.files import damaged, read_within, write_atomically

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_WORDS = (
    "The front is the points that no other beats in every objective. It is simulated again on fresh random "
    "numbers, so that the luck which got a point chosen does not flatter it."
)


class OptimizeResult(Result):
    """The tables `front`, `baseline`, `metrics`, `differences`, `risk` and `ties` come from the fresh seeds.

    They cover the years that are judged, and `verdicts` has the best point's. A search adds `sensitivity`,
    `candidates`, `convergence` and perhaps `dropped`. A front scored again adds `earlier`.
    """

    kind = "optimize"
    title = "Search"

    @property
    def parameters(self) -> list[dict[str, Any]]:
        """The settings of each point of the front, which can be passed as `overrides`."""
        if "changes" in self.facts:
            return deepcopy(self.facts["changes"]["front"])
        return self.front[self.facts["parameters"]].to_dict("records")

    @property
    def marks(self) -> dict[str, int]:
        """The number of the point that is best in each objective, of the `knee`, and of the `least_loss`."""
        return self._front.marks

    @property
    def subtitle(self) -> str:
        return f"{count(len(self.facts['parameters']), 'setting')} chosen, over {self._front.horizon}."

    def method(self) -> list[str]:
        facts = self.facts
        if "earlier" in facts:
            opening = f"The front of {facts['earlier']['name']}, scored again"
        else:
            opening = (
                f"{count(facts['evaluations'], 'evaluation')}, {count(len(self.candidates), 'candidate')} of "
                f"{'up to ' * ('lifetimes' in facts)}{facts['search_replications']:,} × "
                f"{count(facts['search_years'], 'year')}, seed {facts['seed']}"
            )
        effort = (
            f"{opening}. Front: {count(facts['replications'], 'fresh replication')} of "
            f"{self._front.horizon}, seed {facts['fresh_seed']}, {engine_of(facts)} engine."
        )
        return [effort, *super().method()[1:], _WORDS]

    def write_scenario(self, file: str | os.PathLike[str], point: int | str | None = None) -> Path:
        """Write the scenario with a point's settings to a new file.

        Args:
            point: Its number, `knee`, `least_loss`, or an objective for the point that is best in it.
                By default the knee, or with a single objective `least_loss`.
        """
        number, path = self._number(point), vacant_scenario_file(file)
        if not isinstance(stored := self.facts.get("scenario"), dict) or "extends" in stored:
            raise damaged(self._stored_in or path, "its scenario is not held in it")  # no file is copied
        document = read_document(stored).override(self.parameters[number - 1])
        if commitments := self.facts.get("commitments"):  # a signed charter keeps the terms that it had
            document = document.override(commitments[number - 1])
        check = f"--seed {self.facts['fresh_seed']} --replications {self.facts['replications']}"
        if self.facts.get("judged_to_end_of_life"):
            check += f" --set months={round(12 * self.facts['judged_years'])}"
        heading = f"# Point {number} of a search's front. To see its figures again, run this with {check}\n"
        keys, files = document.resolved()
        frames = held_among(files)
        if self._stored_in and self.manifest:
            frames = restored(self.manifest["files"], partial(read_within, self._stored_in))
        for frame in frames:
            write_atomically(path.parent / frame, frame.data)
        return write_atomically(path, heading + dump_yaml(keys))

    def _number(self, point: int | str | None) -> int:
        marks, numbers = self.marks, {str(number): number for number in self.front["point"].tolist()}
        if point is None:
            point = KNEE if KNEE in marks else LEAST_LOSS
        if number := (marks | numbers).get(str(point).replace("-", "_")):
            return number
        advice = f"Give a number from 1 to {len(numbers)}" + "".join(f", or {mark}" for mark in marks)
        raise InputError(Fault(f"the front has no point {point}", "--point", suggestion=advice))

    @cached_property
    def _front(self) -> Front:
        return Front(self.facts, self.tables, self.currency)

    def _json(self) -> dict[str, Any]:
        return search_json(self._front, self.parameters)

    def answer(self) -> list[str]:
        return optimize_answer.answer(self._front)

    def summary(self) -> list[Item]:
        front = self._front
        around = items.around_items(front, nearest_only=True)
        return [
            *items.best_table(front),
            *items.front_items(front),
            *items.gain_items(front),
            *around,
            *items.risk_items(front),
        ]

    def sections(self) -> list[Section]:
        front = self._front
        names = [column.name for column in front.objectives]
        pairs = list(combinations(names, 2))[:3] or [(self.facts["parameters"][0], names[0])]
        sections = [
            Section(
                "The best point", [*items.best_table(front), items.headlines(front), *items.gain_items(front)]
            ),
            Section(
                "The best trade-offs",
                [*(self.plot_front(*pair) for pair in pairs), *items.front_items(front)],
            ),
            Section("Risk", items.risk_items(front)),
        ]
        if around := items.around_items(front, nearest_only=False):
            plot = [self.plot_sensitivity()] if len(self.tables.get("sensitivity", ())) else []
            sections.insert(1, Section("Around the best point", [*plot, *around]))
        if "candidates" in self.tables:
            advice = "A curve that is still moving at its end calls for more generations."
            advice += " Hypervolume grows as the trade-offs get better." * (len(names) > 1)
            sections.append(Section("The search", [self.plot_convergence(), self.plot_candidates(), advice]))
        if proposed := self.facts.get("proposed"):
            rows = [[key, setting(values)] for key, values in proposed["parameters"].items()]
            sections.append(
                Section("The search that was proposed", [Table("", ["Parameter", "Values"], rows)])
            )
        return sections if self.marks else sections[1:]

    @chart
    def plot_front(self, x: str | None = None, y: str | None = None) -> "Figure":
        """The front over two objectives or keys, with each point's settings on hover."""
        earlier = self.facts.get("earlier", {})
        name = earlier["name"] if earlier.get("currency") == self.currency else None
        return search_charts.front(self._dots(x, y), self.tables, self._front.marked, name)

    @chart
    def plot_candidates(self, x: str | None = None, y: str | None = None) -> "Figure":
        """Every candidate that was simulated, shaded by generation."""
        return search_charts.candidates(self._dots(x, y), self._of_search("candidates"))

    @chart
    def plot_convergence(self) -> "Figure":
        """The front's hypervolume after each generation, or the best value of a single objective."""
        return search_charts.convergence(self._of_search("convergence"), self._front.objectives)

    @chart
    def plot_sensitivity(self) -> "Figure":
        """What the best point loses when one setting moves a step, or takes another choice."""
        moves = self._of_search("sensitivity")
        moves = moves[moves["nearest"] & (moves["metric"] == self._front.merit.name)]
        if moves.empty:
            raise InputError("no setting of the best point can be moved")
        rows = pd.concat(own for _, own in by_weight(moves))
        flags = rows["gains_with_fewer_services"].map({True: f", {FLAG}", False: ""})
        names = rows["parameter"] + " = " + rows["value"] + flags
        rows = rows.assign(variant=names, metric=read_statistic(self._front.merit.name).metric)
        return study_charts.differences(rows, f"point {self._front.best['point']}", self.currency)

    def _of_search(self, table: str) -> pd.DataFrame:
        if table not in self.tables:
            raise InputError(f"this result has no {table} to plot. It takes a new search, run to its end")
        return self.tables[table]

    def _dots(self, x: str | None, y: str | None) -> Dots:
        front = self._front
        columns = {column.name: column for column in front.columns}
        first, second = ([front.columns[0]] * (len(front.objectives) == 1) + front.objectives)[:2]
        for name in (x, y):
            if name is not None and name not in columns:
                raise InputError(Fault(f"the front has no {name}", suggestion=suggest(name, columns)))
        return Dots(columns[x or first.name], columns[y or second.name], front.columns)


def vacant_scenario_file(file: str | os.PathLike[str]) -> Path:
    path = Path(file).expanduser()
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(Fault("a scenario's name must end in .yaml", str(path)))
    if os.path.lexists(path):
        raise InputError(Fault("exists, and is never overwritten", str(path), suggestion="Give a new name"))
    return path
