"""The time to read 10-minute weather, beside a plain `pandas.read_csv` that is told the date format."""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from scenarios.series.load import load_weather
from scenarios.series.options import WeatherFile

LAYOUTS = {
    "ISO dates": ("%Y-%m-%d %H:%M:%S", ",", "."),
    "Day first, semicolons, decimal commas": ("%d.%m.%Y %H:%M", ";", ","),
}
YEARS = (3, 10, 30)


def write(path: Path, years: int, date_format: str, separator: str, decimal: str) -> int:
    times = pd.date_range("1990", str(1990 + years), freq="10min", inclusive="left", unit="s")
    random = np.random.default_rng(1)
    cells = [pc.strftime(pa.array(times), date_format)]
    for scale in (10, 1.6):
        numbers = pa.array(np.round(scale * random.weibull(2, len(times)), 2)).cast(pa.string())
        cells.append(pc.replace_substring(numbers, ".", decimal))
    lines = pc.binary_join_element_wise(*cells, separator).to_pylist()
    path.write_text("\n".join([separator.join(("time", "wind_speed", "wave_height")), *lines, ""]))
    return len(lines)


def cpu_s(work: Callable[[], object]) -> float:
    """The better of two."""
    spent = []
    for _ in range(2):
        start = time.process_time()
        work()
        spent.append(time.process_time() - start)
    return min(spent)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "weather.csv"
        for layout, (date_format, separator, decimal) in LAYOUTS.items():
            ratios, row_us = [], []
            for years in YEARS:
                rows = write(path, years, date_format, separator, decimal)
                told = {"sep": separator, "decimal": decimal, "date_format": date_format}
                plain = cpu_s(partial(pd.read_csv, path, parse_dates=["time"], **told))
                own = cpu_s(partial(load_weather, WeatherFile(file=str(path)), path.parent, 100, None))
                ratios.append(own / plain)
                row_us.append(1e6 * own / rows)
            print(
                f"- {layout}: {min(ratios):.2f} to {max(ratios):.2f} times pandas's CPU time, "
                f"and {min(row_us):.2f} to {max(row_us):.2f} µs a row."
            )


if __name__ == "__main__":
    main()
