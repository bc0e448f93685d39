"""The result of `windkeep compare`."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from optim.search.goals import LOSS_OF_PROFIT
from scenarios.studies.sweeps import STUDY_METRICS
from simcore.accounts.metrics import METRICS
from simcore.calendar import Floats
from windkeep.report import spread_charts, study_charts
from windkeep.report.blocks import Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import count, horizon, metric_scale
from windkeep.results.base import Result
from windkeep.results.compare_answer import Comparison
from windkeep.results.estimates import (
    differences_table,
    estimates_json,
    estimates_table,
    headlines,
    rows_of,
    stack,
    verdict,
)
from windkeep.results.services import (
    FLAG_MEANING,
    SERVICES_HEADER,
    flagged,
    gains_with_fewer_services,
    have_services,
    means_by,
    services_cell,
)

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_PAIRED = (
    "A difference is the variant minus the base, on the same weather and random numbers. "
    "It is within noise when its 95 % interval holds zero."
)
_PAYS = (
    "A variant pays if it lowers O&M cost plus lost revenue beyond noise: its whole interval is below zero."
)


def compare_tables(values: Mapping[str, Mapping[str, Floats]]) -> dict[str, pd.DataFrame]:
    """From each metric's replications by variant, of which the first is the base."""
    base, *others = values
    replications = {name: pd.DataFrame(metrics) for name, metrics in values.items()}
    for table in replications.values():
        table.insert(0, "replication", table.index + 1)
    return {
        "metrics": stack({name: estimates_table(metrics) for name, metrics in values.items()}, "variant"),
        "differences": stack(
            {name: differences_table(values[name], values[base]) for name in others}, "variant"
        ),
        "replications": stack(replications, "variant"),
    }


class CompareResult(Result):
    """The tables are `metrics`, `differences` and `replications`."""

    kind = "compare"
    title = "Comparison"

    @property
    def subtitle(self) -> str:
        facts, variants = self.facts, self.metrics["variant"].nunique() - 1
        return f"{count(variants, 'variant')} against {facts['base']}, over {horizon(facts)}."

    def _json(self) -> dict[str, Any]:
        metrics = {name: estimates_json(rows) for name, rows in self.metrics.groupby("variant", sort=False)}
        variants = {
            name: {
                "metrics": metrics[name],
                "difference": estimates_json(rows),
                "gains_with_fewer_services": name in self._flagged(),
            }
            for name, rows in self.differences.groupby("variant", sort=False)
        }
        base = {"name": self.facts["base"], "metrics": metrics[self.facts["base"]]}
        facts = {key: value for key, value in self.facts.items() if key != "shown"}
        return {**facts, "base": base, "variants": variants}

    def answer(self) -> list[str]:
        return self._comparison().answer()

    def summary(self) -> list[Item]:
        asked = () if self.facts["shown"] == list(STUDY_METRICS) else self.facts["shown"]
        return [*self._decision(), *map(self._table, asked)]

    def sections(self) -> list[Section]:
        base = self.metrics[self.metrics["variant"] == self.facts["base"]]
        each = [
            Section(
                METRICS[metric].label, [*self._difference_chart(metric), self._table(metric, folded=True)]
            )
            for metric in sorted(self.facts["shown"], key=lambda metric: metric != LOSS_OF_PROFIT)
        ]
        return [
            Section("Which variant pays", self._decision()),
            *each,
            Section("Cost against availability", [self.plot_trade_off()]),
            *self._spread(),
            Section("The base case", [headlines(base, self.currency)]),
        ]

    def method(self) -> list[str]:
        return [*super().method(), _PAIRED]

    def _comparison(self) -> Comparison:
        return Comparison(self.tables, self.facts, self._stated().get("changes", {}))

    def _decision(self) -> list[Item]:
        comparison = self._comparison()
        table = comparison.table()
        damages = " Damages are not counted in that." * (METRICS["damages_per_year"].label in table.header)
        return [table, comparison.base_line(), _PAYS + damages + f" {FLAG_MEANING}" * bool(self._flagged())]

    @chart
    def plot_differences(self, metric: str = "availability_time") -> "Figure":
        """Each variant minus the base, with its paired interval."""
        rows, means = rows_of(self.differences, metric), means_by(self.metrics, "variant")
        base = self.facts["base"]
        names = [flagged(name, means[name], means[base], metric) for name in rows["variant"]]
        return study_charts.differences(rows.assign(variant=names), base, self.currency)

    @chart
    def plot_trade_off(self, x: str = "cost_per_year", y: str = "availability_time") -> "Figure":
        """Every variant by two metrics."""
        return study_charts.trade_off(rows_of(self.metrics, x), rows_of(self.metrics, y), self.currency)

    @chart
    def plot_joint(self, x: str = "cost_per_year", y: str = "lost_energy_mwh_per_year") -> "Figure":
        """Every lifetime by two metrics, with each variant's distributions at the margins."""
        rows_of(self.metrics, x), rows_of(self.metrics, y)
        return spread_charts.joint(self.replications, x, y, self.currency)

    @chart
    def plot_distributions(self, metric: str = "cost_per_year") -> "Figure":
        """Each variant's distribution over the lifetimes, one over another."""
        rows_of(self.metrics, metric)
        return spread_charts.distributions(self.replications, metric, self.currency)

    def _spread(self) -> list[Section]:
        if self.facts["replications"] < 2:
            return []
        each = map(self.plot_distributions, ("cost_per_year", "lost_energy_mwh_per_year"))
        return [Section("The spread of cost and lost energy", [self.plot_joint(), *each])]

    def _difference_chart(self, metric: str) -> list["Figure"]:
        return [self.plot_differences(metric)] if metric in set(self.differences["metric"]) else []

    def _flagged(self) -> list[object]:
        means = means_by(self.metrics, "variant")
        base, ranked = means[self.facts["base"]], [*self.facts["shown"], *STUDY_METRICS]
        return [name for name, own in means.items() if gains_with_fewer_services(own, base, ranked)]

    def _table(self, metric: str, folded: bool = False) -> Table:
        means = rows_of(self.metrics, metric)
        scale = metric_scale(metric, means["mean"].iloc[0] or means["mean"].max(), self.currency)
        changes = {row.variant: row for row in self.differences.itertuples() if row.metric == metric}
        variants, rows = means_by(self.metrics, "variant"), []
        with_services = have_services(variants.values())
        for row in means.itertuples():
            own, cells = variants[row.variant], ["", "", ""]
            if change := changes.get(row.variant):
                interval = scale.interval(change.ci95_low, change.ci95_high, signed=True)
                words = flagged(verdict(change), own, variants[self.facts["base"]], metric)
                cells = [scale.show(change.mean, signed=True), interval, words]
            rows.append([row.variant, scale.show(row.mean), *[services_cell(own)] * with_services, *cells])
        header = [
            "Variant",
            "Mean",
            *[SERVICES_HEADER] * with_services,
            "Difference",
            "95 % interval",
            "Verdict",
        ]
        return Table(f"{METRICS[metric].label} ({scale.unit})", header, rows, folded)
