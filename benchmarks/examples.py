"""Every bundled example by its one command, from a wheel installed outside the checkout."""

import os
import subprocess
import tempfile
import time

import windkeep
from benchmarks.environments import ROOT, install
from validation import markdown_table

SEARCHES = ["windkeep optimize li-2022", "windkeep optimize li-2022-uncertain", "windkeep optimize dinwoodie"]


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
    return f"{time.perf_counter() - start:.0f}"


def main():
    commands = install("examples", ROOT)
    with tempfile.TemporaryDirectory() as folder:
        rows = [
            (f"`{command}`", seconds(commands, command, folder, cache=os.path.join(folder, "cache")))
            for command in [*windkeep.examples()["command"], *SEARCHES]
        ]
    print(markdown_table(["Command", "Wall s"], rows))


if __name__ == "__main__":
    main()
