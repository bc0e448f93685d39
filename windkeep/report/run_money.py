"""A run's cash flow and fuel."""

from typing import TYPE_CHECKING

import pandas as pd

from windkeep.report.blocks import Table
from windkeep.report.charts import BLUE, GREEN, LEGEND_BELOW, ORANGE, figure
from windkeep.report.numbers import scale_for

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


def cash_flow(years: pd.DataFrame, currency: str) -> "Figure":
    so_far = years["present_value_per_year"].cumsum()
    scale = scale_for("{currency}", max(so_far.abs().max(), years["cost_per_year"].max()), currency)

    def trace(kind: str, name: str, values: pd.Series, colour: str) -> dict[str, object]:
        y = list(scale.factor * values)
        return {"type": kind, "name": name, "x": list(years["year"]), "y": y, "marker": {"color": colour}}

    return figure(
        "Cash flow",
        "Year of the run",
        f"Money ({scale.unit})",
        trace("bar", "Revenue", years["revenue_per_year"], GREEN),
        trace("bar", "O&M cost", -years["cost_per_year"], ORANGE),
        trace("scatter", "Net present value so far", so_far, BLUE),
        barmode="relative",
        showlegend=True,
        legend=LEGEND_BELOW,
        xaxis_dtick=1 if len(years) <= 30 else None,
        yaxis_hoverformat=f",.{scale.decimals}f",
    )


def fuel_table(fuel: pd.DataFrame, currency: str) -> Table:
    money = scale_for("{currency}", fuel["cost_per_year"].max(), currency)
    rows = [
        [
            row.vessel,
            f"{row.fuel_l_per_year:,.0f}",
            f"{row.co2_t_per_year:,.1f}",
            money.show(row.cost_per_year),
        ]
        for row in fuel.itertuples()
    ]
    return Table("Fuel, each year", ["Vessel", "Fuel (l)", "CO2 (t)", f"Cost ({money.unit})"], rows)
