"""The charts of a run. Those marked `half` stand side by side in a report."""

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from simcore.accounts.metrics import METRICS
from simcore.calendar import DAYS_PER_YEAR, HOURS_PER_DAY
from windkeep.report.charts import BLUE, GREEN, GREY, LEGEND_BELOW, MONTHS, ORANGE, PALE, RED, THINGS, figure
from windkeep.report.grouping import few_rows
from windkeep.report.numbers import higher_is_better, metric_scale, scale_for

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

TIMELINE_TURBINES = 30


def _stacked(title: str, x: str, values: pd.DataFrame, colours: Mapping[str, str]) -> "Figure":
    """A bar for each row, of a piece for each column."""
    bars = [
        {
            "type": "bar",
            "orientation": "h",
            "name": str(name),
            "x": list(values[name]),
            "y": list(values.index),
            "marker_color": colours.get(str(name)),
        }
        for name in values
    ]
    height = max(380, 150 + 24 * len(values))
    style = {"barmode": "stack", "yaxis_type": "category", "xaxis_hoverformat": ",.2f", "showlegend": True}
    return figure(title, x, "", *bars, height=height, legend=LEGEND_BELOW, meta="half", **style)


def _largest_first(values: pd.DataFrame, tasks: Collection[str]) -> pd.DataFrame:
    totals = values.sum().sort_values(ascending=False, kind="stable")
    return few_rows(values, tasks)[totals.index[totals > 0]].iloc[::-1]


def downtime(table: pd.DataFrame) -> "Figure":
    lost = 100 * table.pivot_table("availability_lost", "task", "cause", "sum", fill_value=0)
    lost = _largest_first(lost, lost.index)
    return _stacked("Where downtime goes, and what for", "Time availability lost (points)", lost, THINGS)


def costs(table: pd.DataFrame, tasks: Collection[str], currency: str) -> "Figure":
    scale = scale_for("{currency}/year", table["cost_per_year"].sum(), currency)
    named = table.assign(item=table["item"].where(table["item"] != "", table["kind"]))
    money = scale.factor * named.pivot_table("cost_per_year", "item", "kind", "sum", fill_value=0)
    return _stacked("Where money goes", f"Cost ({scale.unit})", _largest_first(money, tasks), THINGS)


def over_time(rows: pd.DataFrame, period: str, metric: str, currency: str) -> "Figure":
    scale, label = metric_scale(metric, rows["mean"].max(), currency), METRICS[metric].label
    x = [MONTHS[month - 1] for month in rows[period]] if period == "month" else list(rows[period])
    low, high, mean = (list(scale.factor * rows[column]) for column in ("ci95_low", "ci95_high", "mean"))
    edge = {"x": x, "mode": "lines", "line": {"width": 0}, "hoverinfo": "skip"}
    return figure(
        f"{label} by {period}",
        "Month" if period == "month" else "Year of the run",
        f"{label} ({scale.unit})",
        {**edge, "y": low},
        {**edge, "y": high, "fill": "tonexty", "fillcolor": "rgba(22,103,154,0.16)"},
        {"x": x, "y": mean, "mode": "lines+markers", "name": "Mean", "line": {"color": BLUE}},
        showlegend=False,
        xaxis_dtick=1 if len(x) <= 15 else None,
        yaxis_hoverformat=f",.{scale.decimals}f",
        meta="half",
    )


def distribution(values: pd.Series, estimate: pd.Series, currency: str) -> "Figure":
    metric = estimate["metric"]
    scale, label = metric_scale(metric, estimate["mean"], currency), METRICS[metric].label
    shown = (scale.factor * values).round(scale.decimals + 3)  # rounding noise is no spread
    counts, edges = np.histogram(shown, bins=int(np.clip(2 * np.sqrt(len(values)), 5, 60)))
    bars = {"type": "bar", "x": list((edges[:-1] + edges[1:]) / 2), "y": list(100 * counts / len(values))}
    made = figure(
        f"{label} over the lifetime",
        f"{label} ({scale.unit})",
        "Lifetimes (%)",
        {**bars, "marker": {"color": "#8dbbd8"}, "name": "Lifetimes"},
        bargap=0.05,
        margin_t=70,
        meta="half",
    )
    rising = higher_is_better(metric)
    marks = (
        ("P50", estimate["p50"], BLUE, rising),
        ("P90", estimate["p10" if rising else "p90"], RED, not rising),
    )
    for name, value, colour, on_right in marks:
        x, text = scale.factor * value, f"{name} {scale.show(value)}"
        made.add_shape(
            type="line", x0=x, x1=x, y0=0, y1=1, yref="paper", line={"color": colour, "dash": "dash"}
        )
        anchors = {"xanchor": "left" if on_right else "right", "yanchor": "bottom"}
        made.add_annotation(x=x, y=1, yref="paper", text=text, showarrow=False, font_color=colour, **anchors)
    return made


