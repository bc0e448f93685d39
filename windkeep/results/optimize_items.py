"""The tables and headlines that a search shows."""

import re
from typing import Any

import pandas as pd

from optim.search.ranking import KNEE, LEAST_LOSS
from scenarios.studies.searches import read_statistic
from simcore.accounts.metrics import METRICS
from windkeep.report.blocks import Headline, Item, Table
from windkeep.report.numbers import count
from windkeep.results.optimize_best import sensitivity_items, tie_items
from windkeep.results.optimize_front import Front
from windkeep.results.services import FLAG, FLAG_MEANING, SERVICES_HEADER, have_services, services_cell

_MOST_WHOLE_KEYS = 3
ENOUGH_FOR_TAILS = 50


def best_table(front: Front) -> list[Table]:
    if LEAST_LOSS not in front.marks:
        return []
    rows = [[key, old, new, "changed" * (old != new)] for key, old, new in front.best_settings()]
    return [Table("", ["Setting", "As it is", f"Point {front.best['point']}", ""], rows)]


def around_items(front: Front, nearest_only: bool) -> list[Item]:
    if "ties" not in front.tables:
        return []
    items = tie_items(front.tables["ties"], front.best, front.keys, front.merit)
    if (moves := front.tables.get("sensitivity")) is not None and len(moves):
        moves = moves[(moves["metric"] == front.merit.name) & (moves["nearest"] | (not nearest_only))]
        maximise = len(front.objectives) == 1 and bool(front.facts["aims"]["maximise"])
        items += sensitivity_items(moves, front.best, front.merit, maximise)
    return items


def front_items(front: Front) -> list[Item]:
    with_services, rows = have_services(front.means.values()), []
    baseline = front.tables["baseline"].to_dict("records") if "baseline" in front.tables else []
    for row in front.points.to_dict("records") + baseline:
        point = row["point"]
        words = [front.marked.get(point) or row.get("verdict"), FLAG * (point in front.flagged)]
        rows.append(
            [str(point or "–"), *(column.cell(row) for column in front.columns)]
            + [services_cell(front.means[point])] * with_services
            + ["; ".join(filter(None, words)) if point else "the scenario as it is"]
        )
    meaning = "± is half a 95 % interval. All points meet the same random numbers."
    if dropped := len(front.tables.get("dropped", ())):
        meaning += f" Dropped, as beaten or infeasible on fresh seeds: {count(dropped, 'point')}."
    meaning += " The knee is the best balance of the objectives." * (KNEE in front.marks)
    if front.flagged:
        meaning += f" {FLAG_MEANING}"
    titles = [column.title for column in front.columns]
    if (keys := len(front.facts["parameters"])) > _MOST_WHOLE_KEYS:
        titles[:keys] = map(_in_words, titles[:keys])
    header = ["Point", *titles, *[SERVICES_HEADER] * with_services]
    return [Table("Front", [*header, ""], rows), meaning]


def gain_items(front: Front) -> list[Item]:
    if "differences" not in front.tables or not front.marked:
        return []
    metrics = dict.fromkeys([*(read_statistic(each.name).metric for each in front.objectives), front.money])
    metrics |= {
        name: None for name in ("damages_per_year", "guarantee_missed_share") if name in front.means[0]
    }
    changes, rows = front.tables["differences"].set_index(["point", "metric"]), []
    scales = {metric: front.column(metric).scale for metric in metrics}
    for point in front.marked:
        rows.append([str(point)])
        for metric, scale in scales.items():
            assert scale is not None
            change = changes.loc[point, metric]
            margin = scale.show(change.ci95_high - change["mean"])
            noise = " (within noise)" if change["within_noise"] and change["mean"] else ""
            rows[-1].append(f"{scale.show(change['mean'], signed=True)} ± {margin}{noise}")
    header = [f"{METRICS[name].label} ({scale.difference_unit})" for name, scale in scales.items() if scale]
    return [Table("Change in the mean from the scenario as it is", ["Point", *header], rows)]


def risk_items(front: Front) -> list[Item]:
    rows = []
    for point, metric, *levels in front.tables["risk"].itertuples(index=False):
        if point in front.marked or (point and not front.marked):
            column = front.column(metric)
            rows.append([str(point), column.title, *(column.cell({metric: level}) for level in levels)])
    meaning = "95 % means that 95 in 100 lifetimes turned out no worse. The worst grows with their number."
    if front.facts["replications"] < ENOUGH_FOR_TAILS:
        meaning += f" From only {count(front.facts['replications'], 'lifetime')}, these understate the risk."
    header = ["Point", "Metric", "Worst", "95 %", "90 %", "85 %", "Mean"]
    return [Table("Worst and risky lifetimes", header, rows), meaning]


def headlines(front: Front) -> list[Headline]:
    rows = front.points.to_dict("records")
    shown = [(f"Best {column.noun}", column.name, column) for column in front.objectives]
    if front.marks.get(front.money) != front.marks.get(LEAST_LOSS):
        shown.append(("Least loss of profit", LEAST_LOSS, front.column(front.money)))
    loss = front.tables["metrics"][front.tables["metrics"]["metric"] == front.money].set_index("point")
    figures = []
    for label, mark, column in shown:
        if (point := front.marks.get(mark)) and column.scale:
            stated = loss.loc[point].add_prefix(f"{front.money}_").to_dict()
            row = {front.money: loss.at[point, "mean"], **stated, **rows[point - 1]}
            interval = column.scale.interval(*(row[f"{column.name}_ci95_{end}"] for end in ("low", "high")))
            detail = f"95 % interval {interval}. Point {point}: {_settings(front, row)}"
            if have_services([means := front.means[point]]):
                flag = f", a gain {FLAG}" * (point in front.flagged)
                detail += f". Services done: {services_cell(means)} %{flag}"
            figures.append(Headline(label, column.scale.show(row[column.name]), column.scale.unit, detail))
    return figures


def _settings(front: Front, row: dict[str, Any]) -> str:
    return ", ".join(f"{key.name} {key.cell(row)}" for key in front.keys if not pd.isna(row[key.name]))


def _in_words(key: str) -> str:
    """A heading that can be folded between words, so that many fit side by side."""
    return re.sub(r"[._]", " ", re.sub(r"^(vessels|policy|spare_parts)\.|(?<=\.)charter\.", "", key))
