"""Writes docs/validation/dinwoodie-2015.md: `python -m validation.dinwoodie WEATHER.csv`."""

import argparse
from pathlib import Path
from typing import NamedTuple

import pandas as pd

import windkeep
from validation import PAGES, PUBLISHED, markdown_table

POINTS, COST_SHARE = 2, 0.15

PAGE = Path(__file__).with_suffix(".md.in").read_text(encoding="utf-8")


class Range(NamedTuple):
    low: float
    high: float

    def miss(self, value: float) -> float:
        """How far a value lies above the range, or below it if negative."""
        return value - min(max(value, self.low), self.high)

    def __str__(self) -> str:
        return f"{self.low:.1f}–{self.high:.1f}"


def published_ranges() -> dict[str, tuple[Range, Range]]:
    """For each case, time availability in % and cost in millions a year."""
    values = pd.read_csv(PUBLISHED / "dinwoodie-2015.csv").query("case != 'historic-weather'")

    def extent(rows: pd.DataFrame, metric: str) -> Range:
        return Range(*rows.loc[rows["metric"] == metric, "value"].agg(["min", "max"]))

    return {
        str(case): (extent(rows, "availability_time"), extent(rows, "direct_om_cost"))
        for case, rows in values.groupby("case", sort=False)
    }


class Case(NamedTuple):
    cells: list[str]
    agrees: bool
    inside: bool


def compare_case(case: str, weather: Path, replications: int, workers: int | None = None) -> Case:
    variant = None if case == "base" else case
    overrides = {"site.weather": str(weather)}
    result = windkeep.run(
        "dinwoodie", variant=variant, overrides=overrides, replications=replications, workers=workers
    )
    metrics = result.to_json()["metrics"]

    def shown(name: str, scale: float) -> str:
        mean = metrics[name]["mean"]
        return f"{mean * scale:.1f} ± {(metrics[name]['ci95'][1] - mean) * scale:.1f}"

    availability_range, cost_range = published_ranges()[case]
    points = availability_range.miss(100 * metrics["availability_time"]["mean"])
    cost = metrics["cost_per_year"]["mean"] / 1e6
    share = cost_range.miss(cost) / (cost - cost_range.miss(cost))
    agrees = abs(points) <= POINTS and abs(share) <= COST_SHARE
    services = metrics.get("services_completed_share")
    cells = [
        f"`{case}`",
        shown("availability_time", 100),
        str(availability_range),
        f"{points:+.1f}" if points else "",
    ]
    cells += [shown("cost_per_year", 1e-6), str(cost_range), f"{share:+.0%}" if share else ""]
    cells += ["yes" if agrees else "**no**", f"{services['mean']:.0%}" if services else ""]
    return Case(cells, agrees, not (points or share))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weather", type=Path)
    parser.add_argument("--replications", type=int, default=20)
    options = parser.parse_args()
    cases = [compare_case(case, options.weather, options.replications) for case in published_ranges()]
    rules = dict.fromkeys(
        f"vessels.ctv.{key}" for key in ("transfer_minutes", "min_work_window_h", "second_job")
    )
    overrides = {"site.weather": str(options.weather), **rules}
    default_rules = windkeep.run("dinwoodie", overrides=overrides, replications=options.replications)
    header = [
        "Case",
        "Availability, %",
        "Published",
        "Outside by",
        "Cost, M£ a year",
        "Published",
        "Outside by",
    ]
    page = PAGE.format(
        points=POINTS,
        share=COST_SHARE,
        agreed=sum(case.agrees for case in cases),
        inside=sum(case.inside for case in cases),
        cases=len(cases),
        table=markdown_table([*header, "Agrees", "Services done"], [case.cells for case in cases]),
        replications=options.replications,
        weather=options.weather.name,
        default_rules=100 * default_rules.mean("availability_time"),
    )
    (PAGES / "dinwoodie-2015.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
