"""How a fit read its records: the part of each column, and what became of each row."""

from typing import Any

import pandas as pd

from scenarios.logs.account import FATES
from windkeep.report.blocks import Item, Table
from windkeep.report.numbers import count, listed


def totals(rows: pd.DataFrame) -> dict[str, int]:
    by_fate: dict[str, int] = {fate: int(rows["rows"][rows["fate"] == fate].sum()) for fate in FATES}
    return {"read": sum(by_fate.values()), **by_fate}


def as_json(tables: dict[str, pd.DataFrame]) -> dict[str, Any]:
    """A result that an earlier release stored has neither table."""
    if "rows" not in tables:
        return {"rows": None, "columns": None}
    reasons = {"reasons": tables["rows"].to_dict("records")}
    return {"rows": totals(tables["rows"]) | reasons, "columns": tables["columns"].to_dict("records")}


def account(tables: dict[str, pd.DataFrame]) -> list[Item]:
    if (rows := tables.get("rows")) is None:
        return []
    read, *_ = (found := totals(rows)).values()
    fates = listed([f"{found[fate]:,} {fate}" for fate in FATES if found[fate]])
    cells = [[fate.capitalize(), f"{number:,}", why, lines] for fate, why, number, lines in rows.to_numpy()]
    return [Table(f"{count(read, 'row')} read: {fates}", ["", "Rows", "Why", "Lines"], cells)]


def columns(tables: dict[str, pd.DataFrame]) -> list[Item]:
    if (table := tables.get("columns")) is None:
        return []
    shown = table if table["meaning"].any() else table.drop(columns="meaning")
    return [
        Table("Columns", ["Column", "Read as", "Its values"][: shown.shape[1]], shown.to_numpy().tolist())
    ]
