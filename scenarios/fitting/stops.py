"""From rows to failures: overlaps and showers of alarms merged, and the running time between them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from scenarios.logs.events import EventLog, Rows
from scenarios.logs.exposure import Exposure
from scenarios.logs.labels import Indices, Mask
from scenarios.logs.times import HOUR_S
from simcore.calendar import Floats

_STRIDE_S = 2**35
"""Longer than any log, so that `lane * _STRIDE_S + time` puts all turbines on one axis."""
_Lanes = tuple[Indices, Rows, Indices, Indices, Indices]
"""The chosen rows' order of merging, those rows, each one's gap, the time before it, and its downtime."""


def _reach_s(lane: Indices, end_s: Indices) -> Indices:
    """For each row, the latest end among the earlier rows of its lane. Far in the past for a lane's first."""
    shift_s = lane * _STRIDE_S
    reach_s = shift_s - _STRIDE_S  # worked on in place, as new arrays cost more than the sums
    np.add(shift_s[:-1], end_s[:-1], out=reach_s[1:])
    np.maximum.accumulate(reach_s, out=reach_s)
    reach_s -= shift_s
    return reach_s


def _added_s(lane: Indices, start_s: Indices, end_s: Indices) -> Indices:
    """The time that each row adds to the rows before it."""
    return np.maximum(end_s - np.maximum(start_s, _reach_s(lane, end_s)), 0)


