"""The opening sentences of a sweep: its verdicts, and by its method what the rows of one metric show."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import pandas as pd

from scenarios.labels import label_of
from simcore.accounts.metrics import METRICS
from windkeep.judge import Verdict
from windkeep.judge.verdicts import DOES_NOT_PAY
from windkeep.judge.words import Speaker
from windkeep.report.numbers import (
    Scale,
    count,
    higher_is_better,
    listed,
    metric_scale,
    noun,
    quoted,
    setting,
)
from windkeep.results.services import FLAG

_MOST_GROUPS_SAID = 3


def where(point: Mapping[str, Any]) -> str:
    return ", ".join(f"{key} = {setting(value)}" for key, value in point.items())


def in_words(point: Mapping[str, Any], currency: str) -> str:
    """As in "wave limit 2 m (ctv)"."""
    parts = []
    for key, value in point.items():
        label = label_of(key)
        said = label.said(value, currency) if type(value) in (int, float) else setting(value)
        parts.append(
            f"{noun(label.text) if label.text[1:] else key} {said}" + f" ({label.owner})" * bool(label.owner)
        )
    return ", ".join(parts)


def of_verdicts(judged: Sequence[tuple[Mapping[str, Any], Verdict]], facts: Mapping[str, Any]) -> list[str]:
    """The best point, and a count of the others. With several prices or the like, the best at each."""
    held, currency = facts.get("judged_at_same", []), facts["currency"]
    groups: dict[str, dict[str, Verdict]] = {}
    is_plain = len({in_words(point, currency) for point, _ in judged}) == len(
        {where(point) for point, _ in judged}
    )
    for point, verdict in judged:
        shared, own = (
            in_words(part, currency) if is_plain else where(part)
            for part in (
                {key: point[key] for key in held},
                {key: point[key] for key in point if key not in held},
            )
        )
        groups.setdefault(shared, {})[own] = verdict
    speaker = Speaker(facts, "the scenario as it is")
    if not held:
        return _of_best(groups[""], speaker)
    said = list(groups) if len(groups) <= _MOST_GROUPS_SAID else [next(iter(groups)), next(reversed(groups))]
    sentences = []
    for shared in said:
        first, *others = _of_best(groups[shared], speaker)
        sentences += [f"With {shared}: {first[0].lower()}{first[1:]}", *others]
    rest = f"The tables also have the verdicts with {len(groups) - 2:,} other values of {listed(held)}."
    return sentences + [rest] * (len(said) < len(groups))


def of_largest_loss(verdicts: Mapping[str, Verdict], speaker: Speaker) -> list[str]:
    """Over a budget period alone, the change that loses most may seem to save most."""
    losing = [name for name, each in verdicts.items() if each.verdict == DOES_NOT_PAY]
    worst = min(losing, key=lambda name: verdicts[name].gain_per_year, default=None)
    if worst is None or len(verdicts) == 1:
        return []
    return [f"{quoted(worst)} loses most: it {speaker.effect(verdicts[worst])}."]


def _of_best(verdicts: Mapping[str, Verdict], speaker: Speaker) -> list[str]:
    moved = {name: each for name, each in verdicts.items() if each.gain_per_year or each.cost_change_per_year}
    if 0 < len(moved) < len(verdicts) and all(each.verdict == DOES_NOT_PAY for each in moved.values()):
        name, least = min(moved.items(), key=lambda pair: pair[1].rank)
        return [
            f"Of {count(len(verdicts), 'point')}, none beats the scenario as it is.",
            f"The nearest, {quoted(name)}, {speaker.effect(least)}.",
            *speaker.consequences(least),
        ]
    return speaker.answer(verdicts, "point", names_others=False)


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
