"""Several plans in one chart, as the planners' papers compare them."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import TYPE_CHECKING, Any

import pandas as pd

from windkeep.report.charts import BLUE, COLOURS, LEGEND_BELOW, figure
from windkeep.report.numbers import Scale

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_LEGEND: dict[str, Any] = {"legend": LEGEND_BELOW, "margin": {"b": 100}, "showlegend": True}


def fronts(table: pd.DataFrame, money: Scale) -> "Figure":
    """A front of the contrast model has the axis on the right (Zhong et al. 2018, Fig. 2 and 5)."""
    traces: list[dict[str, Any]] = []
    for name, rows in table.groupby("variant", sort=False):
        is_contrast = "squared_reserves" in rows and rows["squared_reserves"].notna().all()
        traces.append(
            {
                "x": list(rows["cost"] * money.factor),
                "y": list(rows["squared_reserves" if is_contrast else "reliability"] * 100),
                "yaxis": "y2" if is_contrast else "y",
                "name": f"{name} (right axis)" if is_contrast else name,
                "mode": "markers",
                "marker": {"size": 5, "symbol": "x" if is_contrast else "circle"},
            }
        )
    right = {"title": "Squared reserves (%)", "overlaying": "y", "side": "right", "tickmode": "auto"}
    x, y = f"Cost ({money.unit})", "Reliability (%)"
    return figure("The fronts", x, y, *traces, yaxis2=right | {"showgrid": False}, height=500, **_LEGEND)


def by_period(
    title: str, schedules: Mapping[Any, pd.DataFrame], money: Scale, colours: Sequence[str] = COLOURS
) -> "Figure":
    """Zhong et al. 2019, Fig. 6."""
    traces = []
    for (name, rows), colour in zip(schedules.items(), cycle(colours), strict=False):
        cost = rows["cost"] * money.factor
        line = {"x": rows["period"], "name": name, "legendgroup": name, "mode": "lines"}
        traces += [
            line | {"y": cost, "line": {"color": colour, "shape": "hvh", "width": 1.5}},
            line | {"y": list(cost.cumsum()), "yaxis": "y2", "showlegend": False, "line": {"color": colour}},
            line
            | {"y": rows["reliability"] * 100, "yaxis": "y3", "showlegend": False}
            | {"line": {"color": colour, "shape": "hvh", "width": 1.5}},
        ]
    return figure(
        title,
        "Period",
        f"Cost ({money.unit})",
        *traces,
        yaxis={"domain": [0.7, 1]},
        yaxis2={"domain": [0.35, 0.65], "title": f"Cost so far ({money.unit})"},
        yaxis3={"domain": [0, 0.3], "title": "Reliability (%)"},
        xaxis={"anchor": "y3", "tickformat": "d"},
        height=680,
        **_LEGEND,
    )


def prices(hours: pd.DataFrame, by: str, currency: str) -> "Figure":
    """Mazidi et al. 2017, Fig. 6."""
    lines = (
        {"x": rows["hour"], "y": list(rows["farm_price_per_mwh"]), "name": name, "mode": "lines"}
        | {"line": {"shape": "hvh", "width": 1.3}}
        for name, rows in hours.groupby(by, sort=False)
    )
    return figure("The farm's price", "Hour", f"Price ({currency}/MWh)", *lines, height=440, **_LEGEND)


def charters(table: pd.DataFrame, month_labels: Mapping[int, str]) -> "Figure":
    rows = table.assign(row=table["vessel"] + ": " + table["variant"]).sort_values("vessel", kind="stable")
    cells = rows.pivot_table("mean", "row", "month", sort=False).sort_index(axis=1)
    most = rows.groupby("vessel")["mean"].transform("max").groupby(rows["row"]).max().loc[cells.index]
    cell_map = {
        "type": "heatmap",
        "x": [month_labels.get(month, str(month)) for month in cells.columns],
        "y": list(cells.index),
        "z": cells.div(most.where(most > 0, 1), axis=0).to_numpy().tolist(),
        "text": cells.map(lambda mean: f"{mean:.2g}" if mean > 0 else "").to_numpy().tolist(),
        "texttemplate": "%{text}" if len(cells.columns) <= 36 else None,
        "hovertemplate": "%{y}, month %{x}: %{text}<extra></extra>",
        "colorscale": [(0, "#f3f7fa"), (1, BLUE)],
        "zmin": 0,
        "zmax": 1,
        "showscale": False,
        "xgap": 1,
        "ygap": 1,
    }
    axis = {"type": "category", "showgrid": False}
    layout = {"xaxis": axis, "yaxis": axis | {"autorange": "reversed"}, "height": 170 + 26 * len(cells)}
    return figure("Mean charters", "Month", "", cell_map, **layout)
