"""A plan, and what came of it in the simulator."""

import pkgutil
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

from scenarios.documents import dump_yaml
from scenarios.planners import PLANNERS, Planner
from windkeep.report import replay_charts
from windkeep.report.blocks import Headline, Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import Scale, count, scale_for
from windkeep.results.base import Result
from windkeep.results.estimates import verdict
from windkeep.results.kinds import KINDS

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

FIGURES = {
    "jobs_on_time_share": ("Jobs on time", "share"),
    "slip_h": ("Mean slip", "h"),
    "reliability": ("Reliability index", "share"),
    "services_completed": ("Services completed", ""),
    "service_downtime_h": ("Stopped for services", "turbine-h"),
    "service_lost_revenue": ("Revenue lost to services", "{currency}"),
    "service_parts_cost": ("Parts for services", "{currency}"),
    "charter_cost": ("Charters", "{currency}"),
    "failure_lost_revenue": ("Revenue lost to heavy failures", "{currency}"),
    "counted_cost": ("Sum of these costs", "{currency}"),
    "availability_time": ("Time availability", "share"),
    "lost_revenue": ("Lost revenue", "{currency}"),
    "cost": ("O&M cost", "{currency}"),
    "cost_and_lost_revenue": ("Cost and lost revenue", "{currency}"),
}
"""Each with its label and unit. All are over the plan's horizon."""
PLAN_PREFIX = "plan_"
_PAIRED = (
    "A difference is achieved minus the scenario's own policy, on the same weather and random numbers. "
    "It is within noise when its 95 % interval holds zero."
)


