"""The result of `windkeep optimize`."""

import os
import re
from copy import deepcopy
from functools import cached_property, partial
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from optim.search.goals import LOSS_OF_PROFIT
from optim.search.ranking import KNEE, LEAST_LOSS
from scenarios.documents import dump_yaml, read_document
from scenarios.files.frames import held_among, restored
from scenarios.studies.searches import read_statistic
from scenarios.suggest import suggest
from simcore.accounts.metrics import METRICS
from simcore.accounts.services import ENOUGH_SHARE, SHARE_DONE
from simcore.errors import Fault, InputError
from windkeep.report import search_charts, study_charts
from windkeep.report.blocks import Headline, Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import count, horizon, listed, metric_scale, setting
from windkeep.report.search_charts import Column, Dots
from windkeep.results.base import Result
from windkeep.results.estimates import estimates_json
from windkeep.results.optimize_best import by_weight, sensitivity_items, tie_items
from windkeep.results.services import (
    FLAG,
    FLAG_MEANING,
    SERVICES_HEADER,
    gains_with_fewer_services,
    have_services,
    means_by,
    services_cell,
)
from windkeep.results.unpaid import unpaid
from windkeep.store.files import damaged, read_within, write_atomically

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_HIDDEN_FACTS = ("scenario", "aims", "earlier", "changes", "bundled")
_AS_ROWS = ("sensitivity", "convergence")
_MOST_WHOLE_KEYS = 3
ENOUGH_FOR_TAILS = 50
_WORDS = (
    "The front is the points that no other beats in every objective. It is simulated again on fresh random "
    "numbers, so that the luck which got a point chosen does not flatter it."
)


