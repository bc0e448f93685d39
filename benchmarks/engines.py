"""The compiled engine against SimPy, on one core and with everything that a replication needs included."""

import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from statistics import median

import windkeep
from scenarios.loading import load_scenario
from simcore.engines.simpy.engine import SIMPY
from validation import markdown_table

TURNS, LIFETIMES, SIMPY_LIFETIMES = 7, 100, 2
EXAMPLES = ["dinwoodie", "far-shore", "floating", "iea-task-26", "li-2022-real", "carroll-2016"]
POINTS = {"vessels.ctv.count": [2, 3, 4, 5], "technicians.count": [16, 20, 24, 30, 40]}
COMPILE = """
from scenarios.loading import load_scenario
from simcore.engines.compiled.engine import COMPILED
COMPILED.prepare(load_scenario("dinwoodie").scenario, print)
"""


def cpu_ms(work, lifetimes):
    start = time.process_time()
    work()
    return 1000 * (time.process_time() - start) / lifetimes


def row(name, compiled, lifetimes, scenarios, each=SIMPY_LIFETIMES):
    def simpy():
        for number, scenario in enumerate(scenarios):
            SIMPY.run(scenario, range(number * each, (number + 1) * each), True, 1)

    turns = [(cpu_ms(simpy, each * len(scenarios)), cpu_ms(compiled, lifetimes)) for _ in range(TURNS)]
    slow_ms, fast_ms = map(median, zip(*turns, strict=True))
    return name, f"{slow_ms:.0f}", f"{fast_ms:.1f}", f"{median(slow / fast for slow, fast in turns):.1f}"


def run_row(example, lifetimes=LIFETIMES, each=SIMPY_LIFETIMES):
    compiled = partial(windkeep.run, example, replications=lifetimes, engine="compiled", workers=1)
    name = f"`run {example}`, {lifetimes:,} lifetimes"
    return row(name, compiled, lifetimes, [load_scenario(example).scenario], each)


def sweep_row():
    """SimPy runs one lifetime of each number of technicians, with fleets in turn."""
    overrides = {"sweep.parameters": POINTS}
    compiled = partial(windkeep.sweep, "dinwoodie", overrides=overrides, engine="compiled", workers=1)
    boats, people = POINTS.values()
    points = [
        dict(zip(POINTS, (boats[turn % len(boats)], count), strict=True)) for turn, count in enumerate(people)
    ]
    scenarios = [load_scenario("dinwoodie", overrides=point).scenario for point in points]
    return row("`sweep dinwoodie`", compiled, 20 * len(boats) * len(people), scenarios, each=1)


def start_s(cache):
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-c", COMPILE],
        env=os.environ | {"NUMBA_CACHE_DIR": cache},
        check=True,
        capture_output=True,
    )
    return time.perf_counter() - start


def main():
    windkeep.run("dinwoodie", replications=1, engine="compiled")
    rows = [
        run_row(EXAMPLES[0]),
        sweep_row(),
        *map(run_row, EXAMPLES[1:]),
        run_row("operating-farm", 1000, 10),
    ]
    print(markdown_table(["Command", "SimPy, CPU ms a lifetime", "Compiled", "Times faster"], rows))
    with tempfile.TemporaryDirectory() as cache:
        first_s, next_s = start_s(cache), start_s(cache)
    print(f"\nThe first start compiles for {first_s:.0f} s, and the next takes {next_s:.1f} s.")


if __name__ == "__main__":
    main()
