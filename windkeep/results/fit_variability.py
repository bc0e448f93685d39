"""What a fit says of good and bad years, trends, long stops and back-tests."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from scenarios.fitting.backtest import ALL
from scenarios.fitting.years import PRIOR_SCALE, TREND_P_BELOW
from windkeep.report.blocks import Item, Table
from windkeep.report.numbers import count, scale_for, three_figures

Facts = Mapping[str, Any]
Tables = Mapping[str, pd.DataFrame]

MAX_SHOWN = 200
_LARGELY_PRIOR, _ONLY_PRIOR = 0.6, 0.98
"""How much the posterior of `year_to_year_cv` has in common with its prior."""
JSON_KEYS = ("year_to_year_cv", "year_to_year_cv_ci95", "shared_rate_cv", "trend", "long_stops")


def as_json(facts: Facts, tables: Tables) -> dict[str, Any]:
    """Nothing for a life table, or for a result of a release that did not fit these."""
    if "years" not in tables:
        return {}
    return {key: facts[key] for key in JSON_KEYS} | {"years": tables["years"].to_dict("records")}


def of_years(facts: Facts) -> list[str]:
    if "year_to_year_cv" not in facts:
        return []
    cv, interval = facts["year_to_year_cv"], facts["year_to_year_cv_ci95"]
    if interval is None:
        return [f"The intervals allow for a year_to_year_cv of {cv:g}, as stated.", *of_trend(facts)]
    if (overlap := facts.get("prior_overlap", 0)) > _ONLY_PRIOR:
        assumed = (
            "The log cannot show how much good and bad years differ: that needs failures in two whole years, "
            f"of modes that do not wear out. So a year_to_year_cv of {cv:.2f} is assumed, from the prior "
            "alone. The rates' intervals allow for it."
        )
        return [assumed, *of_trend(facts)]
    prior = (
        f" The log says little of it, so it rests largely on the prior, half-normal with scale {PRIOR_SCALE}."
    )
    spread = (
        f"Beyond chance, a year's failures differ from the long-run mean by about {100 * cv:.0f} %: "
        f"year_to_year_cv is {cv:.2f} (95 % interval {interval[0]:.2f} to {interval[1]:.2f})."
    )
    return [
        f"{spread}{prior * (overlap > _LARGELY_PRIOR)} The rates' intervals allow for it.",
        *of_trend(facts),
    ]


def has_trend(facts: Facts) -> bool:
    return bool(facts.get("trend") and facts["trend"]["p_value"] < TREND_P_BELOW)


def of_trend(facts: Facts) -> list[str]:
    if not (trend := facts.get("trend")):
        return []
    change, (low, high) = 100 * trend["change_per_year"], (100 * each for each in trend["change_ci95"])
    interval = f"95 % interval {low:+z.0f} to {high:+z.0f} %"
    if not has_trend(facts):
        return [f"The years show no clear trend ({change:+z.0f} % a year, {interval})."]
    return [
        f"The rate has {'risen' if change > 0 else 'fallen'} by {abs(change):.0f} % a year ({interval}). "
        "The model does not carry that forward."
    ]


def trend_warnings(facts: Facts, tables: Tables) -> list[str]:
    if not has_trend(facts):
        return []
    years = tables["years"]
    last = years[years["trend_rate_per_year"].notna() & years["rate_per_year"].notna()].iloc[-1]
    mean = years["events"].sum() / years["running_years"].sum()
    return [
        f"The failure rate has a trend, which a run does not carry forward: it was "
        f"{three_figures(last['rate_per_year'])} a running year in {last['year']:.0f}, but the model rests "
        f"on the whole log's {three_figures(mean)}, and takes the change for good and bad years. If you "
        "expect it to last, fit the later years alone with `start`, or state farm.rate_factor_from_year."
    ]


def years_table(tables: Tables) -> list[Item]:
    if len(years := tables.get("years", ())) < 2:
        return []
    assert isinstance(years, pd.DataFrame)
    figures = years[["turbine_years", "events", "rate_per_year", "downtime_h"]].map(three_figures)
    rows = [[str(year), *row] for year, row in zip(years["year"], figures.values.tolist(), strict=True)]
    header = ["Year", "Turbine-years", "Failures", "Rate a year", "Downtime (h)"]
    return [Table("Each year", header, rows[-MAX_SHOWN:])]


def of_long_stops(facts: Facts) -> list[str]:
    if not (long := facts.get("long_stops")):
        return []
    low_h, high_h = (three_figures(each) for each in long["above_h"])
    beyond = f"{low_h} h" if low_h == high_h else "their mode's limit"
    seen = (
        f"Long stops (over {beyond}) are {long['events']:,} of the failures, and make "
        f"{100 * long['downtime_share']:.0f} % of the downtime."
        if long["events"]
        else "No stop was long, but their lengths differ so widely that one may be."
    )
    return [
        f"{seen} In the model they are waits (the cause `delay`) with a Pareto tail of index "
        f"{long['shape']:.2f}, capped at {long['cap_h'] / 24:,.0f} days, so the next may be longer than any "
        "yet seen."
    ]


def of_matching(modes: pd.DataFrame) -> list[Item]:
    """Why simulated downtime differs from the logged, though the work time was matched to it."""
    if "long_wait_h" not in modes:
        return []
    modes = modes[(modes["long_wait_h"] > 0) & (modes["work_source"] == "matched")].head(MAX_SHOWN)
    if not len(modes):
        return []
    ordinary_h, long_h = modes["ordinary_downtime_h"], modes["long_wait_h"]
    columns = (
        ordinary_h,
        modes["simulated_downtime_h"] - long_h,
        modes["mean_downtime_h"] - ordinary_h,
        long_h,
    )
    rows = [[name, *map(three_figures, row)] for name, *row in zip(modes["name"], *columns, strict=True)]
    header = ["", "Ordinary stop (h)", "Simulated", "Long stops add (h)", "Simulated"]
    return [
        Table("Its downtime, with the long stops apart", header, rows),
        "Work times are matched to the ordinary stops alone. What long stops add in the model is the mean of "
        "their fitted tail, which allows for longer stops than any logged. So it can differ widely from the "
        "mean of the few in the log.",
    ]


def is_rolling(backtest: pd.DataFrame) -> bool:
    return "start" in backtest and backtest["start"].nunique() > 1


def period_names(rows: pd.DataFrame) -> list[str]:
    """A calendar year by its number, and any other period by its dates."""
    return [
        start[:4] if (start[4:], end) == ("-01-01", f"{int(start[:4]) + 1}-01-01") else f"{start} to {end}"
        for start, end in zip(rows["start"], rows["end"], strict=True)
    ]


def totals(backtest: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """By quantity, a row for each period. It comes before that of any mode that is called `all`."""
    rows = backtest[backtest["name"] == ALL].drop_duplicates(["quantity", "start"])
    return {str(quantity): own for quantity, own in rows.groupby("quantity", sort=False)}


def of_backtest(facts: Facts, tables: Tables) -> list[str]:
    if not (dates := facts.get("backtest")):
        return []
    if not is_rolling(table := tables["backtest"]):
        inside = table["inside"]
        return [
            f"Fitted to the records before {dates['start']}, the model has {inside.sum():,} of "
            f"{count(len(inside), 'later figure')} within its 90 % range."
        ]
    labels = {"failures": "the count of failures", "availability": "availability"}
    held = [
        f"{labels[name]} in {rows['inside'].sum()} of {len(rows)}" for name, rows in totals(table).items()
    ]
    return [f"Fitted afresh before each year, the model's 90 % range held {' years, and '.join(held)} years."]


def backtest_table(facts: Facts, tables: Tables) -> list[Item]:
    if not (dates := facts.get("backtest")):
        return []
    table, rows = tables["backtest"], []
    title = f"Fitted before {dates['start']}, and tested until {dates['end']}"
    names = list(table["name"])
    if rolls := is_rolling(table):
        table, title = pd.concat(totals(table).values()), "Each year, from a fit of all that came before it"
        names = period_names(table)
    for name, row in zip(names, table.head(MAX_SHOWN).itertuples(), strict=False):
        is_share = row.quantity == "availability"
        show = scale_for("share", 1).show if is_share else three_figures
        label = (
            "Availability, by these failures (%)" + f": {name}" * rolls if is_share else f"Failures: {name}"
        )
        verdict = "inside" if row.inside else "outside"
        rows.append([label, show(row.actual), show(row.mean), f"{show(row.p5)} to {show(row.p95)}", verdict])
    return [Table(title, ["", "Real", "Predicted", "90 % range", ""], rows)]
