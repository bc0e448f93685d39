"""How the lifetimes of several variants are spread (Li et al. 2022, Fig. 16 and 17)."""

from collections.abc import Iterator
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from simcore.accounts.metrics import METRICS
from simcore.calendar import Floats
from windkeep.report.charts import COLOURS, LEGEND_BELOW, figure
from windkeep.report.numbers import metric_scale

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

MOST_POINTS = 4000
"""In a joint chart, over all variants. Its margins are of every lifetime."""
_LEGEND = {"legend": LEGEND_BELOW, "margin": {"b": 100}, "showlegend": True}


def distributions(replications: pd.DataFrame, metric: str, currency: str) -> "Figure":
    values, title = _scaled(replications, metric, currency)
    lines = (
        line | {"x": middles, "y": shares, "line": line["line"] | {"shape": "hvh"}}
        for line, middles, shares in _histograms(replications["variant"], values)
    )
    return figure(
        f"{METRICS[metric].label}, over the lifetimes", title, "Lifetimes (%)", *lines, meta="half", **_LEGEND
    )


def joint(replications: pd.DataFrame, x: str, y: str, currency: str) -> "Figure":
    (across, x_title), (up, y_title) = (_scaled(replications, metric, currency) for metric in (x, y))
    names, traces = replications["variant"], []
    each = max(1, MOST_POINTS // names.nunique())
    for line, middles, shares in _histograms(names, across):
        rows = np.flatnonzero(names == line["name"])[:each]
        marker = {"size": 4 if len(rows) > 200 else 6, "opacity": 0.5, "color": line["line"]["color"]}
        traces.append(
            line | {"x": list(across[rows]), "y": list(up[rows]), "mode": "markers", "marker": marker}
        )
        traces.append(line | {"x": middles, "y": shares, "yaxis": "y2", "showlegend": False})
    for line, middles, shares in _histograms(names, up):
        traces.append(line | {"x": shares, "y": middles, "xaxis": "x2", "showlegend": False})
    margin = {"domain": [0.83, 1], "title": "Lifetimes (%)", "rangemode": "tozero"}
    return figure(
        "Each lifetime, with its distributions at the margins",
        x_title,
        y_title,
        *traces,
        xaxis={"domain": [0, 0.8]},
        yaxis={"domain": [0, 0.8]},
        xaxis2=margin,
        yaxis2=margin,
        height=620,
        **_LEGEND,
    )


def _scaled(replications: pd.DataFrame, metric: str, currency: str) -> tuple[Floats, str]:
    values = replications[metric].to_numpy(float)
    scale = metric_scale(metric, replications[metric].abs().mean(), currency)
    return scale.factor * values, f"{METRICS[metric].label} ({scale.unit})"


def _histograms(
    names: pd.Series, values: Floats
) -> Iterator[tuple[dict[str, Any], list[float], list[float]]]:
    """For each variant: its line's style, and the middles and shares of bins that all variants have."""
    is_known, count = np.isfinite(values), len(values) / names.nunique()
    low, high = (values[is_known].min(), values[is_known].max()) if is_known.any() else (0, 0)
    bins = int(np.clip(np.sqrt(count), 8, 60))
    width = max((high - low) / bins, 1e-9 * abs(high)) or 1
    edges = low + width * (np.arange(-1, bins + 3) - 0.5)  # with an empty bin at each end
    for name, colour in zip(names.unique(), cycle(COLOURS), strict=False):
        own = values[is_known & (names == name).to_numpy()]
        line = {"name": name, "legendgroup": name, "mode": "lines", "line": {"color": colour, "width": 1.8}}
        shares = 100 * np.histogram(own, edges)[0] / max(len(own), 1)
        yield line, list(edges[:-1] + width / 2), list(shares)
