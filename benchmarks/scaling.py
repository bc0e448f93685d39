"""How the CPU time of one replication grows with the farm's size, and with its lifetime."""

import time
from statistics import median

from scenarios.loading import load_scenario
from simcore.engines.compiled.engine import CompiledEngine
from simcore.engines.simpy.engine import SIMPY
from validation import markdown_table

ROUNDS = 3
COMPILED = CompiledEngine(shares_lifetimes=False)
TEN_TIMES_THE_FLEET = {
    "technicians.count": 200,
    "vessels.ctv.count": 30,
    "vessels.fsv.count": 10,
    "vessels.hlv.count": 10,
}
CASES = {
    "80 turbines, 10 years": ({}, 10),
    "800 turbines and ten times the fleet": ({"farm.turbines": 800, **TEN_TIMES_THE_FLEET}, 1),
    "100 years": ({"years": 100}, 1),
}


def cpu_ms(engine, overrides, replications):
    scenario = load_scenario("dinwoodie", overrides=overrides).scenario
    start = time.process_time()
    engine.run(scenario, range(replications), True, 1)
    return 1000 * (time.process_time() - start) / replications


def columns(engine, times):
    """The cases take turns and last equally long, so that a drift in speed touches all alike."""
    rounds = [
        [cpu_ms(engine, changes, times * count) for changes, count in CASES.values()] for _ in range(ROUNDS)
    ]
    medians = [median(column) for column in zip(*rounds, strict=True)]
    return [f"{each:.0f}" for each in medians], [f"{each / medians[0]:.1f}" for each in medians]


def main():
    cpu_ms(COMPILED, {}, 1)
    rows = zip(CASES, *columns(COMPILED, 10), *columns(SIMPY, 1), strict=True)
    header = ["`dinwoodie`", "Compiled, CPU ms a lifetime", "Times the first", "SimPy", "Times the first"]
    print(markdown_table(header, rows))


if __name__ == "__main__":
    main()
