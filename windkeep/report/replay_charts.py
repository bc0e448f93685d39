"""The charts of a replayed plan. Time runs from the start of the horizon."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from windkeep.report.charts import BLUE, GREEN, GREY, LEGEND_BELOW, ORANGE, THINGS, figure
from windkeep.report.numbers import Scale

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_BAND = "rgba(22, 103, 154, 0.18)"


def progress(jobs: pd.DataFrame, slips: pd.DataFrame, span_h: tuple[float, float], time: Scale) -> "Figure":
    ends_h = slips.pivot(index="replication", columns="job", values="end_h").fillna(np.inf).to_numpy()
    finished = ends_h[np.isfinite(ends_h)]
    last_h = max(span_h[1], np.percentile(finished, 99) if len(finished) else 0)
    times_h = np.linspace(span_h[0], last_h, 400)
    done = np.array([np.searchsorted(row, times_h, "right") for row in np.sort(ends_h)])
    low, high = np.percentile(done, [5, 95], axis=0)
    promised = np.searchsorted(np.sort(jobs["planned_end_h"]), times_h, "right")

    def line(name: str, y: np.ndarray, **style: Any) -> dict[str, Any]:
        x = time.factor * (times_h - span_h[0])
        return {"x": list(x), "y": list(y), "name": name, "mode": "lines", **style}

    return figure(
        "Jobs finished (the dotted line ends the horizon)",
        f"From the start of the plan ({time.unit})",
        "Jobs (count)",
        line("95 % of replications", high, line={"width": 0}, showlegend=False),
        line("5 to 95 % of replications", low, line={"width": 0}, fill="tonexty", fillcolor=_BAND),
        line("achieved, mean", done.mean(axis=0), line={"color": BLUE}),
        line("promised", promised, line={"color": ORANGE, "shape": "hv"}),
        legend=LEGEND_BELOW,
    ).add_vline(time.factor * (span_h[1] - span_h[0]), line={"color": GREY, "dash": "dot", "width": 1})


def slip_by_job(jobs: pd.DataFrame, start_h: float, time: Scale) -> "Figure":
    in_turn = jobs.sort_values(["planned_end_h", "job"])
    due = time.factor * (in_turn["planned_end_h"] - start_h)
    names = [
        f"{turbine}, due at {at:.4g} {time.unit}" for turbine, at in zip(in_turn["turbine"], due, strict=True)
    ]
    common = {"x": list(range(1, len(jobs) + 1)), "hovertext": names}
    return figure(
        "How late each job ends",
        "Job, in the order of the plan (number)",
        f"After its planned end ({time.unit})",
        common | {"type": "bar", "name": "mean", "y": list(time.factor * in_turn["slip_h"])},
        common
        | {
            "mode": "markers",
            "name": "95th percentile",
            "y": list(time.factor * in_turn["slip_p95_h"]),
            "marker": {"color": GREY, "size": 5},
        },
        legend=LEGEND_BELOW,
        yaxis_rangemode="tozero",
        meta="half",
    )


def waits(hours: "pd.Series[float]") -> "Figure":
    return figure(
        "What a job waits for",
        "Mean wait of one job (h)",
        "Cause",
        {"type": "bar", "orientation": "h", "x": list(hours), "y": list(hours.index)}
        | {"marker_color": [THINGS.get(cause.replace("_", "-"), GREY) for cause in hours.index]},
        yaxis={"type": "category", "autorange": "reversed"},
        xaxis_rangemode="tozero",
        meta="half",
    )


def money(rows: pd.DataFrame, labels: list[str], scale: Scale) -> "Figure":
    def bars(name: str, column: str, colour: str) -> dict[str, Any]:
        trace: dict[str, Any] = {
            "type": "bar",
            "name": name,
            "x": labels,
            "y": list(scale.factor * rows[column]),
        }
        if f"{column}_ci95_high" in rows:
            margins = scale.factor * (rows[f"{column}_ci95_high"] - rows[column]).fillna(0)
            trace["error_y"] = {"array": list(margins), "thickness": 1.2, "width": 3, "color": "#44525e"}
        return trace | {"marker": {"color": colour}}

    return figure(
        "The costs that the plan counts",
        "Item",
        f"Over the horizon ({scale.unit})",
        bars("promised", "promised", ORANGE),
        bars("achieved", "achieved", BLUE),
        bars("own policy", "own_policy", GREEN),
        legend=LEGEND_BELOW,
    )
