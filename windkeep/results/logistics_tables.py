"""How a run shows the optional parts of logistics. Each table is there only if the scenario has the part."""

from collections.abc import Mapping

import pandas as pd

from windkeep.report.blocks import Table

_SHOWN = {
    "spare_parts": (
        "Spare parts, each year",
        {
            "part": ("Part", "{}"),
            "needed_per_year": ("Needed", "{:,.1f}"),
            "out_of_stock_share": ("Out of stock", "{:.0%}"),
            "mean_wait_days": ("Mean wait (days)", "{:,.1f}"),
            "mean_stock": ("Mean stock", "{:,.1f}"),
        },
    ),
    "tows": (
        "Tows to port, each year",
        {
            "tows_per_year": ("Turbines towed", "{:,.1f}"),
            "berth_days_per_year": ("Days at the quay", "{:,.0f}"),
        },
    ),
    "forecasts": (
        "Wrong forecasts, each year",
        {
            "vessel": ("Vessel", "{}"),
            "trips_called_off_per_year": ("Trips called off in fair weather", "{:,.1f}"),
            "trips_wasted_per_year": ("Trips wasted", "{:,.1f}"),
        },
    ),
}
LOGISTICS_TABLES = tuple(_SHOWN)


def _cell(form: str, value: object) -> str:
    text = form.format(value)
    return text.replace("%", " %") if form.endswith("%}") else text


def logistics_tables(tables: Mapping[str, pd.DataFrame]) -> list[Table]:
    shown = []
    for name, (title, columns) in _SHOWN.items():
        if name in tables:
            rows = [
                [_cell(form, row[column]) for column, (_, form) in columns.items()]
                for row in tables[name].to_dict("records")
            ]
            shown.append(Table(title, [label for label, _ in columns.values()], rows))
    return shown
