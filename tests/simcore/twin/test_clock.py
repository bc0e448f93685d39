"""The twin's clock, run as plain Python, against SimPy's own order of events."""

from itertools import count
from random import Random
from types import SimpleNamespace
from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from simcore.engines.simpy.clock import Clock
from simcore.engines.twin import clock
from simcore.engines.twin.state import NO_TIMER

END_H, OWN_TIMERS = 60.0, 6
DELAYS_H = (0, 0, 0.5, 1, 1, 3, 24, 1e9)
"""Few, so that most timers are tied with others."""


class TwinClock:
    def __init__(self, turbines, ring):
        spec, self._ring = SimpleNamespace(turbines=turbines), ring
        self.sim = SimpleNamespace(
            now=0.0, end_h=END_H, spec=spec, slots=[], spare_timer=NO_TIMER, arena=None
        )
        clock.wind_up(self.sim)
        self._own = [clock.own_timer(self.sim, ring, f"own {number}") for number in range(OWN_TIMERS)]

    def now(self):
        return self.sim.now

    def when(self, time_h, name):
        clock.when(self.sim, time_h, self._ring, name)

    def start(self, name):
        clock.start_process(self.sim, self._ring, name)

    def move(self, time_h, number):
        clock.move(self.sim, self._own[number], time_h)

    def run(self):
        while not clock.run_to(self.sim, END_H, 7):
            pass


class SimpyClock:
    def __init__(self, _, ring):
        self._clock, self._ring, self._own = Clock(END_H), ring, {}

    def now(self):
        return self._clock.now

    def when(self, time_h, name):
        return self._clock.when(time_h, lambda _: self._ring(name))

    def start(self, name):
        def process():
            self._ring(name)
            yield from ()

        self._clock.process(process())

    def move(self, time_h, number):
        if number in self._own and self._own[number].callbacks:
            self._own[number].callbacks.clear()
        self._own[number] = self.when(time_h, f"own {number}")

    def run(self):
        self._clock.run_to(END_H)


def rung(kind, turbines, seed):
    """Each timer that rings sets, starts or moves others at random."""
    dice, names, log = Random(seed), count(), []

    def ring(name):
        log.append((timers.now(), name))
        for _ in range(dice.randint(1, 3) if len(log) < 300 else 0):
            time_h, what = timers.now() + dice.choice(DELAYS_H), dice.random()
            if what < 0.15:
                timers.start(next(names))
            elif what < 0.6:
                timers.move(time_h, dice.randrange(OWN_TIMERS))
            else:
                timers.when(time_h, next(names))

    timers = kind(turbines, ring)
    for number in range(10):
        timers.when(6 * number, f"first {number}")
    timers.run()
    return log


def blank_timer(_):
    return SimpleNamespace(later=NO_TIMER, is_own=False, is_off=False, is_waiting=False)


@given(st.sampled_from([1, 70, 1000]), st.integers(0, 2**32))
def test_timers_ring_in_simpys_order(turbines, seed):
    with patch.object(clock, "Timer", blank_timer):
        found = rung(TwinClock, turbines, seed)
    assert len(found) >= 10 and found == rung(SimpyClock, turbines, seed)
