"""Every bundled example by its one command, from a wheel installed outside the checkout."""

import os
import subprocess
import tempfile
import time

import windkeep
from benchmarks.environments import ROOT, install

SEARCHED = ("li-2022", "li-2022-uncertain", "li-2022-real", "dinwoodie", "far-shore")
SEARCHES = [*(f"windkeep optimize {example}" for example in SEARCHED), "windkeep levers dinwoodie"]


def seconds(commands, command, folder, cache):
    program, *arguments = command.split()
    settings = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    start = time.perf_counter()
    subprocess.run(
        [commands / program, *arguments],
        cwd=folder,
        env=settings | {"NUMBA_CACHE_DIR": cache},
        check=True,
        capture_output=True,
    )
    return time.perf_counter() - start


def main():
    commands = install("examples", ROOT)
    times = {}
    with tempfile.TemporaryDirectory() as folder:
        for command in [*windkeep.examples()["command"], *SEARCHES]:
            _, verb, *_, example = command.split()
            taken = seconds(commands, command, folder, cache=os.path.join(folder, "cache"))
            times.setdefault(verb, {})[example] = taken
    for verb, taken in times.items():
        each = ", ".join(f"`{example}` {wall_s:.0f}" for example, wall_s in taken.items())
        print(f"- `{verb}`: {each}.")


if __name__ == "__main__":
    main()
