"""Hands waiting jobs to the fleets, best first, while technicians and vessels last."""

from simcore.calendar import INSTANT_H
from simcore.engines.rules.clock import Clock
from simcore.engines.rules.logistics.fleet import Fleet
from simcore.engines.rules.logistics.roster import Roster
from simcore.engines.rules.logistics.waiting import WaitingJobs


class Dispatcher:
    def __init__(self, clock: Clock, roster: Roster, waiting: WaitingJobs) -> None:
        self._clock, self._roster, self._waiting = clock, roster, waiting
        self.fleets: list[Fleet] = []
        self._ready: list[Fleet] = []
        self._is_requested = False

    def request(self) -> None:
        """Dispatch once everything else at this moment has happened."""
        if not self._is_requested:
            now_h = self._clock.now
            for fleet in self.fleets:
                if fleet.asleep_until_h <= now_h and fleet.has_jobs():
                    self._is_requested = True
                    self._clock.when(now_h, self._dispatch)
                    return

    def request_at(self, time_h: float, fleet: Fleet) -> None:
        if time_h > fleet.awaited_h:
            fleet.awaited_h = time_h
            self._clock.at(time_h, self.request)

    def let_sleep_until(self, time_h: float, fleet: Fleet) -> None:
        fleet.asleep_until_h = time_h - INSTANT_H
        self.request_at(time_h, fleet)

    def change_watch(self) -> None:
        for fleet in self.fleets:
            fleet.wake()
        self.request()

    def consider_charters(self) -> None:
        for fleet in self.fleets:
            fleet.consider_charters()

    def _dispatch(self) -> None:
        self._is_requested, now_h, ready = False, self._clock.now, self._ready
        ready.clear()
        for fleet in self.fleets:
            if fleet.asleep_until_h <= now_h and fleet.has_jobs() and fleet.is_ready():
                ready.append(fleet)
        if ready and now_h < self._clock.end_h:
            if self._roster.has_crews:
                self._send_each_watch(ready)
            else:
                self._send(ready)
            for fleet in ready:
                fleet.note_jobs_left()

    def _send(self, fleets: list[Fleet]) -> None:
        while self._assign_best(fleets):
            pass
        for fleet in fleets:
            fleet.depart()

    def _send_each_watch(self, fleets: list[Fleet]) -> None:
        """Jobs that are left are then explained by the watch that is on duty longest."""
        watches = self._roster.on_duty()
        for watch in watches:
            for fleet in fleets:
                fleet.pool = fleet.pools[watch]
            self._send(fleets)
        for fleet in fleets:
            fleet.pool = fleet.pools[watches[0]]

    def _assign_best(self, fleets: list[Fleet]) -> bool:
        best, taker = None, fleets[0]
        for fleet in fleets:
            order = fleet.offer(fleet.pool.free)
            if order and order is best:
                preferred = self._waiting.takers[order.task.number].fleets
                taker = fleet if preferred.index(fleet) < preferred.index(taker) else taker
            elif order and (best is None or order.rank < best.rank):
                best, taker = order, fleet
        if best is None:
            return False
        self._waiting.take(best)
        taker.pool.free -= best.technicians
        best.assign()
        taker.take(best)
        return True
