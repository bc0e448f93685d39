"""What drives the spread of a budget."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from windkeep.report.blocks import Item, Table
from windkeep.report.charts import BLUE, GREEN, GREY, LEGEND_BELOW, ORANGE, figure

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

STEADY = (
    "This budget assumes steady failure rates. Real farms' years differ by 20 to 50 % beyond chance, so its "
    "ranges are too narrow: state farm.year_to_year_cv."
)
_ITEMS = {"cost": "O&M cost", "availability_time": "Availability", "energy_mwh": "Energy"}
_SOURCES = {
    "weather": ("Weather", BLUE),
    "chance": ("Chance", GREY),
    "years": ("Good and bad years", ORANGE),
    "estimates": ("What is not known of the rates", GREEN),
}


def items(facts: Mapping[str, Any], spread: pd.DataFrame | None) -> list[Item]:
    steady: list[Item] = [STEADY] if facts.get("steady_rates", True) else []
    if spread is None or spread.empty:
        return steady
    cells = {(row.item, row.source): row for row in spread.itertuples()}
    shown = list(dict.fromkeys(spread["item"]))
    rows = [
        [label, *(_share(cells.get((item, source))) for item in shown)]
        for source, (label, _) in _SOURCES.items()
    ]
    title = "What drives the first year's spread: % of its variance (95 % interval)"
    meaning = (
        "Only the last, which includes errors in lives and work times, can be bought down with records."
        if "estimates" in set(spread["source"])
        else "The scenario gives its rates no error, so they are taken as known. `windkeep fit` finds it."
    )
    return [*steady, Table(title, ["Source", *(_ITEMS[item] for item in shown)], rows), meaning]


def _share(row: Any) -> str:
    if row is None:
        return "not stated"
    return f"{100 * row.share:.0f} ({100 * row.ci95_low:.0f} to {100 * row.ci95_high:.0f})"


def chart(spread: pd.DataFrame) -> "Figure":
    bars = [
        {"type": "bar", "orientation": "h", "name": label, "marker_color": colour}
        | {"x": list(100 * own["share"]), "y": list(own["item"].map(_ITEMS))}
        for source, (label, colour) in _SOURCES.items()
        if len(own := spread[spread["source"] == source])
    ]
    return figure(
        "What drives the first year's spread",
        "Share of the variance (%)",
        "",
        *bars,
        barmode="stack",
        showlegend=True,
        legend=LEGEND_BELOW,
        xaxis={"range": [0, 100], "hoverformat": ".0f"},
        yaxis_autorange="reversed",
        height=320,
    )
