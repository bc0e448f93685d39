"""The monthly accounts, and the event log."""

from __future__ import annotations

from bisect import bisect_right

from simcore.accounts.events import Event
from simcore.calendar import Floats
from simcore.engines.native.dialect import rare
from simcore.engines.rules.clock import Clock


class Ledger:
    def __init__(self, clock: Clock, month_edges_h: Floats, keeps_log: bool) -> None:
        self._clock = clock
        self.edges_h: list[float] = month_edges_h.tolist()
        self.months = len(self.edges_h) - 1
        self.month, self.month_start_h, self.month_end_h = 0, self.edges_h[0], self.edges_h[1]
        self.accounts: dict[tuple[str, str, str], Account] = {}
        self.keeps_log = keeps_log
        self.events: list[Event] = []

    @rare
    def account(self, quantity: str, item: str = "", detail: str = "") -> Account:
        """Ask for it before the first event, so that every lifetime has the same. `Key` lists them all."""
        if (quantity, item, detail) not in self.accounts:
            self.accounts[quantity, item, detail] = Account(self)
        return self.accounts[quantity, item, detail]

    def turn_month(self) -> None:
        self.month += 1
        self.month_start_h, self.month_end_h = self.month_end_h, self.edges_h[self.month + 1]

    def month_of(self, time_h: float) -> int:
        if self.month_start_h <= time_h < self.month_end_h:
            return self.month
        return min(bisect_right(self.edges_h, time_h), self.months) - 1

    def log(
        self,
        start_h: float,
        end_h: float,
        kind: str,
        asset: str = "",
        task: str = "",
        vessel: str = "",
        team: int = 0,
    ) -> None:
        if self.keeps_log:
            self._write(start_h, end_h, kind, asset, task, vessel, team)

    def log_now(self, kind: str, asset: str, task: str) -> None:
        if self.keeps_log:
            self._write(self._clock.now, self._clock.now, kind, asset, task, "", 0)

    @rare
    def _write(
        self, start_h: float, end_h: float, kind: str, asset: str, task: str, vessel: str, team: int
    ) -> None:
        self.events.append(Event(float(start_h), float(end_h), kind, asset, task, vessel, team))


class Account:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self.months = [0.0] * ledger.months

    def add(self, amount: float = 1) -> None:
        """To the present month."""
        self.months[self._ledger.month] += amount

    def add_at(self, time_h: float, amount: float = 1) -> None:
        self.months[self._ledger.month_of(time_h)] += amount

    def spread(self, start_h: float, end_h: float, per_hour: float = 1) -> None:
        """Book an hourly amount to the months that a period covers, up to the end of the lifetime."""
        ledger = self._ledger
        if ledger.month_start_h <= start_h and end_h <= ledger.month_end_h:
            self.months[ledger.month] += (end_h - start_h) * per_hour
        else:
            self._spread_over_months(start_h, end_h, per_hour)

    @rare
    def _spread_over_months(self, start_h: float, end_h: float, per_hour: float) -> None:
        edges_h = self._ledger.edges_h
        for month in range(self._ledger.month_of(start_h), len(self.months)):
            if end_h <= edges_h[month + 1]:
                self.months[month] += (end_h - start_h) * per_hour
                return
            self.months[month] += max(edges_h[month + 1] - start_h, 0) * per_hour
            start_h = edges_h[month + 1]
