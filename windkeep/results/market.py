"""A maintenance plan against a power market."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from windkeep.report.blocks import Headline, Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.market_charts import plan_chart, power_chart, prices_chart
from windkeep.report.numbers import Scale, count, how_good, listed, proof
from windkeep.results.base import Result
from windkeep.results.trials import OF_A_FARM, dated, in_trials
from windkeep.store.export import to_csv

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


WHOLE, CENTS = Scale(1, "", 0), Scale(1, "", 2)
_AIMS = {
    "profit": "the farm's highest profit",
    "system-cost": "the power system's least cost",
    "cooperative": "the farm and the power system together",
}
FIGURES = ("status", "gap", "objective", "bound", "farm_profit", "system_cost", "mean_price")


def jobs_json(jobs: pd.DataFrame) -> list[dict[str, Any]]:
    named = jobs[["unit", "start_hour", "end_hour", "vessel"]].astype(object)
    return named.where(named.notna(), None).to_dict("records")


class MarketResult(Result):
    """The tables are `jobs`, `hours` and, with a grid, the nodal `prices`."""

    kind = "market"
    title = "Maintenance against a market"

    @property
    def subtitle(self) -> str:
        facts = self.facts
        sizes = f"{count(len(self.hours), 'hour')}, {count(facts['scenarios'], 'scenario')}"
        return f"{sizes}, {facts['prices']} prices."

    def _json(self) -> dict[str, Any]:
        figures = {name: self.facts[name] for name in ("name", "currency", *FIGURES)}
        return {**figures, "jobs": jobs_json(self.jobs), "notes": self.notes} | {
            key: self.facts[key] for key in OF_A_FARM if key in self.facts
        }

    def _extra_files(self) -> dict[str, str]:
        return {"jobs.csv": to_csv(self.jobs)}

    def answer(self) -> list[str]:
        facts, trips = self.facts, self.jobs.dropna(subset="vessel")
        money = WHOLE._replace(unit=self.currency)
        uses = trips["vessel"].value_counts()
        vessels = listed([f"{number:,} " * (len(uses) > 1) + f"by {name}" for name, number in uses.items()])
        work = count(len(trips), "turbine job") + f" ({vessels})" * bool(vessels)
        cost = f", at a cost of {money.said(trips['cost'].sum())}," * bool(trips["cost"].sum())
        return [
            f"The plan for {_AIMS[facts['aim']]} does {work} in {count(len(self.hours), 'hour')}{cost} "
            f"and leaves the farm a profit of {money.said(facts['farm_profit'])}.",
            how_good(facts["status"], facts["gap"]),
            *in_trials(facts),
        ]

    def method(self) -> list[str]:
        facts = self.facts
        objective = f"{WHOLE.show(facts['objective'])} {self.currency}".strip()
        return [f"Objective ({facts['aim']}): {objective}. {proof(facts['status'], facts['gap'])}."]

    def summary(self) -> Sequence[Item]:
        return [self._headlines(), self._jobs()]

    def sections(self) -> Sequence[Section]:
        reading = (
            "Dark bars are work, pale bars the trip around it, and grey bands the hours outside the shift. "
            "Dashed lines are the vessels' wave limits."
        )
        market = [self.plot_power(), *([self.plot_prices()] if "prices" in self.tables else [])]
        return [
            Section("The plan", [self._headlines(), self.plot_gantt(), reading]),
            Section("The market", market),
            Section("Every job", [self._jobs()]),
        ]

    @chart
    def plot_gantt(self) -> "Figure":
        """The jobs as a Gantt chart, over waves, wind and price."""
        return plan_chart(self.jobs, self.hours, self.facts["wave_limits_m"], self.currency)

    @chart
    def plot_power(self) -> "Figure":
        """What the farm sells, and what maintenance and the market take from it."""
        return power_chart(self.hours)

    @chart
    def plot_prices(self) -> "Figure":
        """The farm's price among those of all buses."""
        return prices_chart(self.hours, self.prices, self.currency)

    def _headlines(self) -> list[Headline]:
        facts, money, trips = self.facts, self.currency, self.jobs.dropna(subset="vessel")
        lost_mwh = (self.hours["potential_mw"] - self.hours["offered_mw"]).sum()
        headlines = [
            Headline("Farm profit", WHOLE.show(facts["farm_profit"]), money, "after its own maintenance"),
            Headline(
                "Turbine jobs", WHOLE.show(trips["cost"].sum()), money, f"and {lost_mwh:,.0f} MWh not offered"
            ),
            Headline("Mean price", CENTS.show(facts["mean_price"]), f"{money}/MWh"),
        ]
        if facts["system_cost"] is not None:
            headlines.append(
                Headline("System cost", WHOLE.show(facts["system_cost"]), money, "of dispatch alone")
            )
        return headlines

    def _jobs(self) -> Table:
        rows = []
        for job in self.jobs.itertuples():
            minutes = round(60 * self.hours["clock"].iloc[job.start_hour - 1])
            trip = (
                ("outage", "–")
                if pd.isna(job.vessel)
                else (job.vessel, f"{job.departure_hour}–{job.return_hour}")
            )
            work = f"{job.start_hour}–{job.end_hour}", f"{minutes // 60:02}:{minutes % 60:02}"
            day = dated(self.facts, (job.start_hour - 1) // 24)
            rows.append((job.unit, *day, *work, *trip, WHOLE.show(job.cost)))
        cost = f"Cost ({self.currency})" if self.currency else "Cost"
        dates = ["Day"] * ("first_day" in self.facts)
        return Table("Jobs", ("Unit", *dates, "Hours", "Starts at", "Vessel", "Trip hours", cost), rows)
