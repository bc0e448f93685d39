"""Monthly counters, kept as the simulation goes."""

from bisect import bisect_right
from collections import defaultdict
from functools import partial

import numpy as np

from simcore.accounts.chart import (
    Account,
    opening_charges,
    standing_accounts,
    standing_charges,
    standing_months,
)
from simcore.accounts.events import Event
from simcore.accounts.tally import Key, Tally
from simcore.calendar import Calendar, Floats
from simcore.engines.simpy.clock import Clock
from simcore.lifetime.setting import Setting

OFF_THE_BOOKS = -1
"""A spare month at the end of every account, which the tally leaves out."""


class Ledger:
    def __init__(self, calendar: Calendar, log: bool) -> None:
        self.calendar, self.month_edges_h = calendar, calendar.month_edges_h
        self.events: list[Event] | None = [] if log else None
        self._starts_h: list[float] = self.month_edges_h[:-1].tolist()
        self._ends_h: list[float] = self.month_edges_h[1:].tolist()
        self._accounts: dict[Account, list[float]] = defaultdict(lambda: [0.0] * (calendar.months + 1))
        self._standing: list[Account] = []
        self.month = 0
        """The month to which the present moment is booked."""

    def follow(self, clock: Clock) -> None:
        """Called first of all, so that the month turns before anything else happens at that moment."""
        for start_h in self._starts_h[1:]:
            clock.at(start_h, partial(self._turn_month, start_h))

    def _turn_month(self, now_h: float) -> None:
        self.month = bisect_right(self._starts_h, now_h) - 1

    def account(self, *account: str) -> list[float]:
        """Shortcut for speed: the months of a busy account, to which its keeper adds at `month`."""
        return self._accounts[account]

    def open_books(self, setting: Setting) -> None:
        self._standing = standing_accounts(setting)
        for account, amounts in standing_months(setting).items():
            self.add_months(account, amounts)
        for charge in standing_charges(setting):
            self.spread(*charge)
        for account, amount in opening_charges(setting):
            self.add(account, 0, amount)

    def add(self, account: Account, time_h: float, amount: float = 1) -> None:
        self._accounts[account][bisect_right(self._starts_h, time_h) - 1] += amount

    def spread(self, account: Account, start_h: float, end_h: float, per_hour: float = 1) -> None:
        """Book an hourly amount to the months that a period covers, up to the end of the lifetime."""
        months = self._accounts[account]
        month = bisect_right(self._starts_h, start_h) - 1
        while end_h > self._ends_h[month]:
            months[month] += max(self._ends_h[month] - start_h, 0) * per_hour
            start_h = self._ends_h[month]
            month += 1
            if month == len(self._ends_h):
                return
        months[month] += (end_h - start_h) * per_hour

    def add_months(self, account: Account, amounts: Floats, first_month: int = 0) -> None:
        months = self._accounts[account]
        for month, amount in enumerate(amounts.tolist(), first_month):
            months[month] += amount

    def log(
        self,
        start_h: float,
        end_h: float,
        kind: str,
        asset: str = "",
        task: str = "",
        vessel: str = "",
        technicians: int = 0,
    ) -> None:
        if self.events is not None:
            self.events.append(Event(start_h, end_h, kind, asset, task, vessel, technicians))

    def tally(self) -> Tally:
        booked = [account for account, months in self._accounts.items() if any(months[:OFF_THE_BOOKS])]
        accounts = sorted({*self._standing, *booked})
        return Tally(
            {Key(*account): np.array([self._accounts[account][:OFF_THE_BOOKS]]) for account in accounts}
        )
