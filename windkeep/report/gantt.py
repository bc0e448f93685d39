"""The parts of a Gantt chart over numbered periods, each of which has its number at its middle."""

from typing import Any

import pandas as pd

_SPAN = "%{customdata[1]} to %{customdata[2]}"


def period_bars(
    rows: Any, names: pd.Series, first: pd.Series, last: pd.Series, unit: str, colour: Any
) -> dict[str, Any]:
    """A bar in each of `rows` from period `first` to `last`, both included."""
    return {
        "type": "bar",
        "orientation": "h",
        "y": rows,
        "base": first - 0.5,
        "x": last - first + 1,
        "customdata": pd.concat([names, first, last], axis=1).to_numpy().tolist(),
        "hovertemplate": f"%{{customdata[0]}}: {unit} {_SPAN}<extra></extra>",
        "marker": {"color": colour, "line": {"width": 0}},
    }


def shading(first: int, last: int) -> dict[str, Any]:
    """A band behind periods in which no work may be done."""
    place = {"x0": first - 0.5, "x1": last + 0.5, "yref": "paper", "y0": 0, "y1": 1}
    return {"type": "rect", **place, "fillcolor": "#ebeff2", "layer": "below", "line": {"width": 0}}
