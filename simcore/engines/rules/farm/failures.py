"""Random failures and their alarms, on clocks that count running hours."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from simcore.calendar import HOURS_PER_DAY, Floats
from simcore.engines.prepared.streams import Drawn
from simcore.engines.prepared.tasks import PreparedMode
from simcore.engines.rules.clock import Action, Clock
from simcore.engines.rules.draws import Draws, draws_of
from simcore.engines.rules.logistics.backlog import Backlog
from simcore.engines.rules.orders import Asset, Task, WorkOrder
from simcore.lifetime.opening import Carried


class Mode:
    """A failure mode, shared by like assets."""

    def __init__(
        self, prepared: PreparedMode, paces: Floats, drawn: Drawn, tasks: list[Task], backlog: Backlog
    ) -> None:
        spec, self.repair = prepared.spec, tasks[prepared.repair.number]
        book, name = self.repair.book, self.repair.name
        self.spec, self.component, self.book, self.backlog = spec, prepared.component, book, backlog
        self.lives_h = Draws(drawn.streams[prepared.lives])
        self.early_repair = tasks[prepared.early_repair.number] if prepared.early_repair else None
        self.warning_h = spec.detection.warning_days * HOURS_PER_DAY if spec.detection else 0.0
        self.warnings_h = draws_of(drawn, prepared.warnings)
        self.false_alarm = tasks[prepared.false_alarm.number] if prepared.false_alarm else None
        self.false_alarms_h = draws_of(drawn, prepared.false_alarms)
        if self.false_alarm and self.early_repair:
            self.false_alarm.looks_like = self.early_repair
        self.failures, self.alarms = (
            book.ledger.account("failures", name),
            book.ledger.account("alarms", name),
        )
        self.false_alarms = book.ledger.account("false_alarms", name)
        self.lives: list[Life] = []
        factors: list[float] = paces.tolist()
        self.pace = factors[0]
        """How fast its lives are used up at present."""
        for turn, time_h in enumerate(prepared.pace_changes_h):
            book.clock.at(time_h, partial(self._set_pace, factors[turn + 1]))

    def _set_pace(self, pace: float) -> None:
        before, self.pace = self.pace, pace
        for life in self.lives:
            life.stretch(before / pace)


class FailureClock:
    """The running hours of one asset. Of its modes' next failures and true alarms, the earliest has a timer.

    A turbine's clock stands when the turbine does. Any other asset's counts every hour.
    """

    def __init__(self, asset: Asset, clock: Clock, on_renewal: Callable[[Asset, str], None]) -> None:
        """`on_renewal` is told when a repair makes a component new."""
        self.asset, self._clock, self.on_renewal = asset, clock, on_renewal
        self.lives: list[Life] = []
        self._first: Life | None = None
        self._run_h, self._speed, self._since_h, self._is_running = 0.0, 1.0, 0.0, False
        self._timer = clock.timer(self._ring)
        if asset.turbine:
            asset.turbine.on_start_or_stop = self.set_running

    def start(self) -> None:
        for life in self.lives:
            life.start()
        self.set_running(True)

    @property
    def run_h(self) -> float:
        if self._is_running:
            return self._run_h + (self._clock.now - self._since_h) * self._speed
        return self._run_h

    def set_running(self, running: bool) -> None:
        now_h = self._clock.now
        self._run_h, self._since_h, self._is_running = self.run_h, now_h, running
        if running and self._first:
            next_h = now_h + (self._first.next_h - self._run_h) / self._speed
            if next_h < self._clock.end_h:
                self._timer.set(next_h)
                return
        self._timer.stop()

    def reset_timer(self) -> None:
        if self._is_running:
            self.set_running(True)

    def find_first(self) -> None:
        """After any mode's `next_h` has changed."""
        first = self.lives[0]
        for life in self.lives:
            if life.next_h < first.next_h:
                first = life
        self._first = first

    def hasten(self, factor: float) -> None:
        """Multiply the rates of all its modes."""
        self.reset_timer()
        self._speed *= factor
        self.reset_timer()

    def renew(self, component: str) -> None:
        for life in self.lives:
            if life.mode.component == component:
                life.renew()

    def _ring(self) -> None:
        assert self._first
        self._first.end()


