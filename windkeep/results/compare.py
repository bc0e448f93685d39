"""The result of `windkeep compare`."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from optim.search.goals import LOSS_OF_PROFIT
from scenarios.studies.sweeps import STUDY_METRICS
from simcore.accounts.metrics import METRICS
from windkeep.judge import Judgement, Verdict
from windkeep.judge.evidence import Shortfall
from windkeep.judge.tables import (
    effects_table,
    gains_chart,
    gains_table,
    read_verdicts,
    verdict_json,
    verdicts_table,
)
from windkeep.judge.words import Speaker, ranked
from windkeep.report import spread_charts, study_charts
from windkeep.report.blocks import Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import count, horizon, metric_scale, quoted
from windkeep.results.base import Result
from windkeep.results.earlier_verdicts import earlier_verdicts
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


def judged_tables(
    judgement: Judgement, base: str, column: str, order: Iterable[str] = ()
) -> dict[str, pd.DataFrame]:
    """The verdicts, and the tables of the stated run. `column` names the choices."""
    period = judgement.period
    choices = {name: period.choices[name] for name in order or period.choices}
    cases = {base: period.base, **choices}
    metrics = {name: estimates_table(each.values, Shortfall(each).unseen) for name, each in cases.items()}
    differences = {
        name: differences_table(each.values, period.base.values, period.shortfall(name).unseen)
        for name, each in choices.items()
    }
    replications = {
        name: pd.DataFrame({"replication": np.arange(each.replications) + 1, **each.values})
        for name, each in cases.items()
    }
    return {
        "metrics": stack(metrics, column),
        "differences": stack(differences, column),
        "replications": stack(replications, column),
        "verdicts": verdicts_table({name: judgement.verdicts[name] for name in choices}, column),
    }


class CompareResult(Result):
    """The tables are `verdicts`, and over the stated run `metrics`, `differences` and `replications`."""

    kind = "compare"
    title = "Comparison"

    @property
    def subtitle(self) -> str:
        facts, variants = self.facts, self.metrics["variant"].nunique() - 1
        judged = f" and {self._speaker.horizon}" if facts.get("judged_to_end_of_life") else ""
        return f"{count(variants, 'variant')} against {facts['base']}, over {horizon(facts)}{judged}."

    def _json(self) -> dict[str, Any]:
        metrics = {name: estimates_json(rows) for name, rows in self.metrics.groupby("variant", sort=False)}
        verdicts = self._verdicts if "verdicts" in self.tables else {}
        variants = {
            name: {
                **(verdict_json(verdicts[str(name)]) if verdicts else {}),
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
        return self._speaker.answer(self._verdicts)

    def summary(self) -> list[Item]:
        asked = () if self.facts["shown"] == list(STUDY_METRICS) else self.facts["shown"]
        return [*self._decision(), *map(self._table, asked)]

    def sections(self) -> list[Section]:
        base = self.metrics[self.metrics["variant"] == self.facts["base"]]
        when = f" {self._speaker.period}" if self.facts.get("judged_to_end_of_life") else ""
        each = [
            Section(
                METRICS[metric].label + when,
                [*self._difference_chart(metric), self._table(metric, folded=True)],
            )
            for metric in sorted(self.facts["shown"], key=lambda metric: metric != LOSS_OF_PROFIT)
        ]
        return [
            Section("Which variant pays", [self.plot_gains(), *self._decision()]),
            *each,
            Section("Cost against availability", [self.plot_trade_off()]),
            *self._spread(),
            Section("The base case", [headlines(base, self.currency)]),
        ]

    def method(self) -> list[str]:
        return [*super().method(), _PAIRED]

    @property
    def _verdicts(self) -> dict[str, Verdict]:
        """The best first."""
        if "verdicts" in self.tables:
            return dict(ranked(read_verdicts(self.verdicts)))
        return dict(ranked(earlier_verdicts(self.tables, "variant", self._stated().get("changes", {}))))

    @property
    def _speaker(self) -> Speaker:
        base = self.facts["base"]
        return Speaker(self.facts, base if base == "base" else quoted(base))

    def _decision(self) -> list[Item]:
        tables = (table(self._verdicts, self._speaker, "Variant") for table in (gains_table, effects_table))
        meaning = self._speaker.meaning() + f" {FLAG_MEANING}" * bool(self._flagged())
        return [*tables, self._base_line(), meaning]

    def _base_line(self) -> str:
        base, name = means_by(self.metrics, "variant")[self.facts["base"]], self._speaker.base
        money = metric_scale(LOSS_OF_PROFIT, base[LOSS_OF_PROFIT], self.currency).rough()
        services = f", and does {services_cell(base)} % of its services" * have_services([base])
        cost, lost = money.said(base["cost_per_year"]), money.said(base["lost_revenue_per_year"])
        return (
            f"Over {horizon(self.facts)}, {name} is available {100 * base['availability_time']:.2f} % of the "
            f"time, costs {cost}, loses {lost} of revenue{services}."
        )

    @chart
    def plot_gains(self) -> "Figure":
        """Each variant's gain over the years that are judged, with its interval."""
        return gains_chart(self._verdicts, self._speaker)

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
        base, shown = means[self.facts["base"]], [*self.facts["shown"], *STUDY_METRICS]
        return [name for name, own in means.items() if gains_with_fewer_services(own, base, shown)]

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
