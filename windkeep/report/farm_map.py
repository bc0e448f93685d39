"""The farm from above."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from windkeep.report.blocks import Item
from windkeep.report.charts import BLUE, LEGEND_BELOW, figure
from windkeep.report.numbers import count, horizon

_MOST_NAMED = 40
_SHADES = [[0, "#fdeccf"], [0.5, "#e08a1e"], [1, "#6e1d18"]]


def farm_map(places: Sequence[Sequence[Any]], downtime: Mapping[str, Any] | None) -> list[Item]:
    """Each place is its name, x, y, the place that it connects to, and whether it is a substation."""
    west, south = (min(place[axis] for place in places) for axis in (1, 2))
    at = {name: (round(x - west, 3), round(y - south, 3)) for name, x, y, *_ in places}
    ends = [end for name, _, _, to, _ in places if to in at for end in (at[name], at[to], (None, None))]
    turbines, substations = ([place[0] for place in places if place[4] == kind] for kind in (False, True))

    def points(name: str, spots: Sequence[tuple[Any, Any]], **style: Any) -> dict[str, Any]:
        return {
            "name": name,
            "x": [x for x, _ in spots],
            "y": [y for _, y in spots],
            "mode": "markers",
            **style,
        }

    largest = float(np.clip(150 / np.sqrt(len(places)), 5, 22))
    marker: dict[str, Any] = {
        "size": 0.6 * largest,
        "color": BLUE,
        "line": {"color": "#44525e", "width": 0.6},
    }
    hover, title = turbines, "The layout"
    caption = "A run that is stored with --out colours this map by downtime."
    if downtime:
        percent = 100 * np.array([downtime["stopped_share"].get(name, 0) for name in turbines])
        least, span = percent.min(), max(np.ptp(percent), 0.01)
        bar = {"title": {"text": "Time stopped (%)", "side": "right"}, "thickness": 12}
        marker |= {"color": list(percent), "colorscale": _SHADES, "cmin": least, "cmax": least + span}
        marker |= {
            "colorbar": bar,
            "size": list(largest * (0.5 + 0.5 * (percent - least) / span)),
            "opacity": 1,
        }
        hover = [f"{name}: {share:.1f} %" for name, share in zip(turbines, percent, strict=True)]
        title = "Downtime by turbine: darker and larger is more"
        caption = (
            f"The map is of the scenario as it is, from {count(downtime['lifetimes'], 'lifetime')} of "
            f"{horizon(downtime)}. Like turbines differ by luck, and by the cables that they depend on."
        )
    named = {"mode": "markers+text", "text": turbines, "textposition": "top center", "textfont_size": 10}
    traces = [
        points("cable", ends, mode="lines", line={"color": "#b5c0c9", "width": 1.2}, hoverinfo="skip"),
        points("turbine", [at[name] for name in turbines], marker=marker, hovertext=hover, hoverinfo="text")
        | {"showlegend": False}
        | (named if len(turbines) <= _MOST_NAMED else {}),
        points("substation", [at[name] for name in substations], hovertext=substations, hoverinfo="text")
        | {"marker": {"symbol": "square", "size": 12, "color": "#22303c"}},
    ]
    plain = {"showgrid": False, "zeroline": False}
    axes = {"xaxis": plain, "yaxis": plain | {"scaleanchor": "x"}, "legend": LEGEND_BELOW, "height": 460}
    return [
        figure(title, "East (km)", "North (km)", *(each for each in traces if each["x"]), **axes),
        caption,
    ]
