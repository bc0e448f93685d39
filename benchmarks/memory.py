"""How memory grows with replications, with the result's tables and without them."""

import sys

from benchmarks.commands import measure, windkeep
from scenarios.loading import load_scenario
from simcore.engines.compiled.engine import CompiledEngine
from simcore.running.replications import Batch, Runner
from validation import markdown_table

COUNTS = 1000, 10_000


def without_tables(count):
    """The lifetimes of `windkeep run`, whose tallies are dropped where it would keep their metrics."""
    engine = CompiledEngine(shares_lifetimes=False)
    batch = Batch("run", load_scenario("dinwoodie").scenario, range(count), engine, monthly=True)
    assert sum(tally.replications for _, tally in Runner().each(batch.split())) == count


def main():
    run = "run", "dinwoodie", "--engine", "compiled", "--workers", 1, "--replications"
    windkeep(*run, 1)
    bare = [measure(sys.executable, "-m", "benchmarks.memory", count).peak_mb for count in COUNTS]
    whole = [windkeep(*run, count).peak_mb for count in COUNTS]
    rows = [
        (name, f"{few:.0f}", f"{many:.0f}", f"{many / few:.2f}")
        for name, (few, many) in (("Without the result's tables", bare), ("The whole command", whole))
    ]
    header = ["Peak MB of `run dinwoodie`", f"{COUNTS[0]:,} replications", f"{COUNTS[1]:,}", "Ratio"]
    print(markdown_table(header, rows))


if __name__ == "__main__":
    without_tables(int(sys.argv[1])) if sys.argv[1:] else main()
