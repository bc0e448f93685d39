"""The charts of a fitted failure model."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from simcore.calendar import DAYS_PER_YEAR
from windkeep.report.charts import BLUE, GREY, LEGEND_BELOW, ORANGE, RED, figure
from windkeep.report.grouping import few_rows

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

MAX_ROWS, MAX_LINES, MAX_TURBINES = 12, 6, 100
_PAPER_PERCENT = (0.01, 0.1, 1, 5, 10, 25, 50, 75, 90, 99)
_DECADES = {"type": "log", "dtick": 1, "exponentformat": "none"}


def _ranges(name: str, rows: list[str], values: pd.Series, low: pd.Series, high: pd.Series) -> dict[str, Any]:
    bars = {"array": list((high - values).clip(lower=0)), "arrayminus": list((values - low).clip(lower=0))}
    return {
        "name": name,
        "x": list(values),
        "y": rows,
        "mode": "markers",
        "marker_color": BLUE,
        "error_x": bars,
    }


def _marks(name: str, rows: list[str], values: pd.Series) -> dict[str, Any]:
    marker = {"symbol": "diamond", "size": 10, "color": ORANGE}
    return {"name": name, "x": list(values), "y": rows, "mode": "markers", "marker": marker}


def _by_row(rows: int) -> dict[str, Any]:
    axis = {"type": "category", "autorange": "reversed"}
    return {
        "yaxis": axis,
        "xaxis_rangemode": "tozero",
        "height": max(300, 150 + 26 * rows),
        "legend": LEGEND_BELOW,
    }


def rates(modes: pd.DataFrame) -> "Figure":
    some = f" (the {MAX_ROWS} highest of {len(modes):,})" * (len(modes) > MAX_ROWS)
    modes = modes.nlargest(MAX_ROWS, "rate_per_year")
    names = list(modes["name"])
    traces = [
        _ranges("fitted", names, modes["rate_per_year"], modes["rate_ci95_low"], modes["rate_ci95_high"])
    ]
    if modes["prior_rate_per_year"].notna().any():
        traces.append(_marks("the scenario's", names, modes["prior_rate_per_year"]))
    title, x = f"Rates, with 95 % intervals{some}", "Failures a running year"
    return figure(title, x, "", *traces, meta="half", **_by_row(len(names)))


def downtime(modes: pd.DataFrame, turbine_years: float) -> "Figure":
    hours = few_rows(modes.groupby("component")[["downtime_h"]].sum() / turbine_years, ())["downtime_h"]
    bars = {"type": "bar", "orientation": "h", "x": list(hours), "y": list(hours.index), "marker_color": BLUE}
    return figure(
        "Downtime by component", "Hours a turbine-year", "", bars, meta="half", **_by_row(len(hours))
    )


def cumulative(table: pd.DataFrame, ages_known: bool) -> "Figure":
    lines = [
        {"name": str(name), "x": list(rows["age_days"] / DAYS_PER_YEAR), "y": list(rows["mean_count"])}
        for name, rows in table.groupby("name", sort=False)
    ][:MAX_LINES]
    some = ", of the most frequent modes" * (table["name"].nunique() > MAX_LINES)
    steps = [
        line | {"line_shape": "hv", "mode": "lines" if len(line["x"]) > 20 else "lines+markers"}
        for line in lines
    ]
    x = "Age (years)" if ages_known else "Years since the records began"
    style = {"legend": LEGEND_BELOW, "showlegend": True, "yaxis_rangemode": "tozero", "height": 420}
    return figure(f"Mean cumulative count{some}", x, "Failures of one unit", *steps, **style)


def _on_paper(shares: Any) -> list[float]:
    return list(np.log(-np.log1p(-np.asarray(shares))))


def lives(table: pd.DataFrame, mode: pd.Series) -> "Figure":
    """On Weibull paper, a Weibull life is a straight line, and its slope is the shape."""
    table = table[table["failed_share"] < 1]
    days, shares = table["life_days"], table["failed_share"]
    hover = {
        "customdata": list(100 * shares),
        "hovertemplate": "%{customdata:.3g} % by %{x:,.4g} days<extra></extra>",
    }
    traces: list[dict[str, Any]] = [
        {"name": "records", "x": list(days), "y": _on_paper(shares), "mode": "markers", **hover}
    ]
    ends = np.array([days.min(), days.max()])
    laws = (
        ("constant rate", 1, DAYS_PER_YEAR / mode["rate_per_year"], {"color": GREY, "dash": "dash"}),
        (
            f"Weibull, shape {mode['weibull_shape']:.3g}",
            mode["weibull_shape"],
            mode["weibull_scale_days"],
            {"color": ORANGE},
        ),
    )
    traces += [
        {
            "name": name,
            "x": list(ends),
            "y": list(shape * np.log(ends / scale)),
            "mode": "lines",
            "line": line,
            "hoverinfo": "skip",
        }
        for name, shape, scale, line in laws
        if not np.isnan(shape)
    ]
    ticks = {
        "tickvals": _on_paper(np.divide(_PAPER_PERCENT, 100)),
        "ticktext": [f"{p:g}" for p in _PAPER_PERCENT],
    }
    x_axis = _DECADES if ends[1] > 30 * ends[0] else {"type": "log"}
    style = {"xaxis": x_axis, "yaxis": ticks | {"zeroline": False}, "legend": LEGEND_BELOW, "meta": "half"}
    return figure(f"Lives: {mode['name']}", "Life (running days)", "Failed (%)", *traces, **style)


def turbines(table: pd.DataFrame) -> "Figure":
    table = table.head(MAX_TURBINES)
    names, colours = list(table["turbine"]), [RED if each else BLUE for each in table["stands_out"]]
    bars = {"type": "bar", "name": "logged", "x": names, "y": list(table["events"]), "marker_color": colours}
    bars["marker_pattern_shape"] = ["x" if each else "" for each in table["stands_out"]]
    share = {"name": "its share, by running time", "x": names, "y": list(table["expected_events"])}
    title = "Failures by turbine, with those that stand out hatched"
    line = share | {"mode": "lines+markers", "line_color": GREY, "marker_size": 4}
    return figure(
        title,
        "Turbine",
        "Failures",
        bars | {"showlegend": False},
        line,
        xaxis_type="category",
        legend=LEGEND_BELOW,
        showlegend=True,
    )


def definitions(table: pd.DataFrame) -> "Figure":
    totals = table.pivot_table("rate_per_year", "merge_within_h", "min_duration_h", "sum")
    x = [f"{hours:g} h" if hours else "overlaps only" for hours in totals.index]
    bars = [
        {
            "type": "bar",
            "name": f"{hours:g} h or more" if hours else "any length",
            "x": x,
            "y": list(totals[hours]),
        }
        for hours in totals
    ]
    title = "The rate of all modes, by the definition of a failure"
    return figure(
        title, "Stops merged within", "Failures a running year", *bars, legend=LEGEND_BELOW, showlegend=True
    )


def backtest(table: pd.DataFrame) -> "Figure":
    rows = table[table["quantity"] == "failures"]
    some = f" (the first {MAX_ROWS} of {len(rows):,} rows)" * (len(rows) > MAX_ROWS)
    rows = rows.head(MAX_ROWS)
    names = list(rows["name"])
    predicted = _ranges("predicted, with its 90 % range", names, rows["mean"], rows["p5"], rows["p95"])
    real = _marks("real", names, rows["actual"])
    return figure(f"Failures in the later part{some}", "Failures", "", predicted, real, **_by_row(len(names)))
