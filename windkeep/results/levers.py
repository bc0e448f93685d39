"""The result of `windkeep levers`."""

import json
import shlex
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from optim.search.goals import LOSS_OF_PROFIT
from scenarios.studies.levers import Lever
from windkeep.judge import Judgement, Verdict
from windkeep.judge.tables import (
    PERCENT,
    gains_chart,
    money_of,
    optional_columns,
    period_column,
    read_verdicts,
    table_of,
    verdict_json,
)
from windkeep.judge.verdicts import PAYS, SKIPS_SERVICES, TOO_FEW_EVENTS, UNPAID_WORK, WITHIN_NOISE
from windkeep.judge.words import POINTS, Speaker, in_a_word, unpaid_hours
from windkeep.report import study_charts
from windkeep.report.blocks import Item, Section, Table
from windkeep.report.charts import chart
from windkeep.report.numbers import count, horizon, quoted
from windkeep.results.base import Result
from windkeep.results.compare import judged_tables
from windkeep.results.earlier_verdicts import earlier_verdicts
from windkeep.results.estimates import estimates_json, headlines, rows_of
from windkeep.results.services import (
    FLAG,
    FLAG_MEANING,
    SERVICES_HEADER,
)

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

BASE = "As it is"
_MEANING = (
    "Each lever is pulled alone, on the same weather and random numbers, so their gains do not add up. "
    "A lever that the scenario has no price for pays if it costs less than its break-even price."
)


def levers_tables(levers: Sequence[Lever], judgement: Judgement) -> dict[str, pd.DataFrame]:
    """The table `levers` gives each one's change in total cost, which is its gain with the sign turned."""
    verdicts = judgement.verdicts
    levers = sorted(levers, key=lambda lever: -verdicts[lever.name].gain_per_year)
    rows = [
        {
            "lever": lever.name,
            "mean": 0.0 - verdict.gain_per_year,
            "ci95_low": 0.0 - verdict.ci95_high,
            "ci95_high": 0.0 - verdict.ci95_low,
            "within_noise": verdict.verdict in (WITHIN_NOISE, TOO_FEW_EVENTS),
            "break_even_per_year": verdict.gain_per_year if lever.unpriced else np.nan,
            "unpriced": lever.unpriced,
            "gains_with_fewer_services": verdict.verdict == SKIPS_SERVICES,
            "caveat": unpaid_hours(verdict.off_shift_change) * (verdict.verdict == UNPAID_WORK),
            "changes": json.dumps(lever.changes, ensure_ascii=False),
        }
        for lever in levers
        for verdict in [verdicts[lever.name]]
    ]
    order = [lever.name for lever in levers]
    return {"levers": pd.DataFrame(rows), **judged_tables(judgement, BASE, "lever", order)}


