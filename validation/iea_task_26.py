"""Writes docs/validation/iea-task-26.md: `python -m validation.iea_task_26 FOLDER`."""

from pathlib import Path

import pandas as pd

import windkeep
from simcore.calendar import DAYS_PER_YEAR
from validation import PAGES, PUBLISHED, RECORDS, markdown_table
from validation.dinwoodie import COST_SHARE, POINTS, Range, parse_options

PAGE = Path(__file__).with_suffix(".md.in").read_text(encoding="utf-8")

LABELS = {
    "availability_time": "Time availability, %",
    "availability_energy": "Energy availability, %",
    "direct_om_cost": "O&M cost, M€",
    "technician_cost": "– technicians",
    "repair_cost": "– parts",
    "vessel_cost": "– all vessels",
    "ctv_cost": "– transfer vessels",
    "hlv_cost": "– jack-up",
    "dsv_cost": "– diving vessel",
    "cab_cost": "– cable vessel",
    "downtime_total": "Downtime, days a turbine",
    "downtime_remote_reset": "– remote resets",
    "downtime_manual_reset": "– manual resets",
    "downtime_minor_repair": "– minor repairs",
    "downtime_major_repair": "– major repairs",
    "downtime_major_replacement": "– major replacements",
    "downtime_annual_service": "– annual services",
    "downtime_bos": "– balance of plant",
}
_VESSELS = {"ctv": "ctv", "hlv": "jack-up", "dsv": "diving", "cab": "cable-layer"}


def published() -> pd.DataFrame:
    """A row for each figure, and a column for each model."""
    return pd.read_csv(PUBLISHED / "iea-task-26.csv").pivot(index="metric", columns="model", values="value")


def simulated(weather: Path, replications: int, workers: int | None = None) -> dict[str, float]:
    """The example's figures, by their published names."""
    result = windkeep.run(
        "iea-task-26", overrides={"site.weather": str(weather)}, replications=replications, workers=workers
    )
    figures = {name: 100 * result.mean(name) for name in ("availability_time", "availability_energy")}
    for name, metric in (
        ("direct_om", ""),
        ("technician", "labour_"),
        ("repair", "parts_"),
        ("vessel", "vessel_"),
    ):
        figures[f"{name}_cost"] = result.mean(f"{metric}cost_per_year") / 1e6
    vessel_costs = result.vessels.set_index("vessel")["cost_per_year"]
    figures |= {f"{name}_cost": vessel_costs[vessel] / 1e6 for name, vessel in _VESSELS.items()}
    days = DAYS_PER_YEAR * result.downtime.groupby("task")["availability_lost"].sum()
    for task, lost in days.items():
        name = "downtime_" + str(task).removeprefix("turbine.").replace("-", "_")
        name = name if name in LABELS else "downtime_bos"
        figures[name] = figures.get(name, 0) + lost
    return figures | {"downtime_total": days.sum()}


def difference(name: str, value: float) -> str:
    """How far a figure lies outside the two published ones, or nothing if that is within the tolerance."""
    miss = Range(*published().loc[name].agg(["min", "max"])).miss(value)
    if name.startswith("availability"):
        return f"{miss:+.1f} points" if abs(miss) > POINTS else ""
    share = miss / (value - miss)
    return f"{share:+.0%}" if abs(share) > COST_SHARE else ""


def main() -> None:
    options = parse_options(__doc__, replications=10)
    runs = [
        simulated(options.folder / file, options.replications, options.workers) for file in RECORDS.values()
    ]
    rows = [
        [label, *published().loc[name, ["NOWIcob", "ECN"]]]
        + [
            cell
            for run in runs
            for cell in (f"{run[name]:.{2 if run[name] < 1 else 1}f}", difference(name, run[name]))
        ]
        for name, label in LABELS.items()
    ]
    header = ["Each year", "NOWIcob", "ECN", *(cell for place in RECORDS for cell in (place, "Differs by"))]
    page = PAGE.format(
        points=POINTS,
        share=COST_SHARE,
        table=markdown_table(header, rows),
        replications=options.replications,
    )
    (PAGES / "iea-task-26.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
