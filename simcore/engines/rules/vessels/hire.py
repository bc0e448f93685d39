"""Which vessels of a type are on hire, and what that costs."""

import math
from bisect import bisect_right
from collections.abc import Callable
from functools import partial

from simcore.calendar import HOURS_PER_DAY, INSTANT_H
from simcore.engines.prepared.scenario import PreparedVessel
from simcore.engines.rules.clock import Action
from simcore.engines.rules.logistics.operations import Operations
from simcore.engines.rules.orders import Asset
from simcore.engines.rules.periods import periods_of
from simcore.engines.rules.waits import Waits


class Boat:
    """One vessel."""

    def __init__(self, number: int, name: str) -> None:
        self.number, self.name = number, name
        self.is_hired = self.busy = False
        self.hired_since_h = self.hired_until_h = 0.0
        self.last_at: Asset | None = None
        """The asset that it last went to, if it stays at sea."""


class Hire:
    """`may_leave` is asked when an idle vessel's time is up. Its fleet may keep it, unless it must go."""

    def __init__(
        self,
        vessel: PreparedVessel,
        operations: Operations,
        waits: Waits,
        may_leave: Callable[[Boat, bool], bool],
        on_arrival: Action,
    ) -> None:
        name, ledger = vessel.name, operations.ledger
        self._name, self._spec = name, vessel.spec
        self._shifts, self.closed = periods_of(vessel.shifts), periods_of(vessel.closed)
        self._clock, self._ledger, self._dispatcher, self._waits = (
            operations.clock,
            ledger,
            operations.dispatcher,
            waits,
        )
        self._may_leave, self._on_arrival = may_leave, on_arrival
        self.boats = [Boat(number, boat) for number, boat in enumerate(vessel.boats)]
        self.idle: list[Boat] = []
        self.on_hire = self.mobilising = 0
        self.cost, self._mobilisation = (
            ledger.account("cost", "vessel", name),
            ledger.account("cost", "mobilisation", name),
        )
        self._charters, self._hired_h = (
            ledger.account("charters", name),
            ledger.account("vessel_hired_h", name),
        )
        self._hired_shift_h = ledger.account("vessel_hired_shift_h", name)
        if not vessel.spec.charter:
            for boat in self.boats:
                self._start(boat, math.inf)

    @property
    def uncalled(self) -> int:
        return max(len(self.boats) - self.on_hire - self.mobilising, 0)

    def call(self, count: int, arrival_h: float, days: float) -> None:
        """Vessels that arrived before the start are paid for from the start on."""
        clock, terms = self._clock, self._spec.charter
        assert terms
        self.mobilising += count
        if arrival_h >= 0:
            self._charters.add(count)
            self._mobilisation.add(count * terms.mobilisation_cost)
            self._ledger.log(clock.now, min(arrival_h, clock.end_h), "mobilisation", vessel=self._name)
        until_h = min(arrival_h + days * HOURS_PER_DAY, self.closed.next_start_h(arrival_h))
        clock.at(arrival_h, partial(self._arrive, count, until_h))

    def occupy(self, boat: Boat) -> None:
        boat.busy = True
        self.idle.remove(boat)

    def free(self, boat: Boat) -> None:
        boat.busy = False
        self.idle.append(boat)
        if boat.hired_until_h != math.inf:
            self.end_if_due(boat)

    def end_if_due(self, boat: Boat) -> None:
        now_h = self._clock.now
        is_due = boat.is_hired and now_h + INSTANT_H >= boat.hired_until_h
        if is_due and not boat.busy and self._may_leave(boat, self.closed.holds(now_h)):
            self.idle.remove(boat)
            self._end(boat)
            self._clock.at(now_h, self._dispatcher.consider_charters)

    def release_due(self) -> None:
        """A vessel that was kept on goes once its season has closed, or its job has gone."""
        if self.idle:
            for boat in self.idle[:]:
                self.end_if_due(boat)

    def close(self) -> None:
        """Pay for the vessels that are still on hire when the lifetime ends."""
        for boat in self.boats:
            if boat.is_hired:
                self._end(boat)

    def _arrive(self, count: int, until_h: float) -> None:
        """A charter that finds every vessel still on hire extends those that would leave first."""
        self.mobilising -= count
        others = self.boats[:]
        for _ in range(min(count, len(others))):
            boat = others[0]
            for other in others:
                boat = other if other.hired_until_h < boat.hired_until_h else boat
            others.remove(boat)
            if not boat.is_hired:
                self._start(boat, until_h)
            boat.hired_until_h = max(boat.hired_until_h, until_h)
            self._clock.at(until_h, partial(self.end_if_due, boat))
        self._on_arrival()

    def _start(self, boat: Boat, until_h: float) -> None:
        boat.is_hired, boat.hired_since_h, boat.hired_until_h = True, self._clock.now, until_h
        self.idle.append(boat)
        self.on_hire += 1
        self._waits.set_on_hire(True)

    def _end(self, boat: Boat) -> None:
        since_h, now_h, shifts = boat.hired_since_h, self._clock.now_within, self._shifts
        self._hired_h.spread(since_h, now_h)
        self.cost.spread(since_h, now_h, self._spec.day_rate / HOURS_PER_DAY)
        for shift in range(bisect_right(shifts.ends, since_h), bisect_right(shifts.starts, now_h)):
            self._hired_shift_h.spread(max(shifts.starts[shift], since_h), min(shifts.ends[shift], now_h))
        self._ledger.log(since_h, now_h, "hire", vessel=boat.name)
        boat.is_hired, boat.hired_until_h = False, 0
        self.on_hire -= 1
        self._waits.set_on_hire(self.on_hire > 0)
