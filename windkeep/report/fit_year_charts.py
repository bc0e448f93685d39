"""The charts of a log's years: their rates, their long stops, and a rolling back-test."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from windkeep.report.charts import BLUE, GREY, LEGEND_BELOW, ORANGE, PALE, RED, figure

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_MOST_POINTS = 300


def _bands(name: str, x: list[str], low: pd.Series, high: pd.Series) -> dict[str, Any]:
    return {
        "type": "bar",
        "name": name,
        "x": x,
        "base": list(low),
        "y": list(high - low),
        "width": 0.4,
        "marker_color": PALE,
        "customdata": list(zip(low, high, strict=True)),
        "hovertemplate": "%{customdata[0]:,.4g} to %{customdata[1]:,.4g}<extra></extra>",
    }


def _points(name: str, x: list[str], values: pd.Series, **marker: Any) -> dict[str, Any]:
    return {"name": name, "x": x, "y": list(values), "mode": "markers", "marker": {"size": 11} | marker}


def years(table: pd.DataFrame, with_trend: bool) -> "Figure":
    x = [str(year) for year in table["year"]]
    traces = [
        _bands("90 % range of chance alone", x, table["steady_rate_p5"], table["steady_rate_p95"]),
        _points("logged", x, table["rate_per_year"], color=BLUE),
    ]
    if with_trend:
        line = {"mode": "lines", "line_color": ORANGE}
        traces.append({"name": "trend", "x": x, "y": list(table["trend_rate_per_year"])} | line)
    style = {"xaxis_type": "category", "yaxis_rangemode": "tozero", "legend": LEGEND_BELOW, "height": 420}
    return figure("The rate of all modes in each year", "Year", "Failures a running year", *traces, **style)


def stops(hours: pd.Series) -> "Figure":
    longest = np.sort(hours.dropna().to_numpy())[::-1]
    ranks = np.unique(np.geomspace(1, len(longest), _MOST_POINTS).round().astype(int))
    line = {
        "x": list(100 * ranks / len(longest)),
        "y": list(100 * longest.cumsum()[ranks - 1] / longest.sum()),
        "customdata": list(longest[ranks - 1]),
        "hovertemplate": "Stops of %{customdata:,.3g} h or more: %{x:.3g} % of the failures, and "
        "%{y:.0f} % of the downtime<extra></extra>",
        "mode": "lines",
        "line_color": BLUE,
    }
    x, y = "The longest stops (% of the failures)", "Their share of the downtime (%)"
    style = {"xaxis": {"type": "log", "dtick": 1}, "yaxis_range": [0, 102]}
    return figure("How much of the downtime the longest stops make", x, y, line, **style)


def rolling(rows: pd.DataFrame, periods: list[str], is_share: bool) -> "Figure":
    figures = rows[["actual", "mean", "p5", "p95"]] * (100 if is_share else 1)
    inside = rows["inside"].to_numpy()
    traces = [
        _bands("90 % range", periods, figures["p5"], figures["p95"]),
        _points("predicted", periods, figures["mean"], symbol="line-ew-open", color=GREY, size=16),
    ]
    for name, own, marker in (
        ("real", inside, {"symbol": "diamond", "color": BLUE}),
        ("real, outside", ~inside, {"symbol": "x", "color": RED}),
    ):
        if own.any():
            traces.append(_points(name, np.array(periods)[own].tolist(), figures["actual"][own], **marker))
    what = "Availability" if is_share else "Failures"
    low, high = figures.min().min(), figures.max().max()
    margin = 0.08 * (high - low) or 1
    axis = {"range": [low - margin if is_share else 0, high + margin]}
    style = {"xaxis_type": "category", "yaxis": axis, "legend": LEGEND_BELOW, "height": 420}
    y = "Availability, by these failures (%)" if is_share else "Failures"
    return figure(
        f"{what}: each year against its forecast from the years before", "Year", y, *traces, **style
    )
