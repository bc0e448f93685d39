"""SimPy's environment, with timers at absolute times."""

from collections.abc import Callable, Generator

import simpy

Process = Generator[simpy.Event, object, None]

INSTANT_H = 1e-6
"""Times closer than this are the same moment: sums of floats drift."""


class Clock(simpy.Environment):
    def __init__(self, end_h: float) -> None:
        super().__init__()
        self.end_h = end_h

    def until(self, time_h: float) -> simpy.Timeout:
        delay_h = time_h - self.now
        return self.timeout(delay_h if delay_h > 0 else 0)

    def at(self, time_h: float, action: Callable[[], object]) -> None:
        """Shortcut for speed: a callback costs one event, where a process costs three."""
        if time_h < self.end_h:
            self.until(time_h).callbacks.append(lambda _: action())  # type: ignore[arg-type]
