"""A plan of monthly visits and vessel charters."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from windkeep.report import charter_charts as charts
from windkeep.report.blocks import Headline, Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import Scale, count, how_good, listed, proof, scale_for
from windkeep.results.base import Result
from windkeep.results.trials import OF_A_FARM, in_trials

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_FIGURES = ("status", "gap", "gap_without_constant", "objective", "bound", "constant", "scenarios")
_KINDS = {
    "charters": "Charters",
    "planned_downtime": "Revenue lost to planned visits",
    "failure_month": "Revenue lost in a failure's own month",
    "waiting": "Revenue lost while a repair waits",
    "end_penalty": "End penalty",
}
_VALUES = {
    "value_of_stochastic_solution": ("Stochastic solution", "A plan for mean failures, less this plan"),
    "value_of_perfect_information": ("Perfect information", "This plan, less one that knows the future"),
    "cost_of_booking_ahead": ("Chartering on demand", "All types booked ahead, less none"),
}
_TENTHS = Scale(1, "", 1)


class CharterResult(Result):
    """The tables are `months`, `visits`, `charters`, `backlog`, `costs` and `values`, and for each scenario
    `scenario_costs`, `scenario_charters` and `scenario_repairs`."""

    kind = "charter"
    title = "Vessel charters"

    @property
    def subtitle(self) -> str:
        facts = self.facts
        sizes = f"{count(len(self.months), 'month')}, {count(facts['scenarios'], 'scenario')}"
        return f"{count(int(self.months['turbines'].max()), 'turbine')}, {sizes}."

    def _json(self) -> dict[str, Any]:
        values = {row.name: row for row in self.values.itertuples()}
        spread = ["mean", "min", "p5", "p50", "p95", "max"]
        return {
            **{name: self.facts[name] for name in ("name", "currency", *_FIGURES)},
            "planned_visits": self.months["planned_visits"].tolist(),
            "charters": {
                vessel: rows[spread].to_dict("list")
                for vessel, rows in self.charters.groupby("vessel", sort=False)
            },
            "expected_backlog": self.months["expected_backlog"].tolist(),
            "costs": {kind: self._cost(kind) for kind in _KINDS},
            **{name: values[name].value if name in values else None for name in _VALUES},
            "ranges": {name: [row.low, row.high] for name, row in values.items()},
            "fresh_scenarios": self.facts["fresh_scenarios"],
            "notes": self.notes,
            **{key: self.facts[key] for key in OF_A_FARM if key in self.facts},
        }

    def answer(self) -> list[str]:
        facts, money = self.facts, self._money(self.facts["objective"]).rough()
        months = self.charters.groupby("vessel", sort=False)["mean"].sum()
        hired = [f"{vessel} for {number:,.1f} vessel-months" for vessel, number in months[months > 0].items()]
        charters = f"charters {listed(hired)}, on average" if hired else "charters nothing"
        cost = f"Its expected cost, with lost revenue, is {money.said(facts['objective'])}"
        if fresh := facts["fresh_scenarios"]:
            cost += f"; tried on other draws of the failures, it is {money.said(fresh['mean'])}"
            cost += "" if None in fresh["ci95"] else f" (95 % interval {money.interval(*fresh['ci95'])})"
        visits = count(len(self.visits), "planned visit")
        return [
            f"Over {count(len(self.months), 'month')}, the plan makes {visits} and {charters}.",
            f"{cost}.",
            *(in_trials(facts) or [how_good(facts["status"], facts["gap"])]),
        ]

    def method(self) -> list[str]:
        facts = self.facts
        text = proof(facts["status"], facts["gap"])
        if facts["status"] != "optimal":
            text += f" ({100 * facts['gap_without_constant']:.3g} % of the part that a plan can change)"
        return [
            f"{text}.",
            "A scenario is one random draw of the failures. The plan has the least mean cost over them.",
        ]

    def summary(self) -> Sequence[Item]:
        return [self._headlines(), self._calendar(), self._costs(), *self._values()]

    def sections(self) -> Sequence[Section]:
        reading = (
            "A cell or its tooltip gives the mean number of charters. "
            "It is darker the more scenarios charter at all. "
            "A type that is not booked ahead sees its whole scenario, which makes the cost optimistic."
        )
        return [
            Section("The plan", [self._headlines(), self.plot_calendar(), reading, self.plot_visits()]),
            Section(
                "Over the scenarios", [self.plot_charters(), self.plot_backlog(), self.plot_distribution()]
            ),
            Section("Costs", [self._costs(), *self._values()]),
            Section("Every month", [self._calendar()]),
        ]

    @chart
    def plot_calendar(self) -> "Figure":
        """The charters of each vessel type, month by month."""
        return charts.calendar_chart(self.months, self.charters)

    @chart
    def plot_visits(self) -> "Figure":
        """Planned visits, against what a turbine earns."""
        return charts.visits_chart(self.months, self.currency)

    @chart
    def plot_charters(self) -> "Figure":
        """The mean charters, with the range of nine scenarios in ten."""
        return charts.charters_chart(self.months, self.charters)

    @chart
    def plot_backlog(self) -> "Figure":
        """The expected unrepaired failures of each type."""
        return charts.backlog_chart(self.months, self.backlog)

    @chart
    def plot_distribution(self) -> "Figure":
        """The spread of the plan's cost, in its own scenarios and in fresh ones."""
        return charts.costs_chart(self.scenario_costs, self._money(self.facts["objective"]))

    def _money(self, size: float) -> Scale:
        return scale_for("{currency}", size, self.currency)

    def _cost(self, kind: str) -> float:
        return float(self.costs.loc[self.costs["kind"] == kind, "cost"].sum())

    def _headlines(self) -> list[Headline]:
        money = self._money(self.facts["objective"])
        months = f"{self.charters['mean'].sum():,.1f} vessel-months"
        headlines = [
            Headline("Expected cost", money.show(self.facts["objective"]), money.unit, "with lost revenue"),
            Headline("Charters", money.show(self._cost("charters")), money.unit, months),
            Headline("Planned visits", f"{len(self.visits):,}"),
        ]
        if fresh := self.facts["fresh_scenarios"]:
            detail = count(fresh["count"], "scenario")
            if None not in fresh["ci95"]:
                detail += f", 95 % interval {money.interval(*fresh['ci95'])}"
            headlines.insert(1, Headline("On fresh scenarios", money.show(fresh["mean"]), money.unit, detail))
        return headlines

    def _calendar(self) -> Table:
        def cell(row: Any) -> str:
            return f"{row.min}" if row.min == row.max else f"{row.mean:.2f} ({row.p5}–{row.p95})"

        columns = {
            vessel: [cell(row) for row in rows.itertuples()]
            for vessel, rows in self.charters.groupby("vessel", sort=False)
        }
        rows = zip(
            charts.month_labels(self.months),
            self.months["planned_visits"].astype(str),
            *columns.values(),
            map(_TENTHS.show, self.months["expected_backlog"]),
            strict=True,
        )
        title = "Charters by month: mean (5th–95th percentile)"
        return Table(title, ("Month", "Visits", *columns, "Backlog"), list(rows))

    def _costs(self) -> Table:
        total = self.facts["objective"]
        money, share = self._money(total), Scale(100 / (total or 1), "%", 1)
        hire = self.costs[self.costs["kind"] == "charters"]
        parts = [(f"Charters of {row.item}", row.cost) for row in hire.itertuples()]
        parts += [(label, self._cost(kind)) for kind, label in _KINDS.items() if kind != "charters"]
        rows = [(label, money.show(cost), share.show(cost)) for label, cost in parts if cost]
        rows.append(("Total", money.show(total), share.show(total)))
        return Table("Expected cost by kind", ("Kind", money.unit or "Cost", "%"), rows)

    def _values(self) -> list[Table]:
        if self.values.empty:
            return []
        money = self._money(self.values["high"].max())
        rows = [
            (*_VALUES[row.name], money.show(row.value), money.interval(row.low, row.high))
            for row in self.values.itertuples()
        ]
        return [
            Table(
                "What knowing more is worth", ("Of", "Costs compared", money.unit or "Value", "Bounds"), rows
            )
        ]
