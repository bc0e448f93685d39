"""The rows of the kernel's books, and the names in its event log."""

import ctypes

import numpy as np

from simcore.accounts.causes import Cause
from simcore.accounts.chart import (
    Account,
    lifetime_months,
    opening_charges,
    standing_accounts,
    standing_months,
)
from simcore.accounts.events import Event
from simcore.accounts.tally import Key, Tally
from simcore.calendar import Floats
from simcore.engines.twin.ledger import EVENT_KINDS
from simcore.lifetime.setting import Setting

_CAUSES = [cause.label for cause in Cause]


class Books:
    """Accounts and names are numbered as they are first asked for."""

    def __init__(self, setting: Setting) -> None:
        self._setting = setting
        self._rows: dict[Account, int] = {}
        self._names = [""]

    def row(self, *account: str) -> int:
        return self._rows.setdefault(account, len(self._rows))

    def rows_by_cause(self, quantity: str, task: str) -> int:
        """The first of them."""
        return [self.row(quantity, task, cause) for cause in _CAUSES][0]

    def name(self, *names: str) -> int:
        """The number of the first. The others follow it."""
        self._names += names
        return len(self._names) - len(names)

    def finish(self) -> None:
        """Once every row is known, make the books as they are before the first event."""
        setting = self._setting
        standing = [
            self.row(*account) for account in (*standing_accounts(setting), *lifetime_months(setting))
        ]
        self.opening = np.zeros((setting.calendar.months, len(self._rows)))
        for account, amounts in (standing_months(setting) | lifetime_months(setting)).items():
            self.opening[:, self._rows[account]] = amounts
        for account, amount in opening_charges(setting):
            self.opening[0, self._rows[account]] = amount
        self._is_standing = np.bincount(standing, minlength=len(self._rows)) > 0
        self._keys = [(Key(*account), row) for account, row in sorted(self._rows.items())]

    def tally(self, books: Floats) -> Tally:
        """From books by replication, month and row."""
        is_kept = (self._is_standing | books.any(axis=(0, 1))).tolist()
        by_row = np.ascontiguousarray(books.transpose(2, 0, 1))
        return Tally({key: by_row[row] for key, row in self._keys if is_kept[row]})

    def events(self, log_address: int) -> list[Event]:
        items, length = (ctypes.c_int64 * 2).from_address(log_address)
        lines = np.frombuffer(ctypes.string_at(items, 8 * length)).reshape(-1, len(Event._fields))
        names = self._names
        return sorted(
            Event(start_h, end_h, EVENT_KINDS[kind], names[asset], names[task], names[vessel], technicians)
            for (start_h, end_h), (kind, asset, task, vessel, technicians) in zip(
                lines[:, :2].tolist(), lines[:, 2:].astype(int).tolist(), strict=True
            )
        )
