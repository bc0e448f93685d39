"""Hands waiting jobs to the fleets, best first, while technicians and vessels last."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from simcore.engines.simpy.logistics.fleet import Fleet
from simcore.engines.simpy.logistics.helicopter import HelicopterFleet
from simcore.engines.simpy.logistics.routes import transfer_fleet
from simcore.engines.simpy.logistics.service_vessel import ServiceFleet
from simcore.engines.simpy.logistics.shore import Shore
from simcore.engines.simpy.logistics.towing import TugFleet
from simcore.engines.simpy.logistics.vessels import VesselFleet
from simcore.engines.simpy.logistics.work_vessel import WorkFleet
from simcore.inputs.logistics import Vessel
from simcore.inputs.tasks import Task

if TYPE_CHECKING:
    from simcore.engines.simpy.simulation import Simulation

BEHAVIOURS: dict[str, Callable[[Simulation, str, Vessel], VesselFleet]] = {
    "transfer": transfer_fleet,
    "work": WorkFleet,
    "service": ServiceFleet,
    "helicopter": HelicopterFleet,
    "tug": TugFleet,
}


class Dispatcher:
    def __init__(self, sim: Simulation) -> None:
        self._sim = sim
        self._requested = False
        self._shore = Shore(sim)
        specs = {} if sim.ideal else sim.scenario.vessels
        self.vessels = {name: BEHAVIOURS[spec.behaviour](sim, name, spec) for name, spec in specs.items()}
        partners = dict.fromkeys(other for fleet in self.vessels.values() for other in fleet.works_with)
        self._fleets: list[Fleet] = [*self.vessels.values(), *partners]
        self._chartered = [fleet for fleet in self.vessels.values() if fleet.chartered]

    def fleets_for(self, task: Task) -> list[Fleet]:
        """The preferred first, which is the one that a wait is blamed on. A type with no vessels is last."""
        fleets = [self.vessels[name] for name in task.vessels if not self._sim.ideal]
        if not fleets and self._shore not in self._fleets:
            self._fleets.append(self._shore)
        return [*sorted(fleets, key=lambda fleet: not fleet.spec.count)] or [self._shore]

    def request(self) -> None:
        """Dispatch once everything else at this moment has happened."""
        if not self._requested:
            now_h = self._sim.clock.now
            for fleet in self._fleets:
                if fleet.asleep_until_h <= now_h and fleet.has_jobs():
                    self._requested = True
                    self._sim.clock.when(now_h, self._dispatch)
                    return

    def consider_charters(self) -> None:
        view = self._sim.view
        for fleet in self._chartered:
            if not fleet.hire.on_hire:
                fleet.asleep_until_h = math.inf
            if (
                fleet.queue.length
                and fleet.hire.uncalled
                and fleet.could_start_on_arrival()
                and self._sim.policy.wants_charter(fleet.name, view)
            ):
                view.charter(fleet.name, count=fleet.hire.uncalled)

    def close(self) -> None:
        for fleet in self._fleets:
            fleet.close()

    def _dispatch(self, _: object) -> None:
        self._requested = False
        now_h = self._sim.clock.now
        ready = [
            fleet
            for fleet in self._fleets
            if fleet.asleep_until_h <= now_h and fleet.has_jobs() and fleet.is_ready()
        ]
        if ready and now_h < self._sim.clock.end_h:
            while self._assign_best(ready):
                pass
            for fleet in ready:
                fleet.depart()

    def _assign_best(self, fleets: list[Fleet]) -> bool:
        sim = self._sim
        best, taker = None, fleets[0]
        for fleet in fleets:
            order = fleet.offer(fleet.pool.free)
            if not order:
                continue
            if best is None or order.rank < best.rank or (order is best and order.task.prefers(fleet, taker)):
                best, taker = order, fleet
        if best is None:
            return False
        sim.backlog.take(best)
        taker.pool.take(best.technicians)
        best.assign()
        taker.take(best)
        return True