class LeversResult(Result):
    """The tables are `levers` and `verdicts`, best first, and those of the stated run, as in a comparison."""

    kind = "levers"
    title = "Levers"

    @property
    def changes(self) -> dict[str, dict[str, Any]]:
        """Each lever's new values by key, best first. They can be passed as `overrides`."""
        return {row.lever: json.loads(row.changes) for row in self.levers.itertuples()}

    @property
    def subtitle(self) -> str:
        years = (
            self._speaker.horizon
            if self.facts.get("judged_to_end_of_life")
            else f"over {horizon(self.facts)}"
        )
        return f"{count(len(self.levers), 'change')} tried one at a time, {years}."

    def _json(self) -> dict[str, Any]:
        differences = {name: estimates_json(rows) for name, rows in self.differences.groupby("lever")}
        levers = [
            {
                "name": row.lever,
                "changes": json.loads(row.changes),
                **(verdict_json(self._verdicts[str(row.lever)]) if "verdicts" in self.tables else {}),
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
        verdicts = self._verdicts.values()
        noise, few = (
            sum(each.verdict == word for each in verdicts) for word in (WITHIN_NOISE, TOO_FEW_EVENTS)
        )
        change = "changes" if noise == 1 else "change"
        if not (noise or few):
            return self._gain()
        clauses = [f"{noise:,} {change} nothing beyond noise"] * bool(noise)
        if few:
            needed = max(each.replications_needed or 0 for each in verdicts if each.verdict == TOO_FEW_EVENTS)
            more = f": that would take about {needed:,}" * bool(needed)
            clauses.append(f"{few:,} cannot be judged from so few simulations{more}")
        return [*self._gain(), f"Of the {count(len(verdicts), 'lever')}, {', and '.join(clauses)}."]

    def summary(self) -> list[Item]:
        return [self._ranking(), self._meaning()]

    def sections(self) -> list[Section]:
        when = f" {self._speaker.period}" if self.facts.get("judged_to_end_of_life") else ""
        settings = [
            [row.lever, " ".join(map(_as_option, json.loads(row.changes).items())), row.unpriced]
            for row in self.levers.itertuples()
        ]
        return [
            Section("What holds the farm back", [self.plot_gains()]),
            Section("The levers", [self._ranking(), self._meaning()]),
            Section(f"The farm as it is{when}", [headlines(self._base, self.currency)]),
            Section("What each lever changes", [Table("", ["Lever", "To run it", "Not paid for"], settings)]),
        ]

    @chart
    def plot_gains(self) -> "Figure":
        """Each lever's gain over the years that are judged. A star marks one with no price."""
        names = self._chart_names()
        drawn = gains_chart({names[name]: each for name, each in self._verdicts.items()}, self._speaker)
        return drawn.update_layout(title=f"{drawn.layout.title.text} (* before its price)")

    @chart
    def plot_levers(self, metric: str = LOSS_OF_PROFIT) -> "Figure":
        """Each lever minus the farm as it is over the stated run, with its paired interval."""
        rows = rows_of(self.differences, metric)
        rows = rows.assign(variant=rows["lever"].map(self._chart_names()))
        title = f"Each lever alone over {horizon(self.facts)}, with 95 % intervals (* before its price)"
        return study_charts.differences(rows, BASE, self.currency).update_layout(title=title)

    def _chart_names(self) -> dict[Any, str]:
        return {
            row.lever: row.lever + f", {FLAG}" * row.gains_with_fewer_services + " *" * bool(row.unpriced)
            for row in self.levers.itertuples()
        }

    @property
    def _base(self) -> pd.DataFrame:
        return self.metrics[self.metrics["lever"] == BASE]

    @cached_property
    def _verdicts(self) -> dict[str, Verdict]:
        if "verdicts" in self.tables:
            return read_verdicts(self.verdicts)
        return earlier_verdicts(self.tables, "lever", {})

    @property
    def _speaker(self) -> Speaker:
        return Speaker(self.facts, "the farm as it is")

    def _gain(self) -> list[str]:
        """The lever that pays most, and if that has no price, the best of those that have one."""
        speaker, unpriced = (
            self._speaker,
            dict(zip(self.levers["lever"], self.levers["unpriced"], strict=True)),
        )
        paying = {name: each for name, each in self._verdicts.items() if each.verdict == PAYS}
        if not paying:
            return [
                "No lever is shown to pay.",
                *speaker.guarantee_as_it_is(next(iter(self._verdicts.values()))),
            ]
        first, priced = next(iter(paying)), next((name for name in paying if not unpriced[name]), None)
        sentences = []
        if unpriced[first]:
            opening = f"{quoted(first)} gains most, before paying for {unpriced[first]}"
            sentences.append(f"{opening}: it {speaker.effect(paying[first])}.")
        if priced is None:
            sentences += speaker.consequences(paying[first])
            return [*sentences, "No lever that the scenario has a price for is shown to pay."]
        opening = "Of those with a price, " * bool(sentences) + f"{quoted(priced)} gains most, after its cost"
        sentences.append(f"{opening}: it {speaker.effect(paying[priced])}.")
        return sentences + speaker.consequences(paying[priced])

    def _meaning(self) -> str:
        skipping = f" {FLAG_MEANING}" * bool(self.levers["gains_with_fewer_services"].any())
        counts = sorted({each.replications for each in self._verdicts.values()})
        effort = f" Each had from {counts[0]:,} to {counts[-1]:,} simulations, as its verdict needed." * (
            len(counts) > 1
        )
        return f"{self._speaker.meaning()} {_MEANING}{effort}{skipping}"

    def _ranking(self) -> Table:
        speaker, rows = self._speaker, list(self._verdicts.values())
        money, unpriced = money_of(self._verdicts, speaker), self.levers["unpriced"].astype(bool).tolist()
        effects = {
            "Availability (points)": ("availability_change", POINTS),
            "Guarantee missed (points)": ("guarantee_missed_change", PERCENT),
            SERVICES_HEADER: ("services_completed_share", PERCENT),
        }
        columns = {
            "Lever": list(self._verdicts),
            "Verdict": [
                "gains, before its price" if is_free and each.verdict == PAYS else in_a_word(each)
                for each, is_free in zip(rows, unpriced, strict=True)
            ],
            "Gain": [money.show(each.gain_per_year, signed=True) for each in rows],
            "95 % interval": [money.interval(each.ci95_low, each.ci95_high, signed=True) for each in rows],
            **period_column(rows, speaker, money),
            **optional_columns(rows, effects),
            "Break-even price": [
                money.show(max(each.gain_per_year, 0)) if is_free else ""
                for each, is_free in zip(rows, unpriced, strict=True)
            ],
        }
        return table_of(
            f"Gain on the farm as it is {speaker.horizon}".strip() + f", in {money.unit}", columns
        )


def _as_option(change: tuple[str, Any]) -> str:
    key, value = change
    return f"--set {shlex.quote(f'{key}={value if isinstance(value, str) else json.dumps(value)}')}"
