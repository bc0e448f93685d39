"""How a study speeds up on two workers, and how memory grows with replications. It needs two idle cores."""

import json
import os
import subprocess
import sys
import time

from validation import markdown_table

STUDIES = [
    "run dinwoodie --engine compiled --replications 1500",
    "compare dinwoodie --engine compiled --replications 200",
    "compare dinwoodie --engine simpy --replications 5",
]
# The tables by month are as wide as the reference farm's; fewer turbines only make the run shorter.
LONG_RUN = [
    "run",
    "dinwoodie",
    "--set",
    "farm.turbines=1",
    "--json",
    "--workers",
    "2",
    "--engine",
    "compiled",
]


def windkeep(*arguments):
    """The wall time, the largest process's peak memory in MB, and the JSON of one whole command."""
    start = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, "-m", "windkeep", *map(str, arguments)], stdout=subprocess.PIPE
    ) as process:
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    peak_mb = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return time.perf_counter() - start, peak_mb, json.loads(output)


def speed():
    rows = []
    for study in STUDIES:
        (one_s, _, alone), (two_s, _, shared) = (
            windkeep(*study.split(), "--json", "--workers", count) for count in (1, 2)
        )
        rows.append(
            (
                f"`{study}`",
                f"{one_s:.1f}",
                f"{two_s:.1f}",
                f"{one_s / two_s:.2f}",
                "yes" if shared == alone else "NO",
            )
        )
    print(
        markdown_table(["Start-up included", "Wall s on one core", "On two", "Gain", "Same result"], rows),
        end="\n\n",
    )


def memory():
    peaks = {count: windkeep(*LONG_RUN, "--replications", count)[1] for count in (1000, 10_000)}
    rows = [(f"{count:,}", f"{peak:.0f}", f"{peak / peaks[1000]:.2f}") for count, peak in peaks.items()]
    print(markdown_table(["Replications", "Peak MB, result tables included", "Times the first"], rows))


def main():
    windkeep(*LONG_RUN, "--replications", 1)
    speed()
    memory()


if __name__ == "__main__":
    main()
