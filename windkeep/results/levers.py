"""The result of `windkeep levers`."""

import json
import shlex
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from optim.search.goals import LOSS_OF_PROFIT
from scenarios.studies.levers import Lever
from simcore.accounts.metrics import METRICS
from simcore.calendar import Floats
from windkeep.report import study_charts
from windkeep.report.blocks import Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import Scale, count, horizon, metric_scale
from windkeep.results.base import Result
from windkeep.results.compare import compare_tables
from windkeep.results.estimates import estimates_json, headlines, rows_of
from windkeep.results.services import (
    FLAG,
    FLAG_MEANING,
    SERVICES_HEADER,
    gains_with_fewer_services,
    have_services,
    means_by,
    services_cell,
)
from windkeep.results.unpaid import unpaid

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

BASE = "As it is"
_DAMAGES = "damages_per_year"
_MEANING = (
    "Each lever is pulled alone, on the same weather and random numbers, so their gains do not add up. "
    "± is half a 95 % interval. A lever that the scenario has no price for pays if it costs less than its "
    "break-even price."
)


def levers_tables(
    levers: Sequence[Lever], values: Mapping[str, Mapping[str, Floats]], currency: str
) -> dict[str, pd.DataFrame]:
    """From each metric's replications by lever, with the scenario as it is first."""
    ranked = sorted(
        levers, key=lambda lever: (values[lever.name][LOSS_OF_PROFIT] - values[BASE][LOSS_OF_PROFIT]).mean()
    )
    tables = compare_tables({name: values[name] for name in (BASE, *(lever.name for lever in ranked))})
    tables = {name: table.rename(columns={"variant": "lever"}) for name, table in tables.items()}
    means, changes = means_by(tables["metrics"], "lever"), tables["differences"].groupby("lever")
    losses = rows_of(tables["differences"], LOSS_OF_PROFIT).drop(columns="metric")
    rows = [
        {
            **loss,
            "break_even_per_year": 0.0 - loss["mean"] if lever.unpriced else np.nan,
            "unpriced": lever.unpriced,
            "gains_with_fewer_services": gains_with_fewer_services(
                means[lever.name], means[BASE], [LOSS_OF_PROFIT]
            ),
            "caveat": "; ".join(unpaid(changes.get_group(lever.name).itertuples(), currency)),
            "changes": json.dumps(lever.changes, ensure_ascii=False),
        }
        for lever, loss in zip(ranked, losses.to_dict("records"), strict=True)
    ]
    return {"levers": pd.DataFrame(rows), **tables}


