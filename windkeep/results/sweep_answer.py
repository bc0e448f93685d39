"""The opening sentences of a sweep, by its method. Each takes the rows of one metric."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import pandas as pd

from simcore.accounts.metrics import METRICS
from windkeep.report.numbers import Scale, count, higher_is_better, listed, metric_scale, noun, setting
from windkeep.results.services import FLAG


def where(point: Mapping[str, Any]) -> str:
    return ", ".join(f"{key} = {setting(value)}" for key, value in point.items())


def of_grid(
    rows: pd.DataFrame, points: Sequence[Mapping[str, Any]], flagged: Collection[object], currency: str
) -> list[str]:
    """`flagged` are the points that gain in this metric with fewer services."""
    metric = rows["metric"].iloc[0]
    rising, scale = higher_is_better(metric), metric_scale(metric, rows["mean"].abs().median(), currency)
    ranked: list[Any] = list(rows.sort_values("mean", ascending=not rising, kind="stable").itertuples())
    best, *others = (row for row in ranked if row.point not in flagged)
    skipping = ranked[: ranked.index(best)]
    among = f"Of {count(len(ranked), 'point')}" + ", leaving aside those with fewer services" * bool(skipping)
    first = (
        f"{among}, {noun(METRICS[metric].label)} is {'highest' if rising else 'lowest'} at "
        f"{where(points[best.point - 1])}: {scale.said(best.mean)}"
    )
    if pd.isna(best.ci95_low):
        sentences = [f"{first}.", "That is from one lifetime, and may be luck."]
    else:
        sentences = [f"{first} (95 % interval {scale.interval(best.ci95_low, best.ci95_high)})."]
        near = sum(row.ci95_low <= best.ci95_high and best.ci95_low <= row.ci95_high for row in others)
        overlap = f"The best one's interval overlaps that of {count(near, 'other point')}"
        ends = f"the worst is {scale.said(others[-1].mean)}." if others else ""
        sentences += [
            f"{overlap if near else 'No other point comes within its interval'}, and {ends}"
        ] * bool(others)
    if skipping:
        top = skipping[0]
        sentences.append(f"At {where(points[top.point - 1])} it is {scale.said(top.mean)}, but {FLAG}.")
    return sentences


def of_changes(rows: pd.DataFrame, flagged: Collection[tuple[str, str]], currency: str) -> list[str]:
    """`flagged` are the keys and values that gain with fewer services."""
    metric, keys = rows["metric"].iloc[0], count(rows["parameter"].nunique(), "setting")
    label, top = noun(METRICS[metric].label), rows.loc[rows["mean"].abs().idxmax()]
    if not top["mean"]:
        return [f"Of {keys} changed one at a time, none moves {label}."]
    scale = _of_differences(metric, top["mean"], currency)
    first = (
        f"Of {keys} changed one at a time, {top['parameter']} moves {label} most: at {top['value']} it is "
        f"{scale.said(abs(top['mean']))} {'higher' if top['mean'] > 0 else 'lower'}"
    ) + f", {FLAG}" * ((top["parameter"], top["value"]) in flagged)
    if pd.isna(top["ci95_low"]):
        return [f"{first}.", "That is from one lifetime, and may be luck."]
    interval = scale.interval(top["ci95_low"], top["ci95_high"], signed=True)
    noise = ", which is within noise" * bool(top["within_noise"])
    clear = list(rows.loc[~rows["within_noise"], "parameter"].unique())
    return [
        f"{first} (95 % interval {interval}){noise}.",
        f"Beyond noise, it is moved by {listed(clear)}." if clear else "No change stands out from noise.",
    ]


def of_indices(rows: pd.DataFrame, currency: str) -> list[str]:
    metric, column = rows["metric"].iloc[0], "total" if "total" in rows else "mu_star"
    label, keys = noun(METRICS[metric].label), count(len(rows), "setting")
    top, *others = rows.sort_values(column, ascending=False, kind="stable").to_dict("records")
    if not top[column] > 0:
        return [f"Of {keys} varied together, none moves {label}."]
    if column == "total":
        share = Scale(100, "%", 0).with_margin(top["total"], top["total_ci95"])
        effect = f"it has a part in {share} % of the variance"
    else:
        scale = _of_differences(metric, top[column], currency)
        amount = scale.with_margin(top[column], top["mu_star_ci95"])
        effect = f"across its range it makes a difference of {amount} {scale.words}"
    least = top[column] - top[f"{column}_ci95"]
    rivals = [row["parameter"] for row in others if not row[column] + row[f"{column}_ci95"] < least]
    matters = "seems to matter" if rivals else "matters"
    sure = f"It takes more samples to tell it from {listed(rivals)}." if rivals else "No other comes close."
    return [
        f"Of {keys} varied together, {top['parameter']} {matters} most to {label}: {effect}.",
        *[sure] * bool(others),
    ]


def _of_differences(metric: str, size: float, currency: str) -> Scale:
    scale = metric_scale(metric, size, currency)
    return scale._replace(unit="points") if scale.unit == "%" else scale.rough()
