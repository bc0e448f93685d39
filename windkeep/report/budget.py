"""The budget of a run's first year, and the risk under its contract."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from windkeep.report.blocks import Headline, Table
from windkeep.report.charts import BLUE, LEGEND_BELOW, MONTHS, RED, THINGS, figure
from windkeep.report.numbers import Scale, scale_for

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

PERCENTILES = "Nine years in ten do better than P90, half than P50, and one in ten than P10."
_LABELS = {
    "cost": "O&M cost",
    "vessel_cost": "Vessels",
    "holding_cost": "Holding spares",
    "energy_mwh": "Energy",
    "lost_energy_mwh": "Lost energy",
}
_MORE_IS_BETTER = ("revenue", "energy_mwh", "bonus")


def _label(item: str) -> str:
    return _LABELS.get(item) or item.removesuffix("_cost").replace("_", " ").capitalize()


def _scale(item: str, size: float, currency: str) -> Scale:
    return scale_for("MWh" if item.endswith("_mwh") else "{currency}", size, currency)


def _day(day: pd.Timestamp) -> str:
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def period(row: Any) -> str:
    """The year of a table's row, in words."""
    return (
        f"{_day(row.first_day)} to {_day(row.last_day)}" if hasattr(row, "first_day") else f"year {row.year}"
    )


def _year(row: Any) -> str:
    return f"Year {row.year}, to {_day(row.last_day)}" if hasattr(row, "last_day") else f"Year {row.year}"


def _best_to_worst(row: Any) -> tuple[float, float, float]:
    """P10, P50 and P90 as finance means them. One replication has none."""
    if np.isnan(row.sd):
        return np.nan, np.nan, np.nan
    return (row.p90, row.p50, row.p10) if row.item in _MORE_IS_BETTER else (row.p10, row.p50, row.p90)


def first_year(budget: pd.DataFrame) -> dict[str, Any]:
    return {str(row.item): row for row in budget[budget["year"] == 1].itertuples()}


def headlines(budget: pd.DataFrame, years: pd.DataFrame, currency: str) -> list[Headline]:
    rows, figures = first_year(budget), []
    for item in ("cost", "energy_mwh", "damages"):
        if row := rows.get(item):
            scale = _scale(item, row.mean, currency)
            _, middle, worst = map(scale.show, _best_to_worst(row))
            detail = "One replication" if np.isnan(row.sd) else f"Mean. P50 {middle}, P90 {worst}"
            figures.append(Headline(_label(item), scale.show(row.mean), scale.unit, detail))
    if "guarantee_missed" in years:
        missed = years.loc[years["year"] == 1, "guarantee_missed"]
        detail = f"In {missed.sum():,} of {len(missed):,} simulated years"
        figures.insert(
            2, Headline("Chance of missing the guarantee", f"{100 * missed.mean():.0f}", "%", detail)
        )
    return figures


def first_year_table(budget: pd.DataFrame, currency: str) -> Table:
    rows, lines = first_year(budget), []
    kinds = sorted((item for item in rows if item.endswith("_cost")), key=lambda item: -rows[item].mean)
    for item in [*(item for item in kinds if rows[item].mean), *(item for item in rows if item not in kinds)]:
        row = rows[item]
        scale = _scale(item, rows["energy_mwh" if item.endswith("_mwh") else "cost"].mean, currency)
        lines.append([_label(item), *map(scale.show, (row.mean, *_best_to_worst(row))), scale.unit])
    return Table(f"Budget, {period(rows['cost'])}", ["Item", "Mean", "P10", "P50", "P90", "Unit"], lines)


def years_table(budget: pd.DataFrame, currency: str) -> Table:
    costs, energies = (budget[budget["item"] == item] for item in ("cost", "energy_mwh"))
    money, energy = _scale("cost", costs["mean"].max(), currency), _scale("_mwh", energies["mean"].max(), "")
    lines = [
        [_year(cost), *map(money.show, _best_to_worst(cost)), *map(energy.show, _best_to_worst(made))]
        for cost, made in zip(costs.itertuples(), energies.itertuples(), strict=True)
    ]
    header = ["Year", f"Cost P10 ({money.unit})", "P50", "P90", f"Energy P10 ({energy.unit})", "P50", "P90"]
    return Table("Each year", header, lines)