def _observed(rows: Rows, exposure: Exposure) -> tuple[Indices, Indices]:
    bounds = exposure.bounds_s(rows.turbine)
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
    def _standing(self) -> tuple[Indices, Indices]:
        """By row: when its own downtime begins, after that of the rows before it, and how long it lasts."""
        start_s, end_s = _observed(self.rows, self.exposure)
        start_s = np.maximum(start_s, _reach_s(self.rows.turbine, end_s))
        return start_s, np.maximum(end_s - start_s, 0)

    @cached_property
    def running_s(self) -> Indices:
        """By turbine: the time observed, less all downtime."""
        stopped = np.bincount(self.rows.turbine, self._standing[1], len(self.exposure.turbines))
        return self.exposure.seconds - stopped.astype(np.int64)

    def running_by_s(self, time_s: int) -> Floats:
        """By turbine: how long it has run by a time."""
        (start_s, end_s, before_s), exposure = self._on_one_axis, self.exposure
        now_s = np.arange(len(exposure.turbines)) * _STRIDE_S + time_s
        first, begun = np.searchsorted(start_s, [now_s - _STRIDE_S // 2, now_s])
        stopped_s = (
            before_s[begun] - before_s[first] - np.maximum(end_s[begun - 1] - now_s, 0) * (begun > first)
        )
        return np.clip(time_s - exposure.begin_s, 0, exposure.seconds) - stopped_s.astype(float)

    @cached_property
    def _on_one_axis(self) -> tuple[Indices, Indices, Indices]:
        """The start and end of each row's own downtime, turbine after turbine, and all downtime before it."""
        start_s, stopped_s = self._standing
        start_s = start_s + self.rows.turbine * _STRIDE_S
        return start_s, np.append(start_s + stopped_s, 0), np.append(0, stopped_s.cumsum())

    def run_before_s(self, chosen: Indices) -> Indices:
        """For some chosen rows: how long the turbine has run since the period began."""
        (start_s, stopped_s), rows = self._standing, np.flatnonzero(self.rows.mode >= 0)[chosen]
        by_turbine, turbine = self.exposure.seconds - self.running_s, self.rows.turbine[rows]
        before_s = (
            np.cumsum(stopped_s)[rows] - stopped_s[rows] - (np.cumsum(by_turbine) - by_turbine)[turbine]
        )
        return start_s[rows] - self.exposure.begin_s[turbine] - before_s

    def during_other_stops(self, failures: Failures) -> Indices:
        """The origins of the failures that begin while only rows that are no failures stop the turbine."""
        rows = np.flatnonzero(self.rows.mode >= 0)[failures.first]
        standing = failures.first[self._standing[0][rows] > self.rows.start_s[rows]]
        own = self.chosen
        if len(standing) and not self.log.merges_across_modes(0):
            standing = standing[_reach_s(own.turbine, own.end_s)[standing] <= own.start_s[standing]]
        return own.origin[standing]

    @cached_property
    def _known_lanes(self) -> dict[bool, _Lanes]:
        return {}

    def _lanes(self, within_h: float) -> _Lanes:
        if (across_modes := self.log.merges_across_modes(within_h)) not in self._known_lanes:
            self._known_lanes[across_modes] = self._in_lanes(across_modes)
        return self._known_lanes[across_modes]

    def _in_lanes(self, across_modes: bool) -> _Lanes:
        rows, order = self.chosen, np.arange(len(self.chosen))
        downtime_s, lane = _added_s(rows.turbine, *_observed(rows, self.exposure)), rows.turbine
        if not across_modes:
            lane = lane * len(self.log.modes) + rows.mode
            order = np.argsort(lane.astype(np.min_scalar_type(lane.max(initial=0))), kind="stable")
            rows, lane, downtime_s = rows[order], lane[order], downtime_s[order]
        gap_s = rows.start_s - _reach_s(lane, rows.end_s)
        own_s = np.maximum(rows.end_s - rows.start_s + np.minimum(gap_s, 0), 0)
        return order, rows, gap_s, np.append(0, own_s.cumsum()), downtime_s

    def failures(self, merge_within_h: float) -> Failures:
        """Those that begin within the period."""
        order, rows, _, _, downtime_s = self._lanes(merge_within_h)
        firsts, duration_h, inside = self._merge(merge_within_h)
        amounts = {role: _merged(role, all_[rows.origin], firsts) for role, all_ in self.log.amounts.items()}
        downtime_h = np.add.reduceat(downtime_s, firsts) / HOUR_S
        merged = Failures(order[firsts], rows.mode[firsts], duration_h, downtime_h, amounts)
        merged = merged if inside.all() else merged[inside]
        return _one_by_one(merged) if "count" in amounts else merged

    def enter_rows(self, merge_within_h: float, least_h: float) -> Indices:
        """Gives each chosen row its fate, and returns those merged into a failure of another mode."""
        account, rows = self.log.account, self._lanes(merge_within_h)[1]
        firsts, duration_h, inside = self._merge(merge_within_h)
        sizes = np.diff(firsts, append=len(rows))
        if "count" in self.log.amounts:
            duration_h = duration_h / np.add.reduceat(self.log.amounts["count"][rows.origin], firsts)
        for wrong, reason in (
            (~inside, "Its stop starts outside the observed period"),
            (duration_h < least_h, "Its stop is shorter than `min_duration_h`"),
        ):
            if wrong.any():
                account.enter(rows.origin[np.repeat(wrong, sizes)], "filtered", reason)
        account.enter(rows.origin[firsts], "counted", "A failure")
        is_other = rows.mode != np.repeat(rows.mode[firsts], sizes)
        others = account.enter(rows.origin[is_other], "merged", "Part of a failure of another mode")
        account.enter(rows.origin, "merged", "Part of a failure of the same mode")
        return others

    def counts(self, merge_within_h: float, least_durations_h: Sequence[float]) -> list[Indices]:
        """The failures of each mode, for each least duration."""
        firsts, duration_h, inside = self._merge(merge_within_h)
        rows, modes = self._lanes(merge_within_h)[1], len(self.log.modes)
        mode = rows.mode[firsts]
        if "count" in self.log.amounts:
            count = np.add.reduceat(self.log.amounts["count"][rows.origin], firsts).astype(int)
            mode, inside, duration_h = (np.repeat(each, count) for each in (mode, inside, duration_h / count))
        return [
            np.bincount(mode[inside & (duration_h >= each)], minlength=modes) for each in least_durations_h
        ]

    def _merge(self, within_h: float) -> tuple[Indices, Floats, Mask]:
        """Each merged stop's first row, its duration, and whether it begins within the period."""
        _, rows, gap_s, own_before_s, _ = self._lanes(within_h)
        firsts = np.flatnonzero(gap_s > within_h * HOUR_S)
        duration_h = np.diff(own_before_s[np.append(firsts, len(rows))]) / HOUR_S
        if not rows.has_end.all():
            duration_h[~np.logical_or.reduceat(rows.has_end, firsts)] = np.inf
        return firsts, duration_h, self.exposure.covers(rows.turbine[firsts], rows.start_s[firsts])


def _merged(role: str, values: Floats, firsts: Indices) -> Floats:
    """Hours and money add up. The team is the largest that came. A credit alone says nothing of a repair."""
    most = np.fmax.reduceat(values, firsts)
    merged = most if role == "technicians" else np.add.reduceat(np.nan_to_num(values), firsts) + 0 * most
    return np.where(merged < 0, np.nan, merged)


def _one_by_one(counted: Failures) -> Failures:
    """An entry that stands for several failures becomes so many, which share its hours and money."""
    count = counted.amounts["count"]
    amounts = {role: each / (1 if role == "technicians" else count) for role, each in counted.amounts.items()}
    shared = Failures(
        counted.first, counted.mode, counted.duration_h / count, counted.downtime_h / count, amounts
    )
    return shared[np.repeat(np.arange(len(count)), count.astype(int))]


def with_trusted_ends(log: EventLog, exposure: Exposure, warnings: list[str]) -> EventLog:
    """Without the ends that give more downtime than time."""
    rows, observed_h = log.rows, exposure.seconds / HOUR_S
    if (np.bincount(rows.turbine, rows.end_s - rows.start_s, len(observed_h)) <= exposure.seconds).all():
        return log  # even with nothing merged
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
