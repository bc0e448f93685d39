"""SimPy's environment, as the rules' clock."""

from heapq import heappush
from operator import methodcaller
from typing import TYPE_CHECKING

import simpy
from simpy.events import NORMAL, URGENT

from simcore.engines.rules.clock import Action, Clock, Timer

_TAKE_ACTION = methodcaller("action")


class _Appointment(simpy.Event):
    """Shortcut for speed: an event that is put straight in the queue, where a process would cost three."""

    _ok, _value = True, None
    __init__ = object.__init__
    action: Action


class SimpyClock(simpy.Environment, Clock):  # type: ignore[override]
    """Its time is in hours. A policy's own processes run in it beside the rules."""

    if not TYPE_CHECKING:
        __slots__ = ("now",)

    def __init__(self, end_h: float) -> None:
        super().__init__(0.0)
        self.end_h = end_h

    def when(self, time_h: float, action: Action) -> None:
        event = _Appointment()
        event.callbacks, event.action = [_TAKE_ACTION], action
        heappush(self._queue, (time_h if time_h > self.now else self.now, NORMAL, next(self._eid), event))

    def first(self, action: Action) -> None:
        self._enter(self.now, URGENT, action)

    def timer(self, action: Action) -> Timer:
        return _SimpyTimer(self, action)

    def run_to(self, time_h: float) -> None:
        """Stop at that very time, before anything else that happens at it. `run` would round it."""
        self.run(until=self._enter(time_h, URGENT, int))

    def _enter(self, time_h: float, urgency: simpy.events.EventPriority, action: Action) -> simpy.Event:
        event = _Appointment()
        event.callbacks, event.action = [_TAKE_ACTION], action
        heappush(self._queue, (time_h if time_h > self.now else self.now, urgency, next(self._eid), event))
        return event


# Shortcut for speed: `now`, the commonest read, is the very slot in which SimPy keeps the time.
SimpyClock._now = SimpyClock.now  # type: ignore[assignment]


class _SimpyTimer(Timer):
    """An event cannot be taken out of SimPy's queue, so it is left to lapse."""

    def __init__(self, clock: SimpyClock, action: Action) -> None:
        self._clock, self._action = clock, action
        self._event: simpy.Event | None = None

    def set(self, time_h: float) -> None:
        self.stop()
        self._event = self._clock._enter(time_h, NORMAL, self._action)

    def stop(self) -> None:
        if self._event and self._event.callbacks:
            self._event.callbacks.clear()
