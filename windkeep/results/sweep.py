"""The result of `windkeep sweep`."""

from functools import cached_property
from itertools import combinations, islice
from typing import TYPE_CHECKING, Any

import pandas as pd

from optim.search.goals import LOSS_OF_PROFIT
from scenarios.studies.sweeps import STUDY_METRICS
from scenarios.suggest import suggest
from simcore.accounts.metrics import METRICS
from simcore.accounts.services import NUMBER_DONE, SHARE_DONE
from simcore.errors import Fault, InputError
from windkeep.judge import Verdict
from windkeep.judge.tables import effects_table, gains_table, read_verdicts, verdict_json
from windkeep.judge.verdicts import OTHER_EARNINGS, WITHIN_NOISE
from windkeep.judge.words import Speaker, ranked
from windkeep.report import study_charts
from windkeep.report.blocks import Headline, Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import count, higher_is_better, horizon, metric_scale, setting
from windkeep.results import sweep_answer, sweep_controls
from windkeep.results.base import Result
from windkeep.results.estimates import estimates_json, headlines, rows_of, verdict
from windkeep.results.services import (
    FLAG,
    FLAG_MEANING,
    SERVICES_HEADER,
    Means,
    flagged,
    gains_with_fewer_services,
    have_services,
    means_by,
    services_cell,
)

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

MAX_ROWS = 200
FEW_POINTS = 16
MAX_HEAT_MAPS = 6
_MEANINGS = {
    "grid": "Each figure is a mean with its 95 % interval.",
    "one-at-a-time": "A difference is from the scenario as it is. "
    "It is within noise when its interval holds zero.",
    "sobol": "First order is the share of the variance that a key explains alone, "
    "and total adds its interactions. ± is half a 95 % interval; sweep.samples narrows it.",
    "morris": "μ* is the mean size of a key's effect, scaled to its whole range. "
    "A large σ means that the effect is not linear, or depends on other keys.",
}


