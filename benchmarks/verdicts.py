"""The time of a verdict on a running farm, and of long runs that were settled before there was a judge.

With `--earlier PYTHON`, a Python that has release 1.1.0 runs the long ones too, in turn with this version.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks.commands import measure
from validation import markdown_table

TARGETS_S = {"compare": 15, "levers": 40, "optimize": 120}
UNSTATED = ["--set", "replications=null"]
LONG_RUNS = [
    ["compare", "dinwoodie"],
    ["compare", "dinwoodie", "--variant", "more-ctvs", *UNSTATED],
    ["run", "dinwoodie", *UNSTATED],
    ["levers", "dinwoodie"],
    ["sweep", "dinwoodie", "--vary", "vessels.ctv.count=2,3,4,5"],
    ["optimize", "far-shore"],
]
TRIES = 3


def seconds(python, arguments, folder):
    """From another folder, so that each Python imports its own Windkeep."""
    return measure(python, "-m", "windkeep", *arguments, "--workers", 2, cwd=folder).wall_s


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--earlier", metavar="PYTHON", type=lambda path: Path(path).absolute())
    pythons = [sys.executable, *filter(None, [parser.parse_args().earlier])]
    with tempfile.TemporaryDirectory() as folder:
        for python in pythons:
            seconds(python, ["run", "operating-farm", "--engine", "compiled"], folder)
        rows = [
            [
                f"`{verb} operating-farm`",
                f"{seconds(sys.executable, [verb, 'operating-farm'], folder):.1f}",
                aim,
            ]
            for verb, aim in TARGETS_S.items()
        ]
        print(markdown_table(["Command", "Time (s)", "Aim (s)"], rows), flush=True)
        if len(pythons) > 1:
            rows = []
            for arguments in LONG_RUNS:
                times = [[seconds(python, arguments, folder) for python in pythons] for _ in range(TRIES)]
                now, before = map(min, zip(*times, strict=True))
                rows.append([f"`{' '.join(arguments)}`", f"{now:.1f}", f"{now / before:.2f}"])
            print("\n" + markdown_table(["Command", "Time (s)", "As a share of release 1.1.0's"], rows))


if __name__ == "__main__":
    main()
