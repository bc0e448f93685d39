"""The output of a turbine, and what holds it down."""

from __future__ import annotations

from collections.abc import Callable

from simcore.accounts.causes import POLICY
from simcore.engines.rules.clock import Clock
from simcore.engines.rules.ledger import Ledger
from simcore.engines.rules.losses import LossAccounts, LossMeter
from simcore.engines.rules.production import Production
from simcore.engines.rules.waits import Waits


class Turbine:
    def __init__(self, name: str, number: int, production: Production, clock: Clock, ledger: Ledger) -> None:
        self.name, self.number, self.production = name, number, production
        self._clock, self._ledger, self._meter = clock, ledger, LossMeter(production)
        self.hindrances: list[Hindrance] = []
        """Oldest first."""
        self.running = True
        self.on_start_or_stop: Callable[[bool], None] = _ignore
        self._since_h = 0.0

    def refresh(self) -> None:
        """End the present spell and begin the next. The oldest of the worst hindrances takes the blame."""
        clock, meter = self._clock, self._meter
        if self._ledger.keeps_log and meter.accounts and clock.now > self._since_h:
            kind = "derated" if self.running else "stopped"
            self._ledger.log(self._since_h, clock.now, kind, self.name, meter.accounts.task)
        self._since_h = clock.now
        output, worst = 1.0, None
        for hindrance in self.hindrances:
            output *= 1 - hindrance.loss
            if worst is None or hindrance.loss > worst.loss:
                worst = hindrance
        if worst:
            meter.change(clock.now_within, worst.accounts, 1 - output, worst.cause, worst.waits)
        elif meter.accounts:
            meter.change(clock.now_within, None, 0, POLICY, None)
        if self.running != (output > 0):
            self.running = output > 0
            self.on_start_or_stop(self.running)

    def book_losses(self) -> None:
        self._meter.book(self._clock.now_within)


def _ignore(running: bool) -> None:
    pass


class Hindrance:
    """What holds down the output of some turbines: a job, or a turbine's time off its moorings."""

    def __init__(self, turbines: list[Turbine], accounts: LossAccounts) -> None:
        self._turbines, self.accounts = turbines, accounts
        self.loss, self.cause = 0.0, POLICY
        self.waits: Waits | None = None

    def show(self, loss: float, cause: int, waits: Waits | None = None) -> None:
        """Tell the turbines what it costs them now, and why. With `waits`, they say what the cause is."""
        before = self.loss
        has_changed = loss != before or (loss != 0 and (cause != self.cause or waits is not self.waits))
        self.loss, self.cause, self.waits = loss, cause, waits
        if has_changed:
            for turbine in self._turbines:
                if not before:
                    turbine.hindrances.append(self)
                elif not loss:
                    turbine.hindrances.remove(self)
                turbine.refresh()

    @property
    def fault_loss(self) -> float:
        """The share of output that a fault takes, leaving aside any stop for work."""
        return 0.0


def output_loss(turbines: list[Turbine]) -> float:
    """The share of the farm's mean output that faults have taken."""
    lost_mw = whole_mw = 0.0
    for turbine in turbines:
        output = 1.0
        for hindrance in turbine.hindrances:
            output *= 1 - hindrance.fault_loss
        lost_mw += turbine.production.mean_mw * (1 - output)
        whole_mw += turbine.production.mean_mw
    return lost_mw / whole_mw if whole_mw else 0.0