class SweepResult(Result):
    """The tables are `points` and `metrics`, and by the method `verdicts`, `differences` or `indices`."""

    kind = "sweep"
    title = "Sweep"

    @property
    def subtitle(self) -> str:
        facts = self.facts
        keys = count(len(facts["parameters"]), "setting")
        return f"{count(len(self.points), 'point')} of {keys}, over {horizon(facts)}."

    def _json(self) -> dict[str, Any]:
        verdicts = read_verdicts(self.verdicts) if "verdicts" in self.tables else {}
        points = [
            {
                "parameters": point,
                **(verdict_json(verdicts[number]) if verdicts else {}),
                "metrics": estimates_json(rows),
                "gains_with_fewer_services": number in self._flagged,
            }
            for point, (number, rows) in zip(self.facts["points"], self.metrics.groupby("point"), strict=True)
        ]
        facts = {key: value for key, value in self.facts.items() if key != "shown"}
        analyses: dict[str, Any] = {
            name: self.tables[name].to_dict("records")
            for name in ("differences", "indices")
            if name in self.tables
        }
        return {**facts, "points": points, **analyses}

    def answer(self) -> list[str]:
        shown = self.facts["shown"]
        metric = LOSS_OF_PROFIT if LOSS_OF_PROFIT in shown else shown[0]
        if not self._verdicts:
            return self._of_stated_run(metric)
        judged = zip(self.facts["points"], read_verdicts(self.verdicts).values(), strict=True)
        advice = sweep_answer.of_verdicts([pair for pair in judged if pair[0]], self.facts)
        if metric == LOSS_OF_PROFIT and self.facts["method"] == "grid":
            return advice
        if metric == LOSS_OF_PROFIT and self.facts["judged_to_end_of_life"]:
            return advice + sweep_answer.of_largest_loss(self._verdicts, self._speaker)
        first, *others = self._of_stated_run(metric)
        return [*advice, f"Over {horizon(self.facts)}: {first[0].lower()}{first[1:]}", *others]

    @property
    def _speaker(self) -> Speaker:
        return Speaker(self.facts, "the scenario as it is")

    @cached_property
    def _verdicts(self) -> dict[str, Verdict]:
        """By each point's settings, the best first. There are none if the points differ in what they earn."""
        found = read_verdicts(self.verdicts) if "verdicts" in self.tables else {}
        named = {
            sweep_answer.where(point): found[n] for n, point in enumerate(self.facts["points"], 1) if found
        }
        named.pop("", None)
        moved = [each for each in named.values() if each.gain_per_year or each.verdict != WITHIN_NOISE]
        is_ranked = "judged_at_same" in self.facts or any(each.verdict != OTHER_EARNINGS for each in moved)
        return dict(ranked(named)) if is_ranked else {}

    def _decision(self) -> list[Item]:
        if not self._verdicts:
            return []
        best = dict(islice(self._verdicts.items(), FEW_POINTS))
        tables = [table(best, self._speaker, "Point") for table in (gains_table, effects_table)]
        more = f" These are the best {len(best)}; the stored tables have all." * (
            len(best) < len(self._verdicts)
        )
        return [*tables, f"{self._speaker.meaning()}{more} What follows is over {horizon(self.facts)}."]

    def _of_stated_run(self, metric: str) -> list[str]:
        points = self.facts["points"]
        if "indices" in self.tables:
            return sweep_answer.of_indices(rows_of(self.indices, metric), self.currency)
        skipping = [
            number
            for number in range(1, len(points) + 1)
            if gains_with_fewer_services(self._means[number], self._yardstick, [metric])
        ]
        if "differences" not in self.tables:
            return sweep_answer.of_grid(rows_of(self.metrics, metric), points, skipping, self.currency)
        changes = [(key, setting(value)) for number in skipping for key, value in points[number - 1].items()]
        return sweep_answer.of_changes(rows_of(self.differences, metric), changes, self.currency)

    def method(self) -> list[str]:
        how = f"The method is {self.facts['method']}. Every point meets the same weather and random numbers."
        if self.facts["method"] in ("sobol", "morris"):
            how += " The indices' own intervals narrow with sweep.samples, and not with replications."
        return [*super().method(), how]

    def summary(self) -> list[Item]:
        return [*self._decision(), *self._stated_tables()]

    def _stated_tables(self) -> list[Item]:
        if self.facts["method"] == "grid":
            return [self._grid_table(), *self._meanings()]
        return [*(self._analysis_table(metric) for metric in self._shown), *self._meanings()]

    def sections(self) -> list[Section]:
        decision = [Section("Which point pays", self._decision())] if self._verdicts else []
        return [*sweep_controls.controls(self.facts, self.tables), *decision, *self._stated_sections()]

    def _stated_sections(self) -> list[Section]:
        if self.facts["method"] == "grid":
            each = [Section(METRICS[metric].label, self._grid_charts(metric)) for metric in self._shown]
            opening = [Section("All points", self._stated_tables()), Section("Best points", [self._best()])]
            return [*(opening if len(self.points) <= FEW_POINTS else opening[::-1]), *each]
        first, *each = (
            Section(METRICS[metric].label, [self._analysis_table(metric), self.plot_tornado(metric)])
            for metric in self._shown
        )
        if "indices" in self.tables:
            closing = Section("What matters most", [self._most_influential(), self._values_tried()])
        else:
            base = self.metrics[self.metrics["point"] == 1]
            closing = Section("The scenario as it is", [headlines(base, self.currency)])
        return [Section(first.title, [*first.items, *self._meanings()]), *each, closing]

    @property
    def _shown(self) -> list[str]:
        """With the one that decides first."""
        return sorted(self.facts["shown"], key=lambda metric: metric != LOSS_OF_PROFIT)

    @chart
    def plot_heat_map(
        self, metric: str | None = None, x: str | None = None, y: str | None = None
    ) -> "Figure":
        """A metric over two keys of a grid, averaged over any others."""
        rows, keys = self._grid_rows(metric, x, y), self.facts["parameters"]
        x = x or next(key for key in keys if key != y or len(keys) == 1)
        y = y or next((key for key in keys if key != x), None)
        if y is None or x == y:
            raise InputError("a heat map needs two keys. Use plot_line for one")
        return study_charts.heat_map(rows, x, y, len(keys) > 2, self.currency)

    @chart
    def plot_line(self, metric: str | None = None, x: str | None = None) -> "Figure":
        """A metric along one key of a grid, with a line for each combination of the others."""
        rows, keys = self._grid_rows(metric, x), self.facts["parameters"]
        x = x or keys[0]
        return study_charts.lines(rows, x, [key for key in keys if key != x], self.currency)

    @chart
    def plot_tornado(self, metric: str | None = None) -> "Figure":
        """The keys in the order of their effect on a metric."""
        metric = metric or self.facts["shown"][0]
        if "differences" in self.tables:
            return study_charts.tornado(rows_of(self.differences, metric), self.currency)
        if "indices" not in self.tables:
            raise InputError("a tornado chart needs the method one-at-a-time, sobol or morris")
        return study_charts.indices(rows_of(self.indices, metric), self.currency)

    @cached_property
    def _means(self) -> dict[object, dict[str, float]]:
        return means_by(self.metrics, "point")

    @cached_property
    def _yardstick(self) -> Means:
        """The scenario as it is, if that is a point. Otherwise the point that does most services."""
        if self.facts["method"] == "one-at-a-time":
            return self._means[1]
        return max(
            self._means.values(),
            key=lambda means: (means.get(NUMBER_DONE, 0), means.get(SHARE_DONE, 0)),
        )

    @cached_property
    def _flagged(self) -> set[object]:
        shown = [*self.facts["shown"], *STUDY_METRICS]
        return {
            point
            for point, own in self._means.items()
            if gains_with_fewer_services(own, self._yardstick, shown)
        }

    def _meanings(self) -> list[str]:
        meanings = [_MEANINGS[self.facts["method"]]]
        if self._flagged and "indices" in self.tables:
            meanings.append(f"{len(self._flagged):,} of the {len(self._means):,} points gain {FLAG}.")
        return meanings + [FLAG_MEANING] * bool(self._flagged)

    def _grid_rows(self, metric: str | None, *wanted: str | None) -> pd.DataFrame:
        keys = self.facts["parameters"]
        if self.facts["method"] != "grid":
            raise InputError("this chart needs the method grid. Use plot_tornado")
        for key in wanted:
            if key not in (None, *keys):
                raise InputError(Fault(f"{key} was not swept", suggestion=suggest(key, keys)))
        return rows_of(self.metrics, metric or self.facts["shown"][0]).merge(self.points[["point", *keys]])

    def _grid_charts(self, metric: str) -> list[Item]:
        keys = self.facts["parameters"]
        pairs = islice(combinations(keys, 2), MAX_HEAT_MAPS)
        maps = [self.plot_heat_map(metric, x, y) for x, y in pairs]
        return [*maps, self.plot_line(metric)] if len(keys) <= 2 else list(maps)

    def _best(self) -> list[Headline]:
        best = []
        for metric in self._shown:
            rows, rising = rows_of(self.metrics, metric), higher_is_better(metric)
            row = rows.loc[rows["mean"].idxmax() if rising else rows["mean"].idxmin()]
            scale = metric_scale(metric, row["mean"], self.currency)
            point = sweep_answer.where(self.facts["points"][row["point"] - 1])
            if have_services([own := self._means[row["point"]]]):
                point = flagged(
                    f"{point}. Services done: {services_cell(own)} %", own, self._yardstick, metric
                )
            label = f"{'Highest' if rising else 'Lowest'}: {METRICS[metric].label}"
            if not pd.isna(row["ci95_low"]):
                point = f"95 % interval {scale.interval(row['ci95_low'], row['ci95_high'])}. {point}"
            best.append(Headline(label, scale.show(row["mean"]), scale.unit, point))
        return best

    def _most_influential(self) -> list[Headline]:
        leaders = []
        for metric in self.facts["shown"]:
            top = self._analysis_table(metric).rows[0]
            scale = metric_scale(metric, self.points[metric].median(), self.currency)
            unit = "total index" if self.facts["method"] == "sobol" else f"{scale.difference_unit} (μ*)"
            leaders.append(Headline(f"Matters most to: {METRICS[metric].label}", top[1], unit, top[0]))
        return leaders

    def _values_tried(self) -> Table:
        """A key's effect means little without the range that it is over."""
        rows = []
        for key in self.facts["parameters"]:
            values = [point[key] for point in self.facts["points"]]
            if all(type(value) in (int, float) for value in values):
                rows.append([key, f"{setting(min(values))} to {setting(max(values))}"])
            else:
                rows.append([key, "; ".join(dict.fromkeys(map(setting, values)))])
        return Table("What was varied", ["Key", "Values tried"], rows)

    def _grid_table(self) -> Table:
        header = list(self.facts["parameters"])
        rows = [[setting(value) for value in point.values()] for point in self.facts["points"][:MAX_ROWS]]
        for metric in self._shown:
            estimates = rows_of(self.metrics, metric)
            scale = metric_scale(metric, estimates["mean"].median(), self.currency)
            header.append(f"{METRICS[metric].label} ({scale.unit})")
            for cells, row in zip(rows, estimates.itertuples(), strict=False):
                cells.append(scale.within(row.mean, row.ci95_low, row.ci95_high))
        if have_services(self._means.values()):
            header += [SERVICES_HEADER, *["Gain"] * bool(self._flagged)]
            for cells, (point, own) in zip(rows, self._means.items(), strict=False):
                cells += [services_cell(own), *[FLAG * (point in self._flagged)] * bool(self._flagged)]
        more = (
            f"The first {MAX_ROWS} points; the stored tables have all" if len(self.points) > MAX_ROWS else ""
        )
        return Table(more, header, rows)

    def _analysis_table(self, metric: str) -> Table:
        label, scale = (
            METRICS[metric].label,
            metric_scale(metric, self.points[metric].median(), self.currency),
        )
        if "differences" in self.tables:
            with_services = have_services(self._means.values())
            changed = {
                (key, setting(value)): self._means[number]
                for number, point in enumerate(self.facts["points"], 1)
                for key, value in point.items()
            }
            rows = [
                [
                    row.parameter,
                    row.value,
                    scale.show(row.mean, True),
                    scale.interval(row.ci95_low, row.ci95_high, True),
                    *[services_cell(changed[row.parameter, row.value])] * with_services,
                    flagged(verdict(row), changed[row.parameter, row.value], self._yardstick, metric),
                ]
                for row in rows_of(self.differences, metric).itertuples()
            ]
            title = f"{label} ({scale.unit}), from {scale.show(self.points[metric].iloc[0])}"
            return Table(
                title,
                [
                    "Key",
                    "Value",
                    "Difference",
                    "95 % interval",
                    *[SERVICES_HEADER] * with_services,
                    "Verdict",
                ],
                rows,
            )
        indices = rows_of(self.indices, metric)
        if self.facts["method"] == "sobol":
            share = scale._replace(factor=1, decimals=2)
            rows = [
                [
                    row.parameter,
                    share.with_margin(row.total, row.total_ci95),
                    share.with_margin(row.first_order, row.first_order_ci95),
                ]
                for row in indices.sort_values("total", ascending=False, kind="stable").itertuples()
            ]
            return Table(label, ["Key", "Total", "First order"], rows)
        rows = [
            [
                row.parameter,
                scale.with_margin(row.mu_star, row.mu_star_ci95),
                scale.show(row.mu, True),
                scale.show(row.sigma),
            ]
            for row in indices.sort_values("mu_star", ascending=False, kind="stable").itertuples()
        ]
        return Table(f"{label} ({scale.difference_unit})", ["Key", "μ*", "μ", "σ"], rows)
