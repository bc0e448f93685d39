"""The nine cases of Mazidi et al. 2017, laid out as its Tables 4 to 6."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from simcore.errors import InfeasibleError, InputError, WindkeepError
from windkeep.report import plans_charts
from windkeep.report.blocks import Item, Section, Table
from windkeep.report.charts import LEGEND_BELOW, chart, figure
from windkeep.report.numbers import Scale, count
from windkeep.results.base import Result
from windkeep.results.market import FIGURES, WHOLE, jobs_json
from windkeep.results.market_tables import jobs_table, plan_figures

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

    from optim.market.case import MarketCase
    from optim.market.nine_cases import Study

_ONCE_A_TURBINE = ("I", "II", "III", "IV", "V", "VI", "VII")


def market_cases_result(
    base: "MarketCase", studies: Sequence["Study"], notes: Sequence[str]
) -> "MarketCasesResult":
    from optim.market.nine_cases import CASES

    rows, jobs, hours, notes = [], [], [], list(notes)
    for name, stochastic, plan in studies:
        label, title = {"case": name, "stochastic": stochastic}, f"Case {name}{', stochastic' * stochastic}"
        if isinstance(plan, WindkeepError):
            figures = {"status": "infeasible" if isinstance(plan, InfeasibleError) else "out_of_time"}
            notes.append(f"{title}: {plan}")
        else:
            figures = plan_figures(plan)
            jobs.append(jobs_table(plan).assign(**label))
            prices = {"hour": range(1, base.hours + 1), "farm_price_per_mwh": plan.settlement.farm_price}
            hours.append(pd.DataFrame(label | prices))
            notes += [f"{title}: {note}" for note in plan.notes]
        rows.append({**label, "description": CASES[name], **figures})
    facts = {
        "name": base.name,
        "currency": base.currency,
        "notes": notes,
        "vessels": [vessel.name for vessel in base.vessels],
        "turbines": list(base.turbine_index),
    }
    tables = {name: pd.concat(parts, ignore_index=True) for name, parts in (("jobs", jobs), ("hours", hours))}
    return MarketCasesResult(facts, {"cases": pd.DataFrame(rows), **tables})


class MarketCasesResult(Result):
    """The tables are `cases`, `jobs` and `hours`."""

    kind = "market-cases"
    title = "The nine market cases"

    @property
    def subtitle(self) -> str:
        proven = int((self.cases["status"] == "optimal").sum())
        brackets = " Stochastic results are in brackets." if self.cases["stochastic"].any() else ""
        return f"{count(len(self.cases), 'case')}, {proven} proven optimal.{brackets}"

    def _json(self) -> dict[str, Any]:
        cases = [
            {name: row[name] for name in ("case", "stochastic", *FIGURES)}
            | {"jobs": jobs_json(self._jobs_of(row))}
            for row in self.cases.to_dict("records")
        ]
        return {"name": self.name, "currency": self.currency, "cases": cases, "notes": self.notes}

    def answer(self) -> list[str]:
        cases = self.cases[self.cases["stochastic"] == self.cases["stochastic"].min()]
        planned = (
            cases.dropna(subset="farm_profit").sort_values("farm_profit", kind="stable").to_dict("records")
        )
        money, unproven = WHOLE._replace(unit=self.currency), int((self.cases["status"] != "optimal").sum())
        ends = [
            f"{word} in case {row['case']} ({row['description']}), at {money.said(row['farm_profit'])}"
            for word, row in zip(("highest", "lowest"), planned[-1:] + planned[:1], strict=False)
        ]
        return [
            *[f"Of {count(len(cases), 'case')}, the farm's profit is {', and '.join(ends)}."] * bool(ends),
            f"Of the {len(self.cases)} plans, {unproven} are missing or not proven best."
            if unproven
            else "Each plan is proven best for its case.",
        ]

    def summary(self) -> Sequence[Item]:
        return [self._profits(), self._market(), self._vessels_by_turbine()]

    def sections(self) -> Sequence[Section]:
        return [
            Section("The farm", [self.plot_profit(), self._profits(), self._vessels_by_turbine()]),
            Section(
                "The market", [self._market(), *([self.plot_prices()] if "hours" in self.tables else [])]
            ),
        ]

    @chart
    def plot_profit(self) -> "Figure":
        """The farm's profit in each case."""
        bars = (
            {"type": "bar", "x": rows["case"], "y": rows["farm_profit"], "name": name}
            for name, (_, rows) in zip(
                ("Deterministic", "Stochastic"), self.cases.groupby("stochastic"), strict=False
            )
        )
        return figure("The farm's profit", "Case", f"Profit ({self.currency})", *bars, legend=LEGEND_BELOW)

    @chart
    def plot_prices(self) -> "Figure":
        """The farm's price in each hour of each deterministic case (the paper's Fig. 6)."""
        if "hours" not in self.tables:
            raise InputError("this result was stored without its hourly prices. Plan the nine cases again")
        is_shown = self.hours["stochastic"] == self.hours["stochastic"].min()
        return plans_charts.prices(self.hours[is_shown], "case", self.currency)

    def _jobs_of(self, row: dict[str, Any]) -> pd.DataFrame:
        return self.jobs[(self.jobs["case"] == row["case"]) & (self.jobs["stochastic"] == row["stochastic"])]

    def _by_case(self, *cells: Callable[[dict[str, Any]], str]) -> list[list[str]]:
        rows = []
        for name, group in self.cases.groupby("case", sort=False):
            studies = group.to_dict("records")
            rows.append([name, *(_pair([cell(study) for study in studies]) for cell in cells)])
        return rows

    def _profits(self) -> Table:
        def trips(vessel: str) -> Callable[[dict[str, Any]], str]:
            return lambda row: (
                "–" if pd.isna(row["objective"]) else str((self._jobs_of(row)["vessel"] == vessel).sum())
            )

        vessels = self.facts["vessels"]
        rows = self._by_case(*map(trips, vessels), lambda row: WHOLE.show(row["farm_profit"]))
        descriptions = self.cases["description"].unique()
        return Table(
            "Trips and profit (the paper's Table 4)",
            ("Case", "", *vessels, f"Profit ({self.currency})"),
            [[name, text, *rest] for (name, *rest), text in zip(rows, descriptions, strict=True)],
        )

    def _market(self) -> Table:
        rows = self._by_case(
            lambda row: Scale(1, "", 3).show(row["mean_price"]),
            lambda row: WHOLE.show(row["system_cost"]),
            lambda row: row["status"].replace("_", " "),
        )
        header = ("Case", f"Mean price ({self.currency}/MWh)", f"System cost ({self.currency})", "Status")
        return Table("Price and system cost (Table 5)", header, rows)

    def _vessels_by_turbine(self) -> Table:
        trips = self.jobs[self.jobs["case"].isin(_ONCE_A_TURBINE)].value_counts(
            ["unit", "vessel", "stochastic"]
        )
        kinds, vessels = self.cases["stochastic"].unique(), self.facts["vessels"]
        rows = [
            [
                turbine,
                *(
                    _pair([str(trips.get((turbine, vessel, kind), 0)) for kind in kinds])
                    for vessel in vessels
                ),
            ]
            for turbine in self.facts["turbines"]
        ]
        return Table("Trips by turbine, I to VII (Table 6)", ("Turbine", *vessels), rows)


def _pair(cells: list[str]) -> str:
    return " ".join([cells[0], *(f"({cell})" for cell in cells[1:])])
