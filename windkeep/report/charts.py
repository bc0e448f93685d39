"""One look for every chart, in which users' names stay text."""

import re
from collections.abc import Callable, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any, ParamSpec

import numpy as np

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

Arguments = ParamSpec("Arguments")

COLOURS = ("#16679a", "#e08a1e", "#2a9d8f", "#c8504a", "#7d68ad", "#8a97a3", "#63b4dd", "#a8793f", "#d47fb0")
BLUE, ORANGE, GREEN, RED, PURPLE, GREY = COLOURS[:6]
PALE = "#c9d3db"
OTHER = "other"
THINGS = {
    "weather": BLUE,
    "vessel": ORANGE,
    "technicians": GREEN,
    "labour": GREEN,
    "work": RED,
    "parts": PURPLE,
    "off-shift": GREY,
    "travel": COLOURS[6],
    "fuel": COLOURS[6],
    "policy": COLOURS[7],
    "berth": COLOURS[8],
    "delay": "#8c9a3c",
    "mobilisation": "#f3c57f",
    "fixed": "#44525e",
    "stock": "#4b3a7c",
    "holding": "#bdb1dc",
    "monitoring": "#8fbf5a",
    OTHER: PALE,
}
"""The colour of each cause of downtime and kind of cost, in every chart."""
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
LEGEND_BELOW = {
    "orientation": "h",
    "xref": "container",
    "x": 0.02,
    "yref": "container",
    "y": 0,
    "yanchor": "bottom",
    "traceorder": "normal",
}

_AXIS = {
    "gridcolor": "#e6ebef",
    "zerolinecolor": "#9aa7b2",
    "automargin": True,
    "ticklabelstandoff": 4,
    "title": {"standoff": 10, "font": {"size": 13}},
}
_LAYOUT = {
    "colorway": COLOURS,
    "font": {"family": "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif", "size": 13, "color": "#22303c"},
    "title": {"x": 0.01, "xanchor": "left", "font": {"size": 15}},
    "margin": {"l": 60, "r": 20, "t": 48, "b": 50},
    "paper_bgcolor": "white",
    "plot_bgcolor": "white",
    "hoverlabel": {"namelength": -1},
    "xaxis": _AXIS,
    "yaxis": _AXIS,
}
_INKS = list(dict.fromkeys([*COLOURS, *THINGS.values()]))
_HATCHES = ("", "/", ".", "\\", "x", "-", "|", "+")
_DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "longdashdot")
_SYMBOLS = ("circle", "diamond", "square", "triangle-up", "x", "triangle-down", "cross", "star")
_TAG = re.compile(r"<(?!br>)")
_TAG_IN_TEMPLATE = re.compile(r"<(?!br>|/?b>|/?extra>)")


def figure(title: str, x: str, y: str, *traces: dict[str, Any], **layout: Any) -> "Figure":
    """A chart whose axis titles `x` and `y` carry their units. Traces are plotly's, as dicts."""
    from plotly.graph_objects import Figure

    made = Figure(
        list(traces), {"title": title, "xaxis_title": x, "yaxis_title": y, "height": 380, "template": {}}
    )
    return made.update_layout(**layout)


def finish(chart: "Figure") -> "Figure":
    """With the house style, and no markup but `<br>`: plotly would read a name such as `<b>` as a tag."""
    from plotly.graph_objects import Figure

    content = chart.to_dict()
    content["layout"]["template"] = {"layout": _LAYOUT}
    _tell_apart(content["data"], content["layout"].get("colorway", COLOURS))
    return Figure(_as_text(content))


def _tell_apart(traces: list[dict[str, Any]], colours: Sequence[str]) -> None:
    """Where a legend tells like traces apart by colour, each colour also gets a hatch, a dash or a symbol."""
    inks: dict[str, list[tuple[dict[str, Any], str]]] = {}
    for number, trace in enumerate(traces):
        kind = trace.get("mode", "lines") if trace["type"] == "scatter" else trace["type"]
        stated = (trace.get(part, {}).get("color") for part in ("marker", "line"))
        colour = next((each for each in stated if each is not None), colours[number % len(colours)])
        if "name" in trace and isinstance(colour, str) and not trace.get("fill"):
            inks.setdefault(kind.replace("+text", ""), []).append((trace, colour))
    for kind, like in inks.items():
        if len({colour for _, colour in like}) < 2 or all(t.get("showlegend") is False for t, _ in like):
            continue
        for trace, colour in like:
            ink = _INKS.index(colour) if colour in _INKS else 0
            if kind in ("bar", "histogram") and "base" not in trace:  # the spans of a timeline are too thin
                hatch = {"shape": _HATCHES[ink % len(_HATCHES)], "size": 7, "solidity": 0.16}
                hatch |= {"fillmode": "overlay", "fgcolor": "white", "fgopacity": 0.75}
                trace.setdefault("marker", {}).setdefault("pattern", hatch)
            elif "markers" in kind:
                trace.setdefault("marker", {}).setdefault("symbol", _SYMBOLS[ink % len(_SYMBOLS)])
            elif kind == "lines":
                trace.setdefault("line", {}).setdefault("dash", _DASHES[ink % len(_DASHES)])


def chart(draw: Callable[Arguments, "Figure"]) -> Callable[Arguments, "Figure"]:
    """Marks a `plot_…` method."""

    @wraps(draw)
    def finished(*args: Arguments.args, **kwargs: Arguments.kwargs) -> "Figure":
        return finish(draw(*args, **kwargs))

    return finished


def _as_text(value: Any, key: str = "") -> Any:
    if isinstance(value, str):
        return (_TAG_IN_TEMPLATE if key.endswith("template") else _TAG).sub("&lt;", value)
    if isinstance(value, dict):
        return {name: _as_text(item, name) for name, item in value.items()}
    if isinstance(value, np.ndarray) and value.dtype.kind in "OU":
        value = value.tolist()
    return [_as_text(item, key) for item in value] if isinstance(value, list | tuple) else value
