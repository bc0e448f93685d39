"""A search's stored front, read once for all that is said or drawn of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from optim.search.goals import LOSS_OF_PROFIT
from optim.search.ranking import KNEE, LEAST_LOSS
from scenarios.studies.searches import read_statistic
from simcore.accounts.metrics import METRICS
from simcore.accounts.services import ENOUGH_SHARE, SHARE_DONE
from windkeep.judge import Verdict
from windkeep.judge.tables import read_verdicts
from windkeep.judge.words import Speaker
from windkeep.report.numbers import horizon, metric_scale
from windkeep.report.search_charts import Column
from windkeep.results.services import gains_with_fewer_services, means_by


@dataclass(frozen=True)
class Front:
    facts: Mapping[str, Any]
    tables: Mapping[str, pd.DataFrame]
    currency: str

    @property
    def points(self) -> pd.DataFrame:
        return self.tables["front"]

    @property
    def marks(self) -> dict[str, int]:
        return {mark: row.point for row in self.points.itertuples() for mark in row.marks.split()}

    @property
    def money(self) -> str:
        """The metric that holds all that the one who decides bears."""
        return self.facts.get("ranked_by", LOSS_OF_PROFIT)

    @cached_property
    def verdict(self) -> Verdict | None:
        """On the best point, against the scenario as it is."""
        return read_verdicts(self.tables["verdicts"])[LEAST_LOSS] if "verdicts" in self.tables else None

    @property
    def horizon(self) -> str:
        """The years that the figures cover."""
        if self.facts.get("judged_to_end_of_life"):
            return Speaker(self.facts).horizon.removeprefix("over ")
        return horizon(self.facts)

    @property
    def keys(self) -> list[Column]:
        return self.columns[: len(self.facts["parameters"])]

    def column(self, name: str) -> Column:
        metric, percentile = read_statistic(name)
        size = self.tables["metrics"].loc[self.tables["metrics"]["metric"] == metric, "mean"].median()
        label = METRICS[metric].label + (f", P{percentile:g}" if percentile else "")
        return Column(name, label, metric_scale(metric, size, self.currency))

    @cached_property
    def objectives(self) -> list[Column]:
        return [self.column(name) for name in self.facts["aims"]["minimise"] + self.facts["aims"]["maximise"]]

    @cached_property
    def columns(self) -> list[Column]:
        """The searched keys, the objectives, and the statistics under constraints."""
        statistics = [self.column(name) for name in self.points if f"{name}_ci95_low" in self.points]
        return [*(Column(key, key) for key in self.facts["parameters"]), *statistics]

    @cached_property
    def marked(self) -> dict[int, str]:
        """Each marked point's marks in words."""
        words = {column.name: f"best {column.noun}" for column in self.objectives}
        words |= {KNEE: "knee", LEAST_LOSS: "least loss of profit"}
        rows = (row for row in self.points.itertuples() if row.marks)
        return {row.point: "; ".join(words[mark] for mark in row.marks.split()) for row in rows}

    @cached_property
    def means(self) -> dict[object, dict[str, float]]:
        return means_by(self.tables["metrics"], "point")

    @cached_property
    def flagged(self) -> set[object]:
        """Points that gain with fewer services than the scenario as it is, or by skipping the best one's."""
        ranked = [read_statistic(column.name).metric for column in self.objectives] + [self.money]
        flagged = set()
        for point, means in self.means.items():
            others = [0, self.marks.get(LEAST_LOSS)] if means.get(SHARE_DONE, 1) < ENOUGH_SHARE else [0]
            bases = [self.means[other] for other in others if other in self.means]
            if point and any(gains_with_fewer_services(means, base, ranked) for base in bases):
                flagged.add(point)
        return flagged

    @cached_property
    def merit(self) -> Column:
        return self.objectives[0] if len(self.objectives) == 1 else self.column(self.money)

    @cached_property
    def best(self) -> dict[str, Any]:
        return self.points.to_dict("records")[self.marks[LEAST_LOSS] - 1]

    def best_settings(self) -> list[list[str]]:
        """Each searched key, with its value in the scenario as it is and at the best point."""
        base = self.tables["baseline"].to_dict("records")[0] if "baseline" in self.tables else None
        rows = [[key.name, key.cell(base) if base else "–", key.cell(self.best)] for key in self.keys]
        return [row for row in rows if row[2] != "–"]
