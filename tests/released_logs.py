"""The event logs of release 1.1.0, as digests. Only a corrected rule may change them."""

import csv
from hashlib import blake2b
from pathlib import Path

from scenarios.loading import load_scenario
from tests.random_farms import random_farm
from tests.running_farms import running_farm

EXAMPLES = Path(__file__).parents[1] / "scenarios" / "examples"
STORED = Path(__file__).with_name("released_logs.csv")


def stored():
    """The number of events and their digest, by the name of the case."""
    with STORED.open(encoding="utf-8") as file:
        return {case: (int(events), digest) for case, events, digest in csv.reader(file)}


def scenario_of(case):
    """`new 7` and `running 7` are random farms. Any other is an example, perhaps with a variant."""
    name, _, detail = case.partition(" ")
    if name in ("new", "running"):
        return (random_farm if name == "new" else running_farm)(int(detail))
    # Good and bad years came after the release.
    steady = {"farm.year_to_year_cv": 0} if name == "operating-farm" else {}
    return load_scenario(name, variant=detail or None, overrides=steady).scenario


def digest(events):
    """Times are rounded to a few seconds, since another processor may give the weather other last digits."""
    lines = sorted(f"{start_h + 1e-4:.3f} {end_h + 1e-4:.3f} {rest}" for start_h, end_h, *rest in events)
    return len(events), blake2b("\n".join(lines).encode(), digest_size=6).hexdigest()
