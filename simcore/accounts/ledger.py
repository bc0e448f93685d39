"""Monthly counters, kept as the simulation goes."""

from bisect import bisect_right
from collections import defaultdict

import numpy as np

from simcore.calendar import Floats, month_edges_h
from simcore.events import Event
from simcore.tally import Key, Tally

Account = tuple[str, ...]
"""The fields of a `Key`. Shortcut for speed: a plain tuple is quicker to make."""


class Ledger:
    def __init__(self, years: int, log: bool) -> None:
        self.month_edges_h = month_edges_h(years)
        self.events: list[Event] | None = [] if log else None
        self._starts_h: list[float] = self.month_edges_h[:-1].tolist()
        self._ends_h: list[float] = self.month_edges_h[1:].tolist()
        self._accounts: dict[Account, list[float]] = defaultdict(lambda: [0.0] * (12 * years))

    def open(self, *accounts: Account) -> None:
        """Have accounts in the result even if nothing is ever booked to them."""
        for account in accounts:
            self.add(account, 0, 0)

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
            if month == len(months):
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
        return Tally({Key(*account): np.array([months]) for account, months in self._accounts.items()})
