"""Tables of estimates, as runs, comparisons, sweeps and searches share them."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from scenarios.suggest import suggest
from simcore.accounts.metrics import METRICS
from simcore.accounts.statistics import NOTHING_UNSEEN, Estimate, Unseen, interval, paired
from simcore.calendar import Floats
from simcore.errors import Fault, InputError
from windkeep.report.blocks import Headline
from windkeep.report.numbers import metric_scale

HEADLINE_METRICS = ("availability_time", "availability_energy", "cost_per_year", "lost_revenue_per_year")
UnseenIn = Callable[[str], Unseen]
"""What rare events may still add to a metric."""


def nothing_unseen(metric: str) -> Unseen:
    return NOTHING_UNSEEN


def estimates_table(values: Mapping[str, Floats], unseen: UnseenIn = nothing_unseen) -> pd.DataFrame:
    """A row for each metric, from its value in each replication."""
    rows = [(metric, *METRICS[metric].estimate(sample, unseen(metric))) for metric, sample in values.items()]
    return pd.DataFrame(rows, columns=["metric", *Estimate._fields])


def estimates_json(table: pd.DataFrame) -> dict[str, dict[str, Any]]:
    return {
        row["metric"]: {
            "mean": row["mean"],
            "ci95": [row["ci95_low"], row["ci95_high"]],
            **{name: row[name] for name in (*Estimate._fields[3:], "within_noise") if name in row},
        }
        for row in table.to_dict("records")
    }


def differences_table(
    values: Mapping[str, Floats], base: Mapping[str, Floats], unseen: UnseenIn = nothing_unseen
) -> pd.DataFrame:
    """Each replication minus the base's same replication. The base may have more of them."""
    changes = {name: paired(own, base[name][: len(own)]) for name, own in values.items() if name in base}
    rows = [(name, float(each.mean()), *interval(each, unseen(name))) for name, each in changes.items()]
    table = pd.DataFrame(rows, columns=["metric", "mean", "ci95_low", "ci95_high"])
    return table.assign(within_noise=~((table["ci95_low"] > 0) | (table["ci95_high"] < 0)))


def verdict(difference: Any) -> str:
    """A row of differences in a word or two."""
    if np.isnan(difference.ci95_low):
        return "needs more replications"
    if difference.ci95_low == difference.ci95_high == 0:
        return "same"
    if difference.within_noise:
        return "within noise"
    return "higher" if difference.mean > 0 else "lower"


def stack(tables: Mapping[Any, pd.DataFrame], column: str) -> pd.DataFrame:
    """One table, whose first column says which each row came from."""
    return pd.concat(tables, names=[column, None]).reset_index(column).reset_index(drop=True)


def rows_of(table: pd.DataFrame, metric: str) -> pd.DataFrame:
    rows = table[table["metric"] == metric]
    if rows.empty:
        raise InputError(
            Fault(f"there is no metric {metric}", suggestion=suggest(metric, table["metric"].unique()))
        )
    return rows


def headlines(table: pd.DataFrame, currency: str) -> list[Headline]:
    """The main figures of one scenario's estimates."""
    figures, rows = [], table.set_index("metric").loc[list(HEADLINE_METRICS)]
    size = rows["mean"].abs().max()  # so that cost and lost revenue stand in one unit
    for row in rows.itertuples():
        scale = metric_scale(row.Index, size, currency)
        interval = f"95 % interval {scale.interval(row.ci95_low, row.ci95_high)}"
        detail = "One replication" if np.isnan(row.ci95_low) else interval
        figures.append(Headline(METRICS[row.Index].label, scale.show(row.mean), scale.unit, detail))
    return figures
