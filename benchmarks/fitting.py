"""The time to fit an alarm log, beside what `pandas.read_csv` takes to load it."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

import windkeep
from benchmarks.readers import cpu_s
from validation import markdown_table

ROWS = (100_000, 300_000, 1_000_000)
TURBINES, YEARS, ALARMS_A_STOP = 100, 10, 4


def write(path: Path, rows: int) -> None:
    """Showers of alarms on 12 components, in order of time."""
    random, stops = np.random.default_rng(1), rows // ALARMS_A_STOP
    stop = random.integers(stops, size=rows)
    start = random.integers(YEARS * 365 * 86_400, size=stops)[stop] + random.integers(60, size=rows)
    order, code = np.argsort(start), random.integers(600, size=rows)
    times = {"start": start, "end": start + 60 + random.exponential(1800, rows).astype(int)}
    table = {
        "turbine": np.array([f"WTG{number:03}" for number in range(TURBINES)])[stop % TURBINES],
        **{name: np.datetime64("2015-01-01", "s") + seconds for name, seconds in times.items()},
        "code": code,
        "component": np.array([f"component {number}" for number in range(12)])[code % 12],
        "category": np.array(["Forced outage", "Scheduled maintenance"])[(code >= 540).astype(int)],
    }
    csv.write_csv(pa.table(table).take(order), path, csv.WriteOptions(quoting_style="none"))


def main() -> None:
    print(
        "Windkeep's time runs from the file to every table of the result, with no simulation. "
        "pandas only loads the text, and parses no date.\n"
    )
    header = ["Rows", "Failures", "pandas (CPU s)", "Windkeep (CPU s)", "Ratio", "Windkeep (µs a row)"]
    lines = []
    facts = {"where.category": "Forced outage", "group_by": "component", "commissioned": "2015-01-01"}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "alarms.csv"
        for rows in ROWS:
            write(path, rows)
            fit = partial(windkeep.fit, path, overrides=facts)
            failures, plain, own = len(fit().events), cpu_s(partial(pd.read_csv, path)), cpu_s(fit)
            figures = (f"{figure:.2f}" for figure in (plain, own, own / plain, 1e6 * own / rows))
            lines.append([f"{rows:,}", f"{failures:,}", *figures])
    print(markdown_table(header, lines))


if __name__ == "__main__":
    main()
