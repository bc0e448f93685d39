"""Whether each variant pays, in a table and in sentences."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

import pandas as pd

from optim.search.goals import LOSS_OF_PROFIT
from simcore.accounts.metrics import METRICS
from simcore.accounts.services import ENOUGH_SHARE, NUMBER_DONE, SHARE_DONE, does_fewer_services
from windkeep.report.blocks import Table
from windkeep.report.numbers import Scale, listed, metric_scale, quoted
from windkeep.results.estimates import differences_table
from windkeep.results.services import FLAG, SERVICES_HEADER, Means, have_services, means_by, services_cell
from windkeep.results.unpaid import unpaid

_AVAILABILITY, _ENERGY, _LOST = "availability_time", "energy_mwh_per_year", "lost_energy_mwh_per_year"
_POINTS = Scale(100, "points", 2)
_SETS_EARNINGS = ("site.price_per_mwh", "finance.price_inflation_per_year")


class Standing(Enum):
    """From best to worst, each with its verdict, and its words for one variant and for several."""

    PAYS = "pays", "also pays", "also pay"
    NOISE = "within noise", "is within noise", "are within noise"
    UNTOLD = "needs more replications", "is untested", "are untested"
    SAME = "same", "changes nothing", "change nothing"
    COSTS = "does not pay", "does not pay", "do not pay"
    SKIPS = f"saves, {FLAG}", f"saves {FLAG}", f"save {FLAG}"
    UNPAID = "saves, with unpaid work", "saves with unpaid work", "save with unpaid work"
    UNLIKE = (
        "other earnings",
        "has other earnings, and is not ranked",
        "have other earnings, and are not ranked",
    )


@dataclass(frozen=True)
class Variant:
    name: str
    means: Means
    changes: Mapping[str, Any]
    """Its rows of the differences, by metric."""
    standing: Standing
    caveat: str

    @property
    def loss(self) -> Any:
        return self.changes[LOSS_OF_PROFIT]


class Comparison:
    """Variants are ranked by cost plus lost revenue. A saving from skipped or unpaid work does not count."""

    def __init__(
        self, tables: Mapping[str, pd.DataFrame], facts: Mapping[str, Any], keys: Mapping[str, Iterable[str]]
    ) -> None:
        """`keys` are those that each variant changes."""
        self._keys = keys
        self._facts, self._replications = facts, tables["replications"]
        means = means_by(tables["metrics"], "variant")
        self._base = means[facts["base"]]
        variants = [
            self._judged(str(name), means[name], {str(row.metric): row for row in rows.itertuples()})
            for name, rows in tables["differences"].groupby("variant", sort=False)
        ]
        order = list(Standing)
        self.variants = sorted(variants, key=lambda each: (order.index(each.standing), each.loss.mean))

    def _judged(self, name: str, means: Means, changes: Mapping[str, Any]) -> Variant:
        loss = changes[LOSS_OF_PROFIT]
        caveat = " and ".join(unpaid(changes.values(), self._facts["currency"]))
        tests = {
            Standing.UNLIKE: self._earns_otherwise(name, means),
            Standing.UNTOLD: pd.isna(loss.ci95_low),
            Standing.SAME: loss.ci95_low == loss.ci95_high == 0,
            Standing.NOISE: loss.within_noise,
            Standing.COSTS: loss.mean > 0,
            Standing.SKIPS: does_fewer_services(means, self._base),
            Standing.UNPAID: bool(caveat),
        }
        standing = next((standing for standing, holds in tests.items() if holds), Standing.PAYS)
        return Variant(name, means, changes, standing, caveat)

    def _earns_otherwise(self, name: str, means: Means) -> bool:
        """A smaller farm, less wind or a lower price loses less revenue, and is no gain."""
        keys = self._keys.get(name, ())
        own, base = (each[_ENERGY] + each[_LOST] for each in (means, self._base))
        return abs(own - base) > 1e-3 * base or any(key.startswith(_SETS_EARNINGS) for key in keys)

    def answer(self) -> list[str]:
        first, *rest = self.variants
        base = self._base_name("the")
        asked = f"Of {len(self.variants):,} variants set against {base}" if rest else f"Against {base}"
        if first.standing is Standing.PAYS:
            best = " best" * any(each.standing is Standing.PAYS for each in rest)
            sentences = [f"{asked}, {quoted(first.name)} pays{best}: it {self._effect(first)}."]
        else:
            doubtful = any(each.standing is not Standing.COSTS for each in self.variants)
            verdict = f"{'none' if rest else 'no variant'} {'is shown to pay' if doubtful else 'pays'}"
            sentences = [f"{asked}, {verdict}.", f"{quoted(first.name)} {self._effect(first)}."]
        return sentences + [f"{'; '.join(self._others(first, rest))}."] * bool(rest)

    def _base_name(self, article: str) -> str:
        return f"{article} base case" if self._facts["base"] == "base" else quoted(self._facts["base"])

    def _effect(self, variant: Variant) -> str:
        loss, standing, moved = variant.loss, variant.standing, variant.changes[_AVAILABILITY]
        money = metric_scale(LOSS_OF_PROFIT, loss.mean, self._facts["currency"]).rough()
        amount = money.said(abs(loss.mean))
        ends = sorted(map(abs, (loss.ci95_low, loss.ci95_high)))
        sure = f"(95 % interval {money.interval(*ends)})"
        saves = f"saves {amount} in cost and lost revenue {sure}"
        is_moved = not moved.within_noise and abs(moved.mean) >= 5e-5
        shift = f"{'raises' if moved.mean > 0 else 'lowers'} availability by {_POINTS.said(abs(moved.mean))}"
        if standing is Standing.PAYS:
            effect = f"{shift}, {'and' if moved.mean > 0 else 'but'} {saves}" if is_moved else saves
            is_short = variant.means.get(SHARE_DONE, 1) < ENOUGH_SHARE
            return (
                effect + f", though it does only {services_cell(variant.means)} % of its services" * is_short
            )
        if standing is Standing.COSTS:
            effect = f"adds {amount} to cost and lost revenue {sure}"
            if is_moved and moved.mean > 0 and variant.changes["lost_revenue_per_year"].mean < 0:
                effect = f"{shift}, but costs {amount} more than it wins back {sure}"
            elif is_moved:
                effect = f"{shift}, and {effect}"
            return effect + ", though it does more services" * does_fewer_services(self._base, variant.means)
        change = f"changes cost and lost revenue by {money.said(loss.mean, signed=True)}"
        return {
            Standing.NOISE: f"{change}, which is within noise "
            f"(95 % interval {money.interval(loss.ci95_low, loss.ci95_high, signed=True)})",
            Standing.UNTOLD: f"{change} in the one lifetime that was simulated, which may be luck",
            Standing.SAME: "leaves cost and lost revenue as they are",
            Standing.SKIPS: f"{saves}, but {self._skipped(variant)}",
            Standing.UNPAID: f"{saves}, but {variant.caveat}",
            Standing.UNLIKE: f"{change}, but has another output or price, so that is no measure of profit",
        }[standing]

    def _skipped(self, variant: Variant) -> str:
        own, base = (means.get(NUMBER_DONE, 0) for means in (variant.means, self._base))
        if own < 0.99 * base:
            return f"does {100 * (1 - own / base):.0f} % fewer services"
        return f"does only {services_cell(variant.means)} % of its services"

    def _others(self, first: Variant, rest: Sequence[Variant]) -> list[str]:
        clauses = []
        for standing in Standing:
            if like := [each for each in rest if each.standing is standing]:
                words = standing.value[1 + (len(like) > 1)]
                if standing is Standing.PAYS and self._is_tie(first, like[0]):
                    words += (
                        f", and noise hides whether {quoted(like[0].name) if like[1:] else 'it'} is better"
                    )
                clauses.append(f"{listed([quoted(each.name) for each in like], 3)} {words}")
        return clauses

    def _is_tie(self, one: Variant, other: Variant) -> bool:
        rows = self._replications
        own, its = (
            {LOSS_OF_PROFIT: rows.loc[rows["variant"] == each.name, LOSS_OF_PROFIT].to_numpy()}
            for each in (one, other)
        )
        return bool(differences_table(own, its)["within_noise"].iloc[0])

    def _verdict(self, variant: Variant) -> str:
        is_said = variant.standing is Standing.SKIPS
        skips = does_fewer_services(variant.means, self._base) and not is_said
        return variant.standing.value[0] + f", {FLAG}" * skips

    def table(self) -> Table:
        money = metric_scale(LOSS_OF_PROFIT, self._base[LOSS_OF_PROFIT], self._facts["currency"])
        parts = {_AVAILABILITY: _POINTS, "cost_per_year": money, "lost_revenue_per_year": money}
        parts |= {"damages_per_year": money} if self._base.get("damages_per_year") else {}
        with_services = have_services([self._base, *(each.means for each in self.variants)])
        rows = [
            [
                each.name,
                self._verdict(each),
                money.show(each.loss.mean, signed=True),
                money.interval(each.loss.ci95_low, each.loss.ci95_high, signed=True),
                *(
                    scale.show(each.changes[name].mean if name in each.changes else None, signed=True)
                    for name, scale in parts.items()
                ),
                *[services_cell(each.means)] * with_services,
            ]
            for each in self.variants
        ]
        labels = [METRICS[name].label + " (points)" * (name == _AVAILABILITY) for name in parts]
        header = ["Variant", "Verdict", "Cost and lost revenue", "95 % interval", *labels]
        title = f"Change from {self._facts['base']}, in {money.unit}"
        return Table(title, header + [SERVICES_HEADER] * with_services, rows)

    def base_line(self) -> str:
        base, currency = self._base, self._facts["currency"]
        money = metric_scale(LOSS_OF_PROFIT, base[LOSS_OF_PROFIT], currency).rough()
        services = f", and does {services_cell(base)} % of its services" * have_services([base])
        cost, lost = money.said(base["cost_per_year"]), money.said(base["lost_revenue_per_year"])
        return (
            f"{self._base_name('The')} is available {100 * base[_AVAILABILITY]:.2f} % of the time, "
            f"costs {cost}, loses {lost} of revenue{services}."
        )
