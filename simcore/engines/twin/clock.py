"""The order of events: by time, and then by the order in which they were set, as in SimPy."""

from collections.abc import Callable
from typing import Any

from simcore.engines.twin.native import step
from simcore.engines.twin.state import NO_TIMER, Simulation, Timer

_URGENT = 1 << 62
_SOON_H = 24


@step
def when(sim: Simulation, time_h: float, action: Callable[[Any], None], subject: Any) -> None:
    """Shortcut for speed: only what is far off goes in the heap. What is near is in a short sorted list."""
    timer = _timer(sim, max(time_h, sim.now), action, subject)
    if time_h < sim.now + _SOON_H:
        _line_up(sim.soon, timer)
    else:
        _push(sim.later, timer)


@step
def at(sim: Simulation, time_h: float, action: Callable[[Any], None], subject: Any) -> None:
    """Only if that comes before the lifetime ends."""
    if time_h < sim.end_h:
        when(sim, time_h, action, subject)


@step
def start_process(sim: Simulation, action: Callable[[Any], None], subject: Any) -> None:
    """A process of SimPy's takes its first step now, before any other event."""
    timer = _timer(sim, sim.now, action, subject)
    timer.serial -= _URGENT
    _line_up(sim.soon, timer)


@step
def own_timer(sim: Simulation, action: Callable[[Any], None], subject: Any) -> Timer:
    timer = _timer(sim, 0, action, subject)
    timer.is_own = True
    return timer


@step
def move(sim: Simulation, timer: Timer, time_h: float) -> None:
    """Shortcut for speed: where SimPy sets a new timer and leaves the old one to lapse."""
    sim.serials += 1
    timer.time_h, timer.serial, timer.is_off = max(time_h, sim.now), sim.serials, False
    if timer.place:
        _rise(sim.later, timer, timer.place)
        _sink(sim.later, timer, timer.place)
    else:
        _push(sim.later, timer)


@step
def run_to(sim: Simulation, time_h: float, most_events: int) -> bool:
    """Whether all that happens before a time has happened."""
    for _ in range(most_events):
        timer = _next(sim)
        if not timer or timer.time_h >= time_h:
            sim.now = time_h
            return True
        _take_out(sim, timer)
        sim.now = timer.time_h
        if not timer.is_own:
            sim.spare_timers.append(timer)
        if not timer.is_off:
            timer.action(timer.subject)
    return False


@step
def _timer(sim: Simulation, time_h: float, action: Callable[[Any], None], subject: Any) -> Timer:
    timer = sim.spare_timers.pop(len(sim.spare_timers) - 1) if sim.spare_timers else Timer(sim.arena)
    sim.serials += 1
    timer.time_h, timer.serial, timer.subject = time_h, sim.serials, subject
    timer.action = action
    return timer


@step
def _next(sim: Simulation) -> Timer:
    first = sim.soon[len(sim.soon) - 1] if sim.soon else NO_TIMER
    return sim.later[0] if sim.later and (not first or _is_before(sim.later[0], first)) else first


@step
def _take_out(sim: Simulation, timer: Timer) -> None:
    if not timer.place:
        sim.soon.pop(len(sim.soon) - 1)
        return
    last, timer.place = sim.later.pop(len(sim.later) - 1), 0
    if sim.later:
        _sink(sim.later, last, 1)


@step
def _line_up(timers: list[Timer], timer: Timer) -> None:
    """The earliest is last."""
    turn = len(timers)
    timers.append(timer)
    while turn and _is_before(timers[turn - 1], timer):
        timers[turn] = timers[turn - 1]
        turn -= 1
    timers[turn] = timer


@step
def _is_before(timer: Timer, other: Timer) -> bool:
    return (timer.time_h < other.time_h) | ((timer.time_h == other.time_h) & (timer.serial < other.serial))


@step
def _push(heap: list[Timer], timer: Timer) -> None:
    heap.append(timer)
    _rise(heap, timer, len(heap))


@step
def _rise(heap: list[Timer], timer: Timer, place: int) -> None:
    while place > 1 and _is_before(timer, heap[(place >> 1) - 1]):
        _put(heap, heap[(place >> 1) - 1], place)
        place >>= 1
    _put(heap, timer, place)


@step
def _sink(heap: list[Timer], timer: Timer, place: int) -> None:
    while 2 * place <= len(heap):
        child = 2 * place
        if child < len(heap):
            child += _is_before(heap[child], heap[child - 1])
        if not _is_before(heap[child - 1], timer):
            break
        _put(heap, heap[child - 1], place)
        place = child
    _put(heap, timer, place)


@step
def _put(heap: list[Timer], timer: Timer, place: int) -> None:
    heap[place - 1], timer.place = timer, place
