"""The technicians: who is on duty, where they are, and what their time costs."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from simcore.calendar import INSTANT_H, shift_hours
from simcore.engines.simpy.clock import Clock
from simcore.engines.simpy.ledger import Ledger
from simcore.inputs.technicians import Technicians
from simcore.lifetime.watches import Watch, off_shift_h


class Duty:
    """One watch's present shift."""

    def __init__(self, until_h: float, pay_per_h: float = 0) -> None:
        self.until_h, self.pay_per_h, self.size = until_h, pay_per_h, 0


class Pool:
    """The people of one watch who are ashore, or who live on one type of service vessel."""

    def __init__(self, duty: Duty) -> None:
        self.duty = duty
        self.size = self.free = 0

    def grow(self, technicians: int) -> None:
        self.size += technicians
        self.free += technicians


class Roster:
    """Without crews there is one watch, which is always on duty. With them, a last and empty one always is,
    for the jobs that need no technicians."""

    def __init__(
        self, spec: Technicians, watches: list[Watch], clock: Clock, ledger: Ledger, ideal: bool
    ) -> None:
        self._spec, self._clock, self._ledger = spec, clock, ledger
        self._opens_h, self._shift_h = shift_hours(spec.shift)[0], spec.shift_h
        self.has_crews = bool(spec.crews) and not ideal
        self.on_change: Callable[[], None] = lambda: None
        self.ashore = [Pool(Duty(-math.inf)) for _ in watches] if self.has_crews else []
        self.ashore.append(Pool(Duty(math.inf, spec.pay_per_h)))
        if self.has_crews:
            self._duties = [iter(watch.duties()) for watch in watches]
            for watch in range(len(watches)):
                self._await_duty(watch)
        else:
            self.ashore[0].grow(spec.everyone)

    def on_duty(self) -> list[int]:
        """The watches that can be sent out: first the one that is on duty longest, and last the empty one."""
        last, after_h = len(self.ashore) - 1, self._clock.now + INSTANT_H
        watches = [watch for watch in range(last) if self.ashore[watch].duty.until_h > after_h]
        return [*sorted(watches, key=lambda watch: -self.ashore[watch].duty.until_h), last]

    @property
    def most_ashore(self) -> int:
        """The largest team that any watch could raise at the port."""
        return max(pool.size for pool in self.ashore)

    def give_back(self, pool: Pool, technicians: int, since_h: float) -> None:
        if technicians:
            ledger, now_h = self._ledger, self._clock.now
            pool.free += technicians
            ledger.spread(("technician_busy_h",), since_h, now_h, technicians)
            if pool.duty.pay_per_h:
                ledger.spread(("cost", "labour"), since_h, now_h, technicians * pool.duty.pay_per_h)
            if not self.has_crews:
                hours = off_shift_h(self._opens_h, self._shift_h, since_h, now_h)
                if hours > 2 * INSTANT_H:
                    ledger.add(("technician_off_shift_h",), since_h, technicians * hours)

    def _await_duty(self, watch: int) -> None:
        if duty := next(self._duties[watch], None):
            self._clock.at(duty[0], partial(self._begin_duty, watch, *duty[1:]))

    def _begin_duty(self, watch: int, until_h: float, size: int) -> None:
        """The main pool's day rate is paid on its share of its watch's time."""
        pool, spec = self.ashore[watch], self._spec
        pool.grow(size - pool.duty.size)
        pool.duty.size, pool.duty.until_h = size, until_h if size else -math.inf
        pool.duty.pay_per_h = spec.pay_per_h * spec.count / size if size and not watch else 0
        self._await_duty(watch)
        self._clock.at(until_h, self.on_change)
        self.on_change()
