"""Few enough bars to read: tasks become their components, and the smallest of those become one."""

from collections.abc import Collection

import pandas as pd

from simcore.inputs.tasks import EARLY_REPAIR, FALSE_ALARM
from windkeep.report.charts import OTHER

MOST_BARS = 11


def component_of(task: str) -> str:
    """A service of the turbine has none, and stands for itself."""
    mode = task.removesuffix(f".{EARLY_REPAIR}").removesuffix(f".{FALSE_ALARM}")
    return mode.rpartition(".")[0] or mode


def few_rows(values: pd.DataFrame, tasks: Collection[str], most: int = MOST_BARS) -> pd.DataFrame:
    """Largest first, and with the same sums. Of the rows, those that are `tasks` may be merged."""
    values = values[values.sum(axis=1) > 0]
    if len(values) > most:
        values = values.groupby(lambda name: component_of(name) if name in tasks else name).sum()
    values = values.loc[values.sum(axis=1).sort_values(ascending=False, kind="stable").index]
    if len(values) <= most:
        return values
    rest = values.iloc[most - 1 :]
    return pd.concat([values.iloc[: most - 1], rest.sum().to_frame(f"{OTHER} ({len(rest)})").T])
