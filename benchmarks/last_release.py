"""Both engines beside those of release 1.1.0, on its examples and on one core. It needs the git history."""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path
from statistics import median, quantiles

from benchmarks.commands import measure
from benchmarks.environments import ROOT
from validation import markdown_table

RELEASE, TURNS = "47b71cf", 9
CASES = {
    "`dinwoodie`": ("dinwoodie", {}, 20),
    "`dinwoodie` under `value-first`": ("dinwoodie", {"policy.name": "value-first"}, 20),
    "`far-shore`": ("far-shore", {}, 20),
    "`floating`": ("floating", {}, 20),
    "`li-2022-real`": ("li-2022-real", {}, 20),
    "`operating-farm`": ("operating-farm", {}, 200),
}
"""The example, its changes, and the lifetimes of a compiled turn. SimPy runs a twentieth as many."""
WORKER = """
import sys, time
from scenarios.engines import choose_engine
from scenarios.loading import load_scenario

for line in sys.stdin:
    file, overrides, name, lifetimes = eval(line)
    scenario = load_scenario(file, overrides=overrides).scenario
    start = time.process_time()
    engine = choose_engine(scenario, name=name, alone=True, lifetimes=lifetimes)
    engine.prepare(scenario, lambda _: None)
    engine.run(scenario, range(lifetimes), True, 1)
    print((time.process_time() - start) / lifetimes, flush=True)
"""


def start_worker(source, cache):
    settings = os.environ | {"PYTHONPATH": str(source), "NUMBA_CACHE_DIR": str(cache)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", WORKER], cwd=source, env=settings, text=True, **pipes)


def cpu_s(worker, *job):
    print(job, file=worker.stdin, flush=True)
    return float(worker.stdout.readline())


def cells(workers, *job):
    """The two take turns, so that a drift in speed touches both alike. The first turn only warms them up."""
    _, *pairs = [[1000 * cpu_s(worker, *job) for worker in workers] for _ in range(1 + TURNS)]
    before_ms, now_ms = map(median, zip(*pairs, strict=True))
    low, ratio, high = quantiles([now / before for before, now in pairs])
    return f"{now_ms:,.1f} ({before_ms:,.1f})", f"{ratio:.2f} ({low:.2f} to {high:.2f})"


def main(folder):
    measure("git", "archive", "--output", folder / "source.zip", RELEASE, cwd=ROOT)
    shutil.unpack_archive(folder / "source.zip", old := folder / "source")
    files = {each.parent.name: str(each) for each in old.glob("scenarios/examples/*/scenario.yaml")}
    with ExitStack() as stack:
        workers = [stack.enter_context(start_worker(each, folder / "cache")) for each in (old, ROOT)]
        before_s, now_s = (cpu_s(worker, files["dinwoodie"], {}, "compiled", 1) for worker in workers)
        rows = [
            (
                name,
                *cells(workers, files[example], overrides, "compiled", lifetimes),
                *cells(workers, files[example], overrides, "simpy", lifetimes // 20),
            )
            for name, (example, overrides, lifetimes) in CASES.items()
        ]
    print(markdown_table(["CPU ms a lifetime", "Compiled (1.1.0)", "Ratio", "SimPy (1.1.0)", "Ratio"], rows))
    print(f"\nThe first compile takes {now_s:.0f} CPU s, which is {now_s / before_s:.2f} of that of 1.1.0.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
