"""How the CPU time of one replication grows with the farm's size, and with its lifetime."""

import time
from statistics import median

from scenarios.loading import load_scenario
from simcore.engines.simpy.simulation import simulate
from validation import markdown_table

ROUNDS = 3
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


def cpu_s(overrides, replications):
    scenario = load_scenario("dinwoodie", overrides=overrides).scenario
    start = time.process_time()
    for replication in range(replications):
        simulate(scenario, replication)
    return (time.process_time() - start) / replications


def main():
    # The cases take turns and last equally long, so that a drift in the machine's speed touches all alike.
    rounds = [[cpu_s(*case) for case in CASES.values()] for _ in range(ROUNDS)]
    times = [median(column) for column in zip(*rounds, strict=True)]
    rows = [(name, f"{cpu:.2f}", f"{cpu / times[0]:.1f}") for name, cpu in zip(CASES, times, strict=True)]
    print(markdown_table(["`dinwoodie`", "CPU s a replication", "Times the base case"], rows))


if __name__ == "__main__":
    main()
