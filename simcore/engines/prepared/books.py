"""Makes a tally of what the rules have booked, and of the accounts that no event causes."""

from collections.abc import Sequence

import numpy as np

from simcore.accounts.chart import lifetime_months, standing_accounts, standing_months
from simcore.accounts.tally import Key, Tally
from simcore.calendar import Floats
from simcore.engines.prepared.scenario import PreparedLifetime
from simcore.lifetime.setting import Setting


class Books:
    """The monthly accounts of some lifetimes. One that is not standing is left out if it is all zero."""

    def __init__(self, setting: Setting, booked: Sequence[Key]) -> None:
        """`booked` are the accounts that the rules keep, in their order."""
        fixed = {
            Key(*account): each
            for account, each in (standing_months(setting) | lifetime_months(setting)).items()
        }
        standing = {*fixed, *(Key(*account) for account in standing_accounts(setting))}
        self._rows = {key: row for row, key in enumerate(dict.fromkeys([*booked, *sorted(standing)]))}
        self.booked, self._sorted = len(booked), sorted(self._rows.items())
        self._is_standing = np.array([key in standing for key in self._rows])
        self._others = np.zeros((len(self._rows) - len(booked), setting.calendar.months))
        for key, amounts in fixed.items():
            self._others[self._rows[key] - len(booked)] = amounts
        self.nbytes = self._others.nbytes + 200 * len(self._rows)

    def blank(self, lifetimes: int) -> Floats:
        """By lifetime, account and month. The rules' accounts are the first."""
        return np.empty((lifetimes, len(self._rows), self._others.shape[1]))

    def complete(self, page: Floats, lifetime: PreparedLifetime) -> None:
        """One lifetime's accounts, once the rules' have been filled in."""
        page[self.booked :] = self._others
        for months in (lifetime.yields.months, lifetime.windows.months):
            for account, amounts in months.items():
                page[self._rows[Key(*account)]] = amounts

    def tally(self, pages: Floats) -> Tally:
        is_kept = (self._is_standing | pages.any(axis=(0, 2))).tolist()
        return Tally({key: pages[:, row] for key, row in self._sorted if is_kept[row]})
