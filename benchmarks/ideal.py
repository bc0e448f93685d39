"""The compiled engine beside a plain compiled loop, on one core and on two, and its first start."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial

import numpy as np

from benchmarks import plain_loop
from scenarios.loading import load_scenario
from simcore.accounts.metrics import compute_metrics
from simcore.accounts.tally import Tally
from simcore.calendar import Floats
from simcore.engines.ideal.engine import IDEAL
from validation import markdown_table

ANSWER_LIFETIMES = 2000
ONE_CORE_ROUNDS, ONE_CORE_TURN_S = 60, 0.06
TWO_CORE_ROUNDS, TWO_CORE_TURN_S = 15, 0.25

Job = Callable[[int], object]
"""Runs so many lifetimes."""

_START = """
import time
from scenarios.loading import load_scenario
from simcore.engines.ideal.engine import IDEAL
scenario = load_scenario("li-2022").scenario
start = time.process_time()
IDEAL.prepare(scenario, lambda _: None)
print(f"{time.process_time() - start:.1f}")
"""


def microseconds(job: Job, lifetimes: int, clock: Callable[[], float]) -> float:
    start = clock()
    job(lifetimes)
    return 1e6 * (clock() - start) / lifetimes


def in_turns(jobs: tuple[Job, Job], rounds: int, turn_s: float, clock: Callable[[], float]) -> Floats:
    """Microseconds a lifetime, by job and round.

    The turns are equally long and the jobs go first in turn, so both meet the same drift in the machine.
    """
    counts = [round(1e6 * turn_s / min(microseconds(job, 1000, clock) for _ in range(2))) for job in jobs]
    times = np.empty((2, rounds))
    for number in range(rounds):
        for index in (number % 2, 1 - number % 2):
            times[index, number] = microseconds(jobs[index], counts[index], clock)
    return times


def median_and_quartiles(ratios: Floats) -> str:
    return "{:.2f} ({:.2f} to {:.2f})".format(*np.percentile(ratios, [50, 25, 75]))


def compare(example: str) -> list[str]:
    scenario = load_scenario(example).scenario
    arguments = plain_loop.arguments(scenario)

    def plain(lifetimes: int) -> Floats:
        return plain_loop.lifetimes(lifetimes, np.random.default_rng(1), *arguments)

    def engine(lifetimes: int, threads: int = 1) -> Tally:
        return IDEAL.run(scenario, range(lifetimes), False, threads)

    cost, lost_mwh = plain(ANSWER_LIFETIMES).mean(axis=0)
    metrics = compute_metrics(engine(ANSWER_LIFETIMES))
    plain_us, engine_us = in_turns((plain, engine), ONE_CORE_ROUNDS, ONE_CORE_TURN_S, time.process_time)
    one_and_two = (engine, partial(engine, threads=2))
    one_us, two_us = in_turns(one_and_two, TWO_CORE_ROUNDS, TWO_CORE_TURN_S, time.perf_counter)
    return [
        f"`{example}`",
        f"{np.median(engine_us):.0f} ({np.median(plain_us):.0f})",
        f"{metrics['cost_per_year'].mean() / 1000:,.0f} ({cost / 1000:,.0f})",
        f"{metrics['lost_energy_mwh_per_year'].mean():,.0f} ({lost_mwh:,.0f})",
        median_and_quartiles(plain_us / engine_us),
        median_and_quartiles(one_us / two_us),
    ]


def starts() -> list[str]:
    with tempfile.TemporaryDirectory() as cache:
        command, settings = [sys.executable, "-c", _START], os.environ | {"NUMBA_CACHE_DIR": cache}
        return [subprocess.check_output(command, env=settings, text=True).strip() for _ in range(2)]


def main() -> None:
    header = ["Example", "µs a lifetime (loop)", "k€ a year (loop)", "MWh lost (loop)", "Times faster"]
    print(markdown_table([*header, "Gain on two cores"], map(compare, ("li-2022", "li-2022-uncertain"))))
    print(
        f"\nRatios are medians, with quartiles, of {ONE_CORE_ROUNDS} paired turns of CPU time, "
        f"or {TWO_CORE_ROUNDS} by the clock for two cores.",
        "The first start takes {} CPU s, and the next {}.".format(*starts()),
        sep="\n",
    )


if __name__ == "__main__":
    main()