class LeversResult(Result):
    """The tables are `levers`, best first, and `metrics`, `differences` and `replications`."""

    kind = "levers"
    title = "Levers"

    @property
    def changes(self) -> dict[str, dict[str, Any]]:
        """Each lever's new values by key, best first. They can be passed as `overrides`."""
        return {row.lever: json.loads(row.changes) for row in self.levers.itertuples()}

    @property
    def subtitle(self) -> str:
        return f"{count(len(self.levers), 'change')} tried one at a time, over {horizon(self.facts)}."

    def _json(self) -> dict[str, Any]:
        differences = {name: estimates_json(rows) for name, rows in self.differences.groupby("lever")}
        levers = [
            {
                "name": row.lever,
                "changes": json.loads(row.changes),
                "difference": differences[row.lever],
                "break_even_per_year": row.break_even_per_year,
                "unpriced": row.unpriced or None,
                "gains_with_fewer_services": row.gains_with_fewer_services,
                "caveat": row.caveat or None,
            }
            for row in self.levers.itertuples()
        ]
        return {**self.facts, "base": {"metrics": estimates_json(self._base)}, "levers": levers}

    def answer(self) -> list[str]:
        rows = self.levers
        noise = f"Of the {len(rows):,} levers, {rows['within_noise'].sum():,} change nothing beyond noise"
        return [self._gain(), f"{noise}, over {count(self.facts['replications'], 'simulated lifetime')}."]

    def summary(self) -> list[Item]:
        return [self._ranking(), self._meaning()]

    def sections(self) -> list[Section]:
        settings = [
            [row.lever, " ".join(map(_as_option, json.loads(row.changes).items())), row.unpriced]
            for row in self.levers.itertuples()
        ]
        return [
            Section("What holds the farm back", [self.plot_levers()]),
            Section("The levers", [self._ranking(), self._meaning()]),
            Section("The farm as it is", [headlines(self._base, self.currency)]),
            Section("What each lever changes", [Table("", ["Lever", "To run it", "Not paid for"], settings)]),
        ]

    @chart
    def plot_levers(self, metric: str = LOSS_OF_PROFIT) -> "Figure":
        """Each lever minus the farm as it is, with its paired interval. A star marks one with no price."""
        names = {
            row.lever: row.lever + f", {FLAG}" * row.gains_with_fewer_services + " *" * bool(row.unpriced)
            for row in self.levers.itertuples()
        }
        rows = rows_of(self.differences, metric)
        drawn = study_charts.differences(rows.assign(variant=rows["lever"].map(names)), BASE, self.currency)
        return drawn.update_layout(title="Each lever alone, with 95 % intervals (* before its price)")

    @property
    def _base(self) -> pd.DataFrame:
        return self.metrics[self.metrics["lever"] == BASE]

    @cached_property
    def _money(self) -> Scale:
        return metric_scale(LOSS_OF_PROFIT, self.levers["mean"].abs().max(), self.currency)

    def _gain(self) -> str:
        """A gain that owes something to skipped or unpaid work is no answer."""
        rows, money = self.levers, self._money.rough()
        sound = rows[(rows["mean"] < 0) & ~rows["within_noise"] & ~rows["gains_with_fewer_services"]]
        sound = sound[sound["caveat"] == ""]
        if sound.empty:
            return "No lever gains beyond noise without skipping work. More replications may show one."

        def amount(row: Any) -> str:
            return f"{money.with_margin(-row['mean'], row['ci95_high'] - row['mean'])} {money.words}"

        first, priced = sound.iloc[0], sound[sound["unpriced"] == ""]
        if not first["unpriced"]:
            return f'"{first["lever"]}" gains most: {amount(first)}, after its cost.'
        text = f'"{first["lever"]}" gains most: {amount(first)}, before paying for {first["unpriced"]}.'
        if priced.empty:
            return f"{text} No lever that the scenario has a price for gains beyond noise."
        best = priced.iloc[0]
        return f'{text} Of those with a price, "{best["lever"]}" gains most: {amount(best)}, after its cost.'

    def _meaning(self) -> str:
        return _MEANING + f" {FLAG_MEANING}" * bool(self.levers["gains_with_fewer_services"].any())

    def _ranking(self) -> Table:
        money, means, changes = (
            self._money,
            means_by(self.metrics, "lever"),
            means_by(self.differences, "lever"),
        )
        others = {"availability_time": Scale(100, "%", 2)} | (
            {_DAMAGES: money} if _DAMAGES in means[BASE] else {}
        )
        with_services, rows = have_services(means.values()), []
        for row in self.levers.itertuples():
            margin = "" if pd.isna(row.ci95_high) else f" ± {money.show(row.ci95_high - row.mean)}"
            noise = "no effect" if row.ci95_low == row.ci95_high == 0 else "within noise" * row.within_noise
            rows.append(
                [row.lever, money.show(row.mean, signed=True) + margin]
                + [scale.show(changes[row.lever].get(name), signed=True) for name, scale in others.items()]
                + [services_cell(means[row.lever])] * with_services
                + [money.show(max(row.break_even_per_year, 0)) if row.unpriced else ""]
                + ["; ".join(filter(None, [noise, FLAG * row.gains_with_fewer_services, row.caveat]))]
            )
        if with_services:
            rows.append([BASE, *[""] * (1 + len(others)), services_cell(means[BASE]), "", ""])
        changed = {LOSS_OF_PROFIT: money} | others
        header = [f"{METRICS[name].label} ({scale.difference_unit})" for name, scale in changed.items()]
        header += [*[SERVICES_HEADER] * with_services, f"Break-even price ({money.unit})", ""]
        return Table("Change from the farm as it is", ["Lever", *header], rows)


def _as_option(change: tuple[str, Any]) -> str:
    key, value = change
    return f"--set {shlex.quote(f'{key}={value if isinstance(value, str) else json.dumps(value)}')}"
