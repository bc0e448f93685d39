"""A log's rows in order of turbine and time, and those that only repeat another."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from scenarios.logs.columns import LogTable
from scenarios.logs.labels import Indices, Mask
from scenarios.logs.periods import Periods
from scenarios.logs.times import DAY_S
from simcore.calendar import Floats


@dataclass(frozen=True, eq=False)
class Timeline:
    """Arrays by turbine and then by start. Times are seconds from 1970."""

    origin: Indices
    turbine: Indices
    start_s: Indices
    end_s: Indices
    """The start, if it has no end."""
    has_end: Mask
    is_shuffled: bool
    """Whether the file is in no order, and so does not say which of two rows of one second came first."""

    def without(self, rows: Mask) -> "Timeline":
        kept = np.flatnonzero(~rows)
        return replace(self, **{name: each.take(kept) for name, each in vars(self).items() if np.ndim(each)})

    def ended_at(self, end_s: Floats) -> "Timeline":
        """With ends, by origin, for the rows that have none."""
        is_new = ~self.has_end & ~np.isnan(end_s := end_s[self.origin])
        return replace(
            self, end_s=np.where(is_new, end_s, self.end_s).astype(np.int64), has_end=self.has_end | is_new
        )


def in_order(origin: Indices, turbine: Indices, periods: Periods) -> Timeline:
    """Of two alarms in one second, the first is the upper, unless the newest rows come first."""
    start_s = np.rint(periods.start_s if len(origin) == len(turbine) else periods.start_s[origin]).astype(
        np.int64
    )
    back, on = np.count_nonzero(start_s[1:] < start_s[:-1]), np.count_nonzero(start_s[1:] > start_s[:-1])
    if back > 2 * on:
        origin, start_s = origin[::-1], start_s[::-1]
    turbine = turbine[origin]
    small = turbine.astype(np.min_scalar_type(turbine.max(initial=0)))  # small types sort fastest
    order = np.argsort(small, kind="stable")
    turbine, origin, start_s = turbine[order], origin[order], start_s[order]
    if periods.repeat_s.any() and np.isnan(periods.end_s).all():
        start_s = _after_the_clocks_go_back(turbine, start_s, periods.repeat_s[origin])
    if disorder := np.count_nonzero((start_s[1:] < start_s[:-1]) & (turbine[1:] == turbine[:-1])):
        order = np.argsort((turbine << 35) + start_s, kind="stable")
        origin, start_s = origin[order], start_s[order]
    is_shuffled = bool(disorder > len(origin) / 20)  # a few steps back are where files or pages join
    end_s = periods.end_s[origin]
    return Timeline(
        origin,
        turbine,
        start_s,
        np.rint(np.fmax(start_s, end_s)).astype(np.int64),
        ~np.isnan(end_s),
        is_shuffled,
    )


def _after_the_clocks_go_back(turbine: Indices, start_s: Indices, repeat_s: Floats) -> Indices:
    """Once a turbine's times step back within the hour that is repeated, they are its second passing."""
    rows = np.flatnonzero(repeat_s)
    nights = [turbine[rows], (start_s[rows] - start_s[rows[:1]].sum() + DAY_S) // (7 * DAY_S)]
    is_second = (pd.Series(start_s[rows]).groupby(nights).diff() < 0).groupby(nights).cummax().to_numpy()
    start_s[rows] += (repeat_s[rows] * is_second).astype(np.int64)
    return start_s


def repeated(rows: Timeline, files: Sequence[LogTable]) -> Mask:
    """Rows that equal an earlier one in every named column, also where two exports overlap."""
    tied = (np.diff(rows.start_s) == 0) & (np.diff(rows.turbine) == 0)
    if not tied.any():
        return np.zeros(len(rows.origin), bool)
    suspects = np.flatnonzero(np.append(tied, False) | np.append(False, tied))
    moment = np.cumsum(np.append(True, ~tied)[suspects])  # one number for each turbine and start
    keys = pd.DataFrame({"moment": moment, "end_s": rows.end_s[suspects]})
    alike = keys.duplicated(keep=False).to_numpy()
    keys, suspects = keys[alike].set_axis(rows.origin[suspects[alike]]), suspects[alike]
    cells, first = [], 0
    for log in files:
        own = keys.index[(keys.index >= first) & (keys.index < first + len(log.table))]
        read = [log.roles.get(role) for role in ("turbine", "start", "end")]
        others = [column for column in log.table.columns if column.name and column not in read]
        texts = {c.name: c.cells.take((own - first).to_numpy()).to_pandas().array for c in others if len(own)}
        cells.append(pd.DataFrame(texts, own).add_prefix("cell "))
        first += len(log.table)
    again = np.zeros(len(rows.origin), bool)
    again[suspects] = keys.join(pd.concat(cells)).duplicated()
    return again
