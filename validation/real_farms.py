"""Writes docs/validation/real-farms.md: `python -m validation.real_farms LOGS`."""

import argparse
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

import windkeep
from validation import PAGES, markdown_table, samso

PAGE = Path(__file__).with_suffix(".md.in").read_text(encoding="utf-8")
FARMS = {
    "Kelmarsh": ("kelmarsh-2016-2021-forced-stops.csv", 6, "2016-04-15", "2021-12-01"),
    "Penmanshiel": ("penmanshiel-2016-2023-forced-stops.csv", 14, "2016-09-01", "2024-01-01"),
}
TURBINES, RATE_PER_YEAR, FIRST_YEAR = 30, 3, 2010
REPLICATIONS = 300
TRUTHS = {"Steady, 8 years": (0, 8), "0.3, 8 years": (0.3, 8), "0.3, 2 years": (0.3, 2)}


def rolling(folder: Path, replications: int | None = None, **facts: Any) -> pd.DataFrame:
    """A row for each farm, year and quantity."""
    tables = []
    for name, (file, turbines, start, end) in FARMS.items():
        stated = {"turbines": turbines, "start": start, "end": end, "backtest_each_year": True} | facts
        result = windkeep.fit(folder / file, overrides=stated, replications=replications, workers=1)
        tables.append(result.backtest.assign(farm=name))
    return pd.concat(tables).query("name == 'all'")


def years_table(rows: pd.DataFrame) -> str:
    lines = []
    for (farm, start), own in rows.groupby(["farm", "start"]):
        lines.append([f"{farm} {str(start)[:4]}"])
        for row, factor, style in zip(own.itertuples(), (1, 100), (".0f", ".2f"), strict=True):
            actual, low, high = (format(factor * each, style) for each in (row.actual, row.p5, row.p95))
            lines[-1] += [actual if row.inside else f"**{actual}**", f"{low} to {high}"]
    return markdown_table(["", "Stops", "90 % range", "Availability, %", "90 % range"], lines)


def scores(rows: pd.DataFrame) -> list[str]:
    return [
        figure
        for _, own in rows.groupby("quantity", sort=False)
        for figure in (f"{own['inside'].sum()} of {len(own)}", f"{own['score'].mean():.2f}")
    ]


def simulated_log(rate: float, cv: float, years: int, seed: int) -> pd.DataFrame:
    """Drawn here, and not by the simulator, which makes the forecast. It has no ends."""
    random = np.random.default_rng([seed, years, round(100 * cv), round(100 * rate)])
    factors = random.gamma(cv**-2, cv**2, years) if cv else np.ones(years)
    year = np.repeat(np.arange(years), random.poisson(TURBINES * rate * factors))
    new_years = pd.to_datetime([f"{FIRST_YEAR + each}-01-01" for each in range(years)])
    start = new_years[year] + pd.to_timedelta(random.integers(365 * 86_400, size=len(year)), "s")
    return pd.DataFrame({"turbine": random.integers(TURBINES, size=len(year)), "start": start})


def calibration(rate: float, cv: float, logs: int, years: int) -> pd.Series:
    """Each log is fitted on so many years, and tested on one more."""
    mean = TURBINES * rate
    truth = stats.nbinom(cv**-2, 1 / (1 + mean * cv**2)) if cv else stats.poisson(mean)
    facts = {"turbines": TURBINES, "start": f"{FIRST_YEAR}-01-01", "end": f"{FIRST_YEAR + years}-01-01"}
    tested = {"end": f"{FIRST_YEAR + years + 1}-01-01", "backtest_from": facts["end"]}
    rows = []
    for seed in range(logs):
        log = simulated_log(rate, cv, years + 1, seed)
        fit = windkeep.fit(log, overrides=facts).to_json()
        row = windkeep.fit(
            log, overrides=facts | tested, seed=seed, replications=REPLICATIONS, workers=1
        ).backtest.iloc[0]
        low, high = fit["modes"][0]["rate_ci95"]
        rows.append(
            {
                "held": row["inside"],
                "chance": truth.cdf(row["p95"]) - truth.cdf(row["p5"] - 1),
                "above": truth.sf(row["p95"]),
                "width": (row["p95"] - row["p5"]) / np.ptp(truth.ppf([0.05, 0.95])),
                "cv": fit["year_to_year_cv"],
                "rate_held": low <= rate <= high,
                "trend": bool(fit["trend"] and fit["trend"]["p_value"] < 0.05),
            }
        )
    return pd.DataFrame(rows).astype(float).mean()


def _calibrations(logs: int) -> str:
    labels = {
        "held": "Next year's count inside the 90 % range, %",
        "chance": "The same, by the true distribution, %",
        "above": "Its chance of being above the range, %",
        "width": "The range's width, over the true one's",
        "cv": "Mean estimate of `year_to_year_cv`",
        "rate_held": "The rate's 95 % interval holds the truth, %",
        "trend": "A trend is reported, though there is none, %",
    }
    found = [calibration(RATE_PER_YEAR, cv, logs, years) for cv, years in TRUTHS.values()]
    rows = [
        [label, *(f"{100 * each[key]:.1f}" if label.endswith("%") else f"{each[key]:.2f}" for each in found)]
        for key, label in labels.items()
    ]
    return markdown_table(["True `year_to_year_cv`, and the log's length", *TRUTHS], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the folder with the two logs and Samsø's output")
    parser.add_argument("--logs", type=int, default=200, help="how many to simulate of each kind")
    options = parser.parse_args()
    rows = rolling(options.folder)
    totals = [
        ["The defaults", *scores(rows)],
        ["With `year_to_year_cv=0`", *scores(rolling(options.folder, year_to_year_cv=0))],
    ]
    page = PAGE.format(
        years=years_table(rows),
        scores=markdown_table(["", "Count inside", "Its score", "Availability inside", "Its score"], totals),
        logs=options.logs,
        replications=REPLICATIONS,
        calibration=_calibrations(options.logs),
        samso=samso.table(options.folder, lifetimes=20),
    )
    (PAGES / "real-farms.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
