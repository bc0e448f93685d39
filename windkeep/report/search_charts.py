"""The charts of a search."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

from windkeep.report.charts import BLUE, GREEN, GREY, LEGEND_BELOW, ORANGE, RED, figure
from windkeep.report.numbers import Scale, noun, setting

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

MAX_DOTS = 3000


class Column(NamedTuple):
    """A statistic, or without a scale a searched key."""

    name: str
    label: str
    scale: Scale | None = None

    @property
    def title(self) -> str:
        return f"{self.label} ({self.scale.unit})" if self.scale else self.label

    @property
    def noun(self) -> str:
        """The label within a sentence."""
        return noun(self.label)

    def of(self, rows: pd.DataFrame, suffix: str = "") -> pd.Series:
        return rows[self.name + suffix] * (self.scale.factor if self.scale else 1)

    def cell(self, row: Mapping[str, Any]) -> str:
        value = row[self.name]
        if not self.scale:
            return "–" if pd.isna(value) else setting(value)
        low, high = (row.get(f"{self.name}_ci95_{end}", float("nan")) for end in ("low", "high"))
        if self.is_percentile and not pd.isna(low):
            return f"{self.scale.show(value)} ({self.scale.interval(low, high)})"
        return self.scale.within(value, low, high)

    @property
    def is_percentile(self) -> bool:
        return self.scale is not None and "." in self.name


class Dots(NamedTuple):
    """Draws rows of a table at `x` and `y`, with all the `shown` columns on hover."""

    x: Column
    y: Column
    shown: Sequence[Column]

    def trace(self, rows: pd.DataFrame, name: str, **marker: Any) -> dict[str, Any]:
        trace = {
            "x": self.x.of(rows),
            "y": self.y.of(rows),
            "name": name,
            "mode": "markers",
            "marker": marker,
        }
        for axis, column in (("error_x", self.x), ("error_y", self.y)):
            if f"{column.name}_ci95_low" in rows:
                trace[axis] = {
                    "array": column.of(rows, "_ci95_high") - column.of(rows),
                    "arrayminus": column.of(rows) - column.of(rows, "_ci95_low"),
                    "color": "rgba(110, 130, 150, 0.35)",
                    "thickness": 1,
                    "width": 0,
                }
        return trace | {"hovertext": list(map(self._hover, rows.to_dict("records"))), "hoverinfo": "text"}

    def _hover(self, row: Mapping[str, Any]) -> str:
        opening = [f"Point {row['point']}"] if row.get("point") else []
        return "<br>".join(opening + [f"{column.title}: {column.cell(row)}" for column in self.shown])


def front(
    dots: Dots, tables: Mapping[str, pd.DataFrame], marks: Mapping[int, str], earlier: str | None
) -> "Figure":
    rows, traces = tables["front"], []
    if earlier is not None:
        traces.append(dots.trace(tables["earlier"], f"Before: {earlier}", color=GREY, size=7))
    if "dropped" in tables:
        traces.append(
            dots.trace(tables["dropped"], "Dropped on a second look", color=GREY, symbol="circle-open")
        )
    if "baseline" in tables and tables["baseline"][dots.x.name].notna().all():
        traces.append(dots.trace(tables["baseline"], "As it is", color=RED, symbol="x", size=10))
    traces.append(dots.trace(rows[~rows["point"].isin(marks)], "Front", color=BLUE, size=8))
    marked = rows[rows["point"].isin(marks)]
    labels = {"mode": "markers+text", "text": list(map(str, marked["point"])), "textposition": "top right"}
    traces.append(dots.trace(marked, "Marked points", color=ORANGE, symbol="diamond", size=12) | labels)
    title = "The best trade-offs, with 95 % intervals"
    drawn = (trace for trace in traces if len(trace["x"]))
    return figure(title, dots.x.title, dots.y.title, *drawn, height=500, legend=LEGEND_BELOW, showlegend=True)


def candidates(dots: Dots, rows: pd.DataFrame) -> "Figure":
    rows = rows.iloc[:: -(-len(rows) // MAX_DOTS)]
    feasible, others = rows[rows["feasible"]], rows[~rows["feasible"]]
    shades = {"colorscale": [[0, "#c9dcea"], [1, BLUE]], "colorbar": {"title": "Generation", "thickness": 12}}
    traces = [
        dots.trace(others, "Breaks a constraint", color=RED, symbol="x-thin-open", size=6),
        dots.trace(feasible, "Feasible", color=feasible["generation"], size=6, **shades),
    ]
    drawn = (trace for trace in traces if len(trace["x"]))
    title = "Every candidate, as the search saw it"
    return figure(title, dots.x.title, dots.y.title, *drawn, meta="half", legend=LEGEND_BELOW)


def convergence(rows: pd.DataFrame, objectives: Sequence[Column]) -> "Figure":
    volume = Column("hypervolume", "Hypervolume", Scale(1, "0 to 1", 3))
    column = objectives[0] if len(objectives) == 1 else volume
    trace = {
        "x": rows["evaluations"],
        "y": column.of(rows),
        "mode": "lines+markers",
        "line": {"color": GREEN},
    }
    return figure("Convergence", "Evaluations (count)", column.title, trace, meta="half")
