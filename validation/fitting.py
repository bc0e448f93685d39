"""Writes docs/validation/fitting.md: `python -m validation.fitting KELMARSH_STOPS.csv`."""

import argparse
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import windkeep
from validation import PAGES, markdown_table, round_trip

PAGE = Path(__file__).with_suffix(".md.in").read_text(encoding="utf-8")

KELMARSH = {
    "turbines": 6,
    "start": "2019-01-01",
    "end": "2020-01-01",
    "where": {"IEC category": "Forced outage"},
}
DEFINITIONS = {
    "Every forced stop": {},
    "Merged within 1 h": {"merge_within_h": 1},
    "Lasting 1 h or more": {"min_duration_h": 1},
}
SPARTA = {"10th percentile": 90.28, "median": 96.31, "90th percentile": 98.57}
SLIP_SEEDS = 10


def kelmarsh_backtest(file: Path, **definition: Any) -> pd.DataFrame:
    facts = KELMARSH | definition | {"backtest_from": "2019-09-01"}
    return windkeep.fit(file, overrides=facts, workers=1).backtest


def _kelmarsh(file: Path) -> str:
    rows = []
    for label, definition in DEFINITIONS.items():
        rows.append([label])
        for row, factor, style in zip(
            kelmarsh_backtest(file, **definition).itertuples(), (1, 100), (".0f", ".2f"), strict=True
        ):
            actual, mean, low, high = (
                format(factor * each, style) for each in (row.actual, row.mean, row.p5, row.p95)
            )
            rows[-1] += [actual if row.inside else f"**{actual}**", f"{mean} ({low} to {high})"]
    return markdown_table(["A failure is", "Failures", "Predicted", "Availability, %", "Predicted"], rows)


def _round_trip(seeds: int) -> dict[str, Any]:
    covered, errors, slips, work_h, truth = [], [], [], [], round_trip.availability()
    for seed in range(1, seeds + 1):
        log = round_trip.log_of(seed)
        refit = round_trip.refit(log, seeds + seed)
        covered.append(round_trip.covered(log))
        work_h.append(refit.work_h)
        errors.append(round_trip.availability(refit.table) - truth)
        if seed <= SLIP_SEEDS:
            slips.append(round_trip.availability(refit.downtime_as_work) - truth)
    shares, hours = 100 * pd.DataFrame(covered).mean(), pd.DataFrame(work_h).mean()
    return {
        "seeds": seeds,
        "noise": 100 * (0.95 * 0.05 / seeds) ** 0.5,
        "coverage": markdown_table(
            ["Interval", "Holds the truth, %"],
            [[f"`{name}`", f"{share:.1f}"] for name, share in shares.items()],
        ),
        "truth": truth,
        "bias": np.mean(errors),
        "spread": np.std(errors, ddof=1),
        "within": int((np.abs(errors) <= 0.3).sum()),
        "worst": np.abs(errors).max(),
        "work": ", ".join(f"{hours[name]:.1f} h for {true:g}" for name, true in round_trip.WORK_H.items()),
        "slip_seeds": len(slips),
        "slip": -np.mean(slips),
    }


def _carroll() -> str:
    rows = [[f"SPARTA 2017/18, {name}", f"{value:.2f}"] for name, value in SPARTA.items()]
    for variant in (None, "jack-up-on-site", "slow-jack-up"):
        result = windkeep.run("carroll-2016", variant=variant, workers=1)
        label = f"`--variant {variant}`" if variant else "`windkeep run carroll-2016`"
        rows.append([label, f"{100 * result.mean('availability_energy'):.2f}"])
    return markdown_table(["", "Production-based availability, %"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kelmarsh", type=Path, help="Kelmarsh's stops of 2019")
    parser.add_argument("--seeds", type=int, default=40)
    options = parser.parse_args()
    page = PAGE.format(kelmarsh=_kelmarsh(options.kelmarsh), carroll=_carroll(), **_round_trip(options.seeds))
    (PAGES / "fitting.md").write_text(page, encoding="utf-8")
    print(page)


if __name__ == "__main__":
    main()
