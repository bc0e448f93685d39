"""The charts of a charter plan."""

from itertools import cycle
from typing import TYPE_CHECKING, Any

import pandas as pd

from windkeep.report.charts import BLUE, COLOURS, LEGEND_BELOW, MONTHS, ORANGE, figure
from windkeep.report.grouping import few_rows
from windkeep.report.numbers import Scale

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_MOST_LABELS, _MOST_FAILURES = 36, 7


def month_labels(months: pd.DataFrame) -> list[str]:
    return [f"{row.month} {MONTHS[row.calendar_month - 1]}" for row in months.itertuples()]


def _by_month(title: str, y: str, months: pd.DataFrame, *traces: dict[str, Any], **layout: Any) -> "Figure":
    step = -(-len(months) // 24)
    axis = {
        "tickvals": months["month"].tolist()[::step],
        "ticktext": [label.replace(" ", "<br>") for label in month_labels(months)[::step]],
        "range": [0.5, len(months) + 0.5],
        "showgrid": False,
    }
    return figure(title, "Month", y, *traces, **{"xaxis": axis, "legend": LEGEND_BELOW, **layout})


def calendar_chart(months: pd.DataFrame, charters: pd.DataFrame) -> "Figure":
    types = [rows for _, rows in charters.groupby("vessel", sort=False)]
    names = [
        rows["vessel"].iloc[0] + ("<br>booked ahead" if rows["booked_ahead"].iloc[0] else "")
        for rows in types
    ]
    cells = {
        "type": "heatmap",
        "x": months["month"],
        "y": names,
        "z": [100 * rows["share_chartered"].to_numpy() for rows in types],
        "text": [[f"{round(mean, 2):g}" if mean else "" for mean in rows["mean"]] for rows in types],
        "texttemplate": "%{text}" if len(months) <= _MOST_LABELS else "",
        "hovertemplate": "Month %{x}: %{text} charters, in %{z:.0f} % of scenarios<extra></extra>",
        "colorscale": [[0, "#f3f6f8"], [1, BLUE]],
        "zmin": 0,
        "zmax": 100,
        "xgap": 2,
        "ygap": 2,
        "colorbar": {"title": {"text": "Scenarios (%)", "side": "right"}, "thickness": 12},
    }
    rows = {"type": "category", "autorange": "reversed", "showgrid": False}
    return _by_month(
        "Charter calendar", "Vessel type", months, cells, yaxis=rows, height=140 + 55 * len(types)
    )


def visits_chart(months: pd.DataFrame, currency: str) -> "Figure":
    visits = {"type": "bar", "x": months["month"], "y": months["planned_visits"], "name": "Planned visits"}
    revenue = {
        "x": months["month"],
        "y": months["revenue_per_turbine_h"],
        "name": "A turbine's revenue",
        "mode": "lines",
        "line": {"color": ORANGE, "shape": "hvh"},
        "yaxis": "y2",
    }
    right = {"overlaying": "y", "side": "right", "rangemode": "tozero", "showgrid": False, "tickmode": "auto"}
    right["title"] = f"Revenue ({currency or 'money'}/h)"
    return _by_month("Planned visits", "Turbines", months, visits, revenue, yaxis2=right)


def charters_chart(months: pd.DataFrame, charters: pd.DataFrame) -> "Figure":
    traces = []
    for (vessel, rows), colour in zip(charters.groupby("vessel", sort=False), cycle(COLOURS), strict=False):
        band = {
            "x": [*rows["month"], *rows["month"][::-1]],
            "y": [*rows["p95"], *rows["p5"][::-1]],
            "fill": "toself",
            "fillcolor": colour,
            "opacity": 0.15,
            "mode": "none",
            "hoverinfo": "skip",
            "showlegend": False,
        }
        mean = {"x": rows["month"], "y": rows["mean"], "name": vessel, "line": {"color": colour}}
        traces += [each | {"legendgroup": vessel} for each in (band, mean | {"mode": "lines+markers"})]
    return _by_month("Charters: mean and 5th to 95th percentile", "Vessels", months, *traces)


def backlog_chart(months: pd.DataFrame, backlog: pd.DataFrame) -> "Figure":
    means = backlog.pivot_table("mean", "failure", "month", sort=False)
    means = few_rows(means, means.index, _MOST_FAILURES) if len(means) > _MOST_FAILURES else means
    bars = [{"type": "bar", "x": row.index, "y": row, "name": failure} for failure, row in means.iterrows()]
    title = "Expected backlog at the end of the month"
    return _by_month(title, "Unrepaired failures", months, *bars, barmode="stack", showlegend=True)


def costs_chart(costs: pd.DataFrame, money: Scale) -> "Figure":
    names = {"planned": "The plan's own scenarios", "fresh": "Fresh scenarios"}
    bars = [
        {"type": "histogram", "x": rows["cost"] * money.factor, "name": names[str(sample)]}
        | {"histnorm": "percent", "opacity": 0.6, "bingroup": "cost"}
        for sample, rows in costs.groupby("sample", sort=False)
    ]
    x = f"Cost ({money.unit or 'money'})"
    return figure("Cost of a scenario", x, "Scenarios (%)", *bars, barmode="overlay", legend=LEGEND_BELOW)
