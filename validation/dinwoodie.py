"""Writes docs/validation/dinwoodie-2015.md: `python -m validation.dinwoodie FOLDER`."""

import argparse
from pathlib import Path
from typing import NamedTuple

import pandas as pd

import windkeep
from validation import PAGES, PUBLISHED, RECORDS, markdown_table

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


def section(place: str, weather: Path, replications: int, workers: int | None) -> str:
    cases = [compare_case(case, weather, replications, workers) for case in published_ranges()]
    rules = dict.fromkeys(
        f"vessels.ctv.{key}" for key in ("transfer_minutes", "min_work_window_h", "second_job")
    )
    overrides = {"site.weather": str(weather), **rules}
    by_default = windkeep.run("dinwoodie", overrides=overrides, replications=replications, workers=workers)
    header = [
        "Case",
        "Availability, %",
        "Published",
        "Outside by",
        "Cost, M£ a year",
        "Published",
        "Outside by",
    ]
    table = markdown_table([*header, "Agrees", "Services done"], [case.cells for case in cases])
    return (
        f"## {place}\n\n**{sum(case.agrees for case in cases)} of {len(cases)} cases agree**, and "
        f"{sum(case.inside for case in cases)} lie inside both ranges. With the default dispatch rules "
        f"the base case gives {100 * by_default.mean('availability_time'):.1f} %.\n\n{table}"
    )


def parse_options(description: str | None, replications: int) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, help=f"holds {' and '.join(RECORDS.values())}")
    parser.add_argument("--replications", type=int, default=replications)
    parser.add_argument("--workers", type=int)
    return parser.parse_args()


def main() -> None:
    options = parse_options(__doc__, replications=10)
    sections = [
        section(place, options.folder / file, options.replications, options.workers)
        for place, file in RECORDS.items()
    ]
    page = PAGE.format(
        points=POINTS, share=COST_SHARE, sections="\n\n".join(sections), replications=options.replications
    )
    (PAGES / "dinwoodie-2015.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
