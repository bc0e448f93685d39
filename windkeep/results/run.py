"""The result of `windkeep run`."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from simcore.accounts.metrics import METRICS
from simcore.accounts.statistics import ROUNDING
from simcore.errors import InputError
from windkeep.report import budget, budget_risk, run_charts, run_money
from windkeep.report.blocks import Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import Scale, count, horizon, metric_scale, noun, scale_for
from windkeep.results import run_answer
from windkeep.results.base import Result
from windkeep.results.budget import BUDGET_TABLES
from windkeep.results.estimates import HEADLINE_METRICS, estimates_json, headlines, rows_of
from windkeep.results.logistics_tables import LOGISTICS_TABLES, logistics_tables

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

FEW_LIFETIMES = 20  # below it, no lifetime is expected beyond the 95th percentile
_DECIDING = (
    *HEADLINE_METRICS,
    "cost_and_lost_revenue_per_year",
    "cost_per_mwh",
    "services_completed_share",
    "net_present_value",
)
_ADVICE = {
    "cash_flow_by_year": "Set finance.discount_rate_per_year",
    "access": "Under ideal logistics no vessel sails or waits",
    "spread": "It needs a `start` or a `contract`, and 20 replications or more",
    "timeline": "Run it with events=True",
    **dict.fromkeys(("by_year", "by_month", *BUDGET_TABLES), "Run it with monthly=True"),
}


class RunResult(Result):
    """The tables are described in docs/reference/results.md."""

    kind = "run"
    title = "Lifetime simulation"

    @property
    def subtitle(self) -> str:
        facts = self.facts
        variant = f"Variant {facts['variant']}: " if facts["variant"] else ""
        return f"{variant}{count(facts['turbines'], 'turbine')}, {horizon(facts)}, {facts['policy']} policy."

    def mean(self, metric: str) -> float:
        """The mean of one metric over the replications."""
        return float(rows_of(self.metrics, metric)["mean"].iloc[0])

    def _json(self) -> dict[str, Any]:
        names = (
            "downtime",
            "tasks",
            "costs",
            "vessels",
            "technicians",
            "fuel",
            "cash_flow",
            "budget",
            "spread",
            *LOGISTICS_TABLES,
        )
        breakdowns = {name: self.tables[name].to_dict("records") for name in names if name in self.tables}
        return {**self.facts, "metrics": estimates_json(self.metrics), **breakdowns}

    def answer(self) -> list[str]:
        outcome = run_answer.of_budget if self._budget_tables() else run_answer.of_lifetime
        return outcome(self.facts, self.tables) + run_answer.too_few(self.facts)

    def summary(self) -> list[Item]:
        return [
            *self._budget_tables(),
            *self._risk(),
            self._metrics_table(self._deciding()),
            *self._few_lifetimes(),
            *self._downtime_table(),
            *self._vessels_table(),
            *logistics_tables(self.tables),
            self._other_metrics(),
        ]

    def sections(self) -> list[Section]:
        has = self.tables.__contains__
        spread = self.facts["replications"] > 1
        sections = [Section("Headline figures", [headlines(self.metrics, self.currency)])]
        if self._budget_tables():
            sections.insert(0, self._budget_section())
        where = [self.plot_downtime()] if has("downtime") and self.mean("availability_time") < 1 else []
        where += [self.plot_costs()] if has("costs") and self.mean("cost_per_year") else []
        sections.append(Section("Downtime and money", [*where, *self._tasks_table(), *self._costs_table()]))
        money = [self.plot_cash_flow()] if has("cash_flow_by_year") else []
        money += [run_money.fuel_table(self.fuel, self.currency)] if has("fuel") else []
        sections.append(Section("Value and emissions", money))
        if has("by_year"):
            years = [self.plot_by_year()] if self.facts["years"] > 1 else []
            band = ["The band is the 95 % confidence interval of the mean."] if spread else []
            sections.append(Section("Availability", [self.plot_by_month(), *years, *band]))
        if spread:
            charts = [self.plot_distribution(metric) for metric in ("availability_energy", "cost_per_year")]
            meaning = "Of all simulated lifetimes, half do better than P50, and nine in ten than P90."
            sections.append(Section("Risk", [meaning, *self._few_lifetimes(), *charts]))
        if has("vessels"):
            charts = [self.plot_access(), self.plot_vessels()] if has("access") else []
            title = "Weather and vessels" if charts else "Vessels"
            sections.append(Section(title, [*charts, *self._vessels_table()]))
        sections.append(Section("Parts, tows and forecasts", [*logistics_tables(self.tables)]))
        if has("timeline") and len(self.timeline):
            sections.append(Section("Timeline", [self.plot_timeline()]))
        sections.append(Section("All metrics", [self._metrics_table(self.metrics)]))
        return [section for section in sections if section.items]

    def _own_sheets(self) -> dict[str, pd.DataFrame]:
        months = self.tables.get("budget_by_month")
        return {} if months is None else {"Monthly budget": budget.months_sheet(months, self.currency)}

    def _budget_tables(self) -> list[Table]:
        """For a run with dates or a contract."""
        contract = self.facts.get("contract")
        if "budget" not in self.tables or not (contract or "start" in self.facts):
            return []
        tables = [budget.first_year_table(self.budget, self.currency)]
        return tables + (
            [budget.contract_table(self.replications_by_year, contract, self.currency)] if contract else []
        )

    def _budget_section(self) -> Section:
        items: list[Item] = [budget.headlines(self.budget, self.replications_by_year, self.currency)]
        items += [self.plot_budget(), *([self.plot_contract()] if "contract" in self.facts else [])]
        items += self._budget_tables()
        items += [budget.years_table(self.budget, self.currency)] if self.facts["years"] > 1 else []
        spread = [self.plot_spread()] if len(self.tables.get("spread", ())) else []
        title = f"Budget and risk, {budget.period(next(self.budget.itertuples()))}"
        return Section(title, [*items, budget.PERCENTILES, *self._few_lifetimes(), *self._risk(), *spread])

    def _risk(self) -> list[Item]:
        return budget_risk.items(self.facts, self.tables.get("spread")) if self._budget_tables() else []

    @chart
    def plot_spread(self) -> "Figure":
        """The shares of the first year's variance that weather, chance, the years and the estimates make."""
        return budget_risk.chart(self._table("spread"))

    @chart
    def plot_budget(self, year: int = 1) -> "Figure":
        """The expected cost in each month of one year of the run, by kind."""
        return budget.months_chart(self._year_of("budget_by_month", year), self.currency)

    @chart
    def plot_contract(self, year: int = 1) -> "Figure":
        """The replications' contract availability in one year of the run, against the guarantee."""
        if "contract" not in self.facts:
            raise InputError("this run has no guarantee. Give the scenario a `contract`")
        years = self._year_of("replications_by_year", year)
        return budget.contract_chart(years, self.facts["contract"]["guarantee"])

    def _year_of(self, name: str, year: int) -> pd.DataFrame:
        table = self._table(name)
        if year not in range(1, self.facts["years"] + 1):
            raise InputError(f"this run's years are numbered from 1 to {self.facts['years']}, not {year}")
        return table[table["year"] == year]

    @chart
    def plot_downtime(self) -> "Figure":
        """Lost availability by task and cause. Many tasks are merged into their components."""
        return run_charts.downtime(self._table("downtime"))

    @chart
    def plot_costs(self) -> "Figure":
        """Cost by kind, vessel and task."""
        tasks = set(self.tasks["task"]) if "tasks" in self.tables else set()
        return run_charts.costs(self._table("costs"), tasks, self.currency)

    @chart
    def plot_cash_flow(self) -> "Figure":
        """Each year's revenue and cost, and the net present value up to that year."""
        return run_money.cash_flow(self._table("cash_flow_by_year"), self.currency)

    @chart
    def plot_by_month(self, metric: str = "availability_time") -> "Figure":
        return run_charts.over_time(rows_of(self._table("by_month"), metric), "month", metric, self.currency)

    @chart
    def plot_by_year(self, metric: str = "availability_time") -> "Figure":
        return run_charts.over_time(rows_of(self._table("by_year"), metric), "year", metric, self.currency)

    @chart
    def plot_distribution(self, metric: str = "cost_per_year") -> "Figure":
        """The replications' lifetime values, with P50 and P90."""
        estimate = rows_of(self.metrics, metric).iloc[0]
        return run_charts.distribution(self.replications[metric], estimate, self.currency)

    @chart
    def plot_access(self) -> "Figure":
        """Weather access by month."""
        return run_charts.access(self._table("access"))

    @chart
    def plot_vessels(self) -> "Figure":
        """What each vessel's hours on shift went on."""
        if "access" not in self.tables:
            raise InputError(f"this run has no vessel use. {_ADVICE['access']}")
        return run_charts.vessel_use(self._table("vessels"))

    @chart
    def plot_timeline(self) -> "Figure":
        """Stops, trips and charters in the first year of the first replication."""
        return run_charts.timeline(self._table("timeline"))

    def _table(self, name: str) -> pd.DataFrame:
        if name not in self.tables:
            raise InputError(f"this run has no {name} table. {_ADVICE.get(name, '')}".strip())
        return self.tables[name]

    def _deciding(self) -> pd.DataFrame:
        metrics = self.metrics.set_index("metric")
        return metrics.loc[[name for name in _DECIDING if name in metrics.index]].reset_index()

    def _scale(self, row: Any) -> Scale:
        like_cost = METRICS[row.metric].unit == METRICS["cost_per_year"].unit
        size = max(row.mean, self.mean("cost_per_year")) if like_cost else row.mean
        return metric_scale(row.metric, size, self.currency)

    def _other_metrics(self) -> str:
        rows = (row for row in self.metrics.itertuples() if row.metric not in _DECIDING and row.mean)
        means = (f"{noun(METRICS[row.metric].label)} {self._scale(row).said(row.mean)}" for row in rows)
        return f"Other means: {'; '.join(means) or 'all zero'}."

    def _metrics_table(self, metrics: pd.DataFrame) -> Table:
        rows = []
        for row in metrics.itertuples():
            scale = self._scale(row)
            spreads = [scale.interval(row.ci95_low, row.ci95_high), scale.interval(row.p5, row.p95)]
            if not row.sd > ROUNDING * abs(row.mean):  # one replication, or no luck in it
                spreads = ["–", "–"]
            rows.append([METRICS[row.metric].label, scale.show(row.mean), scale.unit, *spreads])
        return Table("", ["Metric", "Mean", "Unit", "95 % interval", "90 % of lifetimes"], rows)

    def _few_lifetimes(self) -> list[str]:
        number = self.facts["replications"]
        return [f"From only {number} lifetimes, the risk is understated."] * (1 < number < FEW_LIFETIMES)

    def _downtime_table(self) -> list[Table]:
        if "downtime" not in self.tables:
            return []
        lost = self.downtime.groupby("cause")["availability_lost"].sum().sort_values(ascending=False)
        rows = [
            [str(cause).replace("_", " "), f"{100 * share:.2f}", f"{100 * share / lost.sum():.0f} %"]
            for cause, share in lost[lost > 0].items()
        ]
        return [Table("Downtime", ["Cause", "Points of availability", "Share"], rows)] if rows else []

    def _tasks_table(self) -> list[Table]:
        if "tasks" not in self.tables:
            return []
        money = scale_for("{currency}", self.tasks["lost_revenue_per_year"].max(), self.currency)
        rows = [
            [
                row.task,
                f"{row.failures_per_year:,.1f}",
                f"{row.completed_per_year:,.1f}",
                f"{row.downtime_h_per_year:,.0f}",
                f"{row.lost_energy_mwh_per_year:,.0f}",
                money.show(row.lost_revenue_per_year),
            ]
            for row in self.tasks.sort_values("downtime_h_per_year", ascending=False).itertuples()
        ]
        header = ["Task", "Failures", "Jobs done", "Turbine-hours stopped", "Lost energy (MWh)"]
        return [Table("Each task, a year", [*header, f"Lost revenue ({money.unit})"], rows, folded=True)]

    def _costs_table(self) -> list[Table]:
        if "costs" not in self.tables:
            return []
        costs = self.costs[self.costs["cost_per_year"] != 0].sort_values("cost_per_year", ascending=False)
        rows = [[row.item or row.kind, row.kind, f"{row.cost_per_year:,.0f}"] for row in costs.itertuples()]
        return [Table("Each cost, a year", ["Item", "Kind", f"Cost ({self.currency})"], rows, folded=True)]

    def _vessels_table(self) -> list[Table]:
        if "vessels" not in self.tables:
            return []
        money = scale_for("{currency}", self.vessels["cost_per_year"].max(), self.currency)
        sails = "access" in self.tables
        rows = [
            [
                row.vessel,
                f"{row.hired_days_per_year:,.0f}",
                f"{row.charters_per_year:,.1f}",
                *([f"{row.trips_per_year:,.0f}", f"{100 * row.utilisation:.0f} %"] if sails else []),
                money.show(row.cost_per_year),
            ]
            for row in self.vessels.itertuples()
        ]
        use = ["Trips", "In use"] if sails else []
        header = ["Vessel", "Days on hire", "Charters", *use, f"Cost ({money.unit})"]
        return [Table("Vessels, each year", header, rows)]
