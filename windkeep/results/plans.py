"""The result of `windkeep compare` on a planner's cases."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

from simcore.errors import Fault, InfeasibleError, InputError, WindkeepError
from windkeep.report import plans_charts as charts
from windkeep.report.blocks import Item, Section, Table
from windkeep.report.charts import MONTHS, chart
from windkeep.report.numbers import Scale, count, listed, quoted, scale_for
from windkeep.results.base import Result
from windkeep.results.estimates import stack
from windkeep.results.schedule import mark_or_number

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_MONEY = "{currency}"
_FIGURES = {
    "schedules": ("Schedules", ""),
    "least_cost": ("Least cost", _MONEY),
    "greatest_cost": ("Greatest cost", _MONEY),
    "least_reliability": ("Least reliability", "share"),
    "greatest_reliability": ("Greatest reliability", "share"),
    "objective": ("Objective", _MONEY),
    "farm_profit": ("Farm profit", _MONEY),
    "system_cost": ("System cost", _MONEY),
    "mean_price": ("Mean price", "{currency}/MWh"),
    "charter_cost": ("Charters", _MONEY),
    "charters": ("Charters", ""),
    "planned_visits": ("Planned visits", ""),
}

_DECIDING = {
    "schedule": ("least_cost", "the cheapest schedule", 1),
    "market": ("farm_profit", "the highest profit for the farm", -1),
    "charter": ("objective", "the least expected cost", 1),
}
"""By planner: the figure, its words, and 1 if less is better."""


def _of_schedule(plan: Result) -> dict[str, float]:
    ends = {
        f"{end}_{column}": plan.front[column].agg(how)
        for column in ("cost", "reliability")
        for end, how in (("least", "min"), ("greatest", "max"))
    }
    return {"schedules": len(plan.front), **ends}


def _of_market(plan: Result) -> dict[str, float]:
    return {name: plan.facts[name] for name in ("objective", "farm_profit", "system_cost", "mean_price")}


def _of_charter(plan: Result) -> dict[str, float]:
    return {
        "objective": plan.facts["objective"],
        "charter_cost": plan.costs.loc[plan.costs["kind"] == "charters", "cost"].sum(),
        "charters": plan.charters["mean"].sum(),
        "planned_visits": len(plan.visits),
    }


class _Kept(NamedTuple):
    figures: Callable[[Result], dict[str, float]]
    tables: tuple[str, ...]
    charts: tuple[str, ...]


_KEPT = {
    "schedule": _Kept(_of_schedule, ("front", "schedules", "periods"), ("plot_fronts", "plot_periods")),
    "market": _Kept(_of_market, ("jobs", "hours"), ("plot_prices",)),
    "charter": _Kept(_of_charter, ("months", "charters", "costs"), ("plot_charters",)),
}


def plans_result(planner: str, plans: Mapping[str, Result | WindkeepError]) -> "PlansResult":
    """At least one of the cases has a plan."""
    kept, made = _KEPT[planner], {name: plan for name, plan in plans.items() if isinstance(plan, Result)}
    shared = set.intersection(*(set(plan.notes) for plan in made.values()))
    rows, notes = [], []
    for name, plan in plans.items():
        if isinstance(plan, Result):
            rows.append(
                {"variant": name, "status": plan.facts.get("status", "feasible"), **kept.figures(plan)}
            )
            notes += [note if note in shared else f"{name}: {note}" for note in plan.notes]
        else:
            status = "infeasible" if isinstance(plan, InfeasibleError) else "out_of_time"
            rows.append({"variant": name, "status": status})
            notes.append(f"{name}: {plan}")
    first = next(iter(made.values()))
    facts = {"name": first.name, "currency": first.currency, "planner": planner, "base": next(iter(plans))}
    tables = {
        table: stack({name: plan.tables[table] for name, plan in made.items()}, "variant")
        for table in kept.tables
    }
    figures = pd.DataFrame(rows).astype(dict.fromkeys(kept.figures(first), float))
    return PlansResult(facts | {"notes": list(dict.fromkeys(notes))}, {"plans": figures, **tables})


class PlansResult(Result):
    """The table `plans` has a row for each case. The planner's main tables follow, by `variant`."""

    kind = "compare-plans"
    title = "Plans compared"

    @property
    def subtitle(self) -> str:
        return f"{count(len(self.plans) - 1, 'variant')} against {self.facts['base']}, each planned alone."

    def _json(self) -> dict[str, Any]:
        plans = self.plans.set_index("variant").to_dict("index")
        return {**self.facts, "plans": [{"variant": name, **row} for name, row in plans.items()]}

    def answer(self) -> list[str]:
        figure, words, sign = _DECIDING[self.facts["planner"]]
        plans, base = self.plans.set_index("variant"), self.facts["base"]
        values = plans[figure].dropna()
        best, scale = (sign * values).idxmin(), self._scale(figure)
        first = f"Of {count(len(plans), 'case')}, {quoted(str(best))} has {words}: {scale.said(values[best])}"
        if len(values) > 1 and values.min() == values.max():
            first = f"All {len(values):,} plans tie for {words}, at {scale.said(values[best])}"
        elif best != base and base in values:
            first += f", against {scale.show(values[base])} for {quoted(base)}"
        missing = [quoted(name) for name in plans.index if name not in values]
        unproven = [quoted(name) for name in values.index if plans.at[name, "status"] != "optimal"]
        return [
            f"{first}.",
            *([f"No plan was found for {listed(missing)}."] if missing else []),
            f"A better plan may exist for {listed(unproven)}."
            if unproven
            else "Each plan is proven best for its case.",
        ]

    def summary(self) -> Sequence[Item]:
        figures = self.plans.iloc[:, 2:].dropna(axis=1, how="all")
        scales = {name: self._scale(name) for name in figures}
        header = [_FIGURES[name][0] + f" ({scale.unit})" * bool(scale.unit) for name, scale in scales.items()]
        rows = [
            [row["variant"], *(scale.show(row[name]) for name, scale in scales.items())]
            + [row["status"].replace("_", " ")]
            for row in self.plans.to_dict("records")
        ]
        caution = "Reliability is an index, whose level compares only within one attitude."
        return [Table("", ["Variant", *header, "Status"], rows), *[caution] * ("front" in self.tables)]

    def sections(self) -> Sequence[Section]:
        plots = [getattr(self, name)() for name in _KEPT[self.facts["planner"]].charts]
        return [Section("Summary", self.summary()), Section("Side by side", plots)]

    @chart
    def plot_fronts(self) -> "Figure":
        """Of schedule cases: every front in one chart."""
        return charts.fronts(self._table("front", "schedule"), self._scale("greatest_cost"))

    @chart
    def plot_periods(self, which: str = "compromise") -> "Figure":
        """Of schedule cases: the cost and reliability by period of each one's schedule with a mark."""
        front, mark = self._table("front", "schedule"), mark_or_number(which)
        marked = front.loc[[mark in marks.split() for marks in front["marks"]], ["variant", "schedule"]]
        if marked.empty:
            raise InputError(
                Fault(f"no schedule has the mark {which}", suggestion="Name one, such as compromise")
            )
        by_variant = dict(list(self.periods.merge(marked).groupby("variant", sort=False)))
        title = f"Each variant's {str(mark).replace('_', ' ')}, by period"
        return charts.by_period(title, by_variant, self._scale("greatest_cost"))

    @chart
    def plot_prices(self) -> "Figure":
        """Of market cases: the farm's price in each hour."""
        return charts.prices(self._table("hours", "market"), "variant", self.currency)

    @chart
    def plot_charters(self) -> "Figure":
        """Of charter cases: the mean charters of each vessel type, month by month."""
        charters = self._table("charters", "charter")
        labels = {
            row.month: f"{row.month} {MONTHS[row.calendar_month - 1]}" for row in self.months.itertuples()
        }
        is_one_calendar = self.months.groupby("month")["calendar_month"].nunique().max() == 1
        return charts.charters(charters, labels if is_one_calendar else {})

    def _table(self, name: str, planner: str) -> pd.DataFrame:
        if planner != self.facts["planner"]:
            raise InputError(
                f"this chart is for {planner} cases, and these are {self.facts['planner']} cases"
            )
        return self.tables[name]

    def _scale(self, figure: str) -> Scale:
        unit, values = _FIGURES[figure][1], self.plans[figure].dropna()
        if not unit:
            return Scale(1, "", int((values % 1).any()))
        return scale_for(unit, values.abs().max(), self.currency)
