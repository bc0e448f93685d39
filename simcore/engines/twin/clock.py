"""The order of events: by time, and then by the order in which they were set, as in SimPy.

Shortcut for speed: in place of a heap, the lifetime is cut into slots of a few hours. Each has a short line
of timers, with the earliest first (a calendar queue: Brown, 1988).
"""

from collections.abc import Callable
from typing import Any

from simcore.calendar import INSTANT_H
from simcore.engines.twin.native import step
from simcore.engines.twin.state import NO_TIMER, Simulation, Timer

_TURBINE_HOURS_A_SLOT = 480
_SHORTEST_SLOT_H, _LONGEST_SLOT_H = 1.0, 24.0
_URGENT_H = -1.0


@step
def wind_up(sim: Simulation) -> None:
    slot_h = min(max(_TURBINE_HOURS_A_SLOT / sim.spec.turbines, _SHORTEST_SLOT_H), _LONGEST_SLOT_H)
    sim.slots_per_h = 1 / slot_h
    for _ in range(_slot_of(sim, sim.end_h) + 1):
        sim.slots.append(NO_TIMER)


@step
def when(sim: Simulation, time_h: float, action: Callable[[Any], None], subject: Any) -> None:
    _line_up(sim, _timer(sim, action, subject), time_h)


@step
def at(sim: Simulation, time_h: float, action: Callable[[Any], None], subject: Any) -> None:
    """Only if that comes before the lifetime ends."""
    if time_h < sim.end_h:
        when(sim, time_h, action, subject)


@step
def start_process(sim: Simulation, action: Callable[[Any], None], subject: Any) -> None:
    """A process of SimPy's takes its first step now, before any other event."""
    _put_in(sim, _timer(sim, action, subject), _slot_of(sim, sim.now), _URGENT_H)


@step
def own_timer(sim: Simulation, action: Callable[[Any], None], subject: Any) -> Timer:
    timer = _timer(sim, action, subject)
    timer.is_own = True
    return timer


@step
def move(sim: Simulation, timer: Timer, time_h: float) -> None:
    """Shortcut for speed: where SimPy sets a new timer and leaves the old one to lapse."""
    if timer.is_waiting:
        _take_out(sim, timer)
    timer.is_off = False
    if time_h <= sim.end_h + INSTANT_H:
        _line_up(sim, timer, time_h)


@step
def run_to(sim: Simulation, time_h: float, most_events: int) -> bool:
    """Whether all that happens before a time has happened."""
    slot, last = _slot_of(sim, sim.now), _slot_of(sim, time_h)
    for _ in range(most_events):
        while not sim.slots[slot] and slot < last:
            slot += 1
        timer = sim.slots[slot]
        if not timer or timer.time_h >= time_h:
            sim.now = time_h
            return True
        sim.now, sim.slots[slot], timer.is_waiting = max(sim.now, timer.time_h), timer.later, False
        _hand_on_tie(timer)
        if not timer.is_own:
            timer.later, sim.spare_timer = sim.spare_timer, timer
        if not timer.is_off:
            timer.action(timer.subject)
    return False


@step
def _timer(sim: Simulation, action: Callable[[Any], None], subject: Any) -> Timer:
    timer = sim.spare_timer if sim.spare_timer else Timer(sim.arena)
    sim.spare_timer, timer.subject = timer.later, subject
    timer.action = action
    return timer


@step
def _slot_of(sim: Simulation, time_h: float) -> int:
    """The last also takes all that is later."""
    return int(min(time_h, sim.end_h) * sim.slots_per_h)


@step
def _line_up(sim: Simulation, timer: Timer, time_h: float) -> None:
    time_h = max(time_h, sim.now)
    _put_in(sim, timer, _slot_of(sim, time_h), time_h)


@step
def _put_in(sim: Simulation, timer: Timer, slot: int, time_h: float) -> None:
    """A tie is passed in one step, since a whole farm's services may fall due together."""
    tie, before, after = timer, NO_TIMER, sim.slots[slot]
    while after and after.time_h <= time_h:
        tie, before = after if after.time_h == time_h else timer, after.last_of_tie
        after = before.later
    timer.time_h, timer.later, timer.is_waiting, tie.last_of_tie = time_h, after, True, timer
    _put_after(sim, slot, before, timer)


@step
def _take_out(sim: Simulation, timer: Timer) -> None:
    slot, timer.is_waiting = _slot_of(sim, timer.time_h), False
    before, tie = NO_TIMER, sim.slots[slot]
    while tie.time_h < timer.time_h:
        before, tie = tie.last_of_tie, tie.last_of_tie.later
    if tie is timer:
        _hand_on_tie(timer)
    else:
        before = tie
        while before.later is not timer:
            before = before.later
        if tie.last_of_tie is timer:
            tie.last_of_tie = before
    _put_after(sim, slot, before, timer.later)


@step
def _hand_on_tie(first: Timer) -> None:
    if first.last_of_tie is not first:
        first.later.last_of_tie = first.last_of_tie


@step
def _put_after(sim: Simulation, slot: int, before: Timer, timer: Timer) -> None:
    if before:
        before.later = timer
    else:
        sim.slots[slot] = timer
