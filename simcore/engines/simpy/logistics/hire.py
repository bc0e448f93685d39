"""Which vessels of a type are on hire, and what that costs."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from simcore.accounts.causes import Waits
from simcore.calendar import HOURS_PER_DAY, INSTANT_H
from simcore.inputs.logistics import Vessel
from simcore.lifetime.means import Hours

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation


@dataclass(eq=False)
class Boat:
    """One vessel."""

    name: str
    hired_since_h: float | None = None
    hired_until_h: float = 0
    busy: bool = False


class Hire:
    """`may_leave` is asked when an idle vessel's time is up. Its fleet may keep it, unless it must go."""

    def __init__(
        self,
        sim: Simulation,
        name: str,
        spec: Vessel,
        waits: Waits,
        hours: Hours,
        may_leave: Callable[[Boat, bool], bool],
        on_arrival: Callable[[], None],
    ) -> None:
        self._sim, self._name, self._spec, self._waits = sim, name, spec, waits
        self._hours = hours
        self._may_leave, self._on_arrival = may_leave, on_arrival
        self._boats = [Boat(f"{name} {number}") for number in range(1, spec.count + 1)]
        self.idle: list[Boat] = []
        self.on_hire = 0
        self.mobilising = 0
        if not spec.charter:
            for boat in self._boats:
                self._start(boat, math.inf)

    @property
    def uncalled(self) -> int:
        return max(len(self._boats) - self.on_hire - self.mobilising, 0)

    def hired(self) -> list[Boat]:
        return [boat for boat in self._boats if boat.hired_since_h is not None]

    def call(self, count: int, arrival_h: float, days: float) -> None:
        """Vessels that arrived before the start are paid for from the start on."""
        sim, now_h = self._sim, self._sim.clock.now
        assert self._spec.charter
        self.mobilising += count
        if arrival_h >= 0:
            cost = count * self._spec.charter.mobilisation_cost
            sim.ledger.add(("charters", self._name), now_h, count)
            sim.ledger.add(("cost", "mobilisation", self._name), now_h, cost)
            sim.ledger.log(now_h, min(arrival_h, sim.clock.end_h), "mobilisation", vessel=self._name)
        until_h = min(arrival_h + days * HOURS_PER_DAY, self._hours.closes_h(arrival_h))
        sim.clock.at(arrival_h, partial(self._arrive, count, until_h))

    def occupy(self, boat: Boat) -> None:
        boat.busy = True
        self.idle.remove(boat)

    def free(self, boat: Boat) -> None:
        boat.busy = False
        self.idle.append(boat)
        if boat.hired_until_h != math.inf:
            self.end_if_due(boat)

    def end_if_due(self, boat: Boat) -> None:
        now_h = self._sim.clock.now
        due = boat.hired_since_h is not None and now_h + INSTANT_H >= boat.hired_until_h
        if due and not boat.busy and self._may_leave(boat, self._hours.closed.end_of(now_h) > now_h):
            self.idle.remove(boat)
            self._end(boat)
            self._sim.clock.at(self._sim.clock.now, self._sim.dispatcher.consider_charters)

    def release_due(self) -> None:
        """A vessel that was kept on goes once its season has closed, or its job has gone."""
        for boat in self.idle[:]:
            self.end_if_due(boat)

    def close(self) -> None:
        """Pay for the vessels that are still on hire when the lifetime ends."""
        for boat in self.hired():
            self._end(boat)

    def _arrive(self, count: int, until_h: float) -> None:
        """A charter that finds every vessel still on hire extends those that would leave first."""
        self.mobilising -= count
        for boat in sorted(self._boats, key=lambda boat: boat.hired_until_h)[:count]:
            if boat.hired_since_h is None:
                self._start(boat, until_h)
            boat.hired_until_h = max(boat.hired_until_h, until_h)
            self._sim.clock.at(until_h, partial(self.end_if_due, boat))
        self._on_arrival()

    def _start(self, boat: Boat, until_h: float) -> None:
        boat.hired_since_h, boat.hired_until_h = self._sim.clock.now, until_h
        self.idle.append(boat)
        self.on_hire += 1
        self._waits.on_hire.set(self._sim.clock.now, self.on_hire)

    def _end(self, boat: Boat) -> None:
        ledger, since_h = self._sim.ledger, boat.hired_since_h
        now_h = min(self._sim.clock.now, self._sim.clock.end_h)
        assert since_h is not None
        ledger.spread(("vessel_hired_h", self._name), since_h, now_h)
        ledger.spread(("cost", "vessel", self._name), since_h, now_h, self._spec.day_rate / HOURS_PER_DAY)
        shift_h = self._waits.shifts.between(since_h, now_h).hours_between(
            ledger.month_edges_h.clip(since_h, now_h)
        )
        ledger.add_months(("vessel_hired_shift_h", self._name), shift_h)
        ledger.log(since_h, now_h, "hire", vessel=boat.name)
        boat.hired_since_h, boat.hired_until_h = None, 0
        self.on_hire -= 1
        self._waits.on_hire.set(now_h, self.on_hire)