class OptimizeResult(Result):
    """The tables `front`, `baseline`, `metrics`, `differences`, `risk` and `ties` come from the fresh seeds.

    A search adds `sensitivity`, `candidates`, `convergence` and perhaps `dropped`. A front scored again adds
    `earlier`.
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
        return {mark: row.point for row in self.front.itertuples() for mark in row.marks.split()}

    @property
    def subtitle(self) -> str:
        return f"{count(len(self.facts['parameters']), 'setting')} chosen, over {horizon(self.facts)}."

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
            f"{horizon(facts)}, seed {facts['fresh_seed']}, {facts['engine']} engine."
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
        check = f"--seed {self.facts['fresh_seed']} --replications {self.facts['replications']}"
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

    def _json(self) -> dict[str, Any]:
        facts = {key: value for key, value in self.facts.items() if key not in _HIDDEN_FACTS}
        found: dict[str, Any] = {"front": list(map(self._point_json, self.front.to_dict("records")))}
        if "baseline" in self.tables:
            found["baseline"] = self._point_json(self.baseline.to_dict("records")[0])
        if "ties" in self.tables:
            rows = zip(self.ties.to_dict("records"), self.facts["changes"]["ties"], strict=True)
            found["ties"] = [self._tie_json(*pair) for pair in rows]
        found |= {name: self.tables[name].to_dict("records") for name in _AS_ROWS if name in self.tables}
        return {**facts, **self.facts["aims"], **found}

    def _tie_json(self, row: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
        difference = {"mean": row["mean"], "ci95": [row["ci95_low"], row["ci95_high"]]}
        point = None if pd.isna(row["point"]) else row["point"]
        choices = self._choices(row)
        return {
            "point": point,
            "parameters": changes,
            "choices": choices,
            "difference": {row["metric"]: difference},
        }

    def _choices(self, row: dict[str, Any]) -> dict[str, str]:
        return {name: row[name] for name in self.facts.get("bundled", ()) if not pd.isna(row[name])}

    def _point_json(self, row: dict[str, Any]) -> dict[str, Any]:
        def rows(table: str) -> pd.DataFrame:
            return self.tables[table][self.tables[table]["point"] == row["point"]].drop(columns="point")

        names = [column.name for column in self._objectives]
        keys = [key for key in self.facts["parameters"] if key not in self.facts.get("bundled", ())]
        entry = {
            "point": row["point"],
            "parameters": self.parameters[row["point"] - 1]
            if row["point"]
            else {key: row[key] for key in keys},
            "choices": self._choices(row),
            "objectives": {name: row[name] for name in names},
            "ci95": {name: [row[f"{name}_ci95_low"], row[f"{name}_ci95_high"]] for name in names},
            "marks": row.get("marks", "").split(),
            "risk": rows("risk").set_index("metric").to_dict("index"),
            "metrics": estimates_json(rows("metrics")),
            "gains_with_fewer_services": row["point"] in self._flagged,
        }
        if row["point"] and "differences" in self.tables:
            entry["difference"] = estimates_json(rows("differences"))
        return entry | ({"verdict": row["verdict"]} if "verdict" in row else {})

    def summary(self) -> list[Item]:
        around = self._around_items(nearest_only=True)
        return [*self._best_table(), *self._front_items(), *self._gain_items(), *around, *self._risk_items()]

    def sections(self) -> list[Section]:
        names = [column.name for column in self._objectives]
        pairs = list(combinations(names, 2))[:3] or [(self.facts["parameters"][0], names[0])]
        sections = [
            Section("The best point", [*self._best_table(), self._headlines(), *self._gain_items()]),
            Section(
                "The best trade-offs", [*(self.plot_front(*pair) for pair in pairs), *self._front_items()]
            ),
            Section("Risk", self._risk_items()),
        ]
        if around := self._around_items(nearest_only=False):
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
        return search_charts.front(self._dots(x, y), self.tables, self._marked, name)

    @chart
    def plot_candidates(self, x: str | None = None, y: str | None = None) -> "Figure":
        """Every candidate that was simulated, shaded by generation."""
        return search_charts.candidates(self._dots(x, y), self._of_search("candidates"))

    @chart
    def plot_convergence(self) -> "Figure":
        """The front's hypervolume after each generation, or the best value of a single objective."""
        return search_charts.convergence(self._of_search("convergence"), self._objectives)

    @chart
    def plot_sensitivity(self) -> "Figure":
        """What the best point loses when one setting moves a step, or takes another choice."""
        moves = self._of_search("sensitivity")
        moves = moves[moves["nearest"] & (moves["metric"] == self._merit.name)]
        if moves.empty:
            raise InputError("no setting of the best point can be moved")
        rows = pd.concat(own for _, own in by_weight(moves))
        flags = rows["gains_with_fewer_services"].map({True: f", {FLAG}", False: ""})
        names = rows["parameter"] + " = " + rows["value"] + flags
        rows = rows.assign(variant=names, metric=read_statistic(self._merit.name).metric)
        return study_charts.differences(rows, f"point {self._best['point']}", self.currency)

    def _of_search(self, table: str) -> pd.DataFrame:
        if table not in self.tables:
            raise InputError(f"this result has no {table} to plot. It takes a new search, run to its end")
        return self.tables[table]

    def _dots(self, x: str | None, y: str | None) -> Dots:
        columns = {column.name: column for column in self._columns}
        first, second = ([self._columns[0]] * (len(self._objectives) == 1) + self._objectives)[:2]
        for name in (x, y):
            if name is not None and name not in columns:
                raise InputError(Fault(f"the front has no {name}", suggestion=suggest(name, columns)))
        return Dots(columns[x or first.name], columns[y or second.name], self._columns)

    def _column(self, name: str) -> Column:
        metric, percentile = read_statistic(name)
        size = self.metrics.loc[self.metrics["metric"] == metric, "mean"].median()
        label = METRICS[metric].label + (f", P{percentile:g}" if percentile else "")
        return Column(name, label, metric_scale(metric, size, self.currency))

    @cached_property
    def _objectives(self) -> list[Column]:
        return [
            self._column(name) for name in self.facts["aims"]["minimise"] + self.facts["aims"]["maximise"]
        ]

    @cached_property
    def _columns(self) -> list[Column]:
        """The searched keys, the objectives, and the statistics under constraints."""
        statistics = [self._column(name) for name in self.front if f"{name}_ci95_low" in self.front]
        return [*(Column(key, key) for key in self.facts["parameters"]), *statistics]

    @cached_property
    def _marked(self) -> dict[int, str]:
        """Each marked point's marks in words."""
        words = {column.name: f"best {column.noun}" for column in self._objectives}
        words |= {KNEE: "knee", LEAST_LOSS: "least loss of profit"}
        rows = (row for row in self.front.itertuples() if row.marks)
        return {row.point: "; ".join(words[mark] for mark in row.marks.split()) for row in rows}

    @cached_property
    def _means(self) -> dict[object, dict[str, float]]:
        return means_by(self.metrics, "point")

    @cached_property
    def _flagged(self) -> set[object]:
        """Points that gain with fewer services than the scenario as it is, or by skipping the best one's."""
        ranked = [read_statistic(column.name).metric for column in self._objectives] + [LOSS_OF_PROFIT]
        flagged = set()
        for point, means in self._means.items():
            others = [0, self.marks.get(LEAST_LOSS)] if means.get(SHARE_DONE, 1) < ENOUGH_SHARE else [0]
            bases = [self._means[other] for other in others if other in self._means]
            if point and any(gains_with_fewer_services(means, base, ranked) for base in bases):
                flagged.add(point)
        return flagged

    @cached_property
    def _merit(self) -> Column:
        return self._objectives[0] if len(self._objectives) == 1 else self._column(LOSS_OF_PROFIT)

    @cached_property
    def _best(self) -> dict[str, Any]:
        return self.front.to_dict("records")[self.marks[LEAST_LOSS] - 1]

    def answer(self) -> list[str]:
        lifetimes = count(self.facts["replications"], "fresh lifetime")
        if LEAST_LOSS not in self.marks:
            return [f"On {lifetimes}, none of the {count(len(self.front), 'point')} can be recommended."]
        best, merit = self._best, self._merit
        tried = (
            count(len(self.candidates), "candidate")
            if "candidates" in self.tables
            else count(len(self.front), "point")
        )
        stated_first = sorted(self._best_settings(), key=lambda row: row[1] == "–")
        moved = [f"{key} to {new}" for key, old, new in stated_first if old != new]
        more = [count(len(moved) - 3, "other key")] * (len(moved) > 3)
        keys = f"it sets {listed(moved[:3] + more)}" if moved else "it is the scenario as it is"
        doubt = ", but is not shown to beat the scenario as it is" * (bool(moved) and self._gains_nothing())
        ties = len(self.ties) if "ties" in self.tables else None
        rivals = (
            f"{count(ties, 'other')} cannot be told from it"
            if ties
            else "its sound rivals from the search do clearly worse"
        )
        return [
            f"Of {tried}, point {best['point']} comes out best in {merit.noun}{doubt}: {keys}.",
            self._gain() + self._unpaid(),
            f"That is from {lifetimes}" + ("." if ties is None else f", on which {rivals}."),
        ]

    def _gains_nothing(self) -> bool:
        """Whether the best point's merit is worse than the scenario's, or within noise of it."""
        rows = self.tables.get("differences")
        if rows is None:
            return False
        rows = rows[(rows["point"] == self._best["point"]) & (rows["metric"] == self._merit.name)]
        sign = -1 if self._merit.name in self.facts["aims"]["maximise"] else 1
        return bool((rows["within_noise"] | (sign * rows["mean"] > 0)).any())

    def _gain(self) -> str:
        point, money = self._best["point"], self._column(LOSS_OF_PROFIT).scale
        assert money is not None
        means = self._means[point]
        text = f"Its cost and lost revenue is {money.said(means[LOSS_OF_PROFIT])}"
        if "differences" in self.tables:
            change = self.differences.set_index(["point", "metric"]).loc[point, LOSS_OF_PROFIT]
            amount = money.with_margin(abs(change["mean"]), change.ci95_high - change["mean"])
            side = f"{amount} {'above' if change['mean'] > 0 else 'below'}"
            noise = " (within noise)" * bool(change["within_noise"])
            text += f", which is {side} the scenario's{noise}" * bool(change["mean"])
            text += f", {FLAG}" * gains_with_fewer_services(means, self._means[0], [LOSS_OF_PROFIT])
        return text + f", and it does {services_cell(means)} % of its services" * have_services([means]) + "."

    def _unpaid(self) -> str:
        """Undone work has only a floor for a price, so it is said beside the saving and not taken off it."""
        if (rows := self.tables.get("differences")) is None:
            return ""
        words = ", and ".join(unpaid(rows[rows["point"] == self._best["point"]].itertuples(), self.currency))
        return f" The saving may not be real: the point {words}." * bool(words)

    def _best_settings(self) -> list[list[str]]:
        """Each searched key, with its value in the scenario as it is and at the best point."""
        base = self.baseline.to_dict("records")[0] if "baseline" in self.tables else None
        keys = self._columns[: len(self.facts["parameters"])]
        rows = [[key.name, key.cell(base) if base else "–", key.cell(self._best)] for key in keys]
        return [row for row in rows if row[2] != "–"]

    def _best_table(self) -> list[Table]:
        if LEAST_LOSS not in self.marks:
            return []
        rows = [[key, old, new, "changed" * (old != new)] for key, old, new in self._best_settings()]
        return [Table("", ["Setting", "As it is", f"Point {self._best['point']}", ""], rows)]

    def _settings(self, row: dict[str, Any]) -> str:
        keys = self._columns[: len(self.facts["parameters"])]
        return ", ".join(f"{key.name} {key.cell(row)}" for key in keys if not pd.isna(row[key.name]))

    def _around_items(self, nearest_only: bool) -> list[Item]:
        if "ties" not in self.tables:
            return []
        items = tie_items(self.ties, self._best, self._columns[: len(self.facts["parameters"])], self._merit)
        if (moves := self.tables.get("sensitivity")) is not None and len(moves):
            moves = moves[(moves["metric"] == self._merit.name) & (moves["nearest"] | (not nearest_only))]
            maximise = len(self._objectives) == 1 and bool(self.facts["aims"]["maximise"])
            items += sensitivity_items(moves, self._best, self._merit, maximise)
        return items

    def _front_items(self) -> list[Item]:
        with_services, rows = have_services(self._means.values()), []
        baseline = self.baseline.to_dict("records") if "baseline" in self.tables else []
        for row in self.front.to_dict("records") + baseline:
            point = row["point"]
            words = [self._marked.get(point) or row.get("verdict"), FLAG * (point in self._flagged)]
            rows.append(
                [str(point or "–"), *(column.cell(row) for column in self._columns)]
                + [services_cell(self._means[point])] * with_services
                + ["; ".join(filter(None, words)) if point else "the scenario as it is"]
            )
        meaning = "± is half a 95 % interval. All points meet the same random numbers."
        if dropped := len(self.tables.get("dropped", ())):
            meaning += f" Dropped, as beaten or infeasible on fresh seeds: {count(dropped, 'point')}."
        meaning += " The knee is the best balance of the objectives." * (KNEE in self.marks)
        if self._flagged:
            meaning += f" {FLAG_MEANING}"
        titles = [column.title for column in self._columns]
        if (keys := len(self.facts["parameters"])) > _MOST_WHOLE_KEYS:
            titles[:keys] = map(_in_words, titles[:keys])
        header = ["Point", *titles, *[SERVICES_HEADER] * with_services]
        return [Table("Front", [*header, ""], rows), meaning]

    def _gain_items(self) -> list[Item]:
        if "differences" not in self.tables or not self._marked:
            return []
        metrics = dict.fromkeys(
            [*(read_statistic(each.name).metric for each in self._objectives), LOSS_OF_PROFIT]
        )
        changes, rows = self.differences.set_index(["point", "metric"]), []
        scales = {metric: self._column(metric).scale for metric in metrics}
        for point in self._marked:
            rows.append([str(point)])
            for metric, scale in scales.items():
                assert scale is not None
                change = changes.loc[point, metric]
                margin = scale.show(change.ci95_high - change["mean"])
                noise = " (within noise)" if change["within_noise"] and change["mean"] else ""
                rows[-1].append(f"{scale.show(change['mean'], signed=True)} ± {margin}{noise}")
        header = [
            f"{METRICS[name].label} ({scale.difference_unit})" for name, scale in scales.items() if scale
        ]
        return [Table("Change in the mean from the scenario as it is", ["Point", *header], rows)]

    def _risk_items(self) -> list[Item]:
        rows = []
        for point, metric, *levels in self.risk.itertuples(index=False):
            if point in self._marked or (point and not self._marked):
                column = self._column(metric)
                rows.append([str(point), column.title, *(column.cell({metric: level}) for level in levels)])
        meaning = (
            "95 % means that 95 in 100 lifetimes turned out no worse. The worst grows with their number."
        )
        if self.facts["replications"] < ENOUGH_FOR_TAILS:
            meaning += (
                f" From only {count(self.facts['replications'], 'lifetime')}, these understate the risk."
            )
        header = ["Point", "Metric", "Worst", "95 %", "90 %", "85 %", "Mean"]
        return [Table("Worst and risky lifetimes", header, rows), meaning]

    def _headlines(self) -> list[Headline]:
        rows = self.front.to_dict("records")
        shown = [(f"Best {column.noun}", column.name, column) for column in self._objectives]
        if self.marks.get(LOSS_OF_PROFIT) != self.marks.get(LEAST_LOSS):
            shown.append(("Least loss of profit", LEAST_LOSS, self._column(LOSS_OF_PROFIT)))
        loss = self.metrics[self.metrics["metric"] == LOSS_OF_PROFIT].set_index("point")
        figures = []
        for label, mark, column in shown:
            if (point := self.marks.get(mark)) and column.scale:
                stated = loss.loc[point].add_prefix(f"{LOSS_OF_PROFIT}_").to_dict()
                row = {LOSS_OF_PROFIT: loss.at[point, "mean"], **stated, **rows[point - 1]}
                interval = column.scale.interval(
                    *(row[f"{column.name}_ci95_{end}"] for end in ("low", "high"))
                )
                detail = f"95 % interval {interval}. Point {point}: {self._settings(row)}"
                if have_services([means := self._means[point]]):
                    flag = f", a gain {FLAG}" * (point in self._flagged)
                    detail += f". Services done: {services_cell(means)} %{flag}"
                figures.append(
                    Headline(label, column.scale.show(row[column.name]), column.scale.unit, detail)
                )
        return figures


def _in_words(key: str) -> str:
    """A heading that can be folded between words, so that many fit side by side."""
    return re.sub(r"[._]", " ", re.sub(r"^(vessels|policy|spare_parts)\.|(?<=\.)charter\.", "", key))


def vacant_scenario_file(file: str | os.PathLike[str]) -> Path:
    path = Path(file).expanduser()
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(Fault("a scenario's name must end in .yaml", str(path)))
    if os.path.lexists(path):
        raise InputError(Fault("exists, and is never overwritten", str(path), suggestion="Give a new name"))
    return path