class ReplayResult(Result):
    """The tables are `figures`, `jobs`, `slips` and `replications`. `plan` is the planner's own result."""

    kind = "replay"
    title = "A plan in the simulator"

    @property
    def plan(self) -> Result:
        tables = {
            name.removeprefix(PLAN_PREFIX): table
            for name, table in self.tables.items()
            if name.startswith(PLAN_PREFIX)
        }
        return pkgutil.resolve_name(KINDS[self.facts["planner"]])(self.facts["plan"], tables)

    @property
    def subtitle(self) -> str:
        facts = self.facts
        plan = self._planner.plan
        days = round((facts["end_h"] - facts["start_h"]) / 24, 1)
        return (
            f"{plan} with {count(len(self.jobs), 'job')} over {days:g} days, against the "
            f"policy {facts['policy']}: {count(facts['replications'], 'replication')}, seed {facts['seed']}."
        )

    def _json(self) -> dict[str, Any]:
        def estimate(row: dict[Any, Any], column: str) -> dict[str, Any] | None:
            interval = [row[f"{column}_ci95_low"], row[f"{column}_ci95_high"]]
            return None if pd.isna(row[column]) else {"mean": row[column], "ci95": interval}

        figures = {}
        for row in self.figures.to_dict("records"):
            sides = {side: estimate(row, side) for side in ("achieved", "own_policy", "difference")}
            if difference := sides["difference"]:
                difference["within_noise"] = row["within_noise"]
            figures[row["figure"]] = {"promised": row["promised"], **sides}
        facts = {key: value for key, value in self.facts.items() if key != "planned_policy"}
        return {**facts, "figures": figures, "wait_h": self._waits().to_dict(), "plan": self.plan._json()}

    def _extra_files(self) -> dict[str, str]:
        return self.plan._extra_files() | {"policy.yaml": dump_yaml({"policy": self.facts["planned_policy"]})}

    def summary(self) -> list[Item]:
        return [*self._comparison(), *self._slippage()]

    def sections(self) -> list[Section]:
        sections = [
            Section("Headline figures", [self._headlines()]),
            Section("Promised against achieved", [*self._comparison(), self.plot_costs()]),
        ]
        if len(self.jobs):
            charts = [self.plot_progress(), self.plot_slips(), self.plot_waits()]
            sections.append(Section("Slippage", [*self._slippage(), *charts]))
        draw_plan = getattr(self.plan, self._planner.chart)
        return [*sections, Section("The plan", [self.plan.subtitle, draw_plan()])]

    @chart
    def plot_costs(self) -> "Figure":
        """The costs that the plan counts: promised, achieved, and under the scenario's own policy."""
        rows = self._costs()
        scale = scale_for("{currency}", rows[["promised", "achieved"]].max(axis=None), self.currency)
        return replay_charts.money(rows, [FIGURES[name][0] for name in rows["figure"]], scale)

    @chart
    def plot_progress(self) -> "Figure":
        """The jobs finished by each moment, beside the plan."""
        span_h = self.facts["start_h"], self.facts["end_h"]
        return replay_charts.progress(self.jobs, self.slips, span_h, self._time)

    @chart
    def plot_slips(self) -> "Figure":
        """How long after its planned end each job is finished."""
        return replay_charts.slip_by_job(self.jobs, self.facts["start_h"], self._time)

    @chart
    def plot_waits(self) -> "Figure":
        """What held the jobs up."""
        return replay_charts.waits(self._waits())

    @property
    def _planner(self) -> Planner:
        return PLANNERS[self.facts["planner"]]

    @property
    def _time(self) -> Scale:
        return Scale(1, "h", 1) if self._planner.hourly else Scale(1 / 24, "days", 1)

    def _costs(self) -> pd.DataFrame:
        rows = self.figures.dropna(subset="promised")
        return rows[[FIGURES[name][1] == "{currency}" and name != "counted_cost" for name in rows["figure"]]]

    def _waits(self) -> "pd.Series[float]":
        means = self.jobs.filter(regex="^wait_").mean().fillna(0)
        means.index = [name.removeprefix("wait_").removesuffix("_h") for name in means.index]
        return means

    def _slippage(self) -> list[str]:
        waits = [f"{cause} {hours:,.1f} h" for cause, hours in self._waits().items() if hours >= 0.05]
        sentences = [f"What the mean job waits for, within shifts: {', '.join(waits)}."] if waits else []
        if (share := self.slips["end_h"].isna().mean()) > 0:
            sentences.append(
                f"{100 * share:.2g} % of jobs are open a year after the horizon. The true slip is longer."
            )
        return sentences

    def _undone(self) -> str:
        services = self.figures.set_index("figure").loc["services_completed"]
        undone = services["promised"] - services["achieved"]
        if undone < 0.05:
            return ""
        return f" On average {undone:,.1f} services are left undone, and their cost is not in these figures."

    def _scale(self, row: Any) -> Scale:
        unit = FIGURES[row.figure][1]
        if row.figure == "slip_h":
            return self._time
        if unit in ("", "turbine-h"):
            return Scale(1, unit, 0 if unit else 1)
        return scale_for(
            unit, pd.Series([row.promised, row.achieved, row.own_policy]).abs().max(), self.currency
        )

    def _comparison(self) -> list[Item]:
        promised = self.figures["promised"].notna()
        counted = self.figures[promised]
        if len(self._costs()) == 1:
            counted = counted[counted["figure"] != "counted_cost"]
        return [
            self._table("What the plan counts", counted, True),
            f"The plan leaves out {self.facts['left_out']}.{self._undone()}",
            self._table("The whole farm, over the same horizon", self.figures[~promised], False),
            f"{self.facts['compared_with']} {_PAIRED}",
        ]

    def _table(self, title: str, figures: pd.DataFrame, has_promise: bool) -> Table:
        rows = []
        for row in figures.itertuples():
            scale, label = self._scale(row), FIGURES[row.figure][0]
            rows.append(
                [
                    f"{label} ({scale.unit})" if scale.unit else label,
                    *([scale.show(row.promised)] if has_promise else []),
                    scale.with_margin(row.achieved, row.achieved_ci95_high - row.achieved),
                    scale.show(row.own_policy),
                    *_difference_cells(scale, row),
                ]
            )
        sides = ["Promised"] * has_promise + ["Achieved", "Own policy"]
        return Table(title, ["Figure", *sides, "Difference", "Verdict"], rows)

    def _headlines(self) -> list[Headline]:
        rows, headlines = {row.figure: row for row in self.figures.itertuples()}, []
        for name in ("jobs_on_time_share", "slip_h", "counted_cost", "cost_and_lost_revenue"):
            if row := rows.get(name):
                scale = self._scale(row)
                detail = f"Promised {scale.show(row.promised)}"
                if pd.isna(row.promised):
                    detail = f"Whole farm. Own policy {scale.show(row.own_policy)}"
                label = "The costs that the plan counts" if name == "counted_cost" else FIGURES[name][0]
                headlines.append(Headline(label, scale.show(row.achieved), scale.unit, detail))
        return headlines


class _Change(NamedTuple):
    mean: float
    ci95_low: float
    ci95_high: float
    within_noise: bool


def _difference_cells(scale: Scale, row: Any) -> list[str]:
    if pd.isna(row.difference):
        return ["–", ""]
    change = _Change(row.difference, row.difference_ci95_low, row.difference_ci95_high, row.within_noise)
    margin = "" if pd.isna(change.ci95_high) else f" ± {scale.show(change.ci95_high - change.mean)}"
    return [scale.show(change.mean, signed=True) + margin, verdict(change)]
