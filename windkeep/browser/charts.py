"""The page's charts, as the JSON that Plotly draws."""

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from windkeep.report.charts import BLUE, figure, finish
from windkeep.results.run_answer import CAUSES

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_AS_IT_IS = "#aebbc6"


def as_json(chart: "Figure") -> dict[str, Any]:
    """Without its title, which the page sets as a caption."""
    content = json.loads(chart.to_json())
    content["layout"].pop("title", None)
    return dict(content)


def downtime(base: Mapping[str, float], own: Mapping[str, float] | None = None) -> dict[str, Any] | None:
    """From the share of availability that is lost to each cause."""
    farms = {"As it is": (base, _AS_IT_IS if own else BLUE)} | ({"This what-if": (own, BLUE)} if own else {})
    causes = [cause for cause in CAUSES if any(lost.get(cause, 0) >= 5e-5 for lost, _ in farms.values())]
    causes.sort(key=lambda cause: -base.get(cause, 0))
    bars = [
        {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "x": [100 * lost.get(cause, 0) for cause in causes],
            "y": [CAUSES[cause].capitalize() for cause in causes],
            "marker": {"color": colour, "pattern": {"shape": ""}},
            "texttemplate": "%{x:.2f}",
            "textposition": "outside",
            "textfont": {"size": 11},
            "constraintext": "none",
            "cliponaxis": False,
            "hoverinfo": "skip",
        }
        for name, (lost, colour) in farms.items()
    ]
    layout = {
        "yaxis": {"type": "category", "autorange": "reversed"},
        "height": 90 + 32 * len(causes),
        "margin": {"t": 60 if own else 36, "r": 36, "b": 40},
        "bargap": 0.25 if own else 0.45,
        "legend": {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"},
        "showlegend": bool(own),
    }
    return as_json(finish(figure("", "Availability lost (points)", "", *bars, **layout))) if causes else None
