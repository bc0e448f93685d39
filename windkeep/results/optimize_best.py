"""Around the best point of a search: those that tie with it, and what each setting is worth."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from optim.search.finals import Finalist
from optim.search.goals import LOSS_OF_PROFIT, Change, Goals, Statistic
from optim.search.racing import skips_services
from optim.search.sensitivity import Move
from simcore.accounts.services import SHARE_DONE
from windkeep.report.blocks import Item, Table
from windkeep.report.numbers import count, setting
from windkeep.report.search_charts import Column
from windkeep.results.optimize_tables import Cells
from windkeep.results.services import FLAG, SERVICES_HEADER, gains_with_fewer_services, services_cell

_CHANGE = ["metric", "mean", "ci95_low", "ci95_high", "within_noise"]
_FLAGGED = "gains_with_fewer_services"


def _change(statistic: Statistic, change: Change) -> list[Any]:
    margin = change.margin()
    return [statistic.name, change.mean, change.mean - margin, change.mean + margin, change.within_noise]


def tied_with(best: Finalist, finalists: Sequence[Finalist], goals: Goals) -> list[Finalist]:
    """Those as fit to recommend as the best, and within noise of it. The nearest come first."""
    fit = [
        each
        for each in finalists
        if each is not best
        and not goals.broken(each.values)
        and skips_services(each.values) <= skips_services(best.values)
    ]
    tied = [each for each in fit if goals.merit.statistic.change(each.sample, best.sample).within_noise]
    return sorted(tied, key=lambda each: goals.merit.cost(each.values))


def tie_in_loss(tied: Finalist, best: Finalist) -> dict[str, Any]:
    """Its difference in cost and lost revenue, which JSON gives whatever else ranks the points."""
    change = Statistic(LOSS_OF_PROFIT).change(tied.sample, best.sample)
    return {"mean": change.mean, "ci95": [change.mean - change.margin(), change.mean + change.margin()]}


def ties_table(
    best: Finalist, tied: Sequence[Finalist], numbers: Mapping[Finalist, int], goals: Goals, cells: Cells
) -> pd.DataFrame:
    merit = goals.merit.statistic
    rows = [
        [numbers.get(each), *cells(each.point).values()]
        + [*_change(merit, merit.change(each.sample, best.sample))[:-1], each.values.get(SHARE_DONE, np.nan)]
        for each in tied
    ]
    table = pd.DataFrame(rows, columns=["point", *cells(best.point), *_CHANGE[:-1], SHARE_DONE])
    return table.astype({"point": "Int64"})


def sensitivity_table(best: Finalist, moves: Sequence[tuple[Move, Finalist]], goals: Goals) -> pd.DataFrame:
    statistics = dict.fromkeys(
        [*(each.statistic for each in goals.objectives), *map(Statistic, (goals.money, LOSS_OF_PROFIT))]
    )
    rows = []
    for move, found in moves:
        broken = "; ".join(dict.fromkeys(each.text for each in goals.broken(found.values)))
        paired = {name: float(values[: found.replications].mean()) for name, values in best.sample.items()}
        flagged = gains_with_fewer_services(found.values, paired, [goals.merit.statistic.metric])
        for statistic in statistics:
            rows.append(
                [move.key, setting(move.value), move.nearest, found.replications]
                + _change(statistic, statistic.change(found.sample, best.sample))
                + [found.values.get(SHARE_DONE, np.nan), flagged, broken]
            )
    columns = ["parameter", "value", "nearest", "replications", *_CHANGE, SHARE_DONE, _FLAGGED, "breaks"]
    return pd.DataFrame(rows, columns=columns)


def tie_items(
    ties: pd.DataFrame, best: Mapping[str, Any], keys: Sequence[Column], merit: Column
) -> list[Item]:
    if ties.empty:
        return [f"Every other point that is fit to recommend is worse in {merit.noun}, beyond noise."]
    rows = []
    for row in ties.to_dict("records"):
        other = ", ".join(
            f"{key.name} {key.cell(row)}" for key in keys if key.cell(row) not in (key.cell(best), "–")
        )
        point = "–" if pd.isna(row["point"]) or not row["point"] else str(row["point"])
        differs = other if pd.isna(row["point"]) or row["point"] else "the scenario as it is"
        rows.append([point, differs, *_figures(row, merit, ties)])
    header = ["Point", "Differs from the best in", *_header(merit, ties)]
    return [Table(f"{count(len(rows), 'point')} that cannot be told apart from the best", header, rows)]


def sensitivity_items(
    moves: pd.DataFrame, best: Mapping[str, Any], merit: Column, maximise: bool
) -> Iterator[Item]:
    """From the rows of the merit, with the settings that matter most first."""
    rows = []
    for key, own in by_weight(moves):
        for place, row in enumerate(own.to_dict("records")):
            opening = ["", ""] if place else [key, Column(key, key).cell(best)]
            rows.append([*opening, row["value"], *_figures(row, merit, moves), _verdict(row, maximise)])
    if rows:
        header = ["Setting", "Best", "Moved to", *_header(merit, moves), ""]
        yield Table("Each setting moved alone from the best point", header, rows)


def by_weight(moves: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    groups = list(moves.groupby("parameter", sort=False))
    return sorted(groups, key=lambda group: -(group[1]["mean"].abs() * group[1]["nearest"]).max())


def _header(merit: Column, table: pd.DataFrame) -> list[str]:
    assert merit.scale
    services = [SERVICES_HEADER] * bool(table[SHARE_DONE].notna().any())
    return [f"Change in {merit.noun} ({merit.scale.difference_unit})", *services]


def _figures(row: Mapping[str, Any], merit: Column, table: pd.DataFrame) -> list[str]:
    assert merit.scale
    change = (
        f"{merit.scale.show(row['mean'], signed=True)} ± {merit.scale.show(row['ci95_high'] - row['mean'])}"
    )
    return [change, *[services_cell(row)] * bool(table[SHARE_DONE].notna().any())]


def _verdict(row: Mapping[str, Any], maximise: bool) -> str:
    if row["ci95_low"] == row["ci95_high"] == 0:
        return "no effect"
    word = "within noise" if row["within_noise"] else "better" if (row["mean"] > 0) == maximise else "worse"
    return ", ".join(filter(None, [word, FLAG * row[_FLAGGED], row["breaks"] and f"breaks {row['breaks']}"]))
