"""Tables of estimates, as runs, comparisons, sweeps and searches share them."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from simcore.calendar import Floats
from simcore.statistics import Estimate, estimate


def estimates_table(values: Mapping[str, Floats]) -> pd.DataFrame:
    """A row for each metric, from its value in each replication."""
    rows = [(metric, *estimate(sample)) for metric, sample in values.items()]
    return pd.DataFrame(rows, columns=["metric", *Estimate._fields])


def estimates_json(table: pd.DataFrame) -> dict[str, dict[str, Any]]:
    return {
        row["metric"]: {
            "mean": row["mean"],
            "ci95": [row["ci95_low"], row["ci95_high"]],
            **{name: row[name] for name in Estimate._fields[3:] if name in row},
        }
        for row in table.to_dict("records")
    }
