"""`make run` on a fresh machine, beside release 1.0.0. It needs the git history and the package index."""

import os
import shutil
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.commands import measure
from benchmarks.environments import ROOT
from validation import markdown_table

COMMITS = "d714c1e", "HEAD"
INSTALLS, RERUNS = 3, 5


def one_turn(folder):
    """For each commit, the seconds of the first `make run`, and then of later ones. Nothing is compiled."""
    settings = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    settings |= {"PIP_NO_CACHE_DIR": "1", "NUMBA_CACHE_DIR": str(folder / "cache")}
    for commit in COMMITS:
        measure("git", "archive", "--output", folder / "source.zip", commit, cwd=ROOT)
        shutil.unpack_archive(folder / "source.zip", folder / commit)
    return [
        [measure("make", "run", cwd=folder / commit, env=settings).wall_s for commit in COMMITS]
        for _ in range(1 + RERUNS)
    ]


def row(name, pairs):
    before_s, now_s = map(median, zip(*pairs, strict=True))
    return name, f"{before_s:.1f}", f"{now_s:.1f}", f"{median(now / before for before, now in pairs):.2f}"


def main():
    firsts, later = [], []
    for _ in range(INSTALLS):
        with tempfile.TemporaryDirectory() as folder:
            first, *others = one_turn(Path(folder))
        firsts.append(first)
        later += others
    rows = [row("From a fresh checkout", firsts), row("Once installed, with nothing compiled", later)]
    print(markdown_table(["`make run`", "Wall s with 1.0.0", "Now", "Ratio"], rows))


if __name__ == "__main__":
    main()
