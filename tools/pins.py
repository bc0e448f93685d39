"""Pins new public names, and stores the results that have no fixture yet. It removes nothing."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml

import windkeep
from tools.public import public_names
from tools.samples import FIXTURES, keep_new_results, run_samples

# Each version adds a file of its own, so that a released one is never rewritten.
NEW_PINS = FIXTURES.with_name(f"pins-{windkeep.__version__}.yaml")
_HEADING = "# What users can depend on. `make pins` adds to it. Nothing that was released may be taken out.\n"


def pinned() -> set[tuple[str, str]]:
    return {pair for file in FIXTURES.parent.glob("pins*.yaml") for pair in _pins_in(file)}


def _pins_in(file: Path) -> set[tuple[str, str]]:
    places = yaml.safe_load(file.read_text(encoding="utf-8")) if file.exists() else {}
    return {(place, name) for place, names in places.items() for name in names}


def listing(pairs: Iterable[tuple[str, str]]) -> str:
    places: dict[str, list[str]] = {}
    for place, name in sorted(pairs):
        places.setdefault(place, []).append(name)
    return yaml.safe_dump(places, default_flow_style=None, width=100)


def main() -> str | None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--afresh", action="store_true", help="redo this version's pins, while it is unreleased"
    )
    if parser.parse_args().afresh:
        NEW_PINS.unlink(missing_ok=True)
    with TemporaryDirectory() as name:
        folder = Path(name)
        before, now = pinned(), public_names(folder, run_samples(folder))
        stored = keep_new_results(folder)
    if own := _pins_in(NEW_PINS) | (now - before):
        NEW_PINS.write_text(_HEADING + listing(own), encoding="utf-8", newline="\n")
    print(f"Pinned {len(now - before):,} new names. New stored results: {', '.join(stored) or 'none'}.")
    return f"These are pinned, but gone:\n{listing(before - now)}" if before - now else None


if __name__ == "__main__":
    sys.exit(main())