def access(table: pd.DataFrame) -> "Figure":
    """Vessels with the same access share a line, which would otherwise hide another."""
    names: dict[tuple[float, ...], list[str]] = {}
    for vessel, rows in table.groupby("vessel", sort=False):
        names.setdefault(tuple(100 * rows["access_share"]), []).append(str(vessel))
    lines = [{"x": MONTHS, "y": shares, "name": ", ".join(vessels)} for shares, vessels in names.items()]
    layout = {
        "yaxis_range": [0, 102],
        "yaxis_hoverformat": ".0f",
        "legend": LEGEND_BELOW,
        "showlegend": True,
    }
    return figure(
        "Weather access", "Month", "Hours within the vessel's limits (%)", *lines, meta="half", **layout
    )


def vessel_use(table: pd.DataFrame) -> "Figure":
    vessels = table[table["hired_days_per_year"] > 0].set_index("vessel")[::-1]
    used = 100 * vessels["utilisation"]
    shares = pd.DataFrame({"on a trip": used, "idle or held by weather": (100 - used).clip(lower=0)})
    return _stacked(
        "Vessel use",
        "Hours on shift while on hire (%)",
        shares,
        dict(zip(shares, (GREEN, PALE), strict=True)),
    )


def timeline(events: pd.DataFrame) -> "Figure":
    on_turbine = events["kind"].isin(["stopped", "derated", "berth"])
    events = events.assign(row=events["asset"].where(on_turbine, events["vessel"]))
    assets = sorted(set(events.loc[on_turbine, "row"]), key=lambda name: (len(name), name))
    order = [*sorted(set(events.loc[~on_turbine, "row"])), *assets[:TIMELINE_TURBINES]]
    colours = {"mobilisation": "#d5dbe0", "hire": "#a9cde3", "trip": GREEN, "derated": ORANGE, "stopped": RED}
    colours |= {"port-call": GREY, "berth": BLUE}
    bars = []
    for kind, colour in colours.items():
        rows = events[(events["kind"] == kind) & events["row"].isin(order)]
        bars += [_spans(rows, kind, colour)] if len(rows) else []
    more = f" ({TIMELINE_TURBINES} of the turbines)" if len(assets) > TIMELINE_TURBINES else ""
    return figure(
        f"The first year of one simulated lifetime{more}",
        f"Time (days from {'the start' if 'start' in events else '1 January'})",
        "",
        *bars,
        barmode="overlay",
        height=max(300, 130 + 17 * len(order)),
        showlegend=True,
        xaxis_range=[0, DAYS_PER_YEAR],
        yaxis={"type": "category", "categoryarray": order[::-1], "dtick": 1, "tickfont": {"size": 11}},
    )


def _spans(rows: pd.DataFrame, kind: str, colour: str) -> dict[str, Any]:
    hours = rows["end_h"] - rows["start_h"]
    return {
        "type": "bar",
        "orientation": "h",
        "name": kind,
        "y": list(rows["row"]),
        "base": list((rows["start_h"] / HOURS_PER_DAY).round(3)),
        "x": list((hours / HOURS_PER_DAY).round(3)),
        "marker": {"color": colour, "line": {"color": colour, "width": 0.4}},
        "hovertext": [
            f"{task} {length:,.1f} h".strip() for task, length in zip(rows["task"], hours, strict=True)
        ],
        "hoverinfo": "y+text+name",
    }