class Life:
    """One failure mode on one asset."""

    def __init__(self, mode: Mode, clock: FailureClock) -> None:
        self.mode, self._clock, self._asset = mode, clock, clock.asset
        self.next_h = 0.0
        """The running hours at which it next raises an alarm or fails."""
        self._warning_h = 0.0
        """If that is an alarm, how much later the failure comes."""
        self._repair: WorkOrder | None = None
        self._early_repair: WorkOrder | None = None
        self._has_false_alarm = False

    def start(self) -> None:
        self._begin(0)
        self._await_false_alarm()

    def end(self) -> None:
        """Its `next_h` has come."""
        mode = self.mode
        if self._warning_h:
            mode.alarms.add()
            mode.book.ledger.log_now("alarm", self._asset.name, mode.repair.name)
            self._alarm(None)
        else:
            mode.failures.add()
            mode.book.ledger.log_now("failure", self._asset.name, mode.repair.name)
            self._fail(None)

    def carry_over(self, carried: Carried) -> None:
        """An alarm that is open at the start is a true one, with the rest of its warning to run."""
        mode = self.mode
        if carried.task == mode.repair.name:
            self._fail(carried)
        elif mode.early_repair and carried.task == mode.early_repair.name:
            self._set_next(carried.since_h, mode.warning_h)
            self._alarm(carried)

    def renew(self) -> None:
        """Its component is new. A fault goes with the old one, unless its repair is under way."""
        repair = self._repair
        if not (repair and repair.assigned):
            self._withdraw_early_repair()
            self._restart()
            if repair:
                self.mode.backlog.cancel(repair)

    def stretch(self, factor: float) -> None:
        """Multiply the running time that is left until it fails."""
        self._clock.reset_timer()
        run_h, warning_h = self._clock.run_h, self._warning_h
        self._set_next(run_h + max(self.next_h + warning_h - run_h, 0) * factor - warning_h, warning_h)
        self._clock.reset_timer()

    def _fail(self, carried: Carried | None) -> None:
        mode = self.mode
        self._set_next(math.inf, 0)
        self._withdraw_early_repair()
        self._repair = order = mode.repair.raise_order(self._asset, mode.spec.output_loss, self._repaired)
        if carried:
            order.carry_over(carried)
        mode.book.policy.on_failure(order.job)
        self._clock.reset_timer()

    def _alarm(self, carried: Carried | None) -> None:
        """A team that still has the last alarm's job meets this one too."""
        self._set_next(self.next_h + self._warning_h, 0)
        if self._early_repair and self._early_repair.is_open:
            self._early_repair.withdrawn = False
        else:
            self._early_repair = order = self._raise_alarm(self.mode.early_repair, self._prevented)
            if carried:
                order.carry_over(carried)
            self.mode.book.policy.on_alarm(order.job)
        self._clock.reset_timer()

    def _raise_alarm(self, task: Task | None, on_done: Action) -> WorkOrder:
        assert task
        order = task.raise_order(self._asset, 0, on_done)
        order.job.warning_h = self.mode.warning_h
        return order

    def _prevented(self) -> None:
        """The next life begins when this one would have ended, so that detection adds no faults."""
        order, self._early_repair = self._early_repair, None
        if order and not order.withdrawn:
            self._begin(self.next_h)
            self._clock.reset_timer()

    def _withdraw_early_repair(self) -> None:
        if self._early_repair and self._early_repair.is_open:
            self.mode.backlog.withdraw(self._early_repair)

    def _repaired(self) -> None:
        if self.mode.spec.renews:
            self._clock.renew(self.mode.component)
            self._clock.on_renewal(self._asset, self.mode.component)
        self._restart()

    def _restart(self) -> None:
        self._repair = None
        self._begin(self._clock.run_h)
        self._clock.reset_timer()

    def _begin(self, run_h: float) -> None:
        mode, asset = self.mode, self._asset.number
        warning_h = mode.warnings_h.next(asset) if mode.warnings_h else 0.0
        self._set_next(run_h + mode.lives_h.next(asset) / mode.pace - warning_h, warning_h)

    def _set_next(self, next_h: float, warning_h: float) -> None:
        self.next_h, self._warning_h = next_h, warning_h
        self._clock.find_first()

    def _await_false_alarm(self) -> None:
        """False alarms go by the calendar, whether or not the asset runs."""
        gaps_h, clock = self.mode.false_alarms_h, self.mode.book.clock
        if gaps_h:
            clock.at(clock.now + gaps_h.next(self._asset.number), self._false_alarm)

    def _false_alarm(self) -> None:
        """One visit answers all that come before it is over."""
        mode = self.mode
        self._await_false_alarm()
        mode.false_alarms.add()
        mode.book.ledger.log_now("false-alarm", self._asset.name, mode.repair.name)
        if not self._has_false_alarm:
            self._has_false_alarm = True
            mode.book.policy.on_alarm(self._raise_alarm(mode.false_alarm, self._visited).job)

    def _visited(self) -> None:
        self._has_false_alarm = False
