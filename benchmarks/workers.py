"""How a study speeds up on two workers. It needs two idle cores."""

import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from benchmarks.commands import windkeep
from validation import markdown_table

TURNS = 3
STUDIES = [
    "run dinwoodie --engine compiled --replications 2500",
    "run dinwoodie --engine compiled --replications 5000",
    "run operating-farm --engine compiled --replications 20000",
    "compare dinwoodie --engine compiled --replications 300",
    "compare operating-farm --engine compiled --replications 5000",
    "compare dinwoodie --engine simpy --replications 5",
]


def row(study):
    turns = [
        [windkeep(*study.split(), "--json", "--workers", count) for count in (1, 2)] for _ in range(TURNS)
    ]
    one_s, two_s = (median(run.wall_s for run in runs) for runs in zip(*turns, strict=True))
    gains = sorted(one.wall_s / two.wall_s for one, two in turns)
    return (
        f"`{study.replace(' --engine compiled', '')}`",
        f"{one_s:.1f}",
        f"{two_s:.1f}",
        f"{median(gains):.2f} ({gains[0]:.2f} to {gains[-1]:.2f})",
        "yes" if len({run.output for turn in turns for run in turn}) == 1 else "NO",
    )


def machines_own_gain():
    """Two commands that share nothing, side by side. No study can gain more."""
    command = "run", "dinwoodie", "--engine", "compiled", "--replications", 200, "--workers", 1
    alone_s, start = windkeep(*command).wall_s, time.perf_counter()
    with ThreadPoolExecutor(2) as threads:
        list(threads.map(lambda _: windkeep(*command), range(2)))
    return 2 * alone_s / (time.perf_counter() - start)


def main():
    windkeep("run", "dinwoodie", "--engine", "compiled", "--replications", 1)
    header = ["Start-up included", "Wall s on one core", "On two", "Gain", "Same result"]
    rows, own = zip(*[(row(study), machines_own_gain()) for study in STUDIES], strict=True)
    print(markdown_table(header, rows))
    print(f"\nTwo separate commands side by side gain {median(own):.2f} ({min(own):.2f} to {max(own):.2f}).")


if __name__ == "__main__":
    main()
