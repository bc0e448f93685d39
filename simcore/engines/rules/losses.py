"""Downtime and lost production, by task and cause."""

from simcore.accounts.causes import CAUSE_LABELS, CAUSES, CAUSES_OF_WAITS
from simcore.engines.rules.ledger import Ledger
from simcore.engines.rules.production import Production
from simcore.engines.rules.waits import Waits


class LossAccounts:
    """Of one task."""

    def __init__(self, ledger: Ledger, task: str, splits_energy: bool) -> None:
        self.task = task
        self.energy_mwh, self.revenue = (
            ledger.account("lost_energy_mwh", task),
            ledger.account("lost_revenue", task),
        )
        self.downtime_h = [ledger.account("downtime_h", task, cause) for cause in CAUSE_LABELS]
        self.energy_by_cause_mwh = [
            ledger.account("lost_energy_by_cause_mwh", task, cause) for cause in CAUSE_LABELS if splits_energy
        ]


class LossMeter:
    """Books what one turbine loses, as the difference between two readings of running totals."""

    def __init__(self, production: Production) -> None:
        self._production = production
        self.accounts: LossAccounts | None = None
        """Of the task that is to blame at present."""
        self._loss, self._cause = 0.0, 0
        self._waits: Waits | None = None
        self._since_h = self._energy_mwh = self._revenue = 0.0
        self._waited_h, self._waited_mwh = [0.0] * CAUSES, [0.0] * CAUSES

    def change(
        self, now_h: float, accounts: LossAccounts | None, loss: float, cause: int, waits: Waits | None
    ) -> None:
        """From now on so much is lost, to a task and a cause. With `waits`, they say what the cause is."""
        before = self.accounts
        if before:
            self._book_cause(now_h, before)
        # Shortcut for speed: lost production needs no new reading when only the cause changes.
        if accounts is not before or loss != self._loss or (before and before.energy_by_cause_mwh):
            self._book_production(now_h)
        self.accounts, self._loss, self._cause, self._since_h = accounts, loss, cause, now_h
        self._waits = waits if accounts and (loss == 1 or accounts.energy_by_cause_mwh) else None
        if self._waits:
            self._begin_wait(self._waits)

    def book(self, now_h: float) -> None:
        """All that has been lost up to now."""
        if self.accounts:
            self._book_production(now_h)
            self.change(now_h, self.accounts, self._loss, self._cause, self._waits)

    def _book_production(self, now_h: float) -> None:
        energy_mwh = self._production.energy_mwh(now_h)
        revenue = self._production.revenue(now_h, energy_mwh)
        if accounts := self.accounts:
            lost_mwh = self._loss * (energy_mwh - self._energy_mwh)
            accounts.energy_mwh.add(lost_mwh)
            accounts.revenue.add(self._loss * (revenue - self._revenue))
            if accounts.energy_by_cause_mwh and not self._waits:
                accounts.energy_by_cause_mwh[self._cause].add(lost_mwh)
        self._energy_mwh, self._revenue = energy_mwh, revenue

    def _begin_wait(self, waits: Waits) -> None:
        waits.watch()
        for cause in CAUSES_OF_WAITS:
            self._waited_h[cause] = waits.hours[cause]
        if waits.energy_mwh:
            self._waited_mwh = waits.energy_mwh[self._production.number][:]

    def _book_cause(self, now_h: float, accounts: LossAccounts) -> None:
        waits = self._waits
        if waits:
            waits.leave()
        if now_h == self._since_h:
            return
        if not waits:
            if self._loss == 1:
                accounts.downtime_h[self._cause].add(now_h - self._since_h)
            return
        for cause in CAUSES_OF_WAITS:
            if waited_h := waits.hours[cause] - self._waited_h[cause]:
                if self._loss == 1:
                    accounts.downtime_h[cause].add(waited_h)
                if waits.energy_mwh:
                    energy_mwh = waits.energy_mwh[self._production.number][cause] - self._waited_mwh[cause]
                    accounts.energy_by_cause_mwh[cause].add(self._loss * energy_mwh)
