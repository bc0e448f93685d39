"""The rules' clock in compiled code. It takes actions in the same order as SimPy.

In place of a heap, the lifetime is cut into slots of a few hours. Each has a short line of appointments, with
the earliest first (a calendar queue: Brown 1988).
"""

from __future__ import annotations

from simcore.calendar import INSTANT_H
from simcore.engines.native.runtime.memory import is_crowded
from simcore.engines.rules.clock import Action, Clock, Timer

_TURBINE_HOURS_A_SLOT = 480
_SHORTEST_SLOT_H, _LONGEST_SLOT_H = 1.0, 24.0
_URGENT_H = -1.0


class Appointment(Timer):
    def __init__(self, clock: CalendarQueue, action: Action, is_kept: bool) -> None:
        self._clock, self.action, self.time_h = clock, action, 0.0
        self.later: Appointment | None = None
        self.last_of_tie = self
        """Of the appointments at the same time. Only the first of them knows it."""
        self.is_kept = is_kept
        """Whether it is a timer. Any other is used again once it is over."""
        self.is_waiting = self.is_stopped = False

    def set(self, time_h: float) -> None:
        self._clock.move(self, time_h)

    def stop(self) -> None:
        self.is_stopped = True

    def hand_on_tie(self) -> None:
        if self.later and self.last_of_tie is not self:
            self.later.last_of_tie = self.last_of_tie


class CalendarQueue(Clock):
    def __init__(self, end_h: float, turbines: int) -> None:
        self.now, self.end_h = 0.0, end_h
        self._slots_per_h = 1 / min(max(_TURBINE_HOURS_A_SLOT / turbines, _SHORTEST_SLOT_H), _LONGEST_SLOT_H)
        self._spare: Appointment | None = None
        self._slots: list[Appointment | None] = [self._spare] * (int(end_h * self._slots_per_h) + 1)

    def when(self, time_h: float, action: Action) -> None:
        time_h = time_h if time_h > self.now else self.now
        self._put_in(self._appointment(action), self._slot_of(time_h), time_h)

    def first(self, action: Action) -> None:
        self._put_in(self._appointment(action), self._slot_of(self.now), _URGENT_H)

    def timer(self, action: Action) -> Timer:
        return Appointment(self, action, is_kept=True)

    def move(self, timer: Appointment, time_h: float) -> None:
        if timer.is_waiting:
            self._take_out(timer)
        timer.is_stopped = False
        if time_h <= self.end_h + INSTANT_H:
            time_h = time_h if time_h > self.now else self.now
            self._put_in(timer, self._slot_of(time_h), time_h)

    def run_to(self, time_h: float, most_actions: int) -> bool:
        """Whether all that happens before a time has happened. It also stops when the heap is crowded."""
        slots, slot, last = self._slots, self._slot_of(self.now), self._slot_of(time_h)
        for _ in range(most_actions):
            while slots[slot] is None and slot < last:
                slot += 1
            due = slots[slot]
            if due is None or due.time_h >= time_h:
                self.now = time_h
                return True
            self.now, slots[slot], due.is_waiting = max(self.now, due.time_h), due.later, False
            due.hand_on_tie()
            if not due.is_kept:
                due.later, self._spare = self._spare, due
            if not due.is_stopped:
                due.action()
            if is_crowded():
                break
        return False

    def _appointment(self, action: Action) -> Appointment:
        appointment = self._spare or Appointment(self, action, is_kept=False)
        self._spare, appointment.action = appointment.later, action
        return appointment

    def _slot_of(self, time_h: float) -> int:
        """The last also takes all that is later."""
        return int(min(time_h, self.end_h) * self._slots_per_h)

    def _put_in(self, new: Appointment, slot: int, time_h: float) -> None:
        """A tie is passed in one step, since a whole farm's services may fall due together."""
        tie, before, after = new, None, self._slots[slot]
        while after and after.time_h <= time_h:
            tie, before = after if after.time_h == time_h else new, after.last_of_tie
            after = before.later
        new.time_h, new.later, new.is_waiting, tie.last_of_tie = time_h, after, True, new
        self._put_after(slot, before, new)

    def _take_out(self, timer: Appointment) -> None:
        slot, timer.is_waiting = self._slot_of(timer.time_h), False
        before, tie = None, self._slots[slot]
        while tie and tie.time_h < timer.time_h:
            before, tie = tie.last_of_tie, tie.last_of_tie.later
        if tie is timer:
            timer.hand_on_tie()
        elif tie:
            before = tie
            while before.later and before.later is not timer:
                before = before.later
            if tie.last_of_tie is timer:
                tie.last_of_tie = before
        self._put_after(slot, before, timer.later)

    def _put_after(self, slot: int, before: Appointment | None, appointment: Appointment | None) -> None:
        if before:
            before.later = appointment
        else:
            self._slots[slot] = appointment
