"""The charts of a market plan. Hour 1 runs from 0.5 to 1.5 on the axis, so that its number is its middle."""

from itertools import cycle
from typing import TYPE_CHECKING, Any

import pandas as pd

from simcore.lifetime.windows import Spans
from windkeep.report.charts import BLUE, COLOURS, GREEN, GREY, LEGEND_BELOW, ORANGE, figure
from windkeep.report.gantt import period_bars, shading

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

Trace = dict[str, Any]
_INK = "#22303c"
_PANEL_PX, _GAP_PX = 115, 22


def plan_chart(
    jobs: pd.DataFrame, hours: pd.DataFrame, wave_limits_m: dict[str, float | None], currency: str
) -> "Figure":
    colours = dict(zip(wave_limits_m, cycle(colour for colour in COLOURS if colour != GREY), strict=False))
    units = jobs.sort_values("vessel", key=pd.isna, kind="stable")["unit"].unique().tolist()
    panels = {
        "Waves (m)": "wave_height_m",
        "Wind (MW<br>a turbine)": "wind_mw",
        f"Farm's price<br>({currency}/MWh)": "farm_price_per_mwh",
    }
    lines = [
        _steps(hours, column, title.replace("<br>", " "), _INK) | {"yaxis": f"y{axis}", "showlegend": False}
        for axis, (title, column) in enumerate(panels.items(), 2)
    ]
    if not hours["highest_wave_height_m"].equals(hours["wave_height_m"]):
        lines.append(
            _steps(hours, "highest_wave_height_m", "Highest waves of any scenario", GREY) | {"yaxis": "y2"}
        )
    limits = [
        {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "yref": "y2", "y0": limit, "y1": limit}
        | {"line": {"color": colours[vessel], "dash": "dash", "width": 1.5}}
        | {"label": {"text": vessel, "textposition": "end", "font": {"color": colours[vessel], "size": 11}}}
        for vessel, limit in wave_limits_m.items()
        if limit is not None
    ]
    height = min(900, max(120, 20 * len(units))) + len(panels) * (_PANEL_PX + _GAP_PX)
    step, panel = (_PANEL_PX + _GAP_PX) / height, _PANEL_PX / height
    axes = {
        f"yaxis{4 - place}": {
            "title": title,
            "domain": [place * step, place * step + panel],
            "rangemode": "tozero",
        }
        for place, title in enumerate(reversed(panels))
    }
    return figure(
        "Jobs over waves, wind and price",
        "Hour",
        "",
        *_job_bars(jobs, colours),
        *lines,
        **axes,
        yaxis={"domain": [3 * step, 1], "type": "category", "categoryarray": units[::-1]},
        xaxis={"anchor": "y4", "range": [0.5, len(hours) + 0.5], "showgrid": False, "showspikes": True}
        | {"spikemode": "across", "spikethickness": 1},
        shapes=[*_off_shift(hours), *limits],
        barmode="overlay",
        legend=LEGEND_BELOW,
        height=height + 140,
    )


def power_chart(hours: pd.DataFrame) -> "Figure":
    parts = hours.assign(
        stopped=hours["potential_mw"] - hours["offered_mw"], unsold=hours["offered_mw"] - hours["output_mw"]
    )
    bars = (
        {"type": "bar", "x": hours["hour"], "y": parts[column], "name": name}
        | {"marker": {"color": colour, "line": {"width": 0}}}
        for column, name, colour in (
            ("output_mw", "Sold", BLUE),
            ("unsold", "Not taken by the market", GREEN),
            ("stopped", "Stopped for work", ORANGE),
        )
    )
    return figure(
        "The farm's power", "Hour", "Power (MW)", *bars, barmode="stack", bargap=0, legend=LEGEND_BELOW
    )


def prices_chart(hours: pd.DataFrame, prices: pd.DataFrame, currency: str) -> "Figure":
    spread = prices.groupby("hour", as_index=False)["price_per_mwh"].agg(["min", "max"])
    band = "rgba(138,151,163,0.35)"
    return figure(
        "Nodal prices",
        "Hour",
        f"Price ({currency}/MWh)",
        _steps(spread, "min", "Cheapest bus", band) | {"showlegend": False},
        _steps(spread, "max", "Cheapest to dearest bus", band) | {"fill": "tonexty", "fillcolor": band},
        _steps(hours, "farm_price_per_mwh", "The farm's bus", BLUE),
        legend=LEGEND_BELOW,
    )


def _job_bars(jobs: pd.DataFrame, colours: dict[str, str]) -> list[Trace]:
    bars = []
    for vessel, colour in colours.items():
        if len(trips := jobs[jobs["vessel"] == vessel]):
            pale = {"opacity": 0.3, "showlegend": False}
            bars.append(_bars(trips, "departure_hour", "return_hour", vessel, colour) | pale)
            bars.append(_bars(trips, "start_hour", "end_hour", vessel, colour))
    if len(outages := jobs[jobs["vessel"].isna()]):
        bars.append(_bars(outages, "start_hour", "end_hour", "Generator outage", GREY))
    return bars


def _bars(jobs: pd.DataFrame, first: str, last: str, name: str, colour: str) -> Trace:
    bars = period_bars(jobs["unit"].tolist(), jobs["unit"], jobs[first], jobs[last], "hours", colour)
    return bars | {"name": name, "legendgroup": name}


def _steps(hours: pd.DataFrame, column: str, name: str, colour: str) -> Trace:
    line = {"shape": "hvh", "color": colour, "width": 1.4}
    return {"x": hours["hour"], "y": hours[column], "name": name, "mode": "lines", "line": line}


def _off_shift(hours: pd.DataFrame) -> list[Trace]:
    spans = Spans.where(~hours["in_shift"].to_numpy())
    return [shading(int(start) + 1, int(end)) for start, end in zip(spans.starts, spans.ends, strict=True)]
