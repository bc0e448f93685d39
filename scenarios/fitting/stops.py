"""From rows to failures: overlaps and showers of alarms merged, and the running time between them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from scenarios.logs.events import STRIDE_S, EventLog, Rows
from scenarios.logs.exposure import Exposure
from scenarios.logs.labels import Indices, Mask
from scenarios.logs.times import HOUR_S
from simcore.calendar import Floats


def _reach_s(lane: Indices, end_s: Indices) -> Indices:
    """For each row, the latest end among the earlier rows of its lane. Far in the past for a lane's first."""
    so_far = np.maximum.accumulate(lane * STRIDE_S + end_s)
    return np.concatenate([lane[:1] * STRIDE_S - STRIDE_S, so_far[:-1]]) - lane * STRIDE_S


def _added_s(lane: Indices, start_s: Indices, end_s: Indices) -> Indices:
    """The time that each row adds to the rows before it."""
    return np.maximum(end_s - np.maximum(start_s, _reach_s(lane, end_s)), 0)


def _observed(rows: Rows, exposure: Exposure) -> tuple[Indices, Indices]:
    bounds = exposure.begin_s[rows.turbine], exposure.until_s[rows.turbine]
    return np.clip(rows.start_s, *bounds), np.clip(rows.end_s, *bounds)


@dataclass(frozen=True, eq=False)
class Failures:
    """Merged stops. Each belongs to its first row."""

    first: Indices
    """Among the `Stops.chosen` rows."""
    mode: Indices
    duration_h: Floats
    """Infinite if none of its rows has an end, so that it is never too short."""
    downtime_h: Floats
    """Within the period, and without what an earlier failure already took."""
    amounts: dict[str, Floats]

    def __getitem__(self, kept: np.ndarray) -> "Failures":
        amounts = {role: values[kept] for role, values in self.amounts.items()}
        return Failures(
            self.first[kept], self.mode[kept], self.duration_h[kept], self.downtime_h[kept], amounts
        )

    def lasting(self, least_h: float) -> "Failures":
        return self[self.duration_h >= least_h] if least_h else self


@dataclass(frozen=True, eq=False)
class Stops:
    """A log's stops over one period."""

    log: EventLog
    exposure: Exposure

    @cached_property
    def rows(self) -> Rows:
        return self.log.rows[self.log.rows.is_stop]

    @cached_property
    def chosen(self) -> Rows:
        """The rows that are failures, or parts of one."""
        return self.rows[self.rows.mode >= 0]

    @cached_property
    def running_s(self) -> Indices:
        """By turbine: the time observed, less all downtime."""
        stopped = np.bincount(self.rows.turbine, self._stopped_s, len(self.exposure.turbines))
        return self.exposure.seconds - stopped.astype(np.int64)

    @cached_property
    def _stopped_s(self) -> Indices:
        return _added_s(self.rows.turbine, *_observed(self.rows, self.exposure))

    @cached_property
    def run_before_s(self) -> Indices:
        """By chosen row: how long its turbine has run since the period began."""
        turbine, (start_s, end_s) = self.rows.turbine, _observed(self.rows, self.exposure)
        so_far = np.cumsum(self._stopped_s) - self._stopped_s
        so_far -= so_far[np.searchsorted(turbine, turbine)]
        restart_s = np.maximum(start_s, _reach_s(turbine, end_s))
        return (restart_s - self.exposure.begin_s[turbine] - so_far)[self.rows.mode >= 0]

    @cached_property
    def _lanes(self) -> tuple[Indices, Rows, Indices, Indices, Indices]:
        """The chosen rows in the order in which they merge, with each one's gap, own time and downtime."""
        rows, order = self.chosen, np.arange(len(self.chosen))
        downtime_s, lane = _added_s(rows.turbine, *_observed(rows, self.exposure)), rows.turbine
        if not self.log.merges_across_modes:
            lane = lane * len(self.log.modes) + rows.mode
            order = np.argsort(lane, kind="stable")
            rows, lane, downtime_s = rows[order], lane[order], downtime_s[order]
        gap_s = rows.start_s - _reach_s(lane, rows.end_s)
        return order, rows, gap_s, _added_s(lane, rows.start_s, rows.end_s), downtime_s

    def failures(self, merge_within_h: float) -> Failures:
        """Those that begin within the period."""
        order, rows, gap_s, own_s, downtime_s = self._lanes
        firsts = np.flatnonzero(gap_s > merge_within_h * HOUR_S)
        has_end = np.logical_or.reduceat(rows.has_end, firsts)
        duration_h = np.where(has_end, np.add.reduceat(own_s, firsts) / HOUR_S, np.inf)
        amounts = {role: _merged(role, all_[rows.origin], firsts) for role, all_ in self.log.amounts.items()}
        downtime_h = np.add.reduceat(downtime_s, firsts) / HOUR_S
        merged = Failures(order[firsts], rows.mode[firsts], duration_h, downtime_h, amounts)
        return merged[self.exposure.covers(rows.turbine[firsts], rows.start_s[firsts])]


def _merged(role: str, values: Floats, firsts: Indices) -> Floats:
    """Hours and money add up. The team is the largest that came."""
    most = np.fmax.reduceat(values, firsts)
    return most if role == "technicians" else np.add.reduceat(np.nan_to_num(values), firsts) + 0 * most


def with_trusted_ends(log: EventLog, exposure: Exposure, warnings: list[str]) -> EventLog:
    """Without the ends that give more downtime than time."""
    rows, observed_h = log.rows, exposure.seconds / HOUR_S
    inside = exposure.covers(rows.turbine, rows.start_s)

    def hours(kept: Mask) -> tuple[Floats, str]:
        """Merged by turbine, and the longest rows' lines."""
        own = rows[kept & inside]
        merged = np.bincount(own.turbine, _added_s(own.turbine, own.start_s, own.end_s), len(observed_h))
        own = own[(merged / HOUR_S > observed_h)[own.turbine]]
        return merged / HOUR_S, log.lines(own.origin[np.argsort(own.start_s - own.end_s, kind="stable")[:3]])

    def without_ends(which: Mask) -> EventLog:
        ends = {"end_s": np.where(which, rows.start_s, rows.end_s), "has_end": rows.has_end & ~which}
        return replace(log, rows=replace(rows, **ends))

    chosen = rows.mode >= 0
    all_h, all_lines = hours(rows.is_stop)
    if (all_h <= observed_h).all():
        return log
    failed_h, lines = hours(chosen)
    if failed_h.sum() > observed_h.sum():
        summed_h = (rows.end_s - rows.start_s)[chosen & inside].sum() / HOUR_S
        warnings.append(
            f"The log has more downtime than time: its failures sum to {summed_h:,.0f} h, or "
            f"{failed_h.sum():,.0f} h merged, in {observed_h.sum():,.0f} observed hours. The longest are "
            f"{lines}. The ends cannot be trusted, and were not used: rates are per calendar year, and no "
            "downtime is given. Correct the ends, or set `stops` to the rows that stop a turbine."
        )
        return without_ends(np.ones(len(rows), bool))
    names = ", ".join([exposure.turbines[index] for index in np.flatnonzero(all_h > observed_h)][:5])
    if (failed_h <= observed_h).all():
        warnings.append(
            f"With the rows that are no failures, there is more downtime than time on {names}. The longest "
            f"are {all_lines}. So only failures were taken off the running time. Set `stops` to the rows "
            "that stop a turbine."
        )
        return without_ends(~chosen)
    warnings.append(
        f"There is more downtime than time on {names}. The longest stops are {lines}. They count until the "
        "period ends, and hide any failure within them: check their ends."
    )
    return log
