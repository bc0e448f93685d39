"""The charts of comparisons and sweeps. Each takes the rows of one metric."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from simcore.accounts.metrics import METRICS
from windkeep.report.charts import BLUE, COLOURS, GREY, LEGEND_BELOW, ORANGE, figure
from windkeep.report.numbers import Scale, higher_is_better, metric_scale, noun, setting

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

LABELLED_CELLS = 100
_OUTLINED = {"color": "#111", "shadow": ", ".join(["0 0 2px white"] * 6)}
"""Text that can be read over a hatched bar, as beside it."""


def _label_and_scale(rows: pd.DataFrame, currency: str, column: str = "mean") -> tuple[str, Scale]:
    metric = rows["metric"].iloc[0]
    return METRICS[metric].label, metric_scale(metric, rows[column].abs().max(), currency)


def _margins(half_widths: pd.Series, factor: float) -> dict[str, Any]:
    return {"array": list(factor * half_widths.fillna(0)), "thickness": 1.2, "width": 3, "color": "#111"}


def _intervals(rows: pd.DataFrame, scale: Scale) -> dict[str, Any]:
    below = list(scale.factor * (rows["mean"] - rows["ci95_low"]).fillna(0))
    return _margins(rows["ci95_high"] - rows["mean"], scale.factor) | {"arrayminus": below}


def _rows_layout(names: list[str], scale: Scale, row_px: int = 30) -> dict[str, Any]:
    return {
        "yaxis": {"type": "category", "categoryarray": names, "dtick": 1},
        "xaxis_hoverformat": f",.{scale.decimals}f",
        "height": 170 + row_px * len(names),
        "legend": LEGEND_BELOW,
        "showlegend": True,
    }


def differences(rows: pd.DataFrame, base: str, currency: str) -> "Figure":
    label, scale = _label_and_scale(rows, currency)
    better = (rows["mean"] > 0) == higher_is_better(rows["metric"].iloc[0])
    titles = f"Difference from {base}, with 95 % intervals", f"{label} ({scale.difference_unit})"
    return _bars(rows, better, ("better", "worse", "within noise"), scale, titles)


def gains(rows: pd.DataFrame, title: str, currency: str) -> "Figure":
    _, scale = _label_and_scale(rows, currency)
    names = "pays", "does not pay", "not shown to pay"
    return _bars(rows, rows["mean"] > 0, names, scale, (title, f"Gain ({scale.unit})"))


def _bars(
    rows: pd.DataFrame, better: pd.Series, names: tuple[str, ...], scale: Scale, titles: tuple[str, str]
) -> "Figure":
    noise = rows["within_noise"]
    groups = zip(names, (BLUE, ORANGE, GREY), (better & ~noise, ~better & ~noise, noise), strict=True)
    bars = [
        {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "x": list(scale.factor * rows.loc[chosen, "mean"]),
            "y": list(rows.loc[chosen, "variant"]),
            "error_x": _intervals(rows[chosen], scale),
            "marker": {"color": colour},
        }
        for name, colour, chosen in groups
        if chosen.any()
    ]
    layout = _rows_layout(list(rows["variant"])[::-1], scale, row_px=26)
    return figure(*titles, "", *bars, barmode="overlay", **layout)


def trade_off(across: pd.DataFrame, up: pd.DataFrame, currency: str) -> "Figure":
    across, up = across[across["variant"].isin(up["variant"])], up[up["variant"].isin(across["variant"])]
    (x_label, x_scale), (y_label, y_scale) = (
        _label_and_scale(across, currency),
        _label_and_scale(up, currency),
    )
    x, y = x_scale.factor * across["mean"].to_numpy(), y_scale.factor * up["mean"].to_numpy()
    names, labelled = list(across["variant"]), list[int]()
    for n in range(len(names)):  # a name that would be written over another is left to the legend
        width, height = 0.12 * (x.max() - x.min()), 0.04 * (y.max() - y.min())
        if all(abs(x[n] - x[m]) > width or abs(y[n] - y[m]) > height for m in labelled):
            labelled.append(n)
    points = [
        {
            "name": name,
            "x": [x[n]],
            "y": [y[n]],
            "text": [name if n in labelled else ""],
            "hoverinfo": "name+x+y",
            "mode": "markers+text",
            "textposition": "top left" if x[n] > (x.min() + x.max()) / 2 else "top right",
            "cliponaxis": False,
            "error_x": _intervals(across.iloc[[n]], x_scale) | {"color": "#b5c0c9"},
            "error_y": _intervals(up.iloc[[n]], y_scale) | {"color": "#b5c0c9"},
            "marker": {"size": 11, "color": COLOURS[n % len(COLOURS)]},
        }
        for n, name in enumerate(names)
    ]
    axes = (f"{x_label} ({x_scale.unit})", f"{y_label} ({y_scale.unit})")
    return figure("Each variant, with 95 % intervals", *axes, *points, height=500, legend=LEGEND_BELOW)


def heat_map(rows: pd.DataFrame, x: str, y: str, averaged: bool, currency: str) -> "Figure":
    label, scale = _label_and_scale(rows, currency)
    cells = scale.factor * rows.pivot_table("mean", y, x, sort=False)
    number = f"%{{z:,.{scale.decimals}f}}"
    cell_map = {
        "type": "heatmap",
        "z": cells.to_numpy().tolist(),
        "x": [setting(value) for value in cells.columns],
        "y": [setting(value) for value in cells.index],
        "colorscale": "Blues",
        "colorbar": {"title": {"text": scale.unit, "side": "right"}, "thickness": 12},
        "texttemplate": number if cells.size <= LABELLED_CELLS else None,
        "hovertemplate": f"%{{x}}, %{{y}}: {number}<extra></extra>",
        "xgap": 1,
        "ygap": 1,
    }
    title = f"{label}{', mean over the other keys' if averaged else ''}"
    axis = {"type": "category", "showgrid": False}
    return figure(title, x, y, cell_map, xaxis=axis, yaxis=axis, meta="half")


def lines(rows: pd.DataFrame, x: str, others: list[str], currency: str) -> "Figure":
    label, scale = _label_and_scale(rows, currency)
    numeric = pd.api.types.is_numeric_dtype(rows[x])
    rows = rows.sort_values(x, kind="stable") if numeric else rows
    traces = [
        {
            "x": list(group[x]),
            "y": list(scale.factor * group["mean"]),
            "error_y": _intervals(group, scale) | {"color": None},
            "mode": "lines+markers",
            "name": ", ".join(map(setting, values)),
        }
        for values, group in (rows.groupby(others, sort=False) if others else [((), rows)])
    ]
    axis = {
        "type": "linear" if numeric else "category",
        "tickvals": list(rows[x].unique()) if rows[x].nunique() <= 12 else None,
    }
    title = f"{label}, with 95 % intervals" + f" and a line for each {', '.join(others)}" * bool(others)
    return figure(title, x, f"{label} ({scale.unit})", *traces, xaxis=axis, legend=LEGEND_BELOW, meta="half")


def tornado(rows: pd.DataFrame, currency: str) -> "Figure":
    """For each key, the values that move the metric furthest down and furthest up."""
    label, scale = _label_and_scale(rows, currency)
    means = rows.groupby("parameter", sort=False)["mean"]
    swing = means.max().clip(lower=0) - means.min().clip(upper=0)
    lowest, highest = rows.loc[means.idxmin()], rows.loc[means.idxmax()]
    sides = (
        ("lowers it", ORANGE, lowest[lowest["mean"] < 0]),
        ("raises it", BLUE, highest[highest["mean"] >= 0]),
    )
    bars = [
        {
            "type": "bar",
            "orientation": "h",
            "name": f"value that {name}",
            "x": list(scale.factor * side["mean"]),
            "y": list(side["parameter"]),
            "text": [f"{value}<br> " for value in side["value"]],  # above the interval's line
            "insidetextanchor": "start",
            "textangle": 0,
            "textfont": _OUTLINED if colour == ORANGE else {},  # only these are hatched
            "error_x": _intervals(side, scale),
            "marker": {"color": colour},
        }
        for name, colour, side in sides
    ]
    layout = _rows_layout(list(swing.sort_values(kind="stable").index), scale, row_px=40)
    x = f"Change in {noun(label)} ({scale.difference_unit})"
    return figure("Each setting alone, with 95 % intervals", x, "", *bars, barmode="overlay", **layout)


def indices(rows: pd.DataFrame, currency: str) -> "Figure":
    if "total" in rows:
        title, scale, x = "Sobol indices", Scale(1, "", 2), "Share of the variance (0 to 1)"
        columns = {"total": "total", "first_order": "first order"}
    else:
        label, scale = _label_and_scale(rows, currency, "mu_star")
        title, x = "Morris's elementary effects", f"{label} ({scale.difference_unit})"
        columns = {"mu_star": "μ*", "sigma": "σ"}
    bars = [
        {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "x": list(scale.factor * rows[column]),
            "y": list(rows["parameter"]),
            "error_x": _margins(rows[f"{column}_ci95"], scale.factor) if f"{column}_ci95" in rows else None,
        }
        for column, name in columns.items()
    ]
    order = list(rows.sort_values(next(iter(columns)), kind="stable")["parameter"])
    return figure(title, x, "", *bars, **_rows_layout(order, scale, row_px=48))
