"""Looking times up in stretches that were prepared."""

import math

from simcore.calendar import INSTANT_H, Floats
from simcore.engines.twin.native import Arena, step
from simcore.engines.twin.specs import Stretches
from simcore.engines.twin.state import Cursor, Window


@step
def count_up_to(times_h: Floats, time_h: float) -> int:
    """How many of some sorted times are no later than one."""
    low, high = 0, len(times_h)
    while low < high:
        middle = (low + high) >> 1
        if times_h[middle] <= time_h:
            low = middle + 1
        else:
            high = middle
    return low


@step
def end_of(stretches: Stretches, time_h: float) -> float:
    """When the stretch that holds a moment ends, or the moment itself if none does."""
    count = count_up_to(stretches.starts, time_h + INSTANT_H)
    return max(stretches.ends[count - 1], time_h) if count else time_h


@step
def first_from(stretches: Stretches, time_h: float) -> float:
    """The first moment from `time_h` on that lies in a stretch, or at its end."""
    count = count_up_to(stretches.ends, time_h - INSTANT_H)
    if count and stretches.ends[count - 1] == time_h - INSTANT_H:
        count -= 1
    return max(stretches.starts[count], time_h) if count < len(stretches.ends) else math.inf


@step
def next_start_h(stretches: Stretches, time_h: float) -> float:
    count = count_up_to(stretches.starts, time_h)
    return stretches.starts[count] if count < len(stretches.starts) else math.inf


@step
def cursor_on(arena: Arena, stretches: Stretches) -> Cursor:
    cursor = Cursor(arena)
    cursor.stretches, cursor.edge_h = stretches, stretches.starts[0] if stretches.starts else math.inf
    return cursor


@step
def is_inside(cursor: Cursor, time_h: float) -> bool:
    """It stays so until `cursor.edge_h`."""
    stretches = cursor.stretches
    while cursor.edge_h <= time_h:
        cursor.is_inside = not cursor.is_inside
        if cursor.is_inside:
            cursor.edge_h = stretches.ends[cursor.index]
        else:
            cursor.index += 1
            cursor.edge_h = (
                stretches.starts[cursor.index] if cursor.index < len(stretches.starts) else math.inf
            )
    return cursor.is_inside


@step
def window_on(arena: Arena, stretches: Stretches) -> Window:
    window = Window(arena)
    window.stretches, window.start_h, window.end_h = stretches, -math.inf, -math.inf
    _fetch_next(window)
    return window


@step
def is_open(window: Window, now_h: float) -> bool:
    """Move to the window that holds `now_h`, or else to the next one."""
    while window.end_h <= now_h + INSTANT_H:
        window.start_h, window.end_h = window.next_start_h, window.next_end_h
        _fetch_next(window)
    return window.start_h <= now_h + INSTANT_H


@step
def interrupt(window: Window, start_h: float, end_h: float) -> None:
    """Take a stretch that starts in the present window out of it."""
    if end_h < window.end_h:
        window.put_off_h.append(window.next_end_h)
        window.put_off_h.append(window.next_start_h)
        window.next_start_h, window.next_end_h = end_h, window.end_h
    window.end_h = start_h


@step
def _fetch_next(window: Window) -> None:
    stretches, put_off_h = window.stretches, window.put_off_h
    if put_off_h:
        window.next_start_h = put_off_h.pop(len(put_off_h) - 1)
        window.next_end_h = put_off_h.pop(len(put_off_h) - 1)
    elif window.index < len(stretches.starts):
        window.next_start_h, window.next_end_h = stretches.starts[window.index], stretches.ends[window.index]
        window.index += 1
    else:
        window.next_start_h = window.next_end_h = math.inf
