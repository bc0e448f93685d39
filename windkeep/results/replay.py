"""A plan, and what came of it in the simulator."""

import pkgutil
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

from scenarios.derive.rules import NO_CALL, in_words
from scenarios.documents import dump_yaml
from scenarios.planners import PLANNERS, Planner
from simcore.accounts.services import NUMBER_DONE, SHARE_DONE, does_fewer_services
from windkeep.report import replay_charts
from windkeep.report.blocks import Headline, Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import Scale, count, scale_for
from windkeep.results.base import Result
from windkeep.results.estimates import verdict
from windkeep.results.kinds import KINDS
from windkeep.results.services import FLAG, FLAG_MEANING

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
    "undone_work_cost": ("Undone work", "{currency}"),
    "end_penalty": ("Penalty for turbines left standing", "{currency}"),
    "total_cost": ("Total, with what is undone", "{currency}"),
    "services_done_share": ("Services done", "share"),
}
"""Each with its label and unit. All are over the plan's horizon."""
PLAN_PREFIX = "plan_"
_LABELS = {
    "own_policy": ("Own policy", "the scenario's own policy"),
    "simple_rule": ("Simple rule", "the best simple rule"),
}
_OTHERS = tuple(_LABELS)
_NOT_IN_THE_TOTAL = "All money is at the first year's prices, without fixed costs or a contract's damages."
_PAIRED = (
    "A difference is achieved minus the other, on the same weather and random numbers. "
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
            f"policy {facts['policy']}."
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
            if self._has_rule:
                sides |= {side: estimate(row, side) for side in ("simple_rule", "difference_from_rule")}
                if difference := sides["difference_from_rule"]:
                    difference["within_noise"] = row["within_noise_of_rule"]
            figures[row["figure"]] = {"promised": row["promised"], **sides}
        facts = {key: value for key, value in self.facts.items() if key != "planned_policy"}
        if self._has_rule:
            total = self._row("total_cost")
            facts["beats_simple_rule"] = bool(total.difference_from_rule_ci95_high < 0)
            facts["gains_with_fewer_services"] = any(self._is_flagged(total, side) for side in _OTHERS)
        return {**facts, "figures": figures, "wait_h": self._waits().to_dict(), "plan": self.plan._json()}

    def _extra_files(self) -> dict[str, str]:
        terms = {
            f"vessels.{name}.charter": dict.fromkeys(NO_CALL) | keys
            for name, keys in self.facts.get("on_call", {}).items()
        }
        return self.plan._extra_files() | {
            "policy.yaml": dump_yaml({"policy": self.facts["planned_policy"], **terms})
        }

    def answer(self) -> list[str]:
        side = "simple_rule" if self._has_rule else "own_policy"
        total = self._row("total_cost" if self._has_rule else "cost_and_lost_revenue")
        change, scale = _change(total, side), scale_for("{currency}", total.achieved / 100, self.currency)
        margin = scale.with_margin(abs(change.mean), change.ci95_high - change.mean)
        outcome = "beats" if change.ci95_high < 0 else "does not beat"
        flag = f", {FLAG}" * self._is_flagged(total, side)
        noise = ", which is within noise" * bool(change.within_noise)
        kept = f"The plan was followed in {count(self.facts['replications'], 'simulation')}"
        if (on_time := self._row("jobs_on_time_share")) and not pd.isna(on_time.achieved):
            kept += f", and {100 * on_time.achieved:.0f} % of its jobs were on time"
        ran_out = self.facts["plan"].get("status") == "time_limit"
        return [
            f"The plan {outcome} {_LABELS[side][1]}. In all it costs {margin} {scale.unit} "
            f"{'more' if change.mean > 0 else 'less'}{flag}{noise}.",
            kept + "; the solver ran out of time, so a better plan may exist" * ran_out + ".",
        ]

    def method(self) -> list[str]:
        return [*super().method(), *self.plan.method()]

    def summary(self) -> list[Item]:
        return [*self._comparison(), *self._slippage(), *self._the_plan()]

    def sections(self) -> list[Section]:
        sections = [
            Section("Headline figures", [self._headlines()]),
            Section("Promised against achieved", [*self._comparison(), self.plot_costs()]),
        ]
        if len(self.jobs):
            charts = [self.plot_progress(), self.plot_slips(), self.plot_waits()]
            sections.append(Section("Slippage", [*self._slippage(), *charts]))
        draw_plan = getattr(self.plan, self._planner.chart)
        return [*sections, Section("The plan", [draw_plan(), *self._the_plan()])]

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

    @property
    def _has_rule(self) -> bool:
        """A result of release 1.0.0 has none."""
        return "simple_rule" in self.facts

    def _row(self, figure: str) -> Any:
        return next((row for row in self.figures.itertuples() if row.figure == figure), None)

    def _the_plan(self) -> list[Item]:
        plan = self.plan
        table = {"schedule": "_weeks", "market": "_jobs", "charter": "_calendar"}[plan.kind]
        terms = self.facts.get("on_call", {}).items()
        on_call = [f"{name} is on call, with {in_words(keys)}." for name, keys in terms]
        return [f"The plan: {plan.subtitle}", *on_call, getattr(plan, table)()]

    def _is_flagged(self, row: Any, side: str) -> bool:
        """Whether the figure is a gain over that side that comes with fewer services."""
        rows = {SHARE_DONE: self._row("services_done_share"), NUMBER_DONE: self._row("services_completed")}
        own, other = (
            {key: getattr(each, at) for key, each in rows.items() if each} for at in ("achieved", side)
        )
        change = _change(row, side).mean
        gains = change > 0 if row.figure == "availability_time" else change < 0
        is_ranked = row.figure == "availability_time" or FIGURES[row.figure][1] == "{currency}"
        return bool(
            is_ranked and row.figure != "undone_work_cost" and gains and does_fewer_services(own, other)
        )

    def _costs(self) -> pd.DataFrame:
        rows = self.figures.dropna(subset="promised")
        return rows[[FIGURES[name][1] == "{currency}" and name != "counted_cost" for name in rows["figure"]]]

    def _waits(self) -> "pd.Series[float]":
        means = self.jobs.filter(regex="^wait_").mean().fillna(0)
        means.index = [name.removeprefix("wait_").removesuffix("_h") for name in means.index]
        return means

    def _slippage(self) -> list[str]:
        waits = [f"{cause} {hours:,.1f} h" for cause, hours in self._waits().items() if hours >= 0.05]
        sentences = [f"What the mean job waits for: {', '.join(waits)}."] if waits else []
        if (share := self.slips["end_h"].isna().mean()) > 0:
            sentences.append(
                f"{100 * share:.2g} % of jobs are open a year after the horizon. The true slip is longer."
            )
        return sentences

    def _undone(self) -> str:
        services = self._row("services_completed")
        undone = services.promised - services.achieved if services else 0
        if undone < 0.05:
            return ""
        return f" On average {undone:,.1f} services are left undone, and their cost is not in this table."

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
        whole, sides = self.figures[~promised], _OTHERS if self._has_rule else _OTHERS[:1]
        is_flagged = any(self._is_flagged(row, side) for row in self.figures.itertuples() for side in sides)
        deciding, *others = (
            self._table(f"The whole farm, against {_LABELS[side][1]}", whole, side)
            for side in reversed(sides)
        )
        return [
            deciding,
            *([f"That rule is {self.facts['simple_rule']}."] if self._has_rule else []),
            *(others if others and others[0].rows != deciding.rows else ()),
            self._table("What the plan counts", counted, "own_policy"),
            f"The plan leaves out {self.facts['left_out']}.{self._undone()}",
            f"{self.facts['compared_with']} {_PAIRED} {_NOT_IN_THE_TOTAL}",
            *[FLAG_MEANING] * is_flagged,
        ]

    def _table(self, title: str, figures: pd.DataFrame, side: str) -> Table:
        rows, has_promise = [], bool(figures["promised"].notna().any())
        for row in figures.itertuples():
            scale, label = self._scale(row), FIGURES[row.figure][0]
            rows.append(
                [
                    f"{label} ({scale.unit})" if scale.unit else label,
                    *([scale.show(row.promised)] if has_promise else []),
                    scale.with_margin(row.achieved, row.achieved_ci95_high - row.achieved),
                    scale.show(getattr(row, side)),
                    *_difference_cells(scale, _change(row, side), self._is_flagged(row, side)),
                ]
            )
        sides = ["Promised"] * has_promise + ["Achieved", _LABELS[side][0]]
        return Table(title, ["Figure", *sides, "Difference", "Verdict"], rows)

    def _headlines(self) -> list[Headline]:
        rows, headlines = {row.figure: row for row in self.figures.itertuples()}, []
        last = (
            ("services_done_share", "total_cost") if self._has_rule else ("slip_h", "cost_and_lost_revenue")
        )
        for name in ("jobs_on_time_share", last[0], "counted_cost", last[1]):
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


def _change(row: Any, side: str) -> _Change:
    name, noise = (
        ("difference", "within_noise")
        if side == "own_policy"
        else ("difference_from_rule", "within_noise_of_rule")
    )
    return _Change(
        *(getattr(row, column) for column in (name, f"{name}_ci95_low", f"{name}_ci95_high", noise))
    )


def _difference_cells(scale: Scale, change: _Change, is_flagged: bool) -> list[str]:
    if pd.isna(change.mean):
        return ["–", ""]
    margin = "" if pd.isna(change.ci95_high) else f" ± {scale.show(change.ci95_high - change.mean)}"
    return [scale.show(change.mean, signed=True) + margin, verdict(change) + f", {FLAG}" * is_flagged]
