"""The charts of a front of weekly schedules."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from windkeep.report.charts import BLUE, GREEN, GREY, LEGEND_BELOW, ORANGE, PURPLE, RED, figure
from windkeep.report.gantt import period_bars, shading
from windkeep.report.numbers import Scale

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

MOST_LABELS = 60
_MARK_COLOURS = {
    "cost_priority": ORANGE,
    "compromise": GREEN,
    "least_total_cost": RED,
    "break_even": GREY,
    "recommended": BLUE,
}
_LEGEND = {"legend": LEGEND_BELOW, "margin": {"b": 90}}


def label(name: str) -> str:
    return name.replace("break_even", "break-even").replace("_", " ")


def colour_of(mark: str) -> str:
    return _MARK_COLOURS.get(mark, PURPLE)


def front(
    table: pd.DataFrame, marks: Mapping[str, int], bound: pd.DataFrame | None, objective: str, money: Scale
) -> "Figure":
    cost, second = table["cost"] * money.factor, table[objective] * 100
    hover = "Schedule %{customdata}<br>%{x:,.4f}, %{y:.3f} %<extra></extra>"
    points = {"x": cost, "y": second, "customdata": table["schedule"], "hovertemplate": hover}
    traces = [points | {"name": "Schedules", "mode": "markers", "marker": {"size": 5, "color": BLUE}}]
    if bound is not None:
        edge = bound["cost"].tolist(), bound[objective].tolist()
        x, y = np.array([*edge[0], max(edge[0][-1], table["cost"].max())]), np.array([*edge[1], edge[1][-1]])
        line = {"shape": "hv", "color": GREY, "width": 1.5}
        traces.append({"x": x * money.factor, "y": y * 100, "name": "Bound", "mode": "lines", "line": line})
    traces += [_mark(mark, cost.iloc[number - 1], second.iloc[number - 1]) for mark, number in marks.items()]
    y_title = f"{label(objective).capitalize()} (%)"
    return figure(
        f"Cost against {label(objective)}", f"Cost ({money.unit})", y_title, *traces, height=460, **_LEGEND
    )


def total_cost(table: pd.DataFrame, marks: Mapping[str, int], money: Scale) -> "Figure":
    reliability, total = table["reliability"] * 100, table["total_cost"] * money.factor
    parts = (
        ("cost", "Preventive", BLUE),
        ("corrective_cost", "Corrective", GREEN),
        ("total_cost", "Total", ORANGE),
    )
    traces = [
        {"x": reliability, "y": table[column] * money.factor, "name": name, "line": {"color": colour}}
        for column, name, colour in parts
    ]
    for mark in ("least_total_cost", "break_even"):
        if mark in marks:
            traces.append(_mark(mark, reliability.iloc[marks[mark] - 1], total.iloc[marks[mark] - 1]))
    return figure(
        "With the cost of failures", "Reliability (%)", f"Cost ({money.unit})", *traces, height=420, **_LEGEND
    )


def _mark(mark: str, x: float, y: float) -> dict[str, Any]:
    marker = {
        "size": 13,
        "color": colour_of(mark),
        "line": {"color": "white", "width": 1},
    }
    return {"x": [x], "y": [y], "name": label(mark).capitalize(), "mode": "markers", "marker": marker}


def gantt(spells: pd.DataFrame, periods: int, closed: Sequence[int], first_period: int) -> "Figure":
    spells = spells.sort_values("start", kind="stable")
    rows, names = pd.factorize(spells["turbine"])
    colours = np.where(spells["start"] < first_period, GREY, BLUE).tolist()
    bars = period_bars(rows, spells["turbine"], spells["start"], spells["end"], "periods", colours)
    every = -(-len(names) // MOST_LABELS) or 1
    ticks = {
        "tickvals": list(range(0, len(names), every)),
        "ticktext": list(names[::every]),
        "tickfont": {"size": 10},
    }
    return figure(
        "Work on each turbine" + " (shaded periods are closed)" * bool(closed),
        "Period",
        "Turbine",
        bars,
        height=160 + 12 * min(max(len(names), 8), MOST_LABELS),
        shapes=[shading(period, period) for period in closed],
        xaxis={"range": [0.5, periods + 0.5], "tickformat": "d", **({"dtick": 1} if periods < 15 else {})},
        yaxis={"range": [len(names) - 0.4, -0.6], "showgrid": False, "zeroline": False, **ticks},
    )


def reserve(periods: pd.DataFrame, unit: str) -> "Figure":
    bars = {"type": "bar", "x": periods["period"], "customdata": periods["reliability"] * 100}
    hover = "Period %{x}: %{y:,.1f}<br>Reliability %{customdata:.2f} %<extra></extra>"
    lost = periods["gross_reserve"] - periods["net_reserve"]
    return figure(
        "Reserve over demand",
        "Period",
        f"Reserve ({unit or 'unit of the demand'})",
        bars
        | {
            "y": periods["net_reserve"],
            "name": "Net reserve",
            "marker": {"color": BLUE},
            "hovertemplate": hover,
        },
        bars | {"y": lost, "name": "Stopped for work", "marker": {"color": ORANGE}, "hovertemplate": hover},
        barmode="relative",
        meta="half",
        **_LEGEND,
    )


def resources(table: pd.DataFrame) -> "Figure":
    """A resource without a limit is shown against its own peak."""
    names = table["resource"].unique().tolist()
    used, limit = (table[column].to_numpy().reshape(len(names), -1) for column in ("used", "limit"))
    is_limited = ~np.isnan(limit).all(axis=1)
    whole = np.where(is_limited[:, None], limit, used.max(axis=1, keepdims=True))
    share = np.divide(100 * used, whole, out=np.where(used > 0, 125.0, 0.0), where=whole > 0)
    share[np.isnan(whole)] = np.nan
    texts = [
        [
            f"{amount:,.6g}" + ("" if np.isnan(most) else f" of {most:,.6g}")
            for amount, most in zip(*row, strict=True)
        ]
        for row in zip(used, limit, strict=True)
    ]
    heatmap = {
        "type": "heatmap",
        "x": table["period"].unique(),
        "y": [name + " (no limit)" * (not limited) for name, limited in zip(names, is_limited, strict=True)],
        "z": share,
        "zmin": 0,
        "zmax": 125,
        "text": texts,
        "ygap": 2,
        "colorscale": [(0, "#f3f7fa"), (0.801, BLUE), (0.802, RED), (1, RED)],
        "colorbar": {"thickness": 12, "ticksuffix": " %", "tickvals": [0, 50, 100], "outlinewidth": 0},
        "hovertemplate": "%{y}, period %{x}: %{text}<extra></extra>",
    }
    return figure(
        "Use of each limit",
        "Period",
        "",
        heatmap,
        meta="half",
        yaxis={"autorange": "reversed", "showgrid": False},
    )
