"""SimPy's environment, with timers at absolute times."""

from collections.abc import Callable, Generator
from heapq import heappush
from typing import TYPE_CHECKING, Any

import simpy
from simpy.events import NORMAL, URGENT

Process = Generator[simpy.Event, object, None]


class Timer(simpy.Event):
    """Shortcut for speed: a timeout with no value, which costs no Python call to make."""

    _ok, _value = True, None
    __init__ = object.__init__


class Clock(simpy.Environment):
    if not TYPE_CHECKING:
        __slots__ = ("now",)

    def __init__(self, end_h: float) -> None:
        super().__init__()
        self.end_h = end_h

    def until(self, time_h: float) -> simpy.Event:
        """For a process to wait on."""
        timer = self.when(time_h, id)
        timer.callbacks.clear()
        return timer

    def run_to(self, time_h: float) -> None:
        """Stop at that very time, before anything else that happens at it. `run` would round it."""
        stop = Timer()
        stop.callbacks = []
        heappush(self._queue, (time_h, URGENT, next(self._eid), stop))
        self.run(until=stop)

    def at(self, time_h: float, action: Callable[[], object]) -> None:
        """Call `action` at a time, if that comes before the lifetime ends."""
        if time_h < self.end_h:
            self.when(time_h, lambda _: action())

    def when(self, time_h: float, callback: Callable[[simpy.Event], Any]) -> simpy.Event:
        """Shortcut for speed: one event put straight in the queue, where a process would cost three."""
        timer = Timer()
        timer.callbacks = [callback]
        heappush(self._queue, (time_h if time_h > self.now else self.now, NORMAL, next(self._eid), timer))
        return timer


# Shortcut for speed: `now`, the commonest read, is the very slot in which SimPy keeps the time.
Clock._now = Clock.now  # type: ignore[assignment]
