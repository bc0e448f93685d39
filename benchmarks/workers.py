"""How a study speeds up on two workers, and how memory grows with replications. It needs two idle cores."""

import json
import os
import subprocess
import sys
import time

from validation import markdown_table

STUDY = ["compare", "dinwoodie", "--json"]
STUDY_S = 45
# The tables by month are as wide as the reference farm's; fewer turbines only make the run shorter.
LONG_RUN = ["run", "dinwoodie", "--set", "farm.turbines=1", "--json", "--workers", "2"]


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
    replications, one_s = 2, 0
    while one_s < STUDY_S:
        replications = int(1.2 * replications * STUDY_S / one_s) + 1 if one_s else replications
        one_s, _, alone = windkeep(*STUDY, "--replications", replications, "--workers", 1)
    two_s, _, shared = windkeep(*STUDY, "--replications", replications, "--workers", 2)
    rows = [
        ("1", f"{one_s:.1f}", "1.00", ""),
        ("2", f"{two_s:.1f}", f"{one_s / two_s:.2f}", "yes" if shared == alone else "NO"),
    ]
    print(f"`windkeep compare dinwoodie --replications {replications}`, start-up included\n")
    print(markdown_table(["Workers", "Wall s", "Speed-up", "Same result"], rows), end="\n\n")


def memory():
    peaks = {count: windkeep(*LONG_RUN, "--replications", count)[1] for count in (100, 1000)}
    rows = [(f"{count:,}", f"{peak:.0f}", f"{peak / peaks[100]:.2f}") for count, peak in peaks.items()]
    print(markdown_table(["Replications", "Peak MB, result tables included", "Times the first"], rows))


def main():
    speed()
    memory()


if __name__ == "__main__":
    main()
