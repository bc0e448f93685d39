"""Why the jobs of a fleet wait, as running totals of the hours that each cause has had."""

from __future__ import annotations

from simcore.accounts.causes import CAUSES, OFF_SHIFT, TOO_LATE, VESSEL, WEATHER
from simcore.engines.rules.clock import Clock
from simcore.engines.rules.periods import Cursor, Periods, always, never
from simcore.engines.rules.production import Production


class Waits:
    """The first of these that holds is the cause: no vessel on hire or allowed out, weather beyond the
    limits by day or night, off shift, no window worth setting out in, and the shortage that dispatch met."""

    def __init__(
        self,
        clock: Clock,
        productions: list[Production],
        shifts: Periods,
        windows: Periods,
        fair: Periods,
        closed: Periods,
    ) -> None:
        """The energy that is lost to each cause is counted for `productions`, which may be none."""
        self._clock, self._productions = clock, productions
        self._periods = shifts, windows, fair, closed
        self._shifts, self._windows, self._fair, self._closed = (
            Cursor(shifts),
            Cursor(windows),
            Cursor(fair),
            Cursor(closed),
        )
        self._own_fair = Cursor(always())
        self._is_on_hire, self._shortage = False, TOO_LATE
        self._variants: list[Waits] = []
        self._counted_h, self._watchers = 0.0, 0
        self.hours = [0.0] * CAUSES
        """By cause. They grow only while somebody watches."""
        self.energy_mwh = [[0.0] * CAUSES for _ in productions]

    def within(self, own_fair: Periods) -> Waits:
        """For those of the fleet's jobs that have weather limits of their own."""
        shifts, windows, fair, closed = self._periods
        variant = Waits(self._clock, self._productions, shifts, windows, fair, closed)
        variant._own_fair, variant._is_on_hire, variant._shortage = (
            Cursor(own_fair),
            self._is_on_hire,
            self._shortage,
        )
        self._variants.append(variant)
        return variant

    def set_on_hire(self, is_on_hire: bool) -> None:
        self._change(is_on_hire, self._shortage)

    def set_shortage(self, cause: int) -> None:
        if cause != self._shortage:
            self._change(self._is_on_hire, cause)

    def watch(self) -> None:
        """Bring the totals up to date, and keep them so until `leave`."""
        self.count_to_now()
        self._watchers += 1

    def leave(self) -> None:
        self.count_to_now()
        self._watchers -= 1

    def _change(self, is_on_hire: bool, shortage: int) -> None:
        self.count_to_now()
        self._is_on_hire, self._shortage = is_on_hire, shortage
        for variant in self._variants:
            variant._change(is_on_hire, shortage)

    def count_to_now(self) -> None:
        now_h = self._clock.now_within
        if not self._watchers:
            self._counted_h = now_h
        while self._counted_h < now_h:
            cause, until_h = self._cause_at(self._counted_h)
            until_h = until_h if until_h < now_h else now_h
            self.hours[cause] += until_h - self._counted_h
            for production in self._productions:
                energy_mwh = production.energy_mwh(until_h) - production.energy_mwh(self._counted_h)
                self.energy_mwh[production.number][cause] += energy_mwh
            self._counted_h = until_h

    def _cause_at(self, time_h: float) -> tuple[int, float]:
        """With the time until which none of the periods that decide it begins or ends."""
        closed, fair, own_fair, shifts, windows = (
            self._closed,
            self._fair,
            self._own_fair,
            self._shifts,
            self._windows,
        )
        if not self._is_on_hire:
            return VESSEL, self._clock.end_h
        if closed.is_inside(time_h):
            return VESSEL, closed.edge_h
        if not fair.is_inside(time_h):
            return WEATHER, min(closed.edge_h, fair.edge_h)
        if not own_fair.is_inside(time_h):
            return WEATHER, min(closed.edge_h, own_fair.edge_h)
        if not shifts.is_inside(time_h):
            return OFF_SHIFT, min(closed.edge_h, fair.edge_h, own_fair.edge_h, shifts.edge_h)
        if not windows.is_inside(time_h):
            cause = WEATHER
        elif self._shortage != TOO_LATE:
            cause = self._shortage
        else:
            cause = OFF_SHIFT if windows.edge_h == shifts.edge_h else WEATHER
        return cause, min(closed.edge_h, fair.edge_h, own_fair.edge_h, shifts.edge_h, windows.edge_h)


def waits_ashore(clock: Clock, productions: list[Production], shifts: Periods, shortage: int) -> Waits:
    """For work that needs no vessel, in any weather."""
    waits = Waits(clock, productions, shifts, shifts, always(), never())
    waits.set_on_hire(True)
    waits.set_shortage(shortage)
    return waits
