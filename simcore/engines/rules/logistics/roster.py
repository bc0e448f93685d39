"""The technicians: who is on duty, where they are, and what their time costs."""

import math
from functools import partial

from simcore.calendar import INSTANT_H
from simcore.engines.prepared.scenario import PreparedScenario
from simcore.engines.rules.clock import Action, Clock
from simcore.engines.rules.ledger import Ledger
from simcore.lifetime.watches import off_shift_h


class Duty:
    """One watch's present shift."""

    def __init__(self, until_h: float, pay_per_h: float) -> None:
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

    def __init__(self, scenario: PreparedScenario, clock: Clock, ledger: Ledger) -> None:
        spec = scenario.technicians
        self._clock, self._duties, self._count, self._pay_per_h = (
            clock,
            scenario.duties,
            spec.count,
            spec.pay_per_h,
        )
        self._opens_h, self._shift_h = scenario.shift_opens_h, spec.shift_h
        self._busy_h, self._labour = ledger.account("technician_busy_h"), ledger.account("cost", "labour")
        self._off_shift_h = ledger.account("technician_off_shift_h")
        self.has_crews = len(scenario.duties) > 0
        self.on_change: Action = _ignore
        self.ashore = [Pool(Duty(-math.inf, 0)) for _ in scenario.duties]
        self.ashore.append(Pool(Duty(math.inf, spec.pay_per_h)))
        for watch in range(len(scenario.duties)):
            self._await_duty(watch, 0)
        if not self.has_crews:
            self.ashore[0].grow(spec.everyone)

    def on_duty(self) -> list[int]:
        """The watches that can be sent out: first the one that is on duty longest, and last the empty one."""
        watches: list[int] = []
        for watch in range(len(self.ashore) - 1):
            until_h, turn = self.ashore[watch].duty.until_h, 0
            if until_h > self._clock.now + INSTANT_H:
                while turn < len(watches) and self.ashore[watches[turn]].duty.until_h >= until_h:
                    turn += 1
                watches.insert(turn, watch)
        watches.append(len(self.ashore) - 1)
        return watches

    @property
    def most_ashore(self) -> int:
        """The largest team that any watch could raise at the port."""
        most = self.ashore[0].size
        for pool in self.ashore:
            most = max(most, pool.size)
        return most

    def give_back(self, pool: Pool, technicians: int, since_h: float) -> None:
        if technicians:
            now_h = self._clock.now
            pool.free += technicians
            self._busy_h.spread(since_h, now_h, technicians)
            if pool.duty.pay_per_h:
                self._labour.spread(since_h, now_h, technicians * pool.duty.pay_per_h)
            if not self.has_crews:
                hours = off_shift_h(self._opens_h, self._shift_h, since_h, now_h)
                if hours > 2 * INSTANT_H:
                    self._off_shift_h.add_at(since_h, technicians * hours)

    def _await_duty(self, watch: int, turn: int) -> None:
        if turn < len(self._duties[watch]):
            self._clock.at(self._duties[watch][turn][0], partial(self._begin_duty, watch, turn))

    def _begin_duty(self, watch: int, turn: int) -> None:
        """The main pool's day rate is paid on its share of its watch's time."""
        pool, (_, until_h, size) = self.ashore[watch], self._duties[watch][turn]
        pool.grow(size - pool.duty.size)
        pool.duty.size, pool.duty.until_h = size, until_h if size else -math.inf
        pool.duty.pay_per_h = self._pay_per_h * self._count / size if size and not watch else 0
        self._await_duty(watch, turn + 1)
        self._clock.at(until_h, self.on_change)
        self.on_change()


def _ignore() -> None:
    pass
