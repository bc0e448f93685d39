"""The compiled engine beside a plain compiled loop, on one core and on two, and its first start."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

import numpy as np

from benchmarks import plain_loop
from scenarios.loading import load_scenario
from simcore.compiled.engine import COMPILED
from simcore.metrics import compute_metrics
from simcore.tally import Tally

LIFETIMES, PLAIN_LIFETIMES, ROUNDS = 5000, 1000, 5

_START = """
import time
from scenarios.loading import load_scenario
from simcore.compiled.engine import COMPILED
scenario, said = load_scenario("li-2022").scenario, []
start = time.process_time()
COMPILED.prepare(scenario, said.append)
print(f"{time.process_time() - start:.1f} | {' '.join(said) or 'nothing'}")
"""


def least_seconds(*jobs: Callable[[], object]) -> list[tuple[float, float]]:
    """Each job's least processor time and least time by the clock. They take turns, to meet the same load."""
    times = np.empty((ROUNDS, len(jobs), 2))
    for row in times:
        for index, job in enumerate(jobs):
            start = np.array([time.process_time(), time.perf_counter()])
            job()
            row[index] = (time.process_time(), time.perf_counter()) - start
    return times.min(axis=0).tolist()


def compare(example: str) -> tuple[str, str]:
    scenario = load_scenario(example).scenario
    arguments = plain_loop.arguments(scenario)

    def plain() -> np.ndarray:
        return plain_loop.lifetimes(PLAIN_LIFETIMES, np.random.default_rng(1), *arguments)

    def engine(threads: int = 1) -> Tally:
        return COMPILED.run(scenario, range(LIFETIMES), False, threads)

    (cost, lost_mwh), metrics = plain().mean(axis=0), compute_metrics(engine())
    (plain_s, _), (one_s, one_clock_s), (_, two_clock_s) = least_seconds(plain, engine, lambda: engine(2))
    plain_us, engine_us = 1e6 * plain_s / PLAIN_LIFETIMES, 1e6 * one_s / LIFETIMES
    return (
        f"| {example} | {plain_us:.0f} | {engine_us:.0f} | {plain_us / engine_us:.1f} "
        f"| {one_clock_s / two_clock_s:.2f} |",
        f"| {example} | {cost / 1000:,.0f} | {metrics['cost_per_year'].mean() / 1000:,.0f} "
        f"| {lost_mwh:,.0f} | {metrics['lost_energy_mwh_per_year'].mean():,.0f} |",
    )


def starts() -> list[str]:
    with tempfile.TemporaryDirectory() as cache:
        command, settings = [sys.executable, "-c", _START], os.environ | {"NUMBA_CACHE_DIR": cache}
        return [
            f"| {start} | {subprocess.check_output(command, env=settings, text=True).strip()} |"
            for start in ("First", "Second")
        ]


def table(header: str, rows: list[str]) -> None:
    print(header, "|---" * (header.count("|") - 1) + "|", *rows, "", sep="\n")


def main() -> None:
    speeds, answers = zip(*map(compare, ("li-2022", "li-2022-uncertain")), strict=True)
    print("The engine's time includes its tallies by task and vessel. Both sides include draws and shocks.\n")
    table(
        "| Example | Plain loop, µs a lifetime | Engine, µs | Times faster | Gain on two cores |", [*speeds]
    )
    table("| Example | k€ a year, plain | Engine | MWh lost a year, plain | Engine |", [*answers])
    table("| Start | Processor seconds | It says |", starts())


if __name__ == "__main__":
    main()
