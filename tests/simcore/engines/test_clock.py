"""The compiled engine's clock, run as plain Python, against SimPy's own order of events."""

from functools import partial
from itertools import count
from random import Random
from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from simcore.engines.compiled import clock
from simcore.engines.simpy.clock import SimpyClock

END_H, OWN_TIMERS = 60.0, 6
DELAYS_H = (0, 0, 0.5, 1, 1, 3, 24, 1e9)
"""Few, so that most timers are tied with others."""


def rung(timers, seed):
    """Each action that is taken sets, moves or stops others at random."""
    dice, names, log = Random(seed), count(), []

    def ring(name):
        log.append((timers.now, name))
        for _ in range(dice.randint(1, 3) if len(log) < 300 else 0):
            time_h, what = timers.now + dice.choice(DELAYS_H), dice.random()
            if what < 0.15:
                timers.first(partial(ring, next(names)))
            elif what < 0.2:
                dice.choice(own).stop()
            elif what < 0.6:
                dice.choice(own).set(time_h)
            else:
                timers.when(time_h, partial(ring, next(names)))

    own = [timers.timer(partial(ring, f"own {number}")) for number in range(OWN_TIMERS)]
    for number in range(10):
        timers.when(6 * number, partial(ring, f"first {number}"))
    return log


@given(st.sampled_from([1, 70, 1000]), st.integers(0, 2**32))
def test_actions_are_taken_in_simpys_order(turbines, seed):
    queue, simpy = clock.CalendarQueue(END_H, turbines), SimpyClock(END_H)
    found, expected = rung(queue, seed), rung(simpy, seed)
    with patch.object(clock, "is_crowded", bool):
        while not queue.run_to(END_H, 7):
            pass
    simpy.run_to(END_H)
    assert len(found) >= 10 and found == expected
