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
    availability: str
    cost: str
    services: str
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
    mark = "" if agrees else "**"
    return Case(
        mark + shown("availability_time", 100) + (f" ({points:+.1f})" if points else "") + mark,
        mark + shown("cost_per_year", 1e-6) + (f" ({share:+.0%})" if share else "") + mark,
        f"{services['mean']:.0%}" if services else "",
        agrees,
        not (points or share),
    )


def by_default_rules(weather: Path, replications: int, workers: int | None) -> float:
    """The base case's availability in %."""
    rules = dict.fromkeys(
        f"vessels.ctv.{key}" for key in ("transfer_minutes", "min_work_window_h", "second_job")
    )
    overrides = {"site.weather": str(weather), **rules}
    result = windkeep.run("dinwoodie", overrides=overrides, replications=replications, workers=workers)
    return 100 * result.mean("availability_time")


def findings(cases: dict[str, list[Case]], by_default: dict[str, float]) -> str:
    """A line for each record, and one table of them all."""
    lines = [
        f"- {place}: **{sum(case.agrees for case in found)} of {len(found)} cases agree**, and "
        f"{sum(case.inside for case in found)} lie inside both ranges. "
        f"Default dispatch rules give a base of {by_default[place]:.1f} %."
        for place, found in cases.items()
    ]
    rows = [
        [f"`{name}`", availability, *(case.availability for case in found)]
        + [cost, *(case.cost for case in found), ", ".join(case.services for case in found if case.services)]
        for (name, (availability, cost)), *found in zip(
            published_ranges().items(), *cases.values(), strict=True
        )
    ]
    header = ["Case", "Published availability, %", *cases, "Published M£ a year", *cases, "Services done"]
    return "\n".join([*lines, "", markdown_table(header, rows)])


def parse_options(description: str | None, replications: int) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, help=f"holds {' and '.join(RECORDS.values())}")
    parser.add_argument("--replications", type=int, default=replications)
    parser.add_argument("--workers", type=int)
    return parser.parse_args()


def main() -> None:
    options = parse_options(__doc__, replications=10)
    effort = options.replications, options.workers
    files = {place: options.folder / file for place, file in RECORDS.items()}
    cases = {
        place: [compare_case(case, file, *effort) for case in published_ranges()]
        for place, file in files.items()
    }
    by_default = {place: by_default_rules(file, *effort) for place, file in files.items()}
    page = PAGE.format(
        points=POINTS,
        share=COST_SHARE,
        findings=findings(cases, by_default),
        replications=options.replications,
    )
    (PAGES / "dinwoodie-2015.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