def contract_table(years: pd.DataFrame, contract: Mapping[str, Any], currency: str) -> Table:
    money, lines = scale_for("{currency}", years["damages"].max(), currency), []
    payments = [name for name in ("damages", "bonus") if name in years]
    for _, rows in years.groupby("year"):
        shares = np.percentile(100 * rows["availability_contract"], [50, 10])
        lines.append(
            [
                _year(next(rows.itertuples())),
                *(f"{share:.2f}" for share in shares),
                f"{100 * rows['guarantee_missed'].mean():.0f} %",
                money.show(np.percentile(rows["damages"], 90)),
                *(money.show(rows[name].mean()) for name in payments),
            ]
        )
    header = ["Year", "P50 (%)", "P90 (%)", "Missed", f"Damages P90 ({money.unit})"]
    title = f"Guarantee of {100 * contract['guarantee']:g} % availability by {contract['basis']}"
    return Table(title, [*header, *(f"Mean {name}" for name in payments)], lines)


def months_sheet(months: pd.DataFrame, currency: str) -> pd.DataFrame:
    """For a workbook: the mean of each item in each month, and their sum in each year."""
    kinds = months.filter(regex="_cost$").sum().sort_values(ascending=False)
    others = [item for item in months.loc[:, "cost":] if item not in kinds]
    names, rows = _month_names(months.head(12)), []
    for year, own in months.groupby("year"):
        dates = "first_day" in own and f"{_day(own['first_day'].iloc[0])} to {_day(own['last_day'].iloc[-1])}"
        for item in [*kinds.index[kinds != 0], *others]:
            label = {"Item": _label(item) + " in all" * (item == "cost"), "Year": dates or f"Year {year}"}
            total = {"Unit": "MWh" if item.endswith("_mwh") else currency, "Total": own[item].sum()}
            rows.append(label | total | dict(zip(names, own[item], strict=False)))
    return pd.DataFrame(rows)


def _month_names(months: pd.DataFrame) -> list[str]:
    """A run with no dates begins in January."""
    if "first_day" not in months:
        return [MONTHS[(number - 1) % 12] for number in months["month"]]
    return [f"from {day.day} " * (day.day > 1) + MONTHS[day.month - 1] for day in months["first_day"]]


def months_chart(months: pd.DataFrame, currency: str) -> "Figure":
    scale = _scale("cost", months["cost"].max(), currency)
    x = _month_names(months)
    kinds = months.filter(regex="_cost$").sum().sort_values(ascending=False)
    bars = [
        {"type": "bar", "name": _label(item), "x": x, "y": list(scale.factor * months[item])}
        | {"marker_color": THINGS.get(item.removesuffix("_cost"))}
        for item in kinds.index[kinds > 0]
    ]
    return figure(
        f"Expected O&M cost by month, year {months['year'].iloc[0]}",
        "Month",
        f"Cost ({scale.unit})",
        *bars,
        barmode="stack",
        showlegend=True,
        legend=LEGEND_BELOW,
        xaxis_type="category",
        yaxis_hoverformat=f",.{scale.decimals}f",
        meta="half",
    )


def contract_chart(years: pd.DataFrame, guarantee: float) -> "Figure":
    """No bar straddles the guarantee."""
    shares, level = 100 * years["availability_contract"], 100 * guarantee
    missed = years["guarantee_missed"].to_numpy()
    spread = max(shares.max(), level) - min(shares.min(), level)
    width = max(spread, 0.1) / np.clip(2 * np.sqrt(len(shares)), 5, 40)
    bins = np.floor((shares.to_numpy() - level) / width)
    bars = []
    for name, colour, own in (("Missed", RED, bins[missed]), ("Met", BLUE, np.maximum(bins[~missed], 0))):
        places, counts = np.unique(own, return_counts=True)
        x, y = list(level + width * (places + 0.5)), list(100 * counts / len(shares))
        bars.append(
            {"type": "bar", "name": name, "x": x, "y": y, "width": 0.95 * width, "marker_color": colour}
        )
    made = figure(
        f"Contract availability, {period(next(years.itertuples()))}",
        "Contract availability (%)",
        "Simulated years (%)",
        *bars,
        barmode="overlay",
        showlegend=True,
        legend=LEGEND_BELOW,
        margin_t=70,
        xaxis_hoverformat=".2f",
        yaxis_hoverformat=".1f",
        meta="half",
    )
    made.add_shape(type="line", x0=level, x1=level, y0=0, y1=1, yref="paper", line={"dash": "dash"})
    text = f"Guarantee {level:g} %"
    return made.add_annotation(x=level, y=1, yref="paper", text=text, showarrow=False, yanchor="bottom")
