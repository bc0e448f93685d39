"""Pins new public names, and stores the results that have no fixture yet. It removes nothing."""

import argparse
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml

from tools.public import public_names
from tools.samples import FIXTURES, keep_new_results, run_samples

PINS = FIXTURES.with_name("pins.yaml")
_HEADING = "# What users can depend on. `make pins` adds to it. Nothing that was released may be taken out.\n"


def pinned() -> set[tuple[str, str]]:
    places = yaml.safe_load(PINS.read_text(encoding="utf-8")) if PINS.exists() else {}
    return {(place, name) for place, names in places.items() for name in names}


def listing(pairs: Iterable[tuple[str, str]]) -> str:
    places: dict[str, list[str]] = {}
    for place, name in sorted(pairs):
        places.setdefault(place, []).append(name)
    return yaml.safe_dump(places, default_flow_style=None, width=100)


def main() -> str | None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--afresh", action="store_true", help="start again, if the format is unreleased")
    if parser.parse_args().afresh:
        PINS.unlink(missing_ok=True)
        shutil.rmtree(FIXTURES / "results", ignore_errors=True)
    with TemporaryDirectory() as name:
        folder = Path(name)
        before, now = pinned(), public_names(folder, run_samples(folder))
        stored = keep_new_results(folder)
    PINS.write_text(_HEADING + listing(before | now), encoding="utf-8", newline="\n")
    print(f"Pinned {len(now - before):,} new names. New stored results: {', '.join(stored) or 'none'}.")
    return f"These are pinned, but gone:\n{listing(before - now)}" if before - now else None


if __name__ == "__main__":
    sys.exit(main())
