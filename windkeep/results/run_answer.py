"""The opening sentences of a run."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from simcore.accounts.statistics import percentile_interval
from windkeep.report import budget
from windkeep.report.grouping import component_of
from windkeep.report.numbers import count, horizon, metric_scale, quoted, scale_for

CAUSES = {
    "weather": "waiting for weather",
    "vessel": "waiting for a vessel",
    "technicians": "waiting for technicians",
    "off-shift": "waiting for the next shift",
    "travel": "travel",
    "work": "the work itself",
    "policy": "work that the policy holds back",
    "parts": "waiting for parts",
    "berth": "waiting for a berth",
    "delay": "delays before work can begin",
}
_ONE = "That is one simulated lifetime, so luck may have decided it."


def too_few(facts: Mapping[str, Any]) -> list[str]:
    if not facts.get("replications_needed"):
        return []
    return [
        f"Do not rely on these figures yet: the simulations hold too few {facts['too_few_of']}. "
        f"It would take about {facts['replications_needed']:,}."
    ]


def of_lifetime(facts: Mapping[str, Any], tables: Mapping[str, pd.DataFrame]) -> list[str]:
    rows: dict[Any, Any] = {row.metric: row for row in tables["metrics"].itertuples()}
    up, cost, lost = rows["availability_time"], rows["cost_per_year"], rows["lost_revenue_per_year"]
    money = metric_scale("cost_per_year", max(cost.mean, abs(lost.mean)), facts["currency"]).rough()
    outcome = (
        f"Over {horizon(facts)}, the farm is available {100 * up.mean:.1f} % of the time, "
        f"and O&M costs {money.said(cost.mean)}"
    ) + f"; downtime loses another {money.said(lost.mean)} of revenue" * (lost.mean > 0)
    sure = (
        f"From {count(facts['replications'], 'simulated lifetime')}, mean availability is "
        f"{100 * max(up.ci95_low, 0):.1f} to {100 * min(up.ci95_high, 1):.1f} % and mean cost "
        f"{money.interval(max(cost.ci95_low, 0), cost.ci95_high)} {money.words}, with 95 % confidence."
    )
    return [f"{outcome}.", *_causes(tables), _ONE if facts["replications"] == 1 else sure]


def of_budget(facts: Mapping[str, Any], tables: Mapping[str, pd.DataFrame]) -> list[str]:
    rows, years = budget.first_year(tables["budget"]), tables["replications_by_year"].query("year == 1")
    cost = rows["cost"]
    money = scale_for("{currency}", cost.mean, facts["currency"]).rough()
    outcome = (
        f"For {budget.period(cost)}, expect O&M to cost {money.said(cost.mean)}, at an availability of "
        f"{100 * years['availability_time'].mean():.1f} %."
    )
    if len(years) == 1:
        return [outcome, *_causes(tables), _ONE]
    risk = f"Of {len(years):,} simulations of it, nine in ten cost no more than {money.said(cost.p90)}"
    low, high = percentile_interval(years["cost"].to_numpy(), 90)
    risk += f" (95 % interval {money.interval(low, high)})" * (high > low) + "."
    if not (contract := facts.get("contract")):
        return [outcome, risk, *_causes(tables)]
    missed, damages = years["guarantee_missed"].sum(), years["damages"].mean()
    owed = scale_for("{currency}", damages, facts["currency"]).rough().said(damages)
    guarantee = (
        f"The guarantee of {100 * contract['guarantee']:g} % is missed in "
        + (f"{missed:,} of them ({100 * missed / len(years):.0f} %)" if missed else "none of them")
        + f", and mean damages are {owed}" * bool(damages)
    )
    return [outcome, risk, f"{guarantee}."]


def _causes(tables: Mapping[str, pd.DataFrame]) -> list[str]:
    if "downtime" not in tables or not (lost := tables["downtime"]["availability_lost"]).sum() > 0:
        return []
    causes, parts = (
        (100 * lost / lost.sum()).groupby(by).sum()
        for by in (tables["downtime"]["cause"], tables["downtime"]["task"].map(component_of))
    )
    cause = CAUSES.get(str(causes.idxmax()), causes.idxmax())
    part = f", and its largest source is {quoted(str(parts.idxmax()))} ({parts.max():.0f} %)" * (
        len(parts) > 1
    )
    return [f"The largest cause of downtime is {cause} ({causes.max():.0f} %){part}."]
