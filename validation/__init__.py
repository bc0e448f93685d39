"""Commands that set Windkeep beside published results, and write the pages under docs/validation."""

from collections.abc import Iterable, Sequence
from pathlib import Path

PUBLISHED = Path(__file__).with_name("published")
PAGES = Path(__file__).parents[1] / "docs" / "validation"
RECORDS = {"German Bight": "german-bight-two-years.csv", "US east coast": "us-east-1990-2020.csv.gz"}
"""The weather of the reference farms, in a folder that is not part of the project."""


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
